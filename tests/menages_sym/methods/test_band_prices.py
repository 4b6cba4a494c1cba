"""Every kind of family is priced by its real size, and each way to its terms gives the same."""

import pytest

from menages_sym import Periodic, RestrictedPermutations, Strip, TooLargeError, limits
from menages_sym.hard import order_image, scheme_counts, solved_function
from menages_sym.methods._functions import plan_solved_function
from menages_sym.methods._telescoped import plan_recurrence
from menages_sym.methods._terms import _general_plans
from menages_sym.methods.costs import _denominators, system_size
from menages_sym.problem import checked_family
from menages_sym.sweep import _families


def family(marks, kind="permutation", circular=False, allowed=False, **options):
    return checked_family(marks, allowed=allowed, circular=circular, kind=kind, **options)


BANDS = [
    family(range(-3, 4), "succession"),
    family(range(-2, 3), "cycle", circular=True),
    family(range(-4, 5), "involution"),
    family(range(-3, 4), "involution", circular=True),
    family({-4, 4}, "succession"),
    family({9}, "succession"),
    family(Periodic.blocks(5)),
    family(Periodic.blocks(4), "cycle"),
    family("0,1,3; -2,0", circular=True),
]


@pytest.mark.parametrize("band", BANDS, ids=str)
def test_the_probe_sees_the_shape_of_the_exact_function(band):
    assert _denominators._probed(band.core) == _denominators._solved(band.core)


@pytest.mark.parametrize(
    "band",
    [
        family(range(-1, 2), "cycle", hits=2, every=2),
        family({-1, 2}, "succession", circular=True),
        family(range(-2, 3), "involution", allowed=True, every=3),
        family(Periodic.blocks(3), every=2),
    ],
    ids=str,
)
def test_every_way_to_the_terms_agrees_with_stepping_the_system(band):
    indices = range(70, 73)
    found = [list(plan.run()) for plan in _general_plans(band, indices)]
    assert found == [list(scheme_counts(band, indices))] * 2


@pytest.mark.parametrize("band", [*BANDS[:4], family(range(-4, 5), "cycle", allowed=True)], ids=str)
def test_the_probed_order_is_near_that_of_the_exact_function(band):
    order = solved_function(band).order  # the probe counts exceptional first terms too
    assert order <= order_image(band, 2**31 - 1, 400) <= order + 5
    assert order_image(band, 2**31 - 1, 12) is None


def test_a_strip_is_priced_by_its_order_and_not_by_its_states():
    width, moves = 7, [(-2, 2), (-1, -2), (0, 0), (1, 2), (2, -2)]  # A264057
    sets = [{a * width + b for a, b in moves if 0 <= c + b < width} for c in range(width)]
    strip = family(Periodic(sets), allowed=True, every=width)
    assert system_size(strip).order > 10 * system_size(strip, probed=True).order
    with limits(seconds=300):
        assert plan_recurrence(strip).cost.affordable


@pytest.mark.parametrize("algorithm", ["hard", "gordian"])
@pytest.mark.parametrize(
    "arguments",
    [
        {"forbidden": {10**6}, "kind": "succession"},
        {"forbidden": {10**18}, "kind": "cycle", "circular": True},
        {"forbidden": range(-50, 51), "kind": "involution"},
        {"allowed": range(-50, 51), "kind": "cycle"},
        {"forbidden": {0, 1}, "hits": 10**6},
        {"forbidden": {0, 1}, "every": 10**6},
        {"forbidden": Periodic.blocks(100)},
        {"forbidden": Periodic([{0, 1}] * 999 + [{0}]), "kind": "cycle"},
    ],
)
def test_a_hopeless_recurrence_is_refused(arguments, algorithm):
    with pytest.raises(TooLargeError, match="would take"):
        RestrictedPermutations(**arguments).recurrence(algorithm=algorithm)


def test_wide_families_with_few_states_are_admitted():
    assert plan_recurrence(family(Periodic.blocks(9), every=9)).cost.affordable
    assert plan_solved_function(family({-9, 9}, "succession")).cost.affordable
    far = family({100}, "succession")
    assert plan_recurrence(far).cost.affordable
    assert solved_function(far).order == 1  # arrows of one length never conflict


def test_small_terms_of_a_hopeless_family_are_given():
    assert RestrictedPermutations(forbidden={0}, hits=10**6).terms(5) == [0] * 6
    assert RestrictedPermutations(forbidden={10**6}, kind="succession").count(6) == 720


def test_advice_about_small_boards_counts_rows():
    with pytest.raises(TooLargeError, match="boards are small, 20 rows"):
        RestrictedPermutations(forbidden={0, 1}, every=10**6).count(10)


def test_a_far_band_is_priced_by_the_size_of_its_reduction():
    """This one takes 0.5 GB and over a second."""
    cost = plan_recurrence(RestrictedPermutations(forbidden=[600, 601])._family).cost
    assert 0.3e9 < cost.memory < 1e9
    assert 1 < cost.seconds < 5


def test_a_job_of_seconds_is_admitted_under_a_limit_of_a_minute():
    P = RestrictedPermutations(allowed=Strip(4, "king"), circular=True)
    _families._found.cache_clear()
    with limits(seconds=1), pytest.raises(TooLargeError, match="longer than the limit of 1 s"):
        P.recurrence()
    with limits(seconds=60):
        assert plan_recurrence(P._family).cost.affordable
