"""Sparse matrices and dense vectors over Z[t], in 64-bit integers that cannot overflow."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import Any

import numpy as np
from flint import fmpz, fmpz_poly

from ._steps import Guard

_BITS = 32
_BASE, _ROOM = 1 << _BITS, 1 << 62


@dataclass(frozen=True)
class Matrix:
    """The sum of ``t^power * parts[power]``. The parts are SciPy's sparse matrices."""

    parts: dict[int, Any]

    @cached_property
    def gain(self) -> int:
        """The most by which it can multiply the largest digit of a vector."""
        return sum(int(abs(part).sum(axis=1).max()) for part in self.parts.values())

    @property
    def cost(self) -> int:
        """About how many operations it takes for each column of digits."""
        return sum(part.nnz + 2 * part.shape[0] + 100 for part in self.parts.values())


def shortened(matrices: Iterable[Matrix], guard: Guard) -> list[Matrix]:
    """Multiply out neighbours in a chain of matrices, where that makes it quicker to apply."""
    chain: list[Matrix] = []
    for matrix in matrices:
        guard.admit()
        if chain and chain[-1].gain * matrix.gain < _ROOM // _BASE:
            parts: dict[int, Any] = {}
            for (i, first), (j, second) in product(chain[-1].parts.items(), matrix.parts.items()):
                parts[i + j] = second @ first + parts.get(i + j, 0)
            if Matrix(parts).cost <= chain[-1].cost + matrix.cost:
                chain[-1] = Matrix(parts)
                continue
        chain.append(matrix)
    return chain


@dataclass(frozen=True)
class Vector:
    """Entry s is the sum of ``digits[s, j, k] * t^(low + j) * 2^(32 k)``; digits <= ``bound``."""

    digits: Any
    low: int
    bound: int

    @classmethod
    def of(cls, polynomial: fmpz_poly) -> "Vector":
        """Return the vector with this one entry."""
        length, numbers = polynomial.height_bits() // _BITS + 1, polynomial.coeffs() or [fmpz()]
        rows = [np.frombuffer(abs(int(c)).to_bytes(4 * length, "little"), "<u4") for c in numbers]
        signs = np.array([[-1 if c < 0 else 1] for c in numbers], np.int64)
        return cls((signs * np.array(rows, np.int64))[None], 0, _BASE).carried()

    def total(self) -> fmpz_poly:
        """Return the sum of the entries."""
        rows = self.digits.astype(object).sum(axis=0)
        numbers = [sum(int(d) << _BITS * k for k, d in enumerate(row)) for row in rows]
        return fmpz_poly([0] * self.low + numbers)

    def carried(self) -> "Vector":
        """Make each digit less than 2^32 in size. Then an entry is 0 only if all its digits are."""
        states, powers, length = self.digits.shape
        carries = (self.digits + _BASE // 2) >> _BITS  # at most 2^30 in size
        digits = np.zeros((states, powers, length + 1), np.int64)
        np.subtract(self.digits, carries << _BITS, out=digits[:, :, :-1])  # at most 2^31
        digits[:, :, 1:] += carries
        j, k = np.nonzero(digits.any(axis=0))
        if not len(j):
            return Vector(digits[:, :1, :1], self.low, 0)
        return Vector(digits[:, j[0] : j[-1] + 1, : k.max() + 1], self.low + int(j[0]), _BASE)

    def times(self, chain: Iterable[Matrix], guard: Guard) -> "Vector":
        """Apply each matrix in turn."""
        vector = self
        for matrix in chain:
            if vector.bound * matrix.gain >= _ROOM:
                vector = vector.carried()
            if vector.bound * matrix.gain >= _ROOM:
                raise OverflowError("a row of a matrix adds up to 2^30 or more")
            states, powers, length = vector.digits.shape
            rows = max(part.shape[0] for part in matrix.parts.values())
            guard.admit(memory=48 * max(states, rows) * (powers + max(matrix.parts)) * (length + 1))
            flat = vector.digits.reshape(states, -1)
            terms = [
                Vector((part @ flat).reshape(rows, powers, length), vector.low + power, 0)
                for power, part in matrix.parts.items()
            ]
            vector = _sum(terms, vector.bound * matrix.gain)
        return vector

    def plus(self, other: "Vector") -> "Vector":
        terms = [v if v.bound < _ROOM // 2 else v.carried() for v in (self, other) if v.bound]
        return _sum(terms or [self], sum(v.bound for v in terms)).carried()


def _sum(terms: list[Vector], bound: int) -> Vector:
    if len(terms) == 1:
        return Vector(terms[0].digits, terms[0].low, bound)
    low, high = min(v.low for v in terms), max(v.low + v.digits.shape[1] for v in terms)
    length = max(v.digits.shape[2] for v in terms)
    digits = np.zeros((len(terms[0].digits), high - low, length), np.int64)
    for v in terms:
        _, powers, length = v.digits.shape
        digits[:, v.low - low : v.low - low + powers, :length] += v.digits
    return Vector(digits, low, bound)
