"""Step 2: from F to G, and from the umbra of G to a combination of a few integrals and 1."""

import math

from flint import fmpz_mpoly, fmpz_poly

from ._document import RING, Fields, Table, from_table, to_table
from ._families import Family, listed, moments
from ._function import words
from ._steps import Guard, require

Quotient = tuple[fmpz_mpoly, fmpz_mpoly]
"""A numerator and a denominator that is 1 at ``x = 0``. They may have a common factor."""
Combination = tuple[list[fmpz_poly], fmpz_poly]
"""``(c, d)`` is the series ``(c_0 I_0 + ... + c_(m-1) I_(m-1) + c_m) / d``."""


def integrand(family: Family, top: Table, bottom: Table, guard: Guard) -> Quotient:
    """Return the G whose umbra is ``family.divisor`` times the series of the counts."""
    x, t = RING.gens()
    if family.hits:
        power, bits = family.hits + 1, max(p.height_bits() for p in top + bottom)
        size = family.every * (len(top) + power * len(bottom)) ** 2 * (1 + power * bits // 64)
        guard.admit(size * power, 200 * size)
    above, below = _with_hits(family, top, bottom)
    if family.kind == "cycle":  # (G - G(x, 0))/t + G(x, 0) - G(0, t)
        above -= above.subs({"x": 0}) * below
        loops, under = above.subs({"t": 0}), below.subs({"t": 0})
        above, below = (above * under + (t - 1) * loops * below) / t, below * under
    if family != family.plain:  # from 3 points on, a cycle has no swap and two directions
        for n, size in enumerate(range(0, 3, family.every)):
            lacking = family.divisor * listed(family, size) - listed(family.plain, size)
            above += lacking * x**n * below
    return above, below


def _with_hits(family: Family, top: Table, bottom: Table) -> Quotient:
    """Return the coefficient of ``y^hits`` in ``F(x t^every, (y - 1)/t)``, by long division."""

    def part(table: Table, h: int) -> fmpz_mpoly:
        return RING.from_dict(
            {
                (i, family.every * i - k): (-1) ** (k - h) * math.comb(k, h) * c
                for i, p in enumerate(table)
                for k, c in enumerate(p.coeffs())
                if c and k >= h
            }
        )

    below = [part(bottom, h) for h in range(min(family.hits + 1, max(map(len, bottom))))]
    found: list[fmpz_mpoly] = []  # the coefficient of y^h is found[h] / below[0]^(h + 1)
    for h in range(family.hits + 1):
        known = RING.constant(0)
        for j in range(min(h, len(below) - 1), 0, -1):
            known = known * below[0] + below[j] * found[h - j]
        above = part(top, h)
        found.append((above * below[0] ** h if above else above) - known)
    return found[-1], below[0] ** len(found)


def check_reductions(
    given: Fields, g: Quotient, kind: str, guard: Guard
) -> tuple[Combination, list[Combination]]:
    """Check each ``scale f = remainder/Q + constant + dH/dt - drift H``, and take its umbra.

    The umbra of ``dH/dt - drift H`` is ``-boundary H(x, 0)``. Return those of G and each I_j'.
    """
    table = given.only("Q", "integrand", "derivatives").table("Q")
    rows = given.get("derivatives", list)
    require(table and table[0].is_one(), 2, "Q is not 1 at x = 0")
    q, t = from_table(table), RING.gen(1)
    drift, boundary = (t - 1, 0) if kind == "involution" else (RING.constant(1), 1)
    require(g[1].gcd(q) in (q, -q), 2, "Q does not divide the denominator")
    size = q.degrees()[1]
    require(len(rows) == size, 2, "there is not one derivative for each power of t below Q's")
    # Under a boundary term a constant is itself a dH/dt - drift H, so it has no field.
    extra = () if boundary else ("constant",)

    def integral(name: str, reduction: Fields, above: fmpz_mpoly, below: fmpz_mpoly) -> Combination:
        reduction.only("power", "scale", "remainder", "exact", *extra)
        power, scale = reduction.get("power", int), fmpz_poly(reduction.integers("scale"))
        remainder, exact = (from_table(reduction.table(part)) for part in ("remainder", "exact"))
        constant = fmpz_poly(reduction.integers("constant") if extra else [])
        sound = 1 <= power <= below.degrees()[1] and scale and remainder.degrees()[1] < size
        require(sound, 2, f"the reduction of {name} is malformed")
        largest = max(words(below, q, exact), words(_in_x(scale), above, *[q] * power))
        guard.admit(largest, 50 * largest)
        lower = q ** (power - 1)
        right = (remainder + _in_x(constant) * q) * lower
        right += (exact.derivative(1) - drift * exact) * q - (power - 1) * exact * q.derivative(1)
        left = _in_x(scale) * above * lower * q
        require(left == below * right, 2, f"the identity for {name} is false")
        at_zero, columns = _coefficient(to_table(lower), 0), to_table(remainder)
        entries = [_coefficient(columns, j) * at_zero for j in range(size)]
        free = constant * at_zero - boundary * _coefficient(to_table(exact), 0)
        return [*entries, free], scale * at_zero

    return integral("G", given.child("integrand"), *g), [
        integral(f"the derivative of t^{j}/Q", Fields(row), -(t**j) * q.derivative(0), q * q)
        for j, row in enumerate(rows)
    ]


def rational_series(g: Quotient, kind: str) -> Combination:
    """Return the umbra of a G that is a polynomial in t, and so needs no reduction."""
    common = g[0].gcd(g[1])
    top, bottom = (part / common for part in g)
    require(bottom.degrees()[1] == 0, 2, "they are missing, and G has t in its denominator")
    umbra = moments(kind, top.degrees()[1])
    counts = [sum(c * moment for c, moment in zip(p.coeffs(), umbra)) for p in to_table(top)]
    return [fmpz_poly(counts)], _coefficient(to_table(bottom), 0)


def _in_x(polynomial: fmpz_poly) -> fmpz_mpoly:
    return from_table([fmpz_poly([c]) for c in polynomial.coeffs()])


def _coefficient(table: Table, j: int) -> fmpz_poly:
    return fmpz_poly([p[j] for p in table])
