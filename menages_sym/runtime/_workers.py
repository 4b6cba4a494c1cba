"""Where independent jobs run: on the user's executor, in local processes, or here."""

import multiprocessing
import os
import threading
import time
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import contextmanager
from contextvars import ContextVar
from itertools import chain
from typing import Protocol, TypeVar, cast

import gmpy2

from guessing.exact import JobsLostError, brief, ordered_results
from menages_sym._errors import InputError, MenagesError

T = TypeVar("T")

# Starting and stopping two workers takes about half a second.
_WORTH_A_POOL = 2.0
_PATIENCE = 0.5  # jobs run in this process for this many seconds, and the rest go to workers
_MOST_THREADS = 4  # more threads gain nothing, since they share the memory bus

_chosen: ContextVar[Executor | None] = ContextVar("executor", default=None)


class ExecutorLike(Protocol):
    """A ``concurrent.futures.Executor``, or a Dask client."""

    @property
    def submit(self) -> Callable[..., object]:
        """Start a call, and return its future."""


@contextmanager
def using(executor: ExecutorLike | None) -> Iterator[None]:
    """Send a ``with`` block's jobs to an executor or a Dask client; ``None`` changes nothing."""
    if executor is not None and not hasattr(executor, "submit"):
        raise InputError(f"executor must be a concurrent.futures.Executor, not {brief(executor)}")
    token = _chosen.set(_chosen.get() if executor is None else cast(Executor, executor))
    try:
        yield
    finally:
        _chosen.reset(token)


@contextmanager
def workers(seconds: float) -> Iterator[Executor | None]:
    """Provide the executor for jobs of this total length, or ``None`` to run them here."""
    try:
        with _executor_for(seconds) as executor:
            yield executor
    except JobsLostError as error:
        raise MenagesError(str(error)) from None


def in_parallel(
    function: Callable[..., T], arguments: Iterable[tuple[object, ...]]
) -> Generator[T, None, None]:
    """Yield ``function(*a)`` for each ``a`` in order, on workers once the jobs prove long.

    So an algorithm need not know what its jobs cost. ``arguments`` may be endless.
    """
    waiting, spent = iter(arguments), 0.0
    for argument in waiting:
        if spent > _PATIENCE or _chosen.get() is not None:
            with workers(_WORTH_A_POOL) as executor:
                yield from ordered_results(function, chain([argument], waiting), executor)
            return
        started = time.perf_counter()
        result = function(*argument)
        spent += time.perf_counter() - started
        yield result


@contextmanager
def _executor_for(seconds: float) -> Iterator[Executor | None]:
    chosen = _chosen.get()
    if chosen is not None or seconds < _WORTH_A_POOL or _is_worker():
        yield chosen
        return
    import loky

    if loky.cpu_count() < 2:
        yield None
        return
    from menages_sym.runtime._pool import Pool

    pool = Pool(loky.cpu_count())
    try:
        pool.start()
        yield pool
    finally:
        pool.stop()


@contextmanager
def arithmetic_threads() -> Iterator[Callable[..., Iterable[gmpy2.xmpz]]]:
    """Provide a ``map`` for jobs made of gmpy2 operations on numbers too long to send elsewhere."""
    cores = min(os.cpu_count() or 1, _MOST_THREADS)
    if cores < 2 or _is_worker():
        yield map
        return
    with ThreadPoolExecutor(cores, initializer=_release_the_gil) as pool:
        yield pool.map


def _release_the_gil() -> None:
    gmpy2.get_context().allow_release_gil = True


def _is_worker() -> bool:
    return (
        multiprocessing.current_process().name != "MainProcess"
        or threading.current_thread() is not threading.main_thread()
    )
