"""Cut a board into steps, each of which decides a few sins.

The points are met in order, and each decides its sins with those before it. A slot *retires* once
all its sins are decided. Until then it has a *cell* in the state. A step names cells, not slots, so
equal pieces of a board give equal steps.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from copy import copy
from typing import NamedTuple

from menages_sym.problem import Rows, Rules, Sin

HUB = -1
"""The point that ``Rules.hub`` adds."""
LOOP_SLOT = -4
"""Under ``Rules.one_loop`` this slot has the first cell, and closing the loop takes it."""


class Retire(NamedTuple):
    """Forget a cell, which may be a row's or a column's."""

    cell: int
    is_row: bool


class Narrow(NamedTuple):
    """Drop the states in which this point is untouched: it needs two sins, and has one left."""

    cell: int


Move = Sin | Retire | Narrow


_ROOM = {Sin: 3, Retire: 4, Narrow: 100}
"""The most moves in a step. It then has few outcomes, and few states lead to one."""


class Step(NamedTuple):
    """Give a new point its cells if ``opens``, make the moves, and drop the retired cells."""

    cells: int
    opens: bool
    moves: tuple[Move, ...]


class Frontier:
    """The slots that have not retired, and the steps that led to them."""

    def __init__(self, rules: Rules) -> None:
        self.rules, self.slots = rules, fixed_slots(rules)
        self.steps: list[Step] = []
        self.sins: list[list[Sin]] = []
        """The sins of each step, on slots."""
        self.widths: list[int] = []
        """After each step, how many cells can differ from one state to another."""
        self._touched: frozenset[int] = frozenset()
        self._ending: frozenset[int] = frozenset()  # the slots that have had their last call

    def branch(self) -> "Frontier":
        """Return a copy with no steps, which can go on in another way."""
        other = copy(self)
        other.steps, other.sins, other.widths = [], [], []
        return other

    def meet(self, point: int, sins: Sequence[Sin], later: Callable[[int], int]) -> None:
        """Decide a new point's sins. ``later`` bounds the sins that each slot has after these."""
        new = self.rules.slots(point)
        self._cut(self._moves(sins, {s: later(s) for s in (*self.slots, *new) if s >= 0}), new)

    def finish(self, sins: Sequence[Sin] = ()) -> None:
        """Decide the last sins, and retire every slot."""
        moves = self._moves(sins, {slot: 0 for slot in self.slots if slot >= 0})
        if self.rules.hub and self.rules.directed:  # the empty path
            moves.append(Sin(((2 * HUB, 2 * HUB + 1),), power=0))
        self._cut([*moves, *(Retire(slot, False) for slot in fixed_slots(self.rules))], ())

    def _moves(self, sins: Sequence[Sin], waiting: dict[int, int]) -> list[Move]:
        """List moves on slots. ``waiting`` counts the later sins of each, and is used up."""
        if self.rules.marks != "sins":
            sins = [sin._replace(power=0) if sin.power else sin for sin in sins]
        ordered = sorted((sorted(set(sin.slots)), sin) for sin in sins)
        for slot in (slot for slots, _ in ordered for slot in slots):
            waiting[slot] += 1
        moves = self._farewells(waiting, waiting)
        for slots, sin in ordered:
            for slot in slots:
                waiting[slot] -= 1
            moves += [sin, *self._farewells(slots, waiting)]
        return moves

    def _farewells(self, slots: Iterable[int], waiting: dict[int, int]) -> list[Move]:
        """List the moves that offer each slot a join to the hub, and that retire it.

        The offer is the slot's *last call*. If the slot needs two sins, the call comes one sin
        earlier, which removes dead states much sooner. A slot retires after its last sin.
        """
        rules = self.rules
        needs_two = rules.whole and rules.linked and not rules.directed
        moves: list[Move] = []
        for slot in slots:
            if waiting[slot] <= needs_two and slot not in self._ending:
                self._ending |= {slot}
                moves += _hub_sins(rules, slot)
                if waiting[slot]:
                    moves.append(Narrow(slot))
            if not waiting[slot]:
                self._ending -= {slot}
                moves.append(Retire(slot, slot % 2 == 0))
        return moves

    def _cut(self, moves: list[Move], opening: Sequence[int]) -> None:
        run: list[Move] = []
        room = dict(_ROOM)
        for move in moves:
            if not room[type(move)]:
                self._add_step(run, opening)
                run, room, opening = [], dict(_ROOM), ()
            run.append(move)
            room[type(move)] -= 1
        self._add_step(run, opening)

    def _add_step(self, moves: list[Move], opening: Sequence[int]) -> None:
        slots = [*self.slots, *opening]
        on_cells = tuple(_renamed(move, slots.index) for move in moves)
        self.steps.append(Step(len(self.slots), bool(opening), on_cells))
        self.sins.append([move for move in moves if isinstance(move, Sin)])
        retired = {move.cell for move in moves if isinstance(move, Retire)}
        self.slots = [slot for slot in slots if slot not in retired]
        self._touched = self._touched.union(*(sin.slots for sin in self.sins[-1])) - retired
        self.widths.append(len(self._touched))


def _hub_sins(rules: Rules, slot: int) -> list[Sin]:
    if not rules.hub:
        return []
    if slot % 2:
        return [Sin(((2 * HUB, slot),), power=0)]
    # A row that goes to the hub's column, and not straight to the spare one, changes the sign.
    weight, power = -1 if rules.signed else 1, int(rules.marks == "leftovers")
    return [Sin(((slot, rules.slots(HUB)[-1]),), weight, power)]


def _renamed(move: Move, cell: Callable[[int], int]) -> Move:
    if isinstance(move, Sin):
        return Sin(tuple((cell(a), cell(b)) for a, b in move.joins), move.weight, move.power)
    return (
        Retire(cell(move.cell), move.is_row)
        if isinstance(move, Retire)
        else Narrow(cell(move.cell))
    )


def fixed_slots(rules: Rules) -> list[int]:
    """The slots that stay open from start to finish."""
    return [LOOP_SLOT] * rules.one_loop + list(rules.slots(HUB)) * rules.hub


def sins_by_point(sins: Iterable[Sin]) -> defaultdict[int, list[Sin]]:
    """Give each sin to the last of its points."""
    by_point = defaultdict(list)
    for sin in sins:
        by_point[max(sin.slots) // 2].append(sin)
    return by_point


def board_steps(rules: Rules, marked: Rows) -> Frontier:
    """Cut a whole square board."""
    sins, frontier = rules.sins(marked), Frontier(rules)
    by_point, later = sins_by_point(sins), Counter(s for sin in sins for s in set(sin.slots))
    for point in range(len(marked)):
        later.subtract(slot for sin in by_point[point] for slot in set(sin.slots))
        frontier.meet(point, by_point[point], later.__getitem__)
    frontier.finish()
    return frontier
