"""The proved expansion of the coefficients of a rational function: its constants are residues.

A pole at ``x = 1/z`` with the part ``sum b_j (1 - z x)^-j`` contributes ``z^n`` times the
polynomial ``sum b_j C(n + j - 1, j - 1)``. The poles nearest to 0 give the expansion.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache, cached_property
from typing import TypeVar, cast

import flint
import mpmath
import sympy
from flint import acb, acb_poly, fmpq, fmpq_poly, fmpz_poly

from asymptotics._accuracy import SequenceCheck
from asymptotics._api import checked_options, rank
from asymptotics._expansion import Expansion
from asymptotics._settings import own_settings
from asymptotics.constants import Constant, Factor, cancelling_bits, dominant_roots
from asymptotics.formal import (
    Algebraic,
    Element,
    Exact,
    FormalSolution,
    Root,
    as_polynomial,
    embedded,
    exact_root,
    from_ball,
    generator,
    has_radicals,
    write,
)
from guessing.exact import Poly

_SMALL_FIELD = 8
_FACTORED_FOR_DATA = 4200  # up to here factoring takes seconds
_GUARD_DIGITS = 20
_LEAST_BITS = 320  # a Root holds 256
_COMPARED_TERMS = 1000  # so far past the numerator's degree, a value is judged by the true term

T = TypeVar("T", acb, Element)


@dataclass(frozen=True, repr=False)
class Residue(Constant):
    """A proved constant: ``error`` bounds the distance of ``value`` from it."""

    _exact: Fraction | Algebraic | None = None

    def _is_inline(self) -> bool:
        return False

    def _label(self, *, latex: bool) -> str:
        return r" \text{ (proved)}" if latex else " (proved)"

    def _write(self, *, latex: bool, letter: "sympy.Symbol | None" = None) -> str:
        text, form = write(self._decimal(), latex) + self._label(latex=latex), self._form(letter)
        if form is None:
            return text
        if form.is_Integer:
            return write(form, latex) + self._label(latex=latex)
        return text + (" = " if latex else "; exactly ") + write(form, latex)

    def _form(self, letter: "sympy.Symbol | None") -> "sympy.Expr | None":
        if letter is not None and isinstance(self._exact, Algebraic):
            return sympy.factor_terms(self._exact.at(letter))
        return self.closed_form

    def _polar(self) -> tuple[Constant, sympy.Expr]:
        size, phase = Constant(self.value, self.digits, self.error)._polar()
        error = mpmath.fadd(size.error, size.value / 10 ** (self.digits + 25), rounding="u")
        amplitude = Residue(size.value, self.digits, error, self.amplitude, proved=True)
        return amplitude, phase if self.phase is None else self.phase


@dataclass(frozen=True, repr=False)
class UnfactoredSolution(FormalSolution):
    """A solution whose ``_base_polynomial`` is only squarefree. It is factored when asked for."""

    @cached_property
    def _factor(self) -> tuple[int, ...]:
        factor = Factor(fmpz_poly(list(self._base_polynomial)), 1, False)
        return _integers(_vanishing(factor, cast(Algebraic, self._base).root))

    @property
    def base_polynomial(self) -> sympy.Poly:
        """The minimal polynomial of ``base``, as a ``sympy.Poly`` in x."""
        return Poly(self._factor[::-1], sympy.Symbol("x"))

    def _origin(self, *, latex: bool) -> str:
        words = f", a root of a polynomial of degree {len(self._base_polynomial) - 1}"
        return rf"\text{{{words}}}" if latex else words

    def _polynomial_data(self) -> dict[str, object]:
        if len(self._base_polynomial) <= _FACTORED_FOR_DATA:
            return {"base_polynomial": list(map(str, self._factor))}
        return {"base_polynomial": None, "base_root_of": list(map(str, self._base_polynomial))}


@dataclass(frozen=True)
class _Coefficients:
    numerator: tuple[int, ...]
    denominator: tuple[int, ...]
    offset: int = 0

    def term(self, n: int) -> int:
        """Dividing the reversed polynomials expands the function at infinity."""
        top = fmpz_poly(list(self.numerator[::-1])).left_shift(n + len(self.denominator))
        bottom = fmpz_poly(list(self.denominator[::-1])).left_shift(len(self.numerator))
        return int((top // bottom)[0])


@own_settings()
def rational_expansion(
    numerator: Sequence[int], denominator: Sequence[int], order: int, digits: int
) -> Expansion:
    """Expand the coefficients of a quotient in lowest terms whose denominator begins with 1.

    >>> rational_expansion([1], [1, -1, -1], 0, 10)
    a(n) ~ C * (1/2 + sqrt(5)/2)^n
    C = 0.7236067977 (proved); exactly sqrt(5)/10 + 1/2
    """
    order, digits = checked_options(order, digits)
    top, bottom = fmpz_poly(list(numerator)), fmpz_poly(list(denominator))
    bits = _LEAST_BITS + 4 * digits + cancelling_bits(bottom)
    while (terms := _terms(top, bottom, digits, bits)) is None:
        bits *= 2
    terms.sort(key=lambda term: rank(term[1]))
    powers = [cast(Fraction, solution._exponent) for _, solution in terms]
    kept = [term for term, power in zip(terms, powers) if power + order >= powers[0]]
    sequence = _Coefficients(tuple(numerator), tuple(denominator))
    fuller = tuple((c.value, s) for c, s in terms)
    return Expansion(
        tuple(c for c, _ in kept),
        tuple(s for _, s in kept),
        order,
        _recurrence_proved=True,
        _check=SequenceCheck(sequence, len(numerator) + _COMPARED_TERMS, fuller),
    )


def _terms(
    top: fmpz_poly, bottom: fmpz_poly, digits: int, bits: int
) -> list[tuple[Residue, FormalSolution]] | None:
    """List each ``C n^k z^n`` whose C is not 0, or ``None`` if these bits are too few."""

    @cache
    def in_field(modulus: tuple[int, ...], multiplicity: int) -> list[Element]:
        def at_pole(polynomial: fmpz_poly) -> Element:
            """Evaluate at 1/z, times a power of z that cancels in the quotient."""
            reflected = fmpq_poly([polynomial[k] for k in range(degree, -1, -1)])
            return Element(reflected % field, field)

        field, degree = fmpq_poly(list(modulus)), max(top.degree(), bottom.degree())
        return _polynomial_in_n(top, bottom, multiplicity, at_pole)

    terms = []
    with flint.ctx.workprec(bits), mpmath.workprec(bits):
        for ball, factor in dominant_roots(fmpz_poly(bottom.coeffs()[::-1])):
            balls = _polynomial_in_n(top, bottom, factor.multiplicity, _at(1 / ball))
            root = Root(
                _integers(factor.polynomial), from_ball(ball.real if ball.imag == 0 else ball)
            )
            small = factor.irreducible and factor.polynomial.degree() <= _SMALL_FIELD
            exact: Sequence[Exact | None] = [None] * len(balls)
            if small or any(c.contains(0) for c in balls[:-1]):  # the last one is never 0
                exact = in_field(_integers(_vanishing(factor, root)), factor.multiplicity)
            elif len(balls) == 1:
                exact = [_whole_residue(balls[0], top, bottom, factor)]
            for power, (constant, number) in enumerate(zip(balls, exact)):
                if number is not None and not number:
                    continue
                if not constant.rad() * 10 ** (digits + _GUARD_DIGITS) < abs(constant):
                    return None
                named = number if small or isinstance(number, fmpq) else None
                residue = _residue(constant, root, named, digits)
                terms.append((residue, _solution(root, factor.irreducible, power, digits)))
    return terms


def _whole_residue(ball: acb, top: fmpz_poly, bottom: fmpz_poly, factor: Factor) -> fmpq | None:
    """Prove that the constant of a simple pole is an integer, as it is in the series of a trace."""
    whole = ball.unique_fmpz()
    if whole is None:
        return None
    # The constant is -top / (x bottom') at the pole, which is a root of the reversed factor.
    difference = fmpq_poly(top + whole * bottom.derivative().left_shift(1))
    return None if difference % fmpq_poly(factor.polynomial.coeffs()[::-1]) else fmpq(whole)


def _at(point: acb) -> Callable[[fmpz_poly], acb]:
    return lambda polynomial: acb_poly(polynomial)(point)


def _polynomial_in_n(
    top: fmpz_poly, bottom: fmpz_poly, multiplicity: int, at_pole: Callable[[fmpz_poly], T]
) -> list[T]:
    """Return the coefficients of the polynomial that multiplies ``z^n``, constant first."""
    above = [at_pole(p) for p in _taylor(top, multiplicity)]
    below = [at_pole(p) for p in _taylor(bottom, 2 * multiplicity)[multiplicity:]]
    inverse, laurent = 1 / below[0], list[T]()
    for rest in above:
        for earlier, weight in zip(reversed(laurent), below[1:]):
            rest = rest - earlier * weight
        laurent.append(rest * inverse)
    total, binomial = [inverse * 0] * multiplicity, fmpq_poly([1])
    for j, part in enumerate(reversed(laurent), 1):
        total = [c + part * binomial[k] for k, c in enumerate(total)]
        binomial *= fmpq_poly([j, 1], j)
    return total


def _taylor(polynomial: fmpz_poly, count: int) -> list[fmpz_poly]:
    """Return the first coefficients of ``p(x (1 - u))``, as a series in u."""
    series, coefficients = [], polynomial.coeffs()
    for j in range(count):
        series.append(fmpz_poly(coefficients))
        coefficients = [c * (j - k) // (j + 1) for k, c in enumerate(coefficients)]
    return series


def _vanishing(factor: Factor, root: Root) -> fmpz_poly:
    """Return the irreducible factor that has this root."""
    candidates = [factor] if factor.irreducible else factor.split()
    bits = _LEAST_BITS + cancelling_bits(factor.polynomial)
    while len(candidates) > 1:
        with flint.ctx.workprec(2 * bits), mpmath.workprec(2 * bits):
            centre, error = acb(root.value()), flint.arb(1, flint.arb(2) ** -bits)
            point = centre * acb(error, error - 1)
            candidates = [f for f in candidates if acb_poly(f.polynomial)(point).contains(0)]
        bits *= 2
    return candidates[0].polynomial


def _integers(polynomial: fmpz_poly) -> tuple[int, ...]:
    return tuple(map(int, polynomial.coeffs()))


def _solution(root: Root, irreducible: bool, power: int, digits: int) -> FormalSolution:
    base = embedded(generator(fmpq_poly(list(root.polynomial))), root)
    shape = Fraction(0), base, (), Fraction(power), 1, ((Fraction(1),),), root.polynomial
    return (FormalSolution if irreducible else UnfactoredSolution)(*shape, digits, True)


def _residue(ball: acb, root: Root, number: "Exact | None", digits: int) -> Residue:
    """Round a ball to a constant, and name it if its exact number is given."""
    with mpmath.workdps(digits + _GUARD_DIGITS):
        rounded = from_ball(ball if root.near.imag else ball.real)
    with mpmath.workprec(64):
        error = from_ball((ball - acb(rounded)).abs_upper()) * (1 + mpmath.mpf(2) ** -20)
    residue = Residue(rounded, digits, error, proved=True)
    if number is None:
        return residue
    residue = replace(residue, amplitude=_periodic_amplitude(number, root))
    exact = cast(Fraction | Algebraic, embedded(number, root))
    if isinstance(exact, Fraction):
        form = sympy.Rational(exact)
    elif has_radicals(root) or not root.near.imag:
        form = sympy.expand(exact.at(exact_root(root)))
    else:
        return residue
    residue = replace(residue, closed_form=form, _exact=exact)
    if root.near.imag and (as_polynomial(number).degree() == 0 or len(root.polynomial) == 3):
        x, y = form.as_real_imag()
        return replace(residue, amplitude=2 * sympy.sqrt(x**2 + y**2), phase=sympy.atan2(y, x))
    return residue


def _periodic_amplitude(number: Exact, root: Root) -> "sympy.Expr | None":
    """Name the amplitude at a complex root of unity, if its square is rational."""
    period = fmpz_poly(list(root.polynomial)).is_cyclotomic()
    if period <= 2:
        return None
    constant, conjugate = as_polynomial(number), fmpq_poly([1]).left_shift(period - 1)
    square = constant * constant(conjugate) % fmpq_poly(list(root.polynomial))
    return None if square.degree() else 2 * sympy.sqrt(sympy.Rational(str(square[0])))
