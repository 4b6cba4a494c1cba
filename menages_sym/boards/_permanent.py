"""The permanent of a matrix of integers or fractions. The paper's "positive approach"."""

import math
from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction

from guessing.exact import Rational
from menages_sym.boards._matrices import exact_matrix
from menages_sym.boards.counting import (
    DENSE_ROWS,
    or_sieved,
    plan_glynn,
    plan_matchings,
    plan_rook_numbers,
    sweep_cost,
    sweep_permanent,
)
from menages_sym.boards.squares import component_rows, frontiers, narrow_order
from menages_sym.problem import Rows
from menages_sym.runtime import Cost, Plan, cheapest, rates, two_to

DENSE_ADVICE = "Dense boards reach 36 to 40 rows; banded, staircase or nearly full ones go further."


def permanent(rows: object) -> Rational:
    """Return the exact permanent of the matrix with these ``rows`` of integers or fractions.

    Choose one entry in each row, all in different columns, and multiply them. The permanent is the
    sum over all such choices. A matrix with more rows than columns is transposed first. The result
    is an ``int`` if it is whole, and otherwise a ``Fraction``.

    >>> permanent([[1, 2], [3, -4]]), permanent([[1, 2, 3], [4, 5, 6]])
    (2, 58)
    """
    matrix = exact_matrix(rows, residues=False)
    height, width = len(matrix), len(matrix[0]) if matrix else 0
    if height > width:
        matrix = [list(column) for column in zip(*matrix)]
    scales = [math.lcm(*(entry.denominator for entry in row)) for row in matrix]
    cleared = [[int(entry * scale) for entry in row] for row, scale in zip(matrix, scales)]
    total = _plan(cleared).result(f"this {height} by {width} permanent", DENSE_ADVICE)
    value = Fraction(total, math.prod(scales))
    return value.numerator if value.denominator == 1 else value


def _support(matrix: list[list[int]]) -> Rows:
    return tuple(tuple(j for j, entry in enumerate(row) if entry) for row in matrix)


def _is_zero_one(matrix: list[list[int]]) -> bool:
    return all({0, 1}.issuperset(row) for row in matrix)


def _plan(matrix: list[list[int]]) -> Plan[int]:
    """Plan the permanent of an integer matrix with no more rows than columns."""
    support = _support(matrix)
    if not matrix or (len(matrix) == len(matrix[0]) and _is_zero_one(matrix)):
        return plan_matchings(support)
    parts = [
        (part, sorted({j for i in part for j in support[i]})) for part in component_rows(support)
    ]
    if not all(support) or any(len(columns) < len(part) for part, columns in parts):
        return Plan(Cost(), lambda: 0)
    plans = []
    for part, columns in parts:
        block = [[matrix[i][j] for j in columns] for i in part]
        if len(part) == len(columns):
            plans.append(or_sieved(cheapest(_weighted_plans(block)), block))
        else:
            plans.append(cheapest(_wide_plans(block)))
    return Plan(
        sum((plan.cost for plan in plans), Cost()), lambda: math.prod(plan.run() for plan in plans)
    )


def _weighted_plans(matrix: list[list[int]]) -> Iterator[Plan[int]]:
    if len(matrix) <= DENSE_ROWS:
        yield plan_glynn(matrix)
    entries = [{j: entry for j, entry in enumerate(row) if entry} for row in matrix]
    order, _ = narrow_order(tuple(map(tuple, entries)), transposable=False)
    weights = [entries[i] for i in order]
    rows = tuple(map(tuple, weights))
    cost = sweep_cost(rows, None)
    # Python integers in the array are slower and larger than limbs.
    yield Plan(
        Cost(rates.OBJECT_SLOWDOWN * cost.seconds, rates.OBJECT_GROWTH * cost.memory),
        lambda: sweep_permanent(rows, weights),
    )


def _wide_plans(matrix: list[list[int]]) -> Iterator[Plan[int]]:
    height, width = len(matrix), len(matrix[0])
    if _is_zero_one(matrix):
        yield plan_rook_numbers(_support(matrix), height).then(lambda numbers: numbers[height])
    if width <= DENSE_ROWS:
        # Rows of ones make the matrix square; they can be filled in (width - height)! ways.
        square = matrix + [[1] * width] * (width - height)
        fillings = math.factorial(width - height)
        yield or_sieved(plan_glynn(square), square).then(lambda total: total // fillings)
    entries = [{i: entry for i, entry in enumerate(column) if entry} for column in zip(*matrix)]
    order, _ = narrow_order(tuple(map(tuple, entries)), transposable=False)
    columns = [entries[j] for j in order]
    states = [two_to(size) for size in [0, *frontiers(tuple(map(tuple, columns)))]]
    products = sum(count * (1 + len(column)) for count, column in zip(states, columns))
    cost = Cost(rates.OPERATION * products, rates.ITEM_BYTES * max(states))
    yield Plan(cost, lambda: _by_subsets(columns))


def _by_subsets(columns: list[dict[int, int]]) -> int:
    """Add a column at a time, with one sum for each set of unfinished rows that have a rook."""
    last = {i: j for j, column in enumerate(columns) for i in column}
    sums = {0: 1}
    for j, column in enumerate(columns):
        grown = defaultdict(int, sums)
        for taken, total in sums.items():
            for i, entry in column.items():
                if not taken >> i & 1:
                    grown[taken | 1 << i] += total * entry
        done = sum(1 << i for i in column if last[i] == j)
        sums = {taken ^ done: total for taken, total in grown.items() if taken & done == done}
    return sums.get(0, 0)
