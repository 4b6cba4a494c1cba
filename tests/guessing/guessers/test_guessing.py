import random
import warnings
from fractions import Fraction
from itertools import islice
from math import comb, factorial, isqrt, prod

import gmpy2
import numpy as np
import pytest
import sympy
from hypothesis import assume, given
from hypothesis import strategies as st
from oracles import HOLONOMIC, run_recurrence, t, x

from guessing import (
    GuessError,
    GuessWarning,
    InputError,
    guess_algebraic,
    guess_cfinite,
    guess_differential,
    guess_rational,
    guess_recurrence,
    hermite_pade,
    pade,
)
from guessing.exact._modular import primes
from guessing.guessers import _lifting

FIBONACCI = [int(sympy.fibonacci(n)) for n in range(1, 40)]
CATALAN = [comb(2 * n, n) // (n + 1) for n in range(40)]


def test_degenerate_pade():
    assert pade([1, 1, 1, 1, 1], 2, 2) == 1 / (1 - x)
    assert pade([5], 0, 0) == 5
    assert pade([0, 0, 0], 1, 1) == 0
    with pytest.raises(GuessError, match="exists"):
        pade([1, 0, Fraction(-1, 2)], 1, 1)
    exponential = [Fraction(1, factorial(n)) for n in range(5)]
    assert sympy.cancel(pade(exponential, 2, 2) - (12 + 6 * x + x**2) / (12 - 6 * x + x**2)) == 0
    assert pade(FIBONACCI, 3, 3, modulus=7) == 1 / (1 + 6 * x + 6 * x**2)
    with pytest.raises(InputError, match="prime"):
        pade(FIBONACCI, 1, 1, modulus=6)
    with pytest.raises(InputError, match="too few"):
        pade([1, 1], 1, 1)


@given(st.lists(st.integers(-1, 1), min_size=7, max_size=7), st.integers(0, 3), st.integers(0, 3))
def test_pade_exists_exactly_when_the_linear_system_is_solvable(terms, top, bottom):
    q = [1, *sympy.symbols(f"q:{bottom}")]
    equations = [
        sum(c * terms[n - j] for j, c in enumerate(q) if j <= n)
        for n in range(top + 1, top + bottom + 1)
    ]
    if bottom and not sympy.linsolve(equations, q[1:]):
        with pytest.raises(GuessError):
            pade(terms, top, bottom)
        return
    above, below = sympy.fraction(pade(terms, top, bottom))
    error = sympy.Poly(above - below * sum(a * x**n for n, a in enumerate(terms)), x)
    assert sympy.degree(above, x) <= top
    assert sympy.degree(below, x) <= bottom
    assert below.subs(x, 0) != 0
    assert not any(error.nth(n) for n in range(top + bottom + 1))


@given(
    st.lists(st.lists(st.integers(-2, 2), min_size=9, max_size=9), min_size=3, max_size=3),
    st.lists(st.integers(0, 2), min_size=3, max_size=3),
    st.sampled_from([None, 2, 101, 2**89 - 1]),
)
def test_hermite_pade(series, degrees, modulus):
    result = hermite_pade(series, degrees, modulus=modulus)
    assert any(result)
    assert all(p.degree() <= d for p, d in zip(result, degrees))
    total = sympy.Poly(
        sum(p.as_expr() * sympy.Poly(f[::-1], x).as_expr() for p, f in zip(result, series)), x
    )
    assert not any(total.nth(n) % (modulus or 10**99) for n in range(sum(degrees) + 2))


@pytest.mark.parametrize("minimize", ["order", "degree"])
@pytest.mark.parametrize("entry", HOLONOMIC, ids=lambda e: e["source"])
def test_classical_sequences(entry, minimize):
    published = list(map(int, entry["terms"]))
    terms = run_recurrence(entry["coefficients"], published, 120)
    found = guess_recurrence(terms[:45], minimize=minimize)
    assert found.terms(119) == terms
    assert not found.proved
    assert found.confirmed >= 4
    if minimize == "order":
        assert found.order <= len(entry["coefficients"]) - 1
    else:
        assert found.degree <= max(map(len, entry["coefficients"])) - 1


@given(
    st.lists(st.lists(st.integers(-5, 5), min_size=1, max_size=3), min_size=1, max_size=3),
    st.lists(st.integers(1, 4), min_size=1, max_size=3),
    st.integers(-3, 5),
    st.sampled_from(["order", "degree"]),
)
def test_random_recurrences_with_rational_terms(lower, lead, offset, minimize):
    terms = run_recurrence([*lower, lead], [1, 2, 5][: len(lower)], 110)
    assume(all(terms[-10:]))
    found = guess_recurrence(terms[:60], offset, minimize)
    assert (found.offset, found.terms(offset + 109)) == (offset, terms)


@pytest.mark.parametrize(
    "guess", [guess_recurrence, guess_rational, guess_differential, guess_algebraic]
)
@pytest.mark.parametrize("terms", [[], [0, 0, 0, 1], [0, 0, 0, 0, 1, 0, 0, 1], [1, 2] + [0] * 30])
def test_too_few_terms(guess, terms):
    with pytest.raises(GuessError, match="too few terms"):
        guess(terms)


def test_leading_zeros():
    terms = [0, 0, 0, *FIBONACCI[:10]]
    assert guess_rational(terms) == x**3 / (1 - x - x**2)
    found = guess_recurrence(terms)
    assert (found.order, found.start, found.terms(30)[3:]) == (2, 2, FIBONACCI[:28])


@pytest.mark.filterwarnings("ignore:These terms confirm little")
@pytest.mark.parametrize("minimize", ["order", "degree"])
@pytest.mark.parametrize(
    ("period", "phase"), [pytest.param(6, 0, marks=pytest.mark.slow), (5, 3), (2, 1)]
)
def test_a_sparse_sequence_cut_anywhere(period, phase, minimize):
    whole, answers = [int(n % period == phase) for n in range(200)], 0
    for length in range(61):
        try:
            found = guess_recurrence(whole[:length], minimize=minimize)
        except GuessError:
            continue
        answers += 1
        assert found.terms(199) == whole
    assert answers > 20


def test_refusals():
    with pytest.raises(GuessError):
        guess_rational([factorial(n) for n in range(8)])
    assert guess_recurrence([factorial(n) for n in range(8)]).term(20) == factorial(20)
    generator = random.Random(0)
    for terms in (
        list(sympy.primerange(1224)),
        [generator.getrandbits(30) for _ in range(80)],
        [generator.getrandbits(1) for _ in range(80)],
        [generator.getrandbits(30) * (n % 3 == 0) for n in range(80)],
    ):
        with pytest.raises(GuessError, match="Searched up to"):
            guess_recurrence(terms)


@pytest.mark.parametrize("back", [1, 2, 3])
def test_a_typo_near_the_end_is_not_absorbed(back):
    terms = list(CATALAN)
    terms[-back] += 1
    with pytest.raises(GuessError):
        guess_recurrence(terms)


def test_bounds_trade_order_for_degree():
    terms = [2**n + n**3 for n in range(80)]
    shapes = [
        (found.order, found.degree)
        for options in (
            {},
            {"minimize": "degree"},
            {"max_degree": 0},
            {"minimize": "degree", "max_order": 2},
        )
        for found in [guess_recurrence(terms, **options)]
    ]
    assert shapes == [(2, 3), (5, 0), (5, 0), (2, 3)]
    for options in ({"max_order": 1}, {"max_complexity": 3}, {"max_order": 4, "max_degree": 0}):
        with pytest.raises(GuessError, match="max_"):
            guess_recurrence(terms, **options)


def test_a_singular_step_beyond_the_terms_falls_back():
    assert guess_recurrence([n - 100 for n in range(20)]).term(200) == 100


@pytest.mark.parametrize("positions", [[0], [1], [0, 1], [1, 2, 4]])
def test_unlucky_primes(monkeypatch, positions):
    monkeypatch.setattr(_lifting, "scattered_primes", lambda seed: primes())
    unlucky = prod(p for k, p in enumerate(islice(primes(), 5)) if k in positions)
    for terms in (
        [1 + unlucky * 2**n for n in range(30)],
        [unlucky**n for n in range(30)],
        [(1 + unlucky) ** n + 1 for n in range(30)],
    ):
        assert guess_recurrence(terms[:20]).terms(29) == terms


def test_number_types():
    for convert in (np.int64, gmpy2.mpz, sympy.Integer, gmpy2.mpq, Fraction):
        assert guess_rational(map(convert, FIBONACCI)) == 1 / (1 - x - x**2)
    assert (
        sympy.cancel(
            guess_rational([sympy.Rational(1, 3**n) for n in range(9)], -2) - 3 / (3 - x) / x**2
        )
        == 0
    )
    with pytest.raises(InputError, match=r"terms\[1\] is 1.5"):
        guess_recurrence([1, 1.5])


def test_polynomial_terms():
    chebyshev = [sympy.chebyshevt(n, t) for n in range(16)]
    found = guess_cfinite(chebyshev[:10])
    assert [p.as_expr() for p in found.coefficients] == [1, -2 * t, 1]
    assert [p.as_expr() for p in found.terms(15)] == chebyshev
    assert guess_rational([sympy.Poly(p, t) for p in chebyshev]) == (1 - t * x) / (
        1 - 2 * t * x + x**2
    )
    with pytest.raises(GuessError):
        guess_cfinite([sympy.hermite(n, t) for n in range(14)])


@pytest.mark.parametrize("offset", [0, 2, -1])
@pytest.mark.parametrize("guess", [guess_differential, guess_algebraic])
def test_equations_hold_for_the_closed_form(guess, offset):
    equation = guess(CATALAN, offset)
    closed = x**offset * (1 - sympy.sqrt(1 - 4 * x)) / (2 * x)
    value = equation.to_sympy().lhs.subs(sympy.Function("y")(x), closed).doit()
    assert value.subs(x, -2) == value.subs(x, -6) == 0
    assert (len(equation.coefficients), equation.proved) == (3, False)
    with pytest.raises(GuessError):
        guess(list(sympy.primerange(300)), offset)


@pytest.mark.parametrize("minimize", ["order", "degree"])
@pytest.mark.parametrize(
    "terms",
    [
        [isqrt(n) for n in range(300)],
        [n // 5 for n in range(20)],
        [int(n % 6 > 0) for n in range(12)],
    ],
    ids=len,
)
def test_steps_are_not_absorbed_by_singular_points(terms, minimize):
    with pytest.raises(GuessError):
        guess_recurrence(terms, minimize=minimize)


def test_a_staircase_with_enough_terms():
    found = guess_recurrence([n // 5 for n in range(130)])
    assert (found.order, found.term(1003)) == (5, 200)


def test_a_late_start_is_preferred_to_a_large_operator():
    generator = random.Random(1)
    terms = [generator.getrandbits(20) if n < 70 else comb(2 * n, n) for n in range(160)]
    found = guess_recurrence(terms)
    assert (found.order, found.start, found.term(300)) == (1, 70, comb(600, 300))


TYPO_SEQUENCES = [
    [n**3 + 5 * n for n in range(1, 61)],
    [2**n + n for n in range(60)],
    [factorial(n) for n in range(60)],
    [comb(2 * n, n) // (n + 1) for n in range(60)],
    [int(sympy.fibonacci(n + 1)) for n in range(60)],
    [sum(comb(n, k) ** 3 for k in range(n + 1)) for n in range(60)],
    [sum(Fraction(1, k) for k in range(1, n + 2)) for n in range(60)],
]


def mistyped(terms, place, error):
    return [a + error if k == place else a for k, a in enumerate(terms)]


def complaints(guess, *arguments):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            guess(*arguments)
        except GuessError as error:
            return [str(error)]
    assert all(w.category is GuessWarning and w.filename == __file__ for w in caught)
    return [str(w.message) for w in caught]


def test_a_mistyped_term_is_named_and_the_guess_kept():
    terms = mistyped([n**3 + 5 * n for n in range(1, 42)], 26, -88)
    with pytest.warns(GuessWarning, match=r"a\(27\) = 19818\.$"):
        assert guess_recurrence(terms, 1).terms(41) == terms


@given(
    st.sampled_from(TYPO_SEQUENCES),
    st.integers(3, 59),
    st.integers(-99, 99).filter(bool),
    st.integers(-2, 5),
    st.sampled_from(["order", "degree"]),
)
def test_any_mistyped_term_is_named(terms, place, error, offset, minimize):
    [message] = complaints(guess_recurrence, mistyped(terms, place, error), offset, minimize)
    assert message.endswith(f"a({place + offset}) = {terms[place]}.")


@pytest.mark.parametrize(
    "guess", [guess_cfinite, guess_rational, guess_differential, guess_algebraic]
)
def test_every_guesser_names_a_mistyped_term(guess):
    [message] = complaints(guess, mistyped(FIBONACCI, 7, 1))
    assert message.endswith("a(7) = 21.")
    assert complaints(guess, FIBONACCI) == []


def test_a_mistyped_polynomial_is_named():
    [message] = complaints(guess_cfinite, mistyped([(2 * t) ** n for n in range(30)], 6, t))
    assert message.endswith("R(6) = 64*t^6.")


@pytest.mark.parametrize("minimize", ["order", "degree"])
def test_early_exceptions_are_not_called_typos(minimize):
    sequences = [[int(a) for a in entry["terms"]] for entry in HOLONOMIC]
    sequences += [mistyped(terms, place, 1) for terms in TYPO_SEQUENCES for place in range(3)]
    sequences += [[3, 1, 4, 1, 5, 9, 2, 6, *terms[8:]] for terms in TYPO_SEQUENCES]
    for terms in sequences:
        assert not any(
            "a simpler" in m.lower() for m in complaints(guess_recurrence, terms, 0, minimize)
        )


def test_a_power_of_an_algebraic_equation_hides_no_typo():
    [message] = complaints(guess_algebraic, mistyped(CATALAN, 25, 7))
    assert message.endswith(f"a(25) = {CATALAN[25]}.")
