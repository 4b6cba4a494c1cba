"""Sweep a band until no state is new. What remains is a linear system for boards of every size."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import reduce
from itertools import count, pairwise
from operator import matmul

import numpy as np

from menages_sym.problem import Family, Rules
from menages_sym.runtime import track
from menages_sym.sweep._automaton import Table, Transition
from menages_sym.sweep._band import Band, band_of
from menages_sym.sweep._board import following_seconds
from menages_sym.sweep._matrices import Array, Counts, Matrix, column, limb_bits, shortened
from menages_sym.sweep._merging import live_states, merged
from menages_sym.sweep._states import States, first_state
from menages_sym.sweep._steps import Frontier, Step

_CYCLE_NORM = 1 << 10  # each further bit here would shorten the primes and the limbs by one
_HEAD_NORM = 1 << 24
_TELLING_STATES = 20_000  # growth up to fewer states is too little evidence to give up
_HOPELESS = 200  # give up at this many times the time allowed, since the forecast is rough


@dataclass(frozen=True, eq=False)
class System:
    """The series whose coefficient of ``x^(lag + n)`` is ``head * cycle^n * last``.

    ``head`` and ``cycle`` are products of matrices. The whole product has one row and one column.
    """

    head: tuple[Matrix, ...]
    cycle: tuple[Matrix, ...]
    last: Matrix
    lag: int = 0
    places: list[tuple[int, States]] = field(default_factory=list)
    """For each state, the number of points decided and its cells."""

    @property
    def states(self) -> int:
        """The number of states between two turns of the cycle."""
        return self.last.shape[0]

    @property
    def order_bound(self) -> int:
        """A bound on the rank of the cycle, and so on the order of the series' recurrence."""
        return min(matrix.shape[0] for matrix in self.cycle)

    @property
    def entries(self) -> int:
        """The work of one turn: the cycle's monomials, and a pass over each vector."""
        return sum(matrix.size + 2 * matrix.shape[0] for matrix in self.cycle)

    @property
    def limb_bits(self) -> int:
        """The length of the limbs that its vectors should have."""
        return limb_bits([*self.head, *self.cycle, self.last])

    def series(self) -> Iterator[Counts]:
        """Yield the coefficients from ``x^lag`` on."""
        vector = Counts.of([1], self.limb_bits).times(self.last)
        while True:
            yield vector.through(self.head)
            vector = vector.through(self.cycle)


class OutOfPatience(Exception):
    """The states were still multiplying when the work allowed for them was done."""


def band_system(core: Family, rules: Rules, patience: float = math.inf) -> System:
    """Derive the system for the boards whose sizes are multiples of ``core.every``.

    That must divide the period. ``patience`` is in seconds, by the price of the work done.
    """
    band = band_of(core, rules)
    explorer = _Explorer(band, core.period, patience)
    head, point_matrices = explorer.explore(core.circular)

    # All the places in the period are numbered together, so that they can share states.
    starts = np.cumsum([0, *map(len, explorer.tables)])
    size, following = int(starts[-1]), np.roll(starts[:-1], -1)
    step = _assembled(list(zip(starts, following, point_matrices)), (size, size))
    endings = [(starts[n - band.steady], 0, explorer.ending(n)) for n in band.crossing]
    last = _assembled(endings, (size, 1))
    live = live_states(step, last)
    phases = np.searchsorted(starts, live, side="right") - 1
    step, last = step.within(live, live), last.within(live, np.arange(1))
    classes, kept = merged(step, last, phases % core.every)

    layers = [np.flatnonzero(phases[kept] % core.every == k) for k in range(core.every)]
    step = step.within(kept, np.arange(len(live))) @ classes
    cycle = (step.within(*pair) for pair in pairwise([*layers, layers[0]]))
    entering = _selection(live, len(explorer.tables[0])) @ classes
    head.append(entering.within(np.arange(entering.shape[0]), layers[0]))
    first = kept[layers[0]]
    places = [
        (band.steady + phase, explorer.tables[phase].states[state - starts[phase]])
        for phase, state in zip(phases[first].tolist(), live[first].tolist())
    ]
    return System(
        shortened(head, _HEAD_NORM),
        shortened(cycle, _CYCLE_NORM),
        last.within(first, np.arange(1)),
        band.steady // core.every * core.circular,
        places,
    )


def _assembled(blocks: list[tuple[int, int, Matrix]], shape: tuple[int, int]) -> Matrix:
    """Place each block with its corner at a row and a column."""
    shifted = [
        (rows + down, columns + right, weights, powers)
        for down, right, block in blocks
        for rows, columns, weights, powers in [block.entries()]
    ]
    return Matrix.of([np.concatenate(arrays) for arrays in zip(*shifted)], shape)


def _selection(chosen: Array, states: int) -> Matrix:
    """Send each of the first states to its place among the chosen, if it has one."""
    places = np.flatnonzero(chosen < states)
    ones = np.ones(len(places), np.int64)
    return Matrix.of((chosen[places], places, ones, 0 * ones), (states, len(chosen)))


class _Explorer:
    """A table for each place in the period, and the work spent on filling them."""

    def __init__(self, band: Band, period: int, patience: float) -> None:
        self.band, self.patience, self.spent = band, patience, 0.0
        self.tables = [Table() for _ in range(period)]
        frontier = Frontier(band.rules)
        for point in range(band.steady):
            band.meet(frontier, point)
        self.first_steps, self.widths = frontier.steps, list[int]()
        self.frontiers, self.turns = [], []
        for phase, table in enumerate(self.tables):
            self.frontiers.append(frontier)
            frontier = frontier.branch()
            band.meet(frontier, band.steady + phase)
            self.widths += frontier.widths
            self.turns.append(
                self._linked(frontier.steps, table, self.tables[(phase + 1) % period])
            )

    def explore(self, circular: bool) -> tuple[list[Matrix], list[Matrix]]:
        """Return the matrices that lead into the first table, and that of each point after it."""
        band, start = self.band, Table()
        if circular:
            start.numbers(first_state(band.rules))
            lead_in = self._linked(self.first_steps, start, self.tables[0])
            self._follow(lead_in)
        else:  # a straight board is the rest of a band whose earlier slots are all taken
            self.tables[0].numbers(first_state(band.rules, len(band.open_slots(band.steady))))
        cycle = [transition for turn in self.turns for transition in turn]
        for _ in track(count(), "rounds of states"):
            if not self._follow(cycle):
                break
        if circular:
            head = [transition.backwards() for transition in lead_in]
        else:
            head = [_selection(np.arange(len(self.tables[0])), 1)]
        return head, [reduce(matmul, map(Transition.backwards, turn)) for turn in self.turns]

    def ending(self, n: int) -> Matrix:
        """Return what each state is worth if the board ends after ``n`` points."""
        phase = n - self.band.steady
        frontier = self.frontiers[phase].branch()
        frontier.finish(self.band.crossing[n])
        end = Table()
        end.numbers(np.zeros((1, 0), np.uint8))
        transitions = self._linked(frontier.steps, self.tables[phase], end)
        self._follow(transitions)
        return column(list(map(Transition.backwards, transitions)), self.band.rules.factor)

    def _linked(self, steps: list[Step], first: Table, last: Table) -> list[Transition]:
        tables = pairwise([first, *(Table() for _ in steps[1:]), last])
        return [Transition(self.band.rules, step, *pair) for step, pair in zip(steps, tables)]

    def _follow(self, transitions: list[Transition]) -> bool:
        """Follow every waiting state once. Say whether there was any."""
        moved = False
        for transition in transitions:
            if len(waiting := transition.waiting()):
                cells, moved = transition.step.cells, True
                if self.spent + following_seconds(2 * len(waiting), cells) > self.patience:
                    raise OutOfPatience
                self.spent += following_seconds(transition.follow(waiting), cells)
                if self._is_hopeless(transition.after):
                    raise OutOfPatience
        return moved

    def _is_hopeless(self, table: Table) -> bool:
        """Forecast the work, assuming that every cell will multiply the states as those so far."""
        if len(table) < _TELLING_STATES:
            return False
        sample = table.states[:: len(table) // 1000]
        varying = np.count_nonzero((sample != sample[0]).any(axis=0))
        bits = np.array(self.widths) * math.log2(len(table)) / max(varying, 1)
        outcomes = 4 * np.sum(2 ** np.minimum(bits, 100))
        return bool(following_seconds(outcomes, 0) > _HOPELESS * self.patience)
