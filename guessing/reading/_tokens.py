"""The text of an equation as tokens, with one spelling for each sign."""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from guessing._errors import InputError
from guessing.exact import MINUS_SIGNS
from guessing.reading._prose import Line, read_line

MAX_LENGTH = 50_000_000
MAX_TOKENS = 3_000_000

_DOTS = ("..", "\u2026", "\\dots", "\\ldots")
_RAISED = "\u2070\u00b9\u00b2\u00b3\u2074-\u207b\u207d-\u207f\u2071"
_LOWERED = "\u2080-\u208b\u208d\u208e\u2090-\u209c\u1d62\u2c7c"
_TOKEN = re.compile(
    rf"(?P<raised>[{_RAISED}]+)|(?P<lowered>[{_LOWERED}]+)"
    r"|(?P<decimal>[0-9]*\.[0-9]+)|(?P<number>[0-9]+)"
    r"|(?P<name>A[0-9]{6}|[A-Za-z\u0391-\u03c9]+)"
    r"|(?P<sign>\\[A-Za-z]+|\*\*|[=:<>]=|/;|\S)"
)
_SPELLINGS = {
    "*": "\\cdot \\times \u00b7 \u00d7 \u22c5 \u2217 \u2219",
    "/": "\\div \u00f7 \u2044 \u2215",
    "^": "**",
    "=": "== := \u2254",
    ">=": "\\ge \\geq \\geqslant \u2265 \u2a7e \u2267",
    "<=": "\\le \\leq \\leqslant \u2264 \u2a7d \u2266",
    ">": "\\gt",
    ";": "/; \\forall \u2200",
    "\\frac": "\\dfrac \\tfrac",
    "\\binom": "\\dbinom \\tbinom",
}
_SIGNS = {other: sign for sign, others in _SPELLINGS.items() for other in others.split()}


class Token(NamedTuple):
    """``kind`` is "number", "decimal", "name", "end" or the sign. ``gap`` is the space before."""

    kind: str
    text: str
    place: int
    gap: str = ""


def error_at(text: str, place: int, cause: str) -> InputError:
    """Make an error that quotes the text from a place on."""
    rest = " ".join(text[place : place + 24].split())
    more = "..." if len(text) > place + 24 else ""
    where = f'at character {place + 1}, "{rest}{more}"' if rest else "at its end"
    return InputError(f"cannot read the equation {where}: {cause}")


def tokens(text: str) -> tuple[list[Token], Line]:
    """Split a text's formula, and tell what its prose says. The last token is the end.

    >>> [token.text for token in tokens("2n**3")[0]]
    ['2', 'n', '^', '3', '']
    """
    if len(text) > MAX_LENGTH:
        raise InputError(f"the equation is too long: the limit is {MAX_LENGTH} characters")
    found, line = [], read_line(text)
    for token in _scan(line.formula, 0):
        if token.kind == "decimal" and text.startswith(_DOTS, token.place + len(token.text)):
            raise error_at(text, token.place, "a decimal with dots is not exact; write a fraction")
        found.append(token)
        if len(found) > MAX_TOKENS:
            raise InputError(f"the equation is too long: the limit is {MAX_TOKENS} symbols")
    return [*found, Token("end", "", len(text))], line


def _scan(text: str, start: int) -> Iterator[Token]:
    end = 0
    for match in _TOKEN.finditer(text):
        kind, word, place = str(match.lastgroup), match[0], start + match.start()
        gap, end = text[end : match.start()], match.end()
        if kind in ("raised", "lowered"):
            inner = unicodedata.normalize("NFKC", word).translate(MINUS_SIGNS)
            yield from (Token(sign, sign, place) for sign in ("^{" if kind == "raised" else "_{"))
            yield from _scan(inner, place)
            yield Token("}", "}", place)
        else:
            word = _SIGNS.get(word, word)
            yield Token(word if kind == "sign" else kind, word, place, gap)
