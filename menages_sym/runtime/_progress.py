"""Watch long loops: report their progress, and stop one whose estimate was far too low."""

import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from itertools import islice
from typing import Protocol, TypeVar

from menages_sym._errors import TooLargeError
from menages_sym.runtime._limits import limit

T = TypeVar("T")

_OVERRUN = 3  # a job is stopped only if it is heading for this many times the limit
_LEAST_STOPPED = 10.0  # seconds


class Listener(Protocol):
    """Is told how far a job has come."""

    def begin(self, name: str) -> None:
        """A stage begins. It lasts until the next one does, since its result may be lazy."""

    def expect(self, seconds: float) -> None:
        """Work of this estimated length begins."""

    def track(self, items: Iterable[T], label: str, total: int | None) -> Iterable[T]:
        """Pass a loop's items through."""


_listener: ContextVar[Listener | None] = ContextVar("progress", default=None)
_in_stage: ContextVar[bool] = ContextVar("in_stage", default=False)


@contextmanager
def stage(name: str) -> Iterator[None]:
    """Name the work of a ``with`` block or a function, unless it serves an enclosing stage."""
    if (listener := _listener.get()) is not None and not _in_stage.get():
        listener.begin(name)
    token = _in_stage.set(True)
    try:
        yield
    finally:
        _in_stage.reset(token)


def expect(seconds: float) -> None:
    """Report the estimated time of the work that is about to begin."""
    if (listener := _listener.get()) is not None:
        listener.expect(seconds)


def track(
    items: Iterable[T], label: str, total: int | None = None, *, one_job: bool = True
) -> Iterable[T]:
    """Pass the items through, reporting each one. If they are one job, hold it to the limit.

    A loop with its stage's name, as "terms" in "Terms", is taken to be all that is left of it.
    """
    if one_job:
        items = _guarded(items, label, total, limit("seconds"))
    listener = _listener.get()
    return items if listener is None else listener.track(items, label, total)


def _guarded(items: Iterable[T], label: str, total: int | None, most: float) -> Iterator[T]:
    """Time the items made so far, and multiply. The caller's time between them does not count."""
    waiting = iter(items)
    # Not timed: the first item may include setting up for all the rest.
    yield from islice(waiting, 1)
    spent, resumed = 0.0, time.process_time()
    for done, item in enumerate(waiting, 2):
        spent += time.process_time() - resumed
        yield item
        overdue = spent > max(most, _LEAST_STOPPED) and done != total
        if overdue and spent * (total or done) / done > _OVERRUN * most:
            raise TooLargeError(
                f"the job is far larger than its estimate: {done} {label} took over {spent:.0f} s "
                f"(limit {most:g} s). To raise it use --max-seconds, or menages_sym.limits()."
            )
        resumed = time.process_time()


@contextmanager
def listening(listener: Listener) -> Iterator[None]:
    """Send the reports made within a ``with`` block to this listener."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)
