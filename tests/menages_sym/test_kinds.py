"""Every kind of family, against the OEIS and against a list of all permutations."""

import json
import pickle
import tracemalloc
from functools import cache

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import DATA, listed, series, t, x

from menages_sym import InputError, Periodic, RestrictedPermutations, VerificationError, book

PUBLISHED = json.loads((DATA / "kinds.json").read_text())
CONJECTURES = json.loads((DATA / "conjectures.json").read_text())
KINDS = ("permutation", "succession", "cycle", "involution")


@st.composite
def families(draw, straight, circular, periods=3):
    """A family and its sets, with displacements up to the first or the second size."""
    is_round, rule = draw(st.booleans()), draw(st.sampled_from(["forbidden"] * 2 + ["allowed"]))
    reach, kind = circular if is_round else straight, draw(st.sampled_from(KINDS))
    sets = draw(st.lists(st.sets(st.integers(-reach, reach)), min_size=1, max_size=periods))
    hits = 0 if rule == "allowed" or kind == "involution" else draw(st.sampled_from([0, 0, 1, 2]))
    options = {"circular": is_round, "kind": kind, "hits": hits, "every": draw(st.integers(1, 2))}
    return RestrictedPermutations(**{rule: Periodic(sets)}, **options), sets


def from_entry(entry):
    marks = Periodic(entry["pattern"]) if "pattern" in entry else entry["S"]
    options = {name: entry[name] for name in ("circular", "kind", "hits", "every") if name in entry}
    return RestrictedPermutations(**{entry["rule"]: marks}, **options)


@pytest.mark.parametrize("entry", PUBLISHED, ids=lambda entry: entry["source"])
def test_published_values(entry):
    values = {int(n): int(value) for n, value in entry["values"].items()}
    terms = from_entry(entry).terms(max(values))
    assert {n: terms[n] for n in values} == values


@pytest.mark.parametrize("entry", CONJECTURES, ids=lambda entry: entry["source"])
def test_published_conjectures(menages, entry):
    flags = from_entry(entry)._family.flags.replace('"', "").split()
    status, out, _ = menages("prove", *flags, entry["equation"])
    assert status == 0
    assert out.endswith(f"n >= {entry['holds_from']}\n")


def test_a_range_that_starts_too_early():
    entry = next(entry for entry in CONJECTURES if entry["source"] == "A174703")
    with pytest.raises(VerificationError, match="fails at n = 21"):
        from_entry(entry).prove(entry["equation"] + " for n > 20")


@settings(max_examples=150)
@given(families(9, 9))
def test_first_terms_against_listing(drawn):
    P, sets = drawn
    last = 7 // P.every
    assert P.terms(last) == [listed(P, sets, n) for n in range(last + 1)]
    assert P.board(last).count(kind=P.kind, hits=P.hits) == listed(P, sets, last)


@settings(max_examples=100)
@given(families(2, 1, periods=2))
def test_functions_and_recurrences(drawn):
    P, sets = drawn
    found, last = P.recurrence(), 7 // P.every
    assert found.proved
    assert found.terms(last) == [listed(P, sets, n) for n in range(last + 1)]
    n = len(found.initial_terms) + 3
    if n < 100:
        assert found.term(n) == P.board(n).count(kind=P.kind, hits=P.hits)
    assert P.rook_generating_function() == P.rook_generating_function(algorithm="gordian")


@settings(max_examples=25)
@given(families(1, 1, periods=2))
def test_cross_validation(drawn):
    report = drawn[0].cross_validate(terms=20)
    assert report.ok, str(report)


@settings(max_examples=25)
@given(families(1, 1, periods=1))
def test_the_scheme_gives_the_sins(drawn):
    P = RestrictedPermutations(
        forbidden=drawn[1][0], kind=drawn[0].kind, circular=drawn[0].circular
    )
    boards = {board.name: board for board in P.scheme().boards}

    @cache
    def value(name, n):
        board = boards[name]
        if n < len(board.initial):
            return sympy.Poly(board.initial[n][::-1] or [0], t)
        parts = (sympy.Poly(c[::-1], t) * value(other, n - lag) for other, lag, c in board.terms)
        return sum(parts, sympy.Poly(0, t))

    expected = series(P.rook_generating_function(algorithm="gordian"), 8)
    assert [value("A", n) for n in range(8)] == expected


def test_a_schemes_linear_system_and_pictures():
    P = RestrictedPermutations(forbidden={-1, 1}, kind="cycle")
    equations, unknowns = P.scheme().linear_system()
    solved = sympy.solve(equations, unknowns)[unknowns[0]]
    # Paths on a line: each gap is unused or crossed either way, with no turning back at a point.
    paths = 1 + x * (1 + t * x) / (1 - x - t * x - t * x**2)
    assert sympy.simplify(solved - paths - t**2 * x**2) == 0
    assert "extra row 0, column 0" in str(P.scheme())
    wider = RestrictedPermutations(forbidden="-2..2", kind="succession").scheme()
    assert "a path runs from -1 to 0" in str(wider)


@pytest.mark.parametrize("kind", KINDS[:3])
def test_hit_polynomials(kind):
    sets = [{0, 1}, {-2}]
    for n in range(7):
        family = {"forbidden": Periodic(sets), "kind": kind, "circular": True}
        counts = [listed(RestrictedPermutations(**family, hits=h), sets, n) for h in range(n + 1)]
        polynomial = RestrictedPermutations(**family).hit_polynomial(n)
        assert polynomial == sympy.Poly(counts[::-1], t)


def test_three_couples_and_one_single_person():
    assert [
        RestrictedPermutations(forbidden=Periodic.blocks(2), kind=kind).count(7)
        for kind in ("permutation", "cycle")
    ] == [672, 240]


def test_a_family_as_a_value():
    P = RestrictedPermutations(forbidden="0;{};0;{}", kind="cycle", hits=1, every=2)
    assert pickle.loads(pickle.dumps(P)) == P
    assert repr(P) == (
        "RestrictedPermutations(forbidden=Periodic([{0}, []]), kind='cycle', hits=1, every=2)"
    )
    assert RestrictedPermutations(forbidden=Periodic([{0}, {0}])) == RestrictedPermutations(
        forbidden={0}
    )


@settings(max_examples=8)
@given(st.lists(families(1, 1, periods=1), min_size=1, max_size=3))
def test_books(drawn):
    chosen = [P for P, _ in drawn]
    mirrored = [[{-s for s in sets[0]}] for _, sets in drawn]
    for P, sets in zip(list(chosen), mirrored):
        options = {name: getattr(P, name) for name in ("circular", "kind", "hits", "every")}
        chosen.append(RestrictedPermutations(**{P.rule: sets[0]}, **options))
    result = book(chosen, terms=3, far=30, order=1)
    for P, theorem in zip(chosen, result.theorems):
        assert theorem.terms == [listed(P, [P.displacements], n) for n in range(4)]
    assert all(result.render(style) for style in ("text", "html", "latex", "markdown"))


def test_the_command_line(menages):
    out = menages("info", "--blocks", 2, "--every", 2, "--kind", "cycle")[1]
    assert "cyclic permutations p of 1..2n" in out
    assert "0, 0, 2, 32, 1488" in out  # A129348
    out = menages("terms", "--discordant", 2, "--hits", 1, "--from", 4, "--to", 6)[1]
    assert out.split()[2::3] == ["8", "30", "192"]  # A000425
    data = json.loads(menages("book", "--blocks", "2..3", "--far", 9, "--format", "json")[1])
    assert (data["version"], data["theorems"][0]["family"]["pattern"]) == (2, [[0, 1], [-1, 0]])


@pytest.mark.parametrize(
    ("options", "flags", "cause"),
    [
        ({"forbidden": "0", "kind": "loop"}, "--forbid 0 --kind loop", "loop"),
        ({"allowed": "0", "hits": 1}, "--allow 0 --hits 1", "forbidden family"),
        ({"forbidden": "0", "every": 0}, "--forbid 0 --every 0", "every must be a positive"),
        ({"forbidden": "0", "hits": -1}, "--forbid 0 --hits -1", "nonnegative"),
        ({"forbidden": "0;;1"}, "--forbid 0;;1", "set 2 of the pattern is blank"),
        (
            {"forbidden": "0", "hits": 1, "kind": "involution"},
            "--forbid 0 --hits 1 --kind involution",
            "involutions",
        ),
    ],
)
def test_bad_input_names_its_cause(menages, options, flags, cause):
    with pytest.raises(InputError, match=cause):
        RestrictedPermutations(**options)
    status, out, err = menages("terms", *flags.split(), "--to", 3)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert cause in err


@pytest.mark.parametrize(
    ("sets", "cause"), [([], "empty"), ("", "empty"), ([0, 1], "list of sets")]
)
def test_bad_patterns(sets, cause):
    with pytest.raises(InputError, match=cause):
        Periodic(sets)


@pytest.mark.parametrize(("hits", "equation"), [(0, "a(n) = n a(n-1)"), (1, "a(n) = 0")])
def test_a_counterexample_beyond_a_far_displacement(hits, equation):
    with pytest.raises(VerificationError, match="fails at n = 71"):
        RestrictedPermutations(forbidden={70}, hits=hits).prove(equation)


def test_a_long_multisection_keeps_only_the_sums_that_it_needs():
    every = 20_000
    P = RestrictedPermutations(allowed="-1..1", every=every)
    tracemalloc.start()
    recurrence = P.recurrence()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert recurrence.terms(3) == [sympy.fibonacci(every * n + 1) for n in range(4)]
    assert peak < 25 * every  # a list of all the sums has over 50 bytes for each
