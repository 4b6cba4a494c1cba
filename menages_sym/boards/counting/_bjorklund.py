"""Björklund's count of the matchings of a dense graph, in ``2^(n/2)`` steps on polynomials.

Tie the points in couples. A perfect matching and the ties together make closed walks that use
every tie once. So count the sets of closed walks that use ``n/2`` ties in all, by inclusion-
exclusion on the ties that they miss (Björklund, SODA 2012). Each couple in turn is either left
out, with a minus sign, or contracted: the walks through its tie become edges among the other
points, weighted by polynomials in which x marks a tie.

A fixed point is an edge to one more point, the *ground*, where a walk may begin and end. Nothing
is divided, so the count is taken modulo 2^64 and as many primes as a bound on it asks for.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from menages_sym.boards.counting._moduli import (
    Words,
    combined,
    permanent_bound,
    primes_for,
    reduced,
)
from menages_sym.problem import Rows
from menages_sym.runtime import track

_BATCH_COUPLES = 13  # the graphs that arise from this many last couples share one array
_PRIME_BITS = 28  # a word then holds 127 products, which is enough for 250 points


class _Graphs(NamedTuple):
    """Graphs on the ground, numbered 0, and some couples. The last axis runs over the graphs."""

    couples: int
    edges: Words  # by power of x, then in the order (1, 0), (2, 0), (2, 1), (3, 0), ...
    closed: Words  # the signed weight of the finished walks, as if it were one edge


def count_involutions(free: Rows) -> int:
    """Count the involutions on these symmetric squares. One on the diagonal is a fixed point.

    >>> count_involutions(((0, 1, 2), (0, 1, 2), (0, 1, 2)))
    4
    """
    if len(free) % 2:
        free = (*free, (len(free),))  # one more point, which can only be fixed
    couples, moduli = len(free) // 2, involution_primes(free)
    weights = [j in row for i, row in enumerate(free) for j in (i, *range(i))]
    edges = np.zeros((couples + 1, len(weights), 1), np.int64)
    closed = np.zeros((couples + 1, 1, 1), np.int64)
    edges[0, :, 0], closed[0] = weights, 1
    sums = [_batch_sums(_Graphs(couples, edges, closed), prime) for prime in (None, *moduli)]
    batches = 1 << max(couples - _BATCH_COUPLES, 0)
    return combined(track(zip(*sums), "pairings", batches), moduli)


def involution_primes(free: Rows) -> list[int]:
    """Return primes that, with 2^64, determine the count.

    Two perfect matchings make a permutation, so the permanent bounds the square of their number.
    With fixed points, the bound is the number of all involutions.
    """
    n = len(free)
    if any(i in row for i, row in enumerate(free)):
        bound = sum(math.perm(n, 2 * k) // math.factorial(k) >> k for k in range(n // 2 + 1))
    else:
        bound = math.isqrt(permanent_bound([[1] * len(row) for row in free]))
    return primes_for(bound, _PRIME_BITS)


def _batch_sums(graphs: _Graphs, prime: int | None) -> Iterator[int]:
    """Yield parts of the count, modulo the prime, or else modulo 2^64."""
    if not graphs.couples:
        yield int(graphs.closed[-1].sum())
        return
    without, contracted = _last_couple_removed(graphs, prime)
    if graphs.couples > _BATCH_COUPLES:
        yield from _batch_sums(without, prime)
        yield from _batch_sums(contracted, prime)
    else:
        edges = np.concatenate([without.edges, contracted.edges], axis=2)
        closed = np.concatenate([without.closed, contracted.closed], axis=2)
        yield from _batch_sums(_Graphs(without.couples, edges, closed), prime)


def _last_couple_removed(graphs: _Graphs, prime: int | None) -> tuple[_Graphs, _Graphs]:
    """Return the graphs with the couple (a, b) left out, and with it contracted."""

    def plus_product(before: Words, into: Words, out_of: Words, ties: int = 1) -> Words:
        """Return ``before + x^ties * into * out_of``, cut at the same power of x."""
        after = before.copy()
        for power, sums in enumerate(after[ties:]):
            sums += np.einsum("peg,peg->eg", into[: power + 1], out_of[power::-1])
        return after if prime is None else reduced(after, prime)

    a = 2 * graphs.couples - 1
    kept = math.comb(a, 2)
    rest, to_a, to_b, between = np.split(graphs.edges, [kept, kept + a, kept + 2 * a], axis=1)
    j, k = np.tril_indices(a, -1)
    edges = plus_product(
        plus_product(rest, to_a.take(j, 1), to_b.take(k, 1)), to_b.take(j, 1), to_a.take(k, 1)
    )
    # A walk is finished by an edge from a to b, or by an edge from each to the ground.
    finishing = plus_product(between, to_a[:, :1], to_b[:, :1], ties=0)
    closed = plus_product(graphs.closed, graphs.closed, finishing)
    couples = graphs.couples - 1
    return _Graphs(couples, rest, -graphs.closed), _Graphs(couples, edges, closed)
