from math import comb, factorial

import gmpy2
import numpy as np
import pytest
import sympy
from hypothesis import given
from oracles import PUBLISHED, brute_count, brute_rook_numbers, coefficients, families, in_set, t

from menages_sym import InputError, RestrictedPermutations, TooLargeError, limits
from menages_sym.boards.counting._family_planning import plan_board_count
from menages_sym.methods._scheme_terms import plan_counts


@given(families(-6, 6))
def test_all_four_kinds_against_brute_force(family):
    P = RestrictedPermutations(**family)
    expected = [brute_count(family, n) for n in range(10)]
    assert P.terms(9) == [P.count(n) for n in range(10)] == expected
    assert P.board(7).count() == expected[7]
    assert coefficients(P.rook_polynomial(6), 7) == brute_rook_numbers(in_set(family, 6))


@given(families(-2, 3) | families(3, 6) | families(-7, -5))
def test_the_scheme_against_concrete_boards(family):
    spec = RestrictedPermutations(**family)._family
    for sizes in (range(12), range(29, 32)):
        assert list(plan_counts(spec, sizes).run()) == [
            plan_board_count(spec, n).run() for n in sizes
        ]


@pytest.mark.parametrize("entry", PUBLISHED, ids=lambda e: f"{e['source']}-{len(e['S'])}")
def test_published_values(entry):
    P = RestrictedPermutations(**{entry["rule"]: entry["S"]}, circular=entry["circular"])
    values = {int(n): value for n, value in entry["values"].items()}
    if entry["what"] == "count":
        terms = P.terms(max(values))
        assert {n: str(terms[n]) for n in values} == values
    else:
        for n, value in values.items():
            assert coefficients(getattr(P, entry["what"])(n), len(value)) == list(map(int, value))


def test_wide_sets_use_the_concrete_board():
    # The complement of circular {-10..10} at n = 23 is the ménage board.
    menage = sum(
        (-1) ** k * 46 * comb(46 - k, k) // (46 - k) * factorial(23 - k) for k in range(24)
    )
    assert RestrictedPermutations(allowed=range(-10, 11), circular=True).count(23) == menage
    near = RestrictedPermutations(forbidden={0, 1}).count(25)
    assert RestrictedPermutations(forbidden={0, 1, 30}).count(25) == near
    # {0, 40} at n = 200 is 40 paths of 9 squares.
    rooks = coefficients(sympy.Poly([comb(10 - k, k) for k in range(5, -1, -1)], t) ** 40, 0)
    expected = sum((-1) ** k * r * factorial(200 - k) for k, r in enumerate(rooks))
    assert RestrictedPermutations(forbidden={0, 40}).count(200) == expected


def test_far_and_empty_sets():
    assert RestrictedPermutations(forbidden={10**12}).terms(4) == [1, 1, 2, 6, 24]
    assert RestrictedPermutations(forbidden={10**12}, circular=True).terms(4) == [1, 0, 1, 2, 9]
    assert RestrictedPermutations(allowed={-(10**12), 0, 10**12}).terms(3) == [1, 1, 1, 1]
    near, far = ({0}, {0, 10**6})
    assert RestrictedPermutations(forbidden=far).count(10**5) == RestrictedPermutations(
        forbidden=near
    ).count(10**5)
    assert RestrictedPermutations(allowed=[]).terms(2) == [1, 0, 0]


@pytest.mark.parametrize(
    "members",
    [
        "-1,0,1",
        "{-1, 0, 1}",
        "[\u22121 0 1 1]",
        "-1..1",
        np.array([1, 0, -1]),
        [sympy.Integer(-1), gmpy2.mpz(0), np.int8(1)],
        range(-1, 2),
    ],
)
def test_ways_to_give_a_set(members):
    assert RestrictedPermutations(forbidden=members).displacements == (-1, 0, 1)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({}, "neither"),
        ({"forbidden": [0], "allowed": [1]}, "both"),
        ({"forbidden": [0.5]}, "0.5"),
        ({"forbidden": "a"}, "'a'"),
        ({"forbidden": "2..0"}, "backwards"),
        ({"forbidden": 3}, "iterable"),
        ({"forbidden": [0], "circular": "no"}, "circular"),
    ],
)
def test_bad_families(options, words):
    with pytest.raises(InputError, match=words):
        RestrictedPermutations(**options)


def test_refusals_say_what_is_possible():
    P = RestrictedPermutations(forbidden={0, 1})
    for n in (10**12, 10**5000):
        with pytest.raises(TooLargeError, match="possible up to about"):
            P.count(n)
        for call in (P.terms, P.board, P.rook_polynomial, P.hit_polynomial):
            with pytest.raises(TooLargeError):
                call(n)
    with pytest.raises(TooLargeError, match="small n"):
        RestrictedPermutations(forbidden={0, 1, 30}).rook_generating_function()
    with pytest.raises(TooLargeError):
        RestrictedPermutations(forbidden=range(10**10))
    with pytest.raises(InputError, match="-1"):
        P.count(-1)


def test_limits_can_be_changed(monkeypatch):
    P = RestrictedPermutations(forbidden={0})
    monkeypatch.setenv("MENAGES_MAX_SECONDS", "1e-9")
    with pytest.raises(TooLargeError):
        P.count(5)
    with limits(seconds=10):
        assert P.count(5) == 44
