"""Checks on what users pass in: sizes, choices, and sets typed or built in Python."""

import re
from collections.abc import Iterable, Iterator
from typing import SupportsIndex

from guessing.exact import MINUS_SIGNS, Checks, as_integer, brief
from menages_sym._errors import InputError, TooLargeError

MAX_SET_SIZE = 10_000
MAX_DISPLACEMENT = 10**18

Displacements = Iterable[SupportsIndex] | str
"""A set as users give it: integers, or text such as ``"-2..2"``."""

_checks = Checks(InputError, TooLargeError)
natural = _checks.natural
choice = _checks.choice
items_of = _checks.items_of

_ITEM = re.compile(r"([+-]?[0-9]+)(?:\.\.([+-]?[0-9]+))?")


def positive(value: object, name: str, most: int) -> int:
    """Return an integer from 1 to ``most``."""
    number = as_integer(value)
    if number is None or number < 1:
        raise InputError(f"{name} must be a positive integer, not {brief(value)}")
    if number > most:
        raise TooLargeError(f"{name} is too large: the limit is {most}")
    return number


def flag(value: object, name: str) -> bool:
    """Return an argument that is true or false."""
    if hasattr(value, "__len__") or value not in (True, False):
        raise InputError(f"{name} must be True or False, not {brief(value)}")
    return bool(value)


def displacements(value: object) -> tuple[int, ...]:
    """Return the set S, sorted, from an iterable of integers or from its text.

    >>> displacements("{2, -1..0, 2}"), displacements(range(2))
    ((-1, 0, 2), (0, 1))
    """
    if isinstance(value, bytes):
        raise InputError("S must be an iterable of integers or text, not bytes")
    members = set()
    for item in items_of(_parse(value) if isinstance(value, str) else value, "S", MAX_SET_SIZE):
        number = as_integer(item)
        if number is None:
            raise InputError(f"S must hold integers, and {brief(item)} is not one")
        if abs(number) > MAX_DISPLACEMENT:
            raise TooLargeError(f"{brief(number)} is too large for S: the limit is 10^18")
        members.add(number)
    return tuple(sorted(members))


def _parse(text: str) -> Iterator[int]:
    body = text.translate(MINUS_SIGNS).strip()
    if body[:1] + body[-1:] in ("{}", "[]", "()"):
        body = body[1:-1]
    for item in "..".join(part.strip() for part in body.split("..")).replace(",", " ").split():
        match = _ITEM.fullmatch(item)
        if match is None:
            raise InputError(f"S must hold integers or ranges like -2..2, not {brief(item)}")
        if len(item) > 100:
            raise TooLargeError(f"{brief(item)} is too large for S: the limit is 10^18")
        first, last = int(match[1]), int(match[2] or match[1])
        if first > last:
            raise InputError(f"the range {item} runs backwards; write {last}..{first}")
        yield from range(first, last + 1)
