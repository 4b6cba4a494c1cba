"""From rook numbers to the hits on a rectangle, and to the numbers of the complement."""

from collections.abc import Sequence

import gmpy2

from menages_sym.problem import PERMUTATION


def hit_numbers(rook_numbers: Sequence[int], rows: int, columns: int) -> list[int]:
    """Count the placements of ``min(rows, columns)`` rooks by how many lie on the board.

    >>> hit_numbers([1, 3, 3, 1], 3, 3)
    [2, 3, 0, 1]
    """
    short, long = sorted((rows, columns))
    # Free rows make the board square; they can be filled in (long - short)! ways.
    fillings = gmpy2.fac(long - short)
    return [int(c // fillings) for c in PERMUTATION.hit_numbers(rook_numbers, long)[: short + 1]]


def complement_rook_numbers(rook_numbers: Sequence[int], rows: int, columns: int) -> list[int]:
    """Return the rook numbers of the other squares of the rectangle, as many as were given.

    >>> complement_rook_numbers([1, 0, 0], 2, 3)
    [1, 6, 6]
    """
    total = [gmpy2.mpz(0)] * len(rook_numbers)
    for j, rooks in enumerate(rook_numbers):
        term = gmpy2.mpz(-rooks if j % 2 else rooks)
        for k in range(j, len(total) if rooks else j):
            total[k] += term
            term = term * ((rows - k) * (columns - k)) // (k - j + 1)
    return [int(value) for value in total]


def complement_path_numbers(path_numbers: Sequence[int], n: int) -> list[int]:
    """Count the sets of k other arrows that form paths on ``n`` points, for as many k as given.

    The ``m`` paths of j arrows join into ``n - k`` paths in a Lah number of ways. These are the
    rook numbers of an ``m`` by ``m - 1`` rectangle.

    >>> complement_path_numbers([1, 0, 0], 3)
    [1, 6, 6]
    """
    return complement_rook_numbers(path_numbers, n, n - 1)
