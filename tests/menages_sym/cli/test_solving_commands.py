"""guess --modulus, and expand without the first terms."""

import json
from math import comb

import pytest

RESIDUES = ",".join(str(comb(2 * n, n) // (n + 1) % 101) for n in range(30))


def test_guess_modulo_a_prime(menages):
    text = menages("guess", RESIDUES, "--modulus", "101")[1]
    assert text.startswith("(n + 1)*a(n) == (4*n - 2)*a(n-1) (mod 101) for n >= 1; it does not")
    assert "Guessed, not proved" in text
    data = json.loads(menages("guess", RESIDUES, "--modulus", "101", "--format", "json")[1])
    assert (data["modulus"], data["not_given"], data["proved"]) == ("101", ["100"], False)
    assert menages("guess", RESIDUES, "--modulus", "101", "--format", "oeis")[1].startswith("Conj")


@pytest.mark.parametrize(
    ("options", "part"),
    [
        ("", "guess with --modulus 101"),
        ("--modulus 100", "must be a prime"),
        ("--modulus 101 --asymptotics", "not for --modulus"),
        ("--modulus 101 --kind algebraic", "not for --kind algebraic"),
    ],
)
def test_refusals_of_residues(menages, options, part):
    status, _, error = menages("guess", RESIDUES, *options.split())
    assert status
    assert part in error


def test_expand_gives_the_general_solution(menages):
    text = menages("expand", "a(n) = 7a(n-1) - 10a(n-2) + 4")[1]
    assert text == "General solution: a(n) = C0*2^n + C1*5^n + 1 for n >= 0\n"
    assert "(conjectured)" in menages("expand", "Conjecture: a(n) = 2a(n-1)")[1]
    assert "C0*(n - 3)! for n >= 3" in menages("expand", "a(n) = (n-3)a(n-1)")[1]
    assert "initial terms are missing" in menages("expand", "a(n) = n*a(n-1) + 1")[2]


def test_expand_solves_for_the_first_terms(menages):
    _, text, error = menages("expand", "p(n) = (2/5)*p(n+1) + (3/5)*p(n-1), p(0) = 0, p(6) = 1")
    assert "p(1) = 32/665" in text
    assert "warning" not in error


@pytest.mark.parametrize(
    ("equation", "initial", "last"),
    [
        ("a(n) = 3a(n-1)", "3", "a(n) ~ 3 * 3^n.\na(n) = 3*3^n for n >= 0."),
        ("a(n) = -4a(n-2)", "-1,0", "a(n) = -2^n*cos(Pi*n/2) for n >= 0."),
        ("a(n) = (3n-1)a(n-1)", "1", "a(n) = 3^n*Pochhammer(2/3, n) for n >= 0."),
        ("a(n) = (n^3+2)a(n-1)", "1", "Product_{j=1..n} (j^3 + 2)) for n >= 0."),
        ("a(n) = a(n-1) + a(n-2) + a(n-3)", "0,0,1", "a root of x^3 - x^2 - x - 1."),
    ],
)
def test_oeis_lines_are_in_an_editors_notation(menages, equation, initial, last):
    text = menages("expand", equation, f"--initial={initial}", "--format", "oeis")[1]
    assert text.endswith(last + "\n")
    assert not any(word in text for word in ("RootSum", "RootOf", "Lambda", "Rising", "* -"))
