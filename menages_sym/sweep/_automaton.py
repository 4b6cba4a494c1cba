"""Number the states at each cut, which makes a step a sparse matrix.

A table and a matrix only grow. So where a board repeats, each state is followed once.
"""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from menages_sym.problem import Rules
from menages_sym.sweep._matrices import Array, Matrix
from menages_sym.sweep._states import POWER, SOURCE, WEIGHT, States, outcomes
from menages_sym.sweep._steps import Step

_BATCH_CELLS = 1 << 22  # the outcomes of so many cells take some hundreds of megabytes at most


class Table:
    """The states at one cut, numbered as they are found.

    They are sorted and looked up by a hash, and then compared whole. So a collision could at worst
    give one state two numbers, which changes no count.
    """

    def __init__(self) -> None:
        self.states: States = np.zeros((0, 0), np.uint8)
        self._hashes = np.zeros(0, np.uint64)
        self._numbers = np.zeros(0, np.int32)

    def __len__(self) -> int:
        return len(self.states)

    def numbers(self, states: States) -> NDArray[np.int32]:
        """Return the number of each state, adding those that are new."""
        words = _words(states)
        hashes = _hashes(words)
        order = np.argsort(hashes)
        starts = np.ones(len(order), bool)
        ordered = words.take(order, axis=0)
        starts[1:] = _differ(ordered[1:], ordered[:-1])
        distinct = order[starts]
        numbers = np.empty(len(order), np.int32)
        found = self._look_up(states.take(distinct, axis=0), hashes[distinct])
        numbers[order] = found[np.cumsum(starts) - 1]
        return numbers

    def _look_up(self, states: States, hashes: NDArray[np.uint64]) -> NDArray[np.int32]:
        """The states differ, and are in the order of their hashes."""
        if not len(self):
            self.states, self._hashes = states, hashes
            self._numbers = np.arange(len(states), dtype=np.int32)
            return self._numbers
        places = np.searchsorted(self._hashes, hashes)
        numbers = self._numbers.take(places, mode="clip")
        new = np.flatnonzero(_differ(_words(self.states.take(numbers, axis=0)), _words(states)))
        if len(new):
            numbers[new] = np.arange(len(self), len(self) + len(new))
            self.states = np.concatenate([self.states, states.take(new, axis=0)])
            self._hashes = np.insert(self._hashes, places[new], hashes[new])
            self._numbers = np.insert(self._numbers, places[new], numbers[new])
        return numbers


def _words(states: States) -> NDArray[np.uint64]:
    per_word = 8 // states.itemsize
    cells = (states.shape[1] // per_word + 1) * per_word
    padded = np.zeros((len(states), cells), states.dtype)
    padded[:, : states.shape[1]] = states
    return padded.view(np.uint64)


def _differ(left: NDArray[np.uint64], right: NDArray[np.uint64]) -> NDArray[np.bool_]:
    differs: NDArray[np.bool_] = left[:, 0] != right[:, 0]
    for k in range(1, left.shape[1]):  # far faster than a reduction along so short an axis
        differs |= left[:, k] != right[:, k]
    return differs


def _hashes(words: NDArray[np.uint64]) -> NDArray[np.uint64]:
    hashes: NDArray[np.uint64] = (words ^ words >> np.uint64(29)) @ _multipliers(words.shape[1])
    return hashes


@cache
def _multipliers(count: int) -> NDArray[np.uint64]:
    return np.random.PCG64(0).random_raw(count) | np.uint64(1)


class Transition:
    """What a step does to the states of one table, as far as they have been followed."""

    def __init__(self, rules: Rules, step: Step, before: Table, after: Table) -> None:
        self.rules, self.step, self.before, self.after = rules, step, before, after
        self.ways = np.zeros((0, 4), np.int32)
        self.targets = np.zeros(0, np.int32)
        self._followed = np.zeros(0, bool)
        self._forwards: Matrix | None = None

    def waiting(self) -> Array:
        """List the states that have not been followed."""
        if len(self._followed) < len(self.before):
            new = np.zeros(len(self.before) - len(self._followed), bool)
            self._followed = np.concatenate([self._followed, new])
        return (~self._followed).nonzero()[0]

    def follow(self, sources: Array) -> int:
        """Apply the step to some of the waiting states. Return the number of outcomes."""
        ways, targets = [self.ways], [self.targets]
        batch = _BATCH_CELLS // (self.step.cells + 1)
        for some in (sources[k : k + batch] for k in range(0, len(sources), batch)):
            found = outcomes(self.rules, self.step, self.before.states.take(some, axis=0))
            found.ways[:, SOURCE] = some[found.ways[:, SOURCE]]
            ways.append(found.ways)
            targets.append(self.after.numbers(found.states))
        earlier = len(self.ways)
        self.ways, self.targets = np.concatenate(ways), np.concatenate(targets)
        self._followed[sources], self._forwards = True, None
        return len(self.ways) - earlier

    def forwards(self) -> Matrix:
        """The matrix that takes the counts before the step to those after it."""
        shape = len(self.after), len(self.before)
        if self._forwards is None or self._forwards.shape != shape:
            sources, weights, powers = (self.ways[:, k] for k in (SOURCE, WEIGHT, POWER))
            self._forwards = Matrix.listing((self.targets, sources, weights, powers), shape)
        return self._forwards

    def backwards(self) -> Matrix:
        """Its transpose, which has a row for each state before the step."""
        sources, weights, powers = (self.ways[:, k] for k in (SOURCE, WEIGHT, POWER))
        shape = len(self.before), len(self.after)
        return Matrix.of((sources, self.targets, weights, powers), shape)
