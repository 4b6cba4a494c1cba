"""Which formal solutions a sequence contains, and with which constants.

The constants of the fastest solutions are solved for from consecutive far terms, twice, at
different indices and with series of different lengths. A constant is known to the digits that
the two fits share. It counts as zero only when it is smaller than the size of the recurrence's
own numbers could explain, and its solution's series has converged where it was fitted. If all the
fastest are zero, the next fastest are tried.
"""

import math
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, partial
from itertools import chain, islice

import flint
import mpmath

from asymptotics._errors import UndecidedError
from asymptotics.formal import (
    Branch,
    Float,
    FormalSolution,
    edges,
    from_ball,
    growth_classes,
    value,
)
from guessing.exact import Rational, series_length
from guessing.recurrences import Recurrence

_FIRST_DISTANCE = 300
_DISTANCE_PER_ROOT = 600
_LARGEST_WORK = 2e11  # order times distance squared: about half a minute of stepping
_LONGEST_SERIES = 250
_TERM_DIGITS = 500_000


@dataclass(frozen=True)
class Fitted:
    """A solution that the sequence contains, its constant, and that constant's error."""

    branch: Branch
    solution: FormalSolution
    """With its series in floats."""
    constant: Float
    error: mpmath.mpf
    lag: float
    """How many powers of n it lies below the leading solution."""


@dataclass(frozen=True)
class Fit:
    """The solutions to show, the index of the fit, and every solution that showed in it."""

    leading: list[Fitted]
    index: int
    present: list[tuple[mpmath.mpc, FormalSolution]]


def _window(recurrence: Recurrence, n: int) -> list[Rational]:
    return list(islice(recurrence._from(n), max(recurrence.order, 1)))


def height(recurrence: Recurrence) -> int:
    """The number of digits in the recurrence's largest number."""
    numbers = [*(c for p in recurrence.coefficients for c in p), *recurrence.initial_terms]
    return int(0.302 * max(a.numerator.bit_length() + a.denominator.bit_length() for a in numbers))


def fit(
    recurrence: Recurrence,
    order: int,
    digits: int,
    effort: float = 1,
    distance: int = _FIRST_DISTANCE,
) -> Fit:
    """Find the solutions within ``n^-order`` of the leading one; none if the terms end in 0.

    ``effort`` is the share of the usual work after which to give up, and ``distance`` is how
    many terms out to try first.
    """
    operator, terms = recurrence.coefficients, cache(partial(_window, recurrence))
    # A root of the lowest coefficient is the last place where a solution can die out.
    lowest = flint.fmpz_poly(next(c for c in operator if any(c)))
    known = recurrence.offset + len(recurrence.initial_terms)
    first = max(
        [known, 0, *(int(r) + len(operator) for r, _ in lowest.roots() if r < known + 10**5)]
    )
    if first - recurrence.offset > 10**6:
        raise UndecidedError("the offset is too far below 0 for terms to be computed at large n")
    if not any(terms(first + len(operator))):
        return Fit([], first + len(operator), [])
    zero_digits = max(digits, 45) + 2 * height(recurrence)
    work = effort * _LARGEST_WORK
    fitter = _Fitter(recurrence, terms, first, distance, order, digits, work, zero_digits)
    for branches in edges(operator):
        groups = growth_classes(branches)
        for k, group in enumerate(groups):
            found = fitter.settle(group, [b for slower in groups[k + 1 :] for b in slower])
            if found.leading:
                return found
    raise UndecidedError("every solution's constant appears to be zero, yet the far terms are not")


@dataclass(frozen=True)
class _Fitter:
    recurrence: Recurrence
    terms: Callable[[int], list[Rational]]
    first: int
    distance: int
    order: int
    digits: int
    work: float
    zero_digits: int
    """A constant below ``10^-zero_digits`` is zero."""

    def settle(self, group: list[Branch], slower: list[Branch]) -> Fit:
        """Fit one class of growth, going further out until each needed constant is settled."""
        openings = [b.solution(1, 20, 2) for b in group]
        powers = [float(value(s._exponent).real) for s in openings]
        correction = max((abs(value(c)) for s in openings for c in chain(*s._rows[-1:])), default=0)
        # Solutions with one base are nearly dependent on a short run of terms.
        crowd = max(Counter(mpmath.nstr(value(s._base), 6) for s in openings).values())
        spread = math.ceil(min(max(powers) - min(powers), 100))
        constant_coefficients = self.recurrence.degree == 0
        step_work = (self.recurrence.order + 5) * (self.recurrence.degree + 1)
        # A series in a high root of 1/n is long, so going further out to shorten it pays.
        preferred = max(self.distance, _DISTANCE_PER_ROOT * (openings[0].ramification - 2))
        distance = max(
            _FIRST_DISTANCE, min(preferred, math.isqrt(int(self.work) // step_work) // 4)
        )
        if constant_coefficients:  # the solutions are exact, so long numbers can be fitted sooner
            affordable = _TERM_DIGITS // (height(self.recurrence) + 1)
            distance = max(30, min(5 * _FIRST_DISTANCE, affordable))
        wanted, reason = max(self.digits, 20), ""
        while step_work * distance**2 < self.work:
            near = self.first + distance
            far = near + max(distance, min(near, 4000)) // 2
            length = spread + 4 + math.ceil(wanted / math.log10(near / 15))
            cancelled = int(min(correction / near, _LONGEST_SERIES))
            length += _delay(correction / near, wanted + cancelled)
            if length > _LONGEST_SERIES and not constant_coefficients:
                reason = f"{wanted} digits would need a series of over {_LONGEST_SERIES} terms"
            else:
                active = group + _not_negligible(slower, group[0], near, wanted + 10)
                with mpmath.workdps(
                    wanted + 30 + len(active) * (2 + 5 * min(crowd, 12)) + 5 * spread + cancelled
                ):
                    fits = self._fit_twice(active, near, far, length)
                    found, reason, missing = self._judge(group, powers, fits[: len(group)])
                if not reason:
                    return Fit(found, near, [(c, s) for c, error, s in fits if abs(c) > 10 * error])
                # A constant far smaller than the others, or zero, needs more digits to show.
                more = min(wanted + missing + 10, self.zero_digits + self.digits)
                if constant_coefficients and more > wanted:
                    wanted = more
                    continue
                if distance > _FIRST_DISTANCE and missing:
                    wanted = min(more, 3 * wanted)
            distance *= 3
        raise UndecidedError(
            f"the constants could not be settled by n = {self.first + distance // 2}: "
            f"{reason or 'the recurrence is too large'}. The series may become accurate only "
            "further out; asking for fewer digits can help"
        )

    def _fit_twice(
        self, active: list[Branch], near: int, far: int, length: int
    ) -> list[tuple[Float, mpmath.mpf, FormalSolution]]:
        """Return each constant, a bound on its error and its solution; nothing if one diverges."""
        solutions = [branch.long_solution(length) for branch in active]
        shorter = [s._truncated(max(1, len(s._rows) - 2 * s.ramification)) for s in solutions]
        # A series cannot converge until n passes the roots of the coefficients. Before that, its
        # solution may look negligible and yet dominate later.
        if any(
            abs(a.evaluate(near) / b.evaluate(near) - 1) > 1e-8 for a, b in zip(shorter, solutions)
        ):
            return []
        fits = []
        for n, chosen in ((near, shorter), (far, solutions)):
            columns = [s._values(list(range(n, n + len(active)))) for s in chosen]
            terms = [value(Fraction(a)) for a in self.terms(n)]
            with flint.ctx.workprec(mpmath.mp.prec):
                scaled = [[flint.acb(y / column[0]) for y in column] for column in columns]
                right = flint.acb_mat([[flint.acb(a)] for a in terms[: len(active)]])
                solved = flint.acb_mat(scaled).transpose().solve(right, algorithm="approx")
                fits.append(
                    [from_ball(c) / column[0] for c, column in zip(solved.entries(), columns)]
                )
        # Rounding can make both fits agree on noise, so the error is never put below that.
        noise = max(map(abs, terms[: len(active)])) * mpmath.mpf(10) ** (
            15 + 2 * len(active) - mpmath.mp.dps
        )
        errors = [abs(a - b) + noise / abs(column[0]) for a, b, column in zip(*fits, columns)]
        return list(zip(fits[1], errors, solutions))

    def _judge(
        self,
        group: list[Branch],
        powers: list[float],
        fits: list[tuple[Float, mpmath.mpf, FormalSolution]],
    ) -> tuple[list[Fitted], str, int]:
        """Return the solutions present, or why that is open and how many digits are missing."""
        if not fits:
            return [], "a solution's series does not yet converge", 0
        found: list[Fitted] = []
        leading = None
        for k in sorted(
            range(len(group)), key=lambda k: (-round(powers[k], 9), -group[k].shape.logs)
        ):
            constant, error, solution = fits[k]
            if leading is not None and leading - powers[k] > self.order + 1e-9:
                break
            if error < abs(constant) * mpmath.mpf(10) ** -self.digits:
                leading = powers[k] if leading is None else leading
                constant = constant if solution._orientation() else constant.real
                found.append(Fitted(group[k], solution, constant, error, leading - powers[k]))
            elif abs(constant) > 10 * error:
                shared = int(mpmath.log10(abs(constant) / error))
                return (
                    [],
                    f"two fits of a constant share only {shared} digits",
                    self.digits - shared,
                )
            elif 11 * error > _natural_size(solution) * mpmath.mpf(10) ** -self.zero_digits:
                return (
                    [],
                    f"a constant is below {mpmath.nstr(11 * error, 2)}, and may or may not be 0",
                    self.zero_digits,
                )
        return found, "", 0


def _natural_size(solution: FormalSolution) -> mpmath.mpf:
    """How small the solution's constant could be with no long number in the recurrence.

    A root ``r`` of a coefficient can bring a factor ``1/r!``. It shows in the solution's logarithm,
    as ``r log n`` and as ``r^(e+1) / (e (e+1) n^e)``. Apparent singularities do not show there.
    """
    rho, top = solution.ramification, len(solution._rows[0]) - 1
    series = [value(row[top]) if len(row) > top else 0 for row in solution._rows[: 8 * rho + 1]]
    with series_length(len(series)), flint.ctx.workprec(mpmath.mp.prec):
        log = flint.acb_series([flint.acb(c) for c in series]).log()
    root = abs(value(solution._exponent))
    for m in range(1, len(series)):
        e = mpmath.mpf(m) / rho
        root = max(root, (e * (e + 1) * abs(from_ball(log[m]))) ** (1 / (e + 1)))
    return 1 / mpmath.factorial(root)


def _delay(correction: mpmath.mpf, digits: int) -> int:
    """The extra length that a series needs when its term in ``1/n`` is this large.

    A root ``r`` of a coefficient makes the series begin like that of ``exp(r^2 / 2n)``.
    """
    length, term = 0, mpmath.mpf(correction > 0.5)
    while term > mpmath.mpf(10) ** -digits and length <= _LONGEST_SERIES:
        length += 1
        term *= correction / length
    return length


def _not_negligible(slower: list[Branch], fastest: Branch, n: int, digits: int) -> list[Branch]:
    def log_size(branch: Branch) -> mpmath.mpf:
        return sum(rate * n ** float(e) for e, rate in branch.rates().items())

    floor = log_size(fastest) - digits * math.log(10)
    return [branch for branch in slower if log_size(branch) > floor]
