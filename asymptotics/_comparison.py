"""Compare an exact expansion in the scale of a factorial with one fitted to a recurrence."""

from fractions import Fraction
from typing import cast

import mpmath
from flint import fmpq, fmpq_poly

from asymptotics._expansion import Expansion
from asymptotics._factorial import FactorialSolution
from asymptotics._settings import own_settings
from asymptotics.formal import Float, FormalSolution, Number, value
from guessing.exact import as_fraction, series_exponential

_UNSURE_DIGITS = 2


@own_settings()
def first_difference(exact: Expansion, fitted: Expansion) -> int | None:
    """Return the first power of 1/n at which they disagree, down to the lower of their orders.

    Single series are compared exactly. Constants, and sums of several series, are compared to
    the digits that were fitted. If ``exact`` is fitted too, the two must be equal.
    """
    if (exact.constants, exact.solutions) == (fitted.constants, fitted.solutions):
        return None
    if not (exact.proved and exact.solutions and fitted.solutions):
        return 0
    order, lead = min(exact.order, fitted.order), exact.solutions[0]
    every, fewer, modulus = 1, 0, 1
    if isinstance(lead, FactorialSolution):
        every, fewer, modulus = lead.every, lead.fewer, lead.modulus
    digits = min(c.digits for c in fitted.constants)
    with mpmath.workdps(digits + 20):
        tolerance = mpmath.mpf(10) ** (_UNSURE_DIGITS - digits)
        lags = [_lag(s, every, fewer, tolerance) for s in fitted.solutions]
        placed = [
            (c.value, s, lag)
            for c, s, lag in zip(fitted.constants, fitted.solutions, lags)
            if lag is not None
        ]
        if len(placed) < len(lags):
            return 0
        constant = exact.constant._at_working_precision() * _stirling_constant(every, fewer)
        stirling, wrong = _stirling_series(every, fewer, order), []
        # The difference is a sum of this many geometric sequences, so that many n decide it.
        for n in range(modulus + len(placed)):
            rows = next(s._rows for s in exact.solutions if s._holds_at(mpmath.mpf(n)))
            series = [cast(Fraction, row[0]) for row in rows]
            for m in range(order + 1):
                expected = Fraction(sum(series[j] * stirling[m - j] for j in range(m + 1)))
                parts = [
                    c * (value(s._base) / every**every) ** n * value(_coefficient(s, m - lag))
                    for c, s, lag in placed
                ]
                parts.append(-constant * value(expected))
                near = abs(mpmath.fsum(parts)) <= tolerance * mpmath.fsum(map(abs, parts))
                alone = _coefficient(placed[0][1], m) if len(placed) == 1 else None
                if not near or (isinstance(alone, Fraction) and alone != expected):
                    wrong.append(m)
    return min(wrong, default=None)


def _coefficient(solution: FormalSolution, m: int) -> Number:
    row = solution._rows[m] if 0 <= m < len(solution._rows) else ()
    return row[0] if row else Fraction(0)


def _lag(solution: FormalSolution, every: int, fewer: int, tolerance: Float) -> int | None:
    """How many powers of n a plain series lies below ``(every n - fewer)!``, if it is such."""
    lag = mpmath.mpf(1 - every) / 2 - fewer - value(solution._exponent)
    whole = int(mpmath.nint(lag.real))
    plain = solution.ramification == max(map(len, solution._rows)) == 1 and not solution._phases
    growth = abs(value(solution._base)) / every**every
    alike = solution.factorial_power == every and abs(growth - 1) + abs(lag - whole) < tolerance
    return whole if plain and alike and whole >= 0 else None


def _stirling_constant(every: int, fewer: int) -> mpmath.mpf:
    """C in ``(kn - l)! ~ C n!^k k^(kn) n^((1-k)/2 - l)``, for k = every and l = fewer."""
    return mpmath.sqrt(every * (2 * mpmath.pi) ** (1 - every)) / every**fewer


def _stirling_series(every: int, fewer: int, order: int) -> list[Fraction]:
    """The series in 1/n that multiplies that. It comes from Stirling's series for log Gamma."""
    log = [fmpq(0)]
    for m in range(1, order + 1):
        bernoulli = fmpq_poly.bernoulli_poly(m + 1)
        difference = bernoulli(1 - fewer) / every**m - every * bernoulli(1)
        log.append(difference * (-1) ** (m + 1) / (m * (m + 1)))
    return [as_fraction(c) for c in series_exponential(log)]
