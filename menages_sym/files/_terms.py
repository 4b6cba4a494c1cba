"""Read a sequence from a list or a table, and decide which cells are its terms."""

import re

from guessing.exact import Rational, brief, parse_rational
from menages_sym._errors import InputError
from menages_sym.files._entries import (
    Terms,
    from_json,
    oeis_entry,
    power_series,
    r_vector,
    require_few,
)
from menages_sym.files._markup import LABEL, Lines, bracketed, content_lines
from menages_sym.files._table import (
    GROUPED,
    Row,
    counts_up,
    exact,
    number,
    split_rows,
    without_blank_edges,
)
from menages_sym.files._text import read_table

MAX_TERMS_MEGABYTES = 250

_ASSIGNMENT = re.compile(
    r"^(?:[a-z] ?=|[A-Za-z]{1,20}_?)?[(\[{]?\s*(-?[0-9]{1,18})\s*[)\]}]?\s*(?::?=|:)"
)
_NEXT_ASSIGNMENT = re.compile(r"[,;]\s*(?=[A-Za-z]{1,20}[(\[]-?[0-9]{1,18}[)\]]\s*:?=)")
_IN_MATH_MODE = re.compile(r"\s*+(?:\$\$?|\\[(\[])([^$]*)(?:\$\$?|\\[)\]])[\s.]*")
# A label goes only where a list follows it: in "offset = 1" the number is not a term.
_LABEL = re.compile(
    rf"^(?:A[0-9]{{6}}\s+,|{LABEL}\s*+(?=$|[A-Za-z]|[^\s,]++\s*+,|\S++\s++\S++\s++\S))"
)
_MISSING = {"nan", "inf", "n/a", "na", "null", "none"}
_INDEX_NAMES = ("n", "i", "k", "index", "size")


def read_terms(path: str, column: int | None = None) -> Terms:
    """Read the terms in a file, or in standard input for ``-``."""
    return parse_terms(read_table(path, MAX_TERMS_MEGABYTES).text, column)


def parse_terms(text: str, column: int | None = None) -> Terms:
    """Read the terms. ``column`` picks one, counted from 1, of a table with several.

    >>> parse_terms("# a b-file\\n2 10\\n3 -7/2\\n")
    Terms(terms=[10, Fraction(-7, 2)], offset=2)
    """
    require_few(sum(map(text.count, "\n\t ,;|&+")) // 40)
    if re.match(r'\s*+\[?\s*+\{\s*+"[^"]*"\s*:', text):
        found = from_json(text)
        return found if isinstance(found, Terms) else _from_rows(found, column)
    if entry := oeis_entry(text):
        return entry
    if formula := _IN_MATH_MODE.fullmatch(text):
        text = formula[1]
    text = re.sub(r"\\[lc]?dots[bc]?\b", "...", text)
    lines = _unwrapped(content_lines(text))
    require_few(len(lines) - 100)
    stripped = [(k, line.strip()) for k, line in lines]
    if entry := r_vector(stripped) or power_series(stripped):
        return entry
    if lines and _ASSIGNMENT.match(stripped[0][1]):
        stripped = [(k, part) for k, line in stripped for part in _NEXT_ASSIGNMENT.split(line)]
    if len(stripped) > 1 and _ASSIGNMENT.match(stripped[-1][1]):
        lines = [(k, _ASSIGNMENT.sub(r"\1 ", line).rstrip(",;")) for k, line in stripped]
    elif lists := bracketed(lines):
        if len(lists) == 1:
            return _from_list(lists[0])
        rows = _rows([(parts[0][0], " ".join(part for _, part in parts)) for parts in lists])
        if len(rows) == 2 < len(rows[0].cells) and counts_up(rows[0].cells):
            labelled = [Row(r.number, r.text, [name, *r.cells]) for name, r in zip("na", rows)]
            return _from_rows(labelled, column)
        if column is None and any(len(row.cells) > 1 for row in rows):
            return _pairs(rows)
        return _from_rows(rows, column)
    elif lines:
        lines[0] = lines[0][0], _LABEL.sub("", lines[0][1].lstrip(" "))
    return _from_rows(_rows(lines), column)


def _from_list(lines: Lines) -> Terms:
    """Read terms, or the pairs of a Python dictionary or of Mathematica's rules."""
    if not any(re.search(":|->", line) for _, line in lines):
        return Terms(_flat(_rows(lines)), None)
    items = [(k, item.strip()) for k, line in lines for item in line.split(",") if item.strip()]
    require_few(len(items))
    return _pairs([Row(k, item, re.sub(":|->", " ", item).split()) for k, item in items])


def _unwrapped(lines: Lines) -> Lines:
    """Join lines that end in a backslash, under the number of the first."""
    result: Lines = []
    pieces: list[str] = []
    for k, line in lines:
        line = (line.strip() if pieces else line.rstrip()).removesuffix("\\\\")
        pieces.append(line.removesuffix("\\"))
        if not line.endswith("\\"):
            result.append((k - len(pieces) + 1, "".join(pieces)))
            pieces = []
    if pieces:
        raise InputError(f"line {lines[-1][0]} ends in a backslash; is the file cut short?")
    return [(k, line) for k, line in result if line]


def _rows(lines: Lines) -> list[Row]:
    lines = [(k, line) for k, line in lines if "---" not in line or line.strip("- ")]
    if lines:  # a list may end as a sentence or a command does
        lines = [*lines[:-1], (lines[-1][0], re.sub(r"(?:\.\.\.|[.:;\u2026])$", "", lines[-1][1]))]
    if all(len(line.split()) <= 2 for _, line in lines[1:]):  # these tabs only align
        lines = lines[:1] + [(k, line.replace("\t", " ")) for k, line in lines[1:]]
        lines = [(k, line.strip()) for k, line in lines]
    rows, _ = split_rows(lines, "&|\t;,")
    for above, row, below in zip(rows, rows[1:], rows[2:]):
        if row.cells == [""] and exact(above.cells[0]) is not None and any(below.cells):
            raise InputError(f"line {row.number}: a term is missing")
    rows = without_blank_edges(rows) if len(rows) > 1 else rows
    for row in rows:
        while row.cells and not row.cells[-1]:
            row.cells.pop()
    return [row for row in rows if row.cells]


def _from_rows(rows: list[Row], column: int | None) -> Terms:
    header: list[str] = []
    start = 0
    while start < len(rows):
        if start >= len(rows) - 20 and (turned := _turned(rows[start:])):
            return _arranged(turned[1:], turned[0].cells, column)
        if not (
            _is_heading(rows[start], first=len(header) < 2) or _is_title(rows[start : start + 2])
        ):
            return _arranged(rows[start:], header, column)
        header = rows[start].cells
        start += 1
    raise InputError("the file holds no terms")


def _turned(rows: list[Row]) -> list[Row] | None:
    """Turn labelled rows, such as one of n above one of a(n), into columns."""
    corner, *top = rows[0].cells
    labels = [row.cells[0] for row in rows]
    labelled = labels == ["", "0"] or all(label[:1].isalpha() for label in labels[not corner :])
    if len(top) < 3 or not labelled:
        return None
    if len(rows) == 1:
        if not re.fullmatch(r"\w+(?:[(\[]n[)\]])?", corner) or corner.lower() in _MISSING:
            return None
        if exact(top[0]) is None:
            return None
    elif corner != "n" and not any(counts_up(row.cells[1:]) for row in rows[:2]):
        return None
    for row in rows:
        if len(row.cells) != len(top) + 1:
            raise InputError(f"lines {rows[0].number} and {row.number} differ in length")
    columns = zip(*(row.cells for row in rows))
    return [Row(rows[-1].number, " ".join(cells), list(cells)) for cells in columns]


def _is_heading(row: Row, *, first: bool) -> bool:
    """A line above the data that starts with a word or, as from R and pandas, with a blank."""
    corner, *others = row.cells
    if not corner:
        return first and (len(others) < 3 or all(exact(cell) is None for cell in others))
    # A line that may hold terms after its words must be reported, never skipped.
    words = re.findall(r"[^\s,;|&\"]+", row.text)[1:]
    numbers = [parse_rational(word.strip("[]{}()")) is not None for word in words]
    labels_terms = (
        (numbers and all(numbers))
        or any(a and b for a, b in zip(numbers, numbers[1:]))
        or (re.search(r"[=:] ?[\[{(]?-?[0-9]", row.text) and ".." not in row.text)
    )
    return corner[0].isalpha() and corner.lower() not in _MISSING and not labels_terms


def _is_title(rows: list[Row]) -> bool:
    """Above a header that names the index, a line of words may hold a number, such as a year."""
    names = {cell.lower() for row in rows[1:] for cell in row.cells}
    return rows[0].cells[0][:1].isalpha() and not names.isdisjoint(_INDEX_NAMES)


def _index_column(header: list[str], width: int) -> int | None:
    """Find the column that the header calls n, or the like."""
    names = [""] * (len(header) == width - 1) + [name.lower() for name in header]
    named = (names.index(name) for name in _INDEX_NAMES if name in names)
    return next(named, None) if len(names) == width else None


def _arranged(rows: list[Row], header: list[str], column: int | None) -> Terms:
    """Decide whether the cells are a table with indices, or one list."""
    widths = [len(row.cells) for row in rows]
    firsts = [exact(row.cells[0]) for row in rows]
    steps = [b - a for a, b in zip(firsts, firsts[1:]) if a is not None and b is not None]
    rising = 2 * steps.count(1) >= len(rows) > 2
    index = _index_column(header, widths[0])
    if column is not None:
        if index is None and (rising or (header and header[0].lower() in _INDEX_NAMES)):
            index = 0
        return _table(rows, column - 1, None if index == column - 1 else index)
    if len(rows) > 1 and len(set(widths)) == 1 and widths[0] > 1:
        # pandas and R number the rows in a column with no name.
        unnamed = bool(header) and (not header[0] or len(header) == widths[0] - 1)
        if index and unnamed and rising and widths[0] == 3:
            return _table(rows, 3 - index, index)
        if index and unnamed and widths[0] == 2 and counts_up([row.cells[1] for row in rows]):
            raise InputError("the table holds indices, but no column of terms")
        if widths[0] == 2 and index == 1 and len(header) == 2 and header[0]:
            return _table(rows, 0, 1)
        if widths[0] == 2 and not rising and counts_up([row.cells[1] for row in rows]):
            if len(rows) > 3:
                raise InputError("the indices seem to come second; head the columns a(n) and n")
        elif widths[0] > 2 and len(rows) == 2 and counts_up(rows[0].cells):
            raise InputError(
                f"line {rows[0].number} looks like a row of indices; "
                "remove it, or start the rows with n and a(n)"
            )
    # Commas join the lines of a wrapped list. In a table the last line would end in one too.
    joined = [row.text.endswith(",") for row in rows]
    if len(set(widths)) == 1:
        is_table = bool(header) or rising
    else:  # a column of ratios or differences leaves some rows short
        is_table = index is not None or (rising and not all(joined[:-1]))
    is_wide = 2 * sum(width > 2 for width in widths) > len(rows) > 1
    if is_wide and is_table and "=" not in rows[0].text:
        raise InputError(f"the table has {max(widths)} columns; choose the terms with --column")
    is_prose = ", " in rows[0].text and not rising and len(set(steps)) > 1
    if all(joined[:-1]) and not header and (is_prose or not (joined[-1] or 1 in steps[-1:])):
        return Terms(_flat(rows), None)
    # Uneven first cells are no indices if the cells also grow from each line into the next.
    if is_prose and not header and len(set(steps)) > 2 and _never_falls(rows):
        return Terms(_flat(rows), None)
    pairs = widths.count(2)
    # A table with a few damaged lines is still a table, and those lines must be reported.
    mostly_pairs = 4 * pairs > 3 * len(rows) and widths[-1] == 2
    headed = len(header) == 2 == max(widths)
    numbered = rising and (widths[0] == 2 or 2 * pairs >= len(rows))
    only_indices = len(header) == 2 and rising and rows[-1].text.endswith((",", ";", '""'))
    if only_indices or (len(rows) > 1 and pairs and (mostly_pairs or headed or numbered)):
        return _pairs(rows)
    return Terms(_flat(rows), None)


def _never_falls(rows: list[Row]) -> bool:
    cells = [exact(cell) for row in rows for cell in row.cells]
    return all(a is not None and b is not None and a <= b for a, b in zip(cells, cells[1:]))


def _pairs(rows: list[Row]) -> Terms:
    for row in rows:
        if len(row.cells) != 2:
            raise InputError(
                f"line {row.number}: expected an index and one term, found {brief(row.text)}"
            )
    return _table(rows, 1, 0)


def _table(rows: list[Row], column: int, index_column: int | None) -> Terms:
    terms, offset = [], None
    needed = max(column, index_column or 0) + 1
    for k, row in enumerate(rows):
        if needed > len(row.cells):
            raise InputError(f"line {row.number} has no column {needed}")
        if index_column is not None:
            index = number(row.cells[index_column], row.number)
            offset = int(index) if offset is None else offset
            if index != offset + k:
                raise InputError(
                    f"line {row.number}: index {brief(index)} where {brief(offset + k)} was "
                    "expected; the indices must go up by 1, with no gap. If there are no indices, "
                    "write the terms on one line"
                )
        terms.append(number(row.cells[column], row.number))
    return Terms(terms, offset)


def _flat(rows: list[Row]) -> list[Rational]:
    several = [row for row in rows if len(row.cells) > 1]
    if len(rows) > 1 and several and all(GROUPED.fullmatch(row.text.strip()) for row in several):
        raise InputError(
            f"line {several[0].number}: {brief(several[0].text)} looks like one number with "
            "thousands separators; remove them"
        )
    require_few(sum(len(row.cells) for row in rows))
    return [number(cell, row.number) for row in rows for cell in row.cells]
