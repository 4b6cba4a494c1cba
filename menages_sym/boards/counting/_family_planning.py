"""The board of a family's term a(n), which has ``every * n`` rows."""

from menages_sym.boards.counting._variant_planning import plan_variant, plan_variant_sins
from menages_sym.problem import Family
from menages_sym.runtime import Cost, Plan, rates, size


def building_cost(family: Family, n: int) -> Cost:
    """Price listing the squares in S and choosing an algorithm for them."""
    side = n * family.every
    squares = size(side) * (1 + min(sum(map(len, family.sets)) / family.period, side))
    return Cost(rates.ITEM * (25 + 1.5 * squares), rates.ITEM_BYTES * squares)


def require_board(family: Family, n: int) -> None:
    """Refuse a board too large to build."""
    building_cost(family, n).require(f"the board of {family} at this n")


def plan_board_count(family: Family, n: int) -> Plan[int]:
    """Plan a(n)."""
    squares = family.squares(n * family.every)
    plan = plan_variant(family.variant, squares, family.allowed, family.hits)
    return Plan(plan.cost + building_cost(family, n), plan.run)


def plan_board_rook_numbers(family: Family, n: int, most: int | None = None) -> Plan[list[int]]:
    """Plan the polynomial of the sins on the squares in S, up to ``t^most`` or whole."""
    side = n * family.every
    plan = plan_variant_sins(family.variant, family.squares(side), side if most is None else most)
    return Plan(plan.cost + building_cost(family, n), plan.run)


def plan_coefficient(family: Family, n: int) -> Plan[list[int]]:
    """Plan the n-th coefficient of the family's rational series, as a polynomial in t."""
    if family.allowed:
        return plan_board_count(family, n).then(lambda count: [count])
    return plan_board_rook_numbers(family, n)
