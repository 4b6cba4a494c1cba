"""A recurrence's equation without its terms: checking it, and finding where it fails."""

from collections.abc import Iterator, Sequence
from operator import mul

from guessing._arguments import integer, listed
from guessing._errors import InputError
from guessing.exact import Rational, Table, integer_roots, trimmed
from guessing.reading import MAX_DEGREE
from guessing.recurrences import _stepping


def singular_steps(operator: Table, start: int) -> tuple[int, ...]:
    """Return the integer roots of the leading coefficient, from ``start`` on."""
    return tuple(root for root in integer_roots(operator[-1]) if root >= start)


def terms_needed(operator: Table, start: int) -> int:
    """Return the index just past the last term that must be given."""
    return max((start - 1, *singular_steps(operator, start))) + len(operator)


def failures(
    operator: Table, terms: Sequence[Rational], first: int, modulus: int = 0
) -> Iterator[int]:
    """Yield each ``n`` at which terms that begin at ``a(first)`` break the equation."""
    size, values = len(operator), [_stepping.exact(a) for a in terms]
    rows = _stepping.coefficient_values(operator, first, first + len(terms) - size + 1)
    for k, row in enumerate(rows):
        total = sum(map(mul, values[k : k + size], row))
        if total % modulus if modulus else total:
            yield first + k


def checked_operator(coefficients: object) -> Table:
    operator = [
        trimmed(integer(c, f"each of coefficients[{i}]") for c in listed(p, f"coefficients[{i}]"))
        for i, p in enumerate(listed(coefficients, "coefficients"))
    ]
    while operator and not operator[-1]:
        operator.pop()
    if not operator:
        raise InputError("coefficients must hold a nonzero polynomial")
    if max(map(len, operator)) > MAX_DEGREE + 1:
        raise InputError(f"the degree is too large: the limit is {MAX_DEGREE}")
    return tuple(operator)
