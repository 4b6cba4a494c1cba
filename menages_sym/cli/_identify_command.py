"""The command that finds a family from its terms."""

from dataclasses import replace

import click

from menages_sym._errors import NotFoundError
from menages_sym._identify import MOST_EARLY, search
from menages_sym.cli._guess_command import _given_terms, _what_was_read
from menages_sym.cli._help import Explained
from menages_sym.cli._output import emit, output_options


# Unknown options are let through, since a negative first term looks like one.
@click.command(
    cls=Explained,
    short_help="Find the small families that have these terms.",
    examples=["menages identify 1,-1,0,1,2,13,80,579,4738,43387"],
    context_settings={"ignore_unknown_options": True},
)
@click.argument("words", nargs=-1, required=True, metavar="FILE-OR-TERMS")
@click.option(
    "--offset", type=int, metavar="K", help="The first term is a(K) (default: the file's, or 0)."
)
@click.option(
    "--column", type=click.IntRange(1), metavar="K", help="Read the terms from column K of a table."
)
@output_options
def identify(words: tuple[str, ...], offset: int | None, column: int | None) -> None:
    """Find a small family from terms, typed or in a file (- for input).

    The terms may be shifted or have a constant factor, and the first few may follow a convention.
    """
    given = _given_terms(words, column)
    given = given if offset is None else replace(given, offset=offset)
    first, total = given.offset or 0, len(given.terms)
    try:
        matches = search(given.terms, first, MOST_EARLY)
    except NotFoundError as error:
        raise NotFoundError(f"{error}. {_what_was_read(given)}") from None
    for match in matches:
        family = match.family._family
        times = f"{match.factor} * " * (match.factor != 1)
        emit(f"a(n) = {times}b(n{f'{match.shift:+}' * bool(match.shift)}), from {family.flags}")
        emit(f"  b(n) is the number of {family.definition}.")
    agreeing = matches[0].agreeing
    emit(f"{len(agreeing)} of the {total} terms agree: a({agreeing[0]}) to a({agreeing[-1]}).")
    if agreeing.start > first:
        emit(f"The terms before a({agreeing.start}) do not all fit: a convention is assumed.")
    if agreeing.stop < first + total:
        emit(f"The terms after a({agreeing[-1]}) would take too long, and were not checked.")
    emit("This is not proved: it assumes that the sequence goes on as the family does.")
    emit(_what_was_read(given))
