"""The command that drafts an entry for the OEIS."""

import warnings

import click

from menages_sym._errors import InputError
from menages_sym.cli._help import Explained
from menages_sym.cli._options import (
    family_options,
    minimize_option,
    order_option,
    part_seconds_option,
)
from menages_sym.cli._output import emit, full_option
from menages_sym.cli._terminal import say
from menages_sym.files import make_folder
from menages_sym.problem import Family
from menages_sym.reports import OEISEntry, Settings, oeis_entry

_LARGEST_DATA = 10**260  # this term alone would fill the three lines


@click.command(
    cls=Explained,
    short_help="A draft entry for the OEIS, with its b-file.",
    examples=[
        "menages oeis --forbid 0,2 --kind cycle",
        "menages oeis --strip 3 --allow king --parity even --to 100 -o entry",
    ],
)
@family_options
@click.option("--number", metavar="A123456", help="The entry's A-number, once it has one.")
@click.option("--offset", default=0, metavar="K", help="Begin the data at a(K) (default 0).")
@click.option(
    "--output",
    "-o",
    "folder",
    metavar="DIR",
    help="Save the entry here, with its b-file, its long formulas and its certificate.",
)
@click.option("--to", "last", type=int, metavar="N", help="End the b-file at a(N).")
@order_option(Settings.order)
@minimize_option(Settings.minimize)
@part_seconds_option
@full_option
def oeis(
    family: Family,
    number: str | None,
    offset: int,
    folder: str | None,
    last: int | None,
    order: int,
    minimize: str,
    part_seconds: float,
) -> None:
    """Print a draft entry for the OEIS, in its internal format."""
    if last is not None and folder is None:
        raise InputError("--to ends the b-file, which only -o DIR writes")
    if last is not None and last < offset:
        raise InputError(f"--offset {offset} is beyond --to {last}")
    settings = Settings(order=order, minimize=minimize, part_seconds=part_seconds)
    if folder is not None:
        make_folder(folder)
    emit_entry(oeis_entry(family, settings, number, offset), folder, last)


def emit_entry(entry: OEISEntry, folder: str | None = None, last: int | None = None) -> None:
    """Print an entry, after saving it if there is a folder, and say what it lacks."""
    family = entry._family
    caveats = ["perhaps a condition on n"] if family.pattern or family.allowed else []
    if folder is None:
        emit(str(entry), caveats=caveats)
    else:
        *_, saved = entry.save(folder, to=last)
        emit(saved.read_text(encoding="utf-8"), "", caveats=caveats)
        if entry.recurrence:
            say(
                "A referee can check certificate.json without this program: "
                "menages verify --save-checker DIR writes the checker."
            )
    if other := entry._existing:
        warnings.warn(
            f"the OEIS already has this family, as {other}, perhaps with another offset or factor. "
            "To add to that entry instead, save it to a file and run menages settle FILE",
            stacklevel=1,
        )
    if max(entry.data) >= _LARGEST_DATA:
        warnings.warn("the first terms are too long for the data of an OEIS entry", stacklevel=1)
    if entry.attachment and folder is None:
        warnings.warn("some formulas are too long; menages oeis -o DIR saves them", stacklevel=1)
    for reason in dict.fromkeys(entry.skipped.values()):
        advice = " See --part-seconds." * ("would take" in reason)
        warnings.warn(f"left out, as {reason}.{advice}", stacklevel=1)
