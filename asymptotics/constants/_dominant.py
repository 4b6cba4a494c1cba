"""Enclose the roots of largest modulus of an integer polynomial, and leave the others alone.

Graeffe's step squares every root. After a few steps a root that is alone in its modulus dwarfs the
rest, and Pellet's test, which is Rouché's theorem against a single term, proves it. That root is
real, so a change of sign encloses it. A polynomial in ``x^d`` is deflated first. Only a factor that
still has several largest roots, and is not proved smaller than another, has all its roots isolated.
"""

from dataclasses import dataclass
from typing import cast

import flint
from flint import acb, arb, arb_poly, fmpq, fmpz_poly

_FACTORED_AT_ONCE = 500  # up to this degree, factoring takes under a second
_MANY_ROOTS = 12
_GRAEFFE_STEPS = 10  # enough for a root 1% larger than the next
_GRAEFFE_BITS = 512
_NEWTON_STEPS = 40


@dataclass(frozen=True)
class Factor:
    """A squarefree factor, and the power to which it divides."""

    polynomial: fmpz_poly
    multiplicity: int
    irreducible: bool

    def split(self) -> list["Factor"]:
        """Return its irreducible factors."""
        return [Factor(f, self.multiplicity, True) for f, _ in self.polynomial.factor()[1]]


def dominant_roots(polynomial: fmpz_poly) -> list[tuple[acb, Factor]]:
    """Enclose the largest roots of a monic polynomial that 0 is no root of, at FLINT's precision.

    Every root left out is proved to be smaller than one that is listed. Real ones are exactly real.

    >>> [(float(z.real), f.multiplicity) for z, f in dominant_roots(fmpz_poly([-4, 8, -5, 1]))]
    [(2.0, 2)]
    """
    pending: list[Factor] = []
    for part, multiplicity in polynomial.factor_squarefree()[1]:
        factor = Factor(part, multiplicity, False)
        # Every one of many largest roots will be asked for its own factor.
        at_once = part.degree() <= _FACTORED_AT_ONCE or part.deflation()[1] > _MANY_ROOTS
        pending += factor.split() if at_once else [factor]
    found: list[tuple[acb, Factor]] = []
    while pending:
        bounded = [(factor, *_largest(factor.polynomial)) for factor in pending]
        found += [(root, factor) for factor, roots, _ in bounded for root in roots]
        floor = _floor(found)
        unsettled = [factor for factor, roots, bound in bounded if not roots and not bound < floor]
        found += [(z, f) for f in unsettled if f.irreducible for z in _all_roots(f.polynomial)]
        pending = [part for f in unsettled if not f.irreducible for part in f.split()]
    floor = _floor(found)
    return [(root, factor) for root, factor in found if not abs(root) < floor]


def _floor(found: list[tuple[acb, Factor]]) -> arb:
    return max((root.abs_lower() for root, _ in found), default=arb(0))


def _all_roots(polynomial: fmpz_poly) -> list[acb]:
    # FLINT's stubs leave out the multiplicities.
    return [root for root, _ in cast(list[tuple[acb, int]], polynomial.complex_roots())]


def _largest(polynomial: fmpz_poly) -> tuple[list[acb], arb]:
    """Return the largest roots if Pellet's test finds them, and a bound on every root's size."""
    deflated, period = polynomial.deflation()
    root, bound = _lone_root(deflated)
    if root is None:
        return [], bound.root(period)
    size = abs(root).root(period)
    half_turns = (fmpq(2 * k + (root < 0), period) for k in range(period))
    return [acb(arb.cos_pi_fmpq(t), arb.sin_pi_fmpq(t)) * size for t in half_turns], size


def _lone_root(polynomial: fmpz_poly) -> tuple[arb | None, arb]:
    """Enclose the root that is larger than all others, if one shows. Bound them all in any case."""
    if polynomial.degree() == 1:
        return arb(-polynomial[0]), arb(abs(polynomial[0]))
    wanted = flint.ctx.prec
    with flint.ctx.workprec(_GRAEFFE_BITS):
        # Entry k is, up to its sign, the k-th elementary symmetric function of the roots' powers.
        symmetric = [arb(c) for c in reversed(polynomial.coeffs())]
        for step in range(1, _GRAEFFE_STEPS + 1):
            symmetric, power = _graeffe(symmetric), 1 << step
            if _passes_pellet(symmetric):
                size, others = (abs(symmetric[1] / k).root(power) for k in (1, 2))
                for start in (size, -size):
                    root = _real_root(polynomial, start, wanted)
                    if root is not None and abs(root) > others:
                        return root, abs(root)
        sizes = (c.abs_upper().root(k).upper() for k, c in enumerate(symmetric) if k and c != 0)
        return None, (2 * max(sizes)).root(power)  # Fujiwara's bound


def _graeffe(coefficients: list[arb]) -> list[arb]:
    even, odd = arb_poly(coefficients[::2]), arb_poly(coefficients[1::2])
    return (even * even - (odd * odd).left_shift(1)).coeffs()


def _passes_pellet(symmetric: list[arb]) -> bool:
    """Whether exactly one root is larger than half of ``|symmetric[1]|``, and none equal to it."""
    if symmetric[1].contains(0):
        return False
    radius = 2 / abs(symmetric[1])  # there the linear term is 2, and the constant term 1
    return bool(arb_poly([0, 0, *(c.abs_upper() for c in symmetric[2:])])(radius) < 1)


def _real_root(polynomial: fmpz_poly, start: arb, bits: int) -> arb | None:
    """Run Newton's method, and return a ball across which the sign changes."""
    with flint.ctx.workprec(bits + cancelling_bits(polynomial)):
        height, slope = arb_poly(polynomial), arb_poly(polynomial.derivative())
        point, width = start.mid(), (abs(start) / 2**bits).mid()
        for _ in range(_NEWTON_STEPS):
            step = height(point) / slope(point)
            if not abs(step) < abs(start) / 4:
                return None
            point = (point - step).mid()
            if abs(step) < width and height(point - width) * height(point + width) < 0:
                return arb(point, width)
    return None


def cancelling_bits(polynomial: fmpz_poly) -> int:
    """A generous estimate of the bits lost in evaluating a polynomial near its largest root."""
    return 64 + polynomial.degree() + polynomial.height_bits()
