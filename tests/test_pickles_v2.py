"""Values pickled at 0a65fe5 open whole. Each was saved beside what it then printed."""

import pickle
from math import comb, factorial

import pytest
import sympy
from oracles import DATA, brute_count

import asymptotics
import guessing
from menages_sym import (
    Board,
    InputError,
    NotFoundError,
    Periodic,
    RestrictedPermutations,
    TooLargeError,
)

FOLDER = DATA / "pickles-v2"
REPORTS = ["book", "kind_oeis_entry", "oeis_entry"]
SINGLE = sorted({path.stem for path in FOLDER.iterdir()} - {"families", "schemes", *REPORTS})
MENAGE = [brute_count({"forbidden": {0, 1}, "circular": True}, n) for n in range(8)]
CYCLES = RestrictedPermutations(forbidden={1}, kind="cycle")


def saved(name):
    return pickle.loads((FOLDER / f"{name}.pickle").read_bytes())


def load(name):
    return saved(name)[0]


def picture(board, n):
    try:
        return str(board.board(n))
    except InputError:
        return None


@pytest.mark.parametrize("name", SINGLE)
def test_each_prints_as_it_did_and_can_be_saved_again(name):
    value, text = saved(name)
    assert str(value) == str(pickle.loads(pickle.dumps(value))) == text


@pytest.mark.parametrize("name", REPORTS)
def test_reports_keep_every_result(name):
    """Their prose is written when they are printed, so it may be newer and say more."""
    value, text = saved(name)
    assert str(value) == str(pickle.loads(pickle.dumps(value)))
    results = text[text.index("Theorem 1:") :] if name == "book" else text
    prose = "menages-sym", "is marked in column"
    lines = [line for line in results.splitlines() if not any(words in line for words in prose)]
    assert len(lines) > 10
    assert [line for line in lines if line not in str(value).splitlines()] == []


def test_families_count_as_they_did_and_equal_new_ones():
    for family, text, terms in saved("families").values():
        assert (repr(family), family.terms(len(terms) - 1)) == (text, terms)
        rule = {family.rule: family.pattern or family.displacements}
        options = {key: getattr(family, key) for key in ("circular", "kind", "hits", "every")}
        assert {family} == {RestrictedPermutations(**rule, **options)}


def test_schemes_draw_the_same_pictures():
    for name, (old, text, pictures) in saved("schemes").items():
        for scheme in (old, pickle.loads(pickle.dumps(old))):
            assert str(scheme) == text, name
            assert [[picture(b, n) for n in (4, 5, 6)] for b in scheme.boards] == pictures, name
        assert "<svg" in old._repr_html_()


def test_boards():
    assert {load("periodic")} == {Periodic.blocks(2)}
    assert {load("board")} == {Board.from_groups("AABC")}
    assert load("kind_board") == CYCLES.board(5)
    named = load("named_board")
    assert named.labels == named.row_labels == ("Ann", "Bo", "Cy", "Di")
    assert named.count() == len(list(named.permutations())) == 4


def test_recurrences_and_guesses():
    assert (load("recurrence").terms(9), load("recurrence").proved) == (CYCLES.terms(9), True)
    catalan = comb(80, 40) // 41
    assert (load("guess").term(40), load("guess").proved) == (catalan, False)
    assert load("guess_exponential").term(40) == factorial(40) * catalan
    assert load("guess_cfinite").term(40) == 2**40 + 40
    n = sympy.Symbol("n")
    assert load("parsed").closed_form_with_range() == load("closed_form") == (3 * 2**n - n - 2, 0)
    assert load("rook_recurrence").term(3) == load("rook_polynomial")


@pytest.mark.parametrize(
    ("name", "sequence"),
    [
        ("expansion", RestrictedPermutations(forbidden={0, 1}, circular=True).count),
        (
            "factorial_expansion",
            RestrictedPermutations(forbidden=Periodic.blocks(2), every=2).count,
        ),
        ("classes_expansion", RestrictedPermutations(forbidden=Periodic([{0}, {0, 1}])).count),
        ("residue_expansion", RestrictedPermutations(allowed=range(-2, 3)).count),
        ("unfactored_expansion", guessing.Recurrence([[1], [1], [1], [-1]], [1, 1, 2]).term),
        ("estimated_expansion", guessing.Recurrence([[1], [1], [-1]], [1, 1]).term),
        ("fitted_expansion", guessing.Recurrence([[-1, -1], [-1], [1]], [1, 1]).term),
        ("oscillating_expansion", guessing.Recurrence([[2], [-1], [1]], [1, 1]).term),
    ],
)
def test_expansions_still_approximate(name, sequence):
    assert abs(load(name).evaluate(60) / sequence(60) - 1) < 1e-2
    assert load(name).to_data()["text"] == saved(name)[1]


def test_reports_and_errors():
    assert load("theorem").far_term == (7, CYCLES.count(7))
    assert load("allowed_theorem").far_term == (7, 21)
    assert load("book").theorems[0].recurrence.terms(7) == MENAGE
    assert "<math" in load("book").render("html")
    assert r"\begin{document}" in load("book").render("latex")
    assert load("cross_validation").ok
    kinds = [TooLargeError, NotFoundError, guessing.GuessError, asymptotics.UndecidedError]
    assert list(map(type, load("errors"))) == kinds
