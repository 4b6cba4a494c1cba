"""A run of concrete boards, one for each size. This is the method for small n and wide S."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import TypeVar

from menages_sym.boards import building_cost
from menages_sym.methods.costs._band_sizes import row_length
from menages_sym.problem import PERMUTATION, Family
from menages_sym.runtime import Cost, Plan, size

T = TypeVar("T")

_PRICED_SQUARES = 8_000  # pricing a larger board would delay a refusal past a second
_DENSE = 40
_ALL_PRICED = 100  # up to this size cost is erratic in n, so every board is priced
_ALL_SWEEPS_PRICED = 12  # for the other kinds each price needs a search for a good order


def small_boards(family: Family) -> str:
    """Say what concrete boards can still do for a family."""
    if family.kind is not PERMUTATION or family.hits:
        return "Terms whose boards are small come from the concrete board."
    if family.every > 1:
        return "Terms whose boards have up to about 30 rows come from the concrete board."
    return "Terms for small n (up to about 30, for any S) come from the concrete board."


def plan_each(
    family: Family, sizes: range, plan_one: Callable[[Family, int], Plan[T]]
) -> Plan[Iterator[T]]:
    """Plan one result for each size, pricing only a sample of the large boards."""
    largest = max(2 * _ALL_PRICED, int(_PRICED_SQUARES / (1 + row_length(family))))
    growth = 2 if family.allowed else 3
    plans: dict[int, Plan[T]] = {}
    model_costs: dict[Family, Cost] = {}
    each_priced = (
        _ALL_PRICED if family.kind is PERMUTATION else _ALL_SWEEPS_PRICED
    ) // family.every
    total, n = Cost(), sizes.stop - 1
    while n >= sizes.start and total.affordable:
        below = max(sizes.start - 1, n - 1 if n <= each_priced else max(each_priced, n * 3 // 4))
        side = n * family.every
        if side <= largest:
            plans[n] = plan_one(family, n)
            each = plans[n].cost
        else:
            model = _model(family, side, largest)
            if model not in model_costs:
                model_costs[model] = plan_one(model, largest).cost
            cost, ratio = model_costs[model], size(side + 1) / (largest + 1)
            solving = cost.seconds - building_cost(model, largest).seconds
            each = Cost(solving * ratio**growth, cost.memory * ratio ** (growth - 1))
            each += building_cost(family, n)
        total += Cost(each.seconds * size(n - below), each.memory)
        n = below

    def run() -> Iterator[T]:
        for n in sizes:
            plan = plans.pop(n, None) or plan_one(family, n)
            yield plan.result(f"the board of {family} at n = {n}")

    return Plan(total, run)


def _model(family: Family, side: int, smaller: int) -> Family:
    """Return a family whose board of the smaller size looks like this one's large board."""
    if family.pattern or len(family.displacements) <= _DENSE:
        return replace(family, every=1)
    # Shrinking n alone would fill the board; shrinking S with it keeps the picture.
    shrunk = tuple(sorted({s * smaller // side for s in family.displacements}))
    return replace(family, displacements=shrunk, every=1)
