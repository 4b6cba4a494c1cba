"""What a recurrence costs, from the shape of its integrand alone. No family appears here."""

import math
from typing import NamedTuple

from guessing.exact import Table
from menages_sym.runtime import Cost, rates
from menages_sym.telescoping import denominator_factors

PRIME = 2**31 - 1


class Shape(NamedTuple):
    """The degrees of a squarefree denominator Q(x, t), and its factors' branch points in x.

    Hits raise Q to the power ``1 + repeats``.
    """

    in_x: float
    in_t: float
    branch_points: float
    repeats: float = 0

    @staticmethod
    def generic(in_x: float, in_t: float) -> "Shape":
        """The shape of a Q that neither factors nor has a symmetry."""
        return Shape(in_x, in_t, in_x * max(in_t - 1, 0))

    @staticmethod
    def of(denominator: Table) -> "Shape":
        """Measure an integrand's denominator, or its image modulo ``PRIME``."""
        factors = denominator_factors(denominator, PRIME)
        return Shape(
            sum(f.in_x for f in factors),
            sum(f.in_t for f in factors),
            sum(f.branch_points for f in factors),
        )

    def sectioned(self, every: int, period: int) -> "Shape":
        """The shape after a multisection, if Q is a polynomial in ``x^period``."""
        if every == 1:
            return self
        spacing = math.gcd(every, period)
        in_x, step = self.in_x / spacing, every // spacing
        # Measured orders are about half of what so many branch points would give.
        singularities = self.singularities / spacing * step / 2
        return Shape(in_x, self.in_t * step, max(singularities - in_x, 0))

    @property
    def singularities(self) -> float:
        """About how many x are singular: roots in t meet there, or reach 0 or infinity."""
        return self.in_x + self.branch_points

    @property
    def order(self) -> float:
        """Estimate the recurrence's order: each of ``in_t`` derivatives deepens every pole."""
        return (max(self.in_t, 1) + 1.5 * self.repeats) * self.singularities


def polynomial_cost(length: float, operations: float, held: float) -> Cost:
    """Price operations on polynomials of sins with this many coefficients, and holding some."""
    digits = length * length / 6
    each = rates.POLYNOMIAL_CALL + rates.POLYNOMIAL_ENTRY * length + rates.POLYNOMIAL_BYTE * digits
    return Cost(operations * each, held * (rates.STATE_BYTES + 40 * length + digits))


def integer_cost(length: float, operations: float, held: float) -> Cost:
    """Price the same for an allowed family's counts on boards of this size."""
    digits = length / 5
    each = rates.POLYNOMIAL_CALL + rates.POLYNOMIAL_BYTE * digits
    return Cost(operations * each, held * (rates.STATE_BYTES + digits))


def hermite_cost(shape: Shape, delay: float = 0) -> Cost:
    """Price the reductions of an integrand whose numerator is ``delay`` degrees too high."""
    m = shape.in_t
    # The reduction inverts modulo all of Q, so it gains only part of what factors save.
    length = math.sqrt(m * shape.in_x * shape.singularities)
    area = delay * m * shape.in_x
    delayed = Cost(rates.HERMITE_DELAY * area**2.6, area**3 / 100)
    # Each repeat is one more reduction, of a numerator whose degrees and digits all grow with it.
    numerator = shape.repeats**3 * m * shape.singularities * (m + shape.in_x)
    repeated = Cost(rates.HERMITE_REPEAT * shape.repeats * m * numerator, 4 * numerator)
    return Cost(rates.HERMITE_CALL + rates.HERMITE * (m * length) ** 2.5) + delayed + repeated


def telescoping_cost(shape: Shape) -> Cost:
    """Price the search for the operator in the differential system."""
    m, order = shape.in_t, shape.order
    return Cost(rates.TELESCOPING * m**1.7 * order**1.8, rates.TELESCOPING_BYTES * m * order**2)


def shortening_cost(shape: Shape) -> Cost:
    """Price guessing and proving the recurrence of least order."""
    order = shape.order
    # Fitted to spans 3 to 5: guessing and proof both grow faster than the cube of the order.
    return Cost(
        rates.SHORTENING_CALL + rates.SHORTENING * order**3.2,
        rates.SHORTENING_BYTES * order**3 / max(shape.in_t, 1),
    )


def image_seconds(boards: float, entries: float, order: float, degree: float) -> float:
    """Price a sparse system's denominator modulo one prime."""
    step = rates.SPARSE_ENTRY * (entries + 4 * boards)
    return order * (
        2 * rates.SPARSE_CALL * (1 + degree / 8) + (degree + 1) * (2 * step + rates.SPARSE_TERM)
    )


def sparse_solving_cost(boards: float, entries: float, order: float, degree: float) -> Cost:
    """Price that modulo enough primes, and the check over the integers."""
    limbs = 2 + order / (150 if degree else 55)
    words = (boards + 1) * (degree + 1) * limbs
    checking = order * rates.SPARSE_ENTRY * (entries + 4 * boards) * (degree + 1) * limbs
    seconds = limbs * image_seconds(boards, entries, order, degree) + checking
    return Cost(
        seconds, rates.SPARSE_WORD_BYTES * (words + 4 * entries + order * (degree + 1) * 20)
    )
