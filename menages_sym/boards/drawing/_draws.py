"""Streams of uniform permutations: resume one, or filter it for a draw under a further rule.

Here ``rows`` are the free squares of a square board that has a permutation.
"""

import os
import random
from collections.abc import Hashable, Iterator, Sequence
from contextlib import contextmanager
from weakref import WeakKeyDictionary

from menages_sym._errors import TooLargeError
from menages_sym.boards.drawing._samplers import Placements, Sampler
from menages_sym.boards.squares import (
    Rule,
    all_placements,
    area,
    component_rows,
    compressed,
    usable_squares,
)
from menages_sym.problem import Rows

_FIRST_TRIES = 30
_FURTHER_STEPS = 3_000_000
_SEARCHED_SQUARES = 300_000


class _ResumingSampler(Sampler):
    """It goes on with a board's stream, so the search for a method and its tables are paid once."""

    def __init__(self) -> None:
        super().__init__(random.Random())
        self.process = os.getpid()
        self._streams: dict[Rows, Placements] = {}

    def placements(self, rows: Rows) -> Placements:
        return self._streams.setdefault(rows, super().placements(rows))


_idle: WeakKeyDictionary[Hashable, _ResumingSampler] = WeakKeyDictionary()


@contextmanager
def sampler_for(board: Hashable, seed: int | None) -> Iterator[Sampler]:
    """Lend a sampler. A seed starts afresh, since its draw must not depend on earlier ones."""
    if seed is not None:
        yield Sampler(random.Random(seed))
        return
    # While it is lent no other thread finds it, and after an error it is not put back.
    sampler = _idle.pop(board, None)
    if sampler is None or sampler.process != os.getpid():  # a fork would repeat its parent's draws
        sampler = _ResumingSampler()
    yield sampler
    _idle[board] = sampler


def draw_without_swaps(rows: Rows, sampler: Sampler) -> list[int] | None:
    """Draw among the permutations with no cycle of length 2; ``None`` if there is none."""
    rows = usable_squares(rows)
    column_of = [0] * len(rows)
    # Circles of people who never meet are filtered apart, so that their odds do not multiply.
    for people in component_rows(tuple(tuple(sorted({i, *row})) for i, row in enumerate(rows))):
        chosen = filtered_draw(compressed(rows[i] for i in people), _makes_no_swap, sampler)
        if chosen is None:
            return None
        for i, j in zip(people, chosen):
            column_of[i] = people[j]
    return column_of


def _makes_no_swap(column_of: Sequence[int], i: int, j: int) -> bool:
    return j >= i or column_of[j] != i


def filtered_draw(rows: Rows, rule: Rule, sampler: Sampler) -> Sequence[int] | None:
    """Draw among the permutations that keep the rule; ``None`` if there is provably none."""
    for tries, chosen in enumerate(sampler.placements(rows), 1):
        if all(rule(chosen, i, j) for i, j in enumerate(chosen)):
            return chosen
        if tries == _FIRST_TRIES:
            listed = _short_list(rows, rule)
            if listed is not None:
                return sampler.generator.choice(listed) if listed else None
            deadline = sampler.steps + _FURTHER_STEPS
        if tries > _FIRST_TRIES and sampler.steps > deadline:
            break
    raise TooLargeError(
        f"none of {tries} random permutations kept the rule, and the board is too large to "
        "search: such permutations are rare, or there is none. Free more squares, or drop the rule."
    )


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
