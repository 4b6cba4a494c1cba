"""Rational generating functions in x, with coefficients in Z[t]."""

import math
from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice, repeat
from operator import mul
from typing import TYPE_CHECKING

import flint

from guessing.exact import (
    LATEX,
    RING,
    TEXT,
    Fields,
    Json,
    Table,
    decimals,
    from_table,
    to_sympy,
    to_table,
    trimmed,
)

if TYPE_CHECKING:
    import sympy


@dataclass(frozen=True)
class RationalFunction:
    """A quotient in lowest terms whose denominator is 1 at ``x = 0``.

    That form is unique, so ``==`` compares functions.

    >>> x, t = RING.gens()
    >>> print(RationalFunction.reduced(1 - x, (1 - x) * (1 - x - t * x)))
    1/(1 - (1 + t)*x)
    """

    numerator: Table
    denominator: Table

    @classmethod
    def reduced(
        cls, numerator: flint.fmpz_mpoly, denominator: flint.fmpz_mpoly
    ) -> "RationalFunction":
        """Cancel a quotient of two elements of ``RING``."""
        common = numerator.gcd(denominator)
        numerator, denominator = numerator / common, denominator / common
        if denominator[0, 0] < 0:
            numerator, denominator = -numerator, -denominator
        return cls(to_table(numerator), to_table(denominator))

    @classmethod
    def from_series(cls, denominator: Table, first: Sequence[Sequence[int]]) -> "RationalFunction":
        """Build it from a denominator and more coefficients than the numerator's degree."""
        factors = [flint.fmpz_poly(list(row)) for row in denominator]
        series = [flint.fmpz_poly(list(row)) for row in first]
        numerator = [
            sum((d * series[n - i] for i, d in enumerate(factors[: n + 1])), flint.fmpz_poly())
            for n in range(len(series))
        ]
        return cls.reduced(from_table([p.coeffs() for p in numerator]), from_table(denominator))

    @classmethod
    def beginning(
        cls, first: Sequence[Sequence[int]], top: flint.fmpz_mpoly, bottom: flint.fmpz_mpoly
    ) -> "RationalFunction":
        """Replace the first coefficients of a quotient whose denominator is 1 at ``x = 0``."""
        replaced = cls(to_table(top), to_table(bottom)).series(len(first))
        return cls.reduced(top + (from_table(first) - from_table(replaced)) * bottom, bottom)

    def over(self, divisor: int) -> "RationalFunction":
        """Divide by a number that divides every coefficient of the series."""
        numerator = tuple(tuple(c // divisor for c in p) for p in self.numerator)
        return RationalFunction(numerator, self.denominator)

    def delayed(self, delay: int) -> "RationalFunction":
        """Put ``delay`` coefficients equal to 1 in front of the series."""
        if not delay:
            return self
        x, denominator = RING.gen(0), from_table(self.denominator)
        numerator = from_table([[1]] * delay) * denominator + x**delay * from_table(self.numerator)
        return RationalFunction(to_table(numerator), self.denominator)

    def multisection(self, every: int) -> "RationalFunction":
        """Return the series of the coefficients of ``x^0, x^every, x^(2 every), ...``.

        The new denominator's roots are the old ones to that power, so Newton's identities give
        it from their power sums.
        """
        if every == 1:
            return self
        spacing = math.gcd(every, *(i for i, p in enumerate(self.denominator) if p))
        inner, step = self.denominator[::spacing], every // spacing
        bottom = denominator_from_sums(power_sums(inner, len(inner) - 1, step))
        count = len(bottom) + len(self.numerator) // every + 1
        kept = islice(self.coefficients(), 0, every * (count - 1) + 1, every)
        first = [trimmed(p.coeffs()) for p in kept]
        return self.from_series(tuple(trimmed(p.coeffs()) for p in bottom), first)

    @property
    def is_free_of_t(self) -> bool:
        """Whether the coefficients are plain numbers."""
        return all(len(p) <= 1 for p in self.numerator + self.denominator)

    @property
    def order(self) -> int:
        """The order of the recurrence that the denominator gives."""
        return len(self.denominator) - 1

    @property
    def start(self) -> int:
        """The least n from which that recurrence ties coefficients n to n + order."""
        return max(len(self.numerator) - self.order, 0)

    def series(self, count: int) -> list[tuple[int, ...]]:
        """Return the first coefficients, each a polynomial in t."""
        return [tuple(map(int, value.coeffs())) for value in islice(self.coefficients(), count)]

    def coefficients(self) -> Iterator[flint.fmpz_poly]:
        """Yield the coefficients without end, holding only the last few."""
        factors = [(i, flint.fmpz_poly(list(d))) for i, d in enumerate(self.denominator) if i and d]
        recent = deque([flint.fmpz_poly()] * self.order, self.order)
        for above in chain(self.numerator, repeat(())):
            value = flint.fmpz_poly(list(above))
            for i, factor in factors:
                value -= factor * recent[-i]
            recent.append(value)
            yield value

    def to_sympy(self) -> "sympy.Expr":
        """Return a SymPy expression in plain symbols ``x`` and ``t``."""
        return to_sympy(self.numerator, "x", "t") / to_sympy(self.denominator, "x", "t")

    def to_data(self) -> Json:
        """Return JSON data: entry ``[i][j]`` is the coefficient of ``x^i t^j``, in decimal."""
        return {
            "text": str(self),
            "numerator": decimals(self.numerator),
            "denominator": decimals(self.denominator),
        }

    @classmethod
    def from_data(cls, data: Json) -> "RationalFunction":
        """Undo :meth:`to_data`."""
        return cls(Fields(data).table("numerator"), Fields(data).table("denominator"))

    def latex(self) -> str:
        """Write it in LaTeX."""
        return LATEX.quotient(self.numerator, self.denominator)

    def __str__(self) -> str:
        return TEXT.quotient(self.numerator, self.denominator)


def power_sums(denominator: Table, count: int, step: int = 1) -> list[flint.fmpz_poly]:
    """Return the sums of the first, second, ... powers of ``r^step``, if ``D = prod (1 - r x)``.

    They are coefficients of ``-x D'/D``. Keeping those between them would take quadratic memory.
    """
    slope = tuple(tuple(-i * c for c in p) for i, p in enumerate(denominator))
    sums = RationalFunction(slope, denominator).coefficients()
    return list(islice(sums, step, count * step + 1, step))


def denominator_from_sums(sums: Sequence[flint.fmpz_poly]) -> list[flint.fmpz_poly]:
    """Undo :func:`power_sums`, by Newton's identities."""
    coefficients = [flint.fmpz_poly([1])]
    for i in range(1, len(sums) + 1):
        coefficients.append(-sum(map(mul, sums, reversed(coefficients)), flint.fmpz_poly()) / i)
    return coefficients
