"""Equations as people paste them: each is read as meant, with a word on how, or refused."""

import json

import pytest

from guessing import InputError, Recurrence
from guessing.reading._reading import read_equation

FIBONACCI = "a(n) = a(n-1) + a(n-2)"
# The line holds only from n = 7, and does not say so.
A025242 = (
    "Conjecture: n*(n+1)*a(n) +(n^2+n+2)*a(n-1) +2*(-9*n^2+15*n+17)*a(n-2)"
    " +2*(5*n+4)*(n-4)*a(n-3) +(n+1)*(n-6)*a(n-4) +(5*n+4)*(n-7)*a(n-5)=0."
)
A025242_TERMS = [2, 1, 1, 2, 5, 13, 35, 97, 275, 794, 2327, 6905, 20705, 62642]


@pytest.mark.parametrize(
    ("line", "conjectured"),
    [
        ("Recurrence (of order 2): {}. - _A. Name_, Jan 01 2020", False),
        ("Shorter recurrence: {} (see the link).", False),
        ("{} [Euler (1750)]", False),
        ("{}. This follows from the g.f. - _A. Name_, Jan 01 2020", False),
        ("{} (cf. A. Name). Proof: see A000045.", False),
        ("{}. (Formula verified and used for computations.) - A. Name", False),
        ("Conjectures from _A. Name_, Jan 01 2020: (Start) {}. (End)", True),
        ("Empirical recurrence of order 2: {}", True),
        ("It appears that {}.", True),
        ("{} (checked up to n = 1000).", True),
        ("{}. This has not been proved.", True),
        ("{} (conjectured).", True),
    ],
)
def test_prose_is_passed_over(line, conjectured):
    equation = read_equation(line.format(FIBONACCI))
    assert (str(equation), equation.stated.line.conjectured) == (FIBONACCI, conjectured)


@pytest.mark.parametrize(
    "line",
    [
        "For even n: {}",
        "Recurrence (n odd, Jan 2020): {}",
        "{} (mod 5)",
        "{} (sqrt(5))",
        "{} + (alpha)",
        "{} (alpha + 1)",
        "{} [for prime indices]",
        "{}. Except at the squares.",
        "{}. This is true for n > 5.",
        "{}. Also a(n) = 2a(n-1).",
    ],
)
def test_words_that_may_change_the_claim_are_refused(line):
    with pytest.raises(InputError):
        read_equation(line.format(FIBONACCI))


@pytest.mark.parametrize(
    "text",
    [
        "a_n = 7a_n-1 - 12a_n-2",
        "a_n+1 = a_n + a_{n-1}",
        "a_{n+1} = 2a_n+1",
        "a_n = 7a_n - 1 - 12a_n - 2",
        "a_n = a_n-1 a_{n-2}",
    ],
)
def test_a_bare_subscript_before_a_number(text):
    with pytest.raises(InputError, match=r"Write a_\{n[-+]1\} or a_\{n\} [-+] 1"):
        read_equation(text)


@pytest.mark.parametrize(
    "text",
    [
        "u_{k+1}=u_k+2u_{k-1} for k > 2, u_3 = 5",
        "-a(n)/(2n) = (1-n)a(n-1)/(2n+3) - 1.5 + n^2 - (n+1)/n^2",
        "a(n) - 3 a(n-2)/n = (-1/2)^n (n-1)! - 1/n! + n 2^n",
    ],
)
def test_what_is_shown_reads_back(text):
    typed = read_equation(text)
    shown = read_equation(str(typed))
    assert shown.sides(7, lambda n: n**3) == typed.sides(7, lambda n: n**3)
    assert (shown.stated.first, shown.stated.values) == (typed.stated.first, typed.stated.values)


def test_the_terms_show_the_range():
    with pytest.warns(UserWarning, match="taken for n >= 7"):
        found = Recurrence.parse(A025242, A025242_TERMS[:9], 1)
    assert found.terms(14) == A025242_TERMS
    with pytest.raises(InputError, match="inconsistent"):
        Recurrence.parse(FIBONACCI, [1, 1, 2, 3, 5, 9])
    with pytest.raises(InputError, match="inconsistent"):
        Recurrence.parse(f"{FIBONACCI} for n > 1", [7, 1, 2, 3, 5, 8])


def test_whole_terms_that_lead_to_fractions(menages):
    # At n = 6 the true a(6) = 13 leaves -34, so the line gives 13 + 34/42.
    with pytest.warns(UserWarning, match=r"a\(6\) = 290/21"):
        Recurrence.parse(A025242, A025242_TERMS[:5], 1)
    for line in ("2a(n) = a(n-1)", "Empirical: 2a(n) = a(n-1)"):
        assert menages("expand", line, "--initial", 4)[2].count("a(3) = 1/2") == 1


@pytest.mark.parametrize("style", ["text", "latex", "oeis", "json"])
def test_a_conjecture_stays_one(menages, style):
    line = "a(n) = 6*a(n-1) - 11*a(n-2) + 6*a(n-3)"
    options = "--initial", "19,45,115", "--format", style
    _, out, err = menages("expand", f"Empirical: {line}.", *options)
    assert err == f"Read as a conjecture: {line}\n"
    if style == "json":
        assert json.loads(out)["guessed"]
        assert json.loads(out)["closed_form"]["conjectured"]
    else:
        assert "onjecture" in out.splitlines()[-1]
        assert "onjecture" not in menages("expand", line, *options)[1].splitlines()[-1]


def test_proving_with_a_factorial(menages):
    # With nothing forbidden, a(n) = n!.
    status, out, err = menages("prove", "--forbid", "", "Known: a(n) = a(n-1) + (n-1)*(n-1)!")
    assert (status, out.endswith("n >= 1\n")) == (0, True)
    assert "Passed over: 'Known:'" in err
    assert menages("prove", "--forbid", "", "--shift", 2, "a(n) = (n+2)!")[1].endswith("n >= 0\n")
    for false in ("a(n) = 2*n!", "a(n) = n! + (n-1)(n-2)(n-3)*n!", "a(n) = n!*(1 + n(n-1))"):
        status, _, err = menages("prove", "--forbid", "", false)
        assert (status, "fails" in err) == (1, True)


def test_a_long_job_is_stopped(menages):
    ones = ",".join("1" * 300)
    status, out, err = menages(
        "expand", "a(n)=a(n-1)+a(n-300)", "--initial", ones, "--max-seconds", 0.3
    )
    assert (status, out) == (2, "")
    assert "stopped at the limit of 0.3 s" in err
    assert menages("guess", "1,2,4,8,16,32,64,128,256,512", "--max-seconds", 60)[0] == 0
    assert menages("guess", "1,2,4", "--max-seconds", 0)[0] == 2
