"""How long a count took in release 0a65fe5, by which a draw of a permutation chooses its method.

That choice fixes the draw for a seed, so nothing here may follow the planner or its rates. Never
change these formulas.
"""

import math
from collections.abc import Iterator

from menages_sym.boards.squares import (
    area,
    complement,
    components,
    frontiers,
    in_narrow_order,
    padded,
    width,
)
from menages_sym.problem import Rows
from menages_sym.runtime import two_to


def planning_steps(rows: Rows, columns: int) -> float:
    """Estimate the microseconds that it takes to plan a smaller board for most squares."""
    return area(rows) * (area(rows) + (columns - len(rows)) * columns) / 15


def counting_steps(rows: Rows, columns: int) -> float:
    """Estimate the microseconds of a draw by counting."""
    counts = 1 + area(rows) / len(rows) / 2
    return counts * _counting_seconds(padded(rows, columns)) * 1e6 + planning_steps(rows, columns)


def _counting_seconds(rows: Rows) -> float:
    """Estimate the time to count the permutations of a square, connected board."""
    n = len(rows)

    def ways() -> Iterator[float]:
        if n <= 48:  # Glynn's formula
            bits = max(map(len, rows)).bit_length()
            yield 2e-4 + two_to(n - 1) * n * 1e-9 * (1 + bits * bits * n / 1500)
        if 3 * area(rows) > n * n:
            crossed = complement(rows, n)
            umbra = 1.2e-7 * n + 1.2e-11 * n * n * math.log2(n + 2)
            yield _rook_numbers(crossed, min(n, area(crossed)), flip=True) + umbra
            yield _rook_numbers(rows, n, flip=False)
        yield _sweep(rows, None)

    return _least(ways())


def _least(estimates: Iterator[float]) -> float:
    least = math.inf
    for seconds in estimates:
        if (least := min(least, seconds)) < 0.005:
            break
    return least


def _rook_numbers(rows: Rows, most: int, flip: bool) -> float:
    parts = dict.fromkeys(components(rows))
    return sum(_least(_rook_ways(part, most, flip)) + 2e-9 * most * most for part in parts)


def _rook_ways(rows: Rows, most: int, flip: bool) -> Iterator[float]:
    height, columns, nested = len(rows), width(rows), sorted(rows, key=len)
    most = min(most, height, columns)
    quadratic = most * height * (2e-7 + 3e-10 * height)
    if all(set(a).issubset(b) for a, b in zip(nested, nested[1:])):
        yield quadratic
        return
    if flip and 3 * area(rows) > height * columns:
        yield _rook_numbers(complement(rows, columns), most, flip=False) + quadratic
    yield _sweep(rows, most)


def _sweep(rows: Rows, most: int | None) -> float:
    rows, seen = in_narrow_order(rows), set[int]()
    sizes, seconds, bits = frontiers(rows), 0.0, 0.0
    for i, (row, before, after) in enumerate(zip(rows, [0, *sizes], sizes)):
        seen.update(row)
        bits += 0.8 * math.log2(len(row) + (most is not None))
        depth = 1 if most is None else min(len(seen) - after, i + 1, most) + 1
        used = bits if most is None else min(bits, 1.2 * most * math.log2(len(rows) + 1))
        entries = two_to(max(before, after)) * depth * (1 + used // 48)
        seconds += 1.5e-9 * entries * (3 + len(row) / 2) + 2e-5 + 4e-6 * len(row)
    return seconds
