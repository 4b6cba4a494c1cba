"""Where independent jobs run: on the user's executor, in local processes, or here.

Local processes come from loky, whose workers do not import the main script again, so a script
needs no ``__main__`` guard.
"""

import multiprocessing
import os
import signal
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ThreadPoolExecutor
from contextlib import contextmanager
from contextvars import ContextVar
from multiprocessing import resource_tracker
from typing import Any

import gmpy2

from guessing._exact.numbers import brief
from menages_sym._errors import InputError, MenagesError

# Starting and stopping two workers takes about half a second.
_WORTH_A_POOL = 2.0
_MOST_THREADS = 4  # they share the memory bus

_chosen: ContextVar[Executor | None] = ContextVar("executor", default=None)


@contextmanager
def using(executor: Any) -> Iterator[None]:
    """Send a ``with`` block's jobs to an executor or a Dask client; ``None`` changes nothing."""
    if hasattr(executor, "get_executor"):
        executor = executor.get_executor(pure=False)
    if executor is not None and not hasattr(executor, "submit"):
        raise InputError(f"executor must be a concurrent.futures.Executor, not {brief(executor)}")
    token = _chosen.set(_chosen.get() if executor is None else executor)
    try:
        yield
    finally:
        _chosen.reset(token)


@contextmanager
def workers(seconds: float) -> Iterator[Executor | None]:
    """Provide the executor for jobs of this total length, or ``None`` to run them here."""
    chosen = _chosen.get()
    if chosen is not None or seconds < _WORTH_A_POOL or _is_worker():
        yield chosen
        return
    import loky

    if loky.cpu_count() < 2:
        yield None
        return
    pool = None
    try:
        # Two steps, since each resource tracker unblocks the signal when it starts.
        with _interrupts_deferred():
            if os.name == "posix":
                resource_tracker.ensure_running()
            pool = loky.ProcessPoolExecutor(
                loky.cpu_count(), initializer=_follow_parent, initargs=(os.getpid(),)
            )
        with _interrupts_deferred():
            pool.submit(int)  # the first job starts the workers
        yield _Uncancellable(pool)
    except BrokenExecutor as error:
        raise MenagesError(
            "a worker process died, perhaps for lack of memory; a lower memory limit refuses "
            "such jobs instead"
        ) from error
    finally:
        if pool is not None:
            with _interrupts_deferred():
                _stop(pool)


def _stop(pool: Any) -> None:
    """Kill the workers, and wait for the daemon thread that sends them jobs.

    loky leaves that thread to free the queue's semaphores. If the interpreter exits meanwhile,
    loky's resource tracker reports a leak on standard error.
    """
    queue = pool._call_queue
    pool.shutdown(kill_workers=True)
    queue._reader.close()  # or the thread waits for ever to write a job that nobody reads
    if queue._thread is not None:
        queue._thread.join(timeout=10)  # a forked process may hold the pipe open too


class _Uncancellable(Executor):
    """loky fails to kill its workers if a waiting job was cancelled, so none can be."""

    def __init__(self, pool: Any) -> None:
        self._pool, self._max_workers = pool, pool._max_workers

    def submit(self, function: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Future[Any]:
        future: Future[Any] = self._pool.submit(function, *args, **kwargs)
        future.__dict__["cancel"] = lambda: False
        return future


@contextmanager
def _interrupts_deferred() -> Iterator[None]:
    """Hold Ctrl-C back, here and in new workers: a half-started pool cannot be stopped."""
    # Sage installs its own handler below Python's, which replacing Python's would undo.
    if os.name != "posix" or signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
        yield
        return
    caught: list[int] = []
    handler = signal.signal(signal.SIGINT, lambda number, _: caught.append(number))
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)
        signal.signal(signal.SIGINT, handler)
        if caught:
            signal.raise_signal(signal.SIGINT)


@contextmanager
def arithmetic_threads() -> Iterator[Callable[..., Iterable[Any]]]:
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


def _follow_parent(parent: int) -> None:
    """Leave Ctrl-C to the parent, and exit if the parent is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.2)
        os._exit(1)

    if os.name == "posix":
        threading.Thread(target=watch, daemon=True).start()
