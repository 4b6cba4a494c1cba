"""Certificates of version 3: strips, parity, swaps and direction, against a listing made here."""

import json
from itertools import combinations, pairwise, permutations

import pytest
from flint import fmpz_poly
from hypothesis import given, settings
from hypothesis import strategies as st

from guessing.exact import decimals, trimmed
from guessing.guessers import guess_parametric
from guessing.recurrences import Recurrence, terms_needed
from menages_sym import InputError, VerificationError, verify_certificate
from menages_sym.checker import Guard
from menages_sym.checker._document import Fields
from menages_sym.checker._families import counted, read_family
from menages_sym.checker._reductions import integrand
from menages_sym.checker._sweep import coefficient
from menages_sym.methods._certificates import _reduction
from menages_sym.problem import FACTORIAL
from menages_sym.series import RationalFunction, counting_recurrence
from menages_sym.telescoping import System, reductions, telescope

GRID = [[1, 0], [-1, 0], [0, 1], [0, -1]]


def is_marked(named, i, j, size):
    if "strip" not in named:
        sets = named.get("pattern") or [named["S"]]
        gaps = [i + s - j for s in sets[i % len(sets)]]
        return any(gap % size == 0 if named["circular"] else gap == 0 for gap in gaps)
    strip = named["strip"]
    width = strip["width"]
    (k, a), (m, b) = divmod(i, width), divmod(j, width)
    if k == m and any(sorted(edge) == sorted([a, b]) for edge in strip.get("edges", [])):
        return True
    return any(
        ((k + along - m) % (size // width) if named["circular"] else k + along - m) == 0
        and ((a + across - b) % width if strip.get("wrap") else a + across - b) == 0
        for along, across in strip["moves"]
    )


def brute_count(named, size):
    """Objects without direction are told apart by their sets of edges."""
    kind, directed, found = named.get("kind"), named.get("directed", True), set()
    marked = {(i, j) for i in range(size) for j in range(size) if is_marked(named, i, j, size)}
    for p in permutations(range(size)):
        used = list(pairwise(p) if kind == "succession" else enumerate(p))
        wanted = len(used) if named["rule"] == "allowed" else named.get("hits", 0)
        if len(marked.intersection(used)) != wanted:
            continue
        orbit = {0}
        for _ in p:
            orbit |= {p[i] for i in orbit}
        swapped = [p[i] != i for i in range(size) if p[p[i]] == i and kind != "succession"]
        parity = ["even", "odd"][sum(a > b for a, b in combinations(p, 2)) % 2]
        if not (
            (kind == "cycle" and len(orbit) != size)
            or (named.get("no_swaps") and any(swapped))
            or (swapped and not directed)
            or named.get("parity", parity) != parity
        ):
            found.add(p if directed else frozenset(map(frozenset, used)))
    return len(found)


def made(named, boards=60):
    """Guess F from the checker's boards, and telescope it. The check is then the proof."""
    family, guard = read_family(Fields(named), 3, Guard()), Guard()
    sums = [coefficient(family, family.every * n, guard) for n in range(boards)]
    table = [trimmed(p.coeffs()) for p in sums]
    if any(table[boards // 2 :]):
        guess = guess_parametric(table)
        function = RationalFunction.from_series(guess._operator[::-1], guess._initial)
    else:
        function = RationalFunction.from_series(((1,),), table)
    parts = {"numerator": function.numerator, "denominator": function.denominator}
    data = {"format": "menages-certificate", "version": 3, "family": named}
    data["function"] = {name: decimals(part) for name, part in parts.items()}
    if family.allowed:
        found = counting_recurrence(function)
    else:
        tables = ([fmpz_poly(list(p)) for p in part] for part in parts.values())
        g = RationalFunction.reduced(*integrand(family, *tables, guard))
        reduced = reductions(g, FACTORIAL)
        data["reductions"] = {
            "Q": decimals(reduced.squarefree),
            "integrand": _reduction(reduced.integrand, FACTORIAL),
            "derivatives": [_reduction(each, FACTORIAL) for each in reduced.derivatives],
        }
        operator, start = telescope(System.integrated(reduced, FACTORIAL))
        needed = terms_needed(operator, start)
        terms = [counted(family, family.every * n, sums[n]) for n in range(needed)]
        found = Recurrence(operator, terms, 0, start)
    return data | {"recurrence": found._to_data()}, found, family.every


def allowed(circular=False, **fields):
    return {"rule": "allowed", "circular": circular, **fields}


def forbidden(circular=False, **fields):
    return {"rule": "forbidden", "circular": circular, **fields}


@pytest.mark.parametrize(
    "named",
    [
        allowed(S=[-2, -1, 0, 1], parity="odd"),
        allowed(True, S=[-1, 0, 1], parity="even"),
        allowed(S=[-2, -1, 0, 1, 2], no_swaps=True, parity="even"),
        allowed(S=[-2, -1, 1, 2], directed=False, kind="succession"),
        allowed(True, S=[-1, 0, 1], no_swaps=True, kind="cycle"),
        allowed(strip={"width": 2, "moves": GRID}, directed=False, parity="odd"),
        allowed(strip={"width": 3, "moves": GRID, "wrap": True}, directed=False),
        allowed(True, strip={"width": 2, "moves": GRID[:2], "edges": [[0, 1]]}, kind="cycle"),
        forbidden(S=[0], parity="even"),
        forbidden(True, S=[0, 1], parity="odd", hits=1),
        forbidden(S=[-1, 1], directed=False, kind="succession", hits=1),
        forbidden(True, S=[-1, 1], directed=False, kind="cycle"),
        forbidden(S=[0], no_swaps=True, kind="cycle"),
        forbidden(strip={"width": 2, "moves": GRID[2:]}, directed=False, kind="cycle"),
    ],
    ids=json.dumps,
)
def test_a_certificate_with_options(named):
    data, recurrence, every = made(named, 45)
    assert verify_certificate(json.dumps(data)).start == recurrence.start
    assert recurrence.terms(7 // every) == [brute_count(named, n) for n in range(0, 8, every)]
    with pytest.raises(InputError, match="is unknown"):
        verify_certificate(json.dumps(data | {"version": 2}))
    for option in {"parity", "no_swaps", "directed"} & set(named):
        others = {name: value for name, value in named.items() if name != option}
        with pytest.raises(VerificationError):
            verify_certificate(json.dumps(data | {"family": others}))


@st.composite
def with_options(draw):
    rule = draw(st.sampled_from([allowed, forbidden]))
    kind = draw(st.sampled_from(["permutation", "permutation", "cycle", "succession"]))
    named = rule(draw(st.booleans()), kind=kind)
    moves = draw(st.lists(st.lists(st.integers(-2, 2), min_size=2, max_size=2), max_size=5))
    if rule is allowed or kind != "permutation":
        named["directed"] = draw(st.booleans())
        named["no_swaps"] = kind != "succession" and draw(st.booleans())
        moves += [[-a, -b] for a, b in moves if not named["directed"]]
    if kind == "permutation" and draw(st.booleans()):
        named["parity"] = draw(st.sampled_from(["even", "odd"]))
    if rule is forbidden:
        named["hits"] = draw(st.integers(0, 2))
    width = draw(st.integers(1, 3))
    return named | {"strip": {"width": width, "moves": moves, "wrap": draw(st.booleans())}}


@settings(max_examples=100)
@given(with_options())
def test_the_sweep_counts_what_is_listed(named):
    family = read_family(Fields(named), 3, Guard())
    for size in range(0, 7, family.every):
        assert counted(family, size, coefficient(family, size, Guard())) == brute_count(named, size)


def test_no_direction_needs_symmetry():
    data, _, _ = made(allowed(S=[-1, 1], directed=False, kind="succession"))
    data["family"]["S"] = [-1, 1, 9]
    with pytest.raises(VerificationError, match="10 points is not symmetric"):
        verify_certificate(json.dumps(data))


@pytest.mark.parametrize(
    ("named", "cause"),
    [
        (forbidden(S=[0], no_swaps=True), "no certificate"),
        (forbidden(S=[0], directed=False), "no certificate"),
        (allowed(S=[0], parity="even", kind="cycle"), "parity"),
        (allowed(S=[0], parity=""), "parity"),
        (allowed(S=[0], no_swaps=True, kind="succession"), "no_swaps"),
        (allowed(S=[0], directed=False, kind="involution"), "direction"),
        (allowed(strip={"width": 2, "moves": [], "edges": [[0, 2]]}), "edges"),
        (allowed(strip={"width": 0, "moves": []}), "width"),
        (allowed(S=[0], strip={"width": 1, "moves": []}), "'S' is unknown"),
    ],
)
def test_options_that_make_no_sense(named, cause):
    with pytest.raises(InputError, match=cause):
        verify_certificate(
            json.dumps({"format": "menages-certificate", "version": 3, "family": named})
        )
