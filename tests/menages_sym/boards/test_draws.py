import random
from collections import Counter
from itertools import islice, permutations
from math import comb

import pytest
from hypothesis import given
from hypothesis import strategies as st

from menages_sym import Board, InputError, TooLargeError, limits
from menages_sym.boards.drawing import _counted, _rejection, _samplers
from menages_sym.boards.drawing._rejection import Source
from menages_sym.boards.squares._permutations import crowded_rows, usable_squares
from menages_sym.problem import PERMUTATION

UNEVEN = ((0, 1), (0, 1, 2, 4), (0, 1, 2, 3, 4), (0, 3, 4), (0, 2, 3))
free_squares = st.integers(1, 5).flatmap(
    lambda n: st.tuples(*[st.sets(st.integers(0, n - 1)).map(sorted).map(tuple)] * n)
)


def placements(rows, columns):
    every = permutations(range(columns), len(rows))
    return [p for p in every if all(j in row for row, j in zip(rows, p))]


def board_of(rows):
    return Board.from_predicate(len(rows), lambda i, j: j - 1 not in rows[i - 1])


def swap_free(rows):
    kept = [
        p for p in placements(rows, len(rows)) if all(p[j] != i or i == j for i, j in enumerate(p))
    ]
    return [tuple(j + 1 for j in p) for p in kept]


def assert_fits(seen, weights):
    """Pearson's statistic is within five standard deviations of its mean."""
    assert set(seen) <= set(weights)
    scale = sum(seen.values()) / sum(weights.values())
    statistic = sum((seen[k] - scale * w) ** 2 / (scale * w) for k, w in weights.items())
    assert statistic < len(weights) + 5 * (2 * len(weights)) ** 0.5


@pytest.mark.parametrize("rows", [UNEVEN, UNEVEN[:4], ((0, 1, 2), (0, 1), (0, 1))])
@pytest.mark.parametrize(
    ("draws", "stream"),
    [
        (40, _rejection.by_shuffling),
        (3000, lambda source, rows, columns: _rejection.by_free_choice(source, rows)),
        (3000, lambda source, rows, columns: _counted.by_table(source, rows, 10**6)),
        (20000, _rejection.by_bound),
        (
            100,
            lambda source, rows, columns: _counted.by_counting(source, PERMUTATION, rows, columns),
        ),
    ],
)
def test_each_sampler_is_uniform(rows, draws, stream):
    columns, source = max(map(max, rows)) + 1, Source(random.Random(1))
    seen = Counter(tuple(p) for _ in range(3) for p in islice(stream(source, rows, columns), draws))
    assert set(seen) == set(placements(rows, columns))
    assert_fits(seen, dict.fromkeys(seen, 1))


def test_huber_and_laws_sampler_is_uniform_where_it_is_chosen(monkeypatch):
    monkeypatch.delattr(_samplers, "by_counting")
    a, b, c = 44, 30, 26
    groups = [0] * a + [1] * b + [2] * c
    free = Board.from_groups(groups).complement()._crossed
    stream = _samplers.placements(Source(random.Random(1)), free)
    seen = Counter(sum(groups[j] == 1 for j in p[:a]) for p in islice(stream, 1000))
    # If k go from the first group to the second, the other five flows follow.
    ways = {k: comb(a, k) * comb(b, c - a + k) * comb(c, b - k) for k in range(a - c, b + 1)}
    common = {k: w for k, w in ways.items() if 200 * w > sum(ways.values())}
    assert sum(seen[k] for k in common) > 970
    assert_fits(Counter({k: seen[k] for k in common}), common)


@pytest.mark.parametrize(
    "shape",
    [
        (30, 30),
        (210, 210),
        pytest.param((60, 80), marks=pytest.mark.slow),
        (80, 60),
        pytest.param((40, 900), marks=pytest.mark.slow),
    ],
)
def test_dense_boards_get_a_draw_whatever_the_limits(shape):
    generator = random.Random(1)
    board = Board.from_predicate(shape, lambda i, j: generator.random() < 1 / 3)
    drawn, matrix = board.random_permutation(seed=5), board.matrix()
    assert len(set(drawn) - {0}) == min(shape)
    assert not any(row[j - 1] for row, j in zip(matrix, drawn) if j)
    with limits(seconds=1e-9, gigabytes=1e-9):
        assert board.random_permutation(seed=5) == drawn


def test_seeds_keep_the_draws_of_the_first_release():
    assert Board.from_groups("AABBCC").random_permutation(seed=3) == (3, 6, 5, 1, 2, 4)
    band = Board.from_predicate(20, lambda i, j: abs(i - j) > 2)
    assert band.random_permutation(seed=3)[:8] == (1, 4, 3, 2, 5, 7, 6, 9)
    departments = Board.from_groups(k // 10 for k in range(30))
    assert departments.random_permutation(seed=3)[:8] == (29, 23, 12, 25, 15, 19, 30, 28)


def test_a_hopeless_board_is_refused(monkeypatch):
    monkeypatch.setattr(_rejection, "_HUBER_LAW_STEPS", 100_000)
    generator = random.Random(1)
    board = Board.from_predicate(400, lambda i, j: i != j and generator.random() > 0.012)
    with pytest.raises(TooLargeError, match="too few squares are free"):
        board.random_permutation(seed=1)


@given(free_squares)
def test_usable_squares_halls_group_and_swaps_against_enumeration(rows):
    every, group = placements(rows, len(rows)), crowded_rows(rows)
    if not every:
        assert len({j for i in group for j in rows[i]}) < len(group)
        return
    assert not group
    assert usable_squares(rows) == tuple(tuple(sorted(set(column))) for column in zip(*every))
    if swap_free(rows):
        assert board_of(rows).random_permutation(seed=1, no_swaps=True) in swap_free(rows)
    else:
        with pytest.raises(InputError, match="no permutation without a swap"):
            board_of(rows).random_permutation(seed=1, no_swaps=True)


@pytest.mark.parametrize("first_tries", [1, 30])
def test_draws_without_swaps_are_uniform(monkeypatch, first_tries):
    monkeypatch.setattr(_rejection, "_FIRST_TRIES", first_tries)
    board = board_of(UNEVEN)
    seen = Counter(board.random_permutation(seed=k, no_swaps=True) for k in range(1000))
    assert_fits(seen, dict.fromkeys(swap_free(UNEVEN), 1))


def test_rare_draws_without_swaps_are_found():
    path = Board.from_predicate(60, lambda i, j: abs(i - j) > 1)
    assert path.random_permutation(seed=1, no_swaps=True) == tuple(range(1, 61))
    tables = Board.from_predicate(200, lambda i, j: i == j or (i - 1) // 4 != (j - 1) // 4)
    drawn = tables.random_permutation(seed=1, no_swaps=True)
    assert all(drawn[j - 1] != i for i, j in enumerate(drawn, 1))


def test_an_impossible_board_names_the_crowded_group():
    family = Board.from_groups({"oak": 1, "elm": 1, "fir": 2})
    with pytest.raises(InputError, match=r"2 rows \(oak, elm\) have only 1 column \(fir\)"):
        family.random_permutation()
    with pytest.raises(InputError, match=r"2 columns \(1, 2\) have only 1 row \(3\)"):
        Board([[1, 1], [1, 1], [0, 0]]).random_permutation()


@pytest.mark.parametrize(
    ("shape", "share", "options", "start"),
    [
        (12, 0.7, {}, (2, 12, 9, 8, 7, 3)),
        (12, 0.25, {"no_swaps": True}, (10, 4, 11, 8, 5, 6)),
        (21, 0.45, {}, (2, 7, 21, 13, 10, 6)),
        (40, 0.4, {}, (18, 2, 30, 39, 4, 16)),
        (40, 0.4, {"no_swaps": True}, (21, 34, 3, 9, 18, 2)),
        ((30, 400), 0.3, {}, (126, 372, 237, 373, 394, 160)),
        (14, 0.7, {"kind": "cycle"}, (8, 13, 4, 14, 1, 7)),
        (14, 0.7, {"kind": "succession"}, (14, 10, 1, 2, 3, 4)),
        (14, 0.7, {"kind": "involution"}, (10, 9, 3, 4, 5, 12)),
        (25, 0.4, {"kind": "involution"}, (22, 21, 18, 13, 5, 14)),
    ],
)
def test_seeds_keep_the_draws_of_release_0a65fe5(shape, share, options, start):
    """These were drawn by shuffling, counting, Huber and Law's sampler and free choice."""
    generator, chances = random.Random(1), {}

    def is_crossed(i, j):
        return i != j and chances.setdefault(frozenset((i, j)), generator.random()) > share

    assert (
        Board.from_predicate(shape, is_crossed).random_permutation(seed=4, **options)[:6] == start
    )


@pytest.mark.parametrize("kind", ["cycle", "succession", "involution"])
def test_unseeded_draws_of_every_kind_share_one_sweep(monkeypatch, kind):
    sweeps, sweep = [], _samplers.by_sweep
    monkeypatch.setattr(_samplers, "by_sweep", lambda *a: sweeps.append(1) or sweep(*a))
    band = Board.from_predicate(41, lambda i, j: abs(i - j) > 3)
    assert len({band.random_permutation(kind=kind) for _ in range(10)}) > 5
    assert len(sweeps) == 1
