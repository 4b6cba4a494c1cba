"""The permutations of a board: all of them, lazily; one of them; or the reason for none.

Here ``rows`` are the free squares, and there are at least as many columns as rows.
"""

from collections.abc import Callable, Iterator, Sequence

from menages_sym.boards.squares._squares import transpose
from menages_sym.problem import Rows

Rule = Callable[[Sequence[int], int, int], bool]
"""Whether row ``i`` may take column ``j``, given the columns of the rows before it."""


def all_placements(rows: Rows, rule: Rule | None = None) -> Iterator[tuple[int, ...]]:
    """Yield every way to give each row its own column, in lexicographic order.

    A complete placement is kept throughout, and a square is tried only if the later rows can
    be moved to make room. So the search has no dead ends but those of the rule.
    """
    column_of = some_placement(rows)
    if column_of is None:
        return
    if not rows:
        yield ()
        return
    row_of = {j: i for i, j in enumerate(column_of)}
    untried = [iter(rows[0])]
    while untried:
        i = len(untried) - 1
        j = next(untried[i], None)
        if j is None:
            untried.pop()
        elif (rule is None or rule(column_of, i, j)) and _move(rows, column_of, row_of, i, j):
            if i + 1 == len(rows):
                yield tuple(column_of)
            else:
                untried.append(iter(rows[i + 1]))


def some_placement(rows: Rows) -> list[int] | None:
    """Give each row its own column, if that can be done."""
    column_of = [-1] * len(rows)
    row_of: dict[int, int] = {}
    found = all(_augment(rows, column_of, row_of, i, 0) for i in range(len(rows)))
    return column_of if found else None


def crowded_rows(rows: Rows) -> list[int]:
    """Find rows with fewer columns between them than they number, or none.

    By Hall's theorem there are such rows exactly if there is no placement.

    >>> crowded_rows(((0,), (0, 1, 2), (0,)))
    [0, 2]
    """
    column_of = [-1] * len(rows)
    row_of: dict[int, int] = {}
    for homeless in sorted(range(len(rows)), key=lambda i: len(rows[i])):
        if not _augment(rows, column_of, row_of, homeless, 0):
            group, seen = [homeless], set[int]()
            for i in group:
                group += [row_of[j] for j in rows[i] if j not in seen]
                seen.update(rows[i])
            return sorted(group)
    return []


def usable_squares(rows: Rows) -> Rows:
    """Keep the squares that some permutation uses. The board is square, and has a permutation.

    Let each row point to the rows whose columns it could take. A square is usable if its arrow
    lies on a cycle, that is within a strong component.

    >>> usable_squares(((0, 1), (1,)))
    ((0,), (1,))
    """
    row_of = {j: i for i, j in enumerate(some_placement(rows) or ())}
    leader = strong_leaders(tuple(tuple(row_of[j] for j in row) for row in rows))
    return tuple(
        tuple(j for j in row if leader[row_of[j]] == leader[i]) for i, row in enumerate(rows)
    )


def strong_leaders(arrows: Rows) -> dict[int, int]:
    """Name each vertex's strong component by one member. These are Kosaraju's two searches."""
    backwards = transpose(arrows, len(arrows))
    leader: dict[int, int] = {}
    for first in reversed(_finishing_order(arrows)):
        reached = [first]
        leader.setdefault(first, first)
        for i in reached:
            new = [k for k in backwards[i] if k not in leader]
            leader.update(dict.fromkeys(new, leader[first]))
            reached += new
    return leader


def _finishing_order(arrows: Rows) -> list[int]:
    """List the vertices as a depth-first search leaves them."""
    finished, seen = [], set()
    untried: list[tuple[int, Iterator[int]]] = [(-1, iter(range(len(arrows))))]
    while untried:
        k = next((k for k in untried[-1][1] if k not in seen), None)
        if k is None:
            finished.append(untried.pop()[0])
        else:
            seen.add(k)
            untried.append((k, iter(arrows[k])))
    return finished[:-1]


def _move(rows: Rows, column_of: list[int], row_of: dict[int, int], i: int, j: int) -> bool:
    """Move row ``i``'s rook to column ``j``, disturbing only later rows, if that can be done."""
    holder, before = row_of.get(j, i), column_of[i]
    if holder < i:
        return False
    del row_of[before]
    column_of[i], row_of[j] = j, i
    if holder == i or _augment(rows, column_of, row_of, holder, i + 1):
        return True
    column_of[i], row_of[before], row_of[j] = before, i, holder
    return False


def _augment(
    rows: Rows, column_of: list[int], row_of: dict[int, int], homeless: int, movable: int
) -> bool:
    """Find a row a column along an alternating path through the rows from ``movable`` on."""
    wanted_by: dict[int, int] = {}
    queue = [homeless]
    for i in queue:
        for j in rows[i]:
            if j in wanted_by:
                continue
            wanted_by[j] = i
            if j not in row_of:
                while True:
                    mover = row_of[j] = wanted_by[j]
                    column_of[mover], j = j, column_of[mover]
                    if mover == homeless:
                        return True
            if row_of[j] >= movable:
                queue.append(row_of[j])
    return False
