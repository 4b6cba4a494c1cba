"""The entry point: it turns every expected failure into one line and an exit status."""

import errno
import os
import sys
import warnings
from collections.abc import Sequence
from contextlib import suppress
from typing import NoReturn

import click

import guessing
from menages_sym._errors import InputError, MenagesError, TooLargeError
from menages_sym._version import __version__
from menages_sym.cli._board_commands import board, draw, permanent_command
from menages_sym.cli._book_command import book
from menages_sym.cli._family_commands import (
    asymptotics,
    compare,
    gf,
    info,
    recurrence,
    scheme,
    terms,
)
from menages_sym.cli._guess_command import guess
from menages_sym.cli._help import ByTask, with_hint
from menages_sym.cli._identify_command import identify
from menages_sym.cli._oeis_command import oeis
from menages_sym.cli._options import require_whole_sets
from menages_sym.cli._proof_commands import expand, prove, verify
from menages_sym.cli._settle_command import settle
from menages_sym.cli._terminal import progress_on_terminal, say


@click.group(
    cls=ByTask,
    tasks={
        "Count a family, for every n": [info, terms, recurrence, asymptotics, gf, scheme],
        "Work on one board or matrix": [board, draw, permanent_command],
        "Study any sequence": [guess, identify, expand],
        "Prove and check": [prove, settle, verify, compare],
        "Publish": [oeis, book],
    },
    epilog="Exit status: 0 done, 1 nothing found or a check failed, 2 bad or too large input.",
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(__version__, prog_name="menages")
def menages() -> None:
    """Count the ways to seat n people when each must avoid certain seats: permutations with
    restricted positions.

    For example, n couples dine at a round table, men and women in turn, and nobody sits beside
    their partner. Once the women are seated, man i must avoid seats i and i + 1:

    \b
      menages info --forbid 0,1 --circular

    "menages COMMAND --help" gives a command's options and examples.
    """


def main(arguments: Sequence[str] | None = None) -> NoReturn:
    """Run the command and exit."""
    try:
        with progress_on_terminal(), warnings.catch_warnings():
            warnings.simplefilter("default", UserWarning)
            warnings.showwarning = _warn
            status = _run(list(sys.argv[1:] if arguments is None else arguments))
        sys.stdout.flush()
    except click.exceptions.NoArgsIsHelpError as error:
        error.show()
        status = 2
    except click.ClickException as error:
        status = _fail(with_hint(error), 2)
    except (InputError, TooLargeError, guessing.InputError) as error:
        status = _fail(str(error), 2)
    except (MenagesError, guessing.GuessingError) as error:
        status = _fail(str(error), 1)
    except MemoryError:
        status = _fail("out of memory; the job is too large for this machine", 2)
    except KeyboardInterrupt:
        status = _fail("interrupted", 130)
    except OSError as error:
        # Without this, Python would flush the broken stream again on exit and complain.
        with suppress(OSError):  # a StringIO has no number
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        status = 0 if _is_closed_pipe(error) else _fail(str(error), 2)
    sys.exit(status)


def _run(arguments: list[str]) -> int:
    require_whole_sets(arguments)
    try:
        with menages.make_context("menages", arguments) as context:
            menages.invoke(context)
    except click.exceptions.Exit as done:
        return done.exit_code
    return 0


def _is_closed_pipe(error: OSError) -> bool:
    """Windows reports one as EINVAL, as it does a bad file name, which comes with the name."""
    on_windows = sys.platform == "win32" and error.errno == errno.EINVAL and not error.filename
    return on_windows or isinstance(error, BrokenPipeError)


def _warn(message: Warning | str, *_: object, **__: object) -> None:
    _fail(f"warning: {message}", 0)


def _fail(message: str, status: int) -> int:
    say("menages: " + " ".join(message.split()))
    return status
