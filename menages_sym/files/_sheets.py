"""Turn a spreadsheet into CSV text, with a line for each of its rows."""

import io
import re
import zipfile
import zlib
from typing import Any
from xml.parsers.expat import ExpatError

from guessing.exact import decimal
from menages_sym._errors import InputError, MenagesError, TooLargeError
from menages_sym.files._sheet_survey import MAX_CELLS, NO_DATE, Cell, Survey, surveys

EXACT_FLOATS = 10**15
"""A spreadsheet keeps 15 digits, so a whole number below this has lost none."""

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_DAMAGE = (zipfile.BadZipFile, zlib.error, ExpatError, EOFError, OSError, RuntimeError)
_WORDS = re.compile(r"(?!true$|false$).*[^\W\d_]{2}", re.IGNORECASE)


def is_spreadsheet(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLD_EXCEL))


def cell_text(value: object) -> str:
    """Write a stored value so that a float which may have lost digits reads as rounded."""
    if isinstance(value, float):
        if abs(value) >= EXACT_FLOATS:
            return f"{value:.14e}"
        return str(int(value)) if value.is_integer() else repr(value)
    return decimal(value) if type(value) is int else " ".join(str(value).split())


def sheet_text(data: bytes) -> str:
    """Write the one visible sheet that holds anything as CSV."""
    import python_calamine as calamine

    try:
        surveyed = surveys(data) if data.startswith(_ZIP) else {}
        book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets = [
            book.get_sheet_by_name(sheet.name)
            for sheet in book.sheets_metadata
            if sheet.visible == calamine.SheetVisibleEnum.Visible
            and sheet.typ == calamine.SheetTypeEnum.WorkSheet
        ]
    except MenagesError:
        raise
    except (calamine.CalamineError, LookupError, ValueError, *_DAMAGE):
        raise InputError("this is no spreadsheet, or a damaged or locked one; use CSV") from None
    for sheet in sheets:
        if fault := surveyed.setdefault(sheet.name, Survey()).fault:
            raise InputError(fault)
    filled = [sheet for sheet in sheets if sheet.height]
    if len(filled) != 1:
        raise InputError(f"the workbook has {len(filled)} sheets with data; it must have one")
    sheet, survey = filled[0], surveyed[filled[0].name]
    survey.cover((0, 0), sheet.end or (0, 0))  # a binary workbook has had no survey
    try:
        rows = sheet.to_python(skip_empty_area=False)
    except BaseException as error:  # a panic of the library is no Exception, and has no public name
        if type(error).__name__ not in ("PanicException", "OverflowError", "ValueError"):
            raise
        raise InputError(f"a cell of the spreadsheet {NO_DATE}") from None
    _fill_merged(rows, sheet.merged_cell_ranges or survey.merged, survey)
    return "\n".join(
        ",".join('"' + cell_text(value).replace('"', '""') + '"' for value in row)
        for row in (row + [""] * (survey.width - len(row)) for row in rows)
    )


def _fill_merged(rows: list[list[Any]], merged: list[tuple[Cell, Cell]], survey: Survey) -> None:
    """Give a merged cell's value to every square that it covers, unless it is a title."""
    squares = 0
    for (top, left), (bottom, right) in merged:
        if top >= len(rows) or left >= len(rows[top]) or (value := rows[top][left]) == "":
            continue
        if _WORDS.match(str(value)) and rows[top].count("") == len(rows[top]) - 1:
            continue  # words that are alone in their row
        survey.cover((top, left), (bottom, right))
        squares += (abs(bottom - top) + 1) * (abs(right - left) + 1)
        if squares > MAX_CELLS:
            raise TooLargeError(f"the merged cells are too large: the limit is {MAX_CELLS} cells")
        rows += [[] for _ in range(len(rows), bottom + 1)]
        for row in rows[top : bottom + 1]:
            row += [""] * (left - len(row))
            row[left : right + 1] = [value] * (right + 1 - left)
