"""A strip of cells that grows by one slice at a time, and the moves between its cells."""

import itertools
import re
from collections.abc import Iterator
from dataclasses import dataclass

from guessing.exact import MINUS_SIGNS, Json, as_integer, brief
from menages_sym._errors import InputError, TooLargeError
from menages_sym.problem._arguments import MAX_SET_SIZE, flag, items_of, positive
from menages_sym.problem._graphs import vertices_and_arrows

Pair = tuple[int, int]

_WIDEST, _FARTHEST = 1000, 10**9
_NEAR = list(itertools.product(range(-2, 3), repeat=2))
_NAMED_MOVES = {
    "grid": tuple((a, b) for a, b in _NEAR if a * a + b * b == 1),
    "king": tuple((a, b) for a, b in _NEAR if a * a + b * b in (1, 2)),
    "knight": tuple((a, b) for a, b in _NEAR if a * a + b * b == 5),
}
_STAY = (0, 0)
_MOVE = re.compile(r"\(?\s*([+-]?[0-9]{1,30})\s*,\s*([+-]?[0-9]{1,30})\s*\)?")


@dataclass(frozen=True, init=False, repr=False)
class Strip:
    """An array of n rows, the *slices*, of ``width`` cells each; and the moves of a cell.

    Use it in place of S. At a round table the last slice is followed by the first.

    :param width: The number of cells in a slice.
    :param moves: Pairs (along, across), where "along" is the direction that grows with n. Or text
        such as ``"0,1;1,0;-1,-1"``; or ``"grid"``, ``"king"`` or ``"knight"``.
    :param stay: Whether to add the move (0, 0).
    :param wrap: Whether to join the two long sides, so that "across" is taken mod ``width``.

    >>> from menages_sym import RestrictedPermutations
    >>> RestrictedPermutations(allowed=Strip(2, "king")).terms(5)
    [1, 1, 9, 33, 185, 913]
    """

    width: int
    """The number of cells in a slice."""
    moves: tuple[Pair, ...]
    """The moves (along, across), sorted."""
    wrap: bool
    """Whether the two long sides are joined."""
    edges: tuple[Pair, ...]
    """For a :meth:`product`, the pairs of cells that are joined in each slice, counted from 0."""

    def __init__(
        self, width: object, moves: object, *, stay: bool = False, wrap: bool = False
    ) -> None:
        listed = {*_moves(moves), *[_STAY] * flag(stay, "stay")}
        self.__dict__.update(width=positive(width, "the width", _WIDEST), edges=())
        self.__dict__.update(moves=tuple(sorted(listed)), wrap=flag(wrap, "wrap"))

    @classmethod
    def product(cls, graph: object, *, stay: bool = False) -> "Strip":
        """Return G x path: each slice is a copy of G, and each cell is joined to its next copy.

        The ``graph`` G is a list of edges, text such as ``"1-2,2-3"``, or a NetworkX or Sage graph.
        Its vertices become the cells in sorted order. With ``stay`` a cell may also stay put.

        >>> Strip.product("a-b,b-c,a-c")
        Strip.product([(0, 1), (0, 2), (1, 2)])
        """
        vertices, arrows = vertices_and_arrows(graph, _WIDEST)
        if not vertices:
            raise InputError("G has no vertex: a plain path is Strip(1, 'grid')")
        if one_way := [(a, b) for a, b in sorted(arrows) if (b, a) not in arrows]:
            start, end = (brief(vertices[k]) for k in one_way[0])
            raise InputError(f"G must be undirected, but leads only one way from {start} to {end}")
        strip = cls(len(vertices), [(-1, 0), (1, 0)], stay=stay)
        strip.__dict__["edges"] = tuple(sorted((a, b) for a, b in arrows if a <= b))
        return strip

    @property
    def _sets(self) -> list[set[int]]:
        """The displacements of each cell, if cell c of slice k is point ``k * width + c``."""
        width = self.width
        if width * len(self.moves) + 2 * len(self.edges) > MAX_SET_SIZE:
            raise TooLargeError(
                f"the strip is too large: the limit is {MAX_SET_SIZE} moves a slice"
            )
        sets: list[set[int]] = [set() for _ in range(width)]
        for cell, (along, across) in itertools.product(range(width), self.moves):
            if self.wrap or 0 <= cell + across < width:
                sets[cell].add(along * width + (cell + across) % width - cell)
        for a, b in self.edges:
            sets[a].add(b - a)
            sets[b].add(a - b)
        return sets

    @property
    def _name(self) -> str | None:
        """The name of the moves, apart from (0, 0), if they have one."""
        moving = tuple(move for move in self.moves if move != _STAY)
        return next((name for name, moves in _NAMED_MOVES.items() if moves == moving), None)

    @property
    def _stays(self) -> bool:
        return _STAY in self.moves

    def _to_data(self) -> Json:
        moves, edges = (list(map(list, pairs)) for pairs in (self.moves, self.edges))
        return {"width": self.width, "moves": moves, "wrap": self.wrap, "edges": edges}

    @classmethod
    def _from_data(cls, data: Json) -> "Strip":
        strip = cls(data["width"], data["moves"], wrap=data.get("wrap", False))
        if not data.get("edges"):
            return strip
        cells = [(cell,) for cell in range(strip.width)]
        product = cls.product([*cells, *data["edges"]], stay=strip._stays)
        if (product.width, product.moves, product.wrap) != (strip.width, strip.moves, strip.wrap):
            raise InputError("a strip with edges must have the moves of a product")
        return product

    def __repr__(self) -> str:
        stay = ", stay=True" * self._stays
        if self.edges:
            alone = set(range(self.width)).difference(*self.edges)
            return f"Strip.product({[*self.edges, *((k,) for k in sorted(alone))]}{stay})"
        moves = f"{self._name!r}{stay}" if self._name else list(self.moves)
        return f"Strip({self.width}, {moves}{', wrap=True' * self.wrap})"


def _moves(given: object) -> Iterator[Pair]:
    for move in items_of(_typed(given) if isinstance(given, str) else given, "moves", MAX_SET_SIZE):
        is_listed = as_integer(move) is None and not isinstance(move, str | set | frozenset)
        steps = list(map(as_integer, items_of(move, "a move", MAX_SET_SIZE))) if is_listed else []
        if len(steps) != 2 or steps[0] is None or steps[1] is None:
            raise InputError(f"a move is a pair of integers (along, across), not {brief(move)}")
        if max(abs(steps[0]), abs(steps[1])) > _FARTHEST:
            raise TooLargeError(f"the move {brief(move)} is too long: the limit is 10^9")
        yield steps[0], steps[1]


def _typed(text: str) -> Iterator[Pair]:
    """Read names of moves, and pairs, with semicolons between them."""
    for word in filter(None, map(str.strip, text.translate(MINUS_SIGNS).lower().split(";"))):
        if match := _MOVE.fullmatch(word):
            yield int(match[1]), int(match[2])
        elif word in _NAMED_MOVES:
            yield from _NAMED_MOVES[word]
        elif word != "{}":
            raise InputError(
                f'the moves on a strip are pairs along,across such as "0,1;1,0;-1,-1", or one of '
                f"{', '.join(_NAMED_MOVES)}; not {brief(word)}"
            )
