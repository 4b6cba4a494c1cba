"""The counts from the integrand, one prime and one value of t at a time.

On polynomials of degree up to N, the umbra is a weighted sum of the values at t = 0, ..., N. So all
the counts come from one division of power series for each point and prime, whatever the order of F.
"""

import math
from collections.abc import Iterator
from contextlib import closing
from itertools import islice, zip_longest

from flint import nmod_poly

from guessing.exact import Residues, Table, primes
from menages_sym.problem import Family, Umbra
from menages_sym.runtime import in_parallel, track
from menages_sym.series._integrand import integrand
from menages_sym.series._rational_function import RationalFunction

_PRIME_BITS = 62


def counts_by_quadrature(family: Family, function: RationalFunction, indices: range) -> list[int]:
    """Return a(n) for each index, from a forbidden family's F."""
    side, summed = (indices.stop - 1) * family.every, integrand(family, function)
    parts = [
        _by_power_of_t(part[: indices.stop]) for part in (summed.numerator, summed.denominator)
    ]
    count = (math.factorial(side).bit_length() + 2) // (_PRIME_BITS - 1) + 1  # a(n) <= side!
    moduli = list(islice(primes(_PRIME_BITS), count))
    jobs = [(*parts, family.kind.umbra, side, indices, prime) for prime in moduli]
    residues = Residues()
    with closing(in_parallel(_image, jobs)) as images:
        for prime, image in zip(moduli, track(images, "passes", count)):
            residues.add(image, prime)
    multiple = 1 if summed.is_free_of_t else family.variant.multiple(allowed=False)
    return [count // multiple for count in residues.integers()]


def _by_power_of_t(table: Table) -> Table:
    return tuple(zip_longest(*table, fillvalue=0))


def _image(
    top: Table, bottom: Table, umbra: Umbra, degree: int, indices: range, prime: int
) -> list[int]:
    total, length = nmod_poly([], prime), indices.stop
    values = zip(_weights(umbra, degree, prime), _at_points(top, prime), _at_points(bottom, prime))
    for weight, above, below in values:
        total += above.mul_low(below.inverse_series_trunc(length), length) * weight
    return [int(total[n]) for n in indices]


def _at_points(columns: Table, prime: int) -> Iterator[nmod_poly]:
    """Yield a polynomial in x at t = 0, 1, 2, ... Differences need only additions."""
    polynomials, zero = [nmod_poly(list(p), prime) for p in reversed(columns)], nmod_poly([], prime)
    differences = []
    for point in range(len(columns) or 1):
        value = zero
        for polynomial in polynomials:
            value = value * point + polynomial
        differences.append(value)
    for k in range(1, len(differences)):
        differences[k:] = [b - a for a, b in zip(differences[k - 1 :], differences[k:])]
    while True:
        yield differences[0]
        differences = [a + b for a, b in zip(differences, differences[1:])] + differences[-1:]


def _weights(umbra: Umbra, degree: int, prime: int) -> list[int]:
    """Apply the umbra to the Lagrange basis of the points 0, ..., degree.

    With M the product of all t - j, the umbra of ``(M(t) - M(z)) / (t - z)`` is a polynomial in z,
    and the weight of j is its value there over ``M'(j)``.
    """
    nodes = math.prod(
        (nmod_poly([-j, 1], prime) for j in range(degree + 1)), start=nmod_poly([1], prime)
    )
    moments = nmod_poly(umbra.moments(degree, prime)[::-1], prime)
    quotient, slope = (nodes * moments).right_shift(degree + 1), nodes.derivative()
    return [int(quotient(j) / slope(j)) for j in range(degree + 1)]
