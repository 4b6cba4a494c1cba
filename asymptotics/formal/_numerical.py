"""The series of a solution with no logarithm, in ball arithmetic.

This is ``_local.frobenius`` for an indicial polynomial of degree 1. A fit needs hundreds of terms,
but only as floats, and then the cubic part of the work is one product of FLINT's matrices.
"""

from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate
from operator import mul

import flint
import mpmath
from flint import acb, acb_mat, acb_poly, acb_series

from asymptotics.formal._local import Operator, Trial, log_scale_ratio
from asymptotics.formal._numbers import Float, Root, embedded, from_ball, value
from guessing.exact import as_fmpq, series_length

_LEAST_INDEX = 30  # an error in a coefficient is weighed as at this n


def numerical_series(
    operator: Operator, trial: Trial, root: Root, level: int, depth: int
) -> list[Float]:
    """Return the coefficients of ``z^1`` to ``z^depth``, good for the working precision."""
    wanted, rho = mpmath.mp.prec, trial.ramification
    bits = wanted + 100 + 4 * depth // rho
    with series_length(level + depth + 1):
        while True:
            with mpmath.workprec(bits + 20), flint.ctx.workprec(bits):
                series = _solved(_moments(operator, trial, root), rho, level, depth)
                step = flint.arb(_LEAST_INDEX).root(rho)
                if all(c.rad() * 2**wanted < step**m + abs(c.mid()) for m, c in enumerate(series)):
                    return [from_ball(c if root.near.imag else c.real) for c in series[1:]]
            bits *= 2


def _moments(operator: Operator, trial: Trial, root: Root) -> acb_mat:
    """Return the matrix whose entry ``j, k`` is the coefficient of ``z^j`` in ``b_k``."""
    rho, length = trial.ramification, flint.ctx.cap
    base = acb(value(embedded(trial.base, root)))
    phases = [(e, acb(value(embedded(c, root)))) for e, c in trial.phases]
    sizes = {i: len(c) - 1 + trial.kappa * i for i, c in enumerate(operator) if any(c)}
    columns, weights = [], []
    for i, size in sizes.items():
        log = [acb(0)] * length
        for m, a in log_scale_ratio(trial, i, length).items():
            log[m] += a
        for e, c in phases:
            for k, m in enumerate(range(int((1 - e) * rho), length, rho)):
                c = c * ((as_fmpq(e) - k) * i / (k + 1))
                log[m] += c
        low = int((max(sizes.values()) - size) * rho)
        polynomial = [0] * low + [a for c in reversed(operator[i]) for a in [c] + [0] * (rho - 1)]
        product = acb_poly(acb_series(log).exp().coeffs()) * acb_poly(polynomial) * base**i
        columns.append([product[j] for j in range(length)])
        weights.append(_running_products([acb(i) / k for k in range(1, 2 + length // rho)]))
    return acb_mat(columns).transpose() * acb_mat(weights)


def _solved(moments: acb_mat, rho: int, level: int, depth: int) -> list[acb]:
    """Choose each coefficient so that it cancels what the earlier ones leave at its power of z."""
    many = moments.ncols()
    lowering = [
        [moments[j - k * rho, k] if j >= k * rho else acb(0) for k in range(many)]
        for j in range(level, level + depth + 1)
    ]
    exponent = -lowering[0][0] / lowering[0][1]
    falling = [
        _running_products([exponent - as_fmpq(Fraction(m, rho) + k) for k in range(many - 1)])
        for m in range(depth + 1)
    ]
    # Entry j, m is what z^m contributes j powers of z below its leading one.
    images = acb_mat(lowering) * acb_mat(falling).transpose()
    series = [acb(1)]
    for m in range(1, depth + 1):
        rest = sum((c * images[m - k, k] for k, c in enumerate(series)), acb(0))
        series.append(-rest / images[0, m])
    return series


def _running_products(factors: Sequence[acb]) -> list[acb]:
    return list(accumulate(factors, mul, initial=acb(1)))
