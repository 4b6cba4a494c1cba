"""A uniform cycle, succession or involution of a square board, from its free squares.

As in :mod:`_samplers`, each method yields uniform draws until it gives up, and neither the clock
nor the limits decide which one is used. A method that finds there is no object raises ``_Empty``.
"""

import bisect
import functools
import itertools
import math
import random
from collections import defaultdict
from collections.abc import Sequence

from menages_sym._errors import TooLargeError
from menages_sym.boards.counting import (
    cheapest_rules,
    plan_objects,
    point_order,
)
from menages_sym.boards.drawing._draws import filtered_draw
from menages_sym.boards.drawing._huber_law import HuberLawLoops
from menages_sym.boards.drawing._samplers import Placements, Sampler
from menages_sym.boards.squares import (
    among,
    area,
    circles,
    closes_no_short_loop,
    mutual,
    perfect_pairings,
    plainly_none,
    usable_squares,
    with_hub,
    without_diagonal,
)
from menages_sym.problem import KINDS, Kind, Rows
from menages_sym.runtime import Cost
from menages_sym.sweep import drawn_sins

_CYCLE = KINDS["cycle"]
_SHUFFLED_SQUARES = 100_000
_LONG_SHUFFLE = 3_000_000
_QUICK_STATES = 300_000
_MOST_STATES = 10_000_000
_FEW_POINTS = 24
_FILTER_STEPS = 3_000_000

_JOB = "a uniform draw from this board"
_ADVICE = "Random tries found nothing, since too few squares are free, so the draw has to count."


class _Empty(Exception):
    """There is no object to draw."""


def draw_object(kind: Kind, free: Rows, sampler: Sampler) -> list[int] | None:
    """Draw an object of a linked or paired kind; ``None`` if there is provably none."""
    n = len(free)
    if plainly_none(kind, free):
        return None
    if n < 2:
        return list(range(n))
    try:
        if kind.paired:
            return _involution(kind, usable_squares(mutual(free)), sampler)
        loop = next(_loops(kind, without_diagonal(free), sampler))
    except _Empty:
        return None
    return orbit(loop, n)[1:] if kind.whole.hub else loop


def orbit(image: Sequence[int], first: int) -> list[int]:
    """Follow a permutation from a point until it returns."""
    points = [first]
    while image[points[-1]] != first:
        points.append(image[points[-1]])
    return points


def _loops(kind: Kind, arrows: Rows, sampler: Sampler) -> Placements:
    """A succession is a loop through a hub. Only the sweep leaves that out, to stay narrow."""
    free = usable_squares(with_hub(arrows) if kind.whole.hub else arrows)
    swept = arrows if kind.whole.hub else free
    n, generator = len(free), sampler.generator
    yield from _shuffled_loops(free, generator)
    yield from _by_table(kind, swept, generator, _QUICK_STATES)
    yield from sampler.by_bound(free, n, HuberLawLoops)
    yield from _by_table(kind, swept, generator, _MOST_STATES)
    try:
        chosen = filtered_draw(free, functools.partial(closes_no_short_loop, points=n), sampler)
    except TooLargeError:
        yield from _by_counting(_CYCLE, free, generator)
    if chosen is None:
        raise _Empty
    yield list(chosen)


def _involution(kind: Kind, free: Rows, sampler: Sampler) -> list[int]:
    """Draw in each circle apart, so that their odds do not multiply."""
    image = [0] * len(free)
    for points in circles(free):
        for i, j in zip(points, next(_pairings(kind, among(free, points), sampler))):
            image[i] = points[j]
    return image


def _pairings(kind: Kind, free: Rows, sampler: Sampler) -> Placements:
    generator = sampler.generator
    yield from _shuffled_pairings(free, generator, _SHUFFLED_SQUARES)
    yield from _by_table(kind, free, generator, _QUICK_STATES)
    if len(free) <= _FEW_POINTS:
        yield from _by_counting(kind, free, generator)
    if not any(i in row for i, row in enumerate(free)):
        yield from _by_even_loops(sampler.by_bound(free, len(free)), sampler)
        yield from _by_even_loops(sampler.placements(free), sampler)
    yield from _shuffled_pairings(free, generator, _LONG_SHUFFLE)
    yield from _by_table(kind, free, generator, _MOST_STATES)
    yield from _by_counting(kind, free, generator)


def _shuffled_loops(free: Rows, generator: random.Random) -> Placements:
    """Seat the points in a random order after the last, until each may follow the one before."""
    n, allowed = len(free), [set(row) for row in free]
    order = list(range(n))
    budget = min(_SHUFFLED_SQUARES + 100 * n, 20 * n**3)
    while budget > 0:
        for i in range(n):
            budget -= 1
            k = generator.randrange(i, n - 1) if i < n - 1 else i
            order[i], order[k] = order[k], order[i]
            if order[i] not in allowed[order[i - 1]]:
                break
        else:
            yield [j for _, j in sorted(zip([order[-1], *order], order))]


def _shuffled_pairings(free: Rows, generator: random.Random, budget: int) -> Placements:
    """Choose who stays alone, in proportion to the pairings of the rest, then pair at random."""
    n, allowed = len(free), [set(row) for row in free]
    loners = [i for i in range(n) if i in allowed[i]]
    sizes = range(n % 2, len(loners) + 1, 2)
    ways = [math.comb(len(loners), k) * perfect_pairings(n - k) for k in sizes[:1]]
    for k in sizes[:-1]:
        spare = len(loners) - k
        ways.append(ways[-1] * spare * (spare - 1) // ((k + 1) * (k + 2) * (n - k - 1)))
    thresholds = list(itertools.accumulate(ways))
    budget = min(budget + 100 * n, 20 * n**3)
    while budget > 0:
        size = sizes[bisect.bisect(thresholds, generator.randrange(thresholds[-1]))]
        waiting = list(range(n))
        for i in sorted(generator.sample(loners, size), reverse=True):
            del waiting[i]
        budget -= 5 + size + n // 50
        pairs: dict[int, int] = {}
        while waiting:
            budget -= 1
            i, j = waiting.pop(), waiting.pop(generator.randrange(len(waiting)))
            if j not in allowed[i]:
                break
            pairs[i], pairs[j] = j, i
        else:
            yield [pairs.get(i, i) for i in range(n)]


def _by_even_loops(permutations: Placements, sampler: Sampler) -> Placements:
    """Pair everybody off by every other arrow of a permutation whose loops are all even.

    Start each loop at its least point. Its odd and its even arrows then make two pairings, and
    every two pairings arise from one such permutation. So the first pairing is uniform.
    """
    deadline = sampler.steps + _FILTER_STEPS
    for tries, image in enumerate(permutations):
        pairs: dict[int, int] = {}
        for first in range(len(image)):
            loop = [] if first in pairs else orbit(image, first)
            if len(loop) % 2:
                break
            for i, j in zip(loop[::2], loop[1::2]):
                pairs[i], pairs[j] = j, i
        else:
            yield [pairs[i] for i in range(len(image))]
        # About one permutation in the square root of n has only even loops.
        if sampler.steps > deadline and tries > math.isqrt(len(image)):
            return


def _by_table(kind: Kind, free: Rows, generator: random.Random, most: int) -> Placements:
    """Walk back through a sweep, unless it has over ``most`` states."""
    rules, order = cheapest_rules(kind.whole, free), [*point_order(free), len(free)]
    for sins in drawn_sins(rules, among(free, order[:-1]), generator, most):
        if sins is None:
            raise _Empty
        # The hub is point -1, and so comes last.
        arrows = [(order[a // 2], order[b // 2]) for sin in sins for a, b in sin.joins]
        if not rules.linked:
            arrows += [(j, i) for i, j in arrows]
        elif not rules.directed:
            arrows = _one_way_round(arrows, generator)
        yield [j for _, j in sorted(set(arrows))]


def _one_way_round(edges: list[tuple[int, int]], generator: random.Random) -> list[tuple[int, int]]:
    """Give the edges of one loop either of its directions."""
    neighbours = defaultdict(list)
    for i, j in edges:
        neighbours[i].append(j)
        neighbours[j].append(i)
    arrows = [(0, generator.choice(neighbours[0]))]
    while arrows[-1][1]:
        i, j = arrows[-1]
        arrows.append((j, sum(neighbours[j]) - i))
    return arrows


def _counting_cost(kind: Kind, free: Rows) -> Cost:
    """Half a row is tried, and each row about halves the cost of a count."""
    count, planning = plan_objects(kind, free).cost, 6e-6 * area(free) ** 2
    return Cost((1 + area(free) / len(free) / 2) * count.seconds + planning, count.memory)


def _by_counting(kind: Kind, free: Rows, generator: random.Random) -> Placements:
    """Choose each square in proportion to its number of completions."""
    _counting_cost(kind, free).require(_JOB, _ADVICE)
    total = plan_objects(kind, free).result(_JOB, _ADVICE)
    if not total:
        raise _Empty
    while True:
        ticket, image = generator.randrange(total), [0] * len(free)
        i, waiting = 0, list(range(1, len(free)))
        while waiting:
            for j in sorted({*waiting, *[i] * kind.paired}.intersection(free[i])):
                rest = [k for k in waiting if k != j]
                ways = plan_objects(kind, _remainder(kind, free, j, rest)).result(_JOB, _ADVICE)
                if ticket < ways:
                    break
                ticket -= ways
            image[i], waiting = j, rest
            if kind.paired:
                image[j] = i
                if not rest:
                    break
                j = rest.pop(0)
                image[j] = j
            i = j
        yield image


def _remainder(kind: Kind, free: Rows, end: int, rest: list[int]) -> Rows:
    """The board of the other points. A loop's path so far, from 0 to ``end``, is one more point."""
    return among(free, rest) if kind.paired else among((free[end], *free[1:]), [0, *rest])
