"""Find the shape of a family's denominator, spending far less than the job that it prices."""

from functools import lru_cache
from typing import NamedTuple

from guessing.exact import Table
from menages_sym.hard import denominator_image, solved_function
from menages_sym.methods.costs._system_prices import function_cost
from menages_sym.methods.costs._system_sizes import LONGEST_PROBE, PRIME, system_size
from menages_sym.problem import Family
from menages_sym.runtime import size
from menages_sym.series import RationalFunction, integrand
from menages_sym.telescoping import denominator_factors

_INSTANT = 0.2  # seconds: a function this cheap is computed in order to price what follows it


class Shape(NamedTuple):
    """The degrees of a squarefree denominator Q(x, t), and how many x are singular.

    At a singular x two roots in t meet, or one reaches 0 or infinity. Hits raise Q to the power
    ``1 + repeats``.
    """

    in_x: float
    in_t: float
    singularities: float
    repeats: float = 0

    @property
    def order(self) -> float:
        """Estimate the recurrence's order: each of ``in_t`` derivatives deepens every pole."""
        return (max(self.in_t, 1) + 1.5 * self.repeats) * self.singularities


def family_shape(family: Family) -> Shape:
    """Return the real shape if it can be found quickly. Otherwise suppose that Q has no factors."""
    band, system = family.band, system_size(family, probed=True)
    in_x, in_t = system.order, system.degree
    singularities = in_x * max(in_t, 1)
    if (function_cost(family) * 2).affordable:  # otherwise the job is too costly for any shape
        if function_cost(band).seconds < _INSTANT:
            in_x, in_t, singularities, _ = _solved(band)
        elif not band.allowed and system.image_seconds < LONGEST_PROBE:
            in_x, in_t, singularities, _ = _probed(band)
    stride = 1 if family.allowed else family.every // band.every
    # The measured orders of multisections are about half of what their degrees would give.
    return Shape(in_x, in_t * stride, singularities * max(stride / 2, 1), size(family.hits))


def exact_shape(family: Family, function: RationalFunction) -> Shape:
    """Measure the denominator of the family's function."""
    if family.allowed:
        return Shape(function.order, 0, function.order)
    return _measured(integrand(family, function).denominator)._replace(repeats=family.hits)


@lru_cache(maxsize=64)
def _solved(band: Family) -> Shape:
    return exact_shape(band, solved_function(band))


@lru_cache(maxsize=64)
def _probed(band: Family) -> Shape:
    # Up to signs, the weight of an empty row is the integrand's t.
    return _measured(denominator_image(band, PRIME))


def _measured(denominator: Table) -> Shape:
    factors = denominator_factors(denominator, PRIME)
    in_x, in_t = sum(f.in_x for f in factors), sum(f.in_t for f in factors)
    return Shape(in_x, in_t, in_x + sum(f.branch_points for f in factors))
