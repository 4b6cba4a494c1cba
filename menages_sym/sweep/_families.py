"""The systems of a family, which are kept, and the work that is allowed for finding them."""

from dataclasses import replace
from functools import lru_cache

from menages_sym._errors import TooLargeError
from menages_sym.problem import Family, is_symmetric
from menages_sym.runtime import limit, rates, size
from menages_sym.sweep._band import steady_point
from menages_sym.sweep._states import MOST_CELLS
from menages_sym.sweep._system import OutOfPatience, System, band_system

SMALL_BOARDS = 3
"""The systems hold from boards of this many points on, and from their ``lag``."""

_SHARE = 1 / 1000  # of the limit: a system that takes longer to find takes far longer to use
_LEAST_PATIENCE = 0.25  # seconds


class _Found:
    """What is known of a band: its systems, or a patience that was too little."""

    systems: list[System] | None = None
    failed_after = 0.0


@lru_cache(maxsize=8)
def _found(band: Family) -> _Found:
    return _Found()


def try_systems(family: Family) -> list[System] | None:
    """Return the systems of ``family.band``, or ``None`` if they are beyond the limits.

    Their series add up to the band's. The variable marks leftovers, which keeps its degree low.
    """
    band = family.band
    found, patience = _found(band), max(limit("seconds") * _SHARE, _LEAST_PATIENCE)
    if found.systems is None and found.failed_after < patience and _has_a_layout(band, patience):
        steady = steady_point(band)
        sizes = range(2 * steady, 2 * steady + band.period, band.every)
        symmetric = band.kind.linked and all(is_symmetric(band.squares(n)) for n in sizes)
        parts = [rules.for_symmetric_boards() if symmetric else rules for rules in band.parts]
        try:
            found.systems = [
                band_system(band, replace(rules, marks="leftovers"), patience) for rules in parts
            ]
        except OutOfPatience:
            found.failed_after = patience
    return found.systems


def family_systems(family: Family) -> list[System]:
    """Return the same, or refuse."""
    if (systems := try_systems(family)) is None:
        raise TooLargeError(f"the sweep of {family} has too many states")
    return systems


def _has_a_layout(band: Family, patience: float) -> bool:
    """A board is listed for each place where it may end, and a step made for each early point."""
    side = size(steady_point(band) + band.period)
    squares = side * (1 + sum(map(len, band.sets)) / band.period) * band.period / band.every
    return 2 * side < MOST_CELLS and rates.ITEM * (squares + side**2 / 30) < 3 * patience
