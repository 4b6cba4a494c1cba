"""Allowed families: residues against terms and fits, and the matrix against residues."""

import pickle

import mpmath
import pytest

import asymptotics
from menages_sym import InputError, Periodic, RestrictedPermutations, TooLargeError, limits
from menages_sym.hard import perron_estimates

BANDS = [
    {"allowed": [0]},
    {"allowed": [0, 1, 3]},
    {"allowed": [-3, 3]},
    {"allowed": [-2, 0, 2]},
    {"allowed": range(-4, 6)},
    {"allowed": [-5, -3, -1, 1, 3, 5]},
    {"allowed": [-4, -1, 2, 5], "every": 2},
    {"allowed": [-4, -1, 2, 5], "every": 3},
    {"allowed": [5, 7], "circular": True},
    {"allowed": [-2, 0, 2], "circular": True},
    {"allowed": [-3, -1, 1, 3], "circular": True},
    {"allowed": range(9), "circular": True},
]
OTHERS = [
    {"allowed": [1]},
    {"allowed": [-2, -1, 1, 2], "kind": "succession"},
    {"allowed": [-1, 1, 2], "kind": "succession", "circular": True},
    {"allowed": range(-3, 4), "kind": "cycle"},
    {"allowed": [-2, -1, 1, 2], "kind": "involution"},
    {"allowed": Periodic("-1,0,1; -1,0,2")},
]


@pytest.mark.parametrize("options", BANDS + OTHERS, ids=str)
def test_residues_give_the_far_terms(options):
    family = RestrictedPermutations(**options)
    expansion, true = family.asymptotics(), family.terms(1506)[1500:]
    assert expansion.proved
    assert "fitted" not in str(expansion) + expansion.latex()
    with mpmath.workdps(40):
        for n, term in enumerate(true, 1500):
            assert abs(expansion.evaluate(n) - term) * 10**20 <= max(true)


def test_the_recurrence_still_fits():
    family = RestrictedPermutations(allowed=range(-2, 3))
    proved, fitted = family.asymptotics(), family.asymptotics(algorithm="recurrence")
    assert not fitted.proved
    assert abs(proved.constant.value - fitted.constant.value) < 1e-30
    assert (proved.constant.closed_form - fitted.constant.closed_form).expand() == 0


@pytest.mark.parametrize("options", BANDS, ids=str)
def test_the_matrix_agrees_with_the_residues(options):
    family = RestrictedPermutations(**options)
    estimates = perron_estimates(family._family.core)
    fitted = asymptotics.estimated_expansion(*estimates, family._family.every, 5, 12)
    proved = family.asymptotics()
    assert (fitted.proved, fitted.constant.digits) == (False, 12)
    assert len(fitted.solutions) == len(proved.solutions)
    for ours, theirs in zip(fitted.constants, proved.constants):
        assert abs(ours.value / theirs.value - 1) < 1e-12
    for ours, theirs in zip(fitted.solutions, proved.solutions):
        assert abs(ours.evaluate(1) / theirs.evaluate(1) - 1) < 1e-12


def test_only_shared_digits_are_printed():
    expansion = asymptotics.estimated_expansion(
        (2.5, [(1, 0.25)]), (2.5, [(1, 0.2500003)]), 1, 5, 9
    )
    assert str(pickle.loads(pickle.dumps(expansion))).split("\n") == [
        "a(n) ~ C * r^n",
        "C = 0.25000 (fitted, not proved)",
        "r = 2.5000 (fitted, not proved)",
        "(5 digits, not 9: two estimates confirm no more)",
    ]
    with pytest.raises(asymptotics.InputError, match="minimal polynomial is not known"):
        _ = expansion.minimal_polynomial
    with pytest.raises(asymptotics.UndecidedError):
        asymptotics.estimated_expansion((2.5, [(1, 0.25)]), (2.6, [(1, 0.25)]), 1, 5, 9)


@pytest.mark.slow
def test_a_band_past_the_generating_function():
    expansion = RestrictedPermutations(allowed=set(range(-10, 11)) - {0}).asymptotics(digits=12)
    assert (expansion.proved, expansion.constant.digits) == (False, 12)
    assert abs(expansion.growth_rate - 7.811548995086) < 1e-12  # OEIS A259776
    assert abs(expansion.constant.value / 0.0028405987031922 - 1) < 1e-12


def test_refusals():
    with pytest.raises(TooLargeError, match="span is 60"):
        RestrictedPermutations(allowed=range(-30, 31)).asymptotics()
    with pytest.raises(InputError, match="digits"):
        RestrictedPermutations(allowed=range(-10, 11)).asymptotics(digits=0)


def test_a_limit_that_costs_the_proof_is_named():
    family = RestrictedPermutations(allowed=range(-7, 8))
    with limits(seconds=2), pytest.warns(UserWarning, match="too low for a proof"):
        assert not family.asymptotics(digits=8).proved
