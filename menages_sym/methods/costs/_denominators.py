"""Find the shape of a family's denominator, spending far less than the job that it prices."""

import math
from functools import lru_cache

from menages_sym.hard import denominator_image, solved_function
from menages_sym.methods._functions import plan_solved_function
from menages_sym.methods.costs._band_sizes import band_size
from menages_sym.methods.costs._recurrence_prices import PRIME, Shape, image_seconds
from menages_sym.methods.costs._system_sizes import function_order, largest_shape
from menages_sym.problem import Family
from menages_sym.runtime import size
from menages_sym.series import integrand

INSTANT = 0.2  # seconds: a function this cheap is computed in order to price what follows it
_WIDEST_PROBED = 9  # a wider probe could delay a refusal past ten seconds
_LONGEST_PROBE = 4.0  # seconds, for the same reason


def needs_probe(family: Family) -> bool:
    """Whether :func:`family_shape` would probe. A function beyond the limits settles the price."""
    if family.allowed or not _probe_is_quick(family.core):
        return False
    cost = plan_solved_function(family.core).cost
    return cost.seconds > INSTANT and plan_solved_function(family).cost.affordable


def family_shape(family: Family) -> Shape:
    """Return the real shape if it can be found cheaply, and otherwise the span's usual one."""
    if needs_probe(family):
        return with_options(family, _probed(family.core))
    return unprobed_shape(family)


def unprobed_shape(family: Family) -> Shape:
    """Return the real shape if the function is instant, and otherwise the span's usual one."""
    core = family.core
    if plan_solved_function(core).cost.seconds <= INSTANT:
        shape = _solved(core)
    elif not family.is_rook_band:
        shape = Shape.generic(band_size(core).order, band_size(core).degree)
    elif family.allowed:
        shape = Shape.generic(function_order(family), 0)
    else:
        shape = Shape.generic(*largest_shape(family))
    return with_options(family, shape)


def with_options(family: Family, shape: Shape) -> Shape:
    """Turn the shape of a family's core into its own."""
    if family.allowed:
        return Shape.generic(shape.in_x / math.gcd(family.every, family.period), 0)
    return shape.sectioned(family.every, family.period)._replace(repeats=size(family.hits))


def _probe_is_quick(core: Family) -> bool:
    if core.is_rook_band:
        return core.span <= _WIDEST_PROBED
    boards, entries, order, degree = band_size(core)
    image = image_seconds(boards, entries, order, degree)
    return image < _LONGEST_PROBE


@lru_cache(maxsize=64)
def _solved(core: Family) -> Shape:
    function = solved_function(core)
    if core.allowed:
        return Shape.generic(function.order, 0)
    return Shape.of(integrand(core, function).denominator)


@lru_cache(maxsize=64)
def _probed(core: Family) -> Shape:
    # Up to signs, the weight of an empty row is the integrand's t.
    return Shape.of(denominator_image(core, PRIME))
