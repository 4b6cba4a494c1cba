"""Operators for sequences made from others.

From an n past its start and its singular steps, a recurrence of order r writes every a(n + k) in
terms of a(n), ..., a(n + r - 1), and no denominator vanishes. So a dependence among such
expressions holds from that n on.
"""

from collections.abc import Iterator, Sequence

from flint import fmpz_poly

from guessing.exact import Table, without_content
from guessing.solving.holonomic._dependence import Vector, first_dependence

_ITSELF: Table = ((1,),)
_NEXT = fmpz_poly([1, 1])


def of_sum(one: Table, other: Table) -> list[fmpz_poly]:
    """Return an operator for a(n) + b(n)."""
    return first_dependence(
        ({(0, *i): p * e for i, p in u.items()} | {(1, *j): q * d for j, q in v.items()}, d * e)
        for (u, d), (v, e) in zip(_shifts(one), _shifts(other))
    )


def of_product(one: Table, other: Table) -> list[fmpz_poly]:
    """Return an operator for a(n) b(n)."""
    return first_dependence(
        ({i + j: p * q for i, p in u.items() for j, q in v.items()}, d * e)
        for (u, d), (v, e) in zip(_shifts(one), _shifts(other))
    )


def of_image(operator: Table, applied: Table) -> list[fmpz_poly]:
    """Return an operator for the sequence that ``applied`` makes of a(n)."""
    return first_dependence(_shifts(operator, applied))


def of_partial_sums(operator: Table) -> list[fmpz_poly]:
    """Return an operator for the sums s(n), by putting s(n + 1) - s(n) for a(n + 1)."""
    later = [fmpz_poly(list(p))(_NEXT) for p in operator]
    return [p - q for p, q in zip([fmpz_poly(), *later], [*later, fmpz_poly()])]


def _shifts(operator: Table, applied: Table = _ITSELF) -> Iterator[Vector]:
    """Yield b(n), b(n + 1), ... in terms of a(n), ..., a(n + r - 1), where b is applied(a)."""
    rule = [fmpz_poly(list(p)) for p in operator]
    weights: Sequence[fmpz_poly] = [fmpz_poly(list(p)) for p in applied]
    denominator = fmpz_poly([1])
    while True:
        while (gap := len(weights) - len(rule)) >= 0:
            *lower, lead = [fmpz_poly()] * gap + [p(fmpz_poly([gap, 1])) for p in rule]
            reduced = [lead * w - weights[-1] * p for w, p in zip(weights, lower)]
            denominator, *weights = without_content([lead * denominator, *reduced])
        yield {(i,): w for i, w in enumerate(weights) if w}, denominator
        weights, denominator = [fmpz_poly(), *(w(_NEXT) for w in weights)], denominator(_NEXT)
