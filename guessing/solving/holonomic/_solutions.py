"""The power series with rational coefficients that solve a polynomial equation."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial

from flint import fmpq_poly, fmpz_mpoly, fmpz_poly

from guessing.reading import FormError
from guessing.solving.holonomic._functions import Function, V, W, X, Y, Z, by_powers, value_at
from guessing.solving.holonomic._puiseux import Series

_MOST_SHARED_TERMS = 200


def power_series_roots(polynomial: fmpz_mpoly) -> Iterator[Function]:
    """Yield each solution z of a nonzero polynomial in z and x.

    A simple root at x = 0 begins exactly one solution. At a multiple root c, put c + xz for z and
    look again; this ends, since an irreducible polynomial has distinct solutions.
    """
    for factor, _ in polynomial.factor()[1]:
        # The solutions sought are head + scale*z, for each solution z of rest.
        branches = [(factor, fmpq_poly(), fmpq_poly([1]))]
        while branches:
            rest, head, scale = branches.pop()
            if scale.degree() > _MOST_SHARED_TERMS:
                raise FormError(f"two solutions share over {_MOST_SHARED_TERMS} terms")
            rest /= X ** rest.term_content().degrees()[-1]
            for c, multiplicity in fmpq_poly([p[0] for p in by_powers(rest)]).roots():
                if multiplicity == 1:
                    yield Function(partial(_by_newton, rest, fmpq_poly([c]), head, scale), factor)
                    continue
                degree = rest.degrees()[0]
                terms = {e: a * c.q ** (degree - e[0]) for e, a in rest.terms()}
                moved = rest.context().from_dict(terms).compose(c.p + X * Z, V, W, Y, X)
                branches.append((moved, head + scale * c, scale * fmpz_poly([0, 1]) / c.q))


def _by_newton(
    polynomial: fmpz_mpoly, root: fmpq_poly, head: fmpq_poly, scale: fmpq_poly, size: int
) -> Series:
    """Each step doubles the number of exact terms, as the slope is not 0 at x = 0."""
    known, slope = 1, polynomial.derivative("z")
    while known < size:
        known *= 2
        guess = Series(root, 0, known)
        step = value_at(polynomial, guess, known) * value_at(slope, guess, known) ** Fraction(-1)
        root = (root - step.body.left_shift(step.low)).truncate(known)
    return Series(head + scale * root, 0, known + scale.degree())
