"""Sparse matrices of polynomials, and the vectors of long integers that they act on."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import gmpy2
import numpy as np
from numpy.typing import NDArray

from menages_sym._errors import TooLargeError

if TYPE_CHECKING:
    from scipy.sparse import csr_array

Array = NDArray[np.int64]

WORD = 62
"""Sums stay below ``2^WORD``, so that two of them can still be added."""
_LONGEST_LIMB = 44
_LARGEST_NORM = 1 << 48
_SMALL_MATRIX = 2000  # entries: the product of a smaller matrix takes less time than the call
_BLOCK_WORDS = 128  # of each state, multiplied at once: larger temporary arrays cost page faults
_CARRY_WORDS = 1 << 15  # carried at once, for the same reason


@dataclass(frozen=True, eq=False)
class Matrix:
    """The sum of ``t^power * part``. There is at least one part."""

    parts: dict[int, "csr_array"]

    @classmethod
    def listing(cls, entries: Sequence[NDArray[Any]], shape: tuple[int, int]) -> "Matrix":
        """Keep entries as they come, which is quick to do and serves :meth:`Counts.times` alone."""
        from scipy.sparse import coo_array

        rows, columns, weights, powers = entries
        weights, parts = weights.astype(np.int64), {}
        present = np.flatnonzero(np.bincount(powers)).tolist() or [0]
        for power in present:
            kept = np.flatnonzero(powers == power) if len(present) > 1 else slice(None)
            parts[power] = coo_array((weights[kept], (rows[kept], columns[kept])), shape=shape)
        return cls(parts)

    @classmethod
    def of(cls, entries: Sequence[NDArray[Any]], shape: tuple[int, int]) -> "Matrix":
        """Add up entries, given as arrays of their rows, columns, weights and powers."""
        parts = {power: part.tocsr() for power, part in cls.listing(entries, shape).parts.items()}
        for part in parts.values():
            part.eliminate_zeros()
        return cls(parts)

    def entries(self) -> list[Array]:
        """Undo :meth:`of`."""
        listed = [(part.tocoo(), power) for power, part in self.parts.items()]
        arrays = [(m.row, m.col, m.data, np.full(m.nnz, power)) for m, power in listed]
        return [np.concatenate(column).astype(np.int64) for column in zip(*arrays)]

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and of columns."""
        rows, columns = next(iter(self.parts.values())).shape
        return rows, columns

    @cached_property
    def size(self) -> int:
        """The number of monomials."""
        return sum(part.nnz for part in self.parts.values())

    @cached_property
    def norm(self) -> int:
        """The most by which the matrix multiplies a coefficient."""
        listed = (part.tocoo() for part in self.parts.values())
        # Floats are exact here, since no norm is let near 2^53.
        sums = sum(np.bincount(m.row, abs(m.data), self.shape[0] + 1) for m in listed)
        return max(int(np.max(sums)), 1)

    @cached_property
    def used_rows(self) -> dict[int, tuple[Array | slice, "csr_array"]]:
        """Each part without its empty rows, if most are empty, and the rows that are left."""
        result: dict[int, tuple[Array | slice, csr_array]] = {}
        for power, listed in self.parts.items():
            part = listed.tocsr()
            rows = np.flatnonzero(np.diff(part.indptr))
            result[power] = (
                (rows, part[rows]) if 2 * len(rows) < self.shape[0] else (slice(None), part)
            )
        return result

    def within(self, rows: Array, columns: Array) -> "Matrix":
        """Keep these rows and columns."""
        return Matrix({power: part[rows][:, columns] for power, part in self.parts.items()})

    def __matmul__(self, other: "Matrix") -> "Matrix":
        _require_room(self.norm * other.norm)
        parts: dict[int, csr_array] = {}
        for i, left in self.parts.items():
            for j, right in other.parts.items():
                parts[i + j] = parts[i + j] + left @ right if i + j in parts else left @ right
        return Matrix({i: part for i, part in parts.items() if part.nnz or i == min(parts)})


def _require_room(norm: int) -> None:
    if norm > _LARGEST_NORM:
        raise TooLargeError("too many sins cross one cut of this board")


def column(chain: Sequence[Matrix], factor: int) -> Matrix:
    """Multiply out a product that has one column. A high degree costs no further calls."""
    from scipy.sparse import csr_array

    by_power = csr_array(np.array([[factor]], np.int64))  # its column k holds the terms in t^k
    for matrix in reversed(chain):
        _require_room(matrix.norm * int(abs(by_power).sum(axis=1).max(initial=1)))
        shape = matrix.shape[0], by_power.shape[1] + max(matrix.parts)
        products = {power: part @ by_power for power, part in matrix.parts.items()}
        by_power = sum(
            csr_array((p.data, p.indices + power, p.indptr), shape) for power, p in products.items()
        )
    terms = by_power.tocoo()
    return Matrix.of((terms.row, 0 * terms.row, terms.data, terms.col), (terms.shape[0], 1))


def shortened(chain: Iterable[Matrix], largest_norm: int) -> tuple[Matrix, ...]:
    """Multiply out the neighbours in a product, wherever that saves work."""
    result: list[Matrix] = []
    for matrix in chain:
        if result and result[-1].norm * matrix.norm <= largest_norm:
            product = result[-1] @ matrix
            if product.size <= result[-1].size + matrix.size + matrix.shape[0] + _SMALL_MATRIX:
                result[-1] = product
                continue
        result.append(matrix)
    return tuple(result)


def limb_bits(matrices: Iterable[Matrix]) -> int:
    """The longest limbs that leave room for a product with each of these."""
    return min(_LONGEST_LIMB, *(WORD - 3 - matrix.norm.bit_length() for matrix in matrices))


def _product(part: "csr_array", values: Array) -> Array:
    states, length, limbs = values.shape
    flat: Array = part @ values.reshape(states, length * limbs)
    return flat.reshape(part.shape[0], length, limbs)


@dataclass(frozen=True)
class Counts:
    """A polynomial for each state. The axes of ``values`` are the state, the power and the limb.

    Limb k weighs ``2^(k * bits)``. Limbs may be negative, and may exceed ``2^bits``: carries are
    passed on only when a product could overflow. No limb is larger than ``bound``.
    """

    values: Array
    bits: int
    bound: int

    @classmethod
    def of(cls, polynomial: Sequence[int], bits: int) -> "Counts":
        """Return the vector with this one entry."""
        digits = [gmpy2.unpack(gmpy2.mpz(abs(c)), bits) for c in polynomial or [0]]
        values = np.zeros((1, len(digits), max(map(len, digits))), np.int64)
        for limbs, c, unsigned in zip(values[0], polynomial, digits):
            limbs[: len(unsigned)] = [int(-d if c < 0 else d) for d in unsigned]
        return cls(values, bits, 1 << bits)

    def polynomial(self, state: int = 0) -> tuple[int, ...]:
        """Return one entry, without trailing zeros."""
        values = self.values[state]
        totals = np.zeros(len(values), object)
        for limbs in values.T[::-1]:
            totals = (totals << self.bits) + limbs.astype(object)
        return tuple(np.trim_zeros(totals, "b"))

    def times(self, matrix: Matrix, most: int | None = None) -> "Counts":
        """Multiply by a matrix from the left. Drop the powers above ``most``."""
        counts = self._below(WORD - matrix.norm.bit_length())
        _, length, limbs = counts.values.shape
        bound, step = counts.bound * matrix.norm, -(-_BLOCK_WORDS // limbs)
        if list(matrix.parts) == [0] and length <= step:
            return Counts(_product(matrix.parts[0], counts.values), self.bits, bound)
        total = np.zeros((matrix.shape[0], length + max(matrix.parts), limbs), np.int64)
        for first in range(0, length, step):
            block = np.ascontiguousarray(counts.values[:, first : first + step])
            for power, (rows, part) in matrix.used_rows.items():
                lowest = first + power
                total[rows, lowest : lowest + block.shape[1]] += _product(part, block)
        kept = total.shape[1] if most is None else min(total.shape[1], most + 1)
        while kept > 1 and not total[:, kept - 1].any():
            kept -= 1
        return Counts(total[:, :kept], self.bits, bound)

    def through(self, chain: Sequence[Matrix]) -> "Counts":
        """Multiply by a product of matrices, last factor first."""
        counts = self
        for matrix in reversed(chain):
            counts = counts.times(matrix)
        return counts

    def __add__(self, other: "Counts") -> "Counts":
        left, right = self._below(WORD), other._below(WORD)
        total = np.zeros(np.maximum(left.values.shape, right.values.shape), np.int64)
        for values in (left.values, right.values):
            total[: values.shape[0], : values.shape[1], : values.shape[2]] += values
        return Counts(total, self.bits, left.bound + right.bound)

    def __bool__(self) -> bool:
        return bool(self._below(self.bits).values.any())

    def _below(self, room: int) -> "Counts":
        """Carry until each limb is below ``2^room``. With ``room <= bits`` only 0 stands for 0."""
        if not self.bound >> room:
            return self
        values, bits = self.values, self.bits
        while (bound := int(max(values.max(initial=0), -values.min(initial=0)))) >> room:
            values = _carried(values, bits)
        return Counts(values, bits, bound)


def _carried(values: Array, bits: int) -> Array:
    """Pass each limb's carry on to the next, and add a limb if the last one has a carry."""
    half = 1 << bits - 1
    limbs, grows = values.shape[2], bool(((values[..., -1] + half) >> bits).any())
    result = np.zeros((*values.shape[:2], limbs + grows), np.int64)
    step = max(_CARRY_WORDS // (values.shape[1] * limbs), 1)
    for first in range(0, len(values), step):
        block, out = values[first : first + step], result[first : first + step]
        carries = (block + half) >> bits
        np.subtract(block, carries << bits, out=out[..., :limbs])
        out[..., 1:] += carries[..., : limbs + grows - 1]
    return result
