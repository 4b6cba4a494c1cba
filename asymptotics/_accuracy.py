"""Whether an expansion is yet a fair approximation at a given n."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Protocol

import mpmath

from asymptotics.formal import FormalSolution, Number, value
from guessing.exact import Rational

TOLERANCE = 0.05
_WORKING_DIGITS = 30
_UNCONVERGED = "its series has not begun to converge"

Summands = Sequence[tuple[Number, FormalSolution]]
"""Solutions, each after its constant."""


class Terms(Protocol):
    """A sequence that gives its true terms, as a recurrence does."""

    @property
    def offset(self) -> int:
        """The first index."""

    def term(self, n: int) -> Rational:
        """Return a(n)."""


@dataclass(frozen=True)
class SequenceCheck:
    """Compares with the true term up to ``fitted_at``, and from there on with ``fuller``.

    ``fuller`` has longer series, and every solution that was not negligible at ``fitted_at``.
    """

    recurrence: Terms
    fitted_at: int
    fuller: Summands

    def doubt(self, summands: Summands, n: mpmath.mpf) -> str:
        """Say why the sum is not to be trusted at ``n``, or nothing."""
        nearest = max(int(mpmath.nint(n)), self.recurrence.offset, 1)
        with mpmath.workdps(_WORKING_DIGITS):
            if nearest <= self.fitted_at:
                true = value(Fraction(self.recurrence.term(nearest)))
            else:
                true = mpmath.fsum(_parts(self.fuller, nearest)).real
            parts = _parts(summands, nearest)
            # Where solutions cancel to 0, the error of their constants is left over.
            digits = min([20, *(s._digits for _, s in summands)]) + 2
            noise = mpmath.fsum(map(abs, parts)) / 10**digits
            if abs(mpmath.fsum(parts).real - true) <= TOLERANCE * abs(true) + noise:
                return ""
        if not summands:
            return "the terms are not yet 0"
        return f"{_UNCONVERGED}, or a solution left out is not yet negligible"


@dataclass(frozen=True)
class SeriesCheck:
    """Judges by the series alone, continued by ``further``. It says nothing below ``least``."""

    least: int = 0
    further: tuple[Fraction, ...] = ()

    def doubt(self, summands: Summands, n: mpmath.mpf) -> str:
        """Say why the sum is not to be trusted at ``n``, or nothing."""
        if n < self.least:
            return f"it describes the terms only from about n = {self.least}"
        with mpmath.workdps(_WORKING_DIGITS):
            endless = (s for _, s in summands if s._holds_at(n) and not s._complete)
            slow = any(self._is_unconverged(s, n) for s in endless)
        return _UNCONVERGED if slow else ""

    def _is_unconverged(self, solution: FormalSolution, n: mpmath.mpf) -> bool:
        rows, kept = [*solution._rows, *((c,) for c in self.further)], len(solution._rows)
        z, log = 1 / mpmath.root(n, solution.ramification), mpmath.log(n)
        terms = [
            z**m * mpmath.fsum(value(c) * log**j for j, c in enumerate(row))
            for m, row in enumerate(rows)
        ]
        # The next term is extrapolated from each of the last two, since one may vanish by chance.
        last = range(1, len(terms))[-2:]
        following = max((abs(terms[m]) ** (len(terms) / m) for m in last), default=0)
        error = abs(mpmath.fsum(terms[kept:])) + following
        return bool(error > TOLERANCE * abs(mpmath.fsum(terms[:kept])))


def _parts(summands: Summands, n: int) -> list[mpmath.mpc]:
    return [constant * solution.evaluate(n) for constant, solution in summands]
