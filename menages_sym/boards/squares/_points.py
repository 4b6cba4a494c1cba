"""A square board as arrows between points: square (i, j) leads from point i to point j."""

import math
from collections.abc import Sequence

from menages_sym.boards.squares._permutations import some_placement, strong_leaders, usable_squares
from menages_sym.boards.squares._squares import component_rows, transpose
from menages_sym.problem import LOOPS, PAIRINGS, PLACEMENTS, QUEUES, Kind, Rows


def neighbourhoods(rows: Rows) -> Rows:
    """List each point together with the points that an arrow joins to it, either way."""
    backwards = transpose(rows, len(rows))
    return tuple(tuple(sorted({i, *row, *backwards[i]})) for i, row in enumerate(rows))


def circles(rows: Rows) -> list[list[int]]:
    """Group the points into parts with no arrow between them.

    >>> circles(((2,), (), ()))
    [[0, 2], [1]]
    """
    return component_rows(neighbourhoods(rows))


def among(rows: Rows, points: Sequence[int]) -> Rows:
    """Keep these points, numbered in this order."""
    place = {point: k for k, point in enumerate(points)}
    return tuple(tuple(sorted(place[j] for j in rows[i] if j in place)) for i in points)


def without_diagonal(rows: Rows) -> Rows:
    """Drop the arrows from a point to itself."""
    return tuple(tuple(j for j in row if j != i) for i, row in enumerate(rows))


def mutual(rows: Rows) -> Rows:
    """Keep the arrows whose reverse is there too."""
    backwards = transpose(rows, len(rows))
    return tuple(tuple(sorted(set(row).intersection(back))) for row, back in zip(rows, backwards))


def with_hub(rows: Rows) -> Rows:
    """Add a point joined both ways to all. A loop through it puts the others in a line."""
    n = len(rows)
    return (*((*row, n) for row in rows), tuple(range(n)))


def orbit(image: Sequence[int], first: int) -> list[int]:
    """Follow a permutation from a point until it returns."""
    points = [first]
    while image[points[-1]] != first:
        points.append(image[points[-1]])
    return points


def strong_parts(rows: Rows) -> int:
    """Count the largest groups in which arrows lead from every point to every other."""
    return len(set(strong_leaders(rows).values()))


def plainly_none(kind: Kind, free: Rows) -> bool:
    """Whether a quick test shows that these squares hold no object. ``False`` shows nothing.

    >>> from menages_sym.problem import KINDS
    >>> plainly_none(KINDS["cycle"], ((1,), (0,), (3,), (2,)))
    True
    """
    if kind.whole == QUEUES:
        return len(free) > 1 and (len(circles(free)) > 1 or _no_loop(with_hub(free)))
    if kind.whole == LOOPS:
        return _no_loop(free)
    if kind.whole != PAIRINGS:
        return kind.whole == PLACEMENTS and some_placement(free) is None
    free = mutual(free)
    if some_placement(free) is None:
        return True
    free = usable_squares(free)
    return any(len(part) % 2 and all(i not in free[i] for i in part) for part in circles(free))


def _no_loop(free: Rows) -> bool:
    free = without_diagonal(free) if len(free) > 1 else free
    return some_placement(free) is None or strong_parts(usable_squares(free)) != 1


def perfect_pairings(points: int) -> int:
    """Count the ways to pair off so many points."""
    return 0 if points % 2 else math.prod(range(1, points, 2))
