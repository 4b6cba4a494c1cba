"""Orders of the rows that keep a sweep's frontier narrow.

The frontier is the set of columns with squares both in rows done and in rows to come. A sweep
holds one entry for each of its subsets. The best order is NP-hard to find, so several are tried.
The order that :func:`narrow_order` finds fixes seeded draws, so it must not change.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from menages_sym.boards.squares._squares import connected_rows, transpose, width
from menages_sym.problem import Rows
from menages_sym.runtime import two_to

_HOPELESS_FRONTIER = 36
_CHEAP_ROW = 700  # array entries: a frontier of 7, which costs little more than Python's overhead
_SPECTRAL_ROWS = 500  # the eigenvectors then take 0.05 s


def frontiers(rows: Rows) -> list[int]:
    """Return the size of the frontier after each row."""
    last = {j: i for i, row in enumerate(rows) for j in row}
    frontier: set[int] = set()
    sizes = []
    for i, row in enumerate(rows):
        frontier.update(row)
        frontier.difference_update(j for j in row if last[j] == i)
        sizes.append(len(frontier))
    return sizes


def effort(rows: Rows) -> float:
    """Count the array entries that a sweep in this order touches, for each rook number kept."""
    sizes = frontiers(rows)
    return sum(
        two_to(max(before, after)) * (3 + len(row) / 2)
        for row, before, after in zip(rows, [0, *sizes], sizes)
    )


def narrow_order(rows: Rows, *, transposable: bool = True) -> tuple[list[int], bool]:
    """Order the rows, or the columns, of a connected board; say whether it is the columns."""
    columns = transpose(rows, width(rows))
    sides = [(rows, columns, False), (columns, rows, True)][: 1 + transposable]
    least, best = min((effort(lines), (list(range(len(lines))), flip)) for lines, _, flip in sides)
    if min(map(len, rows + columns)) > _HOPELESS_FRONTIER:
        return best
    searches = [candidate_orders(lines, crossing) for lines, crossing, _ in sides]
    for attempt in range(1, 8):
        # The search stops when going on would cost more than it could save in the sweep.
        if least < max(len(rows), len(columns)) * _CHEAP_ROW * attempt**2:
            break
        for (lines, _, transposed), search in zip(sides, searches):
            order = next(search, None)
            if order and (cost := effort(tuple(lines[i] for i in order))) < least:
                best, least = (order, transposed), cost
    return best


def in_narrow_order(rows: Rows) -> Rows:
    """Return the rows, or the columns, of a connected board in a narrow order."""
    order, transposed = narrow_order(rows)
    lines = transpose(rows, width(rows)) if transposed else rows
    return tuple(lines[i] for i in order)


def candidate_orders(rows: Rows, by_column: Rows) -> Iterator[list[int] | None]:
    """Yield promising orders of a connected board's rows, or ``None`` for a failed attempt."""
    end = connected_rows(rows, by_column, 0)[-1]
    outwards = connected_rows(rows, by_column, end)
    yield _greedy(rows, by_column, outwards)
    yield outwards
    if 2 < len(rows) <= _SPECTRAL_ROWS and len(by_column) <= 4 * _SPECTRAL_ROWS:
        spectral = _spectral(rows, len(by_column))
        yield spectral
        yield _greedy(rows, by_column, spectral)
        yield _greedy(rows, by_column, spectral[::-1])
        for first in sorted(range(len(rows)), key=lambda i: len(rows[i]))[:2]:
            yield _greedy(rows, by_column, connected_rows(rows, by_column, first))


def _greedy(rows: Rows, by_column: Rows, preference: Sequence[int]) -> list[int] | None:
    """Take next the row that widens the frontier least; ``None`` if it grows hopeless."""
    rank = {i: k for k, i in enumerate(preference)}
    waiting = [len(column) for column in by_column]
    frontier: set[int] = set()
    order: dict[int, None] = {}
    near = {preference[0]}
    # What each row would add to the frontier: the columns that it opens, less those that it closes.
    growth = [sum(waiting[j] > 1 for j in row) for row in rows]
    while near:
        chosen = min(near, key=lambda i: (growth[i], rank[i]))
        near.remove(chosen)
        order[chosen] = None
        for j in rows[chosen]:
            waiting[j] -= 1
            if not waiting[j]:
                frontier.discard(j)
                continue
            opened = j not in frontier
            if opened:
                frontier.add(j)
                near.update(i for i in by_column[j] if i not in order)
            if fall := opened + (waiting[j] == 1):
                for i in by_column[j]:
                    growth[i] -= fall
        if len(frontier) > _HOPELESS_FRONTIER:
            return None
    return list(order)


def _spectral(rows: Rows, columns: int) -> list[int]:
    """Sort by the Fiedler vector, which recovers a shuffled band.

    The order fixes a seeded draw, so it must not depend on LAPACK's choice of sign or basis, nor on
    its last digits. So a fixed vector is projected on the eigenspace, and the result is rounded.
    """
    incidence = np.zeros((len(rows), columns))
    for i, row in enumerate(rows):
        incidence[i, list(row)] = 1
    shared = incidence @ incidence.T
    values, vectors = np.linalg.eigh(np.diag(shared.sum(axis=1)) - shared)
    basis = vectors[:, np.isclose(values, values[1], rtol=1e-6, atol=1e-9)]
    fiedler = basis @ (basis.T @ np.sqrt(np.arange(len(rows))))
    return [int(i) for i in np.argsort(np.round(fiedler / abs(fiedler).max(), 6), kind="stable")]
