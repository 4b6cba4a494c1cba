import pickle
import random
from collections import Counter
from itertools import islice, permutations
from math import comb, factorial, prod

import flint
import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from oracles import brute_rook_numbers, coefficients, in_set, naive_permanent, subset_permanent
from sympy.polys.domains.modularinteger import ModularIntegerFactory

from menages_sym import Board, InputError, TooLargeError, permanent
from menages_sym.boards.counting._glynn import glynn
from menages_sym.boards.counting._rook_sweep import sweep_permanent, sweep_rook_numbers


def matrices(entries, side, square=False):
    shapes = st.tuples(st.integers(0, side), st.integers(0, side))
    return shapes.flatmap(
        lambda s: st.lists(
            st.lists(entries, min_size=s[not square], max_size=s[not square]),
            min_size=s[0],
            max_size=s[0],
        )
    )


def support(matrix):
    return tuple(tuple(j for j, entry in enumerate(row) if entry) for row in matrix)


def test_the_papers_example():
    board = Board.from_forbidden([{1, 4, 5}, {3, 4}, {1, 3, 4}, {2, 3, 5}, {1, 4, 5}])
    assert board.rook_numbers() == [1, 14, 63, 105, 56, 6]
    assert list(board.permutations()) == [(2, 1, 5, 4, 3), (3, 1, 5, 4, 2)]
    assert pickle.loads(pickle.dumps(board)) == board


@given(matrices(st.integers(0, 1), 6))
def test_every_method_against_enumeration(matrix):
    board = Board(matrix)
    rows, columns = board.shape
    wide = matrix if rows <= columns else list(zip(*matrix))
    hits = {
        p: sum(row[j] for row, j in zip(wide, p))
        for p in permutations(range(max(rows, columns)), min(rows, columns))
    }
    good = [p for p, hit in hits.items() if not hit]
    for algorithm in ("auto", "recursion"):
        assert board.rook_numbers(algorithm=algorithm) == brute_rook_numbers(matrix)
    for algorithm in ("auto", "recursion", "permanent"):
        assert board.count(algorithm=algorithm) == len(good)
    tally = Counter(hits.values())
    assert coefficients(board.hit_polynomial(), 7) == [tally[k] for k in range(7)]
    listed = list(board.permutations())
    if rows <= columns:
        assert listed == [tuple(j + 1 for j in p) for p in good]
    else:
        assert [tuple(p.index(j + 1) for j in range(columns)) for p in listed] == good
    if good:
        assert board.random_permutation(seed=1) in listed


@pytest.mark.parametrize("seed", range(20))
def test_each_kernel_on_larger_boards(seed):
    generator = random.Random(seed)
    n, density = generator.randint(7, 12), generator.uniform(0.15, 0.95)
    matrix = [[int(generator.random() < density or i == j) for j in range(n)] for i in range(n)]
    expected = brute_rook_numbers(matrix)
    assert Board(matrix).rook_numbers() == sweep_rook_numbers(support(matrix), n) == expected
    assert sweep_rook_numbers(support(matrix), 3) == expected[:4]
    assert sweep_permanent(support(matrix)) == glynn(matrix) == permanent(matrix) == expected[n]


@given(matrices(st.integers(-3, 3) | st.integers(-(10**4), 10**4) | st.integers(), 5, True))
def test_integer_permanents(matrix):
    assert permanent(matrix) == glynn(matrix) == naive_permanent(matrix)


@given(matrices(st.integers(0, 1), 5) | matrices(st.integers(-2, 2) | st.fractions(), 5))
def test_rectangular_and_rational_permanents(matrix):
    wide = matrix if not matrix or len(matrix) <= len(matrix[0]) else list(zip(*matrix))
    placements = permutations(range(len(wide[0]) if wide else 0), len(wide))
    assert permanent(matrix) == sum(prod(row[j] for row, j in zip(wide, p)) for p in placements)


def test_very_wide_permanents():
    a, b = range(1, 501), range(-7, 493)
    assert permanent([a, b]) == sum(a) * sum(b) - sum(x * y for x, y in zip(a, b))
    assert permanent(np.full((14, 16), 3)) == 3**14 * factorial(16) // 2
    assert permanent(np.ones((300, 40))) == factorial(300) // factorial(260)


def test_permanents_past_64_bits():
    assert glynn([[1] * 21] * 21) == factorial(21)
    assert permanent(np.full((16, 16), -1000)) == factorial(16) * 1000**16
    generator = random.Random(1)
    band = [[generator.randint(-9, 9) * (abs(i - j) < 3) for j in range(16)] for i in range(16)]
    assert permanent(band) == subset_permanent(band)
    tridiagonal = [[{0: 2, 1: 3, -1: 1}.get(j - i, 0) for j in range(90)] for i in range(90)]
    assert permanent(tridiagonal) == (3**91 + 1) // 4  # p(n) = 2 p(n-1) + 3 p(n-2)


def test_a_shuffled_band_stays_cheap():
    n, generator = 150, random.Random(2)
    ring = np.array(in_set({"forbidden": {0, 1}, "circular": True}, n))
    rows, columns = generator.sample(range(n), n), generator.sample(range(n), n)
    touchard = [2 * n * comb(2 * n - k, k) // (2 * n - k) for k in range(n + 1)]
    assert Board(ring[rows][:, columns]).rook_numbers() == touchard
    for members in ({0, 1, 2, 3, 4}, {0, 2, 5}):
        band = np.array(in_set({"forbidden": members, "circular": True}, n))
        assert Board(band[rows][:, columns]).count() == Board(band).count()
        assert Board(1 - band[rows][:, columns]).count() == permanent(band)


def test_a_staircase_gives_stirling_numbers():
    stairs = Board([[int(j < i) for j in range(60)] for i in range(60)])
    stirling = sympy.functions.combinatorial.numbers.stirling
    assert stairs.rook_numbers() == [stirling(60, 60 - k) for k in range(61)]


def test_permutations_are_lazy_and_meet_no_dead_end():
    lower = Board([[int(j > 39 - i) for j in range(40)] for i in range(40)])
    assert list(lower.permutations()) == [tuple(range(40, 0, -1))]
    assert len(list(islice(Board(np.eye(1200)).permutations(), 3))) == 3


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: Board([[1, 0], [1]]), "ragged"),
        (lambda: Board([[2]]), "neither 0 nor 1"),
        (lambda: Board([[0.5]]), "0.5"),
        (lambda: Board([1, 0]), "row 1"),
        (lambda: Board.from_forbidden([{0}]), "from 1 to 1"),
        (lambda: Board([[1]]).random_permutation(), "no permutation"),
        (lambda: Board([[1]]).count(algorithm="fast"), "algorithm"),
        (lambda: permanent([[1, 0.5]]), "exact fraction"),
    ],
)
def test_bad_input(call, words):
    with pytest.raises(InputError, match=words):
        call()


def test_a_large_dense_board_is_refused():
    matrix = np.random.default_rng(0).integers(0, 2, (70, 70))
    for call in (Board(matrix).rook_numbers, Board(matrix).count, lambda: permanent(matrix)):
        with pytest.raises(TooLargeError):
            call()


@pytest.mark.parametrize("read", [Board, permanent])
def test_a_graph_is_refused_and_its_adjacency_matrix_is_read(read):
    networkx = pytest.importorskip("networkx")
    cube = networkx.hypercube_graph(3)
    for graph in (cube, networkx.DiGraph(cube), cube.adj, networkx.to_dict_of_lists(cube)):
        with pytest.raises(InputError, match="adjacency matrix"):
            read(graph)
    # The cube has 9 perfect matchings, and is bipartite.
    assert permanent(networkx.to_numpy_array(cube, dtype=int)) == 9**2


@pytest.mark.parametrize(
    "residue",
    [
        sympy.GF(2),
        ModularIntegerFactory(2, sympy.ZZ, True, None),
        lambda k: flint.nmod(k, 2),
        flint.fmpz_mod_ctx(2),
        flint.fq_default_ctx(2, 2),
    ],
)
def test_residues_make_a_board_but_have_no_integer_permanent(residue):
    rows = [[residue(1), residue(1)], [residue(1), residue(0)]]
    assert Board(rows) == Board([[1, 1], [1, 0]])
    with pytest.raises(InputError, match="positive characteristic"):
        permanent(rows)


def test_the_vertices_of_a_graph_are_not_read_as_forbidden_sets():
    networkx = pytest.importorskip("networkx")
    graph = networkx.Graph([((1, 2), (2, 1))])  # each vertex is a valid set of columns
    for form in (graph, graph.adj):
        with pytest.raises(InputError, match="is not a list of sets"):
            Board.from_forbidden(form)
