"""The counts of all the small families at once, on small boards.

These only sift candidates, which the usual methods then confirm. Each count is a walk through the
subsets of the points, with one array axis for the sets S. Floats are exact, as 18! < 2^53.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from menages_sym.problem import Family

Floats = NDArray[np.float64]

SEARCHED = "S within -3..3, or of span up to 4 within -6..6"
_RULES = [(False, 0), (False, 1), (False, 2), (True, 0)]  # allowed, and hits
_WALKED = ("permutation", "succession", "cycle")
_FURTHER = 4  # more points for involutions, which are cheap, and often absent from odd boards
_BATCH = 8  # sets whose states stay in the processor's cache together


@cache
def small_families(largest: int) -> dict[Family, tuple[int, ...]]:
    """Count each small family on up to ``largest`` points. Of S and -S, one stands for both."""
    sets = [
        members
        for size in range(8)
        for members in combinations(range(-6, 7), size)
        if not members or members[-1] - members[0] <= 4 or max(map(abs, members)) <= 3
        if members >= tuple(-s for s in reversed(members))
    ]
    bands = [Family(members, False, circular) for members in sets for circular in (False, True)]
    counts: dict[Family, list[int]] = {}
    for n in range(1, largest + _FURTHER + 1):
        marked = np.zeros((len(bands), n, n))
        for board, band in zip(marked, bands):
            for i, columns in enumerate(band.squares(n)):
                board[i, list(columns)] = 1
        for kind, allowed, hits, row in _counts(marked, _WALKED if n <= largest else ()):
            for band, count in zip(bands, row):
                family = Family(band.displacements, allowed, band.circular, (), kind, hits)
                counts.setdefault(family, [family.kind.count([1], 0, hits)]).append(int(count))
    return {family: tuple(row) for family, row in counts.items()}


def _counts(marked: Floats, walked: Sequence[str]) -> Iterator[tuple[str, bool, int, Floats]]:
    """Yield a kind, a rule, a number of hits, and their count on each of these boards."""
    for kind in walked:
        batches = [_walks(marked[k : k + _BATCH], kind) for k in range(0, len(marked), _BATCH)]
        for rule, row in zip(_RULES, np.hstack(batches)):
            yield kind, *rule, row
    yield "involution", False, 0, _involutions(1 - marked)
    yield "involution", True, 0, _involutions(marked)


def _walks(marked: Floats, kind: str) -> Floats:
    """Take the points one by one. The axes are rule, board, points taken, and the last of them."""
    boards, n, _ = marked.shape
    usable = np.stack([marked if allowed else 1 - marked for allowed, _ in _RULES])

    def step(ways: Floats, rows: slice) -> Floats:
        onward = ways @ usable[:, :, rows]
        onward[1:3] += ways[:2] @ marked[:, rows]  # one more hit
        return onward

    start = np.array([hits == 0 for _, hits in _RULES], float).reshape(-1, 1, 1, 1)
    ways = start * np.ones((boards, 1, n))
    # A cycle starts from the last point, and the walk is through the others.
    for k, (source, taken) in enumerate(_layers(n - (kind == "cycle"), n)):
        if kind == "permutation":
            ways = step(ways @ np.ones((n, 1)) if k else start, slice(k, k + 1))
        elif k:
            ways = step(ways, slice(n))
        elif kind == "cycle":
            ways = step(start, slice(n - 1, n))
        ways = ways.reshape(len(_RULES), boards, -1).take(source, axis=2)
        ways *= taken
    ends = step(ways, slice(n))[..., -1:] if kind == "cycle" else ways
    return np.asarray(ends.sum(axis=(2, 3)))


@cache
def _layers(points: int, n: int) -> list[tuple[NDArray[np.intp], Floats]]:
    """For each size, subset and j: where the subset less j stood, and whether j is in it."""
    layers, before, bits = [], np.array([0]), 1 << np.arange(n)
    for size in range(1, points + 1):
        masks = np.array([mask for mask in range(1 << points) if mask.bit_count() == size])
        taken = masks[:, None] & bits > 0
        source = np.searchsorted(before, masks[:, None] ^ bits) * n + np.arange(n)
        layers.append((source * taken, taken.astype(float)))
        before = masks
    return layers


def _involutions(usable: Floats) -> Floats:
    both_ways = usable * usable.transpose(0, 2, 1)

    @cache
    def pairings(points: frozenset[int]) -> Floats:
        if not points:
            return np.ones(len(usable))
        i = min(points)
        ways = (both_ways[:, i, j] * pairings(points - {i, j}) for j in points)
        return sum(ways, np.zeros(len(usable)))

    return pairings(frozenset(range(usable.shape[1])))
