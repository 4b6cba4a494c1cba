"""Which sins go together, and what they weigh: the data on which the sweep runs.

Point i has two *slots*: its row, ``2i``, and its column, ``2i + 1``. With no direction it has only
the first. A sin *joins* two slots, and takes them.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

Rows = tuple[tuple[int, ...], ...]
"""For each row of a board, the columns of its marked squares: sorted, counted from 0."""


class Sin(NamedTuple):
    """Its joins are made all together or not at all. Then it weighs ``weight * t^power``."""

    joins: tuple[tuple[int, int], ...]
    weight: int = 1
    power: int = 1

    @property
    def slots(self) -> list[int]:
        """The slots that it takes."""
        return [slot for join in self.joins for slot in join]


class State(NamedTuple):
    """One state of a sweep, as a scheme keeps it. Saved schemes hold this class."""

    mates: frozenset[tuple[int, int]]
    """Each slot that is taken, with -1; and each end of a path, with the other end."""
    budget: object = None
    """Unused, and present in schemes saved by release 0.2."""


def arrows(marked: Rows) -> list[Sin]:
    """Each square joins its row to its column."""
    return [Sin(((2 * i, 2 * j + 1),)) for i, row in enumerate(marked) for j in row]


def edges(marked: Rows) -> list[Sin]:
    """On a symmetric board, a square and its mirror image make one edge."""
    return [Sin(((2 * i, 2 * j),)) for i, row in enumerate(marked) for j in row if i < j]


def negated_edges(marked: Rows) -> list[Sin]:
    """The same, each with the weight -1."""
    return [sin._replace(weight=-1) for sin in edges(marked)]


def unswapped_arrows(marked: Rows) -> list[Sin]:
    """Each swap is also one sin, of weight -1, which cancels the use of its two arrows."""
    squares = {(i, j) for i, row in enumerate(marked) for j in row}
    swaps = ((2 * i, 2 * j) for i, j in sorted(squares) if i < j and (j, i) in squares)
    return arrows(marked) + [Sin(((a, b + 1), (b, a + 1)), -1) for a, b in swaps]


def marked_pairs(marked: Rows) -> list[Sin]:
    """A fixed point weighs t. A pair is a sin if either square is marked, and weighs ``-t^2``.

    So putting ``-1/t`` for t gives every sin the sign -1, and every point taken the factor 1/t.
    """
    pairs = sorted({(min(i, j), max(i, j)) for i, row in enumerate(marked) for j in row})
    return [Sin(((2 * i, 2 * j),), *((1, 1) if i == j else (-1, 2))) for i, j in pairs]


def allowed_pairs(marked: Rows) -> list[Sin]:
    """A whole involution needs both squares of a pair."""
    squares = {(i, j) for i, row in enumerate(marked) for j in row}
    return [Sin(((2 * i, 2 * j),)) for i, j in sorted(squares) if i <= j and (j, i) in squares]


@dataclass(frozen=True)
class Rules:
    """The sets of sins that a sweep counts. No two sins of a set take the same slot."""

    sins: Callable[[Rows], list[Sin]]
    """List the sins of a square board."""
    directed: bool = True
    """Whether a point has a row and a column, or only one slot."""
    linked: bool = False
    """Whether sins form paths through the points. One slot is then taken by two sins."""
    whole: bool = False
    """Whether every slot must be taken."""
    hub: bool = False
    """Whether one more point is joined both ways to all. A loop through it is a path.

    Among signed rooks, it takes a row and a column that are left over.
    """
    loop: int = 0
    """The weight of a closed loop of linked sins."""
    one_loop: bool = False
    """Whether there must be exactly one loop."""
    path: int = 1
    """The weight of a path of two or more points, if there is no direction."""
    signed: bool = False
    """Whether whole placements of rooks weigh their sign."""
    factor: int = 1
    """What the whole sum is multiplied by."""
    marks: Literal["sins", "leftovers", "nothing"] = "nothing"
    """What the variable counts. The *leftovers* are the rows, paths or points that remain free."""

    def slots(self, point: int) -> range:
        """The slots of a point."""
        return range(2 * point, 2 * point + 1 + self.directed)

    def for_symmetric_boards(self) -> "Rules":
        """Return rules that give the same sum with fewer states, on three points or more.

        k open paths have 2^k directions, so forget those, and weigh each path or loop by 2.
        """
        if not (self.linked and self.sins is arrows and (self.one_loop or not self.loop)):
            return self
        return replace(self, sins=edges, directed=False, loop=2 * self.loop, path=2)


def is_symmetric(marked: Rows) -> bool:
    """Whether the mirror image of every marked square is marked."""
    squares = {(i, j) for i, row in enumerate(marked) for j in row}
    return all((j, i) in squares for i, j in squares)


ROOKS = Rules(arrows, marks="sins")
PATHS = Rules(arrows, linked=True, marks="sins")
PAIRS = Rules(marked_pairs, directed=False, marks="sins")

PLACEMENTS = Rules(arrows, whole=True)
LOOPS = Rules(arrows, linked=True, whole=True, loop=1, one_loop=True)
QUEUES = replace(LOOPS, hub=True)
PAIRINGS = Rules(allowed_pairs, directed=False, whole=True)
