"""Exact expansions in the scale of a factorial, with one series for each class of n."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

import mpmath
import sympy

from asymptotics._accuracy import SeriesCheck
from asymptotics._errors import InputError
from asymptotics._expansion import Expansion
from asymptotics._settings import own_settings
from asymptotics.constants import Constant
from asymptotics.formal import Float, FormalSolution, formula, positive_number
from guessing.exact import Json

_DIGITS = 30


@dataclass(frozen=True, repr=False)
class FactorialSolution(FormalSolution):
    """A series in 1/n whose scale is ``(every * n - fewer)!``.

    It is 0 unless ``n % modulus`` is one of the ``residues``.
    """

    every: int = 1
    fewer: int = 0
    modulus: int = 1
    residues: tuple[int, ...] = (0,)

    def _holds_at(self, n: mpmath.mpf) -> bool:
        if self.modulus > 1 and not mpmath.isint(n):
            raise InputError(f"the series depends on n mod {self.modulus}, so n must be an integer")
        return int(n) % self.modulus in self.residues

    def _series(self) -> FormalSolution:
        one, zero = Fraction(1), Fraction(0)
        return FormalSolution(zero, one, (), zero, 1, self._rows, (-1, 1), self._digits)

    def _values(self, points: Sequence[object]) -> list[Float]:
        results = []
        for n, series in zip(map(positive_number, points), self._series()._values(points)):
            size = mpmath.fsub(mpmath.fmul(self.every, n, exact=True), self.fewer, exact=True)
            results.append(series * mpmath.factorial(size) if self._holds_at(n) else mpmath.mpf(0))
        return results

    def _scale(self, times: str = "") -> str:
        size = f"{self.every}{times}n" if self.every > 1 else "n"
        size += f"-{self.fewer}" if self.fewer else ""
        return "n!" if size == "n" else f"({size})!"

    def _condition(self, *, latex: bool) -> str:
        """Name the class. It leads the line, so that a shortened formula still has it."""
        if self.modulus == 1:
            return ""
        residues = ", ".join(map(str, self.residues))
        if latex:
            return rf"\text{{for }} n \equiv {residues} \pmod{{{self.modulus}}}: \quad "
        return f"for n = {residues} (mod {self.modulus}): "

    def _written(self, *, latex: bool) -> str:
        times, series = r" \, " if latex else " * ", formula(self._series()).write(latex=latex)
        return self._condition(latex=latex) + self._scale() + times + series

    @own_settings()
    def to_sympy(self) -> sympy.Expr:
        """Return an expression in the symbol ``n``."""
        n = sympy.Symbol("n")
        product = sympy.factorial(self.every * n - self.fewer) * self._series().to_sympy()
        if self.modulus == 1:
            return product
        holds = sympy.Or(*(sympy.Eq(sympy.Mod(n, self.modulus), r) for r in self.residues))
        return sympy.Piecewise((product, holds), (0, True))

    @own_settings()
    def latex(self) -> str:
        """Write it in LaTeX."""
        return self._written(latex=True)

    @own_settings()
    def __repr__(self) -> str:
        return self._written(latex=False)


@dataclass(frozen=True, repr=False)
class FactorialExpansion(Expansion):
    """An expansion whose solutions share a scale and a constant. One of them holds at each n."""

    solutions: tuple[FactorialSolution, ...]

    @own_settings()
    def to_sympy(self) -> sympy.Expr:
        """Return an expression in the symbol ``n``, piecewise if it depends on the class of n."""
        return self.constant._shown() * sympy.Add(*(s.to_sympy() for s in self.solutions))

    def to_data(self) -> Json:
        """Return JSON data. Each term also names its scale, and the n at which it holds."""
        data = super().to_data()
        for term, s in zip(data["terms"], self.solutions):
            term.update(scale=s._scale(), modulus=s.modulus, residues=list(s.residues))
        return data

    def _statement(self, *, latex: bool) -> list[str]:
        return [
            s._condition(latex=latex) + self._ratio(s._scale(), formula(s._series()), latex=latex)
            for s in self.solutions
        ]

    def _has_classes(self) -> bool:
        return len(self.solutions) > 1

    def _is_factorial(self) -> bool:
        return False


def poisson_expansion(
    mean: Fraction,
    events: int,
    classes: Sequence[Sequence[Fraction]],
    order: int,
    *,
    least: int,
    every: int = 1,
    fewer: int = 0,
    share: Fraction = Fraction(1),
) -> Expansion:
    """Build the proved expansion of ``a(n)/(every n - fewer)!``, which tends to a Poisson law.

    That is ``share e^-mean mean^events / events!`` times ``sum c[k] / n^k``, where ``c`` is
    ``classes[n % len(classes)]``. If the constant is 0, the terms must end in zeros.
    Coefficients past ``order`` only estimate the error. Below ``least``, a value is not trusted.
    """
    weight = sympy.Rational(share * mean**events / math.factorial(events))
    if not weight:
        return Expansion((), (), order, _recurrence_proved=True, _check=SeriesCheck(least))
    form = weight * sympy.exp(-sympy.Rational(mean))
    with mpmath.workdps(_DIGITS):
        constant = Constant(mpmath.mpf(form.evalf(_DIGITS + 5)), _DIGITS, mpmath.mpf(0), form, True)
    further = zip(*(series[order + 1 :] for series in classes))
    check = SeriesCheck(least, tuple(max(column, key=abs) for column in further))
    rows = [tuple((c,) for c in series[: order + 1]) for series in classes]
    modulus = next(q for q in range(1, len(rows) + 1) if rows[:q] * (len(rows) // q) == rows)
    shape = (Fraction(1), Fraction(1), (), Fraction(0), 1, rows[0], (-1, 1), _DIGITS)
    if (every, fewer, modulus) == (1, 0, 1):
        return Expansion((constant,), (FormalSolution(*shape),), order, _check=check)
    first = FactorialSolution(*shape, every=every, fewer=fewer, modulus=modulus)
    solutions = tuple(
        replace(first, _rows=own, residues=tuple(r for r in range(modulus) if rows[r] == own))
        for own in dict.fromkeys(rows)
    )
    return FactorialExpansion((constant,) * len(solutions), solutions, order, _check=check)
