"""Ryser's formula with a sieve, for the permanent of a dense matrix of small integers.

``per A`` is the sum, over sets ``S`` of columns, of ``(-1)^(n-|S|) prod_i (s_i - c_i)``, where
``s_i`` sums row ``i`` over ``S``. Any offsets ``c_i`` will do: a monomial with one in it misses
a column, and cancels. They are chosen so that nearly every term has a zero factor.

``S`` is an inner set, of the first columns, with an outer set of the rest. For each row and outer
sum, a string of bits marks the inner sets that leave the factor nonzero. The AND of ``n`` strings
sifts 64 terms a word, and only the survivors are multiplied out.
"""

import math
from collections.abc import Iterator, Sequence
from contextlib import closing
from itertools import starmap
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from menages_sym.boards.counting._moduli import (
    Matrix,
    Words,
    combined,
    permanent_bound,
    primes_for,
    reduced,
    sum_of_products,
)
from menages_sym.runtime import in_threads, track

Bytes = NDArray[np.int8]

LARGEST_NORM = 127  # the most that a row's absolute values may sum to: a factor is one byte
_INNER_COLUMNS = 13
_BATCH_COLUMNS = 9  # a batch's 2^22 bits stay within the processor's cache
_TERMS_AT_ONCE = 1 << 13  # and so do these terms
_WORTH_THREADS = 25  # rows


class Offsets(NamedTuple):
    """The ``c_i``, and about what share of the terms they leave nonzero."""

    values: list[int]
    surviving: float


def choose_offsets(matrix: Matrix) -> Offsets:
    """Choose offsets that make many terms zero, by trying a sample of the sets of columns.

    Each row in turn gets its commonest sum among the sets whose terms are still nonzero. The sample
    affects only the speed. Each offset is a sum that its row can reach.
    """
    samples = 1 << min(max(len(matrix) - 14, 12), 16)  # more, where the sum repays them
    chosen = np.random.default_rng(0).integers(0, 2, (len(matrix), samples), dtype=np.int8)
    sums = np.einsum("ij,jk->ik", np.array(matrix, dtype=np.int8), chosen)
    zeros = np.zeros(samples, np.int8)
    offsets = [LARGEST_NORM + 1] * len(matrix)  # out of every row's reach
    for _ in range(3):
        for i, row in enumerate(sums.astype(np.int16)):
            zeros -= row == offsets[i]
            left = row[zeros == zeros.min()]
            offsets[i] = int(np.bincount(left + LARGEST_NORM).argmax()) - LARGEST_NORM
            zeros += row == offsets[i]
    return Offsets(offsets, float(np.mean(zeros == 0)))


def sieved_ryser(matrix: Matrix, offsets: Sequence[int]) -> int:
    """Return the permanent of a square matrix whose rows are within ``LARGEST_NORM``.

    >>> matrix = [[1, 2], [3, 4]]
    >>> sieved_ryser(matrix, choose_offsets(matrix).values)
    10
    """
    sieve = _Sieve(matrix, offsets)
    batches = ((number,) for number in range(sieve.batches))
    if len(matrix) < _WORTH_THREADS:
        return combined(starmap(sieve.batch_sum, batches), sieve.moduli)
    # Once glibc has freed a block this large, it keeps each batch's pages for the next.
    np.empty(1 << 24, np.int8)
    with closing(in_threads(sieve.batch_sum, batches)) as parts:
        return combined(track(parts, "permanent", sieve.batches), sieve.moduli)


class _Sieve:
    """The tables of one matrix.

    An inner line plus an outer line holds the ``n`` factors, then ``n + |S|`` for the sign, then
    ones up to a multiple of eight places.
    """

    def __init__(self, matrix: Matrix, offsets: Sequence[int]) -> None:
        n = self.n = len(matrix)
        columns = np.zeros((n, n + 1 + -(n + 1) % 8), np.int8)
        columns[:, :n] = np.array(matrix, dtype=np.int8).T
        columns[:, n] = 1
        start = np.ones(columns.shape[1], np.int8)
        start[: n + 1] = [*(-offset for offset in offsets), n]
        inner, rest = columns[:_INNER_COLUMNS], columns[_INNER_COLUMNS:]
        self.inner = start + _subset_sums(inner)
        self.outer = _subset_sums(rest[:_BATCH_COLUMNS])
        self.last_columns = rest[_BATCH_COLUMNS:]
        self.batches = 1 << len(self.last_columns)

        self.least = np.minimum(rest, 0).sum(axis=0)
        greatest = np.maximum(rest, 0).sum(axis=0)
        self.nonzero = [
            np.packbits(sums != -np.arange(low, high + 1, dtype=np.int8)[:, None], axis=1)
            for sums, low, high in zip(self.inner.T[:n].copy(), self.least, greatest)
        ]
        self.moduli = primes_for(permanent_bound(matrix))

    def batch_sum(self, number: int) -> list[int]:
        """Sum the terms whose last columns are the bits of this number, for each modulus."""
        taken = [k for k in range(len(self.last_columns)) if number >> k & 1]
        outer = self.outer + self.last_columns[taken].sum(axis=0, dtype=np.int8)
        totals = [0] * (1 + len(self.moduli))
        for terms in self._terms(outer):
            factors = list(_products_of_eight(terms).T.copy())
            totals[0] += int(math.prod(factors[1:], start=factors[0]).sum())  # wraps modulo 2^64
            for index, prime in enumerate(self.moduli, 1):
                short = [reduced(factor, prime) for factor in factors]
                totals[index] += sum_of_products(short, prime)
        return totals

    def _terms(self, outer: Bytes) -> Iterator[Bytes]:
        """Yield the factors of the nonzero terms, a term to a line."""
        places = (outer - self.least).T
        alive = self.nonzero[0].take(places[0], axis=0)
        for strings, place in zip(self.nonzero[1:], places[1:]):
            alive &= strings.take(place, axis=0)
        survivors = _set_bits(alive.ravel())
        shift = (8 * alive.shape[1]).bit_length() - 1
        for first in range(0, len(survivors), _TERMS_AT_ONCE):
            sets = survivors[first : first + _TERMS_AT_ONCE]
            terms = self.inner.take(sets & (1 << shift) - 1, axis=0)
            terms += outer.take(sets >> shift, axis=0)
            terms[:, self.n] = 1 - 2 * (terms[:, self.n] & 1)
            yield terms


def _subset_sums(columns: Bytes) -> Bytes:
    """Sum each set of columns. Line ``k`` is for the set of the bits of ``k``."""
    sums = np.zeros((1, columns.shape[1]), np.int8)
    for column in columns:
        sums = np.concatenate([sums, sums + column])
    return sums


def _set_bits(packed: NDArray[np.uint8]) -> NDArray[np.intp]:
    """Find the few ones in a string of bits, unpacking only the bytes that have any."""
    occupied = np.flatnonzero(packed != 0)
    bits = np.flatnonzero(np.unpackbits(packed.take(occupied)).view(np.bool_))
    return occupied.take(bits >> 3) << 3 | bits & 7


def _products_of_eight(terms: Bytes) -> Words:
    """Multiply neighbours three times over, each pair as the halves of a word twice as long."""
    words: NDArray[np.signedinteger] = terms
    for half in (8, 16, 32):
        words = words.view(f"i{half // 4}")
        low = words << half
        low >>= half
        words >>= half
        words *= low
    return words.view(np.int64)
