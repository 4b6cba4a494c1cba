"""Read JSON strictly, into integers and polynomials in x and t."""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass
from reprlib import repr as brief
from typing import Any

from flint import fmpz, fmpz_mpoly, fmpz_mpoly_ctx, fmpz_poly

from ._steps import Unreadable

RING = fmpz_mpoly_ctx.get(("x", "t"), "lex")
Table = list[fmpz_poly]
"""A polynomial in x and t, as the coefficient of each power of x."""


def from_table(table: Sequence[fmpz_poly]) -> fmpz_mpoly:
    rows = enumerate(p.coeffs() for p in table)
    return RING.from_dict({(i, j): c for i, row in rows for j, c in enumerate(row) if c})


def to_table(polynomial: fmpz_mpoly) -> Table:
    table = [fmpz_poly() for _ in range(polynomial.degrees()[0] + 1)]
    for (i, j), c in polynomial.terms():
        table[i][j] = c
    return table


def parse(text: str | bytes) -> "Fields":
    try:
        return Fields(json.loads(text, parse_int=lambda s: int(fmpz(s)), object_pairs_hook=_object))
    except RecursionError:
        raise Unreadable("the JSON is nested too deeply") from None
    except ValueError as error:
        raise Unreadable(f"the text is not complete JSON: {error}") from None


def _object(pairs: list[tuple[str, object]]) -> dict[str, object]:
    """Readers differ on which of two equal keys counts, so neither does."""
    found: dict[str, object] = {}
    for key, value in pairs:
        if key in found:
            raise Unreadable(f"the JSON has a duplicate key: {brief(key)} appears twice")
        found[key] = value
    return found


@dataclass(frozen=True)
class Fields:
    """A JSON object whose fields are checked as they are read."""

    data: Any

    def version(self, name: str, newest: int) -> int:
        """Check the format's name, and return its version."""
        if not isinstance(self.data, dict) or self.data.get("format") != name:
            raise Unreadable(f'this is not a {name} document: it lacks "format": "{name}"')
        if not 1 <= (found := self.get("version", int)) <= newest:
            known = f"this release reads versions up to {newest}"
            raise Unreadable(f"this {name} document has version {brief(fmpz(found))}, and {known}")
        return int(found)

    def only(self, *names: str) -> "Fields":
        """Refuse any other field, since one that went unread could pass for a claim."""
        for name in self.data if isinstance(self.data, dict) else ():
            if name not in names:
                known = ", ".join(names)
                raise Unreadable(f"the field {brief(name)} is unknown here; the fields are {known}")
        return self

    def get(self, name: str, kind: type, default: object = None) -> Any:
        """Return a field of exactly this JSON type. Without a default it must be there."""
        if not isinstance(self.data, dict) or (name not in self.data and default is None):
            raise Unreadable(f'the field "{name}" is missing')
        if type(value := self.data.get(name, default)) is not kind:
            raise Unreadable(f'the field "{name}" must be of type {kind.__name__}')
        return value

    def child(self, name: str) -> "Fields":
        return Fields(self.get(name, dict))

    def integers(self, name: str) -> list[int]:
        return _integers(self.get(name, list), name)

    def rows(self, name: str) -> list[list[int]]:
        return [_integers(row, name) for row in self.get(name, list)]

    def table(self, name: str) -> Table:
        return [fmpz_poly(row) for row in self.rows(name)]


def _integers(row: object, name: str) -> list[int]:
    if not isinstance(row, list):
        raise Unreadable(f'the field "{name}" must hold lists')
    for item in row:
        if type(item) is not int and not (type(item) is str and re.fullmatch("-?[0-9]+", item)):
            raise Unreadable(f'the field "{name}" holds {brief(item)}, which is not an integer')
    return [int(fmpz(item)) for item in row]
