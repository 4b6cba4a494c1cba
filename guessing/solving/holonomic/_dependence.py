"""The first linear dependence among vectors of rational functions.

The shifts of a holonomic sequence lie in a space of finite dimension over Q(n), and so do the
derivatives of a holonomic function over Q(x). The first dependence among them is an equation.
"""

from collections.abc import Iterable, Mapping

from flint import fmpz_poly

from guessing.exact import without_content
from guessing.reading import FormError

Vector = tuple[Mapping[tuple[int, ...], fmpz_poly], fmpz_poly]
"""The numerators of the coordinates, and their common denominator."""
_Row = dict[tuple[int, ...] | int, fmpz_poly]
"""Coordinates, and under each key k the weight of the k-th vector in them."""

_MOST_WORK = 10**7  # machine words handled; 10 to 20 seconds
_WORK_PER_ENTRY = 10
_WORK_TO_MAKE = 5  # for each word of a new vector
_ZERO = fmpz_poly()


def first_dependence(vectors: Iterable[Vector]) -> list[fmpz_poly]:
    """Return the shortest list of weights, with no common factor, that sums the vectors to 0.

    >>> x = fmpz_poly([0, 1])
    >>> first_dependence([({(0,): x}, x + 1), ({(0,): x * x}, x**0)])
    [(-1)*x^2 + (-1)*x, 1]
    """
    pivots: list[tuple[tuple[int, ...], _Row]] = []
    work = 0
    for k, (numerators, denominator) in enumerate(vectors):
        row: _Row = {key: p for key, p in numerators.items() if p}
        row[k] = denominator
        work += _WORK_TO_MAKE * sum(map(_words, row.values()))
        for key, pivot in pivots:
            if key in row:
                work += sum(map(_words, row.values())) + sum(map(_words, pivot.values()))
                if work > _MOST_WORK:
                    raise FormError("the equation that follows is too large to find")
                row = _eliminated(row, pivot, key)
        coordinates = [key for key in row if isinstance(key, tuple)]
        if not coordinates:
            return without_content([row.get(j, _ZERO) for j in range(k + 1)])
        pivots.append((min(coordinates, key=lambda key: row[key].degree()), row))
    raise AssertionError("the vectors outnumber the dimension")


def _eliminated(row: _Row, pivot: _Row, key: tuple[int, ...]) -> _Row:
    common = row[key].gcd(pivot[key])
    scale, weight = pivot[key] // common, row[key] // common
    entries = {j: scale * row.get(j, _ZERO) - weight * pivot.get(j, _ZERO) for j in row | pivot}
    nonzero = {j: p for j, p in entries.items() if p}
    return dict(zip(nonzero, without_content(list(nonzero.values()))))


def _words(p: fmpz_poly) -> int:
    return int(_WORK_PER_ENTRY + p.length() * (1 + p.height_bits() // 64))
