"""How large a family's recurrence is likely to be. This serves pricing only."""

import math

from menages_sym._limits import size, two_to
from menages_sym._problem import Family


def expected_shape(family: Family) -> tuple[float, float]:
    """Estimate the order and degree of the recurrence of least degree.

    The formulas are fitted to the r-discordant families, which are the largest of their span.
    """
    w = family.span
    if family.allowed:
        return two_to(w), 0
    degree = float(math.comb(w - 1, (w - 1) // 2)) if 1 <= w <= 60 else two_to(w)
    return two_to(w) * (0.5 + 2.7 * degree) + size(family.delay) * degree, degree
