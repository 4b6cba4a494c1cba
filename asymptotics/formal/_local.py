"""The operator as seen from one trial solution, and the series that completes that solution.

A trial is ``scale(n)^kappa base^n exp(sum c n^e)`` with ``0 < e < 1``. The scale is ``n!`` for
integer ``kappa``, and ``(n/e)^n`` otherwise. Dividing it out and writing the shift as ``exp(d/dn)``
turns the operator into ``sum_k b_k (d/dn)^k``, where each ``b_k`` is a series in ``z =
n^(-1/rho)``.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import count
from typing import TypeVar

from flint import fmpq

from asymptotics.formal._fields import Scalar
from guessing.exact import as_fmpq, series_exponential

Operator = list[list[int]]
Series = dict[int, Scalar]
"""Nonzero coefficients by power of z."""
S = TypeVar("S", fmpq, Scalar)


def _rational(number: fmpq) -> fmpq:
    return number


@dataclass(frozen=True)
class Trial:
    """The exponential part of a solution, over some field."""

    kappa: Fraction
    base: Scalar
    ramification: int
    phases: tuple[tuple[Fraction, Scalar], ...] = ()
    scalar: Callable[[fmpq], Scalar] = _rational
    """Takes a FLINT rational into the arithmetic that ``base`` uses."""

    def mapped(self, convert: Callable[[Scalar], Scalar]) -> "Trial":
        """Carry the numbers into another field."""
        return replace(
            self, base=convert(self.base), phases=tuple((e, convert(c)) for e, c in self.phases)
        )


def moments(operator: Operator, trial: Trial, length: int) -> list[Series]:
    """Return each ``b_k`` as far as ``b_k n^-k`` lies below ``z^length``. None has a pole."""
    rho, scalar = trial.ramification, trial.scalar
    sizes = {i: len(c) - 1 + trial.kappa * i for i, c in enumerate(operator) if any(c)}
    top = max(sizes.values())
    result: list[Series] = [{} for _ in range(1 + length // rho)]
    power: Scalar = scalar(fmpq(1))
    for i, c in enumerate(operator):
        low = int((top - sizes[i]) * rho) if i in sizes else length
        if low < length:
            polynomial = {rho * k: fmpq(a) for k, a in enumerate(reversed(c)) if a}
            ratio = _exp(log_scale_ratio(trial, i, length - low), length - low, fmpq(0))
            series = {m: scalar(a) for m, a in _product(polynomial, ratio, length - low).items()}
            if trial.phases:
                phase = _exp(
                    _phase_difference(trial, i, length - low), length - low, scalar(fmpq(0))
                )
                series = _product(series, phase, length - low)
            weight = power
            for k, moment in enumerate(result if i else result[:1]):
                for m, a in series.items():
                    if low + m + rho * k < length:
                        moment[low + m] = moment.get(low + m, 0) + a * weight
                weight = weight * i / (k + 1)
        power = power * trial.base
    return [{m: a for m, a in moment.items() if a} for moment in result]


def log_scale_ratio(trial: Trial, i: int, length: int) -> dict[int, fmpq]:
    """The logarithm of ``(scale(n + i) / scale(n) / n^i)^kappa``."""
    series = {}
    for m in range(1, 1 + (length - 1) // trial.ramification if trial.kappa and i else 1):
        if trial.kappa.denominator == 1:
            term = fmpq(sum(j**m for j in range(1, i + 1)), m)
        else:
            term = fmpq(i ** (m + 1), m * (m + 1))
        series[m * trial.ramification] = as_fmpq(trial.kappa) * term * (1 if m % 2 else -1)
    return series


def _phase_difference(trial: Trial, i: int, length: int) -> Series:
    """``sum c ((n + i)^e - n^e)``."""
    series: Series = {}
    for e, c in trial.phases:
        binomial, k = as_fmpq(e) * i, 1
        while (m := int((k - e) * trial.ramification)) < length:
            series[m] = series.get(m, 0) + c * trial.scalar(binomial)
            binomial, k = binomial * (as_fmpq(e) - k) * i / (k + 1), k + 1
    return series


def _exp(series: dict[int, S], length: int, zero: S) -> dict[int, S]:
    dense = series_exponential([series.get(m, zero) for m in range(length)])
    return {m: a for m, a in enumerate(dense) if a}


def _product(first: dict[int, S], second: dict[int, S], length: int) -> dict[int, S]:
    result: dict[int, S] = {}
    for i, a in first.items():
        for j, b in second.items():
            if i + j < length:
                result[i + j] = result.get(i + j, 0) + a * b
    return result


def frobenius(
    operator: Operator, trial: Trial, level: int, exponent: "Scalar | None", logs: int, depth: int
) -> tuple[Scalar, list[list[Scalar]]]:
    """Solve for ``n^exponent sum_m z^m p_m(log n)``, with ``p_0 = log^logs`` and ``m <= depth``.

    The operator takes ``n^b`` to about ``n^b z^level`` times the indicial polynomial at ``b``.
    Where that vanishes, ``p_m`` comes from an integration, which is how logarithms arise. A simple
    root's ``exponent`` may be ``None``; it is then solved for, and either way returned.
    """
    rho, scalar = trial.ramification, trial.scalar
    length = level + depth + 1
    b = moments(operator, trial, length)
    zero, one = scalar(fmpq(0)), scalar(fmpq(1))
    if exponent is None:
        exponent = -b[0][level] / b[1][0] if level in b[0] else zero

    def derivatives(p: list[Scalar], m: int, many: int) -> list[list[Scalar]]:
        """The polynomials in log n of the first derivatives of ``n^exponent z^m p``."""
        result, power = [p], exponent - scalar(fmpq(m, rho))
        for k in range(many - 1):
            p = [
                a * (power - k) + after * (j + 1)
                for j, (a, after) in enumerate(zip(p, [*p[1:], zero]))
            ]
            result.append(p)
        return result

    def image(rows: list[list[Scalar]], j: int, total: list[Scalar]) -> list[Scalar]:
        """Add the part of the operator's value that is ``j`` powers of z below the leading one."""
        for k, row in enumerate(rows[: 1 + (level + j) // rho]):
            if (factor := b[k].get(level + j - k * rho)) is not None:
                total += [zero] * (len(row) - len(total))
                for i, a in enumerate(row):
                    total[i] = total[i] + a * factor
        return total

    solution = [[zero] * logs + [one]]
    known = []
    for m in range(1, depth + 1):
        known.append(derivatives(solution[-1], m - 1, 2 + (level + depth - m + 1) // rho))
        rest: list[Scalar] = []
        for earlier, rows in enumerate(known):
            image(rows, m - earlier, rest)
        p: list[Scalar] = []
        while rest:
            if not rest[-1]:
                rest.pop()
                continue
            # The least power of log n whose image reaches the highest one left.
            for degree in count(len(rest) - 1):
                column = image(derivatives([zero] * degree + [one], m, 1 + level // rho), 0, [])
                if column[len(rest) - 1]:
                    break
            p += [zero] * (degree + 1 - len(p))
            p[degree] = -rest.pop() / column[len(rest)]
            rest = [a + c * p[degree] for a, c in zip(rest, column)]
        solution.append(p)
    return exponent, solution
