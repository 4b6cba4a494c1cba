"""Prices follow a family's real shape, and refusals say how long a job would take."""

from dataclasses import replace
from types import SimpleNamespace

import pytest

from menages_sym import RestrictedPermutations, TooLargeError, limits
from menages_sym.hard import solved_function
from menages_sym.methods._telescoped import plan_recurrence
from menages_sym.methods.costs import _denominators
from menages_sym.problem import Family
from menages_sym.runtime import Cost, _progress, track
from menages_sym.series import integrand
from menages_sym.telescoping import squarefree_part


def forbidding(members, circular):
    return Family(displacements=tuple(members), circular=circular, allowed=False)


@pytest.mark.parametrize("circular", [False, True])
@pytest.mark.parametrize("members", [(0, 1), (0, 4), (-1, 0, 2), (-2, -1, 0, 1, 2), (0, 2, 5)])
def test_the_probe_sees_the_shape_of_the_exact_function(members, circular):
    core = forbidding(members, circular).core
    shape = _denominators._probed(core)
    assert shape[:2] == squarefree_part(integrand(core, solved_function(core)))[0].degrees()
    assert shape == _denominators._solved(core)


@pytest.mark.parametrize(("span", "circular"), [(7, False), (8, True)])
def test_a_sparse_set_is_admitted_where_a_dense_one_is_not(span, circular):
    sparse = forbidding((0, span), circular)
    assert plan_recurrence(sparse).cost.affordable
    assert not plan_recurrence(replace(sparse, displacements=(0, 1, 3, span))).cost.affordable


def test_small_and_hopeless_jobs_are_not_probed(monkeypatch):
    monkeypatch.delattr(_denominators, "_probed")
    assert RestrictedPermutations(forbidden={0, 9}).terms(100)[5] == 44
    with pytest.raises(TooLargeError):
        RestrictedPermutations(forbidden=range(13)).recurrence()


@pytest.mark.parametrize(
    ("seconds", "words"),
    [
        (90, "90 s"),
        (600, "10 minutes"),
        (130_000, "36 hours"),
        (1e6, "12 days"),
        (5.6e8, "18 years"),
    ],
)
def test_long_times_are_given_in_long_units(seconds, words):
    with limits(seconds=1), pytest.raises(TooLargeError, match=f"about {words} "):
        Cost(seconds).require("this")


@pytest.fixture
def loop(monkeypatch):
    """Make a tracked loop whose items take these times on a pretended clock."""
    clock = SimpleNamespace(now=0, process_time=lambda: clock.now)
    monkeypatch.setattr(_progress, "time", clock)

    def items(times):
        for seconds in times:
            clock.now += seconds
            yield seconds

    return lambda times, total: track(items(times), "primes", total)


@pytest.mark.parametrize(("total", "stop"), [(1000, 102), (None, 302)])
def test_a_loop_far_over_the_limit_is_stopped(loop, total, stop):
    with limits(seconds=100), pytest.raises(TooLargeError, match=f"{stop} primes took"):
        list(loop([1] * 1000, total))


@pytest.mark.parametrize("times", [[1] * 250, [200] + [0.1] * 999])
def test_a_loop_somewhat_over_the_limit_is_finished(loop, times):
    with limits(seconds=100):
        assert list(loop(times, len(times))) == times
