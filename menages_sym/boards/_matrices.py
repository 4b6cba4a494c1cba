"""Users' matrices as plain rows: nested lists, or another library's matrix or table."""

import math
from collections.abc import Mapping, Set
from typing import Protocol, cast

import numpy as np
from numpy.typing import NDArray

from guessing.exact import Rational, as_rational, brief, comes_from, is_residue
from menages_sym._errors import InputError, TooLargeError
from menages_sym.boards._names import Names, as_names
from menages_sym.boards.squares import MAX_CELLS
from menages_sym.files import Grid, Roster, parse_board, side_names
from menages_sym.problem import Rows, items_of

MAX_SIDE = 100_000


class _Frame(Protocol):
    """What is used of a pandas DataFrame."""

    index: object
    columns: object

    def to_numpy(self) -> NDArray[np.object_]: ...

    def to_csv(self, *, index: bool, header: bool) -> str: ...


def board_of(source: object) -> tuple[Rows, int, Names | None, Names | None]:
    """Read the crossed-out squares, the number of columns, and the row and column names."""
    if isinstance(source, Roster):
        people = as_names(source.names)
        return source.crossed, len(people), people, people
    names: list[Names | None] = [None, None]
    if isinstance(source, str):
        source = [] if source in ("", "Board([])") else parse_board(source)
    elif comes_from(source, "pandas.") and hasattr(source, "columns"):
        frame = cast(_Frame, source)
        names = list(side_names(_axis_names(frame.index), _axis_names(frame.columns)))
        if any(isinstance(cell, str) for cell in frame.to_numpy().flat):  # marks, as in a file
            source = parse_board(frame.to_csv(index=bool(names[0]), header=bool(names[1])))
    if isinstance(source, Grid):
        names = [source.row_names, source.column_names]
        names = [side and as_names(side) for side in names]
        source = source.rows
    matrix = exact_matrix(source)
    for i, row in enumerate(matrix, 1):
        for j, entry in enumerate(row, 1):
            if entry not in (0, 1):
                raise InputError(f"row {i}, column {j}: {brief(entry)} is neither 0 nor 1")
    crossed = tuple(tuple(j for j, entry in enumerate(row) if entry) for row in matrix)
    return crossed, len(matrix[0]) if matrix else 0, names[0], names[1]


def _axis_names(axis: object) -> Names:
    return as_names(items_of(axis, "an axis", MAX_SIDE))


def exact_matrix(rows: object, *, residues: bool = True) -> list[list[Rational]]:
    """Read nested iterables, or a matrix of NumPy, SciPy, pandas, SymPy or Sage, as equal rows.

    ``residues`` lets entries modulo some number stand for integers, as a board's 0 and 1 can.
    """
    if comes_from(rows, "scipy.sparse.") and hasattr(rows, "shape") and hasattr(rows, "toarray"):
        _require_few(math.prod(rows.shape))
        rows = rows.toarray()
    elif comes_from(rows, "pandas.") and hasattr(rows, "to_numpy"):
        rows = rows.to_numpy(dtype=object)
    refuse_graph(rows, "a matrix", "pass")
    if hasattr(rows, "tolist"):
        rows = rows.tolist()
    matrix: list[list[Rational]] = []
    for i, row in enumerate(items_of(rows, "the matrix", MAX_SIDE), 1):
        if isinstance(row, Set):
            raise InputError(f"row {i} is a set, which has no order; see Board.from_forbidden")
        entries = items_of(row, f"row {i}", MAX_SIDE)
        if matrix and len(entries) != len(matrix[0]):
            raise InputError(
                f"the rows are ragged: row {i} has {len(entries)} entries, "
                f"row 1 has {len(matrix[0])}"
            )
        _require_few(i * len(entries))
        if not residues and any(is_residue(e) for e in entries):
            raise InputError(
                f"row {i} is over a ring of positive characteristic, and a permanent is taken over "
                "the integers: lift the entries to integers, and reduce the result yourself"
            )
        matrix.append([e if type(e) is int else _entry(e, i, j) for j, e in enumerate(entries, 1)])
    return matrix


def _require_few(entries: int) -> None:
    if entries > MAX_CELLS:
        raise TooLargeError(f"the matrix is too large: the limit is {MAX_CELLS} entries")


def is_named_sets(value: object) -> bool:
    """Tell a plain mapping from a graph's view of its neighbours."""
    return isinstance(value, Mapping) and not comes_from(value, "networkx.")


def refuse_graph(value: object, wanted: str, verb: str) -> None:
    """Refuse a graph or a dictionary: its vertices or keys could pass for rows."""
    if comes_from(value, "networkx.", "sage.graphs.", "igraph."):
        raise InputError(
            f"a graph is not {wanted}: use Board.from_graph, or {verb} its adjacency matrix, which "
            "is networkx.to_numpy_array(G, dtype=int), or G.adjacency_matrix() in Sage"
        )
    if isinstance(value, Mapping):
        raise InputError(
            f"a dictionary is not {wanted}: {verb} a list of rows, or an adjacency matrix"
        )


def _entry(value: object, i: int, j: int) -> Rational:
    if type(value) in (float, bool) and value in (0, 1):  # as in NumPy's matrices, by the million
        return int(value == 1)
    number = as_rational(value)
    if number is not None:
        return number
    # Other types' 0 and 1 are exact too. pandas.NA cannot be compared.
    if not hasattr(value, "__len__") and not comes_from(value, "pandas.") and value in (0, 1):
        return int(value == 1)
    raise InputError(f"row {i}, column {j}: {brief(value)} is not an integer or an exact fraction")
