"""The generating function and the series of any band, from the systems of its sweep.

In the systems u marks each row, path or point that the sins leave, in place of t marking the sins.
On a board of n points, ``u^e`` stands for ``t^(n-e)``.
"""

from collections.abc import Iterator, Sequence
from itertools import chain, islice, repeat

from flint import fmpz_mpoly, fmpz_poly

from guessing.exact import RING, Table, from_table, trimmed
from menages_sym.hard._wiedemann import solved_series
from menages_sym.problem import SMALL_BOARDS, Family
from menages_sym.series import RationalFunction, board_coefficient
from menages_sym.sweep import System, family_systems


def band_function(band: Family) -> RationalFunction:
    """Solve the systems of a family that is its own band."""
    systems = family_systems(band)
    top, bottom = RING.constant(0), RING.constant(1)
    for system in systems:
        numerator, denominator = solved_series(system)
        above, below = in_sins(band, ((),) * system.lag + numerator), in_sins(band, denominator)
        top, bottom = top * below + above * bottom, bottom * below
    first = [board_coefficient(band, n) for n in range(_first_served(band, systems))]
    total = RationalFunction.beginning([[c * band.divisor for c in p] for p in first], top, bottom)
    return total.over(band.divisor)


def band_series(family: Family, indices: range) -> Iterator[list[int]]:
    """Yield these coefficients of the family's series, by stepping its systems."""
    band, systems = family.band, family_systems(family)
    stride, served = family.every // band.every, _first_served(band, systems)
    steps = chain(repeat((), systems[0].lag), zip(*(system.series() for system in systems)))
    last = max((indices.stop - 1) * stride + 1, 0)
    for n, parts in islice(enumerate(steps), indices.start * stride, last, stride):
        if n < served:
            yield list(board_coefficient(band, n))
        else:
            total = sum((fmpz_poly(list(part.polynomial())) for part in parts), fmpz_poly())
            yield list(_in_sins(band, [int(c) // band.divisor for c in total.coeffs()], n))


def in_sins(family: Family, table: Table) -> fmpz_mpoly:
    """Turn a polynomial in x and u into one in x and t."""
    return from_table([_in_sins(family, p, n) for n, p in enumerate(table)])


def _in_sins(family: Family, polynomial: Sequence[int], n: int) -> tuple[int, ...]:
    if family.allowed:
        return tuple(polynomial)
    return trimmed([0] * (n * family.every + 1 - len(polynomial)) + list(reversed(polynomial)))


def _first_served(band: Family, systems: list[System]) -> int:
    return max(systems[0].lag, -(-SMALL_BOARDS // band.every))
