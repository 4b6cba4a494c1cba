"""The expansion of a sequence whose growth rate, too, is known only from numerical estimates."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NoReturn, Protocol

import mpmath

from asymptotics._errors import InputError, UndecidedError
from asymptotics._expansion import Expansion
from asymptotics._settings import own_settings
from asymptotics.constants import Constant
from asymptotics.formal import Float, FormalSolution

_MOST_DIGITS = 14  # more digits could agree only because both estimates round in the same way
_FEWEST_DIGITS = 3
_WORKING_DIGITS = 30
_MARGIN = 10  # the last printed place is at least this many times the estimates' difference


class Real(Protocol):
    """A machine float of any width."""

    def as_integer_ratio(self) -> tuple[int, int]:
        """Return it exactly."""


Estimate = tuple[Real, Sequence[tuple[int, Real]]]
"""r, and pairs (p, w): a(n) is about ``r^n`` times the sum of ``p w`` over the p that divide n."""


@dataclass(frozen=True, repr=False)
class EstimatedSolution(FormalSolution):
    """A power of a base that is only a decimal."""

    @property
    def base_polynomial(self) -> NoReturn:
        """There is none to give."""
        raise InputError(
            "the growth rate was fitted numerically, so its minimal polynomial is not known: "
            "that needs the generating function, which was too costly for the limits in force"
        )

    def _origin(self, *, latex: bool) -> str:
        return r" \text{ (fitted, not proved)}" if latex else " (fitted, not proved)"

    def _polynomial_data(self) -> dict[str, object]:
        return {"base_polynomial": None}


@dataclass(frozen=True, repr=False)
class EstimatedExpansion(Expansion):
    """An expansion that may have fewer digits than were ``asked`` for, and then says so."""

    asked: int = 0

    def _statement(self, *, latex: bool) -> list[str]:
        lines, digits = super()._statement(latex=latex), self.constant.digits
        if digits < self.asked:
            note = f"({digits} digits, not {self.asked}: two estimates confirm no more)"
            lines.append(rf"\text{{{note}}}" if latex else note)
        return lines


@own_settings()
def estimated_expansion(
    best: Estimate, other: Estimate, every: int, order: int, digits: int
) -> Expansion:
    """Expand ``a(every * n)``, to the digits that two independent estimates share."""
    with mpmath.workdps(_WORKING_DIGITS):
        (rate, waves), (other_rate, other_waves) = _waves(best, every), _waves(other, every)
        pairs = [(rate, other_rate), *((waves[turn], other_waves[turn]) for turn in waves)]
        shared = min(_shared_digits(*pair) for pair in pairs)
        if shared < min(digits, _FEWEST_DIGITS):
            raise UndecidedError("two numerical estimates of the growth do not agree")
        kept, constants, solutions = min(digits, shared), [], []
        for turn in sorted(waves, key=lambda turn: (abs(turn), -turn)):
            error = max(abs(waves[turn] - other_waves[turn]), waves[turn] / 10 ** (shared + 2))
            constants.append(Constant(waves[turn], kept, error))
            base = _turned(rate, turn)
            shape = Fraction(0), base, (), Fraction(0), 1, ((Fraction(1),),), ()
            solutions.append(EstimatedSolution(*shape, kept, True))
    return EstimatedExpansion(tuple(constants), tuple(solutions), order, asked=digits)


def _waves(estimate: Estimate, every: int) -> tuple[mpmath.mpf, dict[Fraction, mpmath.mpf]]:
    """Return the rate, and the constant of each root of unity, by its share of a whole turn."""
    rate, weights = estimate
    waves: defaultdict[Fraction, mpmath.mpf] = defaultdict(mpmath.mpf)
    for period, weight in weights:
        for k in range(period):
            turn = Fraction(k * every, period) % 1
            waves[turn - (2 * turn > 1)] += _converted(weight)
    return _converted(rate) ** every, waves


def _converted(number: Real) -> mpmath.mpf:
    return mpmath.fdiv(*number.as_integer_ratio())


def _turned(rate: mpmath.mpf, turn: Fraction) -> Float:
    base = rate * mpmath.expjpi(mpmath.mpf(2 * turn.numerator) / turn.denominator)
    return base if turn.denominator > 2 else base.real


def _shared_digits(first: mpmath.mpf, second: mpmath.mpf) -> int:
    if first == second:
        return _MOST_DIGITS
    leading, differing = mpmath.log10(first), mpmath.log10(_MARGIN * abs(first - second))
    return min(int(mpmath.floor(leading) + 1 - mpmath.ceil(differing)), _MOST_DIGITS)
