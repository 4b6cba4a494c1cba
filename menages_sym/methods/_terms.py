"""The choice of method for terms: it follows the size of the job."""

import math
from collections.abc import Callable, Iterator
from itertools import chain, islice
from typing import TypeVar

from guessing.exact import brief
from guessing.recurrences import Recurrence, forward_seconds, splitting_seconds, term_bits
from menages_sym._errors import InputError
from menages_sym.boards import building_cost, plan_board_count, plan_board_rook_numbers
from menages_sym.hard import scheme_rook_numbers
from menages_sym.methods._boards import plan_each, small_boards
from menages_sym.methods._scheme_terms import plan_counts
from menages_sym.methods._telescoped import plan_least_order, plan_recurrence
from menages_sym.methods.costs import family_shape, stepping_cost
from menages_sym.problem import SMALL_BOARDS, Family
from menages_sym.runtime import Cost, Plan, cheapest, rates, size, stage, track, within, workers

T = TypeVar("T")

_SMALL = 64  # rows: no recurrence pays for itself on smaller boards
_NEGLIGIBLE = 0.02  # seconds: pricing another method would take as long
_INSTANT = 0.2
_FINDING_STATES = 1.0  # seconds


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
    stepping = Plan(stepping_cost(family, n + 1), lambda: scheme_rook_numbers(family, sizes))
    boards = _board_plans(family, sizes, plan_board_rook_numbers)
    plan = cheapest(chain([stepping], boards), enough=_NEGLIGIBLE)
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
    Cost(2 * rates.LONG_BIT * bits, 3 * bits).require(job)
    family, variant = family.forbidding, family.variant
    if variant.options and side < SMALL_BOARDS:
        return [variant.listed(family.squares(side), False, hits) for hits in range(side + 1)]
    family.require_series("hits")
    counts = family.kind.hit_numbers(family_rook_numbers(family, n), side)
    return [count // variant.multiple(allowed=False) for count in counts]


def _keeping(family: Family, sizes: range, kept: bool) -> Cost:
    side = size(sizes.stop * family.every)
    digits = side * (0.1 if family.allowed else math.log2(side + 1) / 15)
    return Cost(0, kept * size(sizes.stop - sizes.start) * (40 + digits))


def _plan_terms(family: Family, sizes: range) -> Plan[Iterator[int]]:
    if not family.has_series:
        return plan_each(family, sizes, plan_board_count)
    if not family.is_rook_band and (sizes.stop * family.every < _SMALL or family.pattern):
        with within(_FINDING_STATES):  # small boards, or boards that split, may need no system
            concrete = cheapest(_board_plans(family, sizes, plan_board_count))
            if concrete.cost.affordable:
                return concrete
    plans = chain(_general_plans(family, sizes), _board_plans(family, sizes, plan_board_count))
    return cheapest(plans, enough=_NEGLIGIBLE)


def _general_plans(family: Family, sizes: range) -> Iterator[Plan[Iterator[int]]]:
    """Offer the methods that serve every n at once."""
    yield plan_counts(family, sizes)
    if sizes.stop * family.every >= _SMALL:
        yield _plan_by_recurrence(family, sizes)
        if sizes.stop - sizes.start == 1 and not family.allowed:
            yield plan_far_term(family, sizes.start)


def _board_plans(
    family: Family, sizes: range, plan_one: Callable[[Family, int], Plan[T]]
) -> Iterator[Plan[Iterator[T]]]:
    """Offer concrete boards, unless merely building and pricing them costs too much."""
    building = building_cost(family, (sizes.start + sizes.stop) // 2)
    if (building * (3 * size(sizes.stop - sizes.start))).affordable:
        yield plan_each(family, sizes, plan_one)


def _plan_by_recurrence(family: Family, sizes: range) -> Plan[Iterator[int]]:
    """Plan terms by running the recurrence, which holds only ``order`` of them at a time."""
    recurrence, shape, last = plan_recurrence(family), family_shape(family), size(sizes.stop)
    order, side, count = shape.order, last * family.every, sizes.stop - sizes.start
    bits = side * math.log2(1 + (len(family.displacements) if family.allowed else side))
    if family.allowed and recurrence.cost.seconds < _INSTANT:  # its terms may hardly grow
        bits = term_bits(recurrence.run()._operator, sizes.stop, sizes.stop)
    if family.allowed and count == 1:
        halving = Cost(rates.LONG_BIT * (order + 1) * (bits + 500 * order), (order + 4) * bits)
        return recurrence.then(lambda found: iter([int(found.term(sizes.start))]), halving)
    width = order / 3 + shape.in_t * math.log2(last + 2)
    cost = Cost(forward_seconds(order, shape.in_t, width, last, bits), (order + 8) * bits / 7)
    return recurrence.then(lambda found: map(int, islice(found._from(sizes.start), count)), cost)


def plan_far_term(family: Family, n: int) -> Plan[Iterator[int]]:
    """Plan one term by binary splitting, whose cost rises steeply with the order.

    The short recurrence's high degree costs nothing here: it comes from apparent singularities,
    which cancel in the product.
    """
    order, steps = family_shape(family).order ** 0.77, size(n)
    width = family.every * math.log2(steps * family.every + 2)
    cost = Cost(splitting_seconds(order, width, steps), (order + 2) ** 2 * steps * width / 2)

    def run(found: Recurrence) -> Iterator[int]:
        with workers(cost.seconds) as executor:
            return iter([int(found._by_splitting(n, executor))])

    return plan_least_order(family).then(run, cost)


def _reach(family: Family, sizes: range, kept: bool) -> str:
    """Say how far the same request could go."""
    alone = sizes.stop - sizes.start == 1
    reach, n = 0, math.ceil(40 / family.every)
    while family.has_series and n < min(sizes.stop, 10**20):
        fewer = range(n * alone, n + 1)
        cost = cheapest(_general_plans(family, fewer)).cost
        if not (cost + _keeping(family, fewer, kept)).affordable:
            break
        reach, n = n, int(float(f"{n * 1.2 + 1:.2g}"))
    if not reach:
        return small_boards(family)
    return f"It is possible up to about n = {reach}{', and further by iter_terms' * kept}."
