"""Standard error: messages, and on a terminal one line of progress that makes way for them."""

import os
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import click

from menages_sym.cli._forecast import Forecast
from menages_sym.runtime import listening

_PATIENCE = 0.7  # seconds of silence before the line appears
_TICK = 0.25


class _ProgressLine:
    """The line uses only carriage returns, so a killed command leaves the terminal intact."""

    def __init__(self) -> None:
        self.lock = threading.RLock()
        self.text = ""
        self.quiet_until = 0.0
        self.row_is_free = True

    def draw(self, text: str) -> None:
        if text != self.text:
            with suppress(OSError):  # the terminal is gone, and the job need not go with it
                width = (os.get_terminal_size(sys.stderr.fileno()).columns or 80) - 1
                sys.stderr.write("\r" + text[:width].ljust(width) + "\r")
                sys.stderr.flush()
            self.text = text

    def tick(self, forecast: Forecast, finished: threading.Event) -> None:
        while not finished.wait(_TICK):
            with self.lock:
                if self.row_is_free and time.monotonic() > self.quiet_until:
                    self.draw(forecast.line())


_line = _ProgressLine()


@contextmanager
def progress_on_terminal() -> Iterator[None]:
    """Show progress within a ``with`` block, if standard error is a terminal."""
    if not sys.stderr.isatty():
        yield
        return
    forecast, finished = Forecast(), threading.Event()
    _line.row_is_free, _line.quiet_until = True, time.monotonic() + _PATIENCE
    threading.Thread(target=_line.tick, args=(forecast, finished), daemon=True).start()
    try:
        with listening(forecast):
            yield
    finally:
        finished.set()
        with _line.lock:
            _line.row_is_free = False
            _line.draw("")


@contextmanager
def making_way(*, erase: bool = True, ends_row: bool = True) -> Iterator[None]:
    """Hold progress back while a ``with`` block writes, and until its last row is ended."""
    with _line.lock:
        if erase:
            _line.draw("")
            _line.row_is_free = ends_row
        yield
        if erase:
            _line.quiet_until = time.monotonic() + _PATIENCE


def say(message: str) -> None:
    """Write a line to standard error."""
    with making_way():
        click.echo(message, err=True)
