"""The rates that price a board: the measured ones, or fixed ones while a sampler is choosing.

A sampler's choice of method fixes the draw for a seed, so it must outlast refits and new
algorithms. Never change the numbers here.
"""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from menages_sym.runtime import limits
from menages_sym.runtime import rates as measured

_FIXED = {
    "BUILDING_SQUARE": 6e-06,
    "GLYNN_CALL": 0.0002,
    "GLYNN_ENTRY": 1e-09,
    "GLYNN_LONG_ENTRY": 5e-08,
    "MULTIPLYING_PARTS": 2e-09,
    "PATHS_CALL": 2e-05,
    "PATHS_ENTRY": 4e-09,
    "PATHS_PRODUCT": 1e-10,
    "QUADRATIC_DIGIT": 3e-10,
    "QUADRATIC_ENTRY": 2e-07,
    "SUBSET_PRODUCT": 2e-07,
    "SWEEP_LIMB": 1.5e-09,
    "SWEEP_ROW": 2e-05,
    "SWEEP_SQUARE": 4e-06,
    "UMBRAL_BIT": 1.2e-11,
    "UMBRAL_TERM": 1.2e-07,
    "RYSER_CALL": math.inf,  # never chosen
}

_fixed: ContextVar[bool] = ContextVar("fixed_rates", default=False)


class _Rates:
    def __getattr__(self, name: str) -> float:
        rate: float = getattr(measured, name)
        return _FIXED.get(name, rate) if _fixed.get() else rate


rates = _Rates()


@contextmanager
def fixed_prices() -> Iterator[None]:
    """Price the plans of a ``with`` block at the fixed rates, and whatever the limits are."""
    token = _fixed.set(True)
    try:
        with limits(seconds=math.inf, gigabytes=math.inf):
            yield
    finally:
        _fixed.reset(token)
