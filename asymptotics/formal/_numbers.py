"""Numbers as plain data that can be evaluated to any precision, or handed to SymPy."""

from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import TYPE_CHECKING, TypeAlias, cast

import flint
import mpmath

from asymptotics._settings import own_settings
from asymptotics.formal._fields import Element, Scalar, as_polynomial, horner, minimal_polynomial

if TYPE_CHECKING:
    import sympy

Float: TypeAlias = "mpmath.mpf | mpmath.mpc"
PublicNumber: TypeAlias = "sympy.Expr | Float"
"""What users get: exact where that is short, and otherwise a float."""

SMALL_DEGREE = 6
_LARGEST_EXAMINED = 24  # in a larger field, looking for a small degree costs too much
_BASE_BITS = 256


@dataclass(frozen=True)
class Root:
    """One root of an irreducible integer polynomial, known by an isolating approximation."""

    polynomial: tuple[int, ...]
    near: Float

    def value(self) -> Float:
        """Return it to at least the working precision."""
        bits = _BASE_BITS
        while bits < mpmath.mp.prec:
            bits *= 2
        return self.near if bits == _BASE_BITS else _refined(self, bits)


def roots(modulus: flint.fmpq_poly) -> list[Root]:
    """List an irreducible polynomial's roots. Real ones are exactly real."""
    polynomial = tuple(map(int, flint.fmpq_poly(modulus).numer().coeffs()))
    return [Root(polynomial, value) for value in _all_roots(polynomial, _BASE_BITS)]


@lru_cache(maxsize=64)
def _all_roots(polynomial: tuple[int, ...], bits: int) -> list[Float]:
    with flint.ctx.workprec(bits + 20), mpmath.workprec(bits + 20):
        # FLINT's stubs leave out the multiplicities.
        found = flint.fmpz_poly(list(polynomial)).complex_roots()
        balls = [ball for ball, _ in cast(list[tuple[flint.acb, int]], found)]
        return [from_ball(ball.real if ball.imag == 0 else ball) for ball in balls]


@lru_cache(maxsize=1024)
def _refined(root: Root, bits: int) -> Float:
    degree = len(root.polynomial) - 1
    if degree > _LARGEST_EXAMINED:  # isolating every root again would take seconds
        derivative = [k * c for k, c in enumerate(root.polynomial)][1:]
        with mpmath.workprec(bits + 2 * degree + max(map(abs, root.polynomial)).bit_length()):
            point = root.near
            for _ in range(bits.bit_length()):
                height, slope = horner(root.polynomial, point), horner(derivative, point)
                point -= height / slope
                if abs(height / slope) < mpmath.ldexp(abs(point), -bits):
                    return point
    with mpmath.workprec(bits):
        return min(_all_roots(root.polynomial, bits), key=lambda value: abs(value - root.near))


def real_index(polynomial: tuple[int, ...], number: "Number") -> int:
    """Say which real root of an irreducible polynomial, from the least, a number is."""
    real = sorted(root for root in _all_roots(polynomial, _BASE_BITS) if not root.imag)
    with mpmath.workprec(_BASE_BITS):
        target = value(number)
        return min(range(len(real)), key=lambda k: abs(real[k] - target))


def from_ball(ball: flint.arb | flint.acb) -> Float:
    """Convert the midpoint of a FLINT ball to mpmath."""
    if isinstance(ball, flint.acb):
        return mpmath.mpc(from_ball(ball.real), from_ball(ball.imag))
    mantissa, exponent = ball.mid().man_exp()
    return mpmath.ldexp(mpmath.mpf(int(mantissa)), int(exponent))


@dataclass(frozen=True)
class Algebraic:
    """An irrational number: ``numerator(root) / denominator``."""

    numerator: tuple[int, ...]
    denominator: int
    root: Root

    def at(self, point: "sympy.Expr") -> "sympy.Expr":
        """Write it with ``point`` for the root."""
        return sum(c * point**k for k, c in enumerate(self.numerator)) / self.denominator


Number: TypeAlias = "Fraction | Algebraic | Float"


def embedded(number: Scalar, root: Root) -> Number:
    """Return the image of a field's number when its generator is this root."""
    if isinstance(number, mpmath.mpf | mpmath.mpc):
        return number
    polynomial = as_polynomial(number)
    numerator, denominator = tuple(map(int, polynomial.numer().coeffs())), int(polynomial.denom())
    if len(numerator) <= 1:
        return Fraction(sum(numerator), denominator)
    return Algebraic(numerator, denominator, root)


def value(number: Number) -> Float:
    """Evaluate to the working precision."""
    if isinstance(number, Fraction):
        return mpmath.mpf(number.numerator) / number.denominator
    if not isinstance(number, Algebraic):
        return +number
    extra = 16
    while True:
        with mpmath.extraprec(extra):
            point = number.root.value()
            total = horner(number.numerator, point)
            size = horner([abs(c) for c in number.numerator], abs(point))
        if abs(total) > mpmath.ldexp(size, 8 - extra):  # cancellation has not eaten the extra bits
            return total / number.denominator
        extra *= 4


@own_settings()
def public(number: Number, digits: int, *, indexed: bool = True) -> PublicNumber:
    """Return a SymPy number if it is rational or of small degree, and otherwise an mpmath one.

    Without ``indexed``, a number that would need SymPy's ``CRootOf`` is an mpmath one too.
    """
    import sympy

    if isinstance(number, Fraction):
        return sympy.Rational(number.numerator, number.denominator)
    if isinstance(number, Algebraic) and len(number.root.polynomial) <= _LARGEST_EXAMINED + 1:
        field = number.root.polynomial
        own = Element(
            flint.fmpq_poly(list(number.numerator), number.denominator),
            flint.fmpq_poly(list(field)),
        )
        candidates = roots(minimal_polynomial(own)) if len(field) > 3 else []
        if len(field) <= SMALL_DEGREE + 1 and not 0 < len(candidates) < len(field) - 1:
            if indexed or has_radicals(number.root):
                return sympy.expand(number.at(exact_root(number.root)))
        elif len(candidates) <= SMALL_DEGREE:
            with mpmath.workprec(_BASE_BITS):
                target = value(number)
                nearest = min(candidates, key=lambda root: abs(root.near - target))
            if indexed or has_radicals(nearest):
                return exact_root(nearest)
    with mpmath.workdps(digits):
        return value(number)


def evaluated(expression: "sympy.Expr") -> Float:
    """Evaluate a closed form to the working precision."""
    import sympy

    # SymPy's own evalf bisects an indexed root, which takes seconds. Sums of its powers cancel.
    digits = mpmath.mp.dps + 5
    points = {root: root.eval_approx(2 * digits) for root in expression.atoms(sympy.CRootOf)}
    real, imaginary = map(mpmath.mpf, expression.xreplace(points).evalf(digits).as_real_imag())
    return mpmath.mpc(real, imaginary) if imaginary else real


def has_radicals(root: Root) -> bool:
    """Whether it has a short form in radicals."""
    polynomial = root.polynomial
    short = len(polynomial) <= 3 or not any(polynomial[1:-1])
    return short or bool(flint.fmpz_poly(list(polynomial)).is_cyclotomic())


@lru_cache(maxsize=256)
def exact_root(root: Root) -> "sympy.Expr":
    """Use radicals where they stay short, and SymPy's indexed roots elsewhere."""
    import sympy

    polynomial = sympy.Poly(root.polynomial[::-1], sympy.Symbol("x"))
    if has_radicals(root):
        candidates = [sympy.expand_complex(r) for r in sympy.roots(polynomial)]
    else:
        candidates = polynomial.all_roots() if root.near.imag else polynomial.real_roots()
    with mpmath.workprec(_BASE_BITS):

        def distance(candidate: "sympy.Expr") -> Float:
            with mpmath.workdps(digits):
                point = evaluated(candidate)
            return abs(point - root.near)

        others = (
            abs(r - root.near) for r in _all_roots(root.polynomial, _BASE_BITS) if r != root.near
        )
        digits = 4 + max(0, int(mpmath.log10(abs(root.near) / min(others, default=abs(root.near)))))
        return min(candidates, key=distance)
