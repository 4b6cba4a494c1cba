"""Read a sequence as people have it: a b-file, a column, a list, a table or Maple's output."""

import re
from dataclasses import dataclass

from guessing._exact.documents import DocumentError, Fields, parse_json
from guessing._exact.numbers import Rational, brief, parse_rational
from menages_sym._arguments import MINUS_SIGNS
from menages_sym._errors import InputError, TooLargeError
from menages_sym._files.text import content_lines

MAX_MEGABYTES = 250
MAX_TERMS = 100_000

_ASSIGNMENT = re.compile(r"\w+[(\[]\s*(-?[0-9]{1,18})\s*[)\]]\s*:?=")
_PREFIX = re.compile(r"[%\w]{1,40}\s*:?=\s*|A[0-9]{6}\s+,")
_CELL = re.compile(r'"[^"]*"|\'[^\']*\'|[^\s,;|]+|[,;|]')
_DECIMAL = re.compile(r"[+-]?[0-9]*[.,]?[0-9]+(?:[.,][0-9]*)?(?:[eE][+-]?[0-9]+)?")
_GROUPED = re.compile(r"[+-]?[0-9]{1,3}(?:[,. ][0-9]{3})+")
_MISSING = {"nan", "inf", "n/a", "na", "null", "none"}


@dataclass(frozen=True)
class Sequence:
    """Terms, and the first index if the file gives one."""

    terms: list[Rational]
    offset: int | None


@dataclass(frozen=True)
class _Line:
    number: int
    text: str
    cells: list[str]


def parse_terms(text: str, column: int | None = None) -> Sequence:
    """Read the terms. ``column`` picks one, counted from 1, of a table with several.

    >>> parse_terms("# a b-file\\n2 10\\n3 -7/2\\n")
    Sequence(terms=[10, Fraction(-7, 2)], offset=2)
    """
    if sum(map(text.count, "\n,;")) > 40 * MAX_TERMS or text.count(" ") > 100 * MAX_TERMS:
        raise TooLargeError(f"the file is too large: the limit is {MAX_TERMS} terms")
    if re.match(r'\s*\{\s*"[a-zA-Z]+"\s*:', text):
        return _from_json(text)
    if not text.isascii():
        text = text.translate(MINUS_SIGNS)
    joined = _unwrapped(content_lines(text))
    body = [
        (number, _PREFIX.sub("", line, 1) if _PREFIX.match(line) else line)
        for number, line in joined
    ]
    if body and body[0][1][:1] in ("[", "{", "("):
        return Sequence(_flat(_lines(_inside_brackets(body))), None)
    lines = _lines([(number, _ASSIGNMENT.sub(r"\1 ", line, 1)) for number, line in body])
    header = None
    while lines and _is_heading(lines[0]):
        header = lines.pop(0)
    if not lines:
        raise InputError("the file holds no terms")
    if len(lines) > MAX_TERMS:
        raise TooLargeError(f"the file is too large: the limit is {MAX_TERMS} terms")
    if column is not None:
        return _table(lines, column - 1, indexed=column > 1 and _counts_up(lines))
    widths = [len(line.cells) for line in lines]
    if (
        len(lines) > 1
        and (set(widths) == {2} or (len(lines) > 2 and _counts_up(lines)))
        and max(widths) > 1
    ):
        if min(widths) > 2 and len(set(widths)) == 1:
            raise InputError(f"the table has {widths[0]} columns; choose the terms with --column")
        if 2 * widths.count(2) > len(widths) or widths[0] == 2:
            return _pairs(lines)
    if len(lines) > 1 and header is not None and len(set(widths)) == 1 and widths[0] > 2:
        raise InputError(f"the table has {widths[0]} columns; choose the terms with --column")
    if len(lines) > 2 and 4 * widths.count(2) > 3 * len(widths) and widths[-1] == 2:
        return _pairs(lines)
    return Sequence(_flat(lines), None)


def _from_json(text: str) -> Sequence:
    try:
        fields = Fields(parse_json(text))
        offset = fields.integer("offset") if "offset" in fields.data else None
        return Sequence(fields.rationals("terms"), offset)
    except DocumentError as error:
        raise InputError(str(error)) from None


def _unwrapped(lines: list[tuple[int, str]]) -> list[tuple[int, str]]:
    """Join lines that end in a backslash, under the number of the first."""
    result: list[tuple[int, str]] = []
    pieces: list[str] = []
    for number, line in lines:
        line = line.strip()
        pieces.append(line.removesuffix("\\"))
        if not line.endswith("\\"):
            result.append((number - len(pieces) + 1, "".join(pieces)))
            pieces = []
    if pieces:
        raise InputError(f"line {lines[-1][0]} ends in a backslash; is the file cut short?")
    return [(number, line) for number, line in result if line]


def _inside_brackets(body: list[tuple[int, str]]) -> list[tuple[int, str]]:
    closer = {"[": "]", "{": "}", "(": ")"}[body[0][1][0]]
    body = [(body[0][0], body[0][1][1:]), *body[1:]]
    number, last = body[-1][0], body[-1][1].rstrip(";: ")
    if not last.endswith(closer):
        raise InputError(f"line {number}: the list is not closed by {closer}; is it cut short?")
    return [*body[:-1], (number, last[:-1])]


def _lines(body: list[tuple[int, str]]) -> list[_Line]:
    lines = []
    for number, text in body:
        cells: list[str] = []
        open_cell = False
        for token in _CELL.findall(text):
            if token not in ",;|":
                cells.append(token.strip("\"'").strip())
            elif open_cell:
                cells.append("")
            open_cell = token in ",;|"
        while cells and cells[-1] in ("", "...", "\u2026"):
            cells.pop()
        if cells:
            lines.append(_Line(number, text, cells))
    return lines


def _is_heading(line: _Line) -> bool:
    """A line above the data that starts with a word."""
    first = line.cells[0]
    return (
        first[:1].isalpha()
        and first.lower() not in _MISSING
        and not (
            len(line.cells) > 1 and all(parse_rational(cell) is not None for cell in line.cells[1:])
        )
    )


def _counts_up(lines: list[_Line]) -> bool:
    """Whether the first column looks like indices: most of its steps are 1."""
    firsts = [parse_rational(line.cells[0]) for line in lines]
    steps = sum(a is not None and b == a + 1 for a, b in zip(firsts, firsts[1:]))
    return 2 * steps >= len(lines)


def _pairs(lines: list[_Line]) -> Sequence:
    for line in lines:
        if len(line.cells) != 2:
            raise InputError(
                f"line {line.number}: expected an index and one term, found {brief(line.text)}"
            )
    return _table(lines, 1, indexed=True)


def _table(lines: list[_Line], column: int, *, indexed: bool) -> Sequence:
    terms, offset = [], None
    for k, line in enumerate(lines):
        if column >= len(line.cells):
            raise InputError(f"line {line.number} has no column {column + 1}")
        if indexed:
            index = _number(line.cells[0], line.number)
            offset = int(index) if offset is None else offset
            if index != offset + k:
                raise InputError(
                    f"line {line.number}: index {brief(index)} where {brief(offset + k)} was "
                    "expected; the indices must go up by 1, with no gap"
                )
        terms.append(_number(line.cells[column], line.number))
    return Sequence(terms, offset)


def _flat(lines: list[_Line]) -> list[Rational]:
    several = [line for line in lines if len(line.cells) > 1]
    if len(lines) > 1 and several and all(_GROUPED.fullmatch(line.text) for line in several):
        raise InputError(
            f"line {several[0].number}: {brief(several[0].text)} looks like one number with "
            "thousands separators; remove them"
        )
    if sum(len(line.cells) for line in lines) > MAX_TERMS:
        raise TooLargeError(f"the file is too large: the limit is {MAX_TERMS} terms")
    return [_number(cell, line.number) for line in lines for cell in line.cells]


def _number(cell: str, line: int) -> Rational:
    # A double holds every integer of 15 digits, so such a 12.0 has lost nothing.
    value = parse_rational(cell.removesuffix(".0") if len(cell) <= 17 else cell)
    if value is not None and not re.match(r"[+-]?0[0-9]", cell):
        return value
    if not cell:
        raise InputError(f"line {line}: a term is missing between two separators")
    if value is not None or _GROUPED.fullmatch(cell[:100]):
        raise InputError(f"line {line}: {brief(cell)} has leading zeros or thousands separators")
    if _DECIMAL.fullmatch(cell[:100]):
        raise InputError(
            f"line {line}: {brief(cell)} is a rounded number, not an exact one; "
            "in a spreadsheet, format the column as text before entering the terms"
        )
    raise InputError(f"line {line}: {brief(cell)} is not an integer or a fraction")
