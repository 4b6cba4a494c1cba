"""Sets of displacements that the rows use in turn, and the family that a user's arguments name."""

from dataclasses import dataclass

from guessing.exact import Json, as_integer, brief
from menages_sym._errors import InputError, TooLargeError
from menages_sym.problem._arguments import (
    MAX_SET_SIZE,
    choice,
    displacements,
    flag,
    items_of,
    natural,
    positive,
)
from menages_sym.problem._family import Family, Pattern
from menages_sym.problem._kinds import KINDS
from menages_sym.problem._strip import Strip
from menages_sym.problem._variants import checked_variant

_LONGEST_PERIOD = 1000
_MOST_HITS = _MOST_EVERY = 10**6


@dataclass(frozen=True, init=False, repr=False)
class Periodic:
    """Sets of displacements that the rows use in turn: row 1 has the first, row 2 the next, ...

    Give the ``sets`` in a list, or as text with a semicolon between them. After the last, they
    repeat.

    >>> Periodic("0,1; -1,0") == Periodic([{0, 1}, {-1, 0}]) == Periodic.blocks(2)
    True
    """

    sets: Pattern
    """The sets of the shortest period, each as a sorted tuple."""

    def __init__(self, sets: object) -> None:
        if isinstance(sets, set | frozenset):
            raise InputError("a pattern needs its sets in order: give a list of them, not a set")
        rows = _typed_rows(sets) if isinstance(sets, str) else sets
        pattern, members = [], 0
        for k, row in enumerate(items_of(rows, "the pattern", _LONGEST_PERIOD), 1):
            if as_integer(row) is not None:
                raise InputError(f"a pattern is a list of sets, and its entry {k} is {brief(row)}")
            pattern.append(displacements(row))
            if (members := members + len(pattern[-1])) > MAX_SET_SIZE:
                raise TooLargeError(
                    f"the pattern is too large: the limit is {MAX_SET_SIZE} members"
                )
        if not pattern:
            raise InputError("the pattern is empty: it needs at least one set, which may be {}")
        count = len(pattern)
        period = next(p for p in range(1, count + 1) if pattern[:p] * (count // p) == pattern)
        self.__dict__["sets"] = tuple(pattern[:period])

    @classmethod
    def blocks(cls, size: int) -> "Periodic":
        """Split 1..n into groups of ``size`` neighbours. A row's set leads to its own group.

        >>> Periodic.blocks(3)
        Periodic([{0, 1, 2}, {-1, 0, 1}, {-2, -1, 0}])
        """
        size = positive(size, "the size of a block", _LONGEST_PERIOD)
        return cls(range(-i, size - i) for i in range(size))

    def __repr__(self) -> str:
        return f"Periodic([{', '.join(map(set_literal, self.sets))}])"


def set_literal(members: tuple[int, ...]) -> str:
    """Write a set as Python reads it."""
    return "{" + ", ".join(map(str, members)) + "}" if members else "[]"


def checked_family(
    marks: object,
    *,
    allowed: bool,
    circular: object,
    kind: object = "permutation",
    hits: object = 0,
    every: object = 1,
    parity: object = None,
    no_swaps: object = False,
    directed: object = True,
) -> Family:
    """Build a family from a user's arguments. ``marks`` is S, a pattern, their text, or a strip."""
    round_table, strip = flag(circular, "circular"), marks if isinstance(marks, Strip) else None
    if strip:
        marks = Periodic(strip._sets)
    if isinstance(marks, str) and ";" in marks:
        marks = Periodic(marks)
    sets = marks.sets if isinstance(marks, Periodic) else (displacements(marks),)
    name, count = choice(kind, "kind", list(KINDS)), natural(hits, "hits")
    if count and allowed:
        raise InputError(
            "hits goes with a forbidden family: in an allowed one every square is a hit"
        )
    if count and not KINDS[name].sins_are_squares:
        raise InputError(f"hits is not offered for {KINDS[name].objects}: a pair has two squares")
    if count > _MOST_HITS:
        raise TooLargeError(f"hits is too large: the limit is {_MOST_HITS}")
    members = tuple(sorted({s for row in sets for s in row}))
    pattern = sets if len(sets) > 1 else ()
    step = positive(every, "every", _MOST_EVERY)
    variant = checked_variant(KINDS[name], count, parity, no_swaps, directed)
    options = variant.parity, variant.no_swaps, variant.directed
    points = step * (strip.width if strip else 1)
    family = Family(members, allowed, round_table, pattern, name, count, points, strip, *options)
    if not (family.directed or family.is_symmetric):
        raise InputError(
            "counting with no direction needs a symmetric board: the reverse of every "
            f"{family.rule} move must be {family.rule} too"
        )
    return family


def family_from_data(data: Json) -> Family:
    """Undo :meth:`Family.to_data`."""
    marks = Strip._from_data(data["strip"]) if "strip" in data else data.get("S")
    names = ("circular", "kind", "hits", "every", "parity", "no_swaps", "directed")
    return checked_family(
        Periodic(data["pattern"]) if marks is None else marks,
        allowed=data["rule"] == "allowed",
        **{name: data[name] for name in names if name in data},
    )


def _typed_rows(text: str) -> list[str]:
    rows = text.split(";", _LONGEST_PERIOD) if text.strip() else []
    for k, row in enumerate(rows, 1):
        if not row.strip():
            raise InputError(f"set {k} of the pattern is blank; write {{}} for an empty one")
    return rows
