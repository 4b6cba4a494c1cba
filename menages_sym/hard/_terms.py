"""Sins and counts for a run of terms, from the scheme.

The sparse system is stepped forward. A band of rooks at a round table would need ``2^w`` copies of
it, so there the generating function is expanded instead.
"""

from collections.abc import Iterator
from itertools import islice

from menages_sym.hard._band_function import band_series
from menages_sym.hard._function import solved_function
from menages_sym.hard._transfer import blocks, straight_counts, straight_rook_numbers
from menages_sym.problem import Family
from menages_sym.series import counting_recurrence, counts_of, expanded


def scheme_rook_numbers(family: Family, indices: range) -> Iterator[list[int]]:
    """Yield coefficients of the family's rational series; trailing zeros may be missing."""
    sizes = family.board_sizes(indices)
    if not family.is_rook_band:
        return band_series(family, indices)
    if family.circular:
        return expanded(family, solved_function(family), indices)
    return islice(_straight_rooks(family, sizes.start, sizes.stop), 0, None, family.every)


def scheme_counts(family: Family, indices: range) -> Iterator[int]:
    """Yield a(n) for each index."""
    if family.is_trivial:
        return (int(n == 0) for n in indices)
    if not (family.allowed and family.is_rook_band):
        return counts_of(family, scheme_rook_numbers(family, indices), indices)
    if family.circular:
        recurrence = counting_recurrence(solved_function(family))
        return map(int, islice(recurrence, indices.start, indices.stop))
    sizes = family.board_sizes(indices)
    counts = straight_counts(blocks(family)[0], sizes.stop)
    return islice(counts, sizes.start, None, family.every)


def _straight_rooks(family: Family, start: int, stop: int) -> Iterator[list[int]]:
    delay = family.delay
    yield from ([1] for _ in range(start, min(delay, stop)))
    yield from straight_rook_numbers(
        blocks(family.core)[0], max(start - delay, 0), max(stop - delay, 0)
    )
