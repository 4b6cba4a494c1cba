"""Proved recurrences for the counts: derive one, or decide one that is proposed."""

import math
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice

from guessing.exact import Table
from guessing.recurrences import Recurrence, forward_seconds, term_bits, terms_needed
from menages_sym.methods._functions import plan_solved_function
from menages_sym.methods._scheme_terms import plan_counts
from menages_sym.methods.costs._denominators import INSTANT, family_shape
from menages_sym.methods.costs._recurrence_prices import hermite_cost, telescoping_cost
from menages_sym.problem import Family
from menages_sym.runtime import Cost, Plan, rates, size, track
from menages_sym.series import counting_recurrence, integrand
from menages_sym.telescoping import System, telescope


def expected_order(family: Family) -> tuple[float, float]:
    """Estimate the order and the degree of the telescoped recurrence."""
    shape = family_shape(family)
    return shape.order, shape.in_t


def system_cost(family: Family) -> Cost:
    """Price :func:`system`."""
    reducing = hermite_cost(family_shape(family), size(family.delay))
    return plan_solved_function(family).cost + reducing


def system(family: Family) -> System:
    """Return the differential system that the family's series obeys."""
    function = plan_solved_function(family).run()
    return System.of(integrand(family, function), family.kind.umbra)


def plan_recurrence(family: Family) -> Plan[Recurrence]:
    """Plan the recurrence that telescoping gives, or an allowed family's constant one."""
    if family.allowed:
        return plan_solved_function(family).then(counting_recurrence)
    shape = family_shape(family)
    sizes = range(int(size(int(shape.order))) + family.delay)
    initial = plan_counts(family, sizes, shape).cost
    return Plan(system_cost(family) + telescoping_cost(shape) + initial, lambda: _derive(family))


@lru_cache(maxsize=8)
def _derive(family: Family) -> Recurrence:
    return with_initial_terms(family, *telescope(system(family)))


def with_initial_terms(
    family: Family, operator: Table, start: int, source: Recurrence | None = None
) -> Recurrence:
    """Complete an operator proved from ``start`` on, with terms counted or from ``source``."""
    needed = terms_needed(operator, start)
    if source is None:
        plan = plan_counts(family, range(needed), family_shape(family))
        counted = plan.result(f"counting {needed} initial terms")
    else:
        counted = map(int, islice(source, needed))
    return Recurrence(
        operator, list(track(counted, "initial terms", needed)), 0, start, proved=True
    )


def plan_stepping(family: Family, sizes: range) -> Plan[Iterator[int]]:
    """Plan terms by running the recurrence, which holds only ``order`` of them at a time."""
    recurrence, last = plan_recurrence(family), size(sizes.stop)
    order, m = expected_order(family)
    width, side = order / 3 + m * math.log2(last + 2), last * family.every
    if not family.allowed:
        bits = side * math.log2(side + 2)
    elif recurrence.cost.seconds < INSTANT:
        bits = term_bits(recurrence.run()._operator, sizes.stop, sizes.stop)
    else:
        bits = side * math.log2(1 + len(family.displacements))
    seconds, memory = (
        rates.FORWARD_SCALE * forward_seconds(order, m, width, last, bits),
        (order + 8) * bits / 7,
    )
    count = sizes.stop - sizes.start
    if count == 1 and family.allowed:
        halving = Cost(
            rates.HALVING_CALL + rates.HALVING_BIT * (order + 1) * (bits + 500 * order),
            (order + 4) * bits,
        )
        return recurrence.then(lambda found: iter([int(found.term(sizes.start))]), halving)
    return recurrence.then(
        lambda found: map(int, islice(found._from(sizes.start), count)), Cost(seconds, memory)
    )
