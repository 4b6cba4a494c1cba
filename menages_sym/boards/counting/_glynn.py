"""Glynn's formula for the permanent of a dense matrix, in exact vector arithmetic.

``2^(n-1) per A`` is the sum, over signs ``d`` with ``d_0 = 1``, of ``prod d`` times the product
of the entries of ``A d`` (Glynn, European J. Combin. 31, 2010). Split the signs in two, so that
``A d = u + v``. The product of g entries, for every u and v, is then a matrix product of rank
``2^g``, which is exact in floats below 2^53.

Longer products are held in words of 48 bits. Each step on them is done twice: floats give the
leading bits, and machine integers, which wrap, give the last 64.
"""

import math
from collections.abc import Iterator, Sequence
from concurrent.futures import Executor
from contextlib import closing
from functools import reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray

from guessing.exact import ordered_results
from menages_sym.boards.counting._moduli import Matrix
from menages_sym.runtime import in_threads, track

JOB_COLUMNS = 19  # a job takes every choice of signs for so many columns
FACTOR_BITS = 43  # a row with a longer absolute sum needs Python's integers
_WORD_BITS = 48
_INNER_COLUMNS = 8  # 2^8 products of two words add up, in floats, with an error below 2^62
_OUTER_COLUMNS = 6  # for one block, whose words stay within the processor's cache
_PIECE_ROWS = 4  # in one matrix product; a larger one would wake the threads of BLAS

Array = NDArray[Any]
Factor = list[tuple[Array, Array]]
"""Pairs of matrices. Their products, multiplied entry by entry, give a run of rows."""


def glynn(matrix: Matrix, executor: Executor | None = None) -> int:
    """Return the permanent of a square integer matrix.

    >>> glynn([[1, 2], [3, 4]])
    10
    """
    n = len(matrix)
    norms = [sum(map(abs, row)) for row in matrix]
    if n == 0 or 0 in norms:
        return int(n == 0)
    # With few rows, the tables for floats would take longer than the sum.
    in_floats = n > 7 and max(norms) >> FACTOR_BITS == 0
    columns = np.array(matrix, dtype=float if in_floats else object).T
    starts, signs = _signed_sums(columns[0], columns[1 + JOB_COLUMNS :])
    jobs = ((start, columns[1 : 1 + JOB_COLUMNS], norms) for start in starts.T)
    if in_floats and executor is None and len(signs) > 1:
        results = in_threads(_partial_sum, jobs)
    else:
        results = ordered_results(_partial_sum, jobs, executor)
    with closing(results):
        parts = track(results, "permanent", len(signs))
        return sum(part * int(sign) for part, sign in zip(parts, signs)) >> n - 1


def _partial_sum(start: Array, columns: Array, norms: Sequence[int]) -> int:
    """Sum over the signs of these columns."""
    inner, inner_signs = _signed_sums(start, columns[:_INNER_COLUMNS])
    outer, outer_signs = _signed_sums(start * 0, columns[_INNER_COLUMNS:])
    if columns.dtype == object:
        products = ((inner + sums[:, None]).prod(axis=0) @ inner_signs for sums in outer.T)
        return sum(int(product) * int(sign) for product, sign in zip(products, outer_signs))
    middle = len(norms) // 2
    halves = [
        [_factor(outer[run], inner[run]) for run in _runs(norms, rows)]
        for rows in (range(middle), range(middle, len(norms)))
    ]
    left, right = halves[0][0][0]
    halves[0][0][0] = left * outer_signs[:, None], right * inner_signs
    height = min(len(outer_signs), 1 << _OUTER_COLUMNS)
    shapes = [(len(half), height, len(inner_signs)) for half in halves]
    words = [np.empty(shape, np.int64) for shape in shapes]
    floats = [np.empty(shape) for shape in shapes]
    wrapped, rough = [], []
    for first in range(0, len(outer_signs), height):
        for side, half in enumerate(halves):
            _multiply(half, slice(first, first + height), words[side], floats[side])
        wrapped.append(np.einsum("iuv,juv->iju", *words))
        rough.append((floats[0][:, None, :, None] @ floats[1][..., None])[..., 0, 0])
    return _total(np.dstack(wrapped), np.dstack(rough))


def _signed_sums(first: Array, columns: Array) -> tuple[Array, Array]:
    """Tabulate ``first`` plus or minus each column, with the product of the signs."""
    sums, signs = first[:, None], np.ones(1, np.int64)
    for column in columns:
        sums = np.concatenate([sums + column[:, None], sums - column[:, None]], axis=1)
        signs = np.concatenate([signs, -signs])
    return sums, signs


def _runs(norms: Sequence[int], rows: range) -> Iterator[slice]:
    """Split the rows into runs with products below 2^43. The first of several may reach 2^53."""
    bits = 53 if math.prod(norms[i] for i in rows) >> 53 else FACTOR_BITS
    first = rows.start
    for i in rows:
        if math.prod(norms[first : i + 1]) >> bits:
            yield slice(first, i)
            first, bits = i, FACTOR_BITS
    yield slice(first, rows.stop)


def _factor(outer: Array, inner: Array) -> Factor:
    """Expand the product of ``u + v``: each subset of a piece's rows takes u, and the rest v."""
    count = -(-len(outer) // _PIECE_ROWS)
    return [
        (_subset_products(outer[k::count]).T.copy(), _subset_products(inner[k::count])[::-1].copy())
        for k in range(count)
    ]


def _subset_products(rows: Array) -> Array:
    products = np.ones((1, rows.shape[1]))
    for row in rows:
        products = np.concatenate([products, products * row])
    return products


def _multiply(factors: Sequence[Factor], block: slice, words: Array, floats: Array) -> None:
    """Write the product's words, lowest first, both as integers and as floats.

    A carry is only approximate, so a word has either sign, and is below ``2^48 + 2^45`` in size.
    """
    values = (reduce(np.multiply, (u[block] @ v for u, v in factor)) for factor in factors)
    words[0] = floats[0] = next(values)
    for length, value in enumerate(values, 1):
        whole = value.astype(np.int64)
        value *= 2.0**-_WORD_BITS
        words[length] = 0
        for k in reversed(range(length)):
            floats[k] *= value
            carry = floats[k].astype(np.int64)
            words[k + 1] += carry
            carry <<= _WORD_BITS
            words[k] *= whole
            words[k] -= carry
        floats[: length + 1] = words[: length + 1]


def _total(wrapped: Array, rough: Array) -> int:
    """Add up sums of word i times word j, each known modulo 2^64 and also to within 2^62."""
    wraps = np.rint((rough - wrapped) / 2.0**64).astype(np.int64)
    digits = {0: wrapped & 0xFFFFFFFF, 32: wrapped >> 32, 64: wraps}
    return sum(
        int(value) << shift + _WORD_BITS * (i + j)
        for shift, digit in digits.items()
        for (i, j), value in np.ndenumerate(digit.sum(axis=2))
    )
