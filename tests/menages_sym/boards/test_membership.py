from itertools import count, product

import numpy as np
import pytest

from menages_sym import Board

DIAGONAL = Board.from_groups("ABCD")


@pytest.mark.parametrize(
    "board, options",
    [
        *((DIAGONAL, {"kind": kind}) for kind in ("permutation", "cycle", "involution")),
        (DIAGONAL, {"hits": 2}),
        (DIAGONAL, {"parity": "odd"}),
        (DIAGONAL, {"no_swaps": True}),
        (DIAGONAL, {"kind": "cycle", "directed": False}),
        (Board.from_cells([(1, 2), (3, 1)], 4), {"kind": "succession", "hits": 1}),
        (Board.from_cells([(1, 2), (2, 4)], (2, 4)), {}),
        (Board.from_cells([(1, 2), (4, 1)], (4, 2)), {}),
        (Board.from_cells([(1, 2), (4, 1)], (4, 2)), {"hits": 1}),
        (Board([]), {}),
    ],
)
def test_the_members_are_what_the_search_lists(board, options):
    rows, columns = board.shape
    listing = board.permutations(**options)
    members = [p for p in product(range(-1, columns + 2), repeat=rows) if list(p) in listing]
    assert members and members == sorted(listing)


def test_membership_needs_no_search_and_uses_nothing_up():
    listing = Board.from_groups(range(40)).permutations()
    assert np.arange(40, 0, -1) in listing
    assert range(1, 41) not in listing
    assert iter(listing) is listing
    assert next(listing)[:4] == (2, 1, 4, 3)


@pytest.mark.parametrize(
    "other", [None, 5, "21", (2,), (2, 1, 0), (2, 1, 3), [[2], [1]], {2: 0, 1: 0}, {1, 2}, count(1)]
)
def test_other_things_are_not_members(other):
    assert other not in Board([[0, 0], [0, 0]]).permutations()
