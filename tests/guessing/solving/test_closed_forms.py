import json
import pickle
from fractions import Fraction
from itertools import permutations
from math import comb, factorial, prod

import pytest
import sympy
from flint import fmpz_poly
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from sympy.combinatorics import Permutation

from guessing import GuessError, InputError, Recurrence
from menages_sym import RestrictedPermutations
from menages_sym.methods import certificate
from menages_sym.reports import closed_form_data, write_closed_form

n, X = sympy.Symbol("n"), fmpz_poly([0, 1])
C, F = sympy.binomial, sympy.factorial


def values(formula, indices):
    return [sympy.radsimp(formula.subs(n, k).doit().expand()).expand() for k in indices]


@pytest.mark.parametrize(
    ("equation", "initial", "formula"),
    [
        ("a(n) = 2a(n-1) + n", [1], 3 * 2**n - n - 2),
        ("a(n) = 5a(n-1) - 6a(n-2)", [1, 2], 2**n),
        ("(n+1)a(n) = (4n-2)a(n-1)", [1], C(2 * n, n) / (n + 1)),
        ("2n(2n+1)a(n) = 3(3n-1)(3n-2)a(n-1)", [1], C(3 * n, n) / (2 * n + 1)),
        ("(n+1)a(n) = 2a(n-1) + 4(n-1)a(n-2)", [1, 1], C(n, sympy.floor(n / 2))),
        ("(n-3)a(n) = (n^2-n-4)a(n-1) - 2(n-1)(n-2)a(n-2)", [2, 3, 6, 14], 2**n + F(n)),
        ("n a(n) = (11-n)a(n-1)", [1], C(10, n)),
        ("n a(n) = (n+7)a(n-1)", [1], C(n + 7, 7)),
        ("n a(n) = a(n-1)", [Fraction(2, 3)], 2 / F(n) / 3),
        ("a(n) = -a(n-2)", [1, 0], sympy.cos(sympy.pi * n / 2)),
        ("a(n) = n a(n-1)", [0], 0),
    ],
)
def test_known_formulas(equation, initial, formula):
    assert Recurrence.parse(equation, initial).closed_form_with_range() == (formula, 0)


@pytest.mark.parametrize("offset", [-3, 0, 2])
@pytest.mark.parametrize(
    ("equation", "initial"),
    [
        ("a(n) = a(n-1) + a(n-2)", [0, 1]),
        ("a(n) = a(n-1) - 2a(n-2)", [1, 1]),
        ("a(n) = -2a(n-1) - 2a(n-2) + n", [1, 3]),
        ("a(n) = 2a(n-1) - a(n-2) - a(n-4) + 2a(n-5) - a(n-6)", [1, 3, 0, 0, 2, 1]),
        ("a(n) = -2a(n-2) - a(n-4)", [1, 3, 0, 5]),
        ("2a(n) = a(n-1) + a(n-2) + 3a(n-3)", [0, 0, 1]),
        ("a(n) = a(n-5) + 1", [0] * 5),
        ("a(n) = (n+4)a(n-1) + (n+4)(n+3)a(n-2)", [1, 1]),
        ("a(n) = (n^2+1)a(n-1)", [1]),
        ("(n^2+n-1)a(n) = (n-6)a(n-1)", [1]),
        ("(n^2+1)a(n) = a(n-1)", [1]),
        ("a(n) = (n^3+2)a(n-1)", [1]),
        ("a(n) = (4n-3)a(n-1)", [1]),
        ("(2n+1)a(n) = (n-7)^2 a(n-1)", [1]),
        ("(n + 10^9)a(n) = (n-7)a(n-1)", [1]),
        ("a(n) = n a(n-2)", [1, 1]),
        ("a(n) = (n+5)a(n-3)", [1, 0, 2]),
        ("a(n) = (n+5)a(n-2) + (n+5)(n+3)a(n-4)", [1, 0, 2, 1]),
    ],
)
def test_every_term_from_the_offset(equation, initial, offset):
    recurrence = Recurrence.parse(equation, initial, offset)
    assert values(recurrence.closed_form(), range(offset, 13)) == recurrence.terms(12)


def test_the_range_is_the_least():
    late = Recurrence([[0, -1], [1]], [7, 1], start=1)
    assert late.closed_form_with_range() == (F(n - 1), 1)
    assert values(late.closed_form(), range(6)) == [7, *map(factorial, range(5))]
    singular = Recurrence([[-1, -1], [-2, 1]], [0, 0, 0, 1])
    assert values(singular.closed_form(), range(9)) == [comb(k, 3) for k in range(9)]
    assert singular.closed_form_with_range()[1] == 0
    assert Recurrence([[0], [-2], [1]], [9, 2]).closed_form_with_range() == (2**n, 1)
    assert Recurrence([[1]], [4, 5], start=2).closed_form_with_range() == (0, 2)


def annihilator(ratios, period):
    """The Casoratian of a(n) and the terms with h(n + period)/h(n) = A/B, by minors."""
    size = len(ratios)
    shifts = [X + period * j for j in range(size)]
    rows = [
        [prod(map(A, shifts[:i])) * prod(map(B, shifts[i:])) for A, B in ratios]
        for i in range(size + 1)
    ]
    operator = []
    for i in range(size + 1):
        minor = rows[:i] + rows[i + 1 :]
        products = (
            Permutation(p).signature() * prod(row[j] for row, j in zip(minor, p))
            for p in permutations(range(size))
        )
        operator += [(-1) ** i * sum(products), *[0 * X] * (period - 1)]
    return operator[: size * period + 1]


LINEAR = st.builds(lambda a, b: a * X + b, st.integers(1, 3), st.integers(1, 6))
PRODUCT = st.builds(prod, st.lists(LINEAR, max_size=2), start=st.sampled_from([X**0, 2 * X**0]))
RATIO = st.builds(lambda A, B, c: (c * A, B), PRODUCT, PRODUCT, st.sampled_from([1, -1, 3]))


@settings(max_examples=40, derandomize=True, deadline=None)
@given(st.lists(RATIO, min_size=1, max_size=3), st.integers(1, 2), st.randoms())
def test_sums_of_hypergeometric_terms(ratios, period, random):
    operator = annihilator(ratios, period)
    assume(operator[-1] != 0)
    total = [0] * 60
    for A, B in ratios:
        term = [Fraction(random.randint(-2, 2)) for _ in range(period)]
        for k in range(60):
            term.append(term[k] * int(A(k)) / int(B(k)))
            total[k] += term[k]
    recurrence = Recurrence([[int(c) for c in p.coeffs()] for p in operator], total[:40])
    indices = [0, 1, 2, 3, 58, 59]
    assert values(recurrence.closed_form(), indices) == [total[k] for k in indices]


@pytest.mark.parametrize(
    ("equation", "initial", "words"),
    [
        ("a(n) = n a(n-1) + (-1)^n", [1], "there is no closed form among sums of hyper"),
        ("(n+2)a(n) = (2n+1)a(n-1) + 3(n-1)a(n-2)", [1, 1], "there is no closed form"),
        ("a(n) = a(n-1) + a(n-100)", [1] * 100, "stopped as the order is over 60"),
        ("a(n) = (n + 10^9)a(n-1)", [1], "stopped"),
        ("a(n) = (n + 900)a(n-1) + a(n-30)", [1] * 30, "stopped"),
        ("a(n) = 2a(n-1)", [10**5000], "stopped"),
    ],
    ids=range(6),
)
def test_refusals(equation, initial, words):
    recurrence = Recurrence.parse(equation, initial)
    with pytest.raises(GuessError, match=words):
        recurrence.closed_form()
    assert (write_closed_form(recurrence, "text"), closed_form_data(recurrence)) == ("", None)


def test_only_a_guess_is_called_a_conjecture(menages):
    guess, proved = (Recurrence([[1, 1], [-1]], [1], proved=p) for p in (False, True))
    assert write_closed_form(guess, "text") == "Closed form (conjectured): a(n) = n! for n >= 0"
    assert write_closed_form(guess, "oeis") == "Conjecture: a(n) = n! for n >= 0."
    assert "conjectured" in write_closed_form(guess, "latex")
    assert write_closed_form(proved, "oeis") == "a(n) = n! for n >= 0."
    arguments = ("expand", "a(n) = 2a(n-1) + n", "--initial", "1")
    assert menages(*arguments)[1].endswith("\nClosed form: a(n) = 3*2^n - n - 2 for n >= 0\n")
    data = json.loads(menages(*arguments, "--format", "json")[1])["closed_form"]
    assert (data["sympy"], data["from"], data["conjectured"]) == ("3*2**n - n - 2", 0, False)


def test_evidence_is_kept_but_not_compared_or_certified():
    family = RestrictedPermutations(forbidden={0})
    plain = family.recurrence()
    noted = Recurrence(plain.coefficients, plain.initial_terms, proved=True, evidence="a lattice")
    assert noted == plain
    assert "evidence" not in plain.to_json() + certificate(family._family, noted)
    assert Recurrence.from_json(noted.to_json()).evidence == "a lattice"
    assert pickle.loads(pickle.dumps(noted)).evidence == "a lattice"
    del noted.__dict__["evidence"]
    assert pickle.loads(pickle.dumps(noted)).evidence == ""
    with pytest.raises(InputError, match="evidence"):
        Recurrence([[1]], [], evidence=3)
