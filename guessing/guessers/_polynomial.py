"""Guess from a few values of a polynomial, which has fewer unknowns than its recurrence."""

from contextlib import suppress
from itertools import accumulate

from guessing._errors import GuessError
from guessing.exact import Rational
from guessing.guessers._coarse import differences
from guessing.guessers._linear import MIN_SPARE, Request, guess_linear
from guessing.recurrences import Recurrence

_ENOUGH_SPARE = 3
_HIGHEST_DEGREE = 100


def guess_polynomial(values: list[Rational], offset: int, request: Request) -> Recurrence | None:
    """Return the recurrence of a polynomial that the terms beyond its coefficients confirm."""
    asked = request.min_spare
    needed = asked if asked > MIN_SPARE else min(asked, _ENOUGH_SPARE)
    row, firsts = values, list[Rational]()
    while any(row) and len(firsts) <= _HIGHEST_DEGREE:
        firsts.append(row[0])
        row = differences(row)
    if any(row) or not firsts or len(row) < needed:
        return None
    # The polynomial's further values let the usual search meet the bounds and the choice of shape.
    extended: list[Rational] = [0] * (len(row) + 2 * len(firsts) + 2 * asked)
    for first in reversed(firsts):
        extended = list(accumulate(extended, initial=first))
    with suppress(GuessError):
        found = guess_linear(extended, offset, request, [])
        initial = found.initial_terms
        return Recurrence(found._operator, initial, offset, found.start, confirmed=len(row))
    return None
