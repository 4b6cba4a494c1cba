"""The public face of a concrete board."""

import math
import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, SupportsIndex

from guessing.exact import as_integer, brief, to_poly
from menages_sym._errors import InputError, TooLargeError
from menages_sym.boards import _constructors as build
from menages_sym.boards._listed import Permutations
from menages_sym.boards._matrices import MAX_SIDE, board_of, is_named_sets, refuse_graph
from menages_sym.boards._names import Names, aligned, as_names, matched, told_apart
from menages_sym.boards._pairing import named_pairs, require_permutation
from menages_sym.boards._permanent import DENSE_ADVICE
from menages_sym.boards._picture import LARGEST_DRAWN, latex, svg, text
from menages_sym.boards.counting import (
    hit_numbers,
    or_sieved,
    place_or_not,
    plan_glynn,
    plan_rook_numbers,
    plan_variant,
    recursion_cost,
)
from menages_sym.boards.drawing import draw
from menages_sym.boards.squares import MAX_CELLS, all_objects, complement, transpose
from menages_sym.files import read_board, roster_of_table
from menages_sym.problem import (
    LOOPS,
    PAIRINGS,
    PERMUTATION,
    PLACEMENTS,
    Rows,
    Variant,
    checked_family,
    choice,
    is_symmetric,
    items_of,
    vertices_and_arrows,
)
from menages_sym.runtime import Plan

if TYPE_CHECKING:
    import sympy
    from sage.matrix.matrix0 import Matrix

_ROOKS_ADVICE = "Dense boards reach about 26 rows, and 36 for the count alone (count(), --count)."
_KINDS_ADVICE = "Dense boards reach about 24 people in one loop or order, and 32 in pairs."


@dataclass(frozen=True, init=False, repr=False)
class Board:
    """A rectangle with some squares crossed out.

    A *permutation* of the board puts ``min(rows, columns)`` rooks on free squares, no two in one
    row or column. It is written as the column of each row, counted from 1. Equality ignores names.

    :param rows: Rows of 0 (free) and 1 (crossed out): lists, a matrix, a DataFrame or a printed
        board.

    Where a method takes a ``kind``, it is as in :class:`RestrictedPermutations`: ``"cycle"`` for
    one loop through everybody, ``"involution"`` for swaps and fixed points, or ``"succession"`` for
    a queue in which j may follow i if the square (i, j) is free.

    >>> B = Board([[1, 0], [1, 1]])
    >>> print(B)
    X .
    X X
    >>> B.rook_numbers(), B.count()
    ([1, 3, 1], 0)
    """

    _crossed: Rows
    _columns: int
    # The defaults serve pickles of boards that were saved without these fields.
    _row_names: Names | None = field(default=None, compare=False)
    _column_names: Names | None = field(default=None, compare=False)

    def __init__(self, rows: object) -> None:
        crossed, columns, *names = board_of(rows)
        crossed, row_names, column_names = aligned(crossed, columns, *names)
        self.__dict__.update(vars(self._from_squares(crossed, columns, row_names, column_names)))

    @classmethod
    def _from_squares(
        cls,
        crossed: Rows,
        columns: int,
        row_names: Names | None = None,
        column_names: Names | None = None,
    ) -> "Board":
        board = cls.__new__(cls)
        board.__dict__.update(_crossed=crossed, _columns=columns)
        board.__dict__.update(_row_names=row_names or None, _column_names=column_names or None)
        return board

    @classmethod
    def read(cls, path: str | os.PathLike[str]) -> "Board":
        """Read the grid or list of people in the file at ``path``, as ``menages board`` does."""
        if not isinstance(path, str | os.PathLike):
            raise InputError(f"{brief(path)} is not the path of a file")
        return cls(read_board(os.fspath(path)))

    @classmethod
    def from_roster(cls, table: object) -> "Board":
        """Build a board from a list of people. Nobody goes to themselves.

        :param table: A DataFrame, rows, or a mapping from each name to a group or to excluded
            names. A column of names from the list holds exclusions, a column of e-mail addresses
            is ignored, and any other holds groups.

        >>> Board.from_roster({"oak": ["elm"], "elm": [], "fir": []})
        Board([[1, 1, 0], [0, 1, 0], [0, 0, 1]])
        """
        return cls(roster_of_table(table))

    @classmethod
    def from_cells(
        cls, cells: Iterable[Iterable[SupportsIndex]], size: int | tuple[int, int]
    ) -> "Board":
        """Cross out each (row, column) in ``cells``, counted from 1.

        The ``size`` is n for a square, or (rows, columns).

        >>> Board.from_cells([(1, 1), (2, 3), (3, 2)], 3).count()
        2
        """
        rows, columns = build.shape_of(size)
        return cls._from_squares(build.squares_of_cells(cells, rows, columns), columns)

    @classmethod
    def from_groups(cls, groups: Iterable[object]) -> "Board":
        """Let nobody go to their own group.

        ``groups`` gives the group of each person, or the members of each group. A person whose
        group is ``None``, NaN or empty text is in a group alone.

        >>> Board.from_groups("BANANAS").count()
        360
        """
        people, groups = build.people_and_groups(groups)
        size, names = build.side(len(people), "the size"), as_names(people)
        return cls._from_squares(build.squares_of_groups(groups), size, names, names)

    @classmethod
    def from_graph(cls, graph: object) -> "Board":
        """Let each vertex go only to its neighbours: the free squares are the edges.

        The ``graph`` is a NetworkX or Sage graph, directed or not, or a list of edges. Its vertices
        name the rows and the columns, in sorted order if they have one.

        >>> square = Board.from_graph([(1, 2), (2, 3), (3, 4), (4, 1)])
        >>> square.count(kind="cycle", directed=False), square.count(kind="involution")
        (1, 2)
        """
        vertices, arrows = vertices_and_arrows(graph, math.isqrt(MAX_CELLS))
        size, names = len(vertices), as_names(vertices)
        free = build.squares_of_cells(((i + 1, j + 1) for i, j in arrows), size, size)
        return cls._from_squares(complement(free, size), size, names, names)

    @classmethod
    def from_predicate(
        cls, size: int | tuple[int, int], predicate: Callable[[int, int], object]
    ) -> "Board":
        """Cross out the squares where the function ``predicate``, given row and column, is true.

        Both count from 1. The ``size`` is n for a square, or (rows, columns).

        >>> Board.from_predicate(2, lambda i, j: i >= j)
        Board([[1, 0], [1, 1]])
        """
        rows, columns = build.shape_of(size)
        return cls._from_squares(build.squares_where(predicate, rows, columns), columns)

    @classmethod
    def from_forbidden(
        cls,
        sets: Iterable[Iterable[SupportsIndex]] | Mapping[build.Name, Iterable[build.Name]],
        *,
        columns: int | None = None,
    ) -> "Board":
        """Build a board from each row's forbidden columns.

        :param sets: A set of columns for each row, counted from 1. Or a mapping from each name to
            the names forbidden to it; its keys name both the rows and the columns.
        :param columns: The number of columns. By default the board is square.

        >>> Board.from_forbidden([{1}, {1, 2}])
        Board([[1, 0], [1, 1]])
        >>> print(Board.from_forbidden({"oak": {"oak"}, "elm": set()}))
            oak elm
        oak X   .
        elm .   .
        """
        if isinstance(sets, Mapping) and is_named_sets(sets):
            if columns not in (None, len(sets)):
                raise InputError("the keys of a mapping name the columns too; leave out columns=")
            names = as_names(sets)
            return cls._from_squares(build.squares_of_mapping(sets), len(sets), names, names)
        refuse_graph(sets, "a list of sets", "give Board")
        rows = items_of(sets, "the list of sets", MAX_SIDE)
        width = len(rows) if columns is None else build.side(columns, "columns")
        return cls._from_squares(build.squares_of_sets(rows, width), width)

    @property
    def labels(self) -> tuple[str, ...] | None:
        """The names of the columns, as text: ``labels[j - 1]`` names position j. Or ``None``."""
        return self._column_names

    @property
    def row_labels(self) -> tuple[str, ...] | None:
        """The names of the rows. They are the ``labels``, unless the rows were named otherwise."""
        return self._row_names

    def pairs(
        self, permutation: Iterable[SupportsIndex], *, kind: str = "permutation"
    ) -> list[tuple[str, str]]:
        """Say who goes to whom in a ``permutation``, by name.

        If a name is missing or occurs twice, the person's position, counted from 1, is shown. The
        pairs of a cycle or a succession come in order, each starting where the last one ended.

        >>> Board.from_groups(["oak", "elm"]).pairs((2, 1))
        [('oak', 'elm'), ('elm', 'oak')]
        """
        return named_pairs(permutation, self._variant(kind)[0].kind, kind, *self._distinct_names())

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and of columns."""
        return len(self._crossed), self._columns

    def matrix(self) -> list[list[int]]:
        """Return the rows of 0 and 1."""
        self._require_listable()
        return [[int(j in row) for j in range(self._columns)] for row in map(set, self._crossed)]

    def complement(self) -> "Board":
        """Return the board with the other squares crossed out."""
        self._require_listable()
        others = complement(self._crossed, self._columns)
        return self._from_squares(others, self._columns, self._row_names, self._column_names)

    def __or__(self, other: "Board") -> "Board":
        """Cross out each square that is crossed out in either board.

        Rows and columns are matched by name, and ``other`` may leave people out.
        """
        if not isinstance(other, Board):
            return NotImplemented
        rows = matched(self._row_names, self.shape[0], other._row_names, other.shape[0])
        columns = matched(self._column_names, self._columns, other._column_names, other._columns)
        crossed = [set(row) for row in self._crossed]
        for i, row in zip(rows, other._crossed):
            crossed[i].update(columns[j] for j in row)
        is_in_order = (rows, columns) == (list(range(len(crossed))), list(range(self._columns)))
        named = other if is_in_order and not (self.labels or self.row_labels) else self
        squares = tuple(tuple(sorted(row)) for row in crossed)
        return self._from_squares(squares, self._columns, named._row_names, named._column_names)

    def rook_numbers(self, *, algorithm: str = "auto") -> list[int]:
        """Count the ways to put k = 0, ..., min(rows, columns) rooks on the crossed-out squares.

        No two rooks share a row or a column. ``algorithm`` is ``"auto"``, for the way estimated to
        be fastest, or ``"recursion"``, for the paper's: put a rook on a square, or do not.
        """
        most, rows = min(self.shape), self._crossed
        if choice(algorithm, "algorithm", ("auto", "recursion")) == "auto":
            plan = plan_rook_numbers(rows, most)
        else:
            plan = Plan(recursion_cost(rows), lambda: place_or_not(rows))
        numbers = plan.result(f"the rook polynomial of {self._name}", _ROOKS_ADVICE)
        return numbers + [0] * (most + 1 - len(numbers))

    def rook_polynomial(self, *, algorithm: str = "auto") -> "sympy.Poly":
        """Return :meth:`rook_numbers`, by that ``algorithm``, as a ``sympy.Poly`` in ``t``.

        >>> Board([[1, 0], [1, 1]]).rook_polynomial()
        Poly(t**2 + 3*t + 1, t, domain='ZZ')
        """
        return to_poly(self.rook_numbers(algorithm=algorithm))

    def hit_polynomial(self, *, algorithm: str = "auto") -> "sympy.Poly":
        """Count all placements of ``min(rows, columns)`` rooks by their *hits*.

        The coefficient of ``t^k`` counts those with k rooks on crossed-out squares. ``algorithm``
        is as in :meth:`rook_numbers`.

        >>> Board([[1, 0], [0, 1]]).hit_polynomial()
        Poly(t**2 + 1, t, domain='ZZ')
        """
        return to_poly(hit_numbers(self.rook_numbers(algorithm=algorithm), *self.shape))

    def count(
        self,
        *,
        algorithm: str = "auto",
        kind: str = "permutation",
        hits: SupportsIndex = 0,
        parity: str | None = None,
        no_swaps: bool = False,
        directed: bool = True,
    ) -> int:
        """Count the permutations of a kind that use exactly ``hits`` crossed-out squares.

        For plain permutations, ``algorithm`` may also be ``"recursion"``, as in
        :meth:`rook_numbers`; or, without hits, ``"permanent"``, for the permanent of the free
        squares. ``parity``, ``no_swaps`` and ``directed`` are as for a family.

        >>> B = Board.from_groups("AABBCCD")
        >>> B.count(), B.count(kind="cycle"), B.count(no_swaps=True)
        (672, 240, 384)
        """
        choice(algorithm, "algorithm", ("auto", "recursion", "permanent"))
        variant, wanted = self._variant(kind, hits, parity, no_swaps, directed)
        which = variant.kind
        is_plain = which is PERMUTATION and not variant.options
        if algorithm != "auto" and (not is_plain or (wanted and algorithm == "permanent")):
            other = "hits" if is_plain else next(iter(variant.options), f"the kind {kind}")
            raise InputError(f"the algorithm {algorithm} does not go with {other}; leave it out")
        short, long = sorted(self.shape)
        # Free rows make the board square; they can be filled in (long - short)! ways.
        square = self._wide()._crossed + ((),) * (long - short)
        job = f"counting the {variant.objects} of {self._name}"
        if algorithm == "permanent":
            free = self._from_squares(square, long).complement().matrix()
            total = or_sieved(plan_glynn(free), free).result(job, DENSE_ADVICE)
        elif algorithm == "auto" and long - short <= short:
            plain_advice = _ROOKS_ADVICE if wanted else DENSE_ADVICE
            advice = plain_advice if is_plain else _KINDS_ADVICE
            total = plan_variant(variant, square, False, wanted).result(job, advice)
        else:
            total = which.count(self.rook_numbers(algorithm=algorithm), long, wanted)
        return total // math.factorial(long - short)

    def permutations(
        self,
        *,
        kind: str = "permutation",
        hits: SupportsIndex = 0,
        parity: str | None = None,
        no_swaps: bool = False,
        directed: bool = True,
    ) -> Iterator[tuple[int, ...]]:
        """Yield the permutations of a kind that use exactly ``hits`` crossed-out squares.

        The order is lexicographic, unless there are more rows than columns; then a row without
        a rook has 0. A succession lists the rows in its order. ``parity``, ``no_swaps`` and
        ``directed`` are as in :meth:`count`; with no direction, the first way round is listed.

        ``p in B.permutations()`` answers at once, for a tuple, a list or Sage's ``Permutation``.

        >>> list(Board([[1, 0, 0], [0, 1, 0], [0, 0, 1]]).permutations())
        [(2, 3, 1), (3, 1, 2)]
        """
        variant, wanted = self._variant(kind, hits, parity, no_swaps, directed)
        free = self._wide().complement()._crossed
        objects = all_objects(variant.kind, free, max(self.shape), wanted)
        if variant.options:
            objects = (p for p in objects if variant.squares(p) is not None)

        def admits(p: Sequence[int]) -> bool:
            used = variant.squares(p)
            return used is not None and sum(j not in free[i] for i, j in used) == wanted

        return Permutations(self.shape, map(self._one_based, objects), admits)

    def random_permutation(
        self,
        *,
        seed: SupportsIndex | None = None,
        no_swaps: bool = False,
        kind: str = "permutation",
    ) -> tuple[int, ...]:
        """Draw a permutation of this kind uniformly. The same integer ``seed`` gives the same one.

        With ``no_swaps``, the draw is among those in which no two people go to each other. On a
        large dense board it is exactly uniform only up to floating-point rounding.

        >>> Board.from_groups("ABC").random_permutation(no_swaps=True) in [(2, 3, 1), (3, 1, 2)]
        True
        """
        if seed is not None and as_integer(seed) is None:
            raise InputError(f"seed must be an integer, not {brief(seed)}")
        which = self._variant(kind, no_swaps=bool(no_swaps))[0].kind
        free = self._wide().complement()._crossed
        chosen = draw(self, which, free, as_integer(seed), no_swaps)
        if chosen is None:
            if which.whole in (PLACEMENTS, LOOPS, PAIRINGS):
                require_permutation(free, *self._distinct_names())
            raise InputError(f"this board has no {kind}{' without a swap' * no_swaps} to draw")
        return self._one_based(chosen)

    def _variant(
        self,
        kind: str,
        hits: SupportsIndex = 0,
        parity: object = None,
        no_swaps: object = False,
        directed: object = True,
    ) -> tuple[Variant, int]:
        checked = checked_family(
            (),
            allowed=False,
            circular=False,
            kind=kind,
            hits=hits,
            parity=parity,
            no_swaps=no_swaps,
            directed=directed,
        )
        if checked.kind is not PERMUTATION:
            self._require_same_people(f"for the kind {kind}")
        if checked.variant.options:
            self._require_same_people(
                "to rule out swaps" if no_swaps else f"for {checked.variant.objects}"
            )
        if not (checked.directed or is_symmetric(self._crossed)):
            raise InputError(
                "counting with no direction needs a symmetric board: "
                "if i may go to j, then j must be free to go to i"
            )
        return checked.variant, checked.hits

    def _require_same_people(self, purpose: str) -> None:
        if len(self._crossed) != self._columns or self.row_labels != self.labels:
            raise InputError(f"{purpose}, the rows and the columns must be the same people")

    def _distinct_names(self) -> tuple[Names, Names]:
        rows, columns = self.shape
        return told_apart(self._row_names, rows), told_apart(self._column_names, columns)

    def _wide(self) -> "Board":
        rows, columns = self.shape
        if rows <= columns:
            return self
        return self._from_squares(transpose(self._crossed, columns), rows)

    def _one_based(self, placement: Sequence[int]) -> tuple[int, ...]:
        if len(placement) == len(self._crossed):
            return tuple(j + 1 for j in placement)
        column_of = {i: j for j, i in enumerate(placement, 1)}
        return tuple(column_of.get(i, 0) for i in range(len(self._crossed)))

    def _require_listable(self) -> None:
        if math.prod(self.shape) > MAX_CELLS:
            raise TooLargeError(
                f"{self._name} is too large to list: the limit is {MAX_CELLS} squares"
            )

    @property
    def _name(self) -> str:
        return "this {} by {} board".format(*self.shape)

    def _repr_svg_(self) -> str | None:
        if max(self.shape) > LARGEST_DRAWN:
            return None
        return svg(self._crossed, self._columns, self._row_names, self._column_names)

    def _latex_(self) -> str:
        from sage.misc.latex import latex as typeset

        return latex(self.matrix(), self._row_names, self._column_names, typeset)

    def _sage_(self) -> "Matrix":
        return self._matrix_()

    def _matrix_(self, ring: object = None) -> "Matrix":
        from sage.matrix.constructor import matrix
        from sage.rings.integer_ring import ZZ

        return matrix(ZZ if ring is None else ring, *self.shape, self.matrix())

    def __str__(self) -> str:
        return text(self.matrix(), self._row_names, self._column_names)

    def __repr__(self) -> str:
        if math.prod(self.shape) > 2500:
            return "<Board, {} by {}>".format(*self.shape)
        return f"Board({self.matrix()})"
