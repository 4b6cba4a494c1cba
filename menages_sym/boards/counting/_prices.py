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
        rates.GLYNN_LONG_ENTRY * (1 + bits * n / 2000)
        if bits > FACTOR_BITS
        else rates.GLYNN_ENTRY * (1 + bits * bits * n / 1500)
    )
    return Cost(
        rates.GLYNN_CALL + two_to(n - 1) * n * each,
        rates.GLYNN_BLOCK_BYTES + two_to(n - 1 - JOB_COLUMNS) * n * 8,
    )


def ryser_cost(n: int, surviving: float = 0.0, primes: int = 0) -> Cost:
    """Price :func:`sieved_ryser`, with this share of its terms multiplied out."""
    each = rates.RYSER_BIT + rates.RYSER_FACTOR * surviving * (1 + primes / 2)
    return Cost(rates.RYSER_CALL + two_to(n) * n * each, rates.RYSER_BYTES)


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
        rates.SWEEP_LIMB * touched
        + sum(rates.SWEEP_ROW + rates.SWEEP_SQUARE * len(row) for row in rows),
        rates.SWEEP_LIMB_BYTES * peak,
    )


def recursion_cost(rows: Rows) -> Cost:
    """Price :func:`place_or_not`."""
    sizes = frontiers(rows)
    boards = [two_to(size) for size in [0, *sizes]]
    steps = sum(max(a, b) * len(row) for a, b, row in zip(boards, boards[1:], rows))
    return Cost(
        steps * (rates.RECURSION_STEP + rates.RECURSION_ROW * len(rows)),
        max(boards) * (rates.RECURSION_BOARD_BYTES + len(rows) ** 2),
    )


def umbral_cost(n: int) -> Cost:
    """Price an umbra on ``n`` points."""
    m = size(n)
    return Cost(
        rates.UMBRAL_TERM * m + rates.UMBRAL_BIT * m * m * math.log2(m + 2), m * math.log2(m + 2)
    )


def quadratic_cost(most: int, height: int) -> Cost:
    """Price a triangle of products of long numbers, as in passing to the complement."""
    return Cost(
        most * height * (rates.QUADRATIC_ENTRY + rates.QUADRATIC_DIGIT * height),
        2.0 * most * height,
    )


def loops_cost(points: int, most: int) -> Cost:
    """Price :func:`loops_by_hits`."""
    n, seconds, peak = points - 1, 0.0, 0.0
    for k in range(1, n + 1):
        entries, depth = n * math.comb(n, k), 1 + min(k, most)
        product = rates.PATHS_PRODUCT if k <= EXACT_POINTS else rates.SUBSET_PRODUCT / 5
        seconds += depth * (rates.PATHS_CALL * n + entries * (rates.PATHS_ENTRY + n * product))
        peak = max(peak, entries * (rates.PATHS_ENTRY_BYTES + 8 * depth))
    return Cost(seconds, peak)


def pairings_cost(free: Rows) -> Cost:
    """Price :func:`count_involutions`: about 15 products of polynomials for each set of couples."""
    couples = (len(free) + 1) // 2
    products = two_to(couples) * 15 * couples**2
    each_modulus = rates.GLYNN_CALL * couples + rates.SWEEP_LIMB * products
    return Cost(each_modulus * (1 + len(involution_primes(free))), 5 * rates.GLYNN_BLOCK_BYTES)
