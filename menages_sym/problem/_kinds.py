"""The kinds of object that are counted. Each is defined here, and only here.

A *sin* is the use of a marked square. Inclusion-exclusion counts the sets of sins that one object
can commit together, and then the objects that commit each set. That number depends only on how many
points the sins leave, and the kind's umbra gives it.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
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
    arrows,
)
from menages_sym.problem._umbra import FACTORIAL, GAUSSIAN, Umbra

Square = tuple[int, int]


class Budget(NamedTuple):
    """Unused, and present in schemes saved by release 0.2."""

    rows: int = 0
    columns: int = 0
    loops: int = 0


class Words(NamedTuple):
    """What reports say of a kind, with formulas between dollar signs. The defaults suit any."""

    gloss: str = ""  # follows its name in --help
    steps: str = "differences"  # what the members of S are
    use: str = "the use of that square"  # what square (i, j) stands for
    rule: str = ""  # a sentence on what is restricted, if that is not the displacement
    definition: str = ""  # a sentence on what the objects are
    sins: str = "In general, $R_n(t)$ is a weighted count of marked squares that go together."


@dataclass(frozen=True)
class Kind:
    """A kind of permutation p, and the squares that p uses. Its rules treat all points alike."""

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
    words: Words = field(default_factory=Words)

    @property
    def sins_are_squares(self) -> bool:
        """Whether each sin is one marked square. Only then do sins count the hits."""
        return self.sins.sins is arrows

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
        """Count the objects on ``n`` points by their number of sins, if those are squares.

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


def _in_line(p: Sequence[int]) -> list[Square]:
    return list(zip(p, p[1:]))


def _one_loop(p: Sequence[int]) -> list[Square] | None:
    orbit = [0]
    while p and p[orbit[-1]]:
        orbit.append(p[orbit[-1]])
    return _images(p) if len(orbit) == len(p) else None


def _swaps(p: Sequence[int]) -> list[Square] | None:
    return _images(p) if all(p[j] == i for i, j in enumerate(p)) else None


_ANY = Words(
    gloss="any",
    steps="displacements",
    use="$p(i) = j$",
    sins="Here $R_n(t)$ is the rook polynomial of the board of $a(n)$: its coefficient of $t^k$ "
    "counts the ways to choose $k$ marked squares, no two in one row or column.",
)
_LINE = Words(
    gloss="any, but the rule is about neighbours, p(i+1) - p(i)",
    steps="differences of neighbours",
    use="placing $j$ right after $i$",
    rule="A rule may instead restrict the differences $p(i+1) - p(i)$ of neighbours.",
    sins="For cyclic permutations and for neighbours, the coefficient of $t^k$ in $R_n(t)$ "
    "counts the sets of $k$ marked squares, on the board of $a(n)$, that one such "
    "permutation can use together.",
)
_LOOP = _ANY._replace(
    gloss="one loop through all of 1..n",
    definition="A cyclic permutation consists of a single cycle.",
    sins=_LINE.sins,
)
_SWAPS = _ANY._replace(
    gloss="only swaps and fixed points",
    definition="An involution consists of swaps and fixed points.",
    sins="For involutions, the coefficient of $t^k$ in $R_n(t)$ counts the sets of disjoint "
    "swaps and fixed points, each using a marked square, that cover $k$ points; a set "
    "with an odd number of swaps counts as $-1$.",
)

_ENTRIES = (
    Kind("permutation", "permutations", "p(i) - i", _images, FACTORIAL, ROOKS, PLACEMENTS, _ANY),
    Kind("succession", "permutations", "p(i+1) - p(i)", _in_line, FACTORIAL, PATHS, QUEUES, _LINE),
    Kind("cycle", "cyclic permutations", "p(i) - i", _one_loop, FACTORIAL, PATHS, LOOPS, _LOOP),
    Kind("involution", "involutions", "p(i) - i", _swaps, GAUSSIAN, PAIRS, PAIRINGS, _SWAPS),
)
KINDS = {kind.name: kind for kind in _ENTRIES}
PERMUTATION = KINDS["permutation"]
