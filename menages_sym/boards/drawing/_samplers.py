"""The order in which each kind tries its methods, on the free squares of a board.

Each method yields uniform draws until it gives up, so their mixture is uniform. The order of the
methods and their constants fix the draw for a seed: the clock, limits and rates have no say.
"""

import functools
import math
import os
import random
from collections.abc import Hashable, Sequence
from weakref import WeakKeyDictionary

from menages_sym._errors import TooLargeError
from menages_sym.boards.drawing._counted import by_counting, by_sweep, by_table
from menages_sym.boards.drawing._frozen_estimate import counting_steps, planning_steps
from menages_sym.boards.drawing._huber_law import HuberLawLoops
from menages_sym.boards.drawing._rejection import (
    LONG_SHUFFLE,
    SHORT_SHUFFLE,
    NoObject,
    Placements,
    Source,
    by_bound,
    by_even_loops,
    by_filtering,
    by_free_choice,
    by_shuffling,
    by_shuffling_loops,
    by_shuffling_pairs,
)
from menages_sym.boards.squares import (
    all_objects,
    among,
    area,
    circles,
    closes_no_short_loop,
    component_rows,
    compressed,
    mutual,
    orbit,
    plainly_none,
    usable_squares,
    width,
    with_hub,
    without_diagonal,
)
from menages_sym.problem import (
    KINDS,
    LOOPS,
    PAIRINGS,
    PERMUTATION,
    PLACEMENTS,
    QUEUES,
    Kind,
    Rows,
    Rules,
)

_QUICK_STEPS = 1_500_000  # an exact method that is this quick goes first
_QUICK_STATES = 300_000
_MOST_STATES = 10_000_000

_idle: WeakKeyDictionary[Hashable, dict[Hashable, Placements]] = WeakKeyDictionary()


def draw(
    board: Hashable, kind: Kind, free: Rows, seed: int | None, no_swaps: bool
) -> list[int] | None:
    """Draw an object, or ``None`` if there is provably none.

    Without a seed, each board keeps its stream of draws, so its method and tables are found only
    once. A seeded draw starts afresh, since it must not depend on earlier ones.
    """
    streams = _idle.setdefault(board, {}) if seed is None else {}
    key = kind.name, no_swaps, os.getpid()  # a fork would repeat its parent's draws
    # The stream is taken out while it runs, so that no other thread can use it. After an error it
    # is not put back.
    draws = streams.pop(key, None) or _objects(Source(random.Random(seed)), kind, free, no_swaps)
    try:
        drawn = next(draws)
    except NoObject:
        return None
    streams[key] = draws
    return drawn


def _objects(source: Source, kind: Kind, free: Rows, no_swaps: bool) -> Placements:
    rules, n = kind.whole, len(free)
    # The only loop with a swap is that of two people.
    if plainly_none(kind, free) or (no_swaps and rules == LOOPS and n == 2):
        raise NoObject
    if rules == PLACEMENTS:
        yield from (
            _without_swaps(source, usable_squares(free)) if no_swaps else placements(source, free)
        )
    while n < 2:
        if (only := next(all_objects(kind, free, n, 0), None)) is None:
            raise NoObject
        yield list(only)
    if rules == PAIRINGS:
        free = usable_squares(mutual(free))
        draws = _joined(
            source, [(p, p, _pairings(source, kind, among(free, p))) for p in circles(free)]
        )
    elif rules in (LOOPS, QUEUES):
        draws = _loops(source, rules, without_diagonal(free))
    else:
        draws = by_sweep(source, rules, free, _MOST_STATES)
    yield from (_written(kind, image, n) for image in draws)
    raise TooLargeError(f"this board is too wide to draw one of its {kind.objects} by a sweep")


def _written(kind: Kind, image: list[int], n: int) -> list[int]:
    """Find the permutation that has these squares, by the kind's definition. Point n is a hub."""
    squares = [(i, j) for i, j in enumerate(image) if n not in (i, j)]
    for p in [orbit(image, n)[1:]] if len(image) > n else [image, orbit(image, 0)]:
        if len(p) == n and sorted(kind.squares(p) or ()) == squares:
            return p
    raise NotImplementedError(f"a drawn {kind.name} is written neither as images nor as a path")


def _joined(source: Source, parts: list[tuple[list[int], list[int], Placements]]) -> Placements:
    """Draw in each part separately, so that a failed try in one part wastes no other part."""
    while True:
        column_of: dict[int, int] = {}
        for rows, columns, draws in parts:
            column_of.update((i, columns[j]) for i, j in zip(rows, next(draws)))
        source.steps += 1 + len(column_of)
        yield [column_of[i] for i in range(len(column_of))]


def placements(source: Source, rows: Rows) -> Placements:
    """Yield placements for ever. There must be at least one."""
    parts = []
    for part in component_rows(rows):
        columns = sorted({j for i in part for j in rows[i]})
        parts.append((part, columns, _connected(source, compressed(rows[i] for i in part))))
    return _joined(source, parts)


def _connected(source: Source, rows: Rows) -> Placements:
    columns = width(rows)
    yield from by_shuffling(source, rows, columns)
    yield from by_table(source, rows, _QUICK_STEPS)
    if any(steps(rows, columns) >= _QUICK_STEPS for steps in (planning_steps, counting_steps)):
        if len(rows) < columns:
            yield from by_free_choice(source, rows)
        elif (usable := usable_squares(rows)) != rows:
            yield from placements(source, usable)
        yield from by_bound(source, rows, columns)
        yield from by_table(source, rows, math.inf)
    yield from by_counting(source, PERMUTATION, rows, columns)


def _without_swaps(source: Source, free: Rows) -> Placements:
    def makes_no_swap(column_of: Sequence[int], i: int, j: int) -> bool:
        return j >= i or column_of[j] != i

    def filtered(rows: Rows) -> Placements:
        yield from by_filtering(source, rows, placements(source, rows), makes_no_swap)
        raise TooLargeError(
            "no random permutation kept the rule, and the board is too large to search: such "
            "permutations are rare, or there is none. Free more squares, or drop the rule."
        )

    return _joined(source, [(p, p, filtered(among(free, p))) for p in circles(free)])


def _loops(source: Source, rules: Rules, arrows: Rows) -> Placements:
    """Draw loops. A succession is a loop through an extra point, the hub.

    The sweep gets the board without the hub, which would make it wide.
    """
    free = usable_squares(with_hub(arrows) if rules == QUEUES else arrows)
    swept, n = arrows if rules == QUEUES else free, len(free)
    yield from by_shuffling_loops(source, free)
    yield from by_sweep(source, rules, swept, _QUICK_STATES)
    yield from by_bound(source, free, n, HuberLawLoops)
    yield from by_sweep(source, rules, swept, _MOST_STATES)
    is_one_loop = functools.partial(closes_no_short_loop, points=n)
    yield from by_filtering(source, free, placements(source, free), is_one_loop)
    yield from by_counting(source, KINDS["cycle"], free, n)


def _pairings(source: Source, kind: Kind, free: Rows) -> Placements:
    n, has_loners = len(free), any(i in row for i, row in enumerate(free))
    yield from by_shuffling_pairs(source, free, SHORT_SHUFFLE)
    if not has_loners or 5 * area(free) < n * n:  # or else a longer shuffle may well succeed
        yield from by_sweep(source, PAIRINGS, free, _QUICK_STATES)
    if not has_loners:
        yield from by_even_loops(source, by_bound(source, free, n))
        yield from by_even_loops(source, placements(source, free))
    yield from by_shuffling_pairs(source, free, LONG_SHUFFLE)
    yield from by_sweep(source, PAIRINGS, free, _MOST_STATES)
    yield from by_counting(source, kind, free, n)
