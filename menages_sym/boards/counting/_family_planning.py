"""The board of a family's term a(n), which has ``every * n`` rows."""

from menages_sym.boards.counting._sin_planning import plan_count, plan_objects, plan_sins
from menages_sym.problem import Family
from menages_sym.runtime import Cost, Plan, rates, size
from menages_sym.sweep import plan_sweep

_PIECE = 40  # points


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
    squares, kind = family.squares(n * family.every), family.kind
    plan = plan_objects(kind, squares) if family.allowed else plan_count(kind, squares, family.hits)
    return Plan(plan.cost + building_cost(family, n), plan.run)


def plan_board_rook_numbers(family: Family, n: int, most: int | None = None) -> Plan[list[int]]:
    """Plan the polynomial of the sins on the squares in S, up to ``t^most`` or whole."""
    side = n * family.every
    plan = plan_sins(family.kind, family.squares(side), side if most is None else most)
    return Plan(plan.cost + building_cost(family, n), plan.run)


def plan_coefficient(family: Family, n: int) -> Plan[list[int]]:
    """Plan the n-th coefficient of the family's rational series, as a polynomial in t."""
    if family.allowed:
        return plan_board_count(family, n).then(lambda count: [count])
    return plan_board_rook_numbers(family, n)


def sweep_run_cost(family: Family, indices: range) -> Cost:
    """Price :func:`sweep_each` over the boards of these terms, in one run for each phase."""
    if not indices:
        return Cost()
    last, count = indices[-1], (indices[-1] - indices[0]) // indices.step + 1
    building = building_cost(family, last)
    listing = Cost(building.seconds * size(count) / 2, building.memory)
    if not listing.affordable:
        return listing
    # A long band is priced from a piece of it, and its numbers grow with its length.
    side = last * family.every
    piece = min(side, _PIECE + 4 * family.near(last).farthest)
    longer = side / max(piece, 1)
    short = sum((plan_sweep(rules, family.squares(piece)).cost for rules in family.parts), Cost())
    growth = longer if family.allowed else longer**2
    sweep = Cost(short.seconds * longer * growth, short.memory * growth)
    # Each board redoes the moves near its end, where the states die out.
    ends = count * min(1.0, (1 + family.farthest) / max(side, 1))
    runs = min(count, min(count, family.period) + ends)
    return listing + Cost(sweep.seconds * runs, sweep.memory * min(count, family.period))
