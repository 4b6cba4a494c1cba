"""The limits beyond which a job is refused."""

import math
import os
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar

from guessing.exact import brief
from menages_sym._errors import InputError
from menages_sym.runtime._memory import memory_bytes

_DEFAULTS = {"seconds": 3600.0, "gigabytes": 8.0}
_chosen: ContextVar[dict[str, float] | None] = ContextVar("limits", default=None)


@contextmanager
def limits(*, seconds: float | None = None, gigabytes: float | None = None) -> Iterator[None]:
    """Change, within a ``with`` block, how costly a job may be before it is refused.

    The limits bound estimates. A running job is stopped only if it is heading for three times the
    limit on time. A limit left out stays as it was.

    :param seconds: Processor time, over all cores. At first it is the environment variable
        ``MENAGES_MAX_SECONDS``, or else an hour.
    :param gigabytes: Memory. At first it is ``MENAGES_MAX_GIGABYTES``, or else 8 (less on a small
        machine).

    >>> from menages_sym import RestrictedPermutations
    >>> with limits(seconds=86400, gigabytes=64):
    ...     RestrictedPermutations(forbidden={0}).count(4)
    9
    """
    given = {"seconds": seconds, "gigabytes": gigabytes}
    changes = {name: _positive(value, name) for name, value in given.items() if value is not None}
    token = _chosen.set((_chosen.get() or {}) | changes)
    try:
        yield
    finally:
        _chosen.reset(token)


def within(seconds: float) -> AbstractContextManager[None]:
    """Lower the limit on time to this for a ``with`` block, unless it is lower already."""
    return limits(seconds=min(seconds, limit("seconds")))


def limit(name: str) -> float:
    """Return the limit now in force on ``"seconds"`` or ``"gigabytes"``."""
    chosen = _chosen.get() or {}
    if name in chosen:
        return chosen[name]
    variable = f"MENAGES_MAX_{name.upper()}"
    default = _DEFAULTS[name] if name == "seconds" else min(_DEFAULTS[name], _usable_gigabytes())
    return _positive(os.environ.get(variable, default), variable)


def _usable_gigabytes() -> float:
    """Most of what the machine, and any cap on this process, allow. GMP aborts if it runs out."""
    return round(0.6 * memory_bytes() / 1e9, 2)


def _positive(value: float | str, name: str) -> float:
    try:
        number = float(value)
    except (TypeError, ValueError, OverflowError):
        number = math.nan
    if not number > 0:
        raise InputError(f"the limit {name} must be a positive number, not {brief(value)}")
    return number
