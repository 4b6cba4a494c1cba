"""The first half of step 2: from F to the G that the umbra sends to the series of the counts.

The telescoper's G comes from ``series``, by other formulas, so a slip in either one is caught.
"""

import math

from flint import fmpz_mpoly

from guessing.exact import RING, Table
from menages_sym.checker._steps import Guard
from menages_sym.problem import Family

Quotient = tuple[fmpz_mpoly, fmpz_mpoly]
"""A numerator and a denominator that is 1 at ``x = 0``. They may have a common factor."""


def derive_integrand(family: Family, top: Table, bottom: Table, guard: Guard) -> Quotient:
    """Return G for a forbidden family, from an F that has passed step 1."""
    if family.hits:
        power, bits = family.hits + 1, max(c.bit_length() for p in top + bottom for c in p)
        terms = family.every * (len(top) + power * len(bottom)) ** 2
        guard.admit_operator(terms * (1 + power * bits / 64), power, 0)
    quotient = _with_hits(family, top, bottom)
    return _lowered(*quotient) if family.kind.loops else quotient


def _with_hits(family: Family, top: Table, bottom: Table) -> Quotient:
    """Return the coefficient of ``y^hits`` in ``F(x t^every, (y - 1)/t)``, by long division."""

    def part(table: Table, h: int) -> fmpz_mpoly:
        return RING.from_dict(
            {
                (i, family.every * i - k): (-1) ** (k - h) * math.comb(k, h) * c
                for i, p in enumerate(table)
                for k, c in enumerate(p)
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


def _lowered(top: fmpz_mpoly, bottom: fmpz_mpoly) -> Quotient:
    """Return ``(G - G(x, 0))/t + G(x, 0) - G(0, t)``: m > 0 paths close in ``(m - 1)!`` ways."""
    t = RING.gen(1)
    top -= top.subs({"x": 0}) * bottom
    loops, below = top.subs({"t": 0}), bottom.subs({"t": 0})
    return (top * below + (t - 1) * loops * bottom) / t, bottom * below
