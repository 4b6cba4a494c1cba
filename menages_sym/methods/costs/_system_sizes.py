"""How large a family's denominator can be expected to be. This serves pricing only."""

import math
from functools import lru_cache

from menages_sym.hard import edge_state, explore, is_spread, spread_pieces
from menages_sym.methods.costs._band_sizes import band_size
from menages_sym.problem import Family
from menages_sym.runtime import rates, size, two_to

_COUNTED_STATES = 30_000  # exploring more than this would delay a refusal
_WIDEST = 10_000


@lru_cache(maxsize=64)
def state_count(family: Family) -> float:
    """Estimate the number of states in the family's systems."""
    core, w = family.core, family.span
    if not family.is_rook_band:
        return band_size(core).boards
    if not family.allowed or family.circular or w > _WIDEST:
        return two_to(w)
    most = _COUNTED_STATES * 16 // max(16, len(core.displacements), w // 64)
    transfer = explore(core, [edge_state(core)], most)
    return len(transfer.states) if transfer else size(math.comb(w, -core.displacements[0]))


def function_order(family: Family) -> float:
    """Estimate the degree in x of the denominator of the function of the family's core."""
    if not family.is_rook_band:
        return band_size(family).order
    if not 1 < family.common_factor <= _WIDEST:
        return state_count(family)
    roots = int(min(state_count(family.primitive), _WIDEST))
    if family.circular and family.allowed and len(family.displacements) <= 2:
        roots = 1  # every board has the same count
    pieces = spread_pieces(family.common_factor, family.circular)
    order = sum(d * e * size(math.comb(roots + d - 1, d)) for d, e in pieces)
    return order if is_spread(family) else min(order, state_count(family))


def largest_shape(family: Family) -> tuple[float, float]:
    """Return the degrees, in x and in the weight of an empty row, that most sets of a span have."""
    w = family.span
    if not family.is_rook_band:
        guess = band_size(family.core)
        return guess.order, guess.degree
    if family.allowed:
        return two_to(w), 0
    return two_to(w), math.comb(w - 1, (w - 1) // 2) if 1 <= w <= 30 else two_to(min(w, 30))


def theorem_seconds(family: Family) -> float:
    """Estimate a whole theorem's time, only well enough to say whether workers will pay."""
    order = largest_shape(family)[0] * size(family.every + family.hits)
    return rates.THEOREM_CALL + rates.THEOREM * order**2
