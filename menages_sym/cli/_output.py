"""Where results go: whole to a pipe or a file, and summarised on a terminal if very long."""

import functools
import json
import os
import stat
import sys
import warnings
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path
from typing import Any, BinaryIO

import click

from menages_sym._errors import InputError, NotFoundError, VerificationError
from menages_sym.cli._abridging import gap, shortened
from menages_sym.cli._options import Command
from menages_sym.cli._terminal import making_way
from menages_sym.files import require_writable, saving

Summary = Callable[[], str]

_LONGEST_ON_SCREEN = 10_000  # characters: a few screens
_LAST_ITEMS = 3
_PROMISES = {".json": "json", ".html": "html", ".htm": "html", ".csv": "csv", ".tex": "latex"}
_OUTPUTS = {"result_file": "-o", "certificate_file": "--certificate"}
_VERDICTS = (click.exceptions.Exit, NotFoundError, VerificationError)


class _Stream:
    """Standard output, as UTF-8 with LF on every platform."""

    def __init__(self) -> None:
        self.is_terminal = sys.stdout.isatty()
        self.shortened = False

    def write(self, text: str, *, is_item: bool = False) -> None:
        # A pipe may end on the terminal too, but erasing for each item would hide all progress.
        erase, ends_row = self.is_terminal or not is_item, text.endswith("\n")
        with making_way(erase=erase, ends_row=ends_row):
            if hasattr(sys.stdout, "buffer"):
                sys.stdout.buffer.write(text.encode(errors="replace"))
            else:  # a notebook's stream, or a StringIO
                sys.stdout.write(text)
            sys.stdout.flush()

    def result(self, text: str, summary: Summary | None, caveats: Sequence[str]) -> None:
        self.write(text)

    def listing(self, items: Iterable[str]) -> None:
        for item in items:
            self.write(item, is_item=True)


class _Screen(_Stream):
    """A terminal, which gets a summary of what is very long."""

    def result(self, text: str, summary: Summary | None, caveats: Sequence[str]) -> None:
        if len(text) > _LONGEST_ON_SCREEN:
            self.shortened = True
            text = shortened(summary() + "\n" if summary else text, caveats)
        self.write(text)

    def listing(self, items: Iterable[str]) -> None:
        """Show items until the screen is full, and at the end or an interruption the last few."""
        room, held, last, in_row = _LONGEST_ON_SCREEN, 0, deque[str](maxlen=_LAST_ITEMS), False
        try:
            for item in items:
                if (room := room - len(item)) >= 0:
                    self.write(item)
                    in_row = not item.endswith("\n")
                    continue
                if in_row:  # progress needs a row of its own
                    self.write("\n")
                held, in_row = held + 1, False
                last.append(item)
        finally:
            ending = "".join(map(shortened, last))
            if held > len(last):
                things = "lines" if last[0].endswith("\n") else "terms"
                ending = f"{gap(held - len(last), things)}\n{ending}"
            self.shortened |= ending != "".join(last)
            if in_row or ending:
                self.write(ending.removesuffix("\n") + "\n")


class _File(_Stream):
    """A file that takes its name when ``stack`` closes, unless an error closes that."""

    def __init__(self, path: str, stack: ExitStack) -> None:
        super().__init__()
        self.path, self.stack = path, stack
        self.file: BinaryIO | None = None
        self.in_listing = False

    def write(self, text: str, *, is_item: bool = False) -> None:
        self.file = self.file or self.stack.enter_context(saving(self.path))
        self.file.write(text.encode(errors="replace"))

    def listing(self, items: Iterable[str]) -> None:
        self.in_listing = True
        super().listing(items)
        self.in_listing = False


_sink: ContextVar[_Stream] = ContextVar("sink")
_asked_for_all: ContextVar[bool] = ContextVar("asked_for_all")


def emit(
    text: str, end: str = "\n", *, summary: Summary | None = None, caveats: Sequence[str] = ()
) -> None:
    """Write a result. If it is too long for a terminal, ``summary`` or its own ends stand in.

    Each gap then repeats the ``caveats``, so that a result cannot lose its label there.
    """
    _sink.get().result(text + end, summary, caveats)


def emit_json(data: object, *, summary: Summary | None = None, caveats: Sequence[str] = ()) -> None:
    """Write JSON data."""
    emit(json.dumps(data), summary=summary, caveats=caveats)


def emit_each(items: Iterable[str], end: str = "\n") -> None:
    """Write the items of a listing, each as soon as it is known."""
    _sink.get().listing(item + end for item in items)


def asked_for_all() -> bool:
    """Whether ``--full`` or ``-o FILE`` was given."""
    return _asked_for_all.get()


def was_shortened() -> bool:
    """Whether the terminal got less than the whole result."""
    return _sink.get().shortened


def full_option(command: Command) -> Command:
    """Add ``--full``. This alone is for a command whose ``-o`` has a meaning of its own."""

    @click.option("--full", is_flag=True, help="Print everything, however long.")
    @functools.wraps(command)
    def directed(full: bool, result_file: str | None = None, **options: Any) -> None:
        context = click.get_current_context()
        _require_inputs_spared(context)
        if result_file is not None:
            require_writable(result_file)
            _require_apart(result_file, options.get("certificate_file"))
            _warn_of_suffix(context, result_file)
        with _standard_output(full) if result_file is None else _file(result_file) as sink:
            _sink.set(sink)
            _asked_for_all.set(full or result_file is not None)
            command(**options)

    return directed


def output_options(command: Command) -> Command:
    """Add ``-o FILE`` and ``--full``."""
    return click.option(
        "--output", "-o", "result_file", metavar="FILE", help="Save the whole result in FILE."
    )(full_option(command))


def _require_apart(result_file: str, certificate_file: str | None) -> None:
    if certificate_file and Path(certificate_file).resolve() == Path(result_file).resolve():
        raise InputError(f"-o and --certificate both name {result_file}; give each its own file")


def _require_inputs_spared(context: click.Context) -> None:
    """Refuse to write over a file that an argument, or an option that takes a FILE, names."""
    inputs: list[object] = []
    for parameter in context.command.params:
        may_be_file = isinstance(parameter, click.Argument) or "FILE" in (parameter.metavar or "")
        if may_be_file and parameter.name not in _OUTPUTS:
            value = context.params.get(parameter.name or "")
            inputs += value if isinstance(value, tuple) else [value]
    for name, flag in _OUTPUTS.items():
        output = context.params.get(name)
        if output and any(is_same_file(str(source), output) for source in inputs if source):
            raise InputError(f"{flag} {output} would overwrite the input; choose another name")


def is_same_file(source: str, output: str) -> bool:
    """Whether writing to ``output`` would change what is read from ``source``."""
    with suppress(OSError, ValueError):  # one of them is no file
        read = os.fstat(sys.stdin.fileno()) if source == "-" else os.stat(source)
        return stat.S_ISREG(read.st_mode) and os.path.samestat(read, os.stat(output))
    return False


def _warn_of_suffix(context: click.Context, path: str) -> None:
    """Say when a file's name promises a format that was not asked for."""
    promised = _PROMISES.get(Path(path).suffix.lower())
    is_chosen = context.get_parameter_source("style") == click.core.ParameterSource.COMMANDLINE
    if promised and not is_chosen and context.params.get("style") != promised:
        warnings.warn(f"{path} gets plain text: only --format chooses a format", stacklevel=1)


@contextmanager
def _standard_output(full: bool) -> Iterator[_Stream]:
    sink = _Screen() if sys.stdout.isatty() and not full else _Stream()
    try:
        yield sink
    finally:
        if sink.shortened:
            sink.write(
                "Shortened for the screen. To get it all, add --full or -o, or use a pipe.\n"
            )


@contextmanager
def _file(path: str) -> Iterator[_Stream]:
    with ExitStack() as stack:
        sink = _File(path, stack)
        try:
            yield sink
        except _VERDICTS:  # what was written before the answer "no" is a whole result
            if not sink.in_listing:
                stack.close()
            raise
