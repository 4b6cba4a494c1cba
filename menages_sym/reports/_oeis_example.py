"""The example of an OEIS entry: the objects that one small term counts."""

import textwrap
from collections.abc import Sequence
from itertools import islice

from menages_sym.boards import Board
from menages_sym.problem import Family, loops_of

_MOST_POINTS = 24
_MOST_LISTED = 16
_FEW = 3
_MOST_TRIED = 20_000  # a further rule may reject a very long run of objects


def example_lines(family: Family, data: Sequence[int], offset: int) -> list[str]:
    """List the objects of an early term, or a few of them. Large boards get no example."""
    small = {n: a for n, a in enumerate(data, offset) if a and 0 < n * family.every <= _MOST_POINTS}
    if not small:
        return []

    def drawbacks(n: int) -> tuple[bool, bool, int]:
        rules_out_nothing = small[n] == family.kind.count([1], n * family.every)
        return small[n] > _MOST_LISTED, rules_out_nothing, -min(small[n], _FEW)

    n = min(small, key=drawbacks)
    count, size = small[n], n * family.every
    objects = _first_objects(family, size, count if count <= _MOST_LISTED else _FEW)
    if not objects:
        return []
    if family.kind.whole.hub or (family.kind_name == "permutation" and family.directed):
        notation = "in order" if family.strip and family.kind.whole.hub else "as [p(1),p(2),...]"
        written = [f"[{_points(p)}]" for p in objects]
    else:
        notation = "in cycle notation"
        written = ["".join(f"({_points(loop)})" for loop in loops_of(p)) for p in objects]
    notation += " and in one direction only" * (not family.directed)
    verb = "include" if len(objects) < count else "are" if count > 1 else "is"
    lines = [f"The a({n}) = {count} solution{'s' * (count > 1)}, written {notation}, {verb}:"]
    if strip := family.strip:
        rows = "copy of G" if strip.edges else f"row of {strip.width}"
        lines.insert(0, f"Number the points 1..{size}, one {rows} after another.")
    listed = ", ".join(written) + "."
    return lines + [f"  {line}" for line in textwrap.wrap(listed, break_long_words=False)]


def _first_objects(family: Family, size: int, most: int) -> list[list[int]]:
    """Return permutations counted from 0, in lexicographic order."""
    board = Board._from_squares(family.squares(size), size)
    board = board.complement() if family.allowed else board
    tried = islice(board.permutations(kind=family.kind_name, hits=family.hits), _MOST_TRIED)
    objects = ([j - 1 for j in p] for p in tried)
    return list(islice((p for p in objects if family.variant.squares(p) is not None), most))


def _points(points: Sequence[int]) -> str:
    return ",".join(str(i + 1) for i in points)
