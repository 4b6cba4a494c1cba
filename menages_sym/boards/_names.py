"""The names of a board's rows and columns, which are always text."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence

from guessing.exact import brief
from menages_sym._errors import InputError
from menages_sym.files import PLAIN_NAME, name_key
from menages_sym.problem import Rows

Names = tuple[str, ...]

_MOST_LISTED = 12


def as_names(labels: Iterable[object]) -> Names:
    """Write each label as text on one line, without control characters."""
    return tuple(re.sub(r"[\s\x00-\x1f\x7f-\x9f]+", " ", str(label)).strip() for label in labels)


def aligned(
    crossed: Rows, columns: int, row_names: Names | None, column_names: Names | None
) -> tuple[Rows, Names | None, Names | None]:
    """Make row i and column i of a square board the same person, where the names allow it."""
    if len(crossed) != columns:
        return crossed, row_names, column_names
    if not row_names or not column_names:
        names = row_names or column_names or None
        return crossed, names, names
    if row_names == column_names or sorted(row_names) != sorted(column_names):
        return crossed, row_names, column_names
    position = {name: i for i, name in enumerate(row_names)}
    if len(position) < columns:
        twice = next(name for i, name in enumerate(row_names) if position[name] != i)
        raise InputError(
            f"{brief(twice)} names two rows, and the columns come in another order, so they "
            "cannot be matched; give each row its own name"
        )
    moved = tuple(tuple(sorted(position[column_names[j]] for j in row)) for row in crossed)
    return moved, row_names, row_names


def told_apart(names: Names | None, size: int) -> Names:
    """Add its position to each name that repeats. Numbers from 1 stand in for missing names.

    >>> told_apart(("oak", "elm", "oak"), 3)
    ('oak #1', 'elm', 'oak #3')
    """
    if not names:
        return as_names(range(1, size + 1))
    uses = Counter(names)
    numbered = tuple(f"{name} #{k}" for k, name in enumerate(names, 1))
    shown = tuple(long if uses[name] > 1 else name for name, long in zip(names, numbered))
    return shown if len(set(shown)) == size else numbered


def positions_in(names: Names, others: Names) -> list[int | None]:
    """Find each of the others among the names: as it is spelt, or else in any letter case."""
    position = {name_key(name): i for i, name in enumerate(names)}
    position |= {name: i for i, name in enumerate(names)}
    return [position.get(other, position.get(name_key(other))) for other in others]


def matched(own: Names | None, size: int, other: Names | None, other_size: int) -> list[int]:
    """Place another board's rows, or columns, among a board's own: by name, or else in order."""
    others = told_apart(other, other_size)
    places = positions_in(told_apart(own, size), others)
    found = [place for place in places if place is not None]
    if len(found) == other_size and (other or size == other_size):
        return found
    if own and other:
        raise InputError(
            f"{brief(others[places.index(None)])} is on the second board but not on the first; "
            "correct the name, or remove it"
        )
    if size != other_size:
        raise InputError("boards without names can be joined only if they have the same shape")
    return list(range(size))


def listing(noun: str, positions: Sequence[int], names: Names) -> str:
    """Name some rows or columns in a message.

    >>> listing("row", [0, 2], told_apart(None, 3))
    '2 rows (1, 3)'
    """
    shown = [names[k] for k in positions[:_MOST_LISTED]]
    shown += ["..."] * (len(positions) > _MOST_LISTED)
    return f"{len(positions)} {noun}{'s' * (len(positions) != 1)} ({', '.join(shown)})"


def quoted(name: str) -> str:
    """Quote a name that could be taken for several words, a number or a square."""
    if PLAIN_NAME.fullmatch(name) and name.lower() not in ("x", "o", "true", "false"):
        return name
    return '"{}"'.format(name.replace('"', '""'))
