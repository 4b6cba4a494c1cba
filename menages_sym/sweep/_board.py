"""Sweep a concrete board. The cost is exponential in the number of cells that a cut has.

Only the sweep itself predicts that cost well. So it runs for a short while and counts its states.
It then assumes that each further cell multiplies their number as the earlier cells did.
"""

import math
import random
from collections.abc import Iterable, Iterator

import numpy as np

from menages_sym.problem import Rows, Rules, Sin
from menages_sym.runtime import IMPOSSIBLE, NO_PLAN, Cost, Plan, limit, rates, track
from menages_sym.sweep._automaton import Table, Transition
from menages_sym.sweep._matrices import Counts
from menages_sym.sweep._states import CHOICE, MOST_CELLS, SOURCE, WEIGHT, first_state
from menages_sym.sweep._steps import Frontier, Step, board_steps

_LIMB = 36  # bits: this leaves room for 2^23 ways into one state, and a step has far fewer
_LONGEST_TRIAL = 1.0  # seconds; a trial also stops at a tenth of the limit
_TELLING_STATES = 20_000  # growth up to fewer states is too little evidence to refuse a board
_HOPELESS = 1e4  # a board is hopeless if its estimate is this many times the limit

_Cut = tuple[int, ...]
"""A cut is identified by the steps just before it, so cuts that look alike share a table."""


class Sweeper:
    """The tables and matrices of one or more sweeps under the same rules."""

    def __init__(self, rules: Rules, most: int | None = None) -> None:
        self.rules, self.most = rules, most
        self.seconds = 0.0
        """The price of the work done."""
        self.tables: dict[_Cut, Table] = {(): Table()}
        self.transitions: dict[tuple[_Cut, _Cut], Transition] = {}
        self._step_numbers: dict[Step, int] = {}
        self.tables[()].numbers(first_state(rules))

    def cuts(self, steps: list[Step]) -> list[_Cut]:
        """Name the cut before each step, and the last."""
        numbers = [self._step_numbers.setdefault(step, len(self._step_numbers)) for step in steps]
        # This many steps reach back to about where the oldest cell was opened.
        lengths = (min(2 + step.cells, 64) for step in steps)
        return [(), *(tuple(numbers[max(k - n, 0) : k]) for k, n in enumerate(lengths, 1))]

    def advance(self, counts: Counts, step: Step, before: _Cut, after: _Cut) -> Counts:
        """Make one step. Only states that have a count are followed."""
        if (before, after) not in self.transitions:
            tables = self.tables[before], self.tables.setdefault(after, Table())
            self.transitions[before, after] = Transition(self.rules, step, *tables)
        transition, values = self.transitions[before, after], counts.values
        waiting = transition.waiting()
        waiting = waiting[waiting < len(values)]
        if len(waiting) and len(reached := waiting[values[waiting].any(axis=(1, 2))]):
            self.seconds += following_seconds(transition.follow(reached), step.cells)
        matrix = transition.forwards()
        if len(values) < matrix.shape[1]:  # the table has grown since
            counts += Counts(np.zeros((matrix.shape[1], 1, 1), np.int64), _LIMB, 0)
        self.seconds += _multiplying_seconds(matrix.size, math.prod(values.shape[1:]))
        return counts.times(matrix, self.most)


def following_seconds(outcomes: float, cells: int) -> float:
    """Price finding and numbering a step's outcomes."""
    return rates.SORTED_ENTRY * (outcomes * (1 + cells / 40) + 2000)


def _multiplying_seconds(entries: float, words: float) -> float:
    return 2 * rates.ARRAY_CALL + 1.6 * rates.ARRAY_ENTRY * entries * (words + 1)


def _start(rules: Rules) -> Counts:
    return Counts.of([rules.factor], _LIMB)


def _total(counts: Counts) -> list[int]:
    """After the last step there is one state, or none."""
    return list(counts.polynomial()) if len(counts.values) else []


def plan_sweep(rules: Rules, marked: Rows, most: int | None = None) -> Plan[list[int]]:
    """Plan the sum over a board's sets of sins, up to ``t^most``, without trailing zeros.

    >>> from menages_sym.problem import PATHS
    >>> plan_sweep(PATHS, ((1,), (0, 2), (1,))).run()
    [1, 4, 2]
    """
    frontier = board_steps(rules, marked)
    if max(step.cells for step in frontier.steps) > MOST_CELLS:
        return NO_PLAN
    sweep = _Sweep(frontier, most)
    return Plan(sweep.trial(), sweep.finish)


class _Sweep:
    """One board's sweep, which can pause, and forgets what it will not need again."""

    def __init__(self, frontier: Frontier, most: int | None) -> None:
        self.sweeper, self.steps = Sweeper(frontier.rules, most), frontier.steps
        self.cuts, self.widths = self.sweeper.cuts(self.steps), np.array(frontier.widths)
        self.last_use = {cut: k for k, cut in enumerate(self.cuts)}
        first_use = {cut: k for k, cut in reversed(list(enumerate(self.cuts[1:])))}
        self.is_new = np.array([first_use[cut] == k for k, cut in enumerate(self.cuts[1:])])
        self.counts, self.done = _start(frontier.rules), 0
        self.fullest = (1, 1)  # the most states at a cut so far, and that cut's width

    def trial(self) -> Cost:
        """Make the first steps, and price the rest."""
        patience = min(_LONGEST_TRIAL, limit("seconds") / 10)
        while self.done < len(self.steps) and self.sweeper.seconds < patience:
            self._advance()
            if self.fullest[0] > _TELLING_STATES:
                remaining = self._remaining()
                if remaining.seconds > _HOPELESS * limit("seconds"):
                    return remaining
        return self._remaining()

    def finish(self) -> list[int]:
        """Make the other steps. Refuse the board if the trial turns out to have been far wrong."""
        due = 2 * self.sweeper.seconds
        for _ in track(range(self.done, len(self.steps)), "steps", len(self.steps) - self.done):
            self._advance()
            if self.sweeper.seconds > due:
                remaining, due = self._remaining(), 1.5 * self.sweeper.seconds
                cost = Cost(self.sweeper.seconds + remaining.seconds / 2, remaining.memory / 2)
                if not cost.affordable:
                    (Cost(self.sweeper.seconds) + remaining).require("sweeping this board")
        return _total(self.counts)

    def _advance(self) -> None:
        k, sweeper = self.done, self.sweeper
        before, after = self.cuts[k : k + 2]
        self.counts = sweeper.advance(self.counts, self.steps[k], before, after)
        self.fullest = max(self.fullest, (len(self.counts.values), int(self.widths[k])))
        if self.last_use[before] == k:
            del sweeper.tables[before], sweeper.transitions[before, after]
        self.done += 1

    def _remaining(self) -> Cost:
        if self.done == len(self.steps):
            return Cost()
        states, width = self.fullest
        exponents = self.widths[self.done :] * math.log2(states) / max(width, 1)
        if exponents.max() > 100:
            return IMPOSSIBLE
        outcomes, (_, length, limbs) = 3 * 2**exponents, self.counts.values.shape
        # The polynomials and their coefficients both grow in step with the sweep.
        later = np.arange(self.done, len(self.steps)) / max(self.done, 1)
        most = math.inf if self.sweeper.most is None else self.sweeper.most
        bits = (limbs - 1) * _LIMB + int(
            abs(self.counts.values[..., -1]).max(initial=0)
        ).bit_length()
        lengths = 1 + np.minimum((length - 1) * later, most)
        words = lengths * (1 + bits / _LIMB * (later if most == math.inf else 1))
        new = self.is_new[self.done :]
        seconds = float(np.sum(_multiplying_seconds(outcomes, words)))
        seconds += float(np.sum(following_seconds(outcomes[new], width)))
        recurring = [self.last_use[cut] > k for k, cut in enumerate(self.cuts[1:], 1)][self.done :]
        kept = outcomes[new & recurring].sum() + 3 * outcomes.max()
        return Cost(seconds, rates.ENTRY_BYTES * kept + 12 * (outcomes * words).max())


def sweep_each(rules: Rules, boards: Iterable[Rows]) -> Iterator[list[int]]:
    """Yield the sum for each board. The steps that it shares with the last are not redone."""
    sweeper = Sweeper(rules)
    previous: list[Step] = []
    done, shared_counts = 0, _start(rules)
    for marked in boards:
        steps = board_steps(rules, marked).steps
        cuts = sweeper.cuts(steps)
        differing = (k for k, pair in enumerate(zip(previous, steps)) if pair[0] != pair[1])
        shared = next(differing, min(len(previous), len(steps) - 1))
        if shared < done:
            done, shared_counts = 0, _start(rules)
        counts = shared_counts
        for k in range(done, len(steps)):
            if k == shared:
                shared_counts = counts
            counts = sweeper.advance(counts, steps[k], cuts[k], cuts[k + 1])
        previous, done = steps, shared
        yield _total(counts)


def drawn_sins(
    rules: Rules, marked: Rows, generator: random.Random, most_states: int
) -> Iterator[list[Sin] | None]:
    """Keep yielding the sins of uniformly random objects, or ``None`` if there is no object.

    Nothing is yielded if all the cuts together would hold over ``most_states`` states. Each cut
    still to come is assumed to have a quarter as many as the latest. Weights must be positive.
    """
    frontier, sweeper = board_steps(rules, marked), Sweeper(rules)
    if max(step.cells for step in frontier.steps) > MOST_CELLS:
        return
    cuts, layers = sweeper.cuts(frontier.steps), [_start(rules)]
    for k, step in enumerate(frontier.steps):
        layers.append(sweeper.advance(layers[-1], step, cuts[k], cuts[k + 1]))
        most_states -= (states := len(layers[-1].values))
        if most_states < states * (len(frontier.steps) - k) / 4:
            return
    while not _total(layers[-1]):
        yield None
    while True:
        state, sins = 0, []
        for k in reversed(range(len(frontier.steps))):
            transition, layer = sweeper.transitions[cuts[k], cuts[k + 1]], layers[k]
            ways = transition.ways[transition.targets == state].tolist()
            # Sorting by content makes a seed's draw independent of how the states are numbered.
            ways.sort(key=lambda way: (transition.before.states[way[SOURCE]].tolist(), way[CHOICE]))
            ticket = generator.randrange(sum(layers[k + 1].polynomial(state)))
            for way in (way for way in ways if way[SOURCE] < len(layer.values)):
                if (ticket := ticket - way[WEIGHT] * sum(layer.polynomial(way[SOURCE]))) < 0:
                    break
            state = way[SOURCE]
            sins += [sin for bit, sin in enumerate(frontier.sins[k]) if way[CHOICE] >> bit & 1]
        yield sins
