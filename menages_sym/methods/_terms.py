"""The choice of method for terms: it follows the size of the job."""

import math
from collections.abc import Callable, Iterator
from typing import TypeVar

from guessing.exact import brief
from menages_sym._errors import InputError
from menages_sym.boards import building_cost, plan_board_count, plan_board_rook_numbers
from menages_sym.methods._boards import plan_each, small_boards
from menages_sym.methods._functions import plan_solved_function
from menages_sym.methods._scheme_terms import plan_counts, plan_rook_rows
from menages_sym.methods._shortening import plan_far_term
from menages_sym.methods._telescoped import plan_stepping
from menages_sym.methods.costs._denominators import family_shape, needs_probe
from menages_sym.problem import Family
from menages_sym.runtime import Cost, Plan, cheapest, rates, size, stage, track

T = TypeVar("T")

_SMALL = 64  # rows: no recurrence pays for itself on smaller boards


@stage("Terms")
def family_terms(family: Family, sizes: range, *, kept: bool = False) -> Iterator[int]:
    """Yield a(n) for each size. ``kept`` counts the memory for holding them all."""
    near = family.near(sizes.stop - 1)
    plan = _plan_terms(near, sizes)
    plan = Plan(plan.cost + _keeping(family, sizes, kept), plan.run)
    count = sizes.stop - sizes.start
    which = f"a({brief(sizes.stop - 1)})"
    job = f"{which if count == 1 else 'every term up to ' + which} for {family}"
    return iter(track(plan.result(job, lambda: _reach(near, sizes, kept)), "terms", count))


def family_rook_numbers(family: Family, n: int) -> list[int]:
    """Return ``r_0, ..., r_n`` for the squares in S."""
    family, sizes = family.forbidding.near(n), range(n, n + 1)
    plan = _or_concrete(family, sizes, plan_rook_rows(family, sizes), plan_board_rook_numbers)
    job = f"the rook polynomial of {family} at n = {brief(n)}"
    Cost(0, 16 * size(n * family.every)).require(job)
    numbers = [int(r) for r in next(plan.result(job, "A count alone often reaches further."))]
    return numbers + [0] * (n * family.every + 1 - len(numbers))


def family_hit_numbers(family: Family, n: int) -> list[int]:
    """Count the objects on the board of a(n) by their number of displacements in S."""
    side = n * family.every
    if not family.kind.sins_are_squares:
        raise InputError(f"hits are not counted for {family.kind.objects}: a pair has two squares")
    bits = size(side) ** 2 * math.log2(side + 2)
    job = f"the hit polynomial of {family} at n = {brief(n)}"
    Cost(rates.HIT_BIT * bits, 3 * bits).require(job)
    return family.kind.hit_numbers(family_rook_numbers(family, n), side)


def _keeping(family: Family, sizes: range, kept: bool) -> Cost:
    side = size(sizes.stop * family.every)
    digits = side * (0.1 if family.allowed else math.log2(side + 1) / 15)
    return Cost(0, kept * size(sizes.stop - sizes.start) * (40 + digits))


def _plan_terms(family: Family, sizes: range) -> Plan[Iterator[int]]:
    if not family.is_rook_band and sizes.stop * family.every < _SMALL:
        concrete = plan_each(family, sizes, plan_board_count)
        if concrete.cost.affordable and concrete.cost.seconds < 1:  # too cheap to count states for
            return concrete
    if not needs_probe(family):
        return _or_concrete(family, sizes, _plan_general(family, sizes), plan_board_count)
    plain = _or_concrete(family, sizes, plan_counts(family, sizes), plan_board_count)
    # Whatever a probe could make cheaper must first solve for the function.
    if plain.cost.affordable and plain.cost.seconds < 2 * plan_solved_function(family).cost.seconds:
        return plain
    return cheapest([plain, _plan_general(family, sizes)])


def _plan_general(family: Family, sizes: range) -> Plan[Iterator[int]]:
    """Plan by the methods whose price is a formula."""
    direct = plan_counts(family, sizes)
    if sizes.stop * family.every < _SMALL or (
        direct.cost.affordable and direct.cost.seconds < 0.02
    ):
        return direct
    plans = [plan_counts(family, sizes, family_shape(family)), plan_stepping(family, sizes)]
    if sizes.stop - sizes.start == 1 and not family.allowed:
        plans.append(plan_far_term(family, sizes.start))
    return cheapest(plans)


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


def _reach(family: Family, sizes: range, kept: bool) -> str:
    """Say how far the same request could go."""
    alone = sizes.stop - sizes.start == 1
    reach, n = 0, math.ceil(40 / family.every)
    while n < min(sizes.stop, 10**20):
        fewer = range(n * alone, n + 1)
        if not (_plan_general(family, fewer).cost + _keeping(family, fewer, kept)).affordable:
            break
        reach, n = n, int(float(f"{n * 1.2 + 1:.2g}"))
    if not reach:
        return small_boards(family)
    return f"It is possible up to about n = {reach}{', and further by iter_terms' * kept}."
