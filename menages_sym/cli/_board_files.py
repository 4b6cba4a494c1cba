"""The board that a command's files describe, with notes on how they were read."""

from collections.abc import Sequence

import click

from menages_sym._errors import InputError
from menages_sym.boards import Board, listing, positions_in
from menages_sym.cli._options import Command
from menages_sym.cli._terminal import say
from menages_sym.files import read_board


def board_options(command: Command) -> Command:
    """Add ``--also`` and ``--no-self``."""
    also = click.option(
        "--also",
        multiple=True,
        metavar="FILE",
        help="Cross out this file's squares too, matched by name, such as last year's draw.",
    )
    no_self = click.option("--no-self", is_flag=True, help="Nobody goes to themselves.")
    return also(no_self(command))


def board_in(file: str, also: Sequence[str], no_self: bool) -> Board:
    """Read and join the files, and say on standard error how they were read."""
    board = _read(file, (), "")
    _warn_of_absences(board)
    for path in also:
        try:
            board |= _read(path, board.labels if board.labels == board.row_labels else (), path)
        except InputError as error:
            raise type(error)(f"--also {path}: {error}") from None
    if no_self:
        if not (squares := _own_squares(board)):
            raise InputError("--no-self needs rows and columns that are the same people")
        board |= Board.from_cells([(i + 1, j + 1) for i, j in squares], board.shape)
    return board


def warn_of_self_draws(board: Board) -> None:
    """Name the people who may draw themselves, which is seldom meant."""
    if board.row_labels and board.labels:
        crossed = board._crossed
        if free := [i for i, j in _own_squares(board) if j not in crossed[i]]:
            who = listing("name", free, board.row_labels)
            say(f"warning: {who} may draw themselves; add --no-self to rule that out")


def _read(path: str, known: Sequence[str] | None, label: str) -> Board:
    source = read_board(path, known or ())
    for note in source.notes:
        say(f"note: {label}: {note}" if label else f"note: {note}")
    return Board(source)


def _own_squares(board: Board) -> list[tuple[int, int]]:
    """Find the squares where people meet themselves: by name, or else on a square's diagonal."""
    rows, columns = board.shape
    if board.row_labels and board.labels and board.row_labels != board.labels:
        places = positions_in(board.labels, board.row_labels)
        return [(i, j) for i, j in enumerate(places) if j is not None]
    return [(i, i) for i in range(rows) if rows == columns]


def _warn_of_absences(board: Board) -> None:
    """Where the two sides share people, name those whom only one side has."""
    rows, columns = board.row_labels, board.labels
    if not (rows and columns) or rows == columns:
        return
    if not _own_squares(board):
        if len(rows) != len(columns):
            shape = f"{len(rows)} rows and {listing('column', range(len(columns)), columns)}"
            say(f"note: read as a grid of {shape}, so some are left without a partner")
        return
    sides = [(columns, rows, "column", "row"), (rows, columns, "row", "column")]
    for names, others, noun, lacking in sides:
        if absent := [k for k, place in enumerate(positions_in(others, names)) if place is None]:
            say(f"warning: the grid has no {lacking} for {listing(noun, absent, names)}")
