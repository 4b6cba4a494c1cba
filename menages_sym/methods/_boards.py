"""A run of concrete boards, one for each size. This is the method for small n and wide S."""

import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache
from typing import TypeVar

from menages_sym.boards import building_cost
from menages_sym.problem import Family
from menages_sym.runtime import Cost, Plan, limit, size

T = TypeVar("T")

_PRICED_SQUARES = 8_000  # pricing a larger board would delay a refusal past a second
_DENSE = 40
_ERRATIC_ROWS = 100  # up to here the cost jumps about with n, so each board is priced if possible
_PRICING_SECONDS = 1.0


def small_boards(family: Family) -> str:
    """Say what concrete boards can still do for a family."""
    if family.is_plain:
        return "Terms for small n (up to about 30, for any S) come from the concrete board."
    return "Terms whose boards are small, 20 rows or so, come from the concrete board."


def plan_each(
    family: Family, sizes: range, plan_one: Callable[[Family, int], Plan[T]]
) -> Plan[Iterator[T]]:
    """Plan one result for each size, pricing only a sample of the large boards."""
    squares_per_row = 1 + sum(map(len, family.sets)) / family.period
    largest = max(2 * _ERRATIC_ROWS, int(_PRICED_SQUARES / squares_per_row))
    growth = 2 if family.allowed else 3
    plans: dict[int, Plan[T]] = {}
    model_cost = cache(lambda model: plan_one(model, largest).cost)
    deadline = time.process_time() + min(_PRICING_SECONDS, limit("seconds") / 10)
    total, n = Cost(), sizes.stop - 1
    while n >= sizes.start and total.affordable:
        side = n * family.every
        if side <= largest:
            plans[n] = plan_one(family, n)
            each = plans[n].cost
        else:
            model, ratio = _model(family, side, largest), size(side + 1) / (largest + 1)
            solving = model_cost(model).seconds - building_cost(model, largest).seconds
            each = Cost(solving * ratio**growth, model_cost(model).memory * ratio ** (growth - 1))
            each += building_cost(family, n)
        alone = side <= _ERRATIC_ROWS and time.process_time() < deadline
        alike = 1 if alone else min(n // 4 + 1, n - sizes.start + 1)
        total, n = total + each * size(alike), n - alike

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
