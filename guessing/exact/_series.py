"""The logarithm and the exponential of a power series, given by its first coefficients."""

import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import flint
from flint import fmpq, fmpq_series

_CAP = threading.RLock()


@contextmanager
def series_length(length: int) -> Iterator[None]:
    """Set where FLINT cuts every series. All threads share that setting, so they take turns."""
    with _CAP:
        before, flint.ctx.cap = flint.ctx.cap, length
        try:
            yield
        finally:
            flint.ctx.cap = before


def series_logarithm(series: Sequence[fmpq | int]) -> list[fmpq]:
    """Return as many coefficients of the logarithm. The series begins with 1.

    >>> series_logarithm([1, 1, 0, 0])
    [0, 1, -1/2, 1/3]
    """
    with series_length(len(series)):
        logarithm = fmpq_series(list(series)).log()
    return [logarithm[k] for k in range(len(series))]


def series_exponential(series: Sequence[Any]) -> list[Any]:
    """Return as many coefficients of the exponential. The series begins with its ring's 0.

    FLINT has no series over number fields or over polynomials, so there ``E' = S' E`` is solved.

    >>> series_exponential([fmpq(0), fmpq(1), fmpq(0), fmpq(0)])
    [1, 1, 1/2, 1/6]
    """
    if all(isinstance(c, fmpq) for c in series):
        with series_length(len(series)):
            exponential = fmpq_series(list(series)).exp()
        return [exponential[k] for k in range(len(series))]
    slopes = [(j, c * j) for j, c in enumerate(series) if c]
    result = [series[0] + 1]
    for m in range(1, len(series)):
        result.append(sum((c * result[m - j] for j, c in slopes if j <= m), series[0]) / m)
    return result
