from fractions import Fraction
from math import e, floor, isqrt, log, pi, sqrt

import pytest

from guessing import (
    GuessError,
    GuessWarning,
    guess_algebraic,
    guess_cfinite,
    guess_differential,
    guess_rational,
    guess_recurrence,
)


def digits(n, base):
    return [n % base, *digits(n // base, base)] if n else []


NOT_HOLONOMIC = {
    "floor(n log 20)": lambda n: floor(n * log(20)),
    "floor(n/e)": lambda n: floor(n / e),
    "floor(n e)": lambda n: floor(n * e),
    "floor(n pi)": lambda n: floor(n * pi),
    "floor(n sqrt 51)": lambda n: floor(n * sqrt(51)),
    "Sturmian word": lambda n: floor((n + 1) * sqrt(2)) - floor(n * sqrt(2)),
    "floor(log_3(n+1))": lambda n: len(digits(n + 1, 3)) - 1,
    "n times its bits": lambda n: n * n.bit_length(),
    "square root": isqrt,
    "digit sum": lambda n: sum(digits(n, 10)),
    "Thue-Morse": lambda n: n.bit_count() % 2,
    "ruler": lambda n: next(k for k, d in enumerate(digits(n + 1, 3)) if d),
}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("length", [20, 45, 64])
@pytest.mark.parametrize("name", NOT_HOLONOMIC)
def test_a_false_guess_is_refused_or_doubted_and_blames_no_term(name, length):
    with pytest.raises((GuessError, GuessWarning)) as caught:
        guess_recurrence(map(NOT_HOLONOMIC[name], range(length)), effort=0)
    assert "Is a(" not in str(caught.value)


@pytest.mark.parametrize(
    "guess", [guess_recurrence, guess_cfinite, guess_rational, guess_differential, guess_algebraic]
)
def test_every_guesser_warns(guess):
    with pytest.warns(GuessWarning, match="confirm little") as caught:
        guess([floor(n * sqrt(51)) for n in range(64)])
    assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("rule", "length"),
    [
        (lambda n: n * n // 7, 64),
        (lambda n: n // 2, 12),
        (lambda n: n % 3, 12),
        (lambda n: (-1) ** n, 10),
        (lambda n: 10 * n * n + 2 if n else 1, 20),
        (lambda n: 4 * n + 7, 7),
        (lambda n: 4 * n + 7, 5),
        (lambda n: 3 * n * n + 6 * n + 4, 6),
        (lambda n: Fraction(n**5 - 40 * n, 7), 9),
    ],
)
def test_a_true_guess_comes_without_doubt(rule, length):
    for guess in (guess_recurrence, guess_cfinite):
        found = guess([rule(n) for n in range(length)], 2)
        assert found.terms(201) == [rule(n) for n in range(200)]


def test_a_polynomial_is_confirmed_by_the_terms_beyond_its_coefficients():
    terms = [4, 13, 28, 49, 76, 109]
    assert guess_recurrence(terms).confirmed == 3
    for given, options in [(terms[:5], {}), (terms, {"min_spare": 5}), (terms, {"max_order": 0})]:
        with pytest.raises(GuessError):
            guess_recurrence(given, **options)
