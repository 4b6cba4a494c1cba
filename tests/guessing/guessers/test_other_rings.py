"""Guessing modulo a prime, and for polynomials in t."""

import pickle
import random
from itertools import permutations
from math import comb, factorial

import flint
import pytest
import sympy

from guessing import GuessError, InputError, guess_cfinite, guess_recurrence

t = sympy.Symbol("t")
# A005259
APERY = [sum((comb(n, k) * comb(n + k, k)) ** 2 for k in range(n + 1)) for n in range(90)]
CATALAN = [comb(2 * n, n) // (n + 1) for n in range(90)]  # A000108
DERANGEMENTS = [int(sympy.subfactorial(n)) for n in range(200)]  # A000166


def fixed_points(n):
    """The rencontres numbers, A008290."""
    return [comb(n, k) * DERANGEMENTS[n - k] for k in range(n + 1)]


@pytest.mark.parametrize("prime", [101, 65537, 2**61 - 1, 2**64 - 59, 2**127 - 1])
@pytest.mark.parametrize("offset", [0, 7])
def test_a_guess_modulo_a_prime_gives_later_terms(prime, offset):
    found = guess_recurrence(APERY[offset:45], offset, modulus=prime)
    assert (found.order, found.degree, found.proved) == (2, 3, False)
    assert pickle.loads(pickle.dumps(found)).terms(89) == [a % prime for a in APERY[offset:]]


@pytest.mark.parametrize("prime", [2, 3, 5, 7, 13])
def test_small_primes(prime):
    found = guess_recurrence([a % prime for a in DERANGEMENTS[:90]], modulus=prime)
    assert found.terms(199) == [a % prime for a in DERANGEMENTS]


@pytest.mark.parametrize("prime", [2, 3, 5, 11])
def test_chance_confirms_nothing_modulo_a_small_prime(prime):
    generator = random.Random(prime)
    for length in range(10, 70, 2):
        with pytest.raises(GuessError):
            guess_recurrence([generator.randrange(prime) for _ in range(length)], modulus=prime)


def test_a_vanishing_coefficient_stops_the_terms():
    found = guess_recurrence(CATALAN[:80], modulus=7)
    assert str(found) == (
        "(n + 1)*a(n) == -(3*n + 2)*a(n-1) (mod 7) for n >= 1; "
        "it does not give a(n) for n == 6 (mod 7)"
    )
    assert found.terms(82) == [a % 7 for a in CATALAN[:83]]
    with pytest.raises(GuessError, match=r"does not give a\(83\)"):
        found.terms(83)


def test_a_congruence_prints_with_small_coefficients():
    found = guess_recurrence([comb(3 * n, n) // (2 * n + 1) for n in range(20)], modulus=10007)
    assert str(found).startswith("(4*n^2 + 2*n)*a(n) == (27*n^2 - 27*n + 6)*a(n-1) (mod 10007)")
    assert r"\pmod{10007}" in found.latex()
    assert "not proved" in found._repr_latex_()


@pytest.mark.parametrize("residue", [int, lambda a: flint.nmod(a, 11), sympy.GF(11)])
def test_constant_coefficients_modulo_a_prime(residue):
    fibonacci = [int(sympy.fibonacci(n)) % 11 for n in range(60)]
    found = guess_cfinite([residue(a) for a in fibonacci[:25]], modulus=11)
    assert (found.degree, found.terms(59)) == (0, fibonacci)


def test_bad_moduli_are_refused():
    for modulus in (10, 561, 2**64, 1, -7, 7.0, "7"):
        for guess in (guess_recurrence, guess_cfinite):
            with pytest.raises(InputError, match="modulus must be"):
                guess(CATALAN, modulus=modulus)
    with pytest.raises(InputError, match="not a residue modulo 13"):
        guess_recurrence([flint.nmod(a, 11) for a in CATALAN], modulus=13)
    with pytest.raises(InputError, match="no value modulo 7"):
        guess_recurrence([sympy.Rational(1, n) for n in range(1, 30)], modulus=7)


@pytest.mark.parametrize(
    "polynomial",
    [list, flint.fmpz_poly, flint.fmpq_poly, lambda c: sympy.Poly(c[::-1], t).as_expr()],
)
def test_hit_polynomials(polynomial):
    found = guess_recurrence([polynomial(fixed_points(n)) for n in range(16)])
    assert str(found) == "R(n) = (n + t - 1)*R(n-1) - (n - 1)*(t - 1)*R(n-2) for n >= 2"
    assert not found.proved
    terms = pickle.loads(pickle.dumps(found)).terms(25)
    assert terms[25].all_coeffs()[::-1] == fixed_points(25)
    listed = sum(t ** sum(i == j for i, j in enumerate(p)) for p in permutations(range(5)))
    assert terms[5].as_expr() == listed


@pytest.mark.parametrize("family", [sympy.legendre, sympy.laguerre, sympy.hermite])
def test_orthogonal_polynomials(family):
    x = sympy.Symbol("x")
    found = guess_recurrence([family(n, x) for n in range(2, 18)], offset=2)
    assert found.term(24).as_expr() == family(24, x)


def test_coefficients_longer_than_the_first_base():
    terms = [flint.fmpz_poly([10**40, 3]) ** n * factorial(n) for n in range(14)]
    assert guess_recurrence(terms[:12]).term(13).all_coeffs()[::-1] == terms[13].coeffs()


def test_values_with_a_common_factor():
    """At an odd t, both coefficients of 2 R(n) = (t + 1) n R(n-1) are even."""
    terms = [(flint.fmpq_poly([1, 1]) / 2) ** n * factorial(n) for n in range(12)]
    assert str(guess_recurrence(terms)) == "2*R(n) = n*(t + 1)*R(n-1) for n >= 1"


def test_polynomials_with_no_recurrence():
    with pytest.raises(GuessError):
        guess_recurrence([[int(sympy.prime(n)), n**n] for n in range(1, 25)])
    with pytest.raises(InputError, match="cannot be n"):
        guess_recurrence([sympy.Symbol("n") ** k for k in range(12)])
