"""``det(I - x T)`` over Z[x, t], by evaluation, modular arithmetic and proven bounds.

Give an empty row the weight ``u`` and a rook the weight 1. The determinant then has low degree in
``u``, so few points are needed; ``x^i u^e`` stands for ``x^i t^(i-e)``. At each point and prime it
is a characteristic polynomial.
"""

import math
from collections import Counter
from contextlib import closing
from itertools import product

import flint

from guessing.exact import Residues, Table, primes, trimmed
from menages_sym.hard._transfer import Transfer
from menages_sym.runtime import in_parallel, track

Row = set[tuple[int, str]]
"""The monomials of a row, each with its column. Their coefficients are 1 or -1."""


def determinant(transfer: Transfer) -> Table:
    """Return ``det(I - x T)``."""
    size = len(transfer.states)
    rows = _simplified_rows(transfer)
    points = _degree_bound(rows) + 1 if transfer.idle else 1
    moduli: list[int] = []
    supply, bound = primes(), _squared_bound(rows)
    while math.prod(moduli) ** 2 <= 4 * bound:
        moduli.append(next(supply))
    residues = Residues()
    jobs = [(transfer, point, prime) for prime, point in product(moduli, range(points))]
    with closing(in_parallel(_evaluate, jobs)) as results:
        values = []
        for (_, point, prime), value in zip(jobs, track(results, "determinants", len(jobs))):
            values.append(value)
            if point == points - 1:
                powers = [[pow(u, e, prime) for e in range(points)] for u in range(points)]
                solved = flint.nmod_mat(powers, prime).solve(flint.nmod_mat(values, prime))
                residues.add([int(c) for c in solved.entries()], prime)
                values = []
    flat = residues.integers()
    by_empty_rows = [flat[i :: size + 1] for i in range(size + 1)]
    if transfer.idle:
        table = [trimmed(reversed((row + [0] * i)[: i + 1])) for i, row in enumerate(by_empty_rows)]
    else:
        table = [trimmed(row) for row in by_empty_rows]
    while not table[-1]:
        table.pop()
    return tuple(table)


def _evaluate(transfer: Transfer, point: int, prime: int) -> list[int]:
    matrix = flint.nmod_mat(len(transfer.states), len(transfer.states), prime)
    for s, targets in enumerate(transfer.rooks):
        for r in targets:
            matrix[s, r] = 1
    for s, r in enumerate(transfer.idle):
        matrix[s, r] += point
    return [int(c) for c in reversed(matrix.charpoly().coeffs())]


def _simplified_rows(transfer: Transfer) -> list[Row]:
    """List the monomials in each row of a matrix with the same determinant as ``I - x T``.

    The rows of two states that differ only in the lowest column nearly cancel, so one is
    replaced by their difference. Both bounds gain from that.
    """
    rows = [
        {(s, "1"), *((r, "x") for r in targets), *((r, "xu") for r in transfer.idle[s : s + 1])}
        for s, targets in enumerate(transfer.rooks)
    ]
    index = {state: s for s, state in enumerate(transfer.states)}
    return [
        row ^ rows[index[state | 1]]
        if transfer.idle and not state & 1 and state | 1 in index
        else row
        for state, row in zip(transfer.states, rows)
    ]


def _squared_bound(rows: list[Row]) -> int:
    """Bound the square of every coefficient, by Hadamard's inequality on ``|x| = |u| = 1``."""
    return math.prod(sum(k * k for k in Counter(r for r, _ in row).values()) for row in rows)


def _degree_bound(rows: list[Row]) -> int:
    """Bound the degree in ``u`` by the most that one term of the Leibniz formula can hold.

    That is an assignment problem, and importing SciPy for it would take longer than the whole
    determinant. So it is solved by Bertsekas's auction, in which the rows bid for the columns. Each
    row ends within 1 of its best choice. A ``u`` is worth more than the number of rows, so these
    shortfalls cannot change the degree.
    """
    worth = len(rows) + 1
    gains = [{r: worth * ((r, "xu") in row) for r, _ in row} for row in rows]
    prices, owners, waiting = [0] * len(rows), dict[int, int](), list(range(len(rows)))
    while waiting:
        bidder = waiting.pop()
        bargains = sorted((prices[r] - gain, r) for r, gain in gains[bidder].items())
        (best, column), (second, _) = bargains[0], bargains[:2][-1]
        prices[column] += second - best + 1
        if column in owners:
            waiting.append(owners[column])
        owners[column] = bidder
    return sum(gains[s][r] for r, s in owners.items()) // worth
