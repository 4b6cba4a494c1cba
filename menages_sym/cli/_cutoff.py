"""``--max-seconds`` for a job whose length cannot be estimated: it is stopped when time is up."""

import _thread
import functools
import signal
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

import click

from menages_sym._errors import TooLargeError
from menages_sym.cli._options import Command
from menages_sym.cli._terminal import say
from menages_sym.runtime import limit, limits

_QUIET_SECONDS = 10.0
_TICK = 0.1
# This signal is only simulated. SIGINT would not do, since a background job ignores it.
_SIGNAL = signal.Signals["SIGBREAK" if sys.platform == "win32" else "SIGUSR1"]


class _TimeUp(BaseException):
    """No library's ``except Exception`` catches this."""


def cutoff_option(command: Command) -> Command:
    """Add ``--max-seconds``."""

    @click.option(
        "--max-seconds", type=float, metavar="T", help="Stop after T seconds (default 3600)."
    )
    @functools.wraps(command)
    def limited(max_seconds: float | None, **options: object) -> None:
        with limits(seconds=max_seconds):
            seconds = limit("seconds")
            try:
                with _stopped_after(seconds):
                    command(**options)
            except _TimeUp:
                raise TooLargeError(
                    f"stopped at the limit of {seconds:g} s. To raise it use --max-seconds."
                ) from None

    return limited


@contextmanager
def _stopped_after(seconds: float) -> Iterator[None]:
    """Count processor time, so that waiting for input is free."""
    if threading.current_thread() is not threading.main_thread():  # only it gets signals
        yield
        return
    finished, started = threading.Event(), time.process_time()

    def lasts(length: float) -> bool:
        while time.process_time() - started < length and not finished.wait(_TICK):
            pass
        return not finished.is_set()

    def watch() -> None:
        if seconds > _QUIET_SECONDS and lasts(_QUIET_SECONDS):
            say(f"menages: still working; it will stop after {seconds:g} s (see --max-seconds)")
        if lasts(seconds):
            _thread.interrupt_main(_SIGNAL)

    def stop(*_: object) -> None:
        if not finished.is_set():
            raise _TimeUp

    watcher = threading.Thread(target=watch, daemon=True)
    before = signal.signal(_SIGNAL, stop)
    try:
        watcher.start()
        yield
    finally:
        finished.set()
        watcher.join()
        signal.signal(_SIGNAL, before)
