"""Refuse an algebraic equation that fits only because the series is cut off.

If ``P(x, y) = O(x^k)``, then ``P^2`` fits ``2k`` terms whatever the later ones are. A product that
holds for the whole series has a factor that holds, so some factor must fit every given term.
"""

import math

import flint

from guessing._errors import GuessError
from guessing.exact import Table, as_fraction, decimal, from_table, to_table
from guessing.guessers._lifting import Image


def refuse_cut_off_product(
    equation: Image, series: flint.fmpq_poly, length: int, offset: int, exponential: bool
) -> None:
    """Raise unless a factor of ``sum equation[k](x) y^k`` fits ``length`` terms of the series.

    The series' constant term is ``a(offset)``, over ``offset!`` if it is ``exponential``.
    """
    factors = from_table(equation).factor()[1]
    if sum(multiplicity for _, multiplicity in factors) == 1:
        return
    tables = [to_table(factor) for factor, _ in factors]
    reach, best = max(
        (_valuation(_substituted(table, series, length), length), table)
        for table in tables
        if len(table) > 1
    )
    if reach < length:
        raise GuessError(
            f"an algebraic equation fits these {length} terms only because they are cut off: "
            "it is a product, and no factor fits them all. "
            + _suspect(best, series, length, offset, exponential)
        )


def _suspect(
    factor: Table, series: flint.fmpq_poly, length: int, offset: int, exponential: bool
) -> str:
    """Name the term at which a factor first fails, by one step of Newton's method."""
    derivative = tuple(tuple(k * c for c in p) for k, p in enumerate(factor))[1:]
    excess, slope = (_substituted(table, series, length) for table in (factor, derivative))
    reach, delay = _valuation(excess, length), _valuation(slope, length)
    place = reach - delay
    if place <= delay:  # the square of the step would matter as soon as the step itself
        return f"The best factor fails by a({offset + reach})."
    step, term = excess[reach] / slope[delay], f"a({offset + place})"
    mended = series - flint.fmpq_poly([step]).left_shift(place)
    if _substituted(factor, mended, length):
        return f"The best factor first fails at {term}."
    value = as_fraction(mended[place])
    value *= math.factorial(offset + place) if exponential else 1
    return f"Is {term} mistyped? A simpler equation fits if {term} = {decimal(value)}."


def _substituted(equation: Table, series: flint.fmpq_poly, length: int) -> flint.fmpq_poly:
    total = flint.fmpq_poly()
    for polynomial in reversed(equation):
        total = total.mul_low(series, length) + flint.fmpq_poly(list(polynomial))
    return total.truncate(length)


def _valuation(series: flint.fmpq_poly, length: int) -> int:
    return next((k for k, c in enumerate(series.coeffs()) if c), length)
