import itertools
import random
from functools import reduce
from itertools import chain

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import (
    brute_count,
    brute_rook_numbers,
    coefficients,
    families,
    in_set,
    series,
    subset_permanent,
    t,
    x,
)

from guessing.exact import from_table, primes
from menages_sym import InputError, Periodic, RestrictedPermutations, Strip
from menages_sym.hard import _function, _separate_parts, _sparse, _wiedemann, solved_function
from menages_sym.hard._determinant import _degree_bound, determinant
from menages_sym.hard._transfer import blocks, rook_system
from menages_sym.series import counts_by_quadrature


@settings(max_examples=30)
@given(families(-2, 2, ["forbidden"]) | families(3, 6, ["forbidden"]))
def test_series_of_f_against_boards(family):
    P = RestrictedPermutations(**family)
    F = P.rook_generating_function()
    assert sympy.gcd(*sympy.fraction(F)) == 1
    expansion = series(F, 41)
    for n in range(10):
        assert coefficients(expansion[n], n + 1) == brute_rook_numbers(in_set(family, n))
    assert coefficients(expansion[40], 41) == P.board(40).rook_numbers()


@given(families(-3, 3, ["allowed"]))
def test_allowed_generating_functions(family):
    expansion = series(RestrictedPermutations(**family).generating_function(), 15)
    assert [p.as_expr() for p in expansion] == [brute_count(family, n) for n in range(15)]


def test_the_papers_baltic_examples():
    assert RestrictedPermutations(allowed={-2, -1, 1, 2}).generating_function() == (1 - x) / (
        1 - x - x**2 - x**3 - x**4 + x**5
    )
    assert RestrictedPermutations(allowed=range(-2, 3)).generating_function() == (1 - x) / (
        1 - 2 * x - 2 * x**3 + x**5
    )
    with pytest.raises(InputError, match="not rational"):
        RestrictedPermutations(forbidden={0}).generating_function()


@given(families(-1, 2) | families(2, 4))
def test_each_picture_satisfies_its_equation(family):
    scheme = RestrictedPermutations(**family).scheme()
    named = {board.name: board for board in scheme.boards}

    def value(board, n):
        matrix = board.board(n).matrix()
        if "allowed" in family:
            return subset_permanent(matrix)
        return sum(r * t**k for k, r in enumerate(brute_rook_numbers(matrix)))

    for board in scheme.boards[:6]:
        right = sum(
            sum(c * t**k for k, c in enumerate(coefficient)) * value(named[name], 8 - lag)
            for name, lag, coefficient in board.terms
        )
        assert sympy.expand(value(board, 8) - right) == 0
    assert all(equation in str(scheme) for equation in scheme.equations)


@settings(max_examples=30)
@given(families(-1, 1) | families(2, 3))
def test_sympy_solves_the_system_to_the_same_function(family):
    P = RestrictedPermutations(**family)
    equations, unknowns = P.scheme().linear_system()
    expected = P.generating_function() if "allowed" in family else P.rook_generating_function()
    (solution,) = sympy.linsolve([e.subs(t, 3) for e in equations], unknowns)
    assert sympy.cancel(solution[0] - expected.subs(t, 3)) == 0


def test_the_sparse_solver_survives_an_unlucky_prime(monkeypatch):
    P = RestrictedPermutations(allowed=range(-3, 4))
    system = rook_system(blocks(P._family)[0], traced=False)
    assert len(_wiedemann.annihilator_image(system, 2)) < len(
        _wiedemann.annihilator_image(system, 10007)
    )
    monkeypatch.setattr(_wiedemann, "primes", lambda bits: chain([2], primes(bits)))
    parts = _wiedemann.solved_series(system)
    top, bottom = (sum(sum(c) * x**i for i, c in enumerate(part)) for part in parts)
    counts = [brute_count({"allowed": range(-3, 4)}, n) for n in range(16)]
    assert [p.as_expr() for p in series(top / bottom, 16)] == counts


def test_a_false_denominator_is_rejected():
    system = rook_system(blocks(RestrictedPermutations(forbidden={0, 1})._family)[0], traced=False)
    assert _sparse.numerator(system, ((1,), (-2, -1), (1,))) is not None
    for error in ((2,), (1, 1), (1 + 2**44,), (1 + 2**200,)):
        assert _sparse.numerator(system, ((1,), (-2, -1), error)) is None


@pytest.mark.parametrize("members", [range(7), (0, 1, 6), (0, 2, 3, 6)])
def test_the_sparse_determinant_is_the_dense_one(members):
    family = RestrictedPermutations(forbidden=members, circular=True)._family
    transfer = blocks(family)[0]
    assert _function._determinant(family, transfer) == from_table(determinant(transfer))


@settings(max_examples=10)
@given(st.sets(st.integers(-2, 3)), st.sampled_from(["forbidden", "allowed"]))
def test_wider_functions_against_boards(inner, rule):
    P = RestrictedPermutations(**{rule: inner | {-3, 4}})
    last = solved_function(P._family).series(150)[-1]
    expected = [P.board(149).count()] if rule == "allowed" else P.board(149).rook_numbers()
    assert list(last) + [0] * (len(expected) - len(last)) == expected


@settings(max_examples=40)
@given(families(-1, 1) | families(0, 2), st.sampled_from([2, 3, 4, 6]))
def test_sets_with_a_common_factor(family, factor):
    rule = "allowed" if "allowed" in family else "forbidden"
    P = RestrictedPermutations(**family | {rule: {factor * s for s in family[rule]}})
    function = solved_function(P._family)
    sizes = [*range(14), *range(len(function.numerator) + 20, len(function.numerator) + 26)]
    sizes = sizes if function.order < 80 else sizes[:14]
    values = function.series(sizes[-1] + 1)
    for n in sizes:
        value = values[n]
        expected = [P.board(n).count()] if rule == "allowed" else P.board(n).rook_numbers()
        assert list(value) + [0] * (len(expected) - len(value)) == expected


def test_a_wide_allowed_pair_at_a_round_table():
    function = RestrictedPermutations(allowed={-7, 7}, circular=True).generating_function()
    counts = [brute_count({"allowed": {-7, 7}, "circular": True}, n) for n in range(17)]
    assert [p.as_expr() for p in series(function, 17)] == counts


@pytest.mark.parametrize(
    "options",
    [
        {"forbidden": range(4), "circular": True},
        {"forbidden": {3, 5}, "hits": 2},
        {"forbidden": Periodic.blocks(2), "kind": "cycle", "every": 2},
        {"forbidden": {-1, 2}, "kind": "involution"},
        {"forbidden": [], "hits": 1},
    ],
)
def test_counts_by_quadrature(options):
    P = RestrictedPermutations(**options)
    counts = [P.board(n).count(kind=P.kind, hits=P.hits) for n in range(40)]
    for indices in (range(40), range(1), range(37, 39)):
        found = counts_by_quadrature(P._family, solved_function(P._family), indices)
        assert found == [counts[n] for n in indices]


def test_the_function_of_a_distant_set_stays_short():
    theorem = RestrictedPermutations(forbidden={10**6, 10**6 + 1}).info(far=3, order=0)
    near, far = (1 - t * x) / (1 - x - 2 * t * x + t**2 * x**2), x**10**6
    assert theorem.generating_function == (1 - far) / (1 - x) + far * near
    assert "F(x,t) = (1 - x^1000000)/(1 - x) + x^1000000*G(x,t)" in str(theorem)


@pytest.mark.parametrize("seed", range(40))
def test_the_degree_bound_is_the_best_term_of_the_leibniz_formula(seed):
    choose, size = random.Random(seed), 1 + seed % 6
    cells = list(itertools.product(range(size), ("x", "xu")))
    rows = [{(s, "1"), *choose.sample(cells, choose.randint(0, size))} for s in range(size)]
    columns = [{r for r, _ in row} for row in rows]
    best = max(
        sum((r, "xu") in row for r, row in zip(p, rows))
        for p in itertools.permutations(range(size))
        if all(r in present for r, present in zip(p, columns))
    )
    assert _degree_bound(rows) == best


@pytest.mark.parametrize("kind", ["permutation", "involution"])
@pytest.mark.parametrize(
    "moves", ["0,0;1,1;-1,-1;1,-1;-1,1", "0,0;2,0;-2,0;0,1;0,-1", "1,0;-1,0;0,2;0,-2", "1,1;-2,0"]
)
def test_a_band_that_keeps_a_colour_is_a_product(moves, kind, monkeypatch):
    P = RestrictedPermutations(allowed=Strip(3, moves), kind=kind)
    monkeypatch.setattr(_separate_parts, "try_systems", lambda band: None)
    parts = _separate_parts.separate_parts(P._family.band)
    product = reduce(_separate_parts.termwise_product, map(solved_function, parts))
    assert len(parts) > 1
    assert list(map(sum, product.series(40))) == [P.board(n).count(kind=kind) for n in range(40)]
