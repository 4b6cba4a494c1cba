"""The rook recursion on symbolic boards, as a sparse linear system.

Once the rows above are gone, a symbolic board is fixed by which of the ``w`` columns within
reach of both them and the top row are taken. That set is its *state*: bit ``b`` stands for column
``i + min S + b`` when row ``i`` is on top. Deciding the top row leads to the states of the next.
"""

import random
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import combinations

import gmpy2
import numpy as np

from menages_sym.problem import Family
from menages_sym.series import rook_numbers_of, stages, widen
from menages_sym.sweep import Matrix, System


@dataclass(frozen=True)
class Transfer:
    """``B_s(n) = B_idle[s](n-1) + t * sum of B_r(n-1) over r in rooks[s]``, by state index.

    For an allowed family every row holds a rook, so ``idle`` is empty and there is no ``t``.
    """

    states: tuple[int, ...]
    rooks: tuple[tuple[int, ...], ...]
    idle: tuple[int, ...]


def offsets(family: Family) -> list[int]:
    """The bits of a state on which the top row has its squares."""
    return [s - family.displacements[0] for s in family.displacements]


def successors(state: int, bits: Iterable[int], full: bool) -> list[int]:
    """List the states after a rook in the top row. If ``full``, no column may be left empty."""
    after = [state | 1 << b for b in bits if not state >> b & 1]
    return [taken >> 1 for taken in after if taken & 1 or not full]


def edge_state(family: Family) -> int:
    """The state of a whole straight board: the columns to its left count as taken."""
    return (1 << -min(family.displacements, default=0)) - 1


def explore(family: Family, seeds: Iterable[int], most: int | None = None) -> Transfer | None:
    """Apply the recursion until no board is new; ``None`` if there are over ``most`` of them."""
    bits = offsets(family)
    states = list(seeds)
    index = {state: k for k, state in enumerate(states)}

    def number(state: int) -> int:
        if state not in index:
            index[state] = len(states)
            states.append(state)
        return index[state]

    rooks, idle = [], []
    for state in states:
        if most is not None and len(states) > most:
            return None
        if not family.allowed:
            idle.append(number(state >> 1))
        rooks.append(tuple(map(number, successors(state, bits, family.allowed))))
    return Transfer(tuple(states), tuple(rooks), tuple(idle))


def blocks(family: Family) -> list[Transfer]:
    """Return the systems of a family whose S has been moved to its core.

    A straight table has one, whose first state is the whole board. An allowed family keeps the
    number of taken columns, so at a round table it has one for each such number.
    """
    w = family.span
    seeds: list[list[int]]
    if family.circular and family.allowed:
        seeds = [[sum(1 << b for b in c) for c in combinations(range(w), k)] for k in range(w + 1)]
    else:
        seeds = [[edge_state(family)]]
    return [block for seed in seeds if (block := explore(family, seed))]


def empty_boards(transfer: Transfer) -> list[int]:
    """``B_s(0)`` at a straight table: 0 if the state takes a column past the right edge, else 1."""
    return [int(state <= transfer.states[0]) for state in transfer.states]


def step(transfer: Transfer, values: list[int]) -> list[int]:
    """Go from ``n - 1`` to ``n`` at ``t = 1``."""
    get = values.__getitem__
    sums = [sum(map(get, targets)) for targets in transfer.rooks]
    return [a + get(b) for a, b in zip(sums, transfer.idle)] if transfer.idle else sums


def straight_counts(transfer: Transfer, stop: int) -> Iterator[int]:
    """Yield a(n) for ``n < stop``, for an allowed family."""
    values = empty_boards(transfer)
    for _ in range(stop):
        yield values[0]
        values = step(transfer, values)


def straight_rook_numbers(transfer: Transfer, start: int, stop: int) -> Iterator[list[gmpy2.mpz]]:
    """Yield the rook numbers of the boards ``start <= n < stop``."""
    # Two states that differ only in the lowest column share all but one of their summands.
    shared: dict[tuple[int, tuple[int, ...]], list[tuple[int, bool]]] = {}
    for s, (idle, rooks) in enumerate(zip(transfer.idle, transfer.rooks)):
        lowest = bool(rooks) and not transfer.states[s] & 1
        shared.setdefault((idle, rooks[lowest:]), []).append((s, lowest))

    at_one = empty_boards(transfer)
    values, width = [gmpy2.mpz(value) for value in at_one], 1
    for stage in stages(stop):
        new_width = width
        for _ in stage:
            at_one = step(transfer, at_one)
            new_width = max(new_width, max(at_one).bit_length())
        values, width = [widen(value, width, new_width) for value in values], new_width
        for n in stage:
            if n >= start:
                yield rook_numbers_of(values[0], width)
            following = list(values)
            for (idle, rooks), users in shared.items():
                total = values[idle] << width
                for r in rooks:
                    total += values[r]
                for s, lowest in users:
                    following[s] = total + values[idle] if lowest else total
            values = following


def rook_system(transfer: Transfer, *, traced: bool) -> System:
    """Give an empty row the weight u, and a rook 1. The vector is B(0), or random if ``traced``.

    A random vector nearly always excites every eigenvalue, as a trace does.
    """
    start = empty_boards(transfer)
    if traced:
        start = random.Random(0).choices(range(1, 1000), k=len(start))
    size = len(start)
    entries = [(s, r, 1, 0) for s, targets in enumerate(transfer.rooks) for r in targets]
    entries += [(s, r, 1, 1) for s, r in enumerate(transfer.idle)]

    def matrix(entries: list[tuple[int, int, int, int]], rows: int, columns: int) -> Matrix:
        return Matrix.of(list(np.array(entries, np.int64).reshape(-1, 4).T), (rows, columns))

    last = matrix([(s, 0, value, 0) for s, value in enumerate(start)], size, 1)
    return System((matrix([(0, 0, 1, 0)], 1, size),), (matrix(entries, size, size),), last)


def first_coefficients(transfer: Transfer, count: int) -> list[list[int]]:
    """Return the first coefficients of a straight family's series, as polynomials in t."""
    if not transfer.idle:
        return [[value] for value in straight_counts(transfer, count)]
    return [[int(r) for r in numbers] for numbers in straight_rook_numbers(transfer, 0, count)]
