"""A band's symbolic boards: their equations, words and pictures.

The undecided points are called 1..n. The decided ones before them are 0, -1, ..., and at a round
table the first points, which follow the last, are n+1, n+2, ...
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from flint import fmpz_poly

from guessing.exact import trimmed
from menages_sym.problem import Family, Rows, Rules, State
from menages_sym.sweep import FIRST_MATE, USED, Matrix, band_of, band_system, fixed_slots

Place = tuple[int, State]
"""The number of points decided, and their state."""
Row = dict[int, tuple[int, ...]]
"""A sum of boards: the coefficient of each, by its number."""

_TAKEN = -1


class BandBoard(NamedTuple):
    """A board's polynomial is ``empty`` at n = 0, and then ``row`` of the boards at n - 1."""

    description: str
    place: Place
    row: Row
    empty: tuple[int, ...]


def band_boards(core: Family) -> tuple[Row, int, list[BandBoard]]:
    """Return the whole board as a sum of boards with so many fewer points, and those boards."""
    opening: Row = {}
    boards: list[BandBoard] = []
    for rules in core.parts:
        system, earlier = band_system(core, rules), len(boards)
        sums = {0: fmpz_poly([1])}
        for matrix in system.head:
            sums = _combined(sums, _rows(matrix, 0))
        opening |= {earlier + s: trimmed(p.coeffs()) for s, p in sorted(sums.items()) if p}
        equations = zip(system.places, _rows(system.cycle[0], earlier), _rows(system.last, 0))
        for (decided, cells), row, empty in equations:
            place = decided, _state(core, rules, decided, cells.tolist())
            boards.append(BandBoard(_described(core, rules, place), place, row, empty.get(0, ())))
    return opening, system.lag, boards


def _rows(matrix: Matrix, first: int) -> list[Row]:
    """List a matrix's rows, with its columns numbered from ``first``."""
    rows = [defaultdict[int, fmpz_poly](fmpz_poly) for _ in range(matrix.shape[0])]
    for i, j, weight, power in zip(*(array.tolist() for array in matrix.entries())):
        rows[i][first + j] += fmpz_poly([weight]).left_shift(power)
    return [{j: trimmed(p.coeffs()) for j, p in sorted(row.items()) if p} for row in rows]


def _combined(factors: dict[int, fmpz_poly], rows: list[Row]) -> dict[int, fmpz_poly]:
    sums = defaultdict[int, fmpz_poly](fmpz_poly)
    for i, factor in factors.items():
        for j, coefficient in rows[i].items():
            sums[j] += factor * fmpz_poly(list(coefficient))
    return sums


def _state(core: Family, rules: Rules, decided: int, cells: list[int]) -> State:
    slots = fixed_slots(rules) + band_of(core, rules).open_slots(decided)
    mates = {slot: _TAKEN for slot, cell in zip(slots, cells) if cell == USED}
    for slot, cell in zip(slots, cells):
        if cell >= FIRST_MATE and (mate := slots[cell - FIRST_MATE]) // 2 != slot // 2:
            mates[slot] = mate if mate >= 0 else mate - 1  # the hub's column is -1 too
    return State(frozenset(mates.items()))


def _described(core: Family, rules: Rules, place: Place) -> str:
    """Say what is left of the board, and what is counted on it."""
    decided, mates = place[0], dict(place[1].mates)
    parked = band_of(core, rules).parked

    def point(slot: int) -> str:
        if slot < 0:
            return "the gap between the last and the first"
        return f"n+{slot // 2 + 1}" if slot in parked else str(slot // 2 - decided + 1)

    lines = ("row", "column") if rules.directed else ("point", "point")
    free = [f"{lines[slot % 2]} {point(slot)}" for slot in _free_slots(core, place)]
    parts = [f"the board with extra {', '.join(free)}" if free else "the plain board"]
    if core.pattern:
        parts.append(f"row 1 has set number {decided % core.period + 1}")
    for start, end in sorted(mates.items()):
        if start % 2 and end != _TAKEN and max(start, end) >= 0:
            parts.append(f"a path runs from {point(start)} to {point(end)}")
    if rules.one_loop and mates.get(fixed_slots(rules)[0]) == _TAKEN:
        parts.append("the object is complete")
    elif rules.whole and not core.allowed:
        parts.append(f"counting whole {core.kind.objects}")
    return "; ".join(parts)


def place_squares(core: Family, place: Place, n: int) -> tuple[Rows, int]:
    """Return the undecided squares on the free rows and columns, and the number of columns."""
    decided, rules = place[0], core.parts[0]
    slots = list(_free_slots(core, place))
    slots += [slot for point in range(decided, decided + n) for slot in rules.slots(point)]
    slots.sort(key=lambda slot: (slot in band_of(core, rules).parked, slot))
    rows = [slot // 2 for slot in slots if not slot % 2]
    columns = [slot // 2 for slot in slots if slot % 2] if rules.directed else rows
    marked = core.squares(decided + n)

    def undecided(i: int, j: int) -> bool:
        return j in marked[i] and (max(i, j) >= decided or abs(i - j) > core.farthest)

    squares = (tuple(k for k, j in enumerate(columns) if undecided(i, j)) for i in rows)
    return tuple(squares), len(columns)


def _free_slots(core: Family, place: Place) -> Iterator[int]:
    decided, state = place
    slots = band_of(core, core.parts[0]).open_slots(decided)
    return (slot for slot in slots if (slot, _TAKEN) not in state.mates)
