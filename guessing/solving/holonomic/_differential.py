"""Linear differential equations for sums, products, algebraic functions and substitutions.

An equation is a list ``[c, p_0, p_1, ...]`` of polynomials with ``c + p_0 f + p_1 f' + ... = 0``.
In each case f is a polynomial in some generators, whose derivatives are such polynomials too.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from operator import mul

from flint import fmpz, fmpz_mpoly, fmpz_mpoly_ctx, fmpz_poly

from guessing.reading import FormError
from guessing.solving.holonomic._dependence import Vector, first_dependence

Differential = list[fmpz_poly]
Quotient = tuple[fmpz_mpoly, fmpz_mpoly]
"""The denominator is a polynomial in x alone."""

_MOST_MONOMIALS = 20_000


def of_polynomial(combine: Callable[..., Quotient], *equations: Differential) -> Differential:
    """Return an equation for a polynomial in solutions of the equations.

    The generators are each solution's derivatives, below the order of its equation.
    """
    ring = fmpz_mpoly_ctx.get(("g", sum(len(e) - 2 for e in equations) + 1), "lex")
    one, unused = ring.constant(1), iter(ring.gens())
    slopes: list[Quotient] = []
    values: list[Quotient] = []
    for equation in equations:
        own = [next(unused) for _ in equation[2:]]
        *lower, lead = (lifted(p, ring) for p in equation)
        highest = -sum(map(mul, lower, [one, *own]), 0 * one), lead
        value, *derivatives = [*((g, one) for g in own), highest]
        values.append(value)
        slopes += derivatives
    return _equation(combine(*values), slopes, lambda p: p)


def of_power(equation: Differential, exponent: Fraction) -> Differential | None:
    """Return an equation for a power of f, if f'/f is rational."""
    if len(equation) == 2:
        c, p = equation
        equation = [fmpz_poly(), c * p.derivative() - c.derivative() * p, c * p]
    if len(equation) > 3 or equation[0]:
        return None
    return [equation[0], equation[1] * exponent.numerator, equation[2] * exponent.denominator]


def of_algebraic(
    minimal: Sequence[fmpz_poly], outer: tuple[fmpz_poly, fmpz_poly, int] | None = None
) -> Differential:
    """Return an equation for f(u), where u is not 0 and has this minimal polynomial over Q(x).

    ``outer`` is (A, B, k), with ``A(T) f = u^k B(T) f`` for T = u d/du. Without it, f(u) is u.
    The generators are y = lead*u, whose minimal polynomial is monic, and f, Tf, T^2 f, ...
    """
    order = max(outer[0].degree(), outer[1].degree()) if outer else 0
    ring, degree = fmpz_mpoly_ctx.get(("g", order + 2), "lex"), len(minimal) - 1
    y, *own, _ = ring.gens()
    *lower, lead = (lifted(p, ring) for p in minimal)
    monic = y**degree + sum(p * lead ** (degree - 1 - i) * y**i for i, p in enumerate(lower))

    def divided(top: fmpz_mpoly, bottom: fmpz_mpoly) -> Quotient:
        elements = [*(bottom * y**i % monic for i in range(degree)), y**0]
        *weights, last = first_dependence(_vector(p, y**0) for p in elements)
        inverse = sum(lifted(w, ring) * y**i for i, w in enumerate(weights))
        return _cancelled(-top * inverse % monic, lifted(last, ring))

    rise, run = divided(-monic.derivative(order + 1), monic.derivative(0))
    if outer is None:
        return _equation((y, lead), [(rise, run)], lambda p: p % monic)
    rate, below = divided(rise * lead - run * y * lead.derivative(order + 1), run * lead * y)
    A, B, k = outer
    *rest, last = (A[j] * lead**k - B[j] * y**k for j in range(order + 1))
    highest, under = divided(-sum(map(mul, rest, own), 0 * y), last)
    slopes = [(rise, run), *((rate * g, below) for g in own[1:]), (rate * highest, below * under)]
    return _equation((own[0], y**0), slopes, lambda p: p % monic)


def lifted(p: fmpz_poly, ring: fmpz_mpoly_ctx) -> fmpz_mpoly:
    """Write a polynomial in x, which is the last variable of every ring here."""
    zeros = (0,) * (ring.nvars() - 1)
    return ring.from_dict({(*zeros, k): c for k, c in enumerate(p.coeffs()) if c})


def coordinates(p: fmpz_mpoly) -> dict[tuple[int, ...], fmpz_poly]:
    """Return the polynomial in x that multiplies each monomial in the other variables."""
    rows: dict[tuple[int, ...], list[fmpz | int]] = defaultdict(list)
    for exponents, c in p.terms():  # the highest power of x comes first
        row = rows[exponents[:-1]]
        row.extend([0] * (exponents[-1] + 1 - len(row)))
        row[exponents[-1]] = c
    return {key: fmpz_poly(row) for key, row in rows.items()}


def _equation(
    value: Quotient, slopes: Sequence[Quotient], reduced: Callable[[fmpz_mpoly], fmpz_mpoly]
) -> Differential:
    x, common = len(slopes), value[1] ** 0
    for _, bottom in slopes:
        common *= bottom / bottom.gcd(common)
    images = [top * (common / bottom) for top, bottom in slopes] + [common]

    def derivatives(top: fmpz_mpoly, bottom: fmpz_mpoly) -> Iterator[Vector]:
        yield _vector(bottom, bottom)
        while True:
            if len(top) > _MOST_MONOMIALS:
                raise FormError("the equation that follows is too large to find")
            top, bottom = _cancelled(reduced(top), bottom)
            yield _vector(top, bottom)
            slope = sum(top.derivative(k) * image for k, image in enumerate(images))
            growth, base = _cancelled(bottom.derivative(x), bottom)
            top, bottom = slope * base - top * growth * common, bottom * base * common

    return first_dependence(derivatives(*value))


def _cancelled(top: fmpz_mpoly, bottom: fmpz_mpoly) -> Quotient:
    common = top.gcd(bottom)
    return top / common, bottom / common


def _vector(top: fmpz_mpoly, bottom: fmpz_mpoly) -> Vector:
    (denominator,) = coordinates(bottom).values()
    return coordinates(top), denominator
