"""Solve a family's scheme for its generating function.

For a band of rooks at a straight table, the least ``Q`` with ``Q(T) B(0) = 0`` is a denominator. At
a round table the ``n``-th coefficient is the trace of ``T^n`` once ``n > w``, so the function is
``-x D'/D`` plus a polynomial of degree at most ``w``, with ``D = det(I - x T)``.
"""

import math
from functools import lru_cache, reduce

from flint import fmpz_mpoly

from guessing.exact import RING, from_table
from menages_sym.hard._band_function import band_function, in_sins
from menages_sym.hard._common_factor import spread_function
from menages_sym.hard._determinant import determinant
from menages_sym.hard._separate_parts import separate_parts, termwise_product
from menages_sym.hard._transfer import (
    Transfer,
    blocks,
    edge_state,
    explore,
    first_coefficients,
    rook_system,
)
from menages_sym.hard._wiedemann import solved_series
from menages_sym.problem import Family
from menages_sym.series import RationalFunction, board_coefficient

_DENSE_STATES = 32  # up to here a dense determinant takes less time than importing SciPy
_FEW_STATES, _WIDEST_EXPLORED = 4096, 10_000


def solved_function(family: Family) -> RationalFunction:
    """Return F(x, t) for a forbidden family, or the series of a(n) for an allowed one."""
    if family.is_trivial:
        return RationalFunction(((1,),), ((1,),))
    band = family.band
    return _solve(band).delayed(family.delay).multisection(family.every // band.every)


@lru_cache(maxsize=64)
def is_spread(family: Family) -> bool:
    """Whether the function is to come from that of S over its common factor.

    At a straight table a system with few states is solved faster as it stands.
    """
    core = family.core
    if core.common_factor == 1 or core.circular or core.span > _WIDEST_EXPLORED:
        return core.common_factor > 1
    return explore(core, [edge_state(core)], _FEW_STATES) is None


@lru_cache(maxsize=16)
def _solve(family: Family) -> RationalFunction:
    if parts := separate_parts(family):
        return reduce(termwise_product, map(solved_function, parts))
    if not family.is_rook_band:
        return band_function(family)
    if is_spread(family):
        return spread_function(_solve(family.primitive), family.common_factor, family.circular)
    if family.circular:
        return _traces(family)
    transfer = blocks(family)[0]
    if len(transfer.states) <= _DENSE_STATES:
        first = first_coefficients(transfer, len(transfer.states))
        return RationalFunction.from_series(determinant(transfer), first)
    tables = solved_series(rook_system(transfer, traced=False))
    return RationalFunction.reduced(*(in_sins(family, table) for table in tables))


def _traces(family: Family) -> RationalFunction:
    product = math.prod((_determinant(family, b) for b in blocks(family)), start=RING.constant(1))
    slope = -RING.gen(0) * product.derivative(0)
    small = [board_coefficient(family, n) for n in range(family.span + 1)]
    return RationalFunction.beginning(small, slope, product)


def _determinant(family: Family, transfer: Transfer) -> fmpz_mpoly:
    """The least Q divides the determinant, so one of full degree is the determinant."""
    if transfer.idle and len(transfer.states) > _DENSE_STATES:
        _, least = solved_series(rook_system(transfer, traced=True))
        if len(least) > len(transfer.states):
            return in_sins(family, least)
    return from_table(determinant(transfer))
