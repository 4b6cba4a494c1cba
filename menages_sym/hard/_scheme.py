"""The scheme as a person reads it: named symbolic boards, their pictures and their equations."""

from collections import Counter
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from guessing.exact import LATEX, TEXT, Json, Notation, shifted, to_sympy, trimmed
from menages_sym._errors import InputError
from menages_sym.boards import Board, require_board
from menages_sym.hard._band_scheme import Place, Row, band_boards, place_squares
from menages_sym.hard._scheme_html import HTML, board_html, scheme_html
from menages_sym.hard._transfer import edge_state, offsets, successors
from menages_sym.problem import Family, natural
from menages_sym.series import board_coefficient

if TYPE_CHECKING:
    import sympy

_WHOLE = "the whole board"
_MOST_HTML_TERMS = 70

Polynomial = tuple[int, ...]
_Key = tuple[int, int]
"""The taken columns at the left of a board and, at a round table, at its right."""


@dataclass(frozen=True)
class SymbolicBoard:
    """One board of a :class:`Scheme`, for every number n of rows, with its equation.

    Polynomials in t list their coefficients, constant first.
    """

    name: str
    """What the equations call it: A, B, ..."""
    description: str
    """Which board it is, in words."""
    terms: tuple[tuple[str, int, Polynomial], ...]
    """The equation's right side. Each ``(name, lag, c)`` adds ``c(t) * name(n - lag)``."""
    initial: tuple[Polynomial, ...]
    """Its polynomials for n = 0, 1, ... The equation holds for every later n."""
    _family: Family
    _key: _Key | None
    _place: Place | None = None

    def board(self, n: int) -> Board:
        """Return the instance with ``n`` rows. Its crossed-out squares are those in S."""
        n = natural(n, "n")
        family = self._family
        require_board(family, n)
        if self._place is not None:
            return Board._from_squares(*place_squares(family, self._place, n))
        if self._key is None:
            return Board._from_squares(family.squares(n), n)
        left, right = self._key
        least = min(family.displacements, default=0)
        gone = {least + b for b in _bits(left)} | {n + b for b in _bits(right)}
        columns = n + family.span * family.circular
        if max(gone, default=-1) >= columns or left >> n & right:
            raise InputError(f"board {self.name} does not exist with only {n} rows")
        kept = (j for j in range(least, columns) if j not in gone)
        position = {j: k for k, j in enumerate(kept)}
        rows = [[i + s for s in family.displacements] for i in range(n)]
        crossed = tuple(tuple(position[j] for j in row if j in position) for row in rows)
        return Board._from_squares(crossed, len(position))

    def _equation(self, notation: Notation) -> str:
        right = notation.combination(
            (notation.monomials(coefficient, "t"), _called(notation, name, shifted(-lag)))
            for name, lag, coefficient in self.terms
        )
        return f"{_called(notation, self.name, 'n')} = {right}"

    def _initial_values(self, notation: Notation) -> str:
        values = [
            f"{_called(notation, self.name, str(n))} = {notation.polynomial(value, 't')}"
            for n, value in enumerate(self.initial[:12])
        ]
        return ", ".join(values) + ", ..." * (len(self.initial) > 12)

    @property
    def equation(self) -> str:
        """The equation, as text."""
        return self._equation(TEXT)

    @property
    def _drawn_size(self) -> int:
        """A number of rows at which the board's pattern shows."""
        family = self._family
        return (family.span if family.is_rook_band else family.farthest) + 3 + min(family.delay, 12)

    def _latex_(self) -> str:
        return Scheme((self,)).latex()

    def _repr_html_(self) -> str:
        equation = replace(self, terms=self.terms[:_MOST_HTML_TERMS])._equation(HTML)
        if (omitted := len(self.terms) - _MOST_HTML_TERMS) > 0:
            equation += f" + … ({omitted} more terms)"
        lines = [f"{equation} &ensp;for&nbsp;n&nbsp;≥&nbsp;{len(self.initial)}"]
        lines += [self._initial_values(HTML)] * bool(self.initial)
        caption = f"{self.description}; drawn for n = {self._drawn_size}"
        picture = self.board(self._drawn_size)._repr_svg_() or ""
        return board_html(self.name, caption, picture, lines)

    def __str__(self) -> str:
        shown = self._drawn_size
        picture = "".join(f"    {line}\n" for line in str(self.board(shown)).splitlines())
        return (
            f"{self.name}: {self.description}; drawn for n = {shown}\n{picture}"
            f"  {self.equation} for n >= {len(self.initial)}"
            + f";  {self._initial_values(TEXT)}"
            * bool(self.initial)
        )


@dataclass(frozen=True)
class Scheme:
    """A family's board, the boards that arise as its rows are removed, and their equations.

    A name stands for the board's rook polynomial, in the sense of
    :meth:`RestrictedPermutations.rook_polynomial`, or in an allowed family for the number of ways
    to fill the board. It stands for 0 while n is too small to have the columns that it lacks.

    >>> from menages_sym import RestrictedPermutations
    >>> RestrictedPermutations(forbidden={0, 1}).scheme().equations
    ['A(n) = (1 + t)*A(n-1) + t*B(n-1)', 'B(n) = A(n-1) + t*B(n-1)']
    """

    boards: tuple[SymbolicBoard, ...]
    """Each :class:`SymbolicBoard`. The family's own comes first."""

    @property
    def equations(self) -> list[str]:
        """The boards' equations, as text."""
        return [board.equation for board in self.boards]

    def linear_system(self) -> "tuple[list[sympy.Eq], list[sympy.Symbol]]":
        """Return SymPy equations for the boards' generating functions, and their unknowns.

        >>> import sympy
        >>> from menages_sym import RestrictedPermutations
        >>> sympy.solve(*RestrictedPermutations(forbidden={0}).scheme().linear_system())
        {F_A: -1/(t*x + x - 1)}
        """
        import sympy

        x = sympy.Symbol("x")
        named = {board.name: board for board in self.boards}
        unknown = {name: sympy.Symbol(f"F_{name}") for name in named}
        equations = []
        for board in self.boards:
            right = [to_sympy(board.initial, "x", "t")]
            for name, lag, coefficient in board.terms:
                # Only a round table's own board starts later than its lag, and then by one.
                early = to_sympy(named[name].initial[: len(board.initial) - lag], "x", "t")
                right.append(to_sympy([coefficient], "x", "t") * x**lag * (unknown[name] - early))
            equations.append(sympy.Eq(unknown[board.name], sympy.Add(*right)))
        return equations, list(unknown.values())

    def latex(self) -> str:
        """Write the equations in LaTeX, each with its range and its initial values."""
        lines = (
            board._equation(LATEX).replace("=", "&=")
            + rf" && (n \ge {len(board.initial)}), \quad {board._initial_values(LATEX)}"
            for board in self.boards
        )
        return "\\begin{aligned}\n" + " \\\\\n".join(lines) + "\n\\end{aligned}"

    def to_data(self) -> list[Json]:
        """Return the boards as lists and dictionaries, ready for JSON."""
        fields = ("name", "description", "equation", "terms", "initial")
        return [{field: getattr(board, field) for field in fields} for board in self.boards]

    def _latex_(self) -> str:
        return self.latex()

    def _repr_html_(self) -> str:
        rows = (board._repr_html_() for board in self.boards)
        return scheme_html(self.boards[0]._family, len(self), rows)

    def _repr_latex_(self) -> str | None:
        return rf"$\displaystyle {self.latex()}$" if len(self) <= 70 else None

    def __len__(self) -> int:
        return len(self.boards)

    def __str__(self) -> str:
        return "\n\n".join(map(str, self.boards))

    def __repr__(self) -> str:
        return f"<Scheme of {len(self)} boards for {self.boards[0]._family}>"


def derive_scheme(family: Family) -> Scheme:
    """Apply the rook recursion to the family's board until no symbolic board is new."""
    family, whole = family.base, _WHOLE
    if not family.is_rook_band:
        return _band_scheme(family)
    if family.is_trivial:
        return Scheme((SymbolicBoard("A", whole, (), ((1,),), family, None),))
    core, full = family.core, family.allowed
    bits, edge = offsets(core), edge_state(core)
    lag = core.span if family.circular else family.delay
    keys: list[_Key] = []
    names: dict[_Key, str] = {}

    def terms(
        targets: Counter[tuple[_Key, int]], lag: int
    ) -> tuple[tuple[str, int, Polynomial], ...]:
        """Collect the counts of (board, rooks placed) into polynomials, naming new boards."""
        polynomials: dict[_Key, list[int]] = {}
        for (key, rooks), ways in targets.items():
            if key not in names:
                names[key] = _name(len(keys) + first)
                keys.append(key)
            polynomials.setdefault(key, [0] * (core.span + 2))[0 if full else rooks] += ways
        return tuple((names[key], lag, trimmed(p)) for key, p in polynomials.items())

    first = int(lag > 0)
    opening = terms(_first_rows(core) if family.circular else Counter([((edge, 0), 0)]), lag)
    boards = []
    if first:
        if family.circular:
            initial = tuple(board_coefficient(core, n) for n in range(lag + 1))
        else:
            initial = ((1,),) * lag
        boards.append(SymbolicBoard("A", whole, opening, initial, family, None))
    for left, right in keys:
        targets = Counter(((state, right), 1) for state in successors(left, bits, full))
        if not full:
            targets = Counter([((left >> 1, right), 0)]) + targets
        exists = not left & right if family.circular else left <= edge
        boards.append(
            SymbolicBoard(
                names[left, right],
                _describe(core, left, right, first),
                terms(targets, 1),
                ((1,) if exists else (),),
                core,
                (left, right),
            )
        )
    return Scheme(tuple(boards))


def _band_scheme(family: Family) -> Scheme:
    """Name the boards of a band's system. The whole board is one of them, or a sum of them."""
    core = family.core
    opening, lag, found = band_boards(core)
    summed = lag > 0 or opening != {0: (1,)}

    def terms(row: Row, lag: int) -> tuple[tuple[str, int, Polynomial], ...]:
        return tuple((_name(s + summed), lag, coefficient) for s, coefficient in row.items())

    first = tuple(board_coefficient(core, n) for n in range(lag))
    boards = [SymbolicBoard("A", _WHOLE, terms(opening, lag), first, family, None)] * summed
    for s, (words, place, row, empty) in enumerate(found, summed):
        boards.append(SymbolicBoard(_name(s), words, terms(row, 1), (empty,), core, None, place))
    return Scheme(tuple(boards))


def _first_rows(family: Family) -> Counter[tuple[_Key, int]]:
    """Decide the first ``w`` rows of a round table, whose first ``w`` columns recur at the end."""
    placements = Counter([0])
    for i in range(family.span):
        following = Counter() if family.allowed else placements.copy()
        for taken, ways in placements.items():
            for s in family.displacements:
                if not taken >> i + s & 1:
                    following[taken | 1 << i + s] += ways
        placements = following
    return Counter(
        {
            (divmod(taken, 1 << family.span), taken.bit_count()): ways
            for taken, ways in placements.items()
        }
    )


def _bits(mask: int) -> list[int]:
    return [b for b in range(mask.bit_length()) if mask >> b & 1]


def _called(notation: Notation, name: str, argument: str) -> str:
    if notation is LATEX and name[1:]:
        name = f"{name[0]}_{{{name[1:]}}}"
    return f"{name}({argument})"


def _name(index: int) -> str:
    return "ABCDEFGHIJKLMNOPQRSTUVWXYZ"[index % 26] + (str(index // 26) if index >= 26 else "")


def _describe(family: Family, left: int, right: int, derived: int) -> str:
    least = min(family.displacements, default=0)
    gone = [str(least + b + 1) for b in _bits(left) if least + b >= 0]
    gone += [f"n+{b + 1}" for b in _bits(right)]
    spare = [str(least + b + 1) for b in range(-least) if not left >> b & 1]
    if family.circular and family.span:
        text = f"the band of {family.set_text} on n rows and n+{family.span} columns"
    else:
        text = f"the board of {family.set_text}" if derived else "the whole board"
    if gone:
        text += f", without column{'s' * (len(gone) > 1)} {', '.join(gone)}"
    if spare:
        text += f", with extra column{'s' * (len(spare) > 1)} {', '.join(spare)} at the left"
    return text
