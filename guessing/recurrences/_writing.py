"""A recurrence as one writes it: solved for its highest term, which is called a(n)."""

from collections.abc import Mapping, Sequence

import flint

from guessing.exact import TEXT, Notation, Rational, Signed, Table, decimal, shifted, trimmed
from guessing.recurrences._forms import Form, Key


def shift_operator(operator: Table, shift: int) -> Table:
    """Replace ``n`` by ``n + shift`` in every coefficient."""
    argument = flint.fmpz_poly([shift, 1])
    return tuple(trimmed(flint.fmpz_poly(list(p))(argument).coeffs()) for p in operator)


def solved_form(operator: Table) -> tuple[tuple[int, ...], Table]:
    """Return ``lead`` and ``rest`` with ``lead(n) a(n) = sum rest[j-1](n) a(n-j)``."""
    *lower, lead = shift_operator(operator, 1 - len(operator))
    sign = 1 if lead[-1] > 0 else -1
    return tuple(sign * c for c in lead), tuple(tuple(-sign * c for c in p) for p in lower[::-1])


def falling(notation: Notation, polynomial: Sequence[int]) -> list[Signed]:
    """List the monomials of a polynomial in n, highest first."""
    return notation.monomials(polynomial, "n")[::-1]


def sides(operator: Table, notation: Notation) -> tuple[str, str]:
    """Write the two sides of the equation.

    >>> sides(((-2, -4), (2, 1)), TEXT)
    ('(n + 1)*a(n)', '(4*n - 2)*a(n-1)')
    """
    lead, rest = solved_form(operator)
    return (
        notation.combination([(falling(notation, lead), "a(n)")]),
        notation.combination(
            (falling(notation, p), f"a({shifted(-j)})") for j, p in enumerate(rest, 1)
        ),
    )


def written_form(form: Form, name: str, letter: str) -> str:
    """Write one side of a typed equation, in the text's own letters."""

    def monomials(p: flint.fmpz_poly) -> list[Signed]:
        return TEXT.monomials(trimmed(p.coeffs()), letter)[::-1]

    summands = []
    for key, (top, bottom) in form.items():
        above, below = top.numer() * bottom.denom(), bottom.numer() * top.denom()
        summand = TEXT.combination([(monomials(above), _written_key(key, name, letter))])
        if not below.is_one():
            divisor = TEXT.combination([(monomials(below), "1")])
            summand += f"/({divisor})" if "*" in divisor and divisor[0] != "(" else f"/{divisor}"
        summands.append(summand)
    return " + ".join(summands).replace("+ -", "- ") or "0"


def _written_key(key: Key, name: str, letter: str) -> str:
    if key.shift is not None:
        return f"{name}({letter}{key.shift:+})" if key.shift else f"{name}({letter})"
    base = decimal(key.base)
    power = f"{base}^{letter}" if base.isdigit() else f"({base})^{letter}"
    factorial = f"{letter}!" + f"^({key.factorials})" * (key.factorials != 1)
    return "*".join([power] * (key.base != 1) + [factorial] * (key.factorials != 0)) or "1"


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
