"""Tell a grid's entries from what frames them: titles, a stated size, row and column names."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from guessing.exact import brief
from menages_sym._errors import InputError
from menages_sym.files._table import (
    WORD,
    Row,
    counts_up,
    is_addresses,
    is_sentence,
    unquoted,
    without_blank_edges,
)

Names = tuple[str, ...] | None
IsEntry = Callable[[str], bool]

_DEFAULT_NAME = re.compile(r"(?:V|X|Var|Column ?|\[,?)?([0-9]{1,9}),?\]?")
_ANSWERS = {"yes", "no", "y", "n", "na", "nan", "n/a"}


@dataclass(frozen=True)
class Frame:
    """The rows of entries, their names, and whether a header or a first column was taken off."""

    rows: list[Row]
    row_names: Names = None
    column_names: Names = None
    headed: bool = False
    labelled: bool = False


def unframed(rows: list[Row], is_entry: IsEntry) -> Frame:
    """Take the frame off. A row that may hold entries is never dropped."""
    table = _without_titles(without_blank_edges(rows), is_entry)
    table = without_blank_edges(table)
    if frame := _quoted_labels(table):
        return frame
    if len(table) > 1 and (frame := _headed(table[0], table[1:], is_entry)):
        return frame
    body = _without_titles(rows, is_entry)
    firsts = [row.cells[0] for row in body]
    numbered = counts_up(firsts) and not is_entry(firsts[-1]) and len(body[0].cells) > len(body) > 2
    named = body and all(is_name(row.cells[0], is_entry) and len(row.cells) > 1 for row in body)
    if named or numbered:
        return _named(body, firsts, ())
    has_entries = any(is_entry(cell) for row in body for cell in row.cells)
    return Frame(body if has_entries or not any(firsts) else rows)


def without_remarks(
    rows: list[Row], separator: str | None, is_entry: IsEntry
) -> tuple[list[Row], list[str]]:
    """Drop a note under a grid with names, and a column of e-mail addresses; and say so."""
    table = without_blank_edges(rows)
    for k, row in enumerate(table):
        if separator and separator not in row.text and not any(map(is_entry, row.cells[-1:])):
            table[k] = replace(row, cells=[row.text.strip()])  # it was split at its spaces
    notes = _notes_under(table, is_entry)
    rows = [row for row in rows if not notes or row.number < notes[0].number]
    said = [row.skipping for row in notes]
    addressed = [row for row in rows if "@" in row.text]
    for j in reversed(range(len(addressed[-1].cells) if addressed else 0)):
        column = [cell for row in rows for cell in row.cells[j : j + 1]]
        if is_addresses(column) and any(addressed[-1].cells[:j]):
            rows = [replace(row, cells=row.cells[:j] + row.cells[j + 1 :]) for row in rows]
            said.append(f"column {j + 1} holds e-mail addresses, and is ignored")
    return rows, said


def _notes_under(table: list[Row], is_entry: IsEntry) -> list[Row]:
    """Find the notes under a grid. A person with no square crossed out looks much like a note.

    So a note needs two of three signs: a gap above it, the wording of a sentence, and a header that
    names every row above it but not this one.
    """
    heads = set(next((row.cells for row in table if not row.is_one_text), ()))
    end = len(table)
    while end > 2 and table[end - 1].is_one_text:
        text = max(table[end - 1].cells)
        if text in heads or not is_name(text, is_entry):
            break
        end -= 1
    firsts = [row.cells[0] for row in table[:end] if not row.is_one_text][1:]
    is_complete = bool(firsts) and heads.issuperset(firsts)
    for k in range(end, len(table) if heads else 0):
        is_apart = table[k].number > table[k - 1].number + 1
        if is_apart + is_sentence(max(table[k].cells)) + is_complete >= 2:
            return table[k:]
    return []


def side_names(rows: Sequence[str], columns: Sequence[str]) -> tuple[Names, Names]:
    """Keep the names of the rows and columns, except for indices that a program wrote.

    Indices are kept if the other side has some of them in another order, since they then say who is
    who.

    >>> side_names(["0", "1"], ["oak", "elm"]), side_names(["2", "1"], ["V1", "V2"])
    ((None, ('oak', 'elm')), (('2', '1'), ('1', '2')))
    """
    down, across = _indices(rows), _indices(columns)
    plain_rows, plain_columns = (
        not side or (side[0] in ("0", "1") and counts_up(side)) for side in (down, across)
    )
    if not (counts_up(down) and counts_up(across)) and set(down) & set(across) - {""}:
        if all(down) and set(down) == set(across) and set(rows) != set(columns):
            return tuple(down), tuple(across)
        return tuple(rows), tuple(columns)
    return None if plain_rows else tuple(rows), None if plain_columns else tuple(columns)


def possible_labels(rows: list[Row]) -> str | None:
    """Name an edge of a rectangle of numbers that a program may have written as its indices."""
    top, firsts = rows[0].cells, [row.cells[0] for row in rows]
    height, width = len(firsts), len(top)
    if height == width or min(height, width) < 2:
        return None
    if _may_be_indices(top, squares=height == width + 1) and "0" in top:
        return f"line {rows[0].number} may number the columns"
    if _may_be_indices(firsts, squares=width == height + 1):
        return "the first column may number the rows"
    return None


def _may_be_indices(cells: list[str], *, squares: bool) -> bool:
    """``squares`` tells that the matrix is square without the cells, which makes it likelier."""
    from_zero = cells[0] == "0" and counts_up(cells)
    if len(cells) == 2:
        return squares and from_zero
    return from_zero or (squares and _is_numbering(cells))


def _is_numbering(cells: Sequence[str]) -> bool:
    """Tell whether the cells number themselves from 0 or 1, in any order."""
    return any(set(cells) == set(map(str, range(k, k + len(cells)))) for k in (0, 1))


def _indices(cells: Sequence[str]) -> list[str]:
    return [match[1] if (match := _DEFAULT_NAME.fullmatch(cell)) else "" for cell in cells]


def _is_spaced(row: Row) -> bool:
    return list(map(unquoted, WORD.findall(row.text))) == row.cells


def _quoted_labels(rows: list[Row]) -> Frame | None:
    """Read numbers as labels where they alone are in quotes, as R and pandas write them."""

    def are_labels(cells: list[str]) -> bool:
        return all(_indices(cells)) and len(set(cells)) == len(cells)

    if not rows or len(rows[-1].cells) < 2:
        return None
    top, width = rows[0], len(rows[-1].cells)
    is_headed = len(rows) > 1 and top.text.count('"') == 2 * len(top.cells) > 2
    body = rows[is_headed:]
    heads, firsts = top.cells if is_headed else [], [row.cells[0] for row in body]
    if is_headed and len(heads) == width and not any('"' in row.text for row in body):
        return _named(body, (), heads) if are_labels(heads) else None
    first_only = all(row.text.count('"') == 2 and row.text.lstrip()[0] == '"' for row in body)
    if first_only and len(heads) in (0, width - 1) and are_labels(firsts):
        return _named(body, firsts, heads)
    return None


def is_name(cell: str, is_entry: IsEntry) -> bool:
    """Tell a word from an entry, or from a mistyped number."""
    return not is_entry(cell) and re.search(r"^[^\W\d]|[^\W\deE]|^\[", cell) is not None


def _without_titles(rows: list[Row], is_entry: IsEntry) -> list[Row]:
    start = 0
    for k, row in enumerate(rows[: min(20, len(rows) - 1)]):
        if not any(row.cells):
            continue
        if not (_is_title(row, rows[k + 1 :], is_entry) or _is_size(row, rows[k + 1 :], is_entry)):
            break
        start = k + 1
    return rows[start:]


def _is_title(row: Row, below: list[Row], is_entry: IsEntry) -> bool:
    words = [cell for cell in row.cells if cell]
    entries = sum(map(is_entry, words))
    if not is_name(words[0], is_entry) or 2 * entries > len(words):
        return False
    width, last = len(below[-1].cells), below[-1].cells
    named = is_name(last[0], is_entry)
    if _is_surely_header(below):
        return True
    is_header = any(is_name(cell, is_entry) for cell in below[0].cells[1:])
    if len(words) > 1 and (is_header or named) and _is_laid_out_like(row, below):
        return False
    if is_header:
        return True
    if len(words) == 1 < len(row.cells):  # otherwise a named row of empty cells
        return not named and len(words[0]) > 2
    if row.text.split() == row.cells and below[0].number > row.number + 1 and not named:
        return True
    fits = len(row.cells) in (width, width - 1) and len(words) > 1
    if named:
        return not (fits or entries or len(row.cells) >= width - 1 > 0) or len(row.cells) > width
    return len(row.cells) != width and not (fits and _heads_labelled_rows(row, below))


def _is_surely_header(rows: list[Row]) -> bool:
    """Tell whether the first row has an empty corner, or repeats the names of the others."""
    top, firsts = rows[0].cells, [row.cells[0] for row in rows[1:] if any(row.cells)]
    if not firsts or not all(firsts) or len(top) < 2 or not all(top[1:]):
        return False
    return not top[0] or (len(firsts) > 1 and sorted(firsts) in (sorted(top), sorted(top[1:])))


def _is_laid_out_like(row: Row, below: list[Row]) -> bool:
    """Tell a line of the table from a sentence above it."""
    if not _is_spaced(row):
        return True
    under = below[0]
    is_next = _is_spaced(under) and under.number == row.number + 1
    is_indented = under.text[0].isspace() and not row.text[0].isspace()
    return is_next and not is_indented and len(under.cells) - len(row.cells) in (0, 1)


def _heads_labelled_rows(row: Row, below: list[Row]) -> bool:
    """Tell a header with no corner, as pandas and R write it, from a title."""
    firsts = [other.cells[0] for other in below]
    ends, ends_below = ([w.end() for w in WORD.finditer(r.text)] for r in (row, below[0]))
    if all(_indices(row.cells)) or ends == ends_below[1:]:
        return True
    labelled = set(firsts) == set(row.cells) or _is_numbering(firsts)
    return labelled and (row.text[0] in ' \t"' or not _is_spaced(row))


def _is_size(row: Row, below: list[Row], is_entry: IsEntry) -> bool:
    height, width = str(len(below)), str(len(below[0].cells))
    stated = re.findall(r"[^\s,;\"]+", row.text)
    if stated != [height, width] and not (stated == [height] == [width]):
        return False
    if below[0].cells[0] and not row.cells[0]:  # a row whose first entry is missing
        return False
    if len(stated) == len(below[0].cells) and all(map(is_entry, stated)):
        if height == "1":
            return False
        raise InputError(f"line {row.number} may be a size or a row; use brackets, or remove it")
    return True


def _headed(top: Row, rows: list[Row], is_entry: IsEntry) -> Frame | None:
    """Read ``top`` as the columns' names, unless it is a row of entries."""
    width, firsts = max(len(row.cells) for row in rows), [row.cells[0] for row in rows]
    cornerless = len(top.cells) == width - 1
    open_corner = cornerless or not top.cells[0]
    heads = top.cells if cornerless else top.cells[1:]
    if len(heads) != width - 1 or not heads or not all(heads):
        return None
    named = 2 * sum(is_name(cell, is_entry) for cell in firsts) >= len(firsts)
    worded = 2 * sum(is_name(cell, is_entry) for cell in heads) > len(heads)
    distinct = len(set(firsts)) == len(firsts) and all(firsts)
    same = distinct and len(heads) > 1 and sorted(heads) == sorted(firsts)
    foreign = not all(map(is_entry, heads))
    if open_corner:
        aligned = not cornerless or top.text[0].isspace()
        # Other runs of numbers may be entries, of which the first is missing.
        indexed = counts_up(firsts) and {firsts[0], heads[0]} <= {"0", "1"}
        numbered = counts_up(heads) and len(heads) > 1 and (named or indexed)
        has_row_names = all(firsts) and (worded or (same and aligned) or (numbered and aligned))
    else:
        cornered = is_name(top.cells[0], is_entry) and (same or counts_up(heads))
        has_row_names = (named and worded) or (cornered and (same or (named and foreign)))
    if has_row_names:
        if not (open_corner or same):
            _require_header(top, heads, rows, is_entry)
        return _named(rows, firsts, heads)
    if open_corner:
        return None
    if 2 * sum(is_name(cell, is_entry) for cell in top.cells) > width:
        if len(rows) == width - 1 > 1 and counts_up(firsts) and firsts[-1] != "1":
            if not is_entry(firsts[-1]):
                return _named(rows, firsts, heads)
            raise InputError("the first column may number the rows; empty its heading if it does")
        _require_header(top, top.cells, rows, is_entry)
        is_sentence = top.text.split() == top.cells and any(map(str.isdigit, top.cells))
        return Frame(rows, headed=True) if is_sentence else _named(rows, (), top.cells)
    if counts_up(top.cells) and top.cells[0] in ("0", "1") and foreign:
        return Frame(rows, headed=True)
    return None


def _require_header(top: Row, heads: list[str], rows: list[Row], is_entry: IsEntry) -> None:
    """Refuse a first row that may be data in other words."""
    words = [cell for cell in heads if not is_entry(cell)]
    if words and all(word.lower() in _ANSWERS for word in words):
        raise InputError(
            f"line {top.number}: {brief(words[0])} may be an entry or a column's name; write "
            "entries as numbers, such as 1 and 0"
        )
    if not any(cell for row in rows for cell in row.cells[1:]) and len(top.cells) > len(heads):
        raise InputError(
            f"line {top.number} may be a header or a row, and every cell under it is empty; "
            "write a grid with an entry for each row and column, not a list of names"
        )


def _named(rows: list[Row], firsts: Sequence[str], heads: Sequence[str]) -> Frame:
    if firsts:
        rows = [Row(row.number, row.text, row.cells[1:]) for row in rows]
    return Frame(rows, *side_names(firsts, heads), headed=bool(heads), labelled=bool(firsts))
