"""Draws by counting: a choice is weighted by the number of objects that it leaves possible."""

import random
from collections import Counter, defaultdict
from collections.abc import Iterator

from menages_sym.boards.counting import cheapest_rules, plan_objects, point_order
from menages_sym.boards.drawing._frozen_estimate import counting_steps, planning_steps
from menages_sym.boards.drawing._rejection import NoObject, Placements, Source
from menages_sym.boards.squares import (
    among,
    area,
    closes_no_short_loop,
    frontiers,
    narrow_order,
    padded,
    transpose,
)
from menages_sym.problem import LOOPS, PAIRINGS, PLACEMENTS, Kind, Rows, Rules
from menages_sym.runtime import Cost, two_to
from menages_sym.sweep import drawn_sins

_TABLE_ENTRIES = 3_000_000
_HOPELESS_ROW = 50  # with this many free squares in an average row, some cut has 25 points
_SLOWER_PLANNING = 90  # for loops and pairs, whose plans try a sweep

_JOB = "a uniform draw from this board"
_ADVICE = "Random tries found none, since too few squares are free, so the draw has to count."


def by_table(source: Source, rows: Rows, patience: float) -> Placements:
    """Sweep the rows of a narrow board, then walk back. Seeded permutations rest on this table."""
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
        source.steps += len(layers[i]) * len(ordered[i]) / 3
        for taken, ways in layers[i].items():
            for j in ordered[i]:
                after = taken | 1 << j
                if after != taken and not (square and closed[i] & ~after):
                    yield taken, j, after & ~closed[i], ways

    layers: list[dict[int, int]] = [{0: 1}]
    deadline = source.steps + patience
    for i in range(len(rows)):
        if source.steps > deadline:
            return
        layers.append(defaultdict(int))
        for _, _, after, ways in moves(i):
            layers[-1][after] += ways
    while True:
        state, chosen = 0, [0] * len(rows)
        for i in reversed(range(len(rows))):
            ticket = source.generator.randrange(layers[i + 1][state])
            for taken, j, after, ways in moves(i):
                ticket -= ways if after == state else 0
                if ticket < 0:
                    state, chosen[order[i]] = taken, j
                    break
        yield chosen


def by_sweep(source: Source, rules: Rules, free: Rows, most: int) -> Placements:
    """Walk back through the sweep of any rules, unless it has over ``most`` states.

    A hub is drawn as one more point, the last.
    """
    if area(free) > _HOPELESS_ROW * len(free):
        return
    rules, order = cheapest_rules(rules, free), [*point_order(free), len(free)]
    for sins in drawn_sins(rules, among(free, order[:-1]), source.generator, most):
        if sins is None:
            raise NoObject
        joins = [(order[a // 2], order[b // 2]) for sin in sins for a, b in sin.joins]
        image = dict(joins) if rules.directed else _oriented(joins, source.generator)
        yield [image[i] for i in range(len(image))]


def _oriented(edges: list[tuple[int, int]], generator: random.Random) -> dict[int, int]:
    """Give each loop of edges either of its directions. A lone edge is a loop of two."""
    neighbours, image = defaultdict(list), dict[int, int]()
    for i, j in edges:
        neighbours[i].append(j)
        neighbours[j].append(i)
    for i in sorted(neighbours):
        j = generator.choice(neighbours[i])
        while i not in image:
            image[i] = j
            i, j = j, next((k for k in neighbours[j] if k != i), i)
    return image


def by_counting(source: Source, kind: Kind, rows: Rows, columns: int) -> Placements:
    """Count what is left of the board after each choice: for placements, loops and pairings."""
    rules, square = kind.whole, padded(rows, columns)
    planning = planning_steps(rows, columns) / 1e6
    Cost(planning if rules == PLACEMENTS else _SLOWER_PLANNING * planning).require(_JOB, _ADVICE)
    # About half of a row's squares are tried, and each row that is decided roughly halves the cost
    # of the next count.
    plan, counts = plan_objects(kind, square), 1 + area(rows) / len(rows) / 2
    Cost(counts * plan.cost.seconds, plan.cost.memory).require(_JOB, _ADVICE)
    if not (total := plan.run()):
        raise NoObject
    steps = counting_steps(rows, columns) if rules == PLACEMENTS else 0
    # Equal columns are interchangeable, so placements depend only on how many of each are taken.
    by_column = transpose(square, columns)
    twin = [by_column.index(column) for column in by_column]
    known: dict[tuple[object, ...], int] = {}

    def completions(chosen: dict[int, int]) -> int:
        key = tuple(
            sorted(twin[j] for j in chosen.values()) if rules == PLACEMENTS else chosen.items()
        )
        if key not in known:
            rest = _remainder(square, chosen)
            known[key] = plan_objects(kind, rest).result(_JOB, _ADVICE) if rest else 1
        return known[key]

    while True:
        source.steps += steps
        ticket, chosen = source.generator.randrange(total), dict[int, int]()
        for i in (i for i in range(len(rows)) if i not in chosen):
            for extended in _extensions(rules, square, chosen, i):
                if ticket < completions(extended):
                    break
                ticket -= completions(extended)
            chosen = extended
        yield [chosen[i] for i in range(len(rows))]


def _extensions(
    rules: Rules, free: Rows, chosen: dict[int, int], i: int
) -> Iterator[dict[int, int]]:
    """Give row i, the first without a column, each column that it may take."""
    for j in sorted(set(free[i]).difference(chosen.values())):
        if rules == PAIRINGS:
            yield {**chosen, i: j, j: i}
        elif rules != LOOPS or closes_no_short_loop([*chosen.values()], i, j, len(free)):
            yield {**chosen, i: j}


def _remainder(free: Rows, chosen: dict[int, int]) -> Rows:
    """Shrink each path of chosen squares to a point, with its first column and its last row."""
    place = {i: k for k, i in enumerate(i for i in range(len(free)) if i not in chosen)}
    column = {}
    for first in set(range(len(free))).difference(chosen.values()):
        last = first
        while last in chosen:
            last = chosen[last]
        column[first] = place[last]
    return tuple(tuple(sorted(column[j] for j in free[i] if j in column)) for i in place)
