"""The shape of a set of squares: its transpose, its complement and its components."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence

from menages_sym.problem import Rows

MAX_CELLS = 25_000_000


def transpose(rows: Rows, columns: int) -> Rows:
    """Exchange rows and columns."""
    result: list[list[int]] = [[] for _ in range(columns)]
    for i, row in enumerate(rows):
        for j in row:
            result[j].append(i)
    return tuple(map(tuple, result))


def complement(rows: Rows, columns: int) -> Rows:
    """Return the other squares of the rectangle."""
    everything = set(range(columns))
    return tuple(
        tuple(_gaps(row, columns - len(row)))
        if 50 * (columns - len(row)) < columns
        else tuple(sorted(everything.difference(row)))
        for row in rows
    )


def _gaps(row: Sequence[int], count: int) -> Iterator[int]:
    """Yield the first ``count`` numbers that are missing from a sorted row.

    Below ``row[k]``, exactly ``row[k] - k`` numbers are missing. That never falls as k grows.
    """
    for lacking in range(count):
        yield lacking + bisect_right(range(len(row)), lacking, key=lambda k: row[k] - k)


def padded(rows: Rows, columns: int) -> Rows:
    """Add full rows until the board is square."""
    return rows + (tuple(range(columns)),) * (columns - len(rows))


def area(rows: Rows) -> int:
    """Count the squares."""
    return sum(map(len, rows))


def width(rows: Rows) -> int:
    """Count the columns up to the last one in use."""
    return max((row[-1] + 1 for row in rows if row), default=0)


def compressed(rows: Iterable[Sequence[int]]) -> Rows:
    """Drop the columns that are not in use."""
    rows = list(rows)
    position = {j: k for k, j in enumerate(sorted({j for row in rows for j in row}))}
    return tuple(tuple(position[j] for j in row) for row in rows)


def connected_rows(rows: Rows, by_column: Rows, first: int) -> list[int]:
    """List the rows that a rook can reach from this one, nearest first."""
    reached, seen_rows, seen_columns = [first], {first}, set()
    for i in reached:
        for j in rows[i]:
            if j not in seen_columns:
                seen_columns.add(j)
                new = [k for k in by_column[j] if k not in seen_rows]
                seen_rows.update(new)
                reached += new
    return reached


def component_rows(rows: Rows) -> list[list[int]]:
    """Group the nonempty rows into parts that share no column."""
    by_column = transpose(rows, width(rows))
    parts: list[list[int]] = []
    done: set[int] = set()
    for i, row in enumerate(rows):
        if row and i not in done:
            parts.append(sorted(connected_rows(rows, by_column, i)))
            done.update(parts[-1])
    return parts


def components(rows: Rows) -> list[Rows]:
    """Split the squares into parts that share no row and no column.

    >>> components(((0, 2), (1,), (2,)))
    [((0, 1), (1,)), ((0,),)]
    """
    return [compressed(rows[i] for i in part) for part in component_rows(rows)]
