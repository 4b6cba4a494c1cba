"""Proved recurrences for the counts: derive one, and shorten it."""

from functools import lru_cache
from itertools import islice

from guessing import GuessError
from guessing.exact import Table
from guessing.guessers import guess_from_exact_terms
from guessing.recurrences import Recurrence, terms_needed
from menages_sym.methods._functions import plan_solved_function
from menages_sym.methods._scheme_terms import plan_counts
from menages_sym.methods.costs import family_shape, hermite_cost, shortening_cost, telescoping_cost
from menages_sym.problem import Family
from menages_sym.runtime import Cost, Plan, size, track, workers
from menages_sym.series import counting_recurrence, integrand
from menages_sym.telescoping import System, telescope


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
    initial = plan_counts(family, sizes).cost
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
        counted = plan_counts(family, range(needed)).result(f"counting {needed} initial terms")
    else:
        counted = map(int, islice(source, needed))
    return Recurrence(
        operator, list(track(counted, "initial terms", needed)), 0, start, proved=True
    )


def plan_least_order(family: Family) -> Plan[Recurrence]:
    """Plan the proved recurrence of the least order that can be found, for a forbidden family."""
    cost = shortening_cost(family_shape(family))
    return plan_recurrence(family).then(lambda found: _shortened(family, found, cost.seconds), cost)


def terms_to_guess(order: float, degree: float) -> int:
    """How many terms show a recurrence of this shape, and its right factors."""
    return int((degree + 2) * (order + 10)) + 60


def _shortened(family: Family, telescoped: Recurrence, seconds: float) -> Recurrence:
    """Guess a recurrence of lower order from the telescoped one's terms, and prove that."""
    skipped = max(telescoped.start - 8, 0)
    count = terms_to_guess(telescoped.order, telescoped.degree)
    terms = list(track(islice(telescoped._from(skipped), count), "terms to guess from", count))
    try:
        with workers(seconds / 4) as executor:
            guess = guess_from_exact_terms(terms, skipped, "order", executor=executor)
    except GuessError:
        return telescoped
    if guess.order >= telescoped.order:
        return telescoped
    start = system(family).start(guess._operator)
    if start is None:
        return telescoped
    return with_initial_terms(family, guess._operator, start, telescoped)
