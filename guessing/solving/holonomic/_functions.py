"""Holonomic functions: each has a series, and a minimal polynomial or a differential equation."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import cache, cached_property, reduce

from flint import fmpq, fmpq_poly, fmpz_mpoly, fmpz_mpoly_ctx, fmpz_poly

from guessing.exact import as_fmpq
from guessing.reading import FormError
from guessing.solving.holonomic import _differential
from guessing.solving.holonomic._differential import Differential, Quotient, coordinates, lifted
from guessing.solving.holonomic._puiseux import ImpreciseError, Series, UndefinedError

RING = fmpz_mpoly_ctx.get(("z", "v", "w", "y", "x"), "lex")
Z, V, W, Y, X = RING.gens()
"""A function's value, the values of its operands, the unknown of an equation, and the variable."""

MAX_TERMS = 8192
MAX_ALGEBRAIC_DEGREE = 24
_MOST_BITS = 2 * 10**7  # in a resultant, as estimated
_FIRST_SIZE = 8

Expansion = Callable[[int], Series]
"""From the number of terms to work with. The result may have fewer, and says how many."""


class Function:
    """A function with its ``relation``, a polynomial that vanishes at it, if it is algebraic.

    The relation is irreducible, unless the function depends on an unknown, whose series is not
    yet known. Then the function is ``pending``.
    """

    def __init__(
        self,
        expansion: Expansion,
        relation: fmpz_mpoly | None = None,
        equation: Callable[[], Differential] | None = None,
        pending: bool = False,
    ) -> None:
        self.expansion, self.relation = cache(expansion), relation
        self._equation, self.pending = equation, pending

    @classmethod
    def rational(cls, top: fmpq_poly, bottom: fmpq_poly) -> "Function":
        """Return a quotient of coprime polynomials."""
        above, below = top.numer() * bottom.denom(), bottom.numer() * top.denom()
        return cls(
            lambda size: Series.exact(top, size) * Series.exact(bottom, size) ** Fraction(-1),
            lifted(below, RING) * Z - lifted(above, RING),
        )

    @classmethod
    def constant(cls, number: Fraction | int) -> "Function":
        """Return a rational number."""
        return cls.rational(fmpq_poly([as_fmpq(number)]), fmpq_poly([1]))

    @cached_property
    def equation(self) -> Differential:
        """A differential equation."""
        if self._equation is not None:
            return self._equation()
        minimal = by_powers(self.algebraic())
        return minimal if len(minimal) == 2 else _differential.of_algebraic(minimal)

    def algebraic(self) -> fmpz_mpoly:
        """Return the relation, for a step that needs one."""
        if self.relation is None:
            raise FormError(
                "it is not holonomic, or is not covered: its argument must be algebraic, "
                f"of degree at most {MAX_ALGEBRAIC_DEGREE}"
            )
        return self.relation

    def is_zero(self) -> bool:
        """Whether this is the algebraic function 0."""
        return (
            self.relation is not None and self.relation == self.relation.leading_coefficient() * Z
        )

    def series(self, count: int) -> Series:
        """Return the series, exact below x^count."""
        least = min(count, MAX_TERMS)
        return next(s for s in _attempts(self.expansion, least) if s.high >= count * s.root)

    def __add__(self, other: "Function") -> "Function":
        return _derived(
            [self, other],
            lambda size: self.expansion(size) + other.expansion(size),
            Z - V - W,
            lambda: self._with(other, lambda f, g: (f[0] * g[1] + g[0] * f[1], f[1] * g[1])),
        )

    def __mul__(self, other: "Function") -> "Function":
        return _derived(
            [self, other],
            lambda size: self.expansion(size) * other.expansion(size),
            Z - V * W,
            lambda: self._with(other, lambda f, g: (f[0] * g[0], f[1] * g[1])),
        )

    def __pow__(self, exponent: Fraction | int) -> "Function":
        p, q = exponent.numerator, exponent.denominator
        if self.is_zero():
            if p <= 0:
                raise UndefinedError("it divides by 0")
            return self

        def equation() -> Differential:
            if found := _differential.of_power(self.equation, Fraction(p, q)):
                return found
            if p < 0 or q > 1:
                raise FormError("such a divisor or root is not holonomic, or is not covered")
            return _differential.of_polynomial(lambda f: (f[0] ** p, f[1] ** p), self.equation)

        link = Z**q - V**p if p >= 0 else Z**q * V**-p - 1
        return _derived([self], lambda size: self.expansion(size) ** Fraction(p, q), link, equation)

    def at(self, inner: "Function") -> "Function":
        """Substitute an algebraic function that tends to 0 in this algebraic one."""
        if self.pending:
            raise FormError("an equation may hold its unknown only at x itself")
        if inner.is_zero() or inner.relation is None:
            raise FormError("its argument must be algebraic, and not 0")
        link = self.algebraic().compose(Z, V, W, Y, V)
        return _derived([inner], lambda size: self.expansion(size).at(inner.expansion(size)), link)

    def reverted(self) -> "Function":
        """Return the inverse under substitution."""
        relation = self.algebraic().compose(X, V, W, Y, Z)
        return Function(lambda size: self.expansion(size).reverted(), relation)

    def hypergeometric(
        self, upper: Sequence[Fraction], lower: Sequence[Fraction], scale: Fraction, k: int, s: int
    ) -> "Function":
        """Return ``u^s hypergeom(upper, lower, scale*u^k)``, where u is this function."""
        minimal = by_powers(self.algebraic())
        if any(b <= 0 and b.denominator == 1 for b in lower):
            raise FormError("a lower parameter must not be 0 or a negative integer")
        if self.is_zero():
            return Function.constant(int(s == 0))
        # The coefficient of u^(s + k(m + 1)) is that of u^(s + km) times above(m)/below(m).
        m = fmpq_poly([0, 1])
        above = math.prod((m + as_fmpq(a) for a in upper), start=m**0 * as_fmpq(scale))
        below = math.prod((m + as_fmpq(b) for b in lower), start=m + 1)

        def coefficients() -> Iterator[fmpq]:
            c = fmpq(1)
            for j in range(MAX_TERMS):
                yield c
                c *= above(j) / below(j)

        def expansion(size: int) -> Series:
            u = self.expansion(size)
            found = (u ** Fraction(k)).substituted(coefficients(), size)
            return found * u ** Fraction(s) if s else found

        expansion = cache(expansion)
        next(_attempts(expansion))  # the equation may divide by 0 unless u tends to 0
        A, B = below((m - s) / k - 1), above((m - s) / k)
        outer = A.numer() * B.denom(), B.numer() * A.denom(), k
        equation = _differential.of_algebraic(minimal, outer)
        return Function(expansion, None, lambda: equation)

    def _with(self, other: "Function", combine: Callable[..., Quotient]) -> Differential:
        return _differential.of_polynomial(combine, self.equation, other.equation)


def by_powers(relation: fmpz_mpoly) -> list[fmpz_poly]:
    """Return the coefficients of 1, z, z^2, ... in a polynomial in z and x."""
    found = {key[0]: p for key, p in coordinates(relation).items()}
    return [found.get(k, fmpz_poly()) for k in range(max(found) + 1)]


def value_at(relation: fmpz_mpoly, series: Series, size: int) -> Series:
    """Put a series for z."""
    coefficients = (Series.exact(fmpq_poly(p), size) for p in reversed(by_powers(relation)))
    return reduce(lambda total, c: total * series + c, coefficients)


def _attempts(expansion: Expansion, least: int = 0) -> Iterator[Series]:
    """Yield ever longer series."""
    size = max(_FIRST_SIZE, 1 << max(least - 1, 0).bit_length())
    while size <= MAX_TERMS:
        with suppress(ImpreciseError):
            yield expansion(size)
        size *= 2
    raise FormError(f"it divides by 0, or needs more than {MAX_TERMS} terms of a series")


def _derived(
    operands: Sequence[Function],
    expansion: Expansion,
    link: fmpz_mpoly,
    equation: Callable[[], Differential] | None = None,
) -> Function:
    """Return the function z for which ``link`` is 0, where v and w are the operands."""
    pending, relation = any(f.pending for f in operands), _eliminated(link, operands)
    if relation is None:
        if pending or equation is None:
            raise FormError("it is not algebraic, or its degree is too large")
        found = equation()
        return Function(expansion, None, lambda: found)
    if relation.degrees()[0] == 1:
        factors = [relation / relation.gcd(relation.derivative("z"))]
    else:
        factors = [f for f, _ in relation.factor()[1] if f.degrees()[0]]
    if pending:
        return Function(expansion, math.prod(factors, start=Z**0), pending=True)
    # One irreducible factor vanishes at the function. Enough terms show that the others do not.
    attempts = _attempts(expansion := cache(expansion))
    while len(factors) > 1:
        series = next(attempts)
        size = max(_FIRST_SIZE, series.high - series.low)
        factors = [f for f in factors if not value_at(f, series, size).body]
    return Function(expansion, factors[0])


def _eliminated(link: fmpz_mpoly, operands: Sequence[Function]) -> fmpz_mpoly | None:
    """Remove the operands by resultants, unless one is not algebraic or the result is too large."""
    for place, operand in enumerate(operands, 1):
        if operand.relation is None:
            return None
        other = operand.relation.compose(RING.gen(place), V, W, Y, X)
        m, n = link.degrees()[place], other.degrees()[place]
        degrees = [n * d + m * e for d, e in zip(link.degrees(), other.degrees())]
        degrees[place] = 0
        bits = n * _bits(link) + m * _bits(other)
        if (
            max(degrees[0], degrees[3]) > MAX_ALGEBRAIC_DEGREE
            or bits * math.prod(d + 1 for d in degrees) > _MOST_BITS
        ):
            return None
        link = link.resultant(other, place)
    return link


def _bits(p: fmpz_mpoly) -> int:
    return int(max(c.bit_length() for c in p.coeffs()) + len(p).bit_length())
