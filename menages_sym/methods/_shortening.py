"""Shorten a telescoped recurrence: guess one of lower order from its terms, and prove that."""

import math
from collections.abc import Iterator
from itertools import islice

from guessing import GuessError, Recurrence
from guessing.guessers import guess_from_exact_terms
from guessing.recurrences import splitting_seconds
from menages_sym.methods._telescoped import (
    expected_order,
    plan_recurrence,
    system,
    with_initial_terms,
)
from menages_sym.methods.costs._denominators import family_shape
from menages_sym.methods.costs._recurrence_prices import shortening_cost
from menages_sym.problem import Family
from menages_sym.runtime import Cost, Plan, rates, size, track, workers


def plan_least_order(family: Family) -> Plan[Recurrence]:
    """Plan the proved recurrence of the least order that can be found, for a forbidden family."""
    cost = shortening_cost(family_shape(family))
    return plan_recurrence(family).then(lambda found: _shortened(family, found, cost.seconds), cost)


def plan_far_term(family: Family, n: int) -> Plan[Iterator[int]]:
    """Plan one term by binary splitting, whose cost rises steeply with the order.

    The short recurrence's high degree costs nothing here: it comes from apparent singularities,
    which cancel in the product.
    """
    order, steps = expected_order(family)[0] ** 0.77, size(n)
    width = family.every * math.log2(steps * family.every + 2)
    seconds = rates.SPLITTING_SCALE * splitting_seconds(order, width, steps)
    cost = Cost(seconds, (order + 2) ** 2 * steps * width / 2)

    def run(found: Recurrence) -> Iterator[int]:
        with workers(cost.seconds) as executor:
            return iter([int(found._by_splitting(n, executor))])

    return plan_least_order(family).then(run, cost)


def terms_to_guess(order: float, degree: float) -> int:
    """How many terms show a recurrence of this shape, and its right factors."""
    return int((degree + 2) * (order + 10)) + 60


def _shortened(family: Family, telescoped: Recurrence, seconds: float) -> Recurrence:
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
