"""The methods that try at random until a try fits. Each gives up after a fixed amount of work."""

import bisect
import itertools
import math
import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from menages_sym.boards.drawing._huber_law import HuberLaw
from menages_sym.boards.squares import (
    MAX_CELLS,
    Rule,
    all_placements,
    area,
    orbit,
    perfect_pairings,
)
from menages_sym.problem import Rows

Placements = Iterator[list[int]]
"""Independent, uniform draws. Each gives the column of every row."""

# Work is counted in steps of about a microsecond.
SHORT_SHUFFLE = 100_000
LONG_SHUFFLE = 3_000_000
_SHUFFLED_SQUARES = 300_000
_HUBER_LAW_STEPS = 2_000_000
_ENTRIES_A_STEP = 100  # NumPy handles this many entries in one step
_BATCH_ENTRIES = 50_000
_FIRST_TRIES = 30
_FILTER_STEPS = 3_000_000
_SEARCHED_SQUARES = 300_000


@dataclass
class Source:
    """A source of randomness, with a tally of the steps that its draws took."""

    generator: random.Random
    steps: float = 0.0


class NoObject(Exception):
    """A method has proved that there is nothing to draw."""


def by_shuffling(source: Source, rows: Rows, columns: int) -> Placements:
    """Shuffle the columns until they fit: for boards with few squares crossed out."""
    free = [set(row) for row in rows]
    order = list(range(columns))
    budget = min(_SHUFFLED_SQUARES + 100 * len(rows), 20 * len(rows) ** 3)
    while budget > 0:
        for i, row in enumerate(free):
            budget -= 1
            k = source.generator.randrange(i, columns)
            order[i], order[k] = order[k], order[i]
            if order[i] not in row:
                break
        else:
            yield order[: len(rows)]


def by_shuffling_loops(source: Source, free: Rows) -> Placements:
    """Seat the points in a random order after the last, until each may follow the one before."""
    n, allowed = len(free), [set(row) for row in free]
    order = list(range(n))
    budget = patience = min(SHORT_SHUFFLE + 100 * n, 20 * n**3)
    while budget > 0:
        for i in range(n):
            budget -= 1
            k = source.generator.randrange(i, n - 1) if i < n - 1 else i
            order[i], order[k] = order[k], order[i]
            if order[i] not in allowed[order[i - 1]]:
                break
        else:
            budget = patience
            yield [j for _, j in sorted(zip([order[-1], *order], order))]


def by_shuffling_pairs(source: Source, free: Rows, budget: int) -> Placements:
    """Choose who stays alone, in proportion to the pairings of the rest, then pair at random."""
    n, allowed = len(free), [set(row) for row in free]
    loners = [i for i in range(n) if i in allowed[i]]
    sizes = range(n % 2, len(loners) + 1, 2)
    ways = [math.comb(len(loners), k) * perfect_pairings(n - k) for k in sizes[:1]]
    for k in sizes[:-1]:
        spare = len(loners) - k
        ways.append(ways[-1] * spare * (spare - 1) // ((k + 1) * (k + 2) * (n - k - 1)))
    thresholds = list(itertools.accumulate(ways))
    budget = patience = min(budget + 100 * n, 20 * n**3)
    while budget > 0:
        size = sizes[bisect.bisect(thresholds, source.generator.randrange(thresholds[-1]))]
        waiting = list(range(n))
        for i in sorted(source.generator.sample(loners, size), reverse=True):
            del waiting[i]
        budget -= 5 + size + n // 50
        pairs: dict[int, int] = {}
        while waiting:
            budget -= 1
            i, j = waiting.pop(), waiting.pop(source.generator.randrange(len(waiting)))
            if j not in allowed[i]:
                break
            pairs[i], pairs[j] = j, i
        else:
            budget = patience
            yield [pairs.get(i, i) for i in range(n)]


def by_free_choice(source: Source, rows: Rows) -> Placements:
    """Let each row pick a column at random, until all differ. This suits many spare columns."""
    for _ in range(_SHUFFLED_SQUARES // len(rows)):
        chosen = [source.generator.choice(row) for row in rows]
        if len(set(chosen)) == len(rows):
            yield chosen


def by_bound(
    source: Source, rows: Rows, columns: int, tries_of: type[HuberLaw] = HuberLaw
) -> Placements:
    """Run Huber and Law's sampler in growing batches, until it has failed for too long."""
    if columns**2 > MAX_CELLS:
        return
    sampler = tries_of(rows, columns)
    generator = np.random.Generator(np.random.PCG64(source.generator.getrandbits(128)))
    # A large board, unless it is sparse, is allowed a hundred whole tries.
    patience = max(_HUBER_LAW_STEPS, 100 * area(rows) / _ENTRIES_A_STEP)
    tries, deadline = 8, source.steps + patience
    while source.steps < deadline:
        found, entries = sampler.attempt(tries, generator)
        source.steps += entries / _ENTRIES_A_STEP
        tries = min(2 * tries, _BATCH_ENTRIES // columns)
        if found:
            yield from found
            deadline = source.steps + patience


def by_even_loops(source: Source, permutations: Placements) -> Placements:
    """Pair everybody off by every other arrow of a permutation whose loops are all even.

    Start each loop at its least point. Its odd and its even arrows then make two pairings, and
    every two pairings arise from one such permutation. So the first pairing is uniform.
    """
    deadline = source.steps + _FILTER_STEPS
    for tries, image in enumerate(permutations):
        pairs: dict[int, int] = {}
        for first in range(len(image)):
            loop = [] if first in pairs else orbit(image, first)
            if len(loop) % 2:
                break
            for i, j in zip(loop[::2], loop[1::2]):
                pairs[i], pairs[j] = j, i
        else:
            deadline = source.steps + _FILTER_STEPS
            yield [pairs[i] for i in range(len(image))]
        # About one permutation in the square root of n has only even loops.
        if source.steps > deadline and tries > math.isqrt(len(image)):
            return


def by_filtering(source: Source, rows: Rows, permutations: Placements, rule: Rule) -> Placements:
    """Keep the permutations of a square board that obey a rule. If they are rare, list them."""
    failures = 0
    for chosen in permutations:
        failures += 1
        if all(rule(chosen, i, j) for i, j in enumerate(chosen)):
            failures = 0
            yield chosen
        elif failures == _FIRST_TRIES:
            listed = _short_list(rows, rule)
            while listed:
                yield list(source.generator.choice(listed))
            if listed is not None:
                raise NoObject
            deadline = source.steps + _FILTER_STEPS
        elif failures > _FIRST_TRIES and source.steps > deadline:
            return


def _short_list(rows: Rows, rule: Rule) -> list[tuple[int, ...]] | None:
    """List every permutation that keeps the rule, unless the search is long."""
    budget = float(_SEARCHED_SQUARES)
    price = 1 + area(rows) / 200  # moving one rook may search the whole board

    def within_budget(column_of: Sequence[int], i: int, j: int) -> bool:
        nonlocal budget
        budget -= price
        return budget > 0 and rule(column_of, i, j)

    listed = list(all_placements(rows, within_budget))
    return listed if budget > 0 else None
