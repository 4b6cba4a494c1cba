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
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from guessing.exact import ordered_results
from menages_sym.boards.counting._moduli import Matrix
from menages_sym.runtime import in_threads, track

JOB_COLUMNS = 19  # each job tries every choice of signs for this many columns
FACTOR_BITS = 43  # if a row's absolute sum has more bits, Python's integers are used
_WORD_BITS = 48
_INNER_COLUMNS = 8  # 2^8 products of two words add up, in floats, with an error below 2^62
# A block tries every choice of signs for this many columns. With fewer, the threads wait for the
# interpreter's lock. With many more, the block does not fit in the processor's cache.
_OUTER_COLUMNS = 7
# These two keep each matrix product small. A larger one would wake the threads of BLAS.
_PIECE_ROWS = 4
_PRODUCT_HEIGHT = 64
# Adding this to x leaves the integer nearest to x / 2^48 in the float's last bits.
_ROUNDER = np.float64(3 << 51 + _WORD_BITS)

Array = NDArray[Any]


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
    inner = _signed_sums(columns[0] * 0, columns[1 : 1 + _INNER_COLUMNS])
    outer = _signed_sums(columns[0] * 0, columns[1 + _INNER_COLUMNS : 1 + JOB_COLUMNS])
    job = _WordSum(norms, *outer) if in_floats else partial(_integer_sum, *outer)
    jobs = ((inner[0] + start[:, None], inner[1]) for start in starts.T)
    threads = in_floats and executor is None and len(signs) > 1
    results = in_threads(job, jobs) if threads else ordered_results(job, jobs, executor)
    with closing(results):
        parts = track(results, "permanent", len(signs))
        return sum(part * int(sign) for part, sign in zip(parts, signs)) >> n - 1


def _signed_sums(first: Array, columns: Array) -> tuple[Array, Array]:
    """Tabulate ``first`` plus or minus each column, with the product of the signs."""
    sums, signs = first[:, None], np.ones(1, np.int64)
    for column in columns:
        sums = np.concatenate([sums + column[:, None], sums - column[:, None]], axis=1)
        signs = np.concatenate([signs, -signs])
    return sums, signs


def _integer_sum(outer: Array, outer_signs: Array, inner: Array, inner_signs: Array) -> int:
    """Sum the signed products of ``u + v``, for each column u of ``outer`` and v of ``inner``."""
    products = ((inner + u[:, None]).prod(axis=0) @ inner_signs for u in outer.T)
    return sum(int(product) * int(sign) for product, sign in zip(products, outer_signs))


class _WordSum:
    """The same sum in words. Each half of the rows is multiplied out; a dot product joins them."""

    def __init__(self, norms: Sequence[int], outer: Array, signs: Array) -> None:
        rows, middle = range(len(norms)), len(norms) // 2
        self.halves = [list(_runs(norms, half)) for half in (rows[:middle], rows[middle:])]
        self.tables = [
            [[table.T.copy() for table in _pieces(outer[run])] for run in half]
            for half in self.halves
        ]
        self.signs = signs

    def __call__(self, inner: Array, signs: Array) -> int:
        # A subset of a piece's rows takes u, and the rest take v. Reversing gives the complement.
        partners = [
            [[table[::-1].copy() for table in _pieces(inner[run])] for run in half]
            for half in self.halves
        ]
        partners[0][0][0] *= signs
        height = min(len(self.signs), 1 << _OUTER_COLUMNS)
        shapes = [(len(half), height, len(signs)) for half in self.halves]
        words = [np.empty(shape, np.int64) for shape in shapes]
        floats = [np.empty(shape) for shape in shapes]
        spare = np.empty((height, len(signs)))  # a new array for each step would cost page faults
        wrapped, rough = [], []
        for first in range(0, len(self.signs), height):
            for side in range(2):
                for factor, us, vs in zip(floats[side], self.tables[side], partners[side]):
                    _matmul(us[0][first : first + height], vs[0], factor)
                    for u, v in zip(us[1:], vs[1:]):
                        factor *= _matmul(u[first : first + height], v, spare)
                _multiply(floats[side], words[side], spare.view(np.int64))
            wrapped.append(np.einsum("iuv,juv->iju", *words))
            rough.append((floats[0][:, None, :, None] @ floats[1][..., None])[..., 0, 0])
        return _total(np.dstack(wrapped), np.dstack(rough), self.signs)


def _matmul(left: Array, right: Array, out: Array) -> Array:
    """Put the product in ``out``, as a stack of low products. The height is a power of 2."""
    stack = (-1, min(len(left), _PRODUCT_HEIGHT))
    np.matmul(left.reshape(*stack, len(right)), right, out=out.reshape(*stack, right.shape[1]))
    return out


def _runs(norms: Sequence[int], rows: range) -> Iterator[slice]:
    """Split the rows into runs with products below 2^43. The first of several may reach 2^53."""
    bits = 53 if math.prod(norms[i] for i in rows) >> 53 else FACTOR_BITS
    first = rows.start
    for i in rows:
        if math.prod(norms[first : i + 1]) >> bits:
            yield slice(first, i)
            first, bits = i, FACTOR_BITS
    yield slice(first, rows.stop)


def _pieces(rows: Array) -> Iterator[Array]:
    """Deal the rows into pieces, and tabulate for each piece the product of every subset."""
    count = -(-len(rows) // _PIECE_ROWS)
    for k in range(count):
        products = np.ones((1, rows.shape[1]))
        for row in rows[k::count]:
            products = np.concatenate([products, products * row])
        yield products


def _multiply(floats: Array, words: Array, carry: Array) -> None:
    """Replace the factors in ``floats`` by their product's words, lowest first, in both arrays.

    A carry is only approximate, so a word has either sign, and is at most 2^48 in size.
    ``carry`` is room for one.
    """
    words[0] = floats[0]
    for length in range(1, len(words)):
        words[length] = floats[length]
        for k, (word, rough) in enumerate(zip(words[:length], floats)):
            word *= words[length]
            if k:
                word += carry
            rough *= floats[length]
            rough += _ROUNDER
            bits = rough.view(np.int64)
            # The last carry is the new top word, and takes the factor's place.
            top = k == length - 1
            np.subtract(bits, _ROUNDER.view(np.int64), out=words[length] if top else carry)
            bits <<= _WORD_BITS  # the rounder's own bits fall off the end
            word -= bits
            rough[:] = word
        floats[length] = words[length]


def _total(wrapped: Array, rough: Array, signs: Array) -> int:
    """Add up sums of word i times word j, each known modulo 2^64 and also to within 2^62."""
    wraps = np.rint((rough - wrapped) / 2.0**64).astype(np.int64)
    digits = {0: wrapped & 0xFFFFFFFF, 32: wrapped >> 32, 64: wraps}
    return sum(
        int(value) << shift + _WORD_BITS * (i + j)
        for shift, digit in digits.items()
        for (i, j), value in np.ndenumerate(digit @ signs)
    )
