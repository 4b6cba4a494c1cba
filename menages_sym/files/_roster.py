"""What a list of people means: who is in it, and whom each of them may not draw."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from unicodedata import normalize

from guessing.exact import brief
from menages_sym._errors import InputError, TooLargeError
from menages_sym.files._table import CROSSES, Row, is_addresses
from menages_sym.problem import Rows

NAME_HEADING = re.compile(
    r"(?:what is )?(?:(?:full|first|your|given)[ _]?)?(?:name|nom|nombre)s?[:?]?"
    r"|(?:person|people|participant|giver|(?:secret )?santa|member|player|student|guest|employee"
    r"|friend|colleague|attendee|who|from)"
    r"(?:'?s)?(?:[ _]name)?:?",
    re.IGNORECASE,
)
_EXCLUSION_HEADING = re.compile(
    r"can.?n?o?t\b|\bnot\b|exclu|avoid|forbid|receiver|recipient", re.IGNORECASE
)
_GROUP_HEADING = re.compile(r"\b(?:household|family|group|team|department)s?\b", re.IGNORECASE)
_PARTNER_HEADING = re.compile(r"spouse|partner|wife|husband|last year|previous", re.IGNORECASE)
_UNREAD_HEADING = re.compile(
    r"(?:can|may|must|should)(?: only)? (?:draw|give)|allowed|attend|rsvp", re.IGNORECASE
)
_BETWEEN_NAMES = re.compile(r"[,;/|&]| and ")
_TICKS = [set(f"{CROSSES}o\u2713\u2714\u2705"), {"yes", "no"}, {"y", "n"}, {"true", "false"}]
_NOTHING = {"", "-", "none", "n/a"}
_MAX_SQUARES = 25_000_000

Positions = dict[str, int]


@dataclass(frozen=True)
class Roster:
    """People, the positions of those whom each may not draw, and how the list was read."""

    names: tuple[str, ...]
    crossed: Rows
    notes: tuple[str, ...]


def name_key(name: str) -> str:
    """Return what two spellings of one name share: case, spacing and a full stop do not count."""
    return " ".join(normalize("NFKC", name).casefold().split()).removesuffix(".")


def roster(rows: list[Row], known: Sequence[str] = (), *, headed: bool = False) -> Roster:
    """Read rows of equal length. Their exclusions may also name the ``known`` people.

    >>> lines = ["Name,Home", "Oak,North", "Elm,north", "Fir,"]
    >>> roster([Row(k, line, line.split(",")) for k, line in enumerate(lines, 1)]).crossed
    ((0, 1), (0, 1), (2,))
    """
    top = rows[0].cells
    named = next((j for j, cell in enumerate(top) if NAME_HEADING.fullmatch(cell)), None)
    headed = headed or named is not None or _is_header(rows, known)
    body, named = rows[headed:], named or 0
    names = _people(body, named)
    notes = [f"read as a list of {len(names)} people, from {brief(names[0])} to {brief(names[-1])}"]
    notes[0] += "; nobody draws themselves"
    listed = set(map(name_key, names))
    names += [name for name in known if name_key(name) not in listed]
    position = {name_key(name): i for i, name in enumerate(names)}
    crossed = [{i} for i in range(len(names))]
    for j, heading in enumerate(top if headed else [""] * len(top)):
        is_index = j < named and not heading  # as pandas writes one
        if j != named and not is_index and any(row.cells[j] for row in body):
            column = f"the column {brief(heading)}" if heading else f"column {j + 1}"
            cells = [(row.number, row.cells[j]) for row in body]
            notes.append(f"{column} {_apply(cells, heading, column, position, crossed)}")
    return Roster(tuple(names), tuple(tuple(sorted(row)) for row in crossed), tuple(notes))


def _is_header(rows: list[Row], known: Sequence[str]) -> bool:
    """Judge a first row with no heading such as Name by whether it is like the rows under it."""
    first, *top = rows[0].cells
    people = {name_key(name): 0 for name in (*known, *(row.cells[0] for row in rows))}
    if is_addresses([row.cells[0] for row in rows]) and re.fullmatch("(?i)e?-?mail[^@]*", first):
        return True
    if not top or name_key(first) in map(name_key, known):
        return False
    is_unlike = False
    for j, cell in enumerate(top, 1):
        below = [row.cells[j] for row in rows[1:] if row.cells[j]]
        words = {name_key(word) for other in below for word in _words(other, people)}
        own = set(map(name_key, _words(cell, people)))
        if name_key(first) in words or own & (words | people.keys()) or is_addresses([cell]):
            return False
        is_unlike |= bool(cell) and (is_addresses(below) or not words.isdisjoint(people))
        is_unlike |= bool(_EXCLUSION_HEADING.search(cell) or _GROUP_HEADING.fullmatch(cell))
    if is_unlike or not any(top):
        return is_unlike
    raise InputError(
        f"line {rows[0].number} may hold headings or a person; write one person on each line, "
        "under headings such as Name,Household"
    )


def _people(body: list[Row], column: int) -> list[str]:
    line_of: dict[str, int] = {}
    for row in body:
        name = row.cells[column]
        if not name:
            raise InputError(f"line {row.number} of the list has no name")
        if (earlier := line_of.get(name_key(name))) is not None:
            raise InputError(
                f"{brief(name)} is on lines {earlier} and {row.number} of the list; give each "
                "person one line, and a name of their own"
            )
        line_of[name_key(name)] = row.number
    if not body:
        raise InputError("the list has headings, but no people")
    return [row.cells[column] for row in body]


def _words(cell: str, position: Positions) -> list[str]:
    """Split a cell into names, at the first kind of separator that leaves only known ones."""
    for parts in (cell.split("\n"), cell.split(";"), cell.split(), _BETWEEN_NAMES.split(cell)):
        words = [part.strip() for part in parts if part.strip()]
        if all(name_key(word) in position for word in words):
            return words
    words = [word.strip() for line in cell.split("\n") for word in _BETWEEN_NAMES.split(line)]
    return [word for word in words if name_key(word) not in _NOTHING]


def _apply(
    cells: list[tuple[int, str]],
    heading: str,
    column: str,
    position: Positions,
    crossed: list[set[int]],
) -> str:
    """Cross out what one column forbids, and say what the column holds."""
    words = [
        (i, line, word) for i, (line, cell) in enumerate(cells) for word in _words(cell, position)
    ]
    strangers = [(line, word) for _, line, word in words if name_key(word) not in position]
    values = [name_key(cell) for _, cell in cells]
    if strangers and is_addresses(values):
        return "holds e-mail addresses, and is ignored"
    if _UNREAD_HEADING.match(heading) or _are_ticks(values):
        raise InputError(
            f"{column} holds neither groups nor exclusions; remove it, and the lines of those who "
            "do not take part. If the file is a grid, leave its first heading empty"
        )
    holds_names = len(strangers) < len(words)
    if _GROUP_HEADING.search(heading):  # a household may bear the name of one of its people
        is_own = any(position.get(value) == i for i, value in enumerate(values))
        holds_names = 2 * len(strangers) < len(words) and not is_own
    groups = _shared_groups(values)
    names_partners = not groups and _PARTNER_HEADING.search(heading)
    if holds_names or names_partners or _EXCLUSION_HEADING.search(heading):
        if strangers:
            line, word = strangers[0]
            raise InputError(
                f"line {line}: {brief(word)} is not in the list of people, though {column} holds "
                "exclusions; correct it, or remove it"
            )
        for i, _, word in words:
            crossed[i].add(position[name_key(word)])
        return "holds exclusions: the person on each line does not draw those named there"
    if words and not (groups or heading):
        raise InputError(
            f"{column} has no heading, and holds neither shared groups nor names from the first "
            "column; write one person on each line, under headings such as Name,Household"
        )
    for group in groups:
        for i in group:
            crossed[i].update(group)
    if not groups:
        return "holds groups, but no two people share one, so it has no effect"
    return f"holds groups ({len(groups)} shared): nobody draws their own group"


def _are_ticks(values: list[str]) -> bool:
    marks = set(values) - _NOTHING
    return bool(marks - {"n", "o"}) and any(marks <= ticks for ticks in _TICKS)


def _shared_groups(values: list[str]) -> list[list[int]]:
    members = defaultdict(list)
    for i, value in enumerate(values):
        if value not in _NOTHING:
            members[value].append(i)
    if sum(len(group) ** 2 for group in members.values()) > _MAX_SQUARES:
        raise TooLargeError(f"the groups are too large: the limit is {_MAX_SQUARES} squares")
    return [group for group in members.values() if len(group) > 1]
