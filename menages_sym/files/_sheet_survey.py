"""Look through a zipped workbook's XML for what the library would hide or choke on.

The library builds a sheet's whole grid at once, so the size must be known first. It reads errors
and formulas with no result as empty cells, and does not report the merged cells of an ``.ods``.
"""

import io
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import IO
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from menages_sym._errors import TooLargeError

MAX_CELLS = 10**7
Cell = tuple[int, int]
"""A row and a column, counted from 0."""

_MAX_UNPACKED_MEGABYTES = 200
_MAX_BLANK_ROWS = 1000
_DAYS = 3 * 10**6  # from 1900 to beyond the year 9999
_DATE_FORMATS = {str(k) for k in (*range(14, 23), 45, 46, 47)}  # those built into Excel
_LITERAL = re.compile(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]')
NO_DATE = "is formatted as a date or a time, but its value is out of range; format it as a number"
_ERROR = "holds an error such as #N/A"
_UNCALCULATED = (
    "holds a formula that was never calculated; "
    "open the file in a spreadsheet program, recalculate it and save it"
)


@dataclass
class Survey:
    """How far a sheet's values reach, its merged cells, and the first cell that has no value."""

    height: int = 0
    width: int = 0
    merged: list[tuple[Cell, Cell]] = field(default_factory=list)
    fault: str = ""

    def cover(self, first: Cell, last: Cell) -> None:
        """Take in a block of values, unless it makes the sheet too large."""
        gap = first[0] - self.height
        self.height, self.width = max(self.height, last[0] + 1), max(self.width, last[1] + 1)
        if self.height * self.width > MAX_CELLS:
            raise TooLargeError(
                f"the sheet is too large: it reaches cell {_name(last)}, "
                f"and the limit is {MAX_CELLS} cells"
            )
        if gap > _MAX_BLANK_ROWS:
            raise TooLargeError(
                f"cell {_name(first)} stands below {gap} empty rows, and the limit is "
                f"{_MAX_BLANK_ROWS}; delete it, or move it up"
            )

    def blame(self, cell: Cell, reason: str) -> None:
        self.fault = self.fault or f"cell {_name(cell)} of the spreadsheet {reason}"


def surveys(data: bytes) -> dict[str, Survey]:
    """Survey, by name, each sheet that the library will load."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(part.file_size for part in archive.infolist()) > _MAX_UNPACKED_MEGABYTES * 10**6:
            raise TooLargeError(
                f"the spreadsheet is too large: the limit is {_MAX_UNPACKED_MEGABYTES} MB unpacked"
            )
        parts = {name.lower(): name for name in archive.namelist()}
        if "xl/workbook.xml" in parts:
            return dict(_excel_sheets(archive, parts))
        return _open_document(archive.open("content.xml")) if "content.xml" in parts else {}


def _elements(file: IO[bytes], *tags: str) -> Iterator[Element]:
    """Yield each element with one of these tags, and then forget it. Tags lose their prefixes."""
    builder, parser, ended = TreeBuilder(), expat.ParserCreate(), list[Element]()
    parser.StartElementHandler = lambda tag, keys: builder.start(tag.rpartition(":")[2], keys)
    parser.EndElementHandler = lambda tag: ended.append(builder.end(tag.rpartition(":")[2]))
    parser.CharacterDataHandler = builder.data
    while chunk := file.read(1 << 16):
        parser.Parse(chunk)
        for element in ended:
            if element.tag in tags:
                yield element
                element.clear()
        ended.clear()


def _excel_sheets(archive: zipfile.ZipFile, parts: dict[str, str]) -> Iterator[tuple[str, Survey]]:
    def listed(part: str, tag: str) -> Iterator[Element]:
        return _elements(archive.open(parts[part]), tag) if part in parts else iter(())

    links = listed("xl/_rels/workbook.xml.rels", "Relationship")
    targets = {link.get("Id"): link.attrib["Target"].lower() for link in links}
    settings = listed("xl/workbook.xml", "calcPr")
    is_stale = any(setting.get("fullCalcOnLoad") in ("1", "true") for setting in settings)
    dates = set().union(*map(_date_styles, listed("xl/styles.xml", "styleSheet")))
    for sheet in listed("xl/workbook.xml", "sheet"):
        if sheet.get("state", "visible") == "visible":
            link = {key.rpartition(":")[2]: value for key, value in sheet.items()}["id"]
            part = "xl/" + targets[link].removeprefix("/").removeprefix("xl/")
            yield sheet.attrib["name"], _excel_sheet(listed(part, "row"), is_stale, dates)


def _date_styles(styles: Element) -> set[str]:
    """Return the numbers of the styles that show a number as a date or a time."""
    formats = _DATE_FORMATS | {
        custom.get("numFmtId")
        for custom in styles.iterfind("numFmts/numFmt")
        if re.search("[dmyhs]", _LITERAL.sub("", custom.get("formatCode", "").lower()))
    }
    numbered = enumerate(styles.iterfind("cellXfs/xf"))
    return {str(k) for k, style in numbered if style.get("numFmtId") in formats}


def _excel_sheet(lines: Iterator[Element], is_stale: bool, dates: set[str]) -> Survey:
    """``is_stale`` tells that the workbook asks to be recalculated when it is opened."""
    survey, row = Survey(), -1
    results: dict[str | None, Cell] = {}  # of formulas, each with the first cell that has it
    for line in lines:
        row, column = int(line.get("r", row + 2)) - 1, -1
        for cell in line:
            row, column = _place(cell.attrib["r"]) if "r" in cell.attrib else (row, column + 1)
            held = {part.tag: part.text for part in cell}
            if cell.get("t") == "e":
                survey.blame((row, column), _ERROR)
            elif "f" in held:
                results.setdefault(held.get("v"), (row, column))
                if not held.get("v") and cell.get("t") != "str":
                    survey.blame((row, column), _UNCALCULATED)
            is_date = cell.get("s") in dates and cell.get("t", "n") == "n"
            if is_date and abs(float(held.get("v") or 0)) > _DAYS:
                survey.blame((row, column), NO_DATE)
            if held.get("v") or "is" in held:
                survey.cover((row, column), (row, column))
    # A program that writes formulas, and cannot calculate them, stores 0 for every one.
    if is_stale and list(results) == ["0"]:
        survey.blame(results["0"], _UNCALCULATED)
    return survey


def _open_document(file: IO[bytes]) -> dict[str, Survey]:
    found: dict[str, Survey] = {}
    survey, row = Survey(), 0
    for element in _elements(file, "table-row", "table"):
        if element.tag == "table-row":
            row = _open_document_row(element, row, survey)
        else:
            found[element.get("table:name", "")] = survey
            survey, row = Survey(), 0
            if sum(sheet.height * sheet.width for sheet in found.values()) > MAX_CELLS:
                raise TooLargeError(f"the workbook is too large: the limit is {MAX_CELLS} cells")
    return found


def _open_document_row(line: Element, row: int, survey: Survey) -> int:
    """Survey a row, which may stand for many equal ones, and return the number of the next."""

    def number(element: Element, of: str) -> int:
        return max(1, int(element.get(f"table:number-{of}", 1)))

    next_row, column = row + number(line, "rows-repeated"), 0
    for cell in line:
        next_column = column + number(cell, "columns-repeated")
        types = [value for key, value in cell.items() if key.endswith(":value-type")]
        if "error" in types:
            survey.blame((row, column), _ERROR)
        if types or any(key.endswith("value") for key in cell.attrib):
            survey.cover((row, column), (next_row - 1, next_column - 1))
            down, across = number(cell, "rows-spanned"), number(cell, "columns-spanned")
            if down * across > 1:
                tops = range(row, next_row, down)
                survey.merged += [((k, column), (k + down - 1, column + across - 1)) for k in tops]
        elif "table:formula" in cell.attrib and not len(cell):
            survey.blame((row, column), _UNCALCULATED)
        column = next_column
    return next_row


def _place(name: str) -> Cell:
    """Read a cell's name, such as ``B7``."""
    if not (match := re.fullmatch(r"([A-Z]{1,9})([0-9]{1,18})", name.upper())):
        raise ValueError(name)
    column = 0
    for letter in match[1]:
        column = 26 * column + ord(letter) - ord("A") + 1
    return int(match[2]) - 1, column - 1


def _name(cell: Cell) -> str:
    letters, column = "", cell[1] + 1
    while column:
        column, letter = divmod(column - 1, 26)
        letters = chr(ord("A") + letter) + letters
    return f"{letters}{cell[0] + 1}"
