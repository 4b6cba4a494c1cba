import json
import pickle
import random
import re
from fractions import Fraction
from pathlib import Path

import mpmath
import pytest
import sympy
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from asymptotics import UndecidedError, expand, first_difference
from asymptotics.constants import _naming
from asymptotics.constants._candidate_numbers import Clues
from asymptotics.constants._identify import Names, Search
from asymptotics.formal._basis import edges
from asymptotics.formal._numbers import evaluated, value
from guessing import Recurrence, guess_recurrence

ENTRIES = json.loads((Path(__file__).parents[1] / "data" / "constants.json").read_text())
CLUES = Clues((11, 13), (5, 8), (sympy.sqrt(-11) / 2,), (3 + sympy.sqrt(13)) / 2, 2, sympy.S.One)


def published(source):
    entry = next(e for e in ENTRIES if e["source"] == source)
    terms = list(map(int, entry["initial_terms"]))
    return Recurrence(entry["coefficients"], terms, entry["offset"], entry["start"])


def same(first, second):
    return abs(sympy.N(first, 70) / sympy.N(second, 70) - 1).evalf() < 1e-60


@pytest.mark.parametrize("entry", [e for e in ENTRIES if e["constant"]], ids=lambda e: e["source"])
def test_published_constants_are_named(entry):
    expansion = expand(published(entry["source"]), 0)
    assert same(expansion.constant.closed_form, sympy.parse_expr(entry["constant"]))
    assert not expansion.proved
    assert not re.search(r"exp\(|\bE\b|CRootOf", str(expansion))


@pytest.mark.parametrize(
    "text",
    [
        "gamma(1/3)**2*sqrt(3)/pi**2",
        "gamma(3/5)*11**(1/3)/gamma(1/5)",
        "gamma(7/8)/sqrt(13)",
        "exp(pi/2)/sqrt(2*pi)",
        "exp(sqrt(2) - 1/2)/2",
        "cosh(pi*sqrt(11)/2)/(3*pi)",
        "sin(pi*sqrt(2))/(pi*sqrt(2))",
        "3 - E/2 + 2/E",
        "pi/4 - log(2)/2",
        "zeta(3) - pi**2/6 + 1",
        "1/(E - 1)",
        "sqrt(7 + 5*sqrt(13))/sqrt(pi)",
    ],
)
def test_each_class_is_found(text):
    form = sympy.parse_expr(text)
    with mpmath.workdps(110):
        number = mpmath.mpf(form.evalf(110))
    assert same(Search(80, 95, CLUES).names(number).form, form)


@pytest.mark.parametrize("digits", [12, 30, 80])
def test_random_constants_get_no_name(digits):
    generator, search = random.Random(digits), Search(digits, digits + 15, CLUES)
    with mpmath.workdps(120):
        for size in (-40, -3, 0, 0, 1, 40):
            x, y = (mpmath.ldexp(generator.getrandbits(400), size - 400) for _ in range(2))
            assert search.names(x) == Names()
        assert search.names(mpmath.mpc(x, y)) == Names()


def test_a_name_must_hold_to_the_further_digits():
    with mpmath.workdps(60):
        for form in (mpmath.log(2), mpmath.gamma(0.25), mpmath.sinh(mpmath.pi)):
            assert Search(30, 45, CLUES).names(form).form is not None
            assert Search(30, 45, CLUES).names(form * (1 + mpmath.mpf(10) ** -43)).form is None


POLYNOMIALS = st.lists(st.integers(-6, 6), min_size=1, max_size=3).filter(lambda p: p[-1])


@settings(max_examples=40)
@given(POLYNOMIALS, POLYNOMIALS, st.integers(-3, 9))
def test_the_gamma_product_is_the_fitted_constant(above, below, offset):
    assume(all(sum(c * n**k for k, c in enumerate(below)) for n in range(offset, 20)))
    expansion = expand(Recurrence([above, below], [Fraction(3, 7)], offset, proved=True), 0)
    assume(expansion.solutions)
    assert expansion.proved
    with mpmath.workdps(40):
        assert abs(evaluated(expansion.constant.closed_form) / expansion.constant.value - 1) < 1e-30


def test_gamma_at_cubic_roots():
    constant = expand(Recurrence([[1, 1, 0, 1], [-2, 0, 0, -1]], [1]), 0).constant
    with mpmath.workdps(40):
        assert abs(evaluated(constant.closed_form) / constant.value - 1) < 1e-30


def test_a_gamma_product_is_proved_only_with_its_recurrence():
    stated = published("A004981")
    proved = Recurrence(stated.coefficients, stated.initial_terms, proved=True)
    for recurrence in (stated, proved, guess_recurrence(stated.terms(30))):
        expansion, sure = expand(recurrence, 1), recurrence is proved
        assert expansion.constant.closed_form == 1 / sympy.gamma(sympy.Rational(1, 4))
        assert (
            expansion.proved is expansion.constant.proved is expansion.to_data()["proved"] is sure
        )
        assert all(("not proved" in text) != sure for text in (str(expansion), expansion.latex()))
        assert first_difference(expansion, expand(recurrence, 1)) is None
    assert str(expand(Recurrence([[1], [-1]], [1], proved=True))) == "a(n) ~ 1"


def test_amplitude_and_phase():
    expansion = expand(published("A098331"), 0)
    assert same(expansion.constant.amplitude, sympy.root(5, 4) / sympy.sqrt(sympy.pi))
    assert same(expansion.constant.phase, -sympy.atan(sympy.S.Half) / 2)
    assert "not proved: 5^(1/4)/sqrt(pi)" in str(expansion)
    assert str(pickle.loads(pickle.dumps(expansion))) == str(expansion)


@pytest.mark.parametrize("digits", [5, 30])
def test_a_constant_is_named_when_the_cheap_fit_fails(monkeypatch, digits):
    def costly(recurrence, order, digits, effort=1):
        if effort < 1:
            raise UndecidedError("too much work")
        return fit(recurrence, order, digits)

    fit = _naming.fit
    monkeypatch.setattr(_naming, "fit", costly)
    cubes = Recurrence([[1], [-4], [6], [-4], [1]], [0, 0, 0, 1])  # C(n, 3)
    assert expand(cubes, 0, digits=digits).constant.closed_form == sympy.Rational(1, 6)


def test_series_are_written_in_the_base_or_as_decimals():
    assert "*r^2" in str(expand(published("A036765"), 1)).splitlines()[0]
    expansion = expand(published("A036767"))
    assert len(str(expansion)) < 600
    assert "CRootOf" not in str(expansion) + expansion.latex() + repr(expansion.solutions)
    assert expansion.coefficients[1].has(sympy.CRootOf)


@pytest.mark.parametrize("source", ["A001472", "A009940", "A036765", "A255807"])
def test_the_numerical_series_is_the_exact_one(source):
    with mpmath.workdps(50):
        for branch in next(edges(published(source).coefficients)):
            rows = zip(branch.long_solution(6)._rows, branch.solution(6, 50, 24)._rows, strict=True)
            for (found,), exact in rows:
                expected = sum(map(value, exact))
                assert abs(value(found) - expected) < 1e-40 * (1 + abs(expected))
