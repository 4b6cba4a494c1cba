"""Huber and Law's rejection sampler (SODA 2008), which needs no permanent.

For entries in [0, 1] with row sums ``r_i``, the permanent is at most ``prod h(r_i)/e``. Give the
first column to a row with probability (its entry) * (the bound on what is left) / (the bound).
These sum to at most 1, and the try fails with the remaining probability. The bounds telescope,
so a try ends in a given permutation with probability (its weight) / (the first bound).

Scaling rows and columns changes every permutation's weight alike, so the draw stays uniform. The
probabilities are floats: the draw is exactly uniform up to their rounding.
"""

import math

import numpy as np
from numpy.typing import NDArray

from menages_sym.problem import Rows

Floats = NDArray[np.float64]

_BALANCING_ROUNDS = 200
_STEP_ENTRIES = 4000  # NumPy's overhead for one column takes as long as this many entries
_LOOP_PASSES = 3  # a loop's tries cannot share their bounds


class HuberLaw:
    """Tries at giving each row one of its squares. Every column must have a square."""

    def __init__(self, rows: Rows, columns: int) -> None:
        free = np.ones((columns, columns))  # free rows make the board square
        for i, row in enumerate(rows):
            free[i] = 0
            free[i, list(row)] = 1
        self._height = len(rows)
        self._columns = np.ascontiguousarray(_balanced(free).T)
        sums_from = np.cumsum(self._columns[::-1], axis=0)[::-1]
        self._bounds = np.vstack([*map(_row_bounds, sums_from), _row_bounds(np.zeros(columns))])

    def attempt(self, tries: int, generator: np.random.Generator) -> tuple[list[list[int]], int]:
        """Make independent tries side by side. Return the successes, and the entries touched."""
        n, touched = len(self._columns), 0
        column_of = np.full((tries, n), -1, dtype=np.int32)
        for j, entries in enumerate(self._columns):
            touched += column_of.size + _STEP_ENTRIES
            waiting, after = column_of < 0, self._bounds[j + 1]
            shrinking = np.exp(waiting @ np.log(after / self._bounds[j]))
            thresholds = np.cumsum(waiting * (entries / after), axis=1)
            tickets = generator.random(len(column_of)) / shrinking
            takers = (thresholds <= tickets[:, None]).sum(axis=1)
            alive = takers < n
            column_of = column_of[alive]
            if not len(column_of):
                break
            column_of[np.arange(len(column_of)), takers[alive]] = j
        return column_of[:, : self._height].tolist(), touched


def _row_bounds(sums: Floats) -> Floats:
    """Return ``h(r)/e`` for each row sum ``r``."""
    large = sums + np.log(np.maximum(sums, 1)) / 2 + math.e - 1
    return np.where(sums < 1, 1 + (math.e - 1) * sums, large) / math.e


def _balanced(free: Floats) -> Floats:
    """Even out the columns by Sinkhorn's iteration, if that tightens the bound."""
    scales = np.ones(len(free))
    for _ in range(_BALANCING_ROUNDS):
        before, scales = scales, 1 / ((1 / (free @ scales)) @ free)
        scales = np.maximum(scales / scales.max(), 1e-100)
        if np.allclose(scales, before, rtol=1e-4, atol=0):
            break
    scaled = free * scales
    largest = scaled.max(axis=1)
    scaled /= largest[:, None]
    log_weight = np.log(scales).sum() - np.log(largest).sum()
    plain, tight = (np.log(_row_bounds(m.sum(axis=1))).sum() for m in (free, scaled))
    # The margin keeps rounding from deciding a tie, which would change the draw for a seed.
    return scaled if tight - log_weight < plain - 1e-6 else free


class HuberLawLoops(HuberLaw):
    """Tries at one loop through all the points of a square board.

    The bound holds whichever column goes next. So keep row 0 for last, start with column 0, and
    after row i takes a column go on with column i. No try closes a short loop, and the bound is
    smaller by row 0's factor: about the share of the permutations that are one loop.
    """

    def attempt(self, tries: int, generator: np.random.Generator) -> tuple[list[list[int]], int]:
        """Make independent tries side by side. Return the successes, and the entries touched."""
        n, touched = len(self._columns), 0
        column_of = np.full((tries, n), -1, dtype=np.int32)
        column_of[:, 0] = 0
        sums = np.tile(self._columns.sum(axis=0), (tries, 1))
        before, column = _row_bounds(sums), np.zeros(tries, dtype=np.intp)
        for _ in range(n - 1):
            touched += _LOOP_PASSES * column_of.size + _STEP_ENTRIES
            waiting, entries = column_of < 0, self._columns[column]
            sums -= entries
            after = _row_bounds(sums)
            shrinking = np.where(waiting, after / before, 1).prod(axis=1)
            thresholds = np.cumsum(waiting * (entries / after), axis=1) * shrinking[:, None]
            takers = (thresholds <= generator.random((len(sums), 1))).sum(axis=1)
            alive = takers < n
            column_of, sums, before = column_of[alive], sums[alive], after[alive]
            if not len(column_of):
                return [], touched
            column_of[np.arange(len(column_of)), takers[alive]] = column[alive]
            column = takers[alive]
        column_of[:, 0] = column
        closed = generator.random(len(column)) < self._columns[column, 0]
        return column_of[closed].tolist(), touched
