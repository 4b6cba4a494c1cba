import random

import pytest

from menages_sym import Board
from menages_sym.boards.counting import _bjorklund


def random_graph(n, fixed_points, seed=0):
    generator = random.Random(seed)
    edges = {(i, j) for i in range(n) for j in range(i + fixed_points) if generator.random() < 0.6}
    return tuple(tuple(j for j in range(n) if (max(i, j), min(i, j)) in edges) for i in range(n))


def listed_involutions(free, left):
    if not left:
        return 1
    first = min(left)
    return sum(listed_involutions(free, left - {first, j}) for j in free[first] if j in left)


@pytest.mark.parametrize("fixed_points", [False, True])
@pytest.mark.parametrize("batch", [2, 13])
def test_bjorklund_against_enumeration(monkeypatch, fixed_points, batch):
    monkeypatch.setattr(_bjorklund, "_BATCH_COUPLES", batch)
    for n in range(13):
        free = random_graph(n, fixed_points, seed=n + batch)
        assert _bjorklund.count_involutions(free) == listed_involutions(free, set(range(n)))


def test_bjorklund_past_one_word():
    """All involutions (A000085) satisfy a(n) = a(n-1) + (n-1) a(n-2)."""
    n, counts = 32, [1, 1]
    for k in range(2, n + 1):
        counts.append(counts[-1] + (k - 1) * counts[-2])
    assert _bjorklund.count_involutions((tuple(range(n)),) * n) == counts[n] > 2**64


@pytest.mark.parametrize("n, fixed_points", [(14, False), (13, False), (13, True)])
def test_a_dense_board_counts_only_swaps_that_both_may_make(n, fixed_points):
    mutual = random_graph(n, fixed_points)
    # Every square above the diagonal is free, so those below it decide.
    board = Board([[int(j <= i and j not in mutual[i]) for j in range(n)] for i in range(n)])
    assert board.count(kind="involution") == listed_involutions(mutual, set(range(n)))
