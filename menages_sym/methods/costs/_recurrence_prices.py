"""What a recurrence costs. Each step is a few long calls into FLINT, so it has a fitted formula."""

import math

from menages_sym.methods.costs._denominators import Shape
from menages_sym.problem import Family
from menages_sym.runtime import Cost, rates, size, two_to


def hermite_cost(shape: Shape, delay: float) -> Cost:
    """Price the reductions of an integrand whose numerator is ``delay`` degrees too high."""
    m = shape.in_t
    # The reduction inverts modulo all of Q, so it gains only part of what factors save.
    length = math.sqrt(m * shape.in_x * shape.singularities)
    # The quotient's degrees in t and in x, and its digits, all grow with the delay.
    quotient = 1.3 * delay**3 * m * shape.in_x
    # Each repeat is one more reduction, of a numerator whose degrees and digits all grow with it.
    numerator = shape.repeats**3 * m * shape.singularities * (m + shape.in_x)
    work = (m * length) ** 2.5 + 1.5 * quotient + 6 * shape.repeats * m * numerator
    return Cost(rates.HERMITE * work, max(quotient, 4 * numerator))


def telescoping_cost(shape: Shape) -> Cost:
    """Price the search for the operator in the differential system."""
    m, order = shape.in_t, shape.order
    return Cost(rates.TELESCOPING * m**1.7 * order**1.8, 9 * m * order**2)


def shortening_cost(shape: Shape) -> Cost:
    """Price guessing and proving the recurrence of least order."""
    return Cost(rates.SHORTENING * shape.order**3.2, 20 * shape.order**3 / max(shape.in_t, 1))


def guessing_cost(shape: Shape, terms: int) -> Cost:
    """Price guessing the recurrence of least degree."""
    return Cost(rates.GUESSING * (shape.in_t + 2) * size(terms) ** 2.3)


def theorem_seconds(family: Family) -> float:
    """Estimate a whole theorem's time, only well enough to say whether workers will pay."""
    order = two_to(family.span) * size(family.every + family.hits)
    return rates.THEOREM * (12 + order**2)
