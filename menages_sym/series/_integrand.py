"""From the series of the sins to a series whose umbra is the counts."""

from flint import fmpz_mpoly

from guessing.exact import RING, Table, from_table, to_table, trimmed
from menages_sym.problem import SMALL_BOARDS, Family
from menages_sym.series._rational_function import RationalFunction


def integrand(family: Family, function: RationalFunction) -> RationalFunction:
    """Return the G(x, t) that the kind's umbra sends to ``sum a(n) x^n``, from the family's F.

    A parity, or no direction, makes that twice the sum. If the sum is plainly rational, it is
    returned itself.
    """
    if family.allowed:
        return function
    marked = _with_hits(function, family.hits)
    top, bottom = (_substituted(p, family.every) for p in (marked.numerator, marked.denominator))
    if family.kind.loops:
        top, bottom = _closing_a_loop(top, bottom)
    result = RationalFunction.reduced(top + _small_corrections(family, function) * bottom, bottom)
    if any(len(p) > 1 for p in result.denominator):
        return result
    signed = ([-c if k % 2 else c for k, c in enumerate(reversed(p))] for p in result.numerator)
    counts = [[family.kind.umbra(p, len(p) - 1)] for p in signed]
    total = RationalFunction.reduced(from_table(counts), from_table(result.denominator))
    return total.over(family.variant.multiple(allowed=False))


def _small_corrections(family: Family, function: RationalFunction) -> fmpz_mpoly:
    """What the umbra misses on the boards where a loop or a path may be its own reverse."""
    sizes, multiple = range(0, SMALL_BOARDS, family.every), family.variant.multiple(allowed=False)
    return from_table(
        [
            [multiple * family.count(sins, size) - family.kind.count(sins, size, family.hits)]
            for sins, size in zip(function.series(len(sizes)), sizes)
        ]
    )


def _with_hits(function: RationalFunction, hits: int) -> RationalFunction:
    """Multiply the coefficient of ``t^k`` by ``(-1)^hits C(k, hits)``."""
    if not hits:
        return function
    top, bottom = from_table(function.numerator), from_table(function.denominator)
    for h in range(1, hits + 1):  # top / bottom^h is the derivative of order h - 1, over (h - 1)!
        top = (top.derivative(1) * bottom - h * top * bottom.derivative(1)) / h
    return RationalFunction(to_table(top * (-RING.gen(1)) ** hits), to_table(bottom ** (hits + 1)))


def _substituted(table: Table, every: int) -> fmpz_mpoly:
    """Put ``x t^every`` for x and ``-1/t`` for t. Then t marks what the sins leave."""
    terms = ((i, j, c) for i, p in enumerate(table) for j, c in enumerate(p) if c)
    return RING.from_dict({(i, every * i - j): -c if j % 2 else c for i, j, c in terms})


def _closing_a_loop(top: fmpz_mpoly, bottom: fmpz_mpoly) -> tuple[fmpz_mpoly, fmpz_mpoly]:
    """Lower each positive power of t by one, and drop the empty board, which has no loop."""
    t = RING.gen(1)
    above, below = (from_table([trimmed(p[:1]) for p in to_table(part)]) for part in (top, bottom))
    lowered = (top * below - above * bottom) / t
    return lowered + (above - above[0, 0] * below) * bottom, bottom * below
