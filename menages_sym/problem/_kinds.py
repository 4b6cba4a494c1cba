"""The kinds of object that are counted. Each is defined here, and only here.

A *sin* is the use of a marked square. Inclusion-exclusion counts the sets of sins that one object
can commit together, and then the objects that commit each set. That number depends only on how many
points the sins leave, and the kind's umbra gives it.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from flint import fmpz_poly

from menages_sym.problem._sins import (
    LOOPS,
    PAIRINGS,
    PAIRS,
    PATHS,
    PLACEMENTS,
    QUEUES,
    ROOKS,
    Rules,
)
from menages_sym.problem._umbra import FACTORIAL, GAUSSIAN, Umbra

Square = tuple[int, int]


class Budget(NamedTuple):
    """Unused, and present in schemes saved by release 0.2."""

    rows: int = 0
    columns: int = 0
    loops: int = 0


@dataclass(frozen=True)
class Kind:
    """A kind of permutation p, and the squares that p uses."""

    name: str
    objects: str
    displacement: str
    squares: Callable[[Sequence[int]], list[Square] | None]
    """The squares of a permutation counted from 0, or ``None`` if it is not of this kind."""
    umbra: Umbra
    sins: Rules
    """The sets of sins that go together, and that the umbra completes."""
    whole: Rules
    """The sets of sins that are an entire object."""

    @property
    def linked(self) -> bool:
        """Whether square (i, j) is an arrow from point i to point j, and arrows form paths."""
        return self.sins.linked

    @property
    def paired(self) -> bool:
        """Whether square (i, j) takes the points i and j whole."""
        return not self.sins.directed

    @property
    def loops(self) -> int:
        """The loops that an object closes: 1 if it is no set of paths itself, and otherwise 0."""
        return int(self.whole.one_loop and not self.whole.hub)

    def count(self, sins: Sequence[int], n: int, hits: int = 0) -> int:
        """Count the objects on ``n`` points with ``hits`` sins, from the polynomial of the sins.

        >>> PERMUTATION.count([1, 3, 3, 1], 3, hits=1)
        3
        """
        if hits:
            sins = [r * math.comb(k, hits) * (-1) ** hits for k, r in enumerate(sins)]
        if not self.loops:
            return self.umbra(sins, n)
        # m paths close into one loop in (m - 1)! ways, and n sins are a loop already.
        return self.umbra(sins[:n], n - 1) + int(sum(sins[n:])) * (-1 if n % 2 else 1) if n else 0

    def hit_numbers(self, sins: Sequence[int], n: int) -> list[int]:
        """Count the objects on ``n`` points by their number of sins, for a kind that is not paired.

        >>> PERMUTATION.hit_numbers([1, 3, 3, 1], 3)
        [2, 3, 0, 1]
        """
        weighted = [r * self.count([1], n - k) for k, r in enumerate(sins)]
        if self.loops and len(sins) > n > 0:
            weighted[n] = sins[n]
        counts = fmpz_poly(weighted)(fmpz_poly([-1, 1]))
        return [int(counts[h]) for h in range(n + 1)]


def _images(p: Sequence[int]) -> list[Square]:
    return list(enumerate(p))


def _neighbours(p: Sequence[int]) -> list[Square]:
    return list(zip(p, p[1:]))


def _one_loop(p: Sequence[int]) -> list[Square] | None:
    orbit = [0]
    while p and p[orbit[-1]]:
        orbit.append(p[orbit[-1]])
    return _images(p) if len(orbit) == len(p) else None


def _swaps(p: Sequence[int]) -> list[Square] | None:
    return _images(p) if all(p[j] == i for i, j in enumerate(p)) else None


PERMUTATION = Kind("permutation", "permutations", "p(i) - i", _images, FACTORIAL, ROOKS, PLACEMENTS)
_SUCCESSION = Kind(
    "succession", "permutations", "p(i+1) - p(i)", _neighbours, FACTORIAL, PATHS, QUEUES
)
_CYCLE = Kind("cycle", "cyclic permutations", "p(i) - i", _one_loop, FACTORIAL, PATHS, LOOPS)
_INVOLUTION = Kind("involution", "involutions", "p(i) - i", _swaps, GAUSSIAN, PAIRS, PAIRINGS)

KINDS = {kind.name: kind for kind in (PERMUTATION, _SUCCESSION, _CYCLE, _INVOLUTION)}
