"""Exact Padé and Hermite-Padé approximants, over Q or modulo a prime."""

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING, Any

import flint

from guessing._arguments import integer, listed, prime_modulus, rationals, residues
from guessing._errors import GuessError, InputError
from guessing.exact import Rational, as_fmpq, brief, modular_poly
from guessing.guessers._order_basis import C, FieldPolynomial, Ring, order_basis

if TYPE_CHECKING:
    import sympy


def pade(
    terms: object, numerator_degree: int, denominator_degree: int, *, modulus: object = None
) -> "sympy.Expr":
    """Return the Padé approximant of a series: a fraction in ``x`` that begins as the series does.

    It is a SymPy expression in lowest terms, of degree at most L = ``numerator_degree`` above and M
    = ``denominator_degree`` below. It matches the first L + M + 1 ``terms``, the coefficients of 1,
    x, ... If none exists, :class:`GuessError` is raised. A prime ``modulus`` makes all arithmetic
    modulo that prime.

    >>> pade([1, 1, 1, 1, 1], 2, 2)
    1/(1 - x)
    """
    top = integer(numerator_degree, "numerator_degree", 0)
    bottom = integer(denominator_degree, "denominator_degree", 0)
    ring, prime = _field(modulus)
    length = top + bottom + 1
    series = _elements(rationals(terms, "terms"), length, prime)
    numerator, denominator = _lowest_row([[-1] + [0] * (length - 1), series], [top, bottom], ring)
    # Every solution is a multiple of the lowest row, whose only possible common factor is x.
    if not denominator[0]:
        raise GuessError(f"no [{top}/{bottom}] Padé approximant exists for this series")
    scale = 1 / denominator[0]
    above, below = (_to_poly(p * scale, None).as_expr() for p in (numerator, denominator))
    return above / below


def hermite_pade(
    series: object, degrees: object, *, order: object = None, modulus: object = None
) -> list["sympy.Poly"]:
    """Return ``sympy.Poly`` values ``p_k``, not all zero, with ``sum p_k f_k = O(x^order)``.

    The solution of least degrees is chosen, and scaled so that its first nonzero coefficient is 1.

    :param series: Each ``f_k``, as a list of coefficients with the constant first.
    :param degrees: The largest degree allowed for each ``p_k``.
    :param order: How many coefficients of the sum must be 0. The default, one less than the number
        of unknowns, always has a solution; a higher one may raise :class:`GuessError`.
    :param modulus: A prime to work modulo. By default the numbers are fractions.

    >>> one, fibonacci = [1, 0, 0, 0], [1, 1, 2, 3]
    >>> [p.as_expr() for p in hermite_pade([one, fibonacci], [0, 2])]
    [1, x**2 + x - 1]
    """
    bounds = [integer(d, "a degree", 0) for d in listed(degrees, "degrees")]
    given = [rationals(f, f"series[{k}]") for k, f in enumerate(listed(series, "series"))]
    if not given or len(given) != len(bounds):
        raise InputError(f"{len(given)} series need as many degrees, not {len(bounds)}")
    length = sum(bounds) + len(bounds) - 1 if order is None else integer(order, "order", 0)
    ring, prime = _field(modulus)
    row = _lowest_row([_elements(f, length, prime) for f in given], bounds, ring)
    scale = 1 / next(c for p in row for c in p.coeffs() if c)
    return [_to_poly(p * scale, prime) for p in row]


def _lowest_row(
    series: Sequence[Sequence[C | int]], bounds: Sequence[int], ring: Ring[C]
) -> list[FieldPolynomial[C]]:
    row = order_basis(series, [-bound for bound in bounds], ring)[0][0]
    if row.degree > 0:
        raise GuessError(f"no approximant of degrees {bounds} matches {len(series[0])} terms")
    return [ring([*p]) for p in row.polynomials(len(series))]


def _field(modulus: object) -> tuple[Ring[Any], int | None]:
    """The type of the field's elements is known only once the modulus is."""
    if modulus is None:
        return flint.fmpq_poly, None
    prime = prime_modulus(modulus)
    return partial(modular_poly, prime=prime), prime


def _elements(terms: list[Rational], length: int, prime: int | None) -> list[flint.fmpq | int]:
    if len(terms) < length:
        raise InputError(f"too few terms: {brief(length)} are needed and {len(terms)} were given")
    if prime is None:
        return [as_fmpq(a) for a in terms[:length]]
    return [*residues(terms[:length], prime)]


def _to_poly(polynomial: FieldPolynomial[Any], prime: int | None) -> "sympy.Poly":
    import sympy

    from guessing.exact import Poly

    coefficients = [
        sympy.Rational(int(c.p), int(c.q)) if isinstance(c, flint.fmpq) else int(c)
        for c in reversed(polynomial.coeffs())
    ]
    options = {} if prime is None else {"modulus": prime, "symmetric": False}
    return Poly(coefficients or [0], sympy.Symbol("x"), **options)
