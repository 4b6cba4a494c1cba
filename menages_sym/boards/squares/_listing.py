"""The objects of any kind on a board, lazily and in lexicographic order.

The search extends a list of values. After a dead end, it tests each list before extending it, until
it finds the next object. So a plainly wrong choice is soon undone, though no quick test finds them
all. The search knows four kinds. For any other, it tests every permutation against the kind's
definition.
"""

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from menages_sym.boards.squares._permutations import all_placements
from menages_sym.boards.squares._points import plainly_none
from menages_sym.problem import KINDS, LOOPS, PAIRINGS, PLACEMENTS, Kind, Rows
from menages_sym.runtime import Cost

_SEARCHED = [
    (KINDS[name].whole, KINDS[name].squares)
    for name in ("permutation", "succession", "cycle", "involution")
]
_TESTING_SECONDS = 3e-6  # one permutation against a kind's definition


def all_objects(kind: Kind, free: Rows, columns: int, hits: int) -> Iterator[tuple[int, ...]]:
    """Yield the objects with exactly ``hits`` squares that are not free.

    >>> from menages_sym.problem import KINDS
    >>> list(all_objects(KINDS["succession"], ((1,), (2,), (0,)), 3, 0))
    [(0, 1, 2), (1, 2, 0), (2, 0, 1)]
    """
    if free and (kind.whole, kind.squares) in _SEARCHED:
        is_plain = kind.whole == PLACEMENTS and not hits
        return all_placements(free) if is_plain else _searched(_Search(kind, free, columns, hits))
    cost = Cost(_TESTING_SECONDS * math.perm(columns, min(len(free), 30)))
    cost.require(f"listing the {kind.objects} of this board")
    every = itertools.permutations(range(columns), len(free))
    return (p for p in every if _hits(kind, free, p) == hits)


def _hits(kind: Kind, free: Rows, p: Sequence[int]) -> int | None:
    """Count the squares of ``p`` that are not free; ``None`` if it is not of the kind."""
    squares = kind.squares(p)
    return None if squares is None else sum(j not in free[i] for i, j in squares)


def _searched(search: "_Search") -> Iterator[tuple[int, ...]]:
    values: list[int] = []
    untried = [search.choices(values)]
    fruitful = 0  # the lists shorter than this have led to an object
    wary = False
    while untried:
        j = next(untried[-1], None)
        if j is None:
            untried.pop()
            dead_end, fruitful = fruitful <= len(values), min(fruitful, len(values))
            del values[-1:]
            wary = wary or dead_end
            if dead_end and untried and fruitful <= len(values) and search.is_stuck(values):
                untried[-1] = iter(())
        elif len(values) + 1 == len(search.free):
            fruitful, wary = len(search.free), False
            yield (*values, j)
        elif not (wary and search.is_stuck([*values, j])):
            values.append(j)
            untried.append(search.choices(values))


def closes_no_short_loop(column_of: Sequence[int], i: int, j: int, points: int) -> bool:
    """Whether row i may take the unused column j in one loop, given the rows before it."""
    while j < i:
        j = column_of[j]
    return j != i or i == points - 1


@dataclass(frozen=True)
class _Search:
    kind: Kind
    free: Rows
    columns: int
    hits: int

    def choices(self, values: Sequence[int]) -> Iterator[int]:
        """The values that may come next."""
        i, taken, wanted = len(values), set(values), self._hits_wanted(values)
        if wanted > len(self.free) - i:
            return iter(())
        if self.kind.whole.hub and not values:
            return iter(range(self.columns) if wanted < len(self.free) else ())
        row = self.free[values[-1] if self.kind.whole.hub else i]
        crossed = set(range(self.columns)).difference(row) if wanted else set()
        options = sorted(crossed.union(row if wanted < len(self.free) - i else ()) - taken)
        if self.kind.whole == PAIRINGS:
            if i in taken:
                return iter([values.index(i)])
            return (j for j in options if j >= i and i in self.free[j])
        if self.kind.whole == LOOPS:
            return (j for j in options if closes_no_short_loop(values, i, j, self.columns))
        return iter(options)

    def is_stuck(self, values: Sequence[int]) -> bool:
        """Whether these values plainly begin no object."""
        chosen, wanted = dict(self._squares(values)), self._hits_wanted(values)
        unused = set(range(self.columns)).difference(chosen.values())
        if self.kind.whole.hub:
            unused.difference_update(values)
        if wanted:
            waiting = (row for i, row in enumerate(self.free) if i not in chosen)
            return wanted > sum(not unused.issubset(row) for row in waiting)
        rows = tuple(
            (chosen[i],) if i in chosen else tuple(j for j in row if j in unused)
            for i, row in enumerate(self.free)
        )
        return plainly_none(self.kind, rows)

    def _squares(self, values: Sequence[int]) -> Iterator[tuple[int, int]]:
        return zip(values, values[1:]) if self.kind.whole.hub else enumerate(values)

    def _hits_wanted(self, values: Sequence[int]) -> int:
        return self.hits and self.hits - sum(
            j not in self.free[i] for i, j in self._squares(values)
        )
