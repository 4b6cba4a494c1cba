"""Proved expansions of rational functions, against their terms and against every root."""

import pickle

import flint
import mpmath
import pytest
import sympy
from flint import fmpz_poly
from hypothesis import given, settings
from hypothesis import strategies as st

from asymptotics import AccuracyWarning, InputError, rational_expansion
from asymptotics.constants import _dominant

x = fmpz_poly([0, 1])
PLASTIC = 1 - x**2 - x**3
WIDE = 1 - x - x**2 - x**30


def expanded(top, bottom, order=5, digits=30):
    parts = ([int(c) for c in (p + 0 * x).coeffs()] for p in (top, bottom))
    return rational_expansion(*parts, order, digits)


def terms(top, bottom, count):
    top, found = top + 0 * x, []
    for n in range(count):
        earlier = range(1, min(n, bottom.degree()) + 1)
        found.append(int(top[n] - sum(bottom[k] * found[n - k] for k in earlier)))
    return found


@pytest.mark.parametrize(
    ("top", "bottom"),
    [
        (1, (1 - x) ** 4),
        (1 + x**9, (1 - x) * (1 - x**2) * (1 - x**5)),
        (1 + 3 * x, (1 - 2 * x**3) ** 2 * (1 - x)),
        (1, PLASTIC**3),
        (1, (1 - 2 * x**2) * (1 - 2 * x + 2 * x**2)),
        (2 + x, (1 + 3 * x) * (1 - 2 * x)),
        (1, WIDE**2),
        (1, WIDE(x**3)),
    ],
)
def test_far_terms(top, bottom):
    expansion = expanded(top, bottom)
    assert expansion.proved
    true = terms(top, bottom, 1512)
    with mpmath.workdps(50):
        for n in range(1500, 1512):
            assert abs(expansion.evaluate(n) - true[n]) * 10**25 < max(map(abs, true[n - 3 :]))


@pytest.mark.parametrize("bottom", [PLASTIC, WIDE])
def test_a_power_of_n_whose_constant_is_zero_is_left_out(bottom):
    expansion = expanded(-x * bottom.derivative(), bottom**2)  # n times the terms of 1/bottom
    assert [solution.exponent for solution in expansion.solutions] == [1]


def test_close_roots_are_told_apart():
    expansion = expanded(1, (1 - 10000 * x) * (1 - 9999 * x))
    assert expansion.to_sympy() == sympy.sympify("10000 * 10000^n")


def test_the_order_cuts_a_polynomial_short():
    expansion = expanded(1, (1 - x) ** 4, order=1)
    assert expansion.to_sympy() == sympy.sympify("n^3/6 + n^2")
    with pytest.warns(AccuracyWarning):
        expansion.evaluate(3)


def test_a_polynomial_ends_in_zeros():
    expansion = expanded(1 + x**4, x**0)
    assert (expansion.proved, str(expansion)) == (True, "a(n) = 0 for all large n")


@pytest.mark.parametrize("digits", [1, 30, 1000])
def test_the_error_is_a_bound(digits):
    constant = expanded(1, WIDE, digits=digits).constant
    with mpmath.workdps(digits + 100):
        pole = mpmath.findroot(lambda z: 1 - z - z**2 - z**30, 0.618)
        true = 1 / (pole + 2 * pole**2 + 30 * pole**30)
        assert abs(constant.value - true) <= constant.error < mpmath.mpf(10) ** -digits
        assert abs(mpmath.mpf(repr(constant).split()[0]) - true) < mpmath.mpf(10) ** -digits


def test_an_unfactored_polynomial_is_factored_when_asked(monkeypatch):
    monkeypatch.setattr(_dominant, "_FACTORED_AT_ONCE", 0)
    expansion = pickle.loads(pickle.dumps(expanded(1, (1 - 3 * x + x**31) * WIDE)))
    assert "a root of a polynomial of degree 61" in str(expansion)
    assert expansion.minimal_polynomial.as_expr() == sympy.sympify("x^31 - 3*x^30 + 1")
    assert len(expansion.to_data()["terms"][0]["base_polynomial"]) == 32
    assert expansion.growth_rate == sympy.CRootOf(expansion.minimal_polynomial, 2)


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.lists(st.lists(st.integers(-3, 3), min_size=1, max_size=5), min_size=1, max_size=4))
def test_dominant_roots_are_the_largest_of_all(factors):
    polynomial = x**0
    for low in factors:
        polynomial *= fmpz_poly([low[0] or 1, *low[1:], 1])
    with flint.ctx.workprec(300), pytest.MonkeyPatch.context() as patch:
        patch.setattr(_dominant, "_FACTORED_AT_ONCE", 0)
        found, every = _dominant.dominant_roots(polynomial), polynomial.complex_roots()
        largest = [(z, m) for z, m in every if not any(abs(z) < abs(w) for w, _ in every)]
    assert len(found) == len(largest)
    assert all(any(z.overlaps(w) and m == f.multiplicity for w, f in found) for z, m in largest)


def test_digits_are_checked():
    with pytest.raises(InputError, match="digits must be from 1 to 1000"):
        expanded(1, PLASTIC, digits=0)
