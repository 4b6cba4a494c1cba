"""A kind is one entry: add some here, and compare all that follows with a list of permutations."""

import math
import re
from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import permutations

import pytest
from oracles import series, t

from menages_sym import Board, InputError, RestrictedPermutations, book
from menages_sym.problem import (
    FACTORIAL,
    KINDS,
    LOOPS,
    PAIRINGS,
    PAIRS,
    PATHS,
    PLACEMENTS,
    Kind,
    Umbra,
)
from menages_sym.reports import _oeis_entry

LAST = 6


def matched(p):
    return list(enumerate(p)) if all(p[j] == i != j for i, j in enumerate(p)) else None


def seated(p):
    return list(zip(p, (*p[1:], 0))) if p and p[0] == 0 else None


def without_fixed_points(rules):
    return replace(rules, sins=lambda rows: [s for s in rules.sins(rows) if len(set(s.slots)) > 1])


ADDED = [
    # Pairs with rules and an umbra of their own: that of a normal law with mean 0.
    Kind(
        "matching",
        "perfect matchings",
        "p(i) - i",
        matched,
        Umbra((0, 1), 0),
        without_fixed_points(PAIRS),
        without_fixed_points(PAIRINGS),
    ),
    # Linked rules of their own, in which any number of loops may close.
    Kind(
        "cover",
        "covers by loops",
        "p(i) - i",
        lambda p: list(enumerate(p)),
        FACTORIAL,
        replace(PATHS, loop=1),
        replace(PLACEMENTS, linked=True, loop=1),
    ),
    # The rules of cycles, for other objects.
    Kind("seating", "round seatings", "p(i+1) - p(i)", seated, FACTORIAL, PATHS, LOOPS),
]
FAMILIES = [
    {"forbidden": (0, 1)},
    {"forbidden": (1,), "circular": True},
    {"allowed": (-2, -1, 1)},
]


@pytest.fixture(params=ADDED, ids=lambda kind: kind.name)
def kind(request, monkeypatch):
    monkeypatch.setitem(KINDS, request.param.name, request.param)
    return request.param


def objects(kind, n, is_marked, hits=0):
    used = {p: kind.squares(p) for p in permutations(range(n))}
    return [
        p for p, s in used.items() if s is not None and sum(is_marked(i, j) for i, j in s) == hits
    ]


@cache
def listed(kind, forbidden=(), allowed=(), circular=False, hits=0):
    def count(n):
        members = {s % n if circular and n else s for s in forbidden + allowed}

        def is_marked(i, j):
            return (((j - i) % n if circular else j - i) in members) != bool(allowed)

        return len(objects(kind, n, is_marked, hits))

    return [count(n) for n in range(LAST + 1)]


@pytest.mark.parametrize("options", FAMILIES, ids=str)
def test_terms_methods_and_recurrence(kind, options):
    P, expected = RestrictedPermutations(kind=kind.name, **options), listed(kind, **options)
    assert P.terms(LAST) == expected
    assert [P.board(n).count(kind=kind.name) for n in range(LAST + 1)] == expected
    recurrence = P.recurrence()
    assert recurrence.proved
    assert recurrence.terms(LAST) == expected
    assert recurrence.terms(40) == P.terms(40)
    assert P.rook_generating_function() == P.rook_generating_function(algorithm="gordian")


def test_cross_validation(kind):
    report = RestrictedPermutations(forbidden={0, 1}, kind=kind.name).cross_validate(terms=12)
    assert report.ok
    assert {"listing", "recurrences"} <= {check.name for check in report.checks}


def test_hits_are_right_or_refused(kind):
    if kind.name == "matching":
        with pytest.raises(InputError, match="hits is not offered for perfect matchings"):
            RestrictedPermutations(forbidden={0, 1}, kind=kind.name, hits=2)
    else:
        P = RestrictedPermutations(forbidden={0, 1}, kind=kind.name, hits=2)
        assert P.terms(LAST) == listed(kind, (0, 1), hits=2)


def test_boards(kind):
    matrix = [[int((3 * i + j * j) % 7 == 1) for j in range(LAST)] for i in range(LAST)]
    expected = objects(kind, LAST, lambda i, j: matrix[i][j])
    assert Board(matrix).count(kind=kind.name) == len(expected) > 0


def test_asymptotics(kind):
    P = RestrictedPermutations(forbidden={0, 1}, kind=kind.name, every=2)
    assert abs(P.asymptotics(4).evaluate(60) / P.count(60) - 1) < 1e-6


def test_reports_speak_of_this_kind_alone(kind):
    P = RestrictedPermutations(forbidden={0, 1}, kind=kind.name)
    theorem, text = P.info(terms=LAST, far=20), book([P], far=20).render("markdown")
    assert (theorem.terms, theorem.skipped) == (listed(kind, (0, 1)), {})
    assert f"the number of {kind.objects} " in theorem.statement
    assert f"the number of {kind.objects} " in text
    assert not re.search("(?i)involution|cyclic|rook|neighbours", f"{theorem} {text} {P.scheme()}")


def total(top, term):
    return sum(map(term, range(top + 1)))


def test_oeis_formula(kind):
    P = RestrictedPermutations(forbidden={0, 1}, kind=kind.name)
    formula, start = re.search(r"= (Sum_\{k=.*?)( for n >= 1)?\.\n", str(P.oeis())).groups()
    while "Sum_" in formula:  # each sum runs to the end of the line
        formula = re.sub(r"Sum_\{(\w)=0\.\.([^}]*)\} (.*)", r"total(\2, lambda \1: \3)", formula)
    formula = re.sub(r"((?:max)?\([^()]*\)|j)!", r"factorial(\1)", formula).replace("^", "**")
    rows = series(P.rook_generating_function(), LAST + 1)
    names = {
        "total": total,
        "factorial": lambda m: Fraction(math.factorial(m)),
        "binomial": math.comb,
        "floor": math.floor,
        "r": lambda n, k: int(rows[n].coeff_monomial(t**k)),
    }
    sizes = range(bool(start), LAST + 1)
    assert [eval(formula, names | {"n": n}) for n in sizes] == listed(kind, (0, 1))[sizes.start :]


@pytest.mark.parametrize("options", FAMILIES[::2], ids=str)
@pytest.mark.parametrize("from_recurrence", [True, False])
def test_oeis_program_is_right_or_left_out(kind, options, from_recurrence, monkeypatch):
    monkeypatch.setattr(_oeis_entry, "_LONGEST_PROGRAM", 10**6 * from_recurrence)
    entry = str(RestrictedPermutations(kind=kind.name, **options).oeis())
    program = "\n".join(re.findall("(?m)^%o A000000 ?(.*)", entry)).partition("(Python)\n")[2]
    if not from_recurrence and kind.name != "seating":
        assert "%o" not in entry
        return
    exec(program, names := {})
    assert [names["a"](n) for n in range(LAST + 1)] == listed(kind, **options)


def test_command_line(kind, menages):
    status, out, _ = menages("terms", "--forbid", "0,1", "--kind", kind.name, "--to", str(LAST))
    assert status == 0
    assert out == "".join(f"a({n}) = {a}\n" for n, a in enumerate(listed(kind, (0, 1))))
    assert f"{kind.name}: {kind.objects}." in " ".join(menages("terms", "--help")[1].split())


@pytest.mark.parametrize("n", range(LAST + 1))
def test_listing_and_drawing(kind, n):
    def is_marked(i, j):
        return (j - i) % 5 in (2, 3) and i + j != 4

    B = Board.from_predicate(n, lambda i, j: is_marked(i - 1, j - 1))
    expected = [tuple(j + 1 for j in p) for p in objects(kind, n, is_marked)]
    assert list(B.permutations(kind=kind.name)) == expected
    if not expected:
        with pytest.raises(InputError, match="has no"):
            B.random_permutation(kind=kind.name)
        return
    drawn = {B.random_permutation(kind=kind.name) for _ in range(25 * len(expected))}
    assert drawn == set(expected)  # one is missed with odds below 1e-8
    p = B.random_permutation(kind=kind.name, seed=n)
    used = {(int(i) - 1, int(j) - 1) for i, j in B.pairs(p, kind=kind.name)}
    assert used == set(kind.squares([j - 1 for j in p]))
