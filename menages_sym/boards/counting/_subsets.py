"""Count loops on a dense board, with one entry for each subset of the points."""

from collections.abc import Iterator, Sequence

import numpy as np

from menages_sym.boards.counting._rook_sweep import Counts
from menages_sym.problem import Rows
from menages_sym.runtime import track

EXACT_POINTS = 18  # 18! < 2^53, so floats count the orders of this many points exactly


def loops_by_hits(free: Rows, marked: Rows, most: int) -> list[int]:
    """Count the loops through all of two or more points that use 0, ..., ``most`` marked squares.

    Their other squares are free. This is Held and Karp's method: a path from the last point grows
    by a point at a time, and ``ending[h][j, s]`` counts those with h hits that have visited the
    subset s and end at j. It takes ``n^2 2^n`` products for each h.

    >>> loops_by_hits(((1,), (2,), (0,)), ((2,), (0,), (1,)), 3)
    [1, 0, 0, 1]
    """
    n = len(free) - 1
    steps = [
        np.array([[j in row for row in rows] for j in range(n + 1)]) for rows in (free, marked)
    ]
    ending: list[Counts] = [np.diag(step[:n, n]).astype(float) for step in steps[: most + 1]]
    sizes = _memberships(n)
    members = next(sizes)
    for visited, larger in enumerate(track(sizes, "points", n - 1), 1):
        ending = [
            _extended(going, members, larger)
            for going in _stepped(ending, [step[:n, :n] for step in steps], most, visited)
        ]
        members = larger
    closed = [int(c[0, 0]) for c in _stepped(ending, [step[n:, :n] for step in steps], most, n)]
    return closed + [0] * (most + 1 - len(closed))


def _memberships(n: int) -> Iterator[Counts]:
    """For each size from 1, say which points lie in each subset, in increasing binary order."""
    sizes = np.zeros(1, np.uint8)
    for _ in range(n):
        sizes = np.concatenate([sizes, sizes + 1])
    for size in range(1, n + 1):
        subsets = np.flatnonzero(sizes == size)
        yield np.array([subsets & (1 << j) != 0 for j in range(n)])


def _stepped(
    ending: list[Counts], steps: Sequence[Counts], most: int, visited: int
) -> Iterator[Counts]:
    """Take one more square, for each number of hits in turn. ``ending`` is emptied, for memory."""
    exact = visited <= EXACT_POINTS
    free, marked = (step.astype(int).astype(float if exact else object) for step in steps)
    before, hits = None, 0
    while ending:
        paths = ending.pop(0)
        if visited == EXACT_POINTS + 1:
            paths = paths.astype(np.int64).astype(object)
        going = free @ paths
        if before is not None:
            going += marked @ before
        yield going
        before, hits = paths, hits + 1
    if before is not None and hits <= most:
        yield marked @ before


def _extended(going: Counts, members: Counts, larger: Counts) -> Counts:
    """Adding j keeps the order of the subsets without it, so no index is needed."""
    ending = np.zeros(larger.shape, going.dtype)
    for j, row in enumerate(ending):
        row[np.flatnonzero(larger[j])] = going[j].compress(~members[j])
    return ending
