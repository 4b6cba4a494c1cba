"""The two entry points: all formal solutions, and the expansion of the actual sequence."""

import math
from itertools import islice

import mpmath

from asymptotics._accuracy import SequenceCheck
from asymptotics._errors import InputError
from asymptotics._expansion import Expansion
from asymptotics._settings import own_settings
from asymptotics.constants import named_constants
from asymptotics.formal import FormalSolution, edges, growth_classes, value
from guessing.exact import Checks
from guessing.recurrences import Recurrence

MAX_ORDER = 300
MAX_DIGITS = 1000
_EXACT_DEGREE = 24  # in larger fields, a simple root's series is computed with floats
_FURTHER_ORDERS = 4  # kept beyond those asked for, to estimate the error far out

_checks = Checks(InputError, InputError)


@own_settings()
def formal_solutions(
    recurrence: Recurrence, order: int = 5, *, digits: int = 30, dominant: bool = False
) -> list[FormalSolution]:
    """Return the ways in which solutions of a ``recurrence`` can grow, fastest first.

    They are a basis of its formal solutions, and ignore its initial terms. Each goes down to
    ``n^-order`` times its leading term, for the ``order`` given. Numbers that are not exact have
    ``digits`` digits. With ``dominant``, only those of the largest exponential growth are computed.

    >>> formal_solutions(Recurrence([[-2, -4], [2, 1]], [1]), 2)
    [4^n * n^(-3/2) * (1 - 9/(8*n) + 145/(128*n^2) + ...)]
    """
    order, digits = _checked(recurrence, order, digits)
    groups = (group for edge in edges(recurrence.coefficients) for group in growth_classes(edge))
    return [
        solution
        for group in islice(groups, 1 if dominant else None)
        for solution in sorted((b.solution(order, digits, _EXACT_DEGREE) for b in group), key=rank)
    ]


@own_settings()
def expand(recurrence: Recurrence, order: int = 5, *, digits: int = 30) -> Expansion:
    """Return a formula that approximates the sequence of a ``recurrence`` for large n.

    It goes down to ``n^-order`` times its leading term, for the ``order`` given. The constants are
    *fitted*, that is, found numerically from distant terms, to ``digits`` digits.
    :class:`UndecidedError` says why they could not be.

    >>> expand(Recurrence([[-2, -4], [2, 1]], [1]), 1, digits=10)
    a(n) ~ C * 4^n * n^(-3/2) * (1 - 9/(8*n) + ...)
    C = 0.5641895835 (fitted); identified, not proved: 1/sqrt(pi)
    """
    order, digits = _checked(recurrence, order, digits)
    fitted, constants = named_constants(recurrence, order, digits)
    terms = []
    for found, constant in zip(fitted.leading, constants):
        solution = found.branch.solution(order, digits, _EXACT_DEGREE)
        rows = 1 + math.floor((order - found.lag) * solution.ramification + 1e-6)
        terms.append((constant, solution._truncated(rows)))
    terms.sort(key=lambda term: rank(term[1]))
    length = order + _FURTHER_ORDERS
    fuller = tuple((c, s._truncated(1 + length * s.ramification)) for c, s in fitted.present)
    return Expansion(
        tuple(c for c, _ in terms),
        tuple(s for _, s in terms),
        order,
        guessed=recurrence.confirmed is not None and not recurrence.proved,
        _recurrence_proved=recurrence.proved,
        _check=SequenceCheck(recurrence, fitted.index, fuller),
    )


def rank(solution: FormalSolution) -> tuple[float, int, float, int]:
    """Within one class of growth: higher powers, then logarithms, then a real base."""
    power, turn = value(solution._exponent).real, abs(mpmath.arg(value(solution._base)))
    return (
        -round(float(power), 9),
        -len(solution._rows[0]),
        round(float(turn), 9),
        -solution._orientation(),
    )


def _checked(recurrence: object, order: object, digits: object) -> tuple[int, int]:
    if not isinstance(recurrence, Recurrence):
        raise InputError(f"expected a guessing.Recurrence, not a {type(recurrence).__name__}")
    return checked_options(order, digits)


def checked_options(order: object, digits: object) -> tuple[int, int]:
    """Return both as integers, or say which is out of range."""
    return _within(order, "order", 0, MAX_ORDER), _within(digits, "digits", 1, MAX_DIGITS)


def _within(given: object, name: str, least: int, most: int) -> int:
    number = int(given) if isinstance(given, bool) else _checks.integer(given, name)
    if not least <= number <= most:
        raise InputError(f"{name} must be from {least} to {most}")
    return number
