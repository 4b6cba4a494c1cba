"""Sum over the sets of sins on one board, by deciding a few sins at a time.

A sin takes *slots*: a row and a column, or else the points themselves. A slot is *open* from its
first possible sin to its last. The *state* says all that later sins need to know of the open slots.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from flint import fmpz_poly

from ._families import Family, Squares, is_symmetric, listed
from ._steps import Guard, require

Slot = tuple[int, int]  # a point, and 0 for its row or for itself, 1 for its column
Moves = Iterator[tuple[int, Any, int]]  # which of the given states, the next state, and a factor
_TAKEN, _LOST, _FINISHED = -1, -2, None


class Part(NamedTuple):
    """One sum over sets of sins: "rooks", "pairs", "paths", one "path", one "loop", or "loops"."""

    shape: str
    whole: bool  # the sins must be an entire object
    sign: int = 0  # if not 0, each set also weighs this times the sign of its permutation


class Sin(NamedTuple):
    """It takes these slots and weighs ``weight * t^power``."""

    slots: tuple[Any, ...]
    weight: int = 1
    power: int = 0
    crossed: int = 0  # a bit for each open slot that, if taken, changes the sign


class Stage(NamedTuple):
    """Open some slots, commit one of the sins, and close some. Slots go by their place in line."""

    opened: tuple[int, ...]  # for each, the other end of the path that its point is so far
    sins: tuple[Sin, ...]  # the first is the choice to commit none
    closed: tuple[int, ...]  # from the last place to the first
    size: int  # how many are open before these close
    turns: int  # the weight of a finished path or loop


def parts(family: Family) -> list[Part]:
    """The sums that add up to a coefficient of F: twice that, for an allowed family with a sign."""
    if family.kind == "permutation":
        shape = "rooks" if family.directed else "loops"
        return [Part(shape, family.allowed)] + [Part(shape, True, family.sign)] * abs(family.sign)
    if family.kind == "involution":
        return [Part("pairs", family.allowed)]
    if family.allowed:
        return [Part("loop" if family.kind == "cycle" else "path", True)]
    return [Part("paths", False)] + [Part("loop", True)] * (family.kind == "cycle")


def _choices(family: Family, part: Part, marked: Squares, size: int, sides: int) -> list[Any]:
    """For each point, some lists of sins. No set of sins has two from one list."""
    power = 0 if family.allowed else 1
    lists: list[dict[int, list[Sin]]] = [defaultdict(list, {-1: []}) for _ in range(size)]
    for i, j in sorted(marked):
        low, high = sorted((i, j))
        if part.shape == "pairs":
            if i == j:
                lists[i][-1].append(Sin(((i, 0),), 1, power))
            elif (i < j) if (j, i) in marked else not family.allowed:  # each pair comes once
                lists[low][-1].append(Sin(((low, 0), (high, 0)), (-1) ** power, 2 * power))
        elif family.is_rooks:
            lists[i][-1].append(Sin(((i, 0), (j, 1)), 1, power))
        elif sides == 2 and (i != j or part.shape == "rooks"):  # one list for i -> j and j -> i
            lists[low][high].append(Sin(((i, 0), (j, 1)), 1, power))
        elif i < j:  # with a sign, each edge and each loop weighs -1
            lists[i][j].append(Sin(((i, 0), (j, 0)), -1 if part.sign else 1, power))
    if part.sign and not family.allowed and size:
        # One row i and one column j may stay free. An extra point fills both: i -> size -> j
        # has the opposite sign to i -> j. Otherwise the extra point stays where it is.
        for i in range(size):
            lists[i][-1].append(Sin(((i, 0), (size, 1)), -1))
            lists[i][i].append(Sin(((size, 0), (i, 1))))
        lists[-1][size].append(Sin(((size, 0), (size, 1))))
    return [[sins for _, sins in sorted(point.items())] for point in lists]


def _reordered(choices: list[Any]) -> Iterator[Any]:
    """Any order gives the same sum. For a wide S, go on from the slot that was met first."""
    left = [([s for sins in point for sin in sins for s in sin.slots], point) for point in choices]
    met: dict[Slot, int] = {}
    while left:
        ages = [min((met[s] for s in slots if s in met), default=len(met)) for slots, _ in left]
        slots, point = left.pop(ages.index(min(ages)))
        for slot in slots:
            met.setdefault(slot, len(met))
        yield point


def stages(family: Family, part: Part, size: int, guard: Guard) -> Iterator[list[Stage]]:
    """Yield the stages of each point of a board."""
    guard.admit(memory=1000 * size * (1 + max(map(len, family.sets))))
    marked, linked = family.marked(size), part.shape not in ("rooks", "pairs")
    # On a symmetric board a path is kept without its direction, and weighs 2 once it is finished.
    sides = 1 if part.shape == "pairs" or (linked and is_symmetric(marked)) else 2
    turns = 2 if linked and sides == 1 and (family.directed or not family.allowed) else 1
    choices = _choices(family, part, marked, size, sides)
    if family.circular and any(2 * abs(s) >= size for row in family.sets for s in row):
        choices = list(_reordered(choices))
    last = {(i, side): (i, 0) for i in range(size) for side in range(sides)}  # if it has no sin
    for i, point in enumerate(choices):
        last |= {slot: (i, k) for k, sins in enumerate(point) for sin in sins for slot in sin.slots}
    # First in line: the extra point, and columns that wait for a rook from across the table's end.
    parked = {slot for slot in last if slot[0] == size}
    parked |= {(j, 1) for i, j in marked if j < i and family.circular and family.is_rooks}
    line: list[Slot] = []
    gone: set[Slot] = set()

    def placed(sin: Sin) -> Sin:
        """With a sign, it makes an inversion with each earlier sin in a higher row or column."""
        weight, crossed = sin.weight, 0
        for point, side in sin.slots if part.sign and not linked else ():
            weight *= (-1) ** sum(s == side and p > point for p, s in gone)  # all these are taken
            crossed += sum(1 << k for k, (p, s) in enumerate(line) if s == side and p > point)
        return Sin(tuple(map(line.index, sin.slots)), weight, sin.power, crossed)

    for i, point in enumerate(choices):
        guard.admit()
        found = []
        for k, sins in enumerate(point):
            met = {slot for sin in sins for slot in sin.slots}
            met |= {(i, side) for side in range(sides) if last[i, side] == (i, k)}
            met |= {(p, side) for p, _ in met for side in range(sides) if linked}
            new = sorted(parked - gone - set(line)) + sorted(met - parked - gone - set(line))
            line += new
            opened = tuple(line.index((p, sides - 1 - side)) for p, side in new if linked)
            closed = tuple(a for a, slot in enumerate(line) if last[slot] == (i, k))[::-1]
            if sins or new or closed:
                found.append(Stage(opened, (Sin(()), *map(placed, sins)), closed, len(line), turns))
            gone.update(line.pop(a) for a in closed)
        yield found


def first_state(part: Part) -> Any:
    return 0 if part.shape in ("rooks", "pairs") else ()


def moves(part: Part, stage: Stage, sin: Sin, states: Iterable[Any]) -> Moves:
    """Take each state that allows it through a stage, by way of this sin."""
    return (_match if part.shape in ("rooks", "pairs") else _link)(part, stage, sin, states)


def _match(part: Part, stage: Stage, sin: Sin, states: Iterable[int]) -> Moves:
    """For rooks and pairs, a state has one bit for each open slot: whether it is taken."""
    wanted = sum(1 << a for a in sin.slots)
    needed = sum(1 << a for a in stage.closed if part.whole) & ~wanted
    watched, crossed, weight = wanted | needed, sin.crossed, sin.weight
    below = [(1 << a) - 1 for a in stage.closed]
    for k, state in enumerate(states):
        if state & watched == needed:
            factor = -weight if crossed and (state & crossed).bit_count() % 2 else weight
            state |= wanted
            for low in below:  # drop a closed slot's bit
                state = (state & low) | (state >> 1 & ~low)
            yield k, state, factor


def _link(part: Part, stage: Stage, sin: Sin, states: Iterable[tuple[int, ...] | None]) -> Moves:
    """For paths, each open slot is taken, or has a *mate*: the other end of the path that it ends.

    That end is *lost* if it has closed. An untouched point without direction is its own mate.
    """
    kept = [a for a in range(stage.size) if a not in stage.closed]
    place = {a: k for k, a in enumerate(kept)} | {_TAKEN: _TAKEN, _LOST: _LOST}
    for k, state in enumerate(states):
        if state is _FINISHED:  # the one path or loop is complete, so no point may follow
            if not sin.slots and not stage.opened:
                yield k, state, 1
            continue
        mates, loops, paths, lone, ends = [*state, *stage.opened], 0, 0, 0, 0
        if sin.slots:
            a, b = sin.slots
            far_a, far_b = mates[a], mates[b]
            if _TAKEN in (far_a, far_b):
                continue
            mates[a] = mates[b] = _TAKEN
            loops, paths = int(far_a == b), int(far_a == far_b == _LOST)
            if not loops and far_a != _LOST:
                mates[far_a] = far_b
            if not loops and far_b != _LOST:
                mates[far_b] = far_a
        for a in stage.closed:
            far, mates[a] = mates[a], _TAKEN
            ends, lone, paths = ends + (far != _TAKEN), lone + (far == a), paths + (far == _LOST)
            if far not in (_TAKEN, _LOST, a):
                mates[far] = _LOST
        if (ends if part.shape in ("loop", "loops") else loops) or (lone and part.whole):
            continue
        if part.shape == "loops" and not part.sign:  # nothing depends on the mates: forget them
            mates = [far if far in (_TAKEN, a) else _LOST for a, far in enumerate(mates)]
        after = tuple([place[mates[a]] for a in kept])
        factor = sin.weight * stage.turns ** (paths + loops) * (-1 if part.sign and loops else 1)
        if part.shape in ("paths", "loops") or (not paths + loops and after.count(_LOST) <= 2):
            yield k, after, factor
        elif paths + loops == 1 and after.count(_TAKEN) == len(after):
            yield k, _FINISHED, factor


def coefficient(family: Family, size: int, guard: Guard) -> fmpz_poly:
    """Return the coefficient in F of the board with this many points."""
    if size < 3 and family.allowed:  # ``_link`` knows no loop or whole path that is so short
        return fmpz_poly([listed(family, size)])
    total = fmpz_poly()
    for part in parts(family):
        if size < 3 and part.shape == "loop":
            loops = listed(replace(family.plain, allowed=True, hits=0), size)
            total += fmpz_poly([0] * size + [loops])
            continue
        one = 1 if family.allowed else fmpz_poly([1])  # plain integers are quicker
        sums: dict[Any, Any] = {first_state(part): one * (part.sign or 1)}
        for stage in (stage for point in stages(family, part, size, guard) for stage in point):
            before, values, sums = list(sums), list(sums.values()), defaultdict(int)
            each = 400 + 16 * stage.size + (0 if family.allowed else size * (16 + size // 4))
            for sin in stage.sins:
                guard.admit(10 * len(before), each * (3 * len(before) + len(sums)))
                raised = [v.left_shift(sin.power) for v in values] if sin.power else values
                for k, state, factor in moves(part, stage, sin, before):
                    sums[state] += factor * raised[k]
        total += sum(sums.values())
    return total // 2 if family.allowed and family.sign else total


def require_symmetry(family: Family, size: int) -> None:
    failure = f"the board of {size} points is not symmetric, so its objects need a direction"
    require(family.directed or is_symmetric(family.marked(size)), 1, failure)
