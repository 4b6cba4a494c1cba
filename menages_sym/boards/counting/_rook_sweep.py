"""Place rooks row by row, with one array entry for each subset of the frontier.

The array's axes are (taken columns of the frontier, limb, rooks in columns already left behind).
A count is spread over 64-bit limbs with spare bits, so a row needs only vector additions, and
carries are passed on only when the next row could overflow. With frontier ``f``, a row of ``k``
squares costs about ``k 2^f`` additions for each limb and rook number.
"""

from collections.abc import Callable, Sequence
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from menages_sym.boards.squares import frontiers
from menages_sym.problem import Rows
from menages_sym.runtime import in_threads, track

Counts = NDArray[Any]

_BLOCK_ENTRIES = 1 << 18  # within the processor's cache, yet long enough for threads to overlap
_WORTH_THREADS = 16  # blocks
_FEW_ENTRIES = 1 << 11  # below this, choosing the best loop costs more than it saves
_SHORT_RUN = 8


def sweep_rook_numbers(rows: Rows, most: int) -> list[int]:
    """Return the rook numbers up to ``r_most``, perhaps without trailing zeros.

    >>> sweep_rook_numbers(((0, 1), (1,)), 2)
    [1, 3, 1]
    """
    return _sweep(rows, most, None)


def sweep_permanent(rows: Rows, weights: Sequence[dict[int, int]] | None = None) -> int:
    """Sum over the ways to put a rook in every row and in every column that has a square."""
    return _sweep(rows, None, weights)[0]


def _sweep(rows: Rows, most: int | None, weights: Sequence[dict[int, int]] | None) -> list[int]:
    last = {j: i for i, row in enumerate(rows) for j in row}
    closing = [[j for j in row if last[j] == i] for i, row in enumerate(rows)]
    # One row multiplies an entry by at most this: a choice of square, and of the closed bits.
    growth = [
        (len(row) + 1) << min(len(closed), size)
        for row, closed, size in zip(rows, closing, [0, *frontiers(rows)])
    ]
    limb_bits = min(52, 62 - max(growth, default=1).bit_length())
    counts: Counts = np.ones((1, 1, 1), dtype=np.uint64 if weights is None else object)
    frontier: list[int] = []
    bound = 1
    for i, row in enumerate(track(rows, "rows", len(rows))):
        if weights is None and bound * growth[i] >> 64:
            counts, bound = _carry(counts, limb_bits, growth[i])
        bound *= growth[i]
        if most is not None and closing[i]:
            depth = min(counts.shape[2] - 1 + len(closing[i]), i + 1, most) + 1
        else:
            depth = counts.shape[2]
        weight = None if weights is None else weights[i]
        counts = _place_row(counts, frontier, row, closing[i], depth, most is None, weight)
    return [
        sum(int(limb) << limb_bits * k for k, limb in enumerate(limbs))
        for limbs in counts[0].T.tolist()
    ]


def _place_row(
    counts: Counts,
    frontier: list[int],
    row: Sequence[int],
    closing: Sequence[int],
    depth: int,
    full: bool,
    weight: dict[int, int] | None,
) -> Counts:
    """Advance by one row, updating ``frontier``. If ``full``, no row or column stays empty.

    Closing columns go first, since each halves the array. ``counts`` then holds the placements
    with no rook yet in this row, and ``placed`` those with one in a column that has closed.
    """

    def weighted(part: Counts, j: int) -> Counts:
        return part if weight is None else part * weight[j]

    placed: Counts | None = None
    for j in closing:
        if j in frontier:
            bit = frontier.index(j)
            frontier.remove(j)
            free = _halves(counts, bit)[0]
            counts = _close(counts, bit, depth, full)
            placed = None if placed is None else _close(placed, bit, depth, full)
        else:
            free = counts[None]
            if full:  # the column has no other square, so this row must take it
                counts, placed = np.zeros_like(counts), None
        if placed is None:
            placed = np.zeros((len(counts), counts.shape[1], depth), counts.dtype)
        _add(placed.reshape(*free.shape[:3], depth), weighted(free, j), 0 if full else 1)

    old = [(frontier.index(j), j) for j in row if j in frontier]
    new = [j for j in row if j not in frontier and j not in closing]
    states = len(counts)
    result = np.zeros((states << len(new), counts.shape[1], depth), counts.dtype)

    def fill(first: int, end: int) -> None:
        source, target = counts[first:end], result[first:end]
        if source.shape[2] < depth < _SHORT_RUN:
            source = _deepened(source, depth)  # so that the additions run over adjacent entries
        kept = source.shape[2]
        if placed is not None:
            target[:] = placed[first:end]
            if not full:
                _add(target, source, 0)
        elif not full:
            target[..., :kept] = source
        for bit, j in old:
            if 1 << bit < end - first:
                _add(_halves(target, bit)[1], weighted(_halves(source, bit)[0], j), 0)
            elif first >> bit & 1:  # the column is taken throughout this block
                _add(target, weighted(counts[first - (1 << bit) : end - (1 << bit)], j), 0)
        for k, j in enumerate(new):
            result[(states << k) + first : (states << k) + end, :, :kept] = weighted(source, j)

    _in_blocks(fill, result[:states])
    frontier += new
    return result


def _in_blocks(work: Callable[[int, int], None], counts: Counts) -> None:
    """Call ``work(first, end)`` on runs of the first axis whose length is a power of two."""
    states = len(counts)
    if counts.size <= _BLOCK_ENTRIES:
        work(0, states)
        return
    length = 1 << (_BLOCK_ENTRIES // counts[0].size >> 1).bit_length()
    blocks = [(first, first + length) for first in range(0, states, length)]
    if len(blocks) < _WORTH_THREADS or counts.dtype == object:
        for block in blocks:
            work(*block)
    else:
        list(in_threads(work, blocks))


def _halves(counts: Counts, bit: int) -> tuple[Counts, Counts]:
    """View the states in which a column is free, and those in which it is taken."""
    split = counts.reshape(-1, 2, 1 << bit, *counts.shape[1:])
    return split[:, 0], split[:, 1]


def _deepened(counts: Counts, depth: int) -> Counts:
    result = np.zeros((*counts.shape[:-1], depth), counts.dtype)
    result[..., : counts.shape[-1]] = counts
    return result


def _add(target: Counts, source: Counts, rooks: int) -> None:
    """Add with ``rooks`` more rooks left behind, dropping what passes the last kept number."""
    length = min(source.shape[-1], target.shape[-1] - rooks)
    target, source = target[..., rooks : rooks + length], source[..., :length]
    if target.size < _FEW_ENTRIES:
        target += source
        return
    # NumPy's inner loop is over a run of adjacent entries, and is slow if that is short.
    run = target[0].size if target[0].flags.c_contiguous else length
    order: Literal["F", "K"] = "K"
    if run < _SHORT_RUN:
        axis, order = int(np.argmax(target.shape)), "F"
        target, source = target.swapaxes(0, axis), source.swapaxes(0, axis)

    def add(first: int, end: int) -> None:
        np.add(target[first:end], source[first:end], out=target[first:end], order=order)

    _in_blocks(add, target)


def _close(counts: Counts, bit: int, depth: int, full: bool) -> Counts:
    free, taken = _halves(counts, bit)
    if full:
        result = taken.copy()
    else:
        result = np.zeros((*free.shape[:3], depth), counts.dtype)
        if depth < _SHORT_RUN:
            _add(result, free, 0)
        else:
            result[..., : free.shape[3]] = free
        _add(result, taken, 1)
    return result.reshape(-1, *result.shape[2:])


def _carry(counts: Counts, limb_bits: int, growth: int) -> tuple[Counts, int]:
    """Pass carries on until every limb can grow by this factor. Return the largest limb too."""
    while (bound := int(counts.max())) * growth >> 64:
        carries = counts >> np.uint64(limb_bits)
        counts &= np.uint64((1 << limb_bits) - 1)
        counts[:, 1:] += carries[:, :-1]
        if carries[:, -1].any():
            counts = np.concatenate([counts, carries[:, -1:]], axis=1)
    return counts, bound
