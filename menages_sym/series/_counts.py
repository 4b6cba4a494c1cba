"""From the sins of each board, or from their generating function, to the counts."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from menages_sym.problem import Family
from menages_sym.series._packing import expand_rook_series
from menages_sym.series._rational_function import RationalFunction


def counts_of(family: Family, sins: Iterable[Sequence[int]], indices: range) -> Iterator[int]:
    """Yield each a(n), given the coefficient of ``x^n`` in the family's rational series."""
    return map(family.count, sins, family.board_sizes(indices))


def expanded(family: Family, function: RationalFunction, indices: range) -> Iterator[list[int]]:
    """Yield these coefficients of the family's rational series."""
    if family.is_rook_band and family.every == 1 and not family.allowed:
        return expand_rook_series(function, indices.start, indices.stop)
    coefficients = islice(function.coefficients(), indices.start, indices.stop)
    return ([int(c) for c in p.coeffs()] for p in coefficients)


def function_counts(family: Family, function: RationalFunction, stop: int) -> Iterator[int]:
    """Yield a(n) for ``n < stop`` from the family's generating function."""
    return counts_of(family, expanded(family, function, range(stop)), range(stop))
