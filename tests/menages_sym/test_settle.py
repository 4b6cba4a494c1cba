"""Settling an OEIS entry. The terms and formulas are those of the entries named."""

import json
from itertools import permutations

import pytest

from guessing.reading import Equation, Formula, Order, read_claims
from menages_sym import VerificationError, verify_certificate
from menages_sym.files import parse_terms
from menages_sym.methods import own_function

A002524 = [1, 1, 2, 6, 14, 31, 73, 172, 400, 932, 2177, 5081, 11854, 27662]
A000179 = [1, -1, 0, 1, 2, 13, 80, 579, 4738, 43387, 439792, 4890741]
A000166 = [1, 0, 1, 2, 9, 44, 265, 1854, 14833]
BAND, TRUE = ("--allow", "-2..2"), "a(n) = 2*a(n-1) + 2*a(n-3) - a(n-5)"


@pytest.fixture
def settle(menages, tmp_path):
    def run(terms, offset, formulas, *flags):
        lines = [("S", ",".join(map(str, terms))), ("O", f"{offset},1")]
        lines += [("F", formula) for formula in formulas]
        (tmp_path / "entry").write_text("".join(f"%{tag} A123456 {x}\n" for tag, x in lines))
        return menages("settle", tmp_path / "entry", *flags)[:2]

    return run


def test_the_terms_are_those_of_the_definition():
    near = [p for p in permutations(range(7)) if all(abs(i - j) < 3 for i, j in enumerate(p))]
    assert len(near) == A002524[7]


@pytest.mark.parametrize(
    ("formulas", "status", "words"),
    [
        ([f"Empirical: {TRUE} for n>12"], 0, "Proved: it holds for n >= 5"),
        ([f"Empirical: {TRUE} + 1"], 1, "Refuted: the equation fails at n = 5"),
        (["Empirical g.f.: (1-z)/(1-2z-2z^3+z^5). - _A. Name_, Jan 01 2020"], 0, "Proved: its co"),
        (["G.f.: 1/(1-2x-2x^3+x^5)"], 1, "Refuted: it has 2 at x^1, but a(1) = 1"),
        (["G.f.: (1-x)/(1-2x-2x^3+x^5) + x^40"], 1, "at x^40"),
        (["G.f.: (1-x)/(1-2x-2x^3+x^5+x^90)"], 1, "at x^90"),
        (["Empirical recurrence of order 5 (see link above)"], 0, "Proved: the least order is 5"),
        (["Empirical: [order 4]"], 1, "Refuted: the least order is 5"),
        (["Empirical: [order 6]"], 1, "Not proved: the least order is 5"),
        (["Conjecture: a(n) = floor(c^n)"], 1, "Not proved: cannot read"),
        (["Conjectures from _A. Name_, Jan 01 2020: (Start)", "a(n) ~ 2^n (End)"], 1, "Not proved"),
        (["a(n) = Sum_{k=0..n} A000045(k)"], 0, "Passed over"),
        (["Empirical for column k:", "k=1: a(n) = a(n-1)", "k=2: [order 9]"], 0, "about a table"),
        ([f"{TRUE}. Empirical g.f.: 1/(1-x)"], 1, "Refuted: it has 1 at x^2"),
        (["Thus:", "a(1) = 1,", "a(2) = 2 and", TRUE[:26], TRUE[26:] + ", n>5."], 0, "Proved"),
        (["a(1) = 1,", "a(2) = 3 and", TRUE], 1, "the text has a(2) = 3"),
        ([], 0, f"To paste:\n{TRUE} for n >= 5.\nG.f.: (1 - x)/(1 - 2*x - 2*x^3 + x^5)."),
    ],
)
def test_claims(settle, formulas, status, words):
    found, out = settle(A002524, 0, formulas, *BAND)
    assert (found, words in out) == (status, True), out
    assert "14 terms agree" in out
    assert "Checked" in out


def test_the_factor_and_the_shift_enter_the_claims(settle):
    tripled = [3 * a for a in A000166[2:]]
    status, out = settle(tripled, 1, ["a(n) = (n+1)*a(n-1) - 3*(-1)^n"], "--forbid", "0")
    assert (status, "3 * count(n+1)" in out, "holds for n >= 2" in out) == (0, True, True)
    assert settle(tripled, 1, ["a(n) = (n+1)*a(n-1) - (-1)^n"], "--forbid", "0")[0] == 1
    assert "a(n) = n*a(n-1) + n*a(n-2) for n >= 3" in settle(tripled, 1, [], "--forbid", "0")[1]


def test_a_convention_changes_the_least_range(settle):
    claim = "a(n) = n*a(n-1) + 2*a(n-2) - (n-4)*a(n-3) - a(n-4)"
    flags = "--forbid", "0,1", "--circular"
    status, out = settle(A000179, 0, [claim], *flags)
    assert (status, "a(1) = -1" in out, "holds for n >= 5," in out) == (0, True, True)
    status, out = settle([7, *A002524[1:]], 0, [f"{TRUE} for n > 4"], *BAND)
    assert (status, "It is proved for n >= 6" in out) == (1, True)


@pytest.mark.parametrize("n", [3, 8, 13])
def test_a_wrong_term_is_shown(settle, n):
    status, out = settle([a + (k == n) for k, a in enumerate(A002524)], 0, [TRUE], *BAND)
    assert status == 1
    assert f"a({n}) = {A002524[n] + 1}, but count(n) gives {A002524[n]}" in out
    assert "Proved" not in out


@pytest.mark.slow
def test_the_family_is_found_by_search(settle):
    status, out = settle(A000179, 0, [])
    assert (status, "--forbid 0,1 --circular" in out, "a(1) = -1" in out) == (0, True, True)


def test_files(settle, menages, tmp_path):
    assert settle(A002524[2:], 1, [], *BAND, "-o", tmp_path / "out")[0] == 0
    bfile = tmp_path / "out" / "b123456.txt"
    assert (saved := bfile.read_text()).startswith("1 2\n2 6\n3 14\n")
    assert verify_certificate((tmp_path / "out" / "certificate.json").read_text()).order == 5
    assert menages("settle", bfile, *BAND)[0] == 0
    status, _, err = menages("settle", bfile, *BAND, "-o", tmp_path / "out")
    assert (status, "overwrite the input" in err, bfile.read_text()) == (2, True, saved)
    assert menages("settle", bfile, "--circular")[0] == 2


def test_nothing_is_proved_if_the_checker_objects(settle, monkeypatch):
    def reject(text):
        raise VerificationError("a step is false")

    monkeypatch.setattr("menages_sym.methods._settling.verify_certificate", reject)
    status, out = settle(A002524, 0, [TRUE], *BAND)
    assert (status, "Proved" in out) == (1, False)


LINK = "Index entries for linear recurrences with constant coefficients, signature (1,1)."
RECORD = {"number": 45, "data": "0,1,1", "offset": "0,4", "name": "Rabbits.", "link": [LINK]}


@pytest.mark.parametrize(
    "text",
    [
        f"%S A000045 0,1,1\n%N A000045 Rabbits.\n%H A000045 {LINK}\n%F A000045 G.f.: x/(1-x-x^2)"
        "\n%F A000045 [order 2]\n%O A000045 0,4",
        f"A000045\nRabbits.\n0, 1, 1\nOFFSET\n0,4\nLINKS\n{LINK}\nFORMULA\tG.f.: x/(1-x-x^2)\n"
        "[order 2]\nEXAMPLE\na(n) = 5",
        json.dumps([RECORD | {"formula": ["G.f.: x/(1-x-x^2)", "[order 2]"]}]),
    ],
)
def test_each_form_of_an_entry_gives_its_words(text):
    entry = parse_terms(text)
    assert (entry.number, entry.name, entry.offset) == ("A000045", "Rabbits.", 0)
    meanings = [type(claim.meaning) for claim in read_claims(entry.formulas, entry.remarks)]
    assert meanings == [Formula, Order, Equation]


A000984 = [1, 2, 6, 20, 70, 252, 924, 3432, 12870, 48620]
ROOT, RATIO = "G.f.: 1/sqrt(1-4*x).", "n*a(n) = (4*n-2)*a(n-1)."


@pytest.mark.parametrize(
    ("formulas", "status", "words"),
    [
        ([ROOT, f"Conjecture: {RATIO}"], 0, "Proved: it holds for n >= 1"),
        ([ROOT, "Conjecture: a(n) = 2*a(n-1)."], 1, "Refuted: the equation fails at n = 2"),
        (
            [ROOT, "Empirical e.g.f.: exp(2x)*BesselI(0,2x)."],
            0,
            "Proved: its coefficient of x^n/n!",
        ),
        ([ROOT, "Empirical g.f.: 1/sqrt(1-4x) + x^50."], 1, "at x^50"),
        (["G.f.: 1/(1-2x).", ROOT], 1, f"defines a(n): {ROOT}"),
        (["Conjectures: (Start)", "a(n) = 2*a(n-1). (End)", ROOT], 1, f"defines a(n): {ROOT}"),
    ],
)
def test_an_entry_is_settled_from_its_own_function(settle, formulas, status, words):
    found, out = settle(A000984, 0, formulas)
    assert (found, words in out, "Checked" in out) == (status, True, False), out


@pytest.mark.parametrize(
    "formulas",
    [
        [f"Empirical {ROOT}", RATIO],
        ["Conjectures from _A. Name_, Jan 01 2020: (Start)", RATIO, ROOT, "(End)"],
        ["Conjectured g.f. and recurrence (Start)", RATIO, ROOT, "(End)"],
        ["Conjectures:", RATIO, ROOT],
    ],
)
def test_no_proof_rests_on_a_conjectured_function(formulas):
    claims = read_claims(formulas)
    assert any(isinstance(claim.meaning, Formula) for claim in claims)
    assert own_function(claims, A000984, 0) is None


def test_a_family_proves_an_exponential_function(settle):
    status, out = settle(A000166, 0, ["E.g.f.: exp(-x)/(1-x)."], "--forbid", "0")
    assert (status, "Proved: its coefficient of x^n/n!" in out) == (0, True), out


def test_prove_and_expand_take_a_function(menages):
    assert "Proved for the function" in menages("prove", "--gf", ROOT, RATIO)[1]
    assert "Proved" not in menages("prove", "--gf", f"Empirical {ROOT}", RATIO)[1]
    assert menages("prove", "--gf", ROOT, "a(n) = 2a(n-1)")[0] == 1
    assert menages("prove", "--gf", ROOT, RATIO, "--forbid", "0")[0] == 2
    assert "binomial(2*n, n)" in menages("expand", "1/sqrt(1-4*x)")[1]
    assert "If the conjecture holds" in menages("expand", f"Empirical {ROOT}")[1]


@pytest.mark.parametrize("flags", ["--circular", "--strip 3", "--forbid 0", "--undirected"])
def test_a_function_takes_no_flag_of_a_family(menages, flags):
    status, _, err = menages("prove", "--gf", ROOT, RATIO, *flags.split())
    assert status == 2
    assert err.endswith(f"--gf takes the place of a family, so leave out {flags.split()[0]}\n")


def test_a_flag_without_its_family_is_named(menages):
    assert "no family for --circular" in menages("settle", "1,1,2,6,14,31", "--circular")[2]


@pytest.mark.parametrize(
    ("line", "status", "words"),
    [
        ("Conjecture: partial sums have g.f. (1-4x)^(-1/2).", 1, "Not proved: the words"),
        ("The Hankel transform has g.f. 1/(1-2x).", 0, "Passed over: the words"),
        ("Bisection: g.f.: 1/(1-2x).", 0, "Passed over: the words"),
        ("Conjecture: the sequence has g.f. (1-4x)^(-1/2).", 0, "Proved: its"),
        ("From _A. Name_, Jan 01 2020: G.f.: (1-4x)^(-1/2).", 0, "Proved: its"),
        ("Empirical g.f.: A(x) = (1-4x)^(-1/2) = 1/(1-x).", 1, "Not proved: of one member only"),
    ],
)
def test_a_function_is_judged_only_as_the_line_states_it(settle, line, status, words):
    found, out = settle(A000984, 0, [ROOT, line])
    assert (found, words in out) == (status, True), out
