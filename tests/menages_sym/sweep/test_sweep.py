"""The engine against plain listings and published counts."""

import itertools
import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from menages_sym import Board, Periodic, RestrictedPermutations, TooLargeError, limits
from menages_sym.boards.counting import _narrow_sweeps
from menages_sym.hard import scheme_counts
from menages_sym.problem import LOOPS, PATHS, QUEUES
from menages_sym.sweep import Counts, Matrix, _automaton, plan_sweep

squares = st.sets(st.tuples(st.integers(0, 5), st.integers(0, 5)), max_size=12)


def rows_of(cells, n=6):
    return tuple(tuple(j for j in range(n) if (i, j) in cells) for i in range(n))


def grid(width, length):
    """The board whose free squares are the edges of a grid."""

    def apart(i, j):
        (a, b), (c, d) = divmod(i - 1, width), divmod(j - 1, width)
        return abs(a - c) + abs(b - d) != 1

    return Board.from_predicate(width * length, apart)


def listed_paths(cells):
    """Count the sets of arrows with no shared row or column and no loop, by their size."""

    def are_paths(arrows):
        image = dict(arrows)
        if len(image) < len(arrows) or len(set(image.values())) < len(arrows):
            return False
        for _ in arrows:
            image = {i: j for i, j in image.items() if j in image}
        return not image

    counts = [sum(map(are_paths, itertools.combinations(cells, k))) for k in range(6)]
    return [count for count in counts if count]


@given(squares)
def test_paths(cells):
    assert plan_sweep(PATHS, rows_of(cells)).run() == listed_paths(cells)


@given(squares.map(lambda cells: sorted(cells)[:7]))
def test_paths_with_no_direction(half):
    cells = {*half, *((j, i) for i, j in half)}
    rules, expected = PATHS.for_symmetric_boards(), listed_paths(cells)
    assert plan_sweep(rules, rows_of(cells)).run() == expected
    assert plan_sweep(rules, rows_of(cells), 2).run() == expected[:3]
    leftovers = plan_sweep(replace(rules, marks="leftovers"), rows_of(cells)).run()
    assert leftovers[::-1][: len(expected)] == expected


@given(squares)
def test_loops_and_queues_with_no_direction(crossed):
    free = {pair for pair in itertools.product(range(6), repeat=2) if pair not in crossed}
    free = {(i, j) for i, j in free if (j, i) in free}
    queues = [p for p in itertools.permutations(range(6)) if set(zip(p, p[1:])) <= free]
    loops = [p for p in queues if p[0] == 0 and (p[-1], 0) in free]
    for rules, objects in (QUEUES, queues), (LOOPS, loops):
        for each in rules, rules.for_symmetric_boards():
            assert sum(plan_sweep(each, rows_of(free)).run()) == len(objects)


def test_grids():
    assert grid(10, 10).count(kind="cycle") == 2 * 467260456608  # A003763
    assert grid(7, 7).count(kind="succession") == 2 * 13535280  # A120443
    assert grid(12, 12).count(kind="involution") == 53060477521960000  # A004003
    moves = [[s for s in (-6, -1, 1, 6) if abs(s) == 6 or 0 <= i + s < 6] for i in range(6)]
    P = RestrictedPermutations(allowed=Periodic(moves), kind="cycle", every=6)
    assert P.recurrence().terms(6)[2:] == [2 * a for a in (1, 4, 37, 154, 1072)]  # A145401
    assert P.recurrence().term(60) == grid(6, 60).count(kind="cycle")


def test_states_with_equal_hashes_are_kept_apart(monkeypatch):
    hashes = _automaton._hashes
    monkeypatch.setattr(_automaton, "_hashes", lambda words: hashes(words) >> np.uint64(60))
    assert grid(6, 6).count(kind="cycle") == 2 * 1072


def test_long_integers_of_either_sign():
    matrix = Matrix.of([np.array(a) for a in ([0, 0], [0, 0], [-1000, 999], [0, 1])], (1, 1))
    counts = Counts.of([1], 44).through([matrix] * 30)
    assert sum(counts.polynomial()) == 1
    assert counts.polynomial()[::30] == (1000**30, 999**30)
    assert not counts + Counts.of([-c for c in counts.polynomial()], 44)


@pytest.mark.parametrize("most", [None, 0, 70])
def test_long_polynomials_follow_the_binomial_theorem(most):
    matrix = Matrix.of([np.array(a) for a in ([0, 0], [0, 0], [-7, 5], [0, 1])], (1, 1))
    counts = Counts.of([1], 44)
    for _ in range(200):
        counts = counts.times(matrix, most)
    powers = range(201 if most is None else most + 1)
    assert counts.polynomial() == tuple(
        math.comb(200, k) * 5**k * (-7) ** (200 - k) for k in powers
    )


def test_a_sweep_that_outgrows_its_trial_is_refused():
    with limits(seconds=0.5), pytest.raises(TooLargeError, match="would take"):
        grid(18, 18).count(kind="cycle")


def test_a_band_far_from_the_diagonal_ends_with_a_high_degree():
    """One diagonal's 5 squares close no loop, so every set of them is a set of sins."""
    family = RestrictedPermutations(forbidden=[130], kind="succession")._family
    expected = sum((-1) ** k * math.comb(5, k) * math.factorial(135 - k) for k in range(6))
    assert list(scheme_counts(family, range(135, 136))) == [expected]


def test_a_sparse_graph_is_tried_only_once(monkeypatch):
    sweeps = []
    monkeypatch.setattr(
        _narrow_sweeps, "plan_sweep", lambda *given: sweeps.append(given) or plan_sweep(*given)
    )
    with limits(seconds=0.05), pytest.raises(TooLargeError):
        grid(18, 18).count(kind="cycle")
    assert len(sweeps) == 1
