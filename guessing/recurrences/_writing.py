"""A recurrence as one writes it: solved for its highest term, which is called a(n)."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from guessing.exact import (
    Notation,
    Rational,
    Signed,
    Table,
    decimal,
    shift_operator,
    shifted,
    to_poly,
)

if TYPE_CHECKING:
    import sympy


def solved_form(operator: Table, modulus: int = 0) -> tuple[tuple[int, ...], Table]:
    """Return ``lead`` and ``rest`` with ``lead(n) a(n) = sum rest[j-1](n) a(n-j)``."""
    *lower, lead = shift_operator(operator, 1 - len(operator))
    sign = 1 if lead[-1] > 0 else -1
    rows = [tuple(sign * c for c in lead), *(tuple(-sign * c for c in p) for p in lower[::-1])]
    if half := modulus // 2:  # the residues nearest to 0
        rows = [tuple(half - (half - c) % modulus for c in p) for p in rows]
    return rows[0], tuple(rows[1:])


def falling(notation: Notation, polynomial: Sequence[int]) -> list[Signed]:
    """List the monomials of a polynomial in n, highest first."""
    return notation.monomials(polynomial, "n")[::-1]


def sides(operator: Table, notation: Notation, modulus: int = 0) -> tuple[str, str]:
    """Write the two sides of the equation.

    >>> from guessing.exact import TEXT
    >>> sides(((-2, -4), (2, 1)), TEXT)
    ('(n + 1)*a(n)', '(4*n - 2)*a(n-1)')
    """
    lead, rest = solved_form(operator, modulus)
    return (
        notation.combination([(falling(notation, lead), "a(n)")]),
        notation.combination(
            (falling(notation, p), f"a({shifted(-j)})") for j, p in enumerate(rest, 1)
        ),
    )


def to_equation(operator: Table, modulus: int = 0) -> "sympy.Eq":
    """Return the two sides for SymPy."""
    import sympy

    a, n = sympy.Function("a"), sympy.Symbol("n")
    lead, rest = solved_form(operator, modulus)
    right = (to_poly(p, "n").as_expr() * a(n - j) for j, p in enumerate(rest, 1))
    return sympy.Eq(to_poly(lead, "n").as_expr() * a(n), sympy.Add(*right))


def outline(operator: Table) -> str:
    r"""Write the equation's shape in LaTeX, with letters for its coefficients.

    >>> print(outline(((1,), (1,), (1,), (-1,))))
    c_{0} a(n) = c_{1} a(n-1) + \cdots + c_{3} a(n-3)
    """
    letter = "p_{{{}}}(n)" if max(map(len, operator)) > 1 else "c_{{{}}}"
    left, *right = (f"{letter.format(j)} a({shifted(-j)})" for j in range(len(operator)))
    if len(right) > 2:
        right[1:-1] = [r"\cdots"]
    return f"{left} = {' + '.join(right) or 0}"


def ungiven_note(terms: Mapping[int, Rational], template: str) -> str:
    """List the terms at which the leading coefficient is zero; nothing if there are none.

    >>> ungiven_note({3: 1}, "It does not give {}."), ungiven_note({}, "It does not give {}.")
    ('It does not give a(3) = 1.', '')
    """
    listed = ", ".join(f"a({n}) = {decimal(value)}" for n, value in terms.items())
    return template.format(listed) if terms else ""
