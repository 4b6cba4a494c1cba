"""How large a family's linear system is, and the denominator of its series."""

import math
from functools import lru_cache
from typing import NamedTuple

from menages_sym.hard import (
    edge_state,
    explore,
    is_spread,
    order_image,
    separate_parts,
    spread_pieces,
)
from menages_sym.problem import Family
from menages_sym.runtime import limit, rates, size, two_to
from menages_sym.sweep import try_systems

PRIME = 2**31 - 1
LONGEST_PROBE = 4.0  # seconds: a longer one would delay a refusal
_FEW_STATES = 40  # such a system is solved in about the time that a probe takes
_COUNTED_STATES = 30_000
_WIDEST = 10_000


class Size(NamedTuple):
    """A system's states, the entries that one step passes over, and its series' order in x."""

    states: float
    entries: float
    order: float
    degree: float
    """The denominator's degree in the weight of an empty row."""

    @property
    def step_seconds(self) -> float:
        """The time of one step on a vector of residues."""
        return rates.ARRAY_CALL + rates.ARRAY_ENTRY * self.entries

    @property
    def image_seconds(self) -> float:
        """The time to find the denominator modulo one prime: two steps for each coefficient."""
        return 2 * (self.order + 1) * (self.degree + 1) * self.step_seconds


def system_size(family: Family, *, probed: bool = False) -> Size:
    """Count the states of the family's band. Unless ``probed``, the order is only a bound."""
    band = family.band
    if band.is_rook_band:
        states, order = _rook_states(band), _rook_order(band)
        entries = states * (3 + len(band.displacements) / 2)
    elif systems := try_systems(band):
        states, entries = sum(s.states for s in systems), sum(s.entries for s in systems)
        order = sum(system.order_bound for system in systems)
        if probed and order > _FEW_STATES:
            order = _probed_order(band, Size(states, entries, order, 0))
    else:
        states = entries = order = size(10**30)
        if parts := separate_parts(band):
            order = min(order, math.prod(system_size(part, probed=True).order for part in parts))
    # A band of rooks of span 4 has degrees 16 and 3, and one of span 10 has 1024 and 126.
    degree = 0 if band.allowed else band.every * order**0.88 / 3.5
    return Size(states, entries, order, degree)


def _probed_order(band: Family, bound: Size) -> float:
    """Step the system modulo a prime, twice as far each time, until its order shows."""
    steps, patience = 128, min(LONGEST_PROBE, limit("seconds") / 10)
    # With a variable the steps are slower, and a long probe would only find a hopeless order.
    passes = 1 if band.allowed else 8
    while passes * steps * bound.step_seconds < patience:
        if (order := _order_image(band, steps)) is not None:
            return order
        steps *= 2
    least = min(steps / 4, bound.order)  # the last try would have shown a lower order
    if band.circular:  # the first points add as many cells again, but no roots
        return max(least, min(2 * band.period * math.sqrt(bound.order), bound.order))
    return math.sqrt(least * bound.order)


@lru_cache(maxsize=64)
def _order_image(band: Family, steps: int) -> int | None:
    return order_image(band, PRIME, steps)


@lru_cache(maxsize=64)
def _rook_states(core: Family) -> float:
    w = core.span
    if not core.allowed or core.circular or w > _WIDEST:
        return two_to(w)
    most = _COUNTED_STATES * 16 // max(16, len(core.displacements), w // 64)
    transfer = explore(core, [edge_state(core)], most)
    return len(transfer.states) if transfer else size(math.comb(w, -core.displacements[0]))


def _rook_order(core: Family) -> float:
    """Symmetry halves the order. A common factor makes the roots products of a smaller set's."""
    if core.common_factor > _WIDEST or not is_spread(core):
        symmetric = core.displacements == tuple(-s for s in reversed(core.displacements))
        return _rook_states(core) * (0.55 if symmetric else 1)
    roots = int(min(_rook_states(core.primitive), _WIDEST))
    if core.circular and core.allowed and len(core.displacements) <= 2:
        roots = 1  # every board has the same count
    pieces = spread_pieces(core.common_factor, core.circular)
    return sum(d * e * size(math.comb(roots + d - 1, d)) for d, e in pieces)
