"""Split lines into cells and read exact numbers from them, for terms, boards and matrices alike."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from guessing.exact import Rational, brief, parse_rational
from menages_sym._errors import InputError
from menages_sym.files._markup import Lines
from menages_sym.files._sheets import EXACT_FLOATS

GROUPED = re.compile(r"[+-]?[0-9]{1,3}(?:[,. '\u00a0\u202f][0-9]{3})+")

_QUOTED = r'"(?:[^"]|"")*+"|\'[^\']*+\''
WORD = re.compile(rf"(?:{_QUOTED})(?!\S)|\S+")
CROSSES = "x\u00d7\u2715\u2716\u2717\u2718\u274c"
_DATUM = re.compile(rf"[-+./0-9eE]*|[{CROSSES}XoO_\u00b7]|(?i:true|false)")
_ADDRESS = re.compile(r"[^\s@]@[^\s@.]")
_DECIMAL = re.compile(r"[+-]?[0-9]*[.,]?[0-9]+(?:[.,][0-9]*)?(?:[eE][+-]?[0-9]+)?")
_FLOAT = re.compile(r"[+-]?(?:0|[1-9][0-9]{0,15})(?:[.,]([0-9]{0,30}))?(?:[eE]([+-]?[0-9]{1,3}))?")


@dataclass(frozen=True, slots=True)
class Row:
    """A line's number, its text and its cells."""

    number: int
    text: str
    cells: list[str]

    @property
    def is_one_text(self) -> bool:
        """Whether it holds one text, as a title or a note does. A merged cell repeats its text."""
        return len(set(self.cells) - {""}) == 1

    @property
    def skipping(self) -> str:
        """The note that tells the user that this row was passed over."""
        return f"line {self.number}, {brief(max(self.cells))}, is skipped as a title or a note"


def split_rows(lines: Lines, separators: str) -> tuple[list[Row], str | None]:
    """Split at the separator that uncovers the most data. A line without it is split at spaces.

    >>> [row.cells for row in split_rows([(1, "Oak, Elm;1;0"), (2, "0 1")], ";,")[0]]
    [['Oak, Elm', '1', '0'], ['0', '1']]
    """
    sample = [line[:10_000] for _, line in lines[:50] + lines[50:][-50:]]

    def uncovered(separator: str) -> int:
        cells = (c for line in sample if separator in line for c in cells_of(line, separator))
        return sum(_DATUM.fullmatch(cell) is not None for cell in cells)

    best = max(separators, key=uncovered)
    separator = best if uncovered(best) else None
    rows = [Row(number, line, cells_of(line, separator)) for number, line in lines]
    return [row for row in rows if row.cells], separator


def cells_of(line: str, separator: str | None) -> list[str]:
    """Split a line at the separator, or at spaces if it has none."""
    line = line.strip(" ").removesuffix("\\\\").removesuffix("\\cr")
    if separator is None or separator not in line:
        cells = WORD.findall(line)
    else:
        if separator == "|" and line.startswith("|") and line.endswith("|"):
            line = line[1:-1]
        mark = re.escape(separator)
        cells = re.findall(rf"( *+(?:{_QUOTED}) *+|[^{mark}]*+){mark}", line + separator)
    return [unquoted(cell.strip()) for cell in cells]


def unquoted(cell: str) -> str:
    """Remove quotes, and Markdown's emphasis."""
    if len(cell) < 2 or cell[0] != cell[-1] or cell[0] not in "\"'*`$":
        return cell
    if cell[0] in "\"'":
        return cell[1:-1].replace('""', '"').strip()
    return cell.strip(cell[0]) or cell


def without_blank_edges(rows: list[Row]) -> list[Row]:
    """Drop blank rows, and the blank columns at either side."""
    filled = [row for row in rows if any(row.cells)]
    used = {k for row in filled for k, cell in enumerate(row.cells) if cell}
    first, last = min(used, default=0), max(used, default=0)
    return [Row(row.number, row.text, row.cells[first : last + 1]) for row in filled]


def is_addresses(cells: Sequence[str]) -> bool:
    """Tell whether most of the filled cells hold e-mail addresses."""
    return 2 * sum(_ADDRESS.search(cell) is not None for cell in cells) > sum(map(bool, cells))


def is_sentence(cell: str) -> bool:
    """Tell a remark from a name, by its length and last word, or by its punctuation."""
    words = cell.split()
    is_prose = len(words) > 2 and (words[-1].islower() or words[-1][0].isdigit())
    return is_prose or re.search(r": |[!$\u00a3\u20ac]", cell) is not None


def counts_up(cells: Sequence[str]) -> bool:
    """Tell whether the cells are consecutive integers."""
    first = exact(cells[0]) if cells else None
    return isinstance(first, int) and all(exact(c) == n for n, c in enumerate(cells, first))


def exact(cell: str) -> Rational | None:
    """Read an integer, a fraction, or a float that shows every digit of a small integer.

    >>> [exact(cell) for cell in ("-7", "2.10e+01", "1.23457E+11", "1.000", "007")]
    [-7, 21, None, None, None]
    """
    if len(cell) < 100 and cell.isascii() and cell.isdigit() and cell[0] != "0":  # for speed
        return int(cell)
    value = parse_rational(cell)
    if value is not None:
        return None if re.match(r"[+-]?0[0-9]", cell) else value
    match = _FLOAT.fullmatch(cell)
    if not match or int(match[2] or 0) > len(match[1] or ""):
        return None
    shown = Decimal(cell.replace(",", "."))
    if shown != int(shown) or abs(shown) >= EXACT_FLOATS or (shown and GROUPED.fullmatch(cell)):
        return None
    return int(shown)


def number(cell: str, line: int) -> Rational:
    """Read an exact number, or say why the cell is none."""
    value = exact(cell)
    if value is not None:
        return value
    if not cell:
        raise InputError(f"line {line}: a number is missing")
    if parse_rational(cell) is not None or GROUPED.fullmatch(cell[:100]):
        raise InputError(f"line {line}: {brief(cell)} has leading zeros or thousands separators")
    if _DECIMAL.fullmatch(cell[:100]):
        raise InputError(
            f"line {line}: {brief(cell)} is a rounded number, not an integer or a fraction; "
            "in a spreadsheet, format the column as text before entering the numbers"
        )
    raise InputError(f"line {line}: {brief(cell)} is not an integer or a fraction")
