"""The paper's recursion for a rook polynomial: to place, or not to place."""

from collections import defaultdict

import flint

from menages_sym.problem import Rows


def place_or_not(rows: Rows) -> list[int]:
    """Return the nonzero rook numbers by ``R(B) = R(B - square) + t R(B - row - column)``.

    The first square of the top row is always the one decided. The boards still to be expanded
    are kept with their multipliers, so equal ones merge and no call stack grows.

    >>> place_or_not(((0, 1), (1,)))
    [1, 3, 1]
    """
    last = {j: i for i, row in enumerate(rows) for j in row}
    # A board is named by the columns that it has lost; the rows above are gone.
    boards = {0: flint.fmpz_poly([1])}
    for i, row in enumerate(rows):
        keep = ~sum(1 << j for j in row if last[j] == i)
        smaller: defaultdict[int, flint.fmpz_poly] = defaultdict(flint.fmpz_poly)
        for lost, multiplier in boards.items():
            with_rook = multiplier.left_shift(1)
            for j in row:
                if not lost >> j & 1:
                    smaller[(lost | 1 << j) & keep] += with_rook
            smaller[lost & keep] += multiplier
        boards = smaller
    return [int(c) for c in boards[0].coeffs()]
