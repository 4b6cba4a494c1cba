"""Certificates of version 2, and the bound on the states that makes them proofs."""

import copy
import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import DATA

from menages_sym import (
    InputError,
    Periodic,
    RestrictedPermutations,
    TooLargeError,
    VerificationError,
    verify_certificate,
)
from menages_sym.problem import KINDS

FAMILIES = [
    {"forbidden": {0, 1}, "circular": True, "hits": 1},
    {"forbidden": Periodic.blocks(2), "kind": "cycle", "every": 2},
    {"forbidden": {-1, 1}, "kind": "succession", "hits": 2},
    {"forbidden": {-1, 0, 1}, "kind": "involution", "every": 2},
    {"allowed": {-2, -1, 1, 2}, "kind": "succession"},
]


@st.composite
def any_family(draw, reach):
    rule = draw(st.sampled_from(["forbidden", "allowed"]))
    kind, circular = draw(st.sampled_from(list(KINDS))), draw(st.booleans())
    reach -= circular and KINDS[kind].linked and reach > 1
    sets = draw(st.lists(st.sets(st.integers(-reach, reach)), min_size=1, max_size=3))
    hits = draw(st.integers(0, 2)) if rule == "forbidden" and kind != "involution" else 0
    options = {"kind": kind, "circular": circular, "hits": hits, "every": draw(st.integers(1, 3))}
    return {rule: Periodic(sets), **options}


def certificate_data(**family):
    return json.loads(RestrictedPermutations(**family).certificate())


def verify(data):
    return verify_certificate(json.dumps(data))


@settings(max_examples=40)
@given(any_family(1))
def test_random_families_of_every_kind(family):
    P = RestrictedPermutations(**family)
    found, checked = P.recurrence(), verify_certificate(P.certificate())
    assert checked.start + checked.order == found.start + found.order
    assert checked.family == str(P._family)


def numbers(data, path=()):
    if isinstance(data, dict | list):
        for key, value in data.items() if isinstance(data, dict) else enumerate(data):
            if key not in ("version", "proved", "family"):
                yield from numbers(value, (*path, key))
    elif isinstance(data, int) or str(data).lstrip("-").isdigit():
        yield path


@pytest.mark.parametrize("family", FAMILIES)
def test_changing_any_number_fails_a_named_step(family):
    original, steps = certificate_data(**family), set()
    for *path, last in numbers(original):
        holder = data = copy.deepcopy(original)
        for key in path:
            holder = holder[key]
        if last == "power" and not holder["exact"]:  # H = 0 over any power of Q
            continue
        holder[last] = type(holder[last])(int(holder[last]) + 1)
        with pytest.raises(VerificationError, match=r"step \d") as failure:
            verify(data)
        steps.add(str(failure.value)[5])
    assert steps == set("1345" if "allowed" in family else "12345")


@pytest.mark.parametrize(
    ("number", "change", "step"),
    [
        (0, {"hits": 0}, 2),
        (0, {"hits": 2}, 2),
        (0, {"every": 2}, 1),
        (0, {"circular": False}, 1),
        (0, {"kind": "cycle"}, 1),
        (1, {"kind": "succession"}, 1),
        (1, {"pattern": [[-1, 0], [0, 1]]}, 1),
        (1, {"every": 1}, 1),
        (1, {"hits": 1}, 2),
        (2, {"kind": "permutation"}, 1),
        (3, {"kind": "permutation"}, 1),
        (3, {"S": [-1, 1]}, 1),
        (4, {"kind": "cycle"}, 1),
    ],
)
def test_changing_the_family_fails(number, change, step):
    data = certificate_data(**FAMILIES[number])
    data["family"] |= change
    with pytest.raises(VerificationError, match=f"step {step}"):
        verify(data)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"kind": "knot"}, "kind"),
        ({"every": 0}, "every"),
        ({"hits": -1}, "hits"),
        ({"hits": True}, "hits"),
        ({"rule": "allowed"}, "hits"),
        ({"pattern": [[0, 1]]}, "'S' is unknown"),
    ],
)
def test_a_bad_family_is_refused(change, cause):
    data = certificate_data(**FAMILIES[0])
    data["family"] |= change
    with pytest.raises(InputError, match=cause):
        verify(data)


@pytest.mark.parametrize(
    "change", [{"hits": 10**6}, {"every": 10**6}, {"kind": "cycle", "S": [900], "circular": False}]
)
def test_a_huge_family_is_not_attempted(change):
    data = certificate_data(**FAMILIES[0])
    data["family"] |= change
    with pytest.raises((TooLargeError, VerificationError)):
        verify(data)


@pytest.mark.parametrize("family", FAMILIES)
def test_version_1_has_none_of_the_new_fields(family):
    data = certificate_data(**family)
    assert data["version"] == 2
    with pytest.raises(InputError, match="is unknown"):
        verify(data | {"version": 1})


def test_saved_certificates():
    menage = RestrictedPermutations(forbidden={0, 1}, circular=True)
    assert json.loads(menage.certificate())["version"] == 1
    found = verify_certificate((DATA / "certificate-v2.json").read_text())
    assert found.family == "straight forbidden {0, 1}; {-1, 0}, kind involution, every 2"
    assert f"sizes 0 to {2 * found.boards - 2}." in str(found)


@pytest.mark.parametrize("kind", ["permutation", "succession", "cycle"])
def test_more_hits_than_can_occur(kind):
    data = certificate_data(forbidden=[], hits=1, kind=kind)
    assert "reductions" not in data
    assert verify(data).order == 0
    data["family"]["hits"] = 0
    with pytest.raises(VerificationError, match="step 2"):
        verify(data)


@pytest.mark.slow
@pytest.mark.parametrize(
    "family",
    [
        {"forbidden": range(-3, 4), "kind": "cycle"},  # A242524
        {"forbidden": {-3, -2, -1, 1, 2, 3}, "kind": "succession"},  # A179957
        {"forbidden": range(-4, 5), "kind": "involution", "every": 2},  # A190825
        {"allowed": {-3, -2, 2, 3}, "kind": "succession"},  # A174703
    ],
)
def test_wide_families(family):
    P = RestrictedPermutations(**family)
    assert verify_certificate(P.certificate()).order == P.recurrence().order
