"""Read a board as people draw it, or a matrix in the same layouts."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Generic, TypeVar

from guessing.exact import Rational, brief
from menages_sym._errors import InputError
from menages_sym.files._frame import (
    Frame,
    Names,
    is_name,
    possible_labels,
    unframed,
    without_remarks,
)
from menages_sym.files._markup import bracketed, content_lines, cut_lines
from menages_sym.files._matrix_market import matrix_market
from menages_sym.files._roster import NAME_HEADING, Roster
from menages_sym.files._roster_rows import list_rows, roster_of_json, roster_of_rows
from menages_sym.files._table import (
    CROSSES,
    WORD,
    Row,
    exact,
    number,
    split_rows,
    unquoted,
    without_blank_edges,
)
from menages_sym.files._text import read_table

MAX_BOARD_MEGABYTES = 10
PLAIN_NAME = re.compile(r"[^\W\d_][\w-]*")
"""A name that a printed board need not quote, unless it spells a square."""

Entry = TypeVar("Entry")

_CROSSED = {"1", "true", *CROSSES}
_FREE = {"0", ".", "_", "-", "o", "\u00b7", "false"}
# Western names have few accents in a row and no symbols; other code pages, misread, have both.
_GARBLED = re.compile(r"[^ -~]{3}|^[^ -~]{2}$|[^ -~\u00c0-\u017e\u2019\u2013\u00a0]")
_JSON_NAMES = re.compile(r'\s*(?:\{|\[\s*[\[{]?)\s*"[^"]{2}|\s*\{\s*"')
_FLOAT = re.compile(r"([01])(?:[.,]0*)?(?:[eE][+-]0+)?")


@dataclass(frozen=True)
class Grid(Generic[Entry]):
    """The entries of a board or a matrix, the names of its sides, and notes on the reading."""

    rows: list[list[Entry]]
    row_names: Names = None
    column_names: Names = None
    notes: tuple[str, ...] = field(default=(), compare=False, repr=False)


def read_board(path: str, known: Sequence[str] = ()) -> Grid[int] | Roster:
    """Read a grid or a list of people from a file, or from standard input for ``-``.

    A list's exclusions may also name the ``known`` people.
    """
    source = read_table(path, MAX_BOARD_MEGABYTES)
    try:
        board = _grid_or_roster(source.text, known, from_sheet=source.is_sheet)
    except InputError as error:
        raise type(error)("; ".join([str(error), *cut_lines(source.text)])) from None
    if isinstance(board, Roster):
        names, board = board.names, replace(board, notes=(*board.notes, *cut_lines(source.text)))
    else:
        names = (*(board.row_names or ()), *(board.column_names or ()))
    for name in names:
        if source.is_legacy and _GARBLED.search(name):
            raise InputError(f"the name {brief(name)} is in an unknown encoding; save as UTF-8")
    return board


def _grid_or_roster(text: str, known: Sequence[str], *, from_sheet: bool) -> Grid[int] | Roster:
    """Read a grid if possible, and else a list. Names beside a single column are a list too."""
    try:
        grid = _board(text, from_sheet=from_sheet)
    except InputError:
        if _JSON_NAMES.match(text):
            return roster_of_json(text, known)
        if not _is_list(rows := list_rows(text)):
            raise
        return roster_of_rows(rows, known)
    if grid.row_names and len(grid.rows) > 1 and len(grid.rows[0]) < 2:
        rows = list_rows(text)
        is_printed = all(len(row.cells) == 1 for row in rows) and " " in rows[-1].cells[0]
        if _is_list(rows) and not is_printed:
            return roster_of_rows(rows, known)
    return grid


def _is_list(rows: list[Row]) -> bool:
    """Tell a list of people from a grid with a fault, which must be refused as a grid."""
    marked = Counter(j for row in rows for j, cell in enumerate(row.cells) if _is_square(cell))
    filled = Counter(j for row in rows for j, cell in enumerate(row.cells) if cell)
    headers = [row for row in rows[:20] if any(map(NAME_HEADING.fullmatch, row.cells))]
    firsts = [row.cells[0] for row in rows if row.cells]
    if (len(firsts) < 2 and not headers) or sum(2 * marked[j] >= filled[j] for j in marked) > 1:
        return False
    if headers:
        return len(set(headers[0].cells[1:]) & set(firsts) - {"", headers[0].cells[0]}) < 2
    return all(firsts) and 2 * sum(map(_is_person, firsts)) > len(firsts)


def _is_person(cell: str) -> bool:
    """Tell a name from a row of a grid, with or without spaces between its squares."""
    words = cell.split()
    entries = sum(_is_square(word) or word.isdigit() for word in words)
    is_squares = 2 * entries > len(words) or _is_run(cell)
    return is_name(cell, _is_square) and not is_squares and cell[0] not in "[{(%"


def parse_board(text: str) -> Grid[int]:
    """Read rows of 0 and 1, or of dots and X, with any separator or none.

    >>> parse_board(",Oak,Elm\\nOak,x,\\nElm,x,x")
    Grid(rows=[[1, 0], [1, 1]], row_names=('Oak', 'Elm'), column_names=('Oak', 'Elm'))
    """
    return _board(text, from_sheet=False)


def read_matrix(path: str) -> Grid[Rational]:
    """Read a matrix of exact numbers from a file, or from standard input for ``-``."""
    text = read_table(path, MAX_BOARD_MEGABYTES).text
    if (entries := matrix_market(text)) is not None:
        return Grid(entries)
    if text.strip() in ("[]", "{}"):
        return Grid([])
    table = _rows(text)[0]
    frame = unframed(table, lambda cell: exact(cell) is not None)
    try:
        rows = _rectangular(without_blank_edges(frame.rows), "matrix")
        entries = [[number(cell, row.number) for cell in row.cells] for row in rows]
    except InputError as error:
        raise InputError("; ".join([str(error), *cut_lines(text)])) from None
    doubt = None if frame.headed or frame.labelled else possible_labels(rows)
    if doubt and not ("matrix}" in text or bracketed(content_lines(text))):
        raise InputError(
            f"{doubt}; remove it if it does, or else write the matrix in brackets, as in "
            "[[0, 1, 2], [3, 4, 5]]"
        )
    notes = [
        f"line {row.number} starts with an empty cell, so it and the first column are read as "
        "labels; if they are entries, fill that cell"
        for row in without_blank_edges(table)
        if row.number < rows[0].number and _is_open_row_of_numbers(row)
    ]
    return Grid(entries, frame.row_names, frame.column_names, tuple(notes))


def _is_open_row_of_numbers(row: Row) -> bool:
    return not row.cells[0] and all(exact(cell) is not None for cell in row.cells[1:])


def _board(text: str, *, from_sheet: bool) -> Grid[int]:
    if (entries := matrix_market(text)) is not None:
        if odd := {entry for row in entries for entry in row} - {0, 1}:
            raise InputError(f"{brief(min(odd))} is not a square; a board holds only 0 and 1")
        return Grid([[int(entry) for entry in row] for row in entries])
    if text.strip() in ("[]", "{}"):
        return Grid([])
    if printed := _printed(text):
        return printed
    for k, line in enumerate(text.split("\n"), 1):
        if "#" in line and "." in line and not line.strip("#. "):
            raise InputError(f"line {k}: # starts a comment; write X for a crossed-out square")
    rows, separator = _rows(text)
    rows, notes = without_remarks(rows, separator, _is_square)
    frame = unframed([_spread(row) for row in rows], _is_square)
    is_titled = len(frame.rows) < len(rows)
    _require_squares(frame.rows)
    rows = [Row(row.number, row.text, list(map(_mark, row.cells))) for row in frame.rows]
    if frame.row_names and frame.column_names and _has_dashed_diagonal(rows, frame):
        rows = [replace(row, cells=[cell.replace("-", "x") for cell in row.cells]) for row in rows]
        notes.append("the dashes where people meet themselves are read as crossed out")
    free = _free_mark(rows)
    if not (frame.headed or frame.row_names):
        if free:
            rows = without_blank_edges(rows) if from_sheet else _without_margins(rows)
        elif from_sheet:
            raise InputError("a sheet does not show where empty cells end; write 0 in them")
        elif is_titled and not any(rows[0].cells) and len(rows) != len(rows[0].cells):
            raise InputError(f"line {rows[0].number} may be a gap or a row; fill it, or remove it")
        elif not separator and len({re.sub(r"\S", "X", row.text.rstrip()) for row in rows}) > 1:
            raise InputError("the board is ragged, or its free squares are spaces; write dots")
    elif frame.headed and not (free or frame.row_names) and len(rows) != len(rows[0].cells):
        raise InputError("empty rows cannot be told from gaps; write 0 in the free squares")
    squares = [[int(cell in _CROSSED) for cell in row.cells] for row in _rectangular(rows, "board")]
    if frame.column_names and len(frame.column_names) != len(squares[0]):
        raise InputError("the board is ragged: its header and its rows differ in length")
    return Grid(squares, frame.row_names, frame.column_names, tuple(notes))


def _has_dashed_diagonal(rows: list[Row], frame: Frame) -> bool:
    """Tell whether dashes stand only where a name meets itself, and other squares are free."""
    dashes, marks = set(), {cell for row in rows for cell in row.cells}
    for name, row in zip(frame.row_names or (), rows):
        across = zip(frame.column_names or (), row.cells)
        dashes |= {name == other for other, cell in across if cell == "-"}
    return dashes == {True} and bool(marks - _CROSSED - {"-"})


def _printed(text: str) -> Grid[int] | None:
    """Read ``str(Board)`` with names, which may be any text: quotes tell them from squares."""
    lines = [WORD.findall(line) for line in text.strip("\n").split("\n")]
    top = lines[0]
    has_header = not {"X", "."} & set(top)
    body = lines[has_header:]
    if not body or not all(lines) or len(set(map(len, body))) > 1:
        return None
    firsts = [line[0] for line in body]
    named = not any(_is_square(word) or word[0] == "#" for word in firsts)
    squares = [line[named:] for line in body]
    if not all(row and set(row) <= {"X", "."} for row in squares):
        return None
    if has_header and (len(top) != len(squares[0]) or text[0].isspace() != named):
        return None
    if has_header and not named and any(_is_square(word) or word[0] == "#" for word in top):
        return None
    words = (*top, *firsts)
    is_plain = has_header and named and all(map(PLAIN_NAME.fullmatch, words))
    if not (is_plain or any(word.startswith('"') for word in words)):
        return None  # it is read as any other table
    return Grid(
        [[int(word == "X") for word in row] for row in squares],
        tuple(map(unquoted, firsts)) if named else None,
        tuple(map(unquoted, top)) if has_header else None,
    )


def _rows(text: str) -> tuple[list[Row], str | None]:
    lines = content_lines(text)
    if lists := bracketed(lines):
        lines = lists[0]
        if len(lists) > 1:
            lines = [(parts[0][0], " ".join(part for _, part in parts)) for parts in lists]
        lines = [(k, line.strip().removesuffix(",")) for k, line in lines]
    filled = [(k, line.strip().rstrip(";")) for k, line in lines if line.strip()]
    if len(filled) == 1 and re.match(r"[^;\s,]+[\s,]+[^;\s,][^;]*;", filled[0][1]):
        lines = [(filled[0][0], part) for part in filled[0][1].split(";")]  # as in MATLAB
    elif lists and len(lists) == 1:
        lines = filled
    return split_rows(lines, "&|\t;,:")


def _rectangular(rows: list[Row], noun: str) -> list[Row]:
    if not rows:
        raise InputError(f"the file holds no {noun}; write rows such as 1 0 0")
    for row in rows:
        if len(row.cells) != len(rows[0].cells):
            raise InputError(
                f"the {noun} is ragged: line {row.number} has {len(row.cells)} cells, "
                f"line {rows[0].number} has {len(rows[0].cells)}"
            )
    return rows


def _mark(cell: str) -> str:
    match = len(cell) > 1 and _FLOAT.fullmatch(cell)
    return match[1] if match else cell.lower()


def _is_square(cell: str) -> bool:
    return _mark(cell) in _CROSSED or _mark(cell) in _FREE


def _spread(row: Row) -> Row:
    """Split a row that is written with no separator, such as ``X..X``."""
    word = row.cells[0]
    return replace(row, cells=list(word)) if len(row.cells) == 1 and _is_run(word) else row


def _is_run(word: str) -> bool:
    """Tell squares side by side, perhaps with a slip among them, from a name such as Box."""
    squares = sum(map(_is_square, word))
    return squares == len(word) if word.isalpha() else 2 * squares > len(word)


def _require_squares(rows: list[Row]) -> None:
    for row in rows:
        for cell in row.cells:
            if cell and not _is_square(cell):
                raise InputError(
                    f"line {row.number}: {brief(cell)} is not a square; write 1 or X for crossed "
                    "out, 0 or . for free, and # before a comment"
                )


def _free_mark(rows: list[Row]) -> str | None:
    """Return how the free squares are written, unless as empty cells."""
    marks = {cell for row in rows for cell in row.cells}
    free = sorted(marks & _FREE)
    if len(free) > 1 or (free == ["-"] and "" in marks):
        raise InputError(
            f"free squares are written in more than one way ({' '.join(free)}); use one"
        )
    return free[0] if free else None


def _without_margins(rows: list[Row]) -> list[Row]:
    """Decide what wholly blank rows and edge columns are, where other free squares are written."""
    trimmed = without_blank_edges(rows)
    square = all(len(row.cells) == len(rows) for row in rows)
    if trimmed == rows or square != (len(trimmed) == max(len(row.cells) for row in trimmed)):
        return rows if square else trimmed
    raise InputError("a row or an edge column is wholly blank; fill it with 0, or remove it")
