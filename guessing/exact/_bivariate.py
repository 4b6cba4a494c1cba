"""Integer polynomials in two variables: as plain tables, in FLINT and in SymPy.

FLINT's polynomials neither hash nor pickle, so values hold tables.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cache, cmp_to_key
from typing import TYPE_CHECKING, SupportsInt

import flint

if TYPE_CHECKING:
    import sympy

Table = tuple[tuple[int, ...], ...]
"""Entry ``[i][j]`` is the coefficient of ``x^i t^j``. There are no trailing zeros."""

RING = flint.fmpz_mpoly_ctx.get(("x", "t"), "lex")


def trimmed(coefficients: Iterable[SupportsInt]) -> tuple[int, ...]:
    """Return a polynomial's coefficients as ``int``, without trailing zeros."""
    values = [int(c) for c in coefficients]
    while values and not values[-1]:
        values.pop()
    return tuple(values)


def from_table(table: Sequence[Sequence[int | flint.fmpz]]) -> flint.fmpz_mpoly:
    """Return the element of ``RING`` with these coefficients."""
    return RING.from_dict(
        {(i, j): c for i, row in enumerate(table) for j, c in enumerate(row) if c}
    )


def to_table(polynomial: flint.fmpz_mpoly) -> Table:
    """Return the coefficients of an element of ``RING``."""
    rows: list[list[int]] = [[] for _ in range(polynomial.degrees()[0] + 1)]
    for (i, j), coefficient in polynomial.terms():
        row = rows[i]
        row.extend([0] * (j + 1 - len(row)))
        row[j] = int(coefficient)
    return tuple(map(tuple, rows))


def to_sympy(table: Sequence[Sequence[int]], first: str, second: str) -> "sympy.Expr":
    """Return a SymPy expression in plain symbols of these names.

    Nothing here can simplify, so the parts are put in SymPy's own order and are not evaluated. That
    spares its questions about each exponent, which take most of the time for a long polynomial.
    """
    import sympy

    symbols, order = sympy.symbols([first, second]), cmp_to_key(sympy.Basic.compare)

    @cache
    def power(variable: int, exponent: int) -> "sympy.Expr":
        base = symbols[variable]
        return base if exponent == 1 else sympy.Pow(base, exponent, evaluate=False)

    def monomial(coefficient: int, *exponents: int) -> "sympy.Expr":
        factors = sorted((power(k, e) for k, e in enumerate(exponents) if e), key=order)
        number = [sympy.Integer(coefficient)] * (coefficient != 1)
        return sympy.Mul(*number, *factors, evaluate=False)

    terms = [monomial(c, i, j) for i, row in enumerate(table) for j, c in enumerate(row) if c]
    constant = [terms.pop(0)] if terms and terms[0].is_Integer else []
    return sympy.Add(*constant, *sorted(terms, key=order), evaluate=False)


def to_poly(coefficients: Sequence[int], name: str = "t") -> "sympy.Poly":
    """Return a ``sympy.Poly`` from its coefficients, constant term first."""
    import sympy

    from guessing.exact._poly import Poly

    return Poly(list(reversed(coefficients)) or [0], sympy.Symbol(name), domain="ZZ")


def shift_operator(operator: Table, shift: int) -> Table:
    """Replace ``n`` by ``n + shift`` in every coefficient."""
    argument = flint.fmpz_poly([shift, 1])
    return tuple(trimmed(flint.fmpz_poly(list(p))(argument).coeffs()) for p in operator)


def lower_hull(points: dict[int, Fraction]) -> list[tuple[Fraction, list[int]]]:
    """Return each edge's slope and points, from left to right."""
    hull, left = [], min(points)
    while left < max(points):
        slopes = {i: (y - points[left]) / (i - left) for i, y in points.items() if i > left}
        slope = min(slopes.values())
        hull.append((slope, [left, *(i for i in sorted(slopes) if slopes[i] == slope)]))
        left = hull[-1][1][-1]
    return hull
