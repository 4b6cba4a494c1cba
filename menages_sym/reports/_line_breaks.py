"""A long formula in LaTeX, cut into pieces between which a line may break.

TeX breaks a formula after any sign, however badly; browsers and Markdown never break one.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

LINE_WIDTH = 76
"""The number of printed characters that fit on a line in every format."""
_KEPT_TOGETHER = 44
_DIGITS_IN_A_PIECE = 10
_NESTING = {"{": 1, "}": -1, "(": 1, ")": -1}
_PLACES = re.compile(r"[{}()]| (?=[+-] )|(?<=[^\\],) | (?=\\quad )|(?=\\text\{)")
_BRACED = r"\{((?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*)\}"  # up to three levels deep


class Piece(NamedTuple):
    """Part of a formula. Unless it is ``spaced``, it follows the one before with no gap."""

    latex: str
    spaced: bool = True


def width(latex: str) -> int:
    r"""Estimate the number of printed characters.

    >>> width(r"12 x^{3} + \frac{1}{24}")
    8
    """
    level = re.sub(rf"\\frac{_BRACED}{_BRACED}", lambda m: max(m.groups(), key=len), latex)
    level = re.sub(r"\\(text|left|right|biggl|biggr)\b", "", level)
    return len(re.sub(r"[{}^_]|(?<![,+=-]) ", "", re.sub(r"\\[a-z]+", "x", level)))


def pieces(latex: str) -> list[Piece]:
    """Cut before signs and after commas; inside brackets only where they hold too much.

    >>> [piece.latex for piece in pieces("(n + 1) a(n) = " + " - ".join(["(n + 2) a(n-1)"] * 3))]
    ['(n + 1) a(n) = (n + 2) a(n-1)', '{}- (n + 2) a(n-1)', '{}- (n + 2) a(n-1)']
    """
    latex = re.sub(rf"\\frac{_BRACED}{_BRACED}", _slashed_if_wide, latex)
    return [
        Piece(_self_contained(part), spaced and not re.match(r"\{\}|\\text\{[ ,;]", part))
        for part, spaced in _cut(latex, 0)
    ]


def _self_contained(latex: str) -> str:
    """A bracket can stretch only if its partner is in the same piece. Give the others a size."""
    parts, opened = re.split(r"(\\left\(|\\right\))", latex), []
    for k, part in enumerate(parts):
        if part == r"\left(":
            opened.append(k)
        elif part == r"\right)" and opened:
            opened.pop()
        elif part == r"\right)":
            parts[k] = r"\biggr)"
    return "".join(r"\biggl(" if k in opened else part for k, part in enumerate(parts))


def _slashed_if_wide(fraction: re.Match[str]) -> str:
    """A fraction bar cannot be broken across lines."""
    if width(fraction[0]) <= LINE_WIDTH - 10:
        return fraction[0]
    return "/".join(part if part.isdigit() else f"({part})" for part in fraction.groups())


def _cut(latex: str, depth: int) -> Iterator[Piece]:
    if width(latex) <= _KEPT_TOGETHER:
        yield Piece(latex)
    elif depth > latex.count("("):
        yield from _unbroken(latex)
    else:
        for part in _parts(latex, depth):
            yield from _cut(part, depth + 1)


def _parts(latex: str, depth: int) -> Iterator[str]:
    """Split outside all braces, and inside at most this many brackets."""
    start = braces = brackets = 0
    for place in _PLACES.finditer(latex):
        if place[0] in ("{", "}"):
            braces += _NESTING[place[0]]
        elif place[0] in ("(", ")"):
            brackets += 0 if braces else _NESTING[place[0]]
        elif not braces and brackets <= depth and latex[start : place.start()].strip("{} "):
            yield _signed(latex[start : place.start()], start)
            start = place.end()
    yield _signed(latex[start:], start)


def _signed(part: str, start: int) -> str:
    """An empty group makes a leading sign a binary one, which brings its own space."""
    return "{}" + part if start and part[:2] in ("+ ", "- ") else part


def _unbroken(latex: str) -> Iterator[Piece]:
    """Cut what has no sign to cut at: words, and a number that is longer than a line."""
    if words := re.fullmatch(r"\\text\{([^{}]*)\}(.*)", latex):
        yield from (Piece(rf"\text{{{word}}}") for word in words[1].split())
        yield from _cut(words[2], 0) if words[2] else ()
    elif width(latex) > LINE_WIDTH - 10:
        start = 0
        for digits in re.finditer(rf"\d{{{_DIGITS_IN_A_PIECE}}}(?=\d)", latex):
            before = latex[start : digits.end()]
            if before.count("{") == before.count("}"):
                yield Piece(before, spaced=not start)
                start = digits.end()
        yield Piece(latex[start:], spaced=not start)
    else:
        yield Piece(latex)
