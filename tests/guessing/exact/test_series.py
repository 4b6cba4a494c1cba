"""Series come whole, wherever the caller has told FLINT to cut its own."""

from math import factorial

import flint
import pytest
from flint import fmpq, fmpq_poly

from guessing.exact import series_exponential, series_logarithm


@pytest.mark.parametrize("length", [1, 2, 40])
def test_the_callers_cap_is_ignored_and_kept(length, monkeypatch):
    monkeypatch.setattr(flint.ctx, "cap", 3)
    harmonic = [fmpq(0), *(fmpq(1, k) for k in range(1, length))]
    assert series_logarithm([1] * length) == harmonic
    assert series_exponential(harmonic) == [1] * length
    assert flint.ctx.cap == 3


def test_the_coefficients_may_be_polynomials():
    y, zero = fmpq_poly([0, 1]), fmpq_poly()
    expected = [y**k / factorial(k) for k in range(15)]
    assert series_exponential([zero, y, *[zero] * 13]) == expected
