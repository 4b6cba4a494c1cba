"""The residue classes of n in which a(n) really is asymptotic to the expansion.

``r^n + (-r)^n`` is 0 at odd n. There a(n) may be smaller and still not 0, so ``~`` would be false.
"""

import cmath
import math
from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction

import mpmath

from asymptotics.formal import Float, FormalSolution, value

_LONGEST_PERIOD = 10_000
_NEGLIGIBLE = 1e-12  # leaving out a class that only nearly cancels makes no statement false

Summands = Sequence[tuple[Float, FormalSolution]]


def valid_classes(summands: Summands, doubt: float) -> tuple[int, tuple[int, ...]]:
    """Return a modulus, and the residues at which the summands do not cancel.

    The modulus is 1 if they never do. ``doubt`` is the relative error of the constants.
    """
    period, kept = _surviving(summands, max(doubt, _NEGLIGIBLE))
    return (1, (0,)) if len(kept) in (0, period) else (period, tuple(kept))


def _surviving(summands: Summands, tolerance: float) -> tuple[int, list[int]]:
    """Only solutions that differ by a root of unity to the power n can cancel in a whole class."""
    if len(summands) < 2:
        return 1, [0]
    largest = max(abs(constant) for constant, _ in summands)
    groups: dict[str, list[tuple[complex, Fraction]]] = defaultdict(list)
    period = 1
    for constant, solution in summands:
        angle = float(mpmath.arg(value(solution._base))) / math.tau
        turn = Fraction(angle).limit_denominator(_LONGEST_PERIOD)
        period = math.lcm(period, turn.denominator)
        if abs(turn - angle) > _NEGLIGIBLE or period > _LONGEST_PERIOD:
            return 1, [0]
        groups[_shape(solution)].append((complex(constant / largest), turn))
    roots = [cmath.exp(1j * math.tau * k / period) for k in range(period)]
    kept: set[int] = set()
    for group in groups.values():
        waves = [(c, int(turn * period)) for c, turn in group]
        least = tolerance * sum(abs(c) for c, _ in waves)
        sums = (sum(c * roots[k * n % period] for c, k in waves) for n in range(period))
        kept.update(n for n, total in enumerate(sums) if abs(total) > least)
    return period, sorted(kept)


def _shape(solution: FormalSolution) -> str:
    """Equal numbers may lie in different fields, so their decimals are compared."""
    numbers = [solution._exponent, *(part for phase in solution._phases for part in phase)]
    rounded = [complex(value(number)) for number in numbers]
    return str([(round(z.real, 9) + 0, round(z.imag, 9) + 0) for z in rounded])
