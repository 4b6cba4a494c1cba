"""Series in a root of x, with rational coefficients, that know how far they are exact."""

import math
from collections.abc import Iterable
from fractions import Fraction
from itertools import islice
from operator import mul

import gmpy2
from flint import fmpq, fmpq_poly, fmpq_series

from guessing.exact import as_fmpq, as_fraction, brief, series_length
from guessing.reading import FormError, raised

_MOST_LENGTH = 50_000
_MOST_BITS = 3 * 10**9  # handled in one substitution; some seconds


class ImpreciseError(Exception):
    """A step needs a series' first term, and every term known is 0."""


class UndefinedError(FormError):
    """A part has no real value for small positive x."""


class Series:
    """``t^low * body(t) + O(t^high)``, where ``x = t^root`` is small and positive.

    The body's constant term is not 0, unless the body is 0 and ``low == high``.
    """

    def __init__(self, body: fmpq_poly, low: int, high: int, root: int = 1) -> None:
        body = body.truncate(max(high - low, 0))
        zeros = next((k for k in range(body.length()) if body[k]), high - low)
        self.body: fmpq_poly = body.right_shift(max(zeros, 0))
        self.low, self.high, self.root = low + zeros, high, root

    @classmethod
    def exact(cls, polynomial: fmpq_poly, size: int) -> "Series":
        """Keep ``size`` terms of a polynomial, from its first."""
        zeros = next((k for k in range(polynomial.length()) if polynomial[k]), 0)
        return cls(polynomial, 0, zeros + size)

    def coefficient(self, n: int) -> fmpq:
        """Return that of x^n, which must be known."""
        return self.body[k] if (k := n * self.root - self.low) >= 0 else fmpq()

    def is_laurent(self) -> bool:
        """Whether the known terms have whole exponents."""
        return not any(c and k % self.root for k, c in enumerate(self.body.coeffs(), self.low))

    def __add__(self, other: "Series") -> "Series":
        a, b = self._refined(other.root), other._refined(self.root)
        low, high = min(a.low, b.low), min(a.high, b.high)
        bodies = (s.body.left_shift(s.low - low) for s in (a, b) if s.low < high)
        return Series(sum(bodies, fmpq_poly()), low, high, a.root)

    def __mul__(self, other: "Series") -> "Series":
        a, b = self._refined(other.root), other._refined(self.root)
        low, size = a.low + b.low, min(a.high - a.low, b.high - b.low)
        return Series(a.body.mul_low(b.body, size), low, low + size, a.root)

    def __pow__(self, exponent: Fraction) -> "Series":
        if not self.body:
            if exponent <= 0 or exponent.denominator > 1:
                raise ImpreciseError
            return Series(self.body, 0, int(self.low * exponent), self.root)
        s = self._refined(self.root * (self.low * exponent).denominator)
        size, low = s.high - s.low, int(s.low * exponent)
        scale = raised(_root(s.body[0], exponent.denominator), exponent.numerator)
        with series_length(size):
            unit = fmpq_series(s.body / s.body[0], prec=size)
            power = fmpq_series([as_fmpq(exponent)])
            unit = unit.inv() if exponent == -1 else (unit.log() * power).exp()
        return Series(fmpq_poly(unit.coeffs()) * scale, low, low + size, s.root)

    def substituted(self, coefficients: Iterable[fmpq], known: int) -> "Series":
        """Put this series for the variable of a power series, of which some terms are known."""
        if self.low <= 0:
            if not self.body:
                raise ImpreciseError
            raise FormError("its series at x = 0 is not known to have rational coefficients")
        high = min(self.high, known * self.low)
        weights = list(islice(coefficients, -(-high // self.low)))
        # Horner's rule on blocks of sqrt(N) terms needs only 2 sqrt(N) products of series.
        block, inner = math.isqrt(len(weights)) + 1, self.body.left_shift(self.low)
        powers, total, work = [fmpq_poly([1])], fmpq_poly(), 0
        for _ in range(block):
            powers.append(powers[-1].mul_low(inner, high))
            if len(weights) * _bits(powers[-1]) > _MOST_BITS:
                raise FormError("too many terms of a series are needed")
        for k in reversed(range(0, len(weights), block)):
            total = sum(map(mul, weights[k : k + block], powers), total.mul_low(powers[-1], high))
            work += block * _bits(total)
            if work > _MOST_BITS:
                raise FormError("too many terms of a series are needed")
        return Series(total, 0, high, self.root)

    def at(self, inner: "Series") -> "Series":
        """Put a series that tends to 0 for x."""
        outer = self._in_x()
        found = inner.substituted(outer.body.coeffs(), outer.high - outer.low)
        return found * inner ** Fraction(outer.low) if outer.low else found

    def reverted(self) -> "Series":
        """Return the inverse under substitution."""
        s = self._in_x()
        if not s.body and s.low <= 1:
            raise ImpreciseError
        if s.low != 1:
            raise FormError("the series to revert must begin with a multiple of x")
        with series_length(s.high):
            inverse = fmpq_series(s.body.left_shift(1), prec=s.high).reversion()
        return Series(fmpq_poly(inverse.coeffs()), 0, s.high)

    def _in_x(self) -> "Series":
        if self.root > 1:
            raise FormError("a series with fractional powers of x is not covered here")
        return self

    def _refined(self, root: int) -> "Series":
        """Write the series in a root of x that also serves the one given."""
        step = math.lcm(root, self.root) // self.root
        if step == 1:
            return self
        if (self.high - self.low) * step > _MOST_LENGTH:
            raise FormError("too many terms of a series are needed")
        spread = [fmpq()] * (self.body.length() * step)
        spread[::step] = self.body.coeffs()
        return Series(fmpq_poly(spread), self.low * step, self.high * step, self.root * step)


def _bits(p: fmpq_poly) -> int:
    return int(p.length() * p.numer().height_bits())


def _root(number: fmpq, degree: int) -> Fraction:
    value = as_fraction(number)
    if degree == 1:
        return value
    if value < 0:
        error = FormError if degree % 2 else UndefinedError
        raise error("it takes a root of what is negative for small positive x")
    top, bottom = (int(gmpy2.iroot(k, degree)[0]) for k in value.as_integer_ratio())
    if Fraction(top, bottom) ** degree != value:
        raise FormError(f"it needs the irrational number ({brief(value)})^(1/{degree})")
    return Fraction(top, bottom)
