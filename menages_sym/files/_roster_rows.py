"""The rows of a list of people, from a file's text, from JSON or from a Python table."""

import re
from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import replace
from typing import Any

from guessing.exact import DocumentError, brief, comes_from, parse_json
from menages_sym._errors import InputError, TooLargeError
from menages_sym.files._markup import content_lines
from menages_sym.files._roster import NAME_HEADING, Roster, roster
from menages_sym.files._sheets import cell_text
from menages_sym.files._table import Row, cells_of, is_sentence, unquoted, without_blank_edges
from menages_sym.problem import items_of

_MAX_PEOPLE = 100_000
_SEPARATORS = ("\t", "|", ";", ",", ":")
_FORMULA_START = r"(?='*[-=+@])"


def csv_text(name: str) -> str:
    """Put an apostrophe before a name that a spreadsheet would run as a formula."""
    return re.sub(rf"\A{_FORMULA_START}", "'", name)


def list_rows(text: str) -> list[Row]:
    """Split lines at the separator that most of them have. A name may hold spaces."""
    lines = [(number, line.replace(" -> ", "\t")) for number, line in content_lines(text)]
    bare = [re.sub(r'"[^"]*"', "", line) for _, line in lines]
    separator = max(_SEPARATORS, key=lambda mark: sum(mark in line for line in bare))
    rows = []
    for (number, line), outside in zip(lines, bare):
        cells = cells_of(line, separator) if separator in outside else [unquoted(line.strip())]
        rows.append(Row(number, line, [re.sub(rf"\A'{_FORMULA_START}", "", c) for c in cells]))
    rows = without_blank_edges(rows)
    if len(rows) == 1 and not NAME_HEADING.fullmatch(rows[0].cells[0]):  # names side by side
        rows = [replace(rows[0], cells=[cell]) for cell in rows[0].cells if cell]
    return rows


def roster_of_rows(rows: list[Row], known: Sequence[str]) -> Roster:
    """Read a file's rows, without a title above the headings or a note set apart at either end."""
    headers = (k for k, row in enumerate(rows[:20]) if any(map(NAME_HEADING.fullmatch, row.cells)))
    start, end = next(headers, 0), len(rows)
    gaps = [k for k in range(start + 1, end) if _is_gap(rows[k - 1], rows[k])]
    if gaps and is_sentence(rows[gaps[-1]].cells[0]):
        end = gaps[-1]
    if not all(row.is_one_text for row in rows[:start]):
        start = 0
    if not all(row.is_one_text for row in rows[end:]):
        end = len(rows)
    _require_people(rows[start:end])
    found = roster(_padded(without_blank_edges(rows[start:end])), known)
    skipped = [row.skipping for row in rows[:start] + rows[end:]]
    return replace(found, notes=(*found.notes, *skipped))


def _require_people(rows: list[Row]) -> None:
    """Refuse a line that may not be a person: a remark at either end, or the rest of a cell."""
    if odd := next((row for row in rows if row.text.count('"') % 2), None):
        raise InputError(f"line {odd.number}: a quote is not closed; keep each person on one line")
    if len(rows) < 2:
        return
    first, second = (row.cells[0].lower() for row in rows[:2])
    is_alone = rows[0].is_one_text and not NAME_HEADING.fullmatch(first)
    if is_alone and first.startswith("name ") and not second.startswith("name "):
        raise InputError(f"line {rows[0].number} may hold headings; put commas between the columns")
    remarks = [row for row in rows if row.is_one_text and is_sentence(row.cells[0])]
    if is_alone and [_is_gap(*pair) for pair in zip(rows, rows[1:3])] == [True, False]:
        remarks = rows[:1]
    if remarks in (rows[:1], rows[-1:]):
        raise InputError(
            f"line {remarks[0].number} may be a remark or a person; write # before a remark, or "
            "move a person into the middle of the list"
        )


def _is_gap(above: Row, below: Row) -> bool:
    return below.number > above.number + 1


def roster_of_json(text: str, known: Sequence[str]) -> Roster:
    """Read JSON as :func:`roster_of_table` reads Python's values."""
    try:
        return roster_of_table(parse_json(text), known)
    except DocumentError as error:
        raise InputError(str(error)) from None


def roster_of_table(table: Any, known: Sequence[str] = ()) -> Roster:
    """Read a DataFrame, a Series, a mapping, names, rows or records.

    >>> roster_of_table({"Oak": ["Elm"], "Elm": []}).crossed
    ((0, 1), (1,))
    """
    if isinstance(table, str | bytes):
        raise InputError(f"{brief(table)} is not a table; to read a file, use Board.read")
    header, body = _pandas_table(table) if comes_from(table, "pandas.") else _plain_table(table)
    lines = [[_text(cell) for cell in line] for line in ([header] if header else []) + body]
    rows = without_blank_edges([Row(k, "", cells) for k, cells in enumerate(lines, 1)])
    if not rows:
        raise InputError("the list holds no people")
    return roster(_padded(rows), known, headed=bool(header))


def _pandas_table(table: Any) -> tuple[list[object], list[list[object]]]:
    frame = table if hasattr(table, "columns") else table.to_frame()
    if not all(isinstance(label, int) for label in frame.index):  # the index holds the names
        frame = frame.rename_axis("Name").reset_index(allow_duplicates=True)
    is_headed = not all(isinstance(label, int) for label in frame.columns)
    return list(frame.columns) if is_headed else [], frame.to_numpy(dtype=object).tolist()


def _plain_table(table: object) -> tuple[list[object], list[list[object]]]:
    if isinstance(table, Mapping):
        are_lists = [_is_several(value) for value in table.values()]
        if all(are_lists) and any(NAME_HEADING.fullmatch(str(key)) for key in table):
            columns = [items_of(column, "a column", _MAX_PEOPLE) for column in table.values()]
            if len(set(map(len, columns))) > 1:
                raise InputError("the columns of the list differ in length")
            return list(table), list(map(list, zip(*columns)))
        heading = "Cannot draw" if any(are_lists) else "Values"
        return ["Name", heading], list(map(list, table.items()))
    items = items_of(table, "the list of people", _MAX_PEOPLE)
    records = [item for item in items if isinstance(item, Mapping)]
    if records and len(records) == len(items):
        header = list(dict.fromkeys(key for record in records for key in record))
        return header, [[record.get(key) for key in header] for record in records]
    if isinstance(table, Set):  # a set's order changes from run to run
        items = sorted(items, key=str)
    return [], [items_of(row, "a row", _MAX_PEOPLE) if _is_several(row) else [row] for row in items]


def is_missing(value: object) -> bool:
    """Tell ``None``, NaN and pandas' missing values."""
    is_nan = isinstance(value, float) and value != value
    return value is None or is_nan or type(value).__name__ in ("NAType", "NaTType")


def _is_several(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes)


def _text(cell: object) -> str:
    """Write a cell as text, with a line for each name that it lists."""
    if isinstance(cell, Mapping):
        raise InputError(f"{brief(cell)} is not a name, a group or a list of names")
    parts = items_of(cell, "a cell", _MAX_PEOPLE) if _is_several(cell) else [cell]
    return "\n".join(cell_text(part) for part in parts if not is_missing(part))


def _padded(rows: list[Row]) -> list[Row]:
    width = max((len(row.cells) for row in rows), default=0)
    if len(rows) > _MAX_PEOPLE or width * len(rows) > 100 * _MAX_PEOPLE:
        raise TooLargeError(
            f"the list is too large: the limit is {_MAX_PEOPLE} lines and {100 * _MAX_PEOPLE} cells"
        )
    return [replace(row, cells=row.cells + [""] * (width - len(row.cells))) for row in rows]
