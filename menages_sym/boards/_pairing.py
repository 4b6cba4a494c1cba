"""Who goes to whom on a board, or why not everybody can, in the board's own names."""

from guessing.exact import as_integer, brief
from menages_sym._errors import InputError
from menages_sym.boards._matrices import MAX_SIDE
from menages_sym.boards._names import Names, listing
from menages_sym.boards.squares import crowded_rows, orbit
from menages_sym.problem import LOOPS, Kind, Rows, items_of


def named_pairs(
    permutation: object, kind: Kind, kind_name: str, sources: Names, targets: Names
) -> list[tuple[str, str]]:
    """Check a user's permutation, and name the squares that it uses."""
    rows, columns = len(sources), len(targets)
    places = [as_integer(j) for j in items_of(permutation, "the permutation", MAX_SIDE)]
    taken = {j for j in places if j is not None and 1 <= j <= columns}
    is_full = len(taken) == min(rows, columns)
    if not (is_full and len(places) == rows == len(taken) + places.count(0)):
        raise InputError(
            f"{brief(permutation)} is not a permutation of this {rows} by {columns} board"
        )
    image = [j - 1 for j in places if j is not None]
    squares = kind.squares(image)
    if squares is None:
        raise InputError(f"{brief(permutation)} is not of the kind {kind_name}")
    if kind.whole == LOOPS:
        after = [j for _, j in sorted(squares)]
        squares = [(i, after[i]) for i in orbit(after, 0)] if after else []
    return [(sources[i], targets[j]) for i, j in squares if j >= 0]


def require_permutation(free: Rows, row_names: Names, column_names: Names) -> None:
    """Raise if some group has too few places. ``free`` is transposed if there are more rows."""
    group = crowded_rows(free)
    if not group:
        return
    sides = [("row", row_names), ("column", column_names)]
    (noun, names), (other, other_names) = sides[:: 1 if len(free) == len(row_names) else -1]
    places = sorted({j for i in group for j in free[i]})
    lack = f"have only {listing(other, places, other_names)} between them"
    raise InputError(
        f"this board has no permutation to draw: {listing(noun, group, names)} "
        + (lack if places else f"has no free {other}")
    )
