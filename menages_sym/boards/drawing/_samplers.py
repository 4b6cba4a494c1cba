"""An endless stream of independent, uniform permutations of a board.

Here ``rows`` are the free squares, and there are at least as many columns as rows. Each method
yields uniform draws until it gives up, so their mixture is uniform. The order of the methods and
the constants below fix the draw for a seed: the clock, the limits and refits have no say.
"""

import math
import random
from collections import Counter, defaultdict
from collections.abc import Iterator

import numpy as np

from menages_sym.boards.counting import plan_matchings
from menages_sym.boards.drawing._frozen_estimate import counting_seconds
from menages_sym.boards.drawing._huber_law import HuberLaw
from menages_sym.boards.squares import (
    MAX_CELLS,
    area,
    component_rows,
    compressed,
    frontiers,
    narrow_order,
    transpose,
    usable_squares,
)
from menages_sym.problem import Rows
from menages_sym.runtime import Cost, two_to

Placements = Iterator[list[int]]

# Work is counted in steps of about a microsecond.
_SHUFFLED_SQUARES = 300_000
_TABLE_ENTRIES = 3_000_000
_QUICK_STEPS = 1_500_000  # an exact method that is this quick goes first
_HUBER_LAW_STEPS = 2_000_000
_ENTRIES_A_STEP = 100  # in NumPy
_SQUARE_PAIRS_A_STEP = 15  # counting plans a smaller board for most squares
_BATCH_ENTRIES = 50_000

_JOB = "drawing a permutation of this board"
_ADVICE = "Random tries found none, since too few squares are free, so the draw has to count."


class Sampler:
    """Draws from one source of randomness, with a tally of the steps that they took."""

    def __init__(self, generator: random.Random) -> None:
        self.generator = generator
        self.steps = 0.0

    def placements(self, rows: Rows) -> Placements:
        """Yield placements for ever. There must be at least one."""
        parts = []
        for part in component_rows(rows):
            columns = sorted({j for i in part for j in rows[i]})
            draws = self._connected(compressed(rows[i] for i in part), len(columns))
            parts.append((part, columns, draws))
        while True:
            column_of = [0] * len(rows)
            for part, columns, draws in parts:
                for i, j in zip(part, next(draws)):
                    column_of[i] = columns[j]
            self.steps += 1 + len(rows)
            yield column_of

    def _connected(self, rows: Rows, columns: int) -> Placements:
        yield from self._by_shuffling(rows, columns)
        yield from self._by_table(rows, _QUICK_STEPS)
        if not _counts_quickly(rows, columns):
            if len(rows) < columns:
                yield from self._by_free_choice(rows)
            elif (usable := usable_squares(rows)) != rows:
                yield from self.placements(usable)
            yield from self.by_bound(rows, columns)
            yield from self._by_table(rows, math.inf)
        yield from self._by_counting(rows, columns)

    def _by_shuffling(self, rows: Rows, columns: int) -> Placements:
        """Shuffle the columns until they fit: for boards with few squares crossed out."""
        free = [set(row) for row in rows]
        order = list(range(columns))
        budget = min(_SHUFFLED_SQUARES + 100 * len(rows), 20 * len(rows) ** 3)
        while budget > 0:
            for i, row in enumerate(free):
                budget -= 1
                k = self.generator.randrange(i, columns)
                order[i], order[k] = order[k], order[i]
                if order[i] not in row:
                    break
            else:
                yield order[: len(rows)]

    def _by_free_choice(self, rows: Rows) -> Placements:
        """Let each row choose alone until no two clash: for boards with many spare columns."""
        for _ in range(_SHUFFLED_SQUARES // len(rows)):
            chosen = [self.generator.choice(row) for row in rows]
            if len(set(chosen)) == len(rows):
                yield chosen

    def _by_table(self, rows: Rows, patience: float) -> Placements:
        """Count the ways to reach each state of a narrow sweep, then walk back through them."""
        holders = Counter(j for row in rows for j in row)
        # In any order, the first row's shared columns are a frontier.
        if two_to(min(sum(holders[j] > 1 for j in row) for row in rows)) > _TABLE_ENTRIES:
            return
        order, _ = narrow_order(rows, transposable=False)
        ordered = tuple(rows[i] for i in order)
        if sum(map(two_to, frontiers(ordered))) > _TABLE_ENTRIES:
            return
        last = {j: i for i, row in enumerate(ordered) for j in row}
        closed = [sum(1 << j for j in row if last[j] == i) for i, row in enumerate(ordered)]
        square = len(last) == len(rows)

        def moves(i: int) -> Iterator[tuple[int, int, int, int]]:
            self.steps += len(layers[i]) * len(ordered[i]) / 3
            for taken, ways in layers[i].items():
                for j in ordered[i]:
                    after = taken | 1 << j
                    if after != taken and not (square and closed[i] & ~after):
                        yield taken, j, after & ~closed[i], ways

        layers: list[dict[int, int]] = [{0: 1}]
        deadline = self.steps + patience
        for i in range(len(rows)):
            if self.steps > deadline:
                return
            layers.append(defaultdict(int))
            for _, _, after, ways in moves(i):
                layers[-1][after] += ways
        while True:
            state, chosen = 0, [0] * len(rows)
            for i in reversed(range(len(rows))):
                ticket = self.generator.randrange(layers[i + 1][state])
                for taken, j, after, ways in moves(i):
                    ticket -= ways if after == state else 0
                    if ticket < 0:
                        state, chosen[order[i]] = taken, j
                        break
            yield chosen

    def by_bound(self, rows: Rows, columns: int, tries_of: type[HuberLaw] = HuberLaw) -> Placements:
        """Run Huber and Law's sampler in growing batches, until it has failed for too long."""
        if columns**2 > MAX_CELLS:
            return
        sampler = tries_of(rows, columns)
        generator = np.random.Generator(np.random.PCG64(self.generator.getrandbits(128)))
        # A large board, unless it is sparse, is allowed a hundred whole tries.
        patience = max(_HUBER_LAW_STEPS, 100 * area(rows) / _ENTRIES_A_STEP)
        tries, deadline = 8, self.steps + patience
        while self.steps < deadline:
            found, entries = sampler.attempt(tries, generator)
            self.steps += entries / _ENTRIES_A_STEP
            tries = min(2 * tries, _BATCH_ENTRIES // columns)
            if found:
                yield from found
                deadline = self.steps + patience

    def _by_counting(self, rows: Rows, columns: int) -> Placements:
        """Choose each row's square in proportion to its number of completions."""
        Cost(_planning_steps(rows, columns) / 1e6).require(_JOB, _ADVICE)
        square, steps = _padded(rows, columns), _counting_steps(rows, columns)
        plan = plan_matchings(square)
        counts = 1 + area(rows) / len(rows) / 2
        Cost(counts * plan.cost.seconds, plan.cost.memory).require(_JOB, _ADVICE)
        total = plan.run()
        # Equal columns are interchangeable, so a count depends only on how many of each are taken.
        by_column = transpose(square, columns)
        twin = [by_column.index(column) for column in by_column]
        known: dict[tuple[int, ...], int] = {}

        def completions(taken: list[int]) -> int:
            key = tuple(sorted(twin[j] for j in taken))
            if key not in known:
                gone = set(taken)
                rest = (tuple(k for k in row if k not in gone) for row in square[len(taken) :])
                known[key] = plan_matchings(compressed(rest)).result(_JOB, _ADVICE)
            return known[key]

        while True:
            self.steps += steps
            ticket = self.generator.randrange(total)
            chosen: list[int] = []
            for row in rows:
                for j in (j for j in row if j not in chosen):
                    ways = completions([*chosen, j])
                    if ticket < ways:
                        chosen.append(j)
                        break
                    ticket -= ways
            yield chosen


def _padded(rows: Rows, columns: int) -> Rows:
    return rows + (tuple(range(columns)),) * (columns - len(rows))


def _planning_steps(rows: Rows, columns: int) -> float:
    return area(rows) * (area(rows) + (columns - len(rows)) * columns) / _SQUARE_PAIRS_A_STEP


def _counting_steps(rows: Rows, columns: int) -> float:
    """Half a row is tried, and each row about halves the cost of a count."""
    counts = 1 + area(rows) / len(rows) / 2
    return counts * counting_seconds(_padded(rows, columns)) * 1e6 + _planning_steps(rows, columns)


def _counts_quickly(rows: Rows, columns: int) -> bool:
    return all(steps(rows, columns) < _QUICK_STEPS for steps in (_planning_steps, _counting_steps))
