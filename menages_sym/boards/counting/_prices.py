"""What each algorithm for one board costs."""

import math

from menages_sym.boards.counting._bjorklund import involution_primes
from menages_sym.boards.counting._glynn import FACTOR_BITS, JOB_COLUMNS
from menages_sym.boards.counting._moduli import Matrix
from menages_sym.boards.counting._subsets import EXACT_POINTS
from menages_sym.boards.squares import frontiers
from menages_sym.problem import Rows
from menages_sym.runtime import Cost, rates, size, two_to


def glynn_cost(matrix: Matrix) -> Cost:
    """Price :func:`glynn`."""
    n = len(matrix)
    largest = max((sum(map(abs, row)) for row in matrix), default=0)
    bits = largest.bit_length()
    each = (
        rates.OPERATION / 5 * (1 + bits * n / 2000)
        if bits > FACTOR_BITS
        else rates.ARRAY_ENTRY * (1 + bits * bits * n / 1500)
    )
    return Cost(
        14 * rates.ARRAY_CALL + two_to(n - 1) * n * each,
        rates.BLOCK_BYTES + two_to(n - 1 - JOB_COLUMNS) * n * 8,
    )


def ryser_cost(n: int, surviving: float = 0.0, primes: int = 0) -> Cost:
    """Price :func:`sieved_ryser`, with this share of its terms multiplied out."""
    each = rates.RYSER_BIT + 1.4 * rates.ARRAY_ENTRY * surviving * (1 + primes / 2)
    return Cost(rates.RYSER_CALL + two_to(n) * n * each, 10 * rates.BLOCK_BYTES)


def sweep_cost(rows: Rows, most: int | None) -> Cost:
    """Price :func:`sweep_rook_numbers`, or :func:`sweep_permanent` if ``most`` is ``None``."""
    sizes = frontiers(rows)
    seen: set[int] = set()
    touched = peak = bits = 0.0
    for i, (row, before, after) in enumerate(zip(rows, [0, *sizes], sizes)):
        seen.update(row)
        bits += 0.8 * math.log2(len(row) + (most is not None))
        depth = 1 if most is None else min(len(seen) - after, i + 1, most) + 1
        used = bits if most is None else min(bits, 1.2 * most * math.log2(len(rows) + 1))
        entries = two_to(max(before, after)) * depth * (1 + used // 48)
        touched += entries * (3 + len(row) / 2)
        peak = max(peak, entries)
    return Cost(
        1.5 * rates.ARRAY_ENTRY * touched
        + sum(rates.ARRAY_CALL + rates.ITEM * len(row) for row in rows),
        rates.ENTRY_BYTES * peak,
    )


def recursion_cost(rows: Rows) -> Cost:
    """Price :func:`place_or_not`."""
    sizes = frontiers(rows)
    boards = [two_to(size) for size in [0, *sizes]]
    steps = sum(max(a, b) * len(row) for a, b, row in zip(boards, boards[1:], rows))
    return Cost(
        steps * (rates.ITEM / 2 + rates.OPERATION / 5 * len(rows)),
        max(boards) * (2 * rates.ITEM_BYTES + len(rows) ** 2),
    )


def umbral_cost(n: int) -> Cost:
    """Price an umbra on ``n`` points."""
    m = size(n)
    return Cost(
        rates.OPERATION / 2 * m + rates.BYTE / 10 * m * m * math.log2(m + 2), m * math.log2(m + 2)
    )


def quadratic_cost(most: int, height: int) -> Cost:
    """Price a triangle of products of long numbers, as in passing to the complement."""
    return Cost(
        most * height * (rates.OPERATION + 2 * rates.BYTE * height),
        2.0 * most * height,
    )


def loops_cost(points: int, most: int) -> Cost:
    """Price :func:`loops_by_hits`."""
    n, seconds, peak = points - 1, 0.0, 0.0
    for k in range(1, n + 1):
        entries, depth = n * math.comb(n, k), 1 + min(k, most)
        product = rates.BYTE if k <= EXACT_POINTS else rates.OPERATION / 5
        seconds += depth * (rates.ARRAY_CALL * n + entries * (4 * rates.ARRAY_ENTRY + n * product))
        peak = max(peak, entries * (rates.ENTRY_BYTES + 8 * depth))
    return Cost(seconds, peak)


def pairings_cost(free: Rows) -> Cost:
    """Price :func:`count_involutions`: about 15 products of polynomials for each set of couples."""
    couples = (len(free) + 1) // 2
    products = two_to(couples) * 15 * couples**2
    each_modulus = 14 * rates.ARRAY_CALL * couples + 1.5 * rates.ARRAY_ENTRY * products
    return Cost(each_modulus * (1 + len(involution_primes(free))), 5 * rates.BLOCK_BYTES)
