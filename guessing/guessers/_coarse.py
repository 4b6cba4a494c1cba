"""Tell when terms hold too little information to confirm a guess.

Rounded multiples, steps and digit counts have differences with only a few values. Such a sequence
obeys a recurrence only if those differences end up periodic, yet it may repeat by accident for a
long time: floor(n*e) follows floor(19*n/7) up to n = 38.
"""

from collections.abc import Sequence
from itertools import pairwise

from guessing.exact import Rational

_DEEPEST = 3  # differences of this order are the last that are looked at
FEW_VALUES = 5
_REPEATS = 4
_CONVENTIONAL = 2  # first entries that may break a pattern without raising doubt

COARSE_WARNING = (
    "These terms confirm little: they, or their differences, take only a few values. Such "
    "sequences, like floor(n*e), often follow a rule for a while and then leave it. Check the "
    "guess against many more terms."
)


def differences(values: Sequence[Rational]) -> list[Rational]:
    """Return each term minus the one before."""
    return [b - a for a, b in pairwise(values)]


def confirms_little(values: Sequence[Rational]) -> bool:
    """Whether the terms or their differences take few values, and show no settled period.

    >>> confirms_little([19 * n // 7 for n in range(64)])
    True
    >>> confirms_little([n * n // 7 for n in range(64)])
    False
    """
    coarse = False
    for depth in range(_DEEPEST + 1):
        distinct = set(values)
        # Of all slopes, a share of about p/N imitates a period up to p for N terms. So two
        # values must repeat far longer than others: p^3 <= N keeps that share small.
        longest = int(len(values) ** (1 / 3) + 1e-9)
        if depth <= 1 and len(distinct) == 2:
            if _has_period(values, max(longest, 2)):
                return False
            if max(distinct) - min(distinct) == 1 or len(set(values[_CONVENTIONAL:])) == 2:
                return True
        if _has_period(values[_CONVENTIONAL:], max(len(values) // _REPEATS, 1)):
            return False
        coarse |= len(distinct) <= min(FEW_VALUES, len(values) // 3) or _breaks_and_resumes(values)
        values = differences(values)
    return coarse


def _breaks_and_resumes(values: Sequence[Rational]) -> bool:
    """Whether it ends in zeros, although an earlier run of them came to an end."""
    places = [k for k, a in enumerate(values) if a]
    return not any(values[-3:]) and any(b - a > 2 for a, b in pairwise(places))


def _has_period(values: Sequence[Rational], longest: int) -> bool:
    return any(
        all(values[k] == values[k - period] for k in range(len(values) - 1, period - 1, -1))
        for period in range(1, longest + 1)
    )
