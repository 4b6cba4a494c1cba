"""Apply one step to many states at once. This is the only place where the rules take effect.

A state is a row of cells. A cell says that its slot is ``USED``, or gives its *mate*: the cell at
the other end of its path. An untouched point is a path too. A free slot with no mate, because sins
are not linked or the other end has retired, is ``LOOSE``.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from menages_sym.problem import Rules, Sin
from menages_sym.sweep._steps import Narrow, Retire, Step

States = NDArray[Any]

USED, LOOSE, FIRST_MATE = 0, 1, 2
"""``FIRST_MATE + k`` stands for the mate in cell k."""
SOURCE, WEIGHT, POWER, CHOICE = range(4)
"""The columns of ``Outcomes.ways``. Bit k of a choice says whether the k-th sin was committed."""

MOST_CELLS = 60_000


class Outcomes(NamedTuple):
    """States, and for each the way in which it arose."""

    states: States
    ways: NDArray[np.int32]

    def where(self, condition: NDArray[np.bool_]) -> "Outcomes":
        """Copy those that meet a condition."""
        kept = np.flatnonzero(condition)
        return Outcomes(self.states.take(kept, axis=0), self.ways.take(kept, axis=0))


def first_state(rules: Rules, used: int = 0) -> States:
    """Return the state before any sin, followed by this many cells that are taken."""
    cells = [LOOSE] * rules.one_loop
    cells += _untouched(rules, len(cells)) * rules.hub
    return np.array([cells + [USED] * used], _cell_type(len(cells) + used))


def outcomes(rules: Rules, step: Step, states: States) -> Outcomes:
    """List all that a step can lead to from each state. Equal results are not yet merged."""
    ways = np.zeros((len(states), 4), np.int32)
    ways[:, SOURCE], ways[:, WEIGHT] = np.arange(len(states)), 1
    found = Outcomes(_with_room(rules, step, states), ways)
    if step.opens and rules.one_loop:  # a closed loop cannot take in another point
        found = found.where(states[:, 0] != USED)
    choice = 1
    for move in step.moves:
        if isinstance(move, Retire):
            found = _retired(rules, found, move)
        elif isinstance(move, Narrow):
            found = found.where(found.states[:, move.cell] != FIRST_MATE + move.cell)
        else:
            committed = _committed(rules, found, move)
            committed.ways[:, CHOICE] |= choice
            found, choice = Outcomes(*map(np.concatenate, zip(found, committed))), 2 * choice
    gone = [move.cell for move in step.moves if isinstance(move, Retire)]
    return Outcomes(_without(found.states, gone), found.ways)


def _cell_type(cells: int) -> type[np.unsignedinteger[Any]]:
    return np.uint8 if FIRST_MATE + cells <= 256 else np.uint16


def _untouched(rules: Rules, cell: int) -> list[int]:
    """The cells of a new point, from this one on. Its path leads from itself to itself."""
    mates = [cell + 1, cell] if rules.directed else [cell]
    return [FIRST_MATE + mate if rules.linked else LOOSE for mate in mates]


def _with_room(rules: Rules, step: Step, states: States) -> States:
    new = _untouched(rules, step.cells) if step.opens else []
    wider = np.empty((len(states), step.cells + len(new)), _cell_type(step.cells + len(new)))
    wider[:, : step.cells], wider[:, step.cells :] = states, new
    return wider


def _without(states: States, gone: list[int]) -> States:
    for cell in sorted(gone, reverse=True):
        states = np.delete(states, cell, axis=1)
        states -= states > FIRST_MATE + cell
    return states.astype(_cell_type(states.shape[1]), copy=False)


def _committed(rules: Rules, found: Outcomes, sin: Sin) -> Outcomes:
    for one, other in sin.joins:
        found = _joined(rules, found, one, other)
    if sin.weight != 1:
        found.ways[:, WEIGHT] *= sin.weight
    if sin.power:
        found.ways[:, POWER] += sin.power
    return found


def _joined(rules: Rules, found: Outcomes, one: int, other: int) -> Outcomes:
    possible = (found.states[:, one] != USED) & (found.states[:, other] != USED)
    if rules.linked and (rules.one_loop or not rules.loop):
        closes = found.states[:, one] == FIRST_MATE + other
        possible &= ~closes | (found.states[:, 0] != USED) if rules.loop else ~closes
    if rules.linked and one == other:  # only an untouched point can be a loop by itself
        possible &= found.states[:, one] == FIRST_MATE + one
    states, ways = found = found.where(possible)
    if rules.signed:
        # The row and the column move next to each other, in that order, past the free slots.
        between = states[:, min(one, other) + 1 : max(one, other)]
        ways[:, WEIGHT] *= 1 - 2 * ((np.count_nonzero(between, axis=1) + (other < one)) % 2)
    first, last = states[:, one].copy(), states[:, other].copy()
    states[:, one] = states[:, other] = USED
    if not rules.linked:
        return found
    closes = first == FIRST_MATE + other
    if rules.loop:
        loops = np.flatnonzero(closes)
        ways[loops, WEIGHT] *= rules.loop
        if rules.one_loop:
            states[loops, 0] = USED
    _give_mate(states, first, last, ~closes)
    _give_mate(states, last, first, ~closes)
    if not (rules.directed or rules.whole):
        _finish_paths(rules, ways, (first == LOOSE) & (last == LOOSE), rules.path)
    return found


def _give_mate(states: States, ends: States, mates: States, where: NDArray[np.bool_]) -> None:
    """In each state, give the cell that ``ends`` names the value in ``mates``."""
    rows = np.flatnonzero(where & (ends >= FIRST_MATE))
    states.reshape(-1)[rows * states.shape[1] + ends[rows] - FIRST_MATE] = mates[rows]


def _retired(rules: Rules, found: Outcomes, move: Retire) -> Outcomes:
    states, ways = found
    mates = states[:, move.cell].copy()
    if rules.whole:
        return found.where(mates == USED)
    if rules.linked:
        _give_mate(states, mates, np.full_like(mates, LOOSE), mates != USED)
    if rules.linked and not rules.directed:
        _finish_paths(rules, ways, mates == LOOSE, rules.path)
        _finish_paths(rules, ways, mates == FIRST_MATE + move.cell, 1)
    elif rules.marks == "leftovers" and move.is_row:
        ways[:, POWER] += mates != USED
    return found


def _finish_paths(
    rules: Rules, ways: NDArray[np.int32], done: NDArray[np.bool_], weight: int
) -> None:
    """A path with no direction is weighed when the second of its ends retires."""
    rows = np.flatnonzero(done)
    ways[rows, WEIGHT] *= weight
    if rules.marks == "leftovers":
        ways[rows, POWER] += 1
