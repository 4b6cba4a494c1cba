import json

import pytest
import sympy

from guessing import Recurrence
from menages_sym import InputError, RestrictedPermutations, VerificationError, verify_certificate

DERANGEMENTS = RestrictedPermutations(forbidden={0})
A189581 = (
    "Empirical: a(n) = a(n-1) +2*a(n-3) +3*a(n-4) +5*a(n-5) +5*a(n-6) -a(n-8) -6*a(n-9) -a(n-10)"
    " -3*a(n-11) -a(n-12) +a(n-13) +a(n-15)."
)
LAISANT = "(n-2)a(n) = n(n-2)a(n-1) + n a(n-2) - 4(-1)^n"  # for the menage numbers, A000179


@pytest.mark.parametrize(
    ("arguments", "bound"),
    [
        (["--allow", "-4,-3,0,1,2", A189581], "n >= 15"),
        (["--forbid", "0", "-a(n) + n a(n-1) + (-1)^n = 0 with a(0) = 1"], "n >= 1"),
        (["--forbid", "0", "d(k+1) = (k+1)d(k) - (-1)^k"], "k >= 0"),
        (["--forbid", "0", "--shift", 2, "a(n) = (n+2)a(n-1) + (-1)^n"], "n >= -1"),
        (["--forbid", "0", "a(n) = n a(n-1) + (-1)^n (n-7)/(n-7)"], "n >= 8"),
        (["--forbid", "0,1", "--circular", LAISANT], "n >= 4"),
    ],
)
def test_least_n(menages, arguments, bound):
    status, out, _ = menages("prove", *arguments)
    assert (status, out.endswith(f" {bound}\n")) == (0, True)


def test_the_right_side_matters_although_the_homogeneous_operator_holds(menages):
    status, out, err = menages("prove", "--forbid", 0, "a(n) = n a(n-1) + 2(-1)^n")
    assert (status, out) == (1, "")
    assert "n = 1: the left side is 0 and the right side is -1" in err


def test_a_range_that_begins_too_early(menages):
    status, out, err = menages("prove", "--forbid", "0,1", "--circular", f"{LAISANT} for n > 2")
    assert status == 1
    assert "n >= 4" in out
    assert "fails at n = 3" in err


def test_python_interface():
    a, n = sympy.Function("a"), sympy.Symbol("n")
    equation = sympy.Eq(a(n), n * a(n - 1) + (-1) ** n)
    found = DERANGEMENTS.prove(equation)
    assert found.proved
    assert found.terms(6) == [1, 0, 1, 2, 9, 44, 265]
    assert verify_certificate(DERANGEMENTS.certificate(equation)).order == 2
    assert DERANGEMENTS.prove(Recurrence.parse("a(n) = (n+1)a(n-1) - (-1)^n", [0]), 1) == found
    with pytest.raises(VerificationError, match=r"a\(1\) = 1, but the count is 0"):
        DERANGEMENTS.prove("a(n) = n a(n-1) + (-1)^n, a(1) = 1")
    with pytest.raises(VerificationError, match="fails at n = 1"):
        DERANGEMENTS.prove("a(n) = n a(n-1)")
    with pytest.raises(InputError, match="not linear"):
        DERANGEMENTS.prove("a(n) = a(n-1)^2")


def test_a_counterexample_needs_no_system(monkeypatch):
    monkeypatch.delattr("menages_sym.methods._counted.system")
    with pytest.raises(VerificationError, match="fails at n = 1"):
        RestrictedPermutations(forbidden=range(12)).prove("a(n) = n a(n-1)")


def test_without_a_counterexample_it_is_only_not_proved():
    # Every count is 1, and the product is 0 at each n that is tried.
    with pytest.raises(VerificationError, match="not proved"):
        RestrictedPermutations(allowed={0, 1}).prove("a(n) = a(n-1) + " + vanishing(70))


def vanishing(count):
    return "*".join(f"(n-{k})" for k in range(count)) + "*a(n-1)"


def test_certificate_file(menages, tmp_path):
    path = tmp_path / "proof.json"
    assert menages("prove", "--allow", "-4,-3,0,1,2", A189581, "--certificate", path)[0] == 0
    line = next(x for x in menages("verify", path)[1].splitlines() if x.startswith("Equation:"))
    assert "n >= 15" in menages("prove", "--allow", "-4,-3,0,1,2", line)[1]


def test_expand(menages):
    arguments = ("expand", "a(n) = (n+1)a(n-1) - n a(n-2) - 2", "--initial", "0,3")
    assert "C = 1.563436" in menages(*arguments)[1]
    data = json.loads(menages(*arguments, "--format", "json")[1])
    assert data["terms"][0]["closed_form"] == "7 - 2*E"
    assert menages("expand", "a(n) = 2a(n-1)", "--initial", "x")[0] == 2
