"""Find and cache the systems of a family, spending only a bounded time on the search."""

from dataclasses import replace
from functools import lru_cache

from menages_sym._errors import TooLargeError
from menages_sym.problem import Family, Rules
from menages_sym.runtime import limit, rates, size
from menages_sym.sweep._band import steady_point
from menages_sym.sweep._states import MOST_CELLS
from menages_sym.sweep._system import OutOfPatience, System, band_system

_SHARE = 1 / 1000  # of the time limit may go to finding a system; using it takes far longer
_LEAST_PATIENCE = 0.25  # seconds
_USUAL_PATIENCE = 3.6  # seconds, or a tenth of the limit: a system found so soon may be easy to use


class _Found:
    """A band's systems, or else the time allowed to an attempt that failed to find them."""

    systems: list[System] | None = None
    failed_after = 0.0


@lru_cache(maxsize=8)
def _found(band: Family) -> _Found:
    return _Found()


def try_systems(family: Family) -> list[System] | None:
    """Return the systems of ``family.band``, or ``None`` if they are beyond the limits.

    There is one for each of the family's parts. Each holds from its ``lag`` on, on boards that are
    not small. The variable marks leftovers, which keeps its degree low.
    """
    if not family.has_series:
        return None
    band = family.band
    found, seconds = _found(band), limit("seconds")
    patience = max(seconds * _SHARE, min(seconds / 10, _USUAL_PATIENCE), _LEAST_PATIENCE)
    if found.systems is None and found.failed_after < patience and _has_a_layout(band, patience):
        try:
            found.systems = [band_system(band, _cheapest(band, r), patience) for r in band.parts]
        except OutOfPatience:
            found.failed_after = patience
    return found.systems


def _cheapest(band: Family, rules: Rules) -> Rules:
    rules = rules.for_symmetric_boards() if band.is_symmetric else rules
    return rules if band.allowed else replace(rules, marks="leftovers")


def family_systems(family: Family) -> list[System]:
    """Return the same, or refuse."""
    if (systems := try_systems(family)) is None:
        raise TooLargeError(f"the sweep of {family} has too many states")
    return systems


def _has_a_layout(band: Family, patience: float) -> bool:
    """Whether there is time to list a board for each ending, and a step for each early point."""
    side = size(steady_point(band) + band.period)
    squares = side * (1 + sum(map(len, band.sets)) / band.period) * band.period / band.every
    return 2 * side < MOST_CELLS and rates.ITEM * (squares + side**2 / 30) < 3 * patience
