"""The crossed-out squares that cells, groups, a predicate or forbidden sets describe."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Set
from typing import Any, TypeVar

from guessing.exact import as_integer, brief, comes_from
from menages_sym._errors import InputError, TooLargeError
from menages_sym.boards._matrices import MAX_SIDE
from menages_sym.boards.squares import MAX_CELLS
from menages_sym.files import is_missing
from menages_sym.problem import Rows, items_of, natural

Name = TypeVar("Name")


def side(value: object, what: str) -> int:
    """Read a number of rows or of columns."""
    length = natural(value, what)
    if length > MAX_SIDE:
        raise TooLargeError(f"the board is too large: the limit is {MAX_SIDE} rows or columns")
    return length


def shape_of(size: object) -> tuple[int, int]:
    """Read ``n`` or ``(rows, columns)``."""
    sides = size if isinstance(size, tuple | list) else (size, size)
    if len(sides) != 2:
        raise InputError(f"the size must be n or (rows, columns), not {brief(size)}")
    return side(sides[0], "the size"), side(sides[1], "the size")


def squares_of_cells(cells: object, rows: int, columns: int) -> Rows:
    """Cross out each (row, column), counted from 1."""
    crossed: list[set[int]] = [set() for _ in range(rows)]
    for cell in items_of(cells, "the list of cells", MAX_CELLS):
        ordered = isinstance(cell, Iterable) and not isinstance(cell, Set | str)
        pair = [as_integer(k) for k in items_of(cell, "a cell", MAX_SIDE)] if ordered else []
        i, j = pair if len(pair) == 2 else (None, None)
        if i is None or j is None:
            raise InputError(f"a cell is a pair (row, column) of integers, not {brief(cell)}")
        if not (1 <= i <= rows and 1 <= j <= columns):
            raise InputError(
                f"the cell {brief(cell)} is off the {rows} by {columns} board; count from 1"
            )
        crossed[i - 1].add(j - 1)
    return tuple(tuple(sorted(row)) for row in crossed)


def people_and_groups(groups: object) -> tuple[list[object], list[object]]:
    """Read each person's group, or each group's members, as the people and the group of each.

    >>> people_and_groups([("oak", "elm"), ("fir",)])
    (['oak', 'elm', 'fir'], [0, 0, 1])
    """
    keys = list(groups) if isinstance(groups, Mapping) else []
    source = groups.values() if isinstance(groups, Mapping) else groups
    if comes_from(groups, "pandas.") and hasattr(groups, "index"):
        keys, source = _named_column(groups)
    values = items_of(iter(source) if isinstance(source, str) else source, "the groups", MAX_SIDE)
    singles = [v for v in values if isinstance(v, str | bytes) or not isinstance(v, Iterable)]
    if len(singles) == len(values) or _are_compound_labels(values):
        return keys or values, [object() if _is_no_group(value) else value for value in values]
    if singles:
        raise InputError(
            f"the groups mix lists of members with the label {brief(singles[0])}; give each "
            "person's group, or put each group's members in a list, even a single one"
        )
    members = [_members(value) for value in values]
    people = [person for group in members for person in group]
    _require_one_group_each(people, keys, members)
    return people, [k for k, group in enumerate(members) for _ in group]


def _named_column(table: Any) -> tuple[list[object], object]:
    """Read the names and the groups of a Series or a DataFrame. Row numbers are not names."""
    is_numbered = list(table.index) == list(range(len(table)))
    names = [] if is_numbered else list(table.index)
    if not hasattr(table, "columns"):
        return names, table
    if len(table.columns) == 1:
        return names, table.iloc[:, 0]
    if len(table.columns) == 2 and all(isinstance(label, int) for label in names):
        people = list(table.iloc[:, 0])
        if len(set(map(str, people))) == len(people):
            return people, table.iloc[:, 1]
    raise InputError(
        "a DataFrame of groups has a column of distinct names, then a column of groups; for any "
        "other list of people, use Board.from_roster"
    )


def _is_no_group(value: object) -> bool:
    return is_missing(value) or (isinstance(value, str) and not value)


def _are_compound_labels(values: list[object]) -> bool:
    """A tuple that comes twice, such as (department, site), cannot list a group's members."""
    values = [value for value in values if not _is_no_group(value)]
    if not all(isinstance(value, tuple | frozenset) for value in values):
        return False
    try:
        return len(set(filter(None, values))) < sum(map(bool, values))
    except TypeError:
        return False


def _members(group: object) -> list[object]:
    members = items_of(group, "a group", MAX_SIDE)
    for member in members:
        if not isinstance(member, Hashable) or (
            isinstance(member, Collection) and not isinstance(member, str)
        ):
            raise InputError(f"{brief(member)} cannot name a member of a group")
    # A set's order changes from run to run, and a seed must keep its draw.
    return sorted(members, key=str) if isinstance(group, Set) else members


def _require_one_group_each(
    people: list[object], keys: list[object], members: list[list[object]]
) -> None:
    uses = Counter(people)
    for key, group in zip(keys, members):
        if key in uses and key not in group:
            raise InputError(
                f"{brief(key)} names one group and is a member of another; for each person's "
                "forbidden names, use Board.from_forbidden"
            )
    for person, times in uses.items():
        if times > 1:
            raise InputError(
                f"{brief(person)} is listed {times} times as a member; give each member their "
                "own name, or give each person's group as text or a number"
            )


def squares_of_groups(groups: Iterable[object]) -> Rows:
    """Cross out the squares whose row and column have the same group."""
    members: dict[Hashable, list[int]] = defaultdict(list)
    for i, group in enumerate(groups):
        try:
            members[group].append(i)
        except TypeError:
            raise InputError(
                f"{brief(group)} cannot name a group: give each person's group, as in [1, 1, 2]"
            ) from None
        if group != group:  # NaN
            raise InputError(f"person {i + 1} has no group: {brief(group)}")
    blocks = [tuple(block) for block in members.values()]
    _require_few(sum(len(block) ** 2 for block in blocks))
    block_of = {i: block for block in blocks for i in block}
    return tuple(block_of[i] for i in range(len(block_of)))


def squares_where(predicate: Callable[[int, int], object], rows: int, columns: int) -> Rows:
    """Cross out the squares where the predicate is true, counted from 1."""
    if not callable(predicate):
        raise InputError(f"the predicate must be a function of i and j, not {brief(predicate)}")
    _require_few(rows * columns)
    return tuple(tuple(j for j in range(columns) if predicate(i + 1, j + 1)) for i in range(rows))


def squares_of_sets(sets: Iterable[object], columns: int) -> Rows:
    """Cross out each row's columns, counted from 1."""
    crossed = []
    for i, row in enumerate(sets, 1):
        squares = set()
        for item in items_of(row, f"set {i}", MAX_SIDE):
            j = as_integer(item)
            if j is None or not 1 <= j <= columns:
                raise InputError(f"set {i}: {brief(item)} is not a column from 1 to {columns}")
            squares.add(j - 1)
        crossed.append(tuple(sorted(squares)))
    return tuple(crossed)


def squares_of_mapping(forbidden: Mapping[Name, object]) -> Rows:
    """Cross out the keys that each key maps to."""
    side(len(forbidden), "the size")
    position: dict[object, int] = {name: j for j, name in enumerate(forbidden)}
    crossed = []
    for name, others in forbidden.items():
        squares = set()
        for other in items_of(others, f"the set of {brief(name)}", MAX_SIDE):
            try:
                squares.add(position[other])
            except (KeyError, TypeError):
                raise InputError(
                    f"the set of {brief(name)} holds {brief(other)}, which is not a key; "
                    "everyone needs a key, if only with an empty set"
                ) from None
        crossed.append(tuple(sorted(squares)))
    return tuple(crossed)


def _require_few(squares: int) -> None:
    if squares > MAX_CELLS:
        raise TooLargeError(f"the board is too large: the limit is {MAX_CELLS} squares")
