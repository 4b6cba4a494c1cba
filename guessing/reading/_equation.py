"""An equation as it was typed, and the homogeneous recurrence that follows from it."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from flint import fmpq, fmpq_poly, fmpz_poly

from guessing._errors import InputError
from guessing.exact import (
    TEXT,
    Rational,
    Signed,
    Table,
    as_fmpq,
    as_fraction,
    brief,
    decimal,
    integer_roots,
    shift_operator,
    trimmed,
)
from guessing.reading._forms import (
    Arithmetic,
    Form,
    Key,
    Ratio,
    has_terms,
    raised,
)
from guessing.reading._prose import Line

MAX_ADDED_ORDER = 200
_MOST_WORDS = 2 * 10**6
_MOST_FACTORS = 500_000  # in a power of a factorial
_NO_TEXT = Line("")

Terms = Callable[[int], Rational]
"""A sequence, by the equation's own index."""


@dataclass(frozen=True)
class Statement:
    """What a text says beside its equation: its letters, its least n, values, and prose."""

    name: str = "a"
    letter: str = "n"
    first: int | None = None
    values: Mapping[int, Rational] = field(default_factory=dict)
    line: Line = _NO_TEXT


class Equation:
    """``left = right``, linear in the terms from ``a(n + low)`` to ``a(n + high)``.

    It is undefined at each n in ``poles``. ``regular_from`` is ``None`` unless a summand has a
    factorial; then it is undefined at negative n too, and :meth:`operator` gives the meaning.
    """

    def __init__(self, left: Form, right: Form, arithmetic: Arithmetic, stated: Statement) -> None:
        difference = arithmetic.sum([left, arithmetic.negative(right)])
        if not has_terms(difference):
            raise InputError("the equation says nothing of the sequence: it has no terms left")
        self.stated = stated
        self.poles = frozenset(arithmetic.poles)
        self._cleared = arithmetic.cleared(difference)
        shifts = [key.shift for key in difference if key.shift is not None]
        self.low, self.high = min(shifts), max(shifts)
        self._sides = [
            {key: ratio for key, ratio in side.items() if key.shift is None or key in difference}
            for side in (left, right)
        ]
        self._typed = left, right
        self._reduced = self._cleared
        self.regular_from: int | None = None
        removed = self._remove_summands(arithmetic) if any(k.factorials for k in difference) else 0
        self._powers = {k.base: p.length() for k, p in self._reduced.items() if k.shift is None}
        self.added_order: int = removed + sum(self._powers.values())
        bits = sum(k * (c.numerator * c.denominator).bit_length() for c, k in self._powers.items())
        size = sum(p.length() for p in self._cleared.values()) * self.added_order * (1 + bits // 64)
        if self.added_order > MAX_ADDED_ORDER or size > _MOST_WORDS:
            raise InputError(
                "the part without the sequence is too large to remove: "
                f"it may add at most {MAX_ADDED_ORDER} to the order, and less if numbers are long"
            )

    def __str__(self) -> str:
        """Write the equation as it was understood, with its range and values."""
        name, letter, first = self.stated.name, self.stated.letter, self.stated.first
        text = " = ".join(written_form(side, name, letter) for side in self._typed)
        values = (f", {name}({k}) = {brief(value)}" for k, value in self.stated.values.items())
        return text + f" for {letter} >= {first}" * (first is not None) + "".join(values)

    def _remove_summands(self, arithmetic: Arithmetic) -> int:
        """Cancel each summand between the equations at n and n + 1. Return how many there were."""
        summands = [key for key in self._cleared if key.shift is None]
        roots = [-1]
        for key in summands:
            roots += integer_roots(trimmed(self._reduced[key].numer().coeffs()))
            now = {k: Ratio(p) for k, p in self._reduced.items()}
            later = arithmetic.advanced(now)
            one = arithmetic.product({Key(): now[key]}, later)
            other = arithmetic.product({Key(): later[key]}, now)
            self._reduced = arithmetic.cleared(arithmetic.sum([one, arithmetic.negative(other)]))
        self.regular_from = max(roots) + 1
        return len(summands)

    def sides(self, n: int, terms: Terms) -> tuple[Fraction, Fraction]:
        """Evaluate both sides at an ``n`` that is no pole."""
        left, right = (
            sum((p(n) / q(n) * _value(key, n, terms) for key, (p, q) in side.items()), fmpq())
            for side in self._sides
        )
        return as_fraction(left), as_fraction(right)

    def residual(self, n: int, terms: Terms) -> Fraction:
        """Subtract the sides with their denominators cleared. A term times 0 is not asked for."""
        factors = ((key, p(n)) for key, p in self._cleared.items())
        return as_fraction(sum((c * _value(key, n, terms) for key, c in factors if c), fmpq()))

    def solved(self, n: int, terms: Terms) -> Rational:
        """Return ``a(n + high)`` from the terms before it, at an ``n`` that is not blocked."""
        rest = self.residual(n, lambda k: 0 if k == n + self.high else terms(k))
        value = -rest / as_fraction(self._cleared[Key(self.high)](n))
        return value.numerator if value.denominator == 1 else value

    def blocked(self) -> set[int]:
        """Return each ``n`` at which the equation does not give ``a(n + high)``."""
        lead = trimmed(self._cleared[Key(self.high)].numer().coeffs())
        return {*self.poles, *integer_roots(lead)}

    def operator(self, shift: int = 0) -> Table:
        """Return a homogeneous operator, in the index ``n + low + shift``.

        With E for the step from n to n + 1, ``(E - c)^(d + 1)`` annihilates ``c^n`` times any
        polynomial of degree d. The product M of these is applied to the residual. M has constant
        coefficients, none zero at either end: so where the operator holds, the residual is always
        0 if it is 0 at ``added_order`` consecutive n, and is otherwise nonzero infinitely often.

        With a factorial, M has polynomial coefficients, and this is so from ``regular_from`` on.
        """
        annihilator = math.prod(
            (fmpz_poly([-c.numerator, c.denominator]) ** k for c, k in self._powers.items()),
            start=fmpz_poly([1]),
        )
        rows = [fmpq_poly()] * (self.high - self.low + self.added_order + 1)
        for step, factor in enumerate(annihilator.coeffs()):
            for key, p in self._reduced.items():
                if key.shift is not None:
                    place = key.shift - self.low + step
                    rows[place] = rows[place] + factor * p(fmpq_poly([step, 1]))
        sign = 1 if rows[-1].leading_coefficient() > 0 else -1
        table = tuple(trimmed((sign * p).numer().coeffs()) for p in rows)
        return shift_operator(table, -self.low - shift)


def _value(key: Key, n: int, terms: Terms) -> fmpq:
    if key.factorials:
        if not 0 <= n * abs(key.factorials) <= _MOST_FACTORS:
            raise InputError(f"the equation needs ({n})!, which is undefined or too large")
        return raised(key.base, n) * fmpq(math.factorial(n)) ** key.factorials
    if key.shift is None:
        return raised(key.base, n)
    return as_fmpq(terms(n + key.shift))


def written_form(form: Form, name: str, letter: str) -> str:
    """Write one side of a typed equation, in the text's own letters."""

    def monomials(p: fmpz_poly) -> list[Signed]:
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
    if key.part is not None:
        return key.part.text
    if key.shift is not None:
        return f"{name}({letter}{key.shift:+})" if key.shift else f"{name}({letter})"
    base = decimal(key.base)
    power = f"{base}^{letter}" if base.isdigit() else f"({base})^{letter}"
    factorial = f"{letter}!" + f"^({key.factorials})" * (key.factorials != 1)
    return "*".join([power] * (key.base != 1) + [factorial] * (key.factorials != 0)) or "1"
