"""One formal solution, as a value and as a formula."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import SupportsIndex

import flint
import mpmath
import sympy

from asymptotics._errors import InputError
from asymptotics._settings import own_settings
from asymptotics.formal._fields import horner
from asymptotics.formal._numbers import (
    Algebraic,
    Float,
    Number,
    PublicNumber,
    public,
    value,
)
from asymptotics.formal._writing import Formula, rounded, with_short_numbers, write
from guessing.exact import Poly, Symbolic

LONGEST_POLYNOMIAL = 150
OUTLINE_ORDER = 4  # where a notebook cuts a long series
_LONGEST_IN_BASE = 45  # characters of a coefficient written in the base's letter


def positive_number(n: object) -> mpmath.mpf:
    """Convert the place at which a user evaluates. An integer stays exact at any precision."""
    with suppress(TypeError, ValueError):
        place = mpmath.mpmathify(int(n) if isinstance(n, SupportsIndex) and n == int(n) else n)
        if not isinstance(n, str) and 0 < place < mpmath.inf:
            return place
    raise InputError("an expansion is evaluated at a positive number n")


@dataclass(frozen=True, repr=False)
class FormalSolution(Symbolic):
    """One way in which a solution of a recurrence can grow, with its series cut short::

        scale(n)^factorial_power * base^n * exp(sum c n^e) * n^exponent
            * sum coefficients[m][j] * n^(-m/ramification) * log(n)^j

    The scale is ``n!`` if ``factorial_power`` is an integer, and ``(n/e)^n`` if it is not. Numbers
    are SymPy's where they are rational or of degree at most 6, and otherwise mpmath's.
    """

    factorial_power: Fraction
    """The power of ``n!`` in its growth, as a ``Fraction``."""
    _base: Number
    _phases: tuple[tuple[Fraction, Number], ...]
    _exponent: Number
    ramification: int
    """The series is in powers of ``n^(-1/ramification)``; so 1 means powers of 1/n."""
    _rows: tuple[tuple[Number, ...], ...]
    _base_polynomial: tuple[int, ...]
    _digits: int
    _complete: bool = False
    """Whether the series ends here."""

    @property
    def base(self) -> PublicNumber:
        """The number raised to the power n."""
        return public(self._base, self._digits)

    @property
    def base_polynomial(self) -> sympy.Poly:
        """The minimal polynomial of ``base``, as a ``sympy.Poly`` in x."""
        return Poly(self._base_polynomial[::-1], sympy.Symbol("x"))

    @property
    def subexponential(self) -> list[tuple[Fraction, PublicNumber]]:
        """The pairs ``(e, c)`` of the factor ``exp(sum c n^e)``, largest ``e`` first."""
        return [(e, public(c, self._digits)) for e, c in self._phases]

    @property
    def exponent(self) -> PublicNumber:
        """The leading power of n."""
        return public(self._exponent, self._digits)

    @property
    def coefficients(self) -> list[list[PublicNumber]]:
        """For each power of ``n^(-1/ramification)``, the coefficients of 1, log n, ..."""
        return [[public(c, self._digits) for c in row or [Fraction(0)]] for row in self._rows]

    def evaluate(self, n: object) -> Float:
        """Return the value at a positive ``n``, at mpmath's working precision."""
        return self._values([n])[0]

    def _values(self, points: Sequence[object]) -> list[Float]:
        places = [positive_number(n) for n in points]
        results = []
        with mpmath.extraprec(30 + 2 * max(0, mpmath.mag(max(places)))):
            kappa, base, exponent = map(value, (self.factorial_power, self._base, self._exponent))
            phases = [(value(e), value(c)) for e, c in self._phases]
            rows = [[value(c) for c in row] for row in self._rows]
            power, previous = mpmath.mpf(1), 0
            for n in places:
                power, previous = power * base ** (n - previous), n
                log = mpmath.log(n)
                whole = self.factorial_power.denominator == 1
                scale = kappa and kappa * (mpmath.loggamma(n + 1) if whole else n * (log - 1))
                size = mpmath.exp(scale + exponent * log + sum(c * n**e for e, c in phases))
                z = 1 / mpmath.root(n, self.ramification)
                results.append(size * power * horner([horner(row, log) for row in rows], z))
        return [+result for result in results]

    def _holds_at(self, n: mpmath.mpf) -> bool:
        """Whether it is part of the sequence at this n."""
        return True

    def _has_short_base(self) -> bool:
        """Whether the base is known to be rational or quadratic."""
        return len(self._base_polynomial) in (2, 3)

    def _origin(self, *, latex: bool) -> str:
        """Say what the base is, after its decimal value."""
        polynomial = self.base_polynomial
        if polynomial.degree() <= LONGEST_POLYNOMIAL:
            words, rest = ", a root of ", write(polynomial.as_expr(), latex)
        else:
            words, rest = ", a root of the base_polynomial of degree ", str(polynomial.degree())
        return (rf"\text{{{words}}}" if latex else words) + rest

    def _polynomial_data(self) -> dict[str, object]:
        return {"base_polynomial": [str(c) for c in self._base_polynomial]}

    def _truncated(self, rows: int) -> "FormalSolution":
        complete = self._complete and not any(map(any, self._rows[rows:]))
        return replace(self, _rows=self._rows[:rows], _complete=complete)

    def _summary(self) -> str:
        return "A formal solution"

    def _outline(self) -> list[str]:
        return [with_short_numbers(self._truncated(1 + OUTLINE_ORDER).latex())]

    def _orientation(self) -> int:
        """0 for a real solution; otherwise 1 for one of a conjugate pair, and -1 for the other."""
        with mpmath.workdps(60):
            for number in (self._base, *(c for _, c in self._phases), self._exponent):
                found = value(number)
                if abs(found.imag) > abs(found) * mpmath.mpf(10) ** -50:
                    return 1 if found.imag > 0 else -1
        return 0

    @own_settings()
    def to_sympy(self) -> sympy.Expr:
        """Return an expression in the symbol ``n``."""
        return formula(self).expression()

    @own_settings()
    def latex(self) -> str:
        """Write it in LaTeX."""
        return formula(self, readable=True).write(latex=True)

    @own_settings()
    def __repr__(self) -> str:
        return formula(self, readable=True).write(latex=False)


def formula(
    solution: FormalSolution,
    phase: "sympy.Expr | None" = None,
    *,
    readable: bool = False,
    letter: "sympy.Symbol | None" = None,
) -> Formula:
    """Describe a solution; with ``phase``, describe the real part of ``exp(i phase)`` times it.

    A ``readable`` one has no ``CRootOf``. In its place stands a short polynomial in ``letter``,
    which is the base, or else a decimal.
    """
    digits, n = solution._digits, sympy.Symbol("n")

    def exact(number: Number) -> sympy.Expr:
        shown = public(number, digits, indexed=phase is None and not readable)
        if isinstance(shown, sympy.Expr):
            return shown
        if letter is not None and (short := _in_base(number, solution._base, letter)) is not None:
            return short
        with mpmath.workdps(digits + 5):
            return rounded(value(number), digits)

    kappa, base, exponent = map(
        exact, (solution.factorial_power, solution._base, solution._exponent)
    )
    inner = sympy.Add(*(exact(c) * n ** exact(e) for e, c in solution._phases))
    scale = sympy.factorial(n) ** kappa if kappa.is_Integer else n ** (kappa * n)
    decay = 0 if kappa.is_Integer else -kappa * n
    terms = [
        (exact(c), n ** sympy.Rational(-m, solution.ramification) * sympy.log(n) ** j)
        for m, row in enumerate(solution._rows)
        for j, c in reversed(list(enumerate(row)))
        if c
    ]
    if phase is None:
        factors = [scale, (letter or base) ** n, sympy.exp(inner + decay), n**exponent]
        return Formula(
            factors, [(sympy.S.One, [c * power for c, power in terms])], solution._complete
        )

    def part(take: Callable[[sympy.Expr], sympy.Expr]) -> sympy.Expr:
        return sympy.Add(*(take(exact(c)) * n ** exact(e) for e, c in solution._phases))

    if flint.fmpz_poly(list(solution._base_polynomial)).is_cyclotomic():
        share = float(mpmath.arg(value(solution._base)) / mpmath.pi)
        modulus, turn = sympy.S.One, sympy.pi * sympy.Rational(share).limit_denominator(10**6)
    elif not solution._has_short_base():
        with mpmath.workdps(digits + 5):
            modulus, turn = (rounded(f(value(solution._base)), digits) for f in (abs, mpmath.arg))
    else:
        modulus = sympy.sqrt(sympy.expand(sympy.re(base) ** 2 + sympy.im(base) ** 2))
        turn = sympy.atan2(sympy.im(base), sympy.re(base))
    angle = turn * n + part(sympy.im) + sympy.im(exponent) * sympy.log(n) + phase
    series = [
        (wave(angle), [sign * take(c) * power for c, power in terms if take(c) != 0])
        for wave, take, sign in ((sympy.cos, sympy.re, 1), (sympy.sin, sympy.im, -1))
    ]
    factors = [scale, modulus**n, sympy.exp(part(sympy.re) + decay), n ** sympy.re(exponent)]
    return Formula(factors, [item for item in series if item[1]], solution._complete)


def _in_base(number: Number, base: Number, letter: sympy.Symbol) -> "sympy.Expr | None":
    """Write a number as a polynomial in the base, if that generates its field and it is short."""
    if not isinstance(number, Algebraic) or base != Algebraic((0, 1), 1, number.root):
        return None
    form = sympy.factor_terms(number.at(letter))
    return form if len(write(form, latex=False)) <= _LONGEST_IN_BASE else None


def base_definition(solution: FormalSolution, letter: sympy.Symbol, latex: bool) -> str:
    """Say what the letter for a real base stands for: its value, and where that comes from."""
    return f"{write(letter, latex)} = {base_value(solution)}{solution._origin(latex=latex)}"


def base_value(solution: FormalSolution) -> sympy.Expr:
    """Return a real base as a decimal."""
    with mpmath.workdps(solution._digits + 5):
        return rounded(value(solution._base).real, solution._digits)
