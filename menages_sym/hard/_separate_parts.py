"""An allowed band whose moves keep a colour, such as that of a chessboard's square.

Its count is the product of the counts for the colours. Each of those has far fewer states.
"""

from dataclasses import replace
from itertools import islice

from guessing.exact import trimmed
from menages_sym.boards.squares import circles
from menages_sym.problem import PAIRINGS, PLACEMENTS, Family
from menages_sym.series import RationalFunction, denominator_from_sums, power_sums
from menages_sym.sweep import try_systems

_PERIODS = (1, 2, 3)  # a colouring may repeat only after so many periods of the pattern


def separate_parts(band: Family) -> list[Family]:
    """Return a band for each colour, if the whole has too many states and there are colours."""
    if not band.allowed or band.circular or band.is_rook_band or band.variant.options:
        return []
    if band.kind.whole not in (PLACEMENTS, PAIRINGS) or try_systems(band):
        return []
    parts = max((_coloured(band, periods) for periods in _PERIODS), key=len)
    return parts if len(parts) > 1 else []


def _coloured(band: Family, periods: int) -> list[Family]:
    """In the band of one colour, all the other points stay put."""
    sets, parts = band.sets * periods, []
    reached = tuple(tuple(sorted({(i + s) % len(sets) for s in row})) for i, row in enumerate(sets))
    for colour in map(set, circles(reached)):
        pattern = tuple(row if i in colour else (0,) for i, row in enumerate(sets))
        members = tuple(sorted({s for row in pattern for s in row}))
        if set(pattern) != {(0,)}:
            parts.append(replace(band, displacements=members, pattern=pattern))
    return parts


def termwise_product(left: RationalFunction, right: RationalFunction) -> RationalFunction:
    """Multiply the coefficients. The roots are the products of roots, so power sums multiply."""
    order = left.order * right.order
    sums = zip(power_sums(left.denominator, order), power_sums(right.denominator, order))
    denominator = tuple(
        trimmed(p.coeffs()) for p in denominator_from_sums([a * b for a, b in sums])
    )
    pairs = islice(zip(left.coefficients(), right.coefficients()), order + left.start + right.start)
    return RationalFunction.from_series(denominator, [trimmed((a * b).coeffs()) for a, b in pairs])
