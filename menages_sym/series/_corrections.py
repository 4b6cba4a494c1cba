"""The expansion of a(n)/n! straight from the rook polynomials, with no recurrence.

``log R_n(t)`` is a sum over connected clusters of squares, and the number of copies of a cluster
is linear in n once it fits. So ``log R_n = n f(t) + g(t)`` up to any fixed power of t, and two
concrete boards give f and g. Put ``e = 1/n`` and ``t = e u``. Then ``R_n = exp(|S| u) H(u, e)``,
and

    a(n)/n! = sum_k (-1)^k [u^k] R_n / ((1 - e)(1 - 2e) ... (1 - (k-1)e)).

Each power of e in the last factor is a polynomial in k, which acts as ``u d/du`` at ``u = -1``.
With ``hits`` = h, the value at -1 gives way to the coefficient of ``y^h`` at ``u = y - 1``. For a
pattern, n is one residue class and |S| a mean. The manual's page on proofs has the whole argument,
with the bound on the remainder.
"""

import math
from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from flint import fmpq, fmpq_poly

from guessing.exact import as_fraction, series_exponential, series_logarithm
from menages_sym.problem import Family


class Logarithm(NamedTuple):
    """The first coefficients of f and g in ``log R_n = n f(t) + g(t)``."""

    f: list[fmpq]
    g: list[fmpq]

    @classmethod
    def through(cls, n: int, at_n: list[fmpq], step: int, further: list[fmpq]) -> "Logarithm":
        """Solve for f and g, given the logarithms at ``n`` and at ``n + step``."""
        f = [(b - a) / step for a, b in zip(at_n, further)]
        return cls(f, [a - n * c for a, c in zip(at_n, f)])


def mean_sins(family: Family) -> Fraction:
    """Return the mean number of sins in a row of a large board. A linked 0 closes a loop."""
    fixed_point = family.kind.sins.loop if family.kind.linked else 1
    sins = sum(1 if s else fixed_point for row in family.sets for s in row)
    return Fraction(sins, family.period)


def sample_boards(family: Family, order: int, residue: int = 0) -> tuple[Family, range]:
    """Choose the two boards whose sins, up to ``t^(order+1)``, give ``f`` and ``g``.

    Their sizes are congruent to ``every * residue`` modulo the period.
    """
    period, seam = family.period, family.every * residue % family.period
    # If a round table holds a whole number of periods (``seam`` is 0), then g is 0. Only f is
    # needed, and a straight board gives it at less cost.
    band = replace(family.core, circular=family.circular and seam > 0)
    if family.circular and not family.pattern and band.farthest:  # f ignores a common factor
        common = math.gcd(*band.displacements)
        band = replace(band, displacements=tuple(s // common for s in band.displacements))
    # A cluster of order + 1 sins reaches over fewer rows and columns than this.
    least = (order + 2) * (band.span if band.is_rook_band else max(band.farthest, 1)) + 1
    n = least + (seam - least) % period
    return band, range(n, n + period + 1, period)


def sampled_logarithm(
    family: Family, band: Family, sizes: range, rook_numbers: Iterable[list[int]]
) -> Logarithm:
    """Read f and g from the rook numbers of the boards that :func:`sample_boards` chose."""
    smaller, larger = map(series_logarithm, rook_numbers)
    f, g = Logarithm.through(sizes.start + family.delay, smaller, sizes.step, larger)
    return Logarithm(f, [fmpq(0)] * len(f) if family.circular and not band.circular else g)


def corrections(family: Family, order: int, logarithm: Logarithm) -> list[Fraction]:
    """Return ``1, c_1, ..., c_order`` in ``a(n)/m! = C (1 + c_1/n + ...)``, for n in one class.

    Here m is the board's size, less the loops that an object closes. C must not be 0.
    """
    f, g = logarithm
    loops = family.kind.loops
    in_m = _corrections(f, [a + loops * c for a, c in zip(g, f)], order, family.hits)
    return [as_fraction(c) for c in _in_terms_of_n(in_m, family.every, loops)]


def _in_terms_of_n(series: list[fmpq], every: int, fewer: int) -> list[fmpq]:
    """Turn a series in ``1/(every n - fewer)`` into one in 1/n."""
    return series[:1] + [
        sum(
            (series[j] * math.comb(k - 1, k - j) * fewer ** (k - j) for j in range(1, k + 1)),
            fmpq(0),
        )
        / every**k
        for k in range(1, len(series))
    ]


def _with_hits(polynomial: fmpq_poly, mean: fmpq, hits: int) -> fmpq:
    """The coefficient of ``y^hits`` in ``e^(mean y) polynomial(y - 1)``, over that for 1."""
    total: fmpq = polynomial(-1)
    for i in range(1, min(hits, polynomial.degree()) + 1):
        polynomial = polynomial.derivative()
        total += polynomial(-1) * math.comb(hits, i) / mean**i
    return total


def _corrections(f: list[fmpq], g: list[fmpq], order: int, hits: int) -> list[fmpq]:
    powers, zero = range(1, order + 1), fmpq_poly()
    rooks = series_exponential([zero, *(fmpq_poly([0] * m + [g[m], f[m + 1]]) for m in powers)])
    bernoulli = [fmpq_poly.bernoulli_poly(m + 1) / (m * (m + 1)) for m in powers]
    falling = series_exponential([zero, *(p - p[0] for p in bernoulli)])
    totals = [fmpq(0)] * (order + 1)
    for m, polynomial in enumerate(rooks):
        moments = []
        for _ in range(2 * (order - m) + 1):
            moments.append(_with_hits(polynomial, f[1], hits))
            polynomial = (polynomial.derivative() + polynomial * f[1]).left_shift(1)
        for j in range(order - m + 1):
            totals[m + j] += sum(c * moment for c, moment in zip(falling[j].coeffs(), moments))
    return totals
