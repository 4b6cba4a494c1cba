"""The choice of method for terms: it follows the size of the job."""

import math
from collections.abc import Callable, Iterator
from typing import TypeVar

from guessing._exact.numbers import brief
from menages_sym._concrete import (
    building_cost,
    plan_board_count,
    plan_board_rook_numbers,
    plan_each,
)
from menages_sym._limits import Cost, Plan, cheapest, size
from menages_sym._problem import Family
from menages_sym._progress import track
from menages_sym.hard._recurrence import plan_stepping
from menages_sym.hard._series import plan_counts, plan_rook_rows

T = TypeVar("T")

SMALL_BOARDS = "Terms for small n (30 or so, for any S) come from the concrete board instead."


def terms(family: Family, sizes: range, *, kept: bool = False) -> Iterator[int]:
    """Yield a(n) for each size. ``kept`` counts the memory for holding them all."""
    plan = _or_concrete(family, sizes, _plan_general(family, sizes), plan_board_count)
    count = sizes.stop - sizes.start
    if kept:
        digits = size(sizes.stop) * (0.1 if family.allowed else math.log2(sizes.stop + 1) / 15)
        plan = Plan(plan.cost + Cost(0, size(count) * (40 + digits)), plan.run)
    which = f"a({brief(sizes.stop - 1)})"
    job = f"{which if count == 1 else 'every term up to ' + which} for {family}"
    return iter(track(plan.result(job, lambda: _reach(family, sizes)), "terms", count))


def rook_numbers(family: Family, n: int) -> list[int]:
    """Return ``r_0, ..., r_n`` for the squares in S."""
    family, sizes = family.forbidding, range(n, n + 1)
    plan = _or_concrete(family, sizes, plan_rook_rows(family, sizes), plan_board_rook_numbers)
    job = f"the rook polynomial of {family} at n = {brief(n)}"
    Cost(0, 16 * size(n)).require(job)
    numbers = [int(r) for r in next(plan.result(job, SMALL_BOARDS))]
    return numbers + [0] * (n + 1 - len(numbers))


def _plan_general(family: Family, sizes: range) -> Plan[Iterator[int]]:
    """Plan by the methods whose price is a formula."""
    direct = plan_counts(family, sizes)
    if sizes.stop < 64 or (direct.cost.affordable and direct.cost.seconds < 0.02):
        return direct
    return cheapest([direct, plan_stepping(family, sizes)])


def _or_concrete(
    family: Family,
    sizes: range,
    general: Plan[Iterator[T]],
    plan_one: Callable[[Family, int], Plan[T]],
) -> Plan[Iterator[T]]:
    """Compare with concrete boards, unless merely building them costs more."""
    building = building_cost(family, (sizes.start + sizes.stop) // 2)
    building = Cost(building.seconds * size(sizes.stop - sizes.start), building.memory)
    if not building.affordable or (
        general.cost.affordable and general.cost.seconds < 0.01 + 5 * building.seconds
    ):
        return general
    return cheapest([general, plan_each(family, sizes, plan_one)])


def _reach(family: Family, sizes: range) -> str:
    """Say how far the same request could go."""
    alone = sizes.stop - sizes.start == 1
    reach, n = 0, 40
    while n < sizes.stop and _plan_general(family, range(n * alone, n + 1)).cost.affordable:
        reach, n = n, int(float(f"{n * 1.2 + 1:.2g}"))
        if n > 10**20:
            break
    return f"It is possible up to about n = {reach}." if reach else SMALL_BOARDS
