"""Machine arithmetic for a dense count: a sum modulo 2^64, and modulo enough small primes."""

import math
from collections.abc import Iterable, Sequence
from functools import cache

import gmpy2
import numpy as np
from numpy.typing import NDArray

from guessing.exact import Residues, primes

Matrix = Sequence[Sequence[int]]
Words = NDArray[np.int64]

_FRACTION_BITS = 16


def permanent_bound(matrix: Matrix) -> int:
    """Bound the absolute value of the permanent.

    A 0/1 matrix with ``r`` ones in a row has a permanent of at most the product of the
    ``(r!)^(1/r)`` (Bregman, Soviet Math. Dokl. 14, 1973). Scale each row by its largest entry.

    >>> permanent_bound([[1] * 4] * 4)
    24
    """
    sizes = [[abs(entry) for entry in row if entry] for row in matrix]
    if not all(sizes):
        return 0
    scaled = math.prod(max(row) * _factorial_root(len(row)) for row in sizes)
    return min(scaled >> _FRACTION_BITS * len(sizes), math.prod(map(sum, sizes)))


@cache
def _factorial_root(r: int) -> int:
    """Round ``(r!)^(1/r)`` up, in fixed point."""
    return int(gmpy2.iroot(math.factorial(r) << _FRACTION_BITS * r, r)[0]) + 1


def primes_for(bound: int, bits: int = 31) -> list[int]:
    """Return primes that, with 2^64, tell apart the integers from ``-bound`` to ``bound``."""
    moduli, modulus, supply = [], 1 << 64, primes(bits)
    while modulus <= 2 * bound:
        moduli.append(next(supply))
        modulus *= moduli[-1]
    return moduli


def reduced(words: Words, prime: int) -> Words:
    """Return ``words % prime``, several times faster than NumPy's own operator."""
    return words - words // prime * prime


def sum_of_products(factors: Sequence[Words], prime: int) -> int:
    """Sum the products, up to a multiple of the prime. Factors are below 2^32, the first 2^31."""
    product = factors[0]
    for factor in factors[1:]:
        product = product * factor
        product -= product // prime * prime
    return int(product.sum())


def combined(parts: Iterable[Sequence[int]], moduli: Sequence[int]) -> int:
    """Add up parts, each given modulo 2^64 and then modulo each prime."""
    totals = [0] * (1 + len(moduli))
    for part in parts:
        totals = [total + value for total, value in zip(totals, part)]
    residues = Residues()
    for total, modulus in zip(totals, [1 << 64, *moduli]):
        residues.add([total % modulus], modulus)
    return residues.integers()[0]
