"""How large the systems of a family that is no band of rooks are. This serves pricing only."""

from typing import NamedTuple

from menages_sym.problem import Family
from menages_sym.sweep import try_systems

_BEYOND = 1e30


class BandSize(NamedTuple):
    """A system's symbolic boards and entries, and its denominator's degrees in x and in t."""

    boards: float
    entries: float
    order: float
    degree: float


def row_length(family: Family) -> float:
    """The mean number of displacements that a row has."""
    return sum(map(len, family.sets)) / family.period


def band_size(family: Family) -> BandSize:
    """Count the states of the family's band, and guess the degrees from them."""
    systems = try_systems(family)
    if systems is None:
        return BandSize(_BEYOND, _BEYOND, _BEYOND, _BEYOND)
    roots = sum(system.order_bound for system in systems)
    # The first points of a round table add states but no roots.
    order = min(roots, 4 * family.period * roots**0.5) if family.circular else roots
    degree = 0 if family.allowed else family.band.every * (0.5 + order / 6)
    return BandSize(sum(s.states for s in systems), sum(s.entries for s in systems), order, degree)
