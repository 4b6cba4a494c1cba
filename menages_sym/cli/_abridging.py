"""Shortening text for the screen. Each gap is marked, with the caveats that its result has."""

import re
from collections.abc import Sequence

from guessing.exact import abridged

_LONGEST_NUMBER = 80
_LONG_NUMBER = re.compile(rf"\d{{{_LONGEST_NUMBER + 1},}}")
_LONGEST_LINE, _HEAD, _TAIL = 600, 240, 160
_FIRST_LINES, _LAST_LINES = 20, 6
# Never at "=": a gap between two of them would seem to equate their outer sides.
_JOINTS = (re.compile(r" [-+] |[,;] "), re.compile(" "))


def shortened(text: str, caveats: Sequence[str] = ()) -> str:
    """Keep the ends of long numbers, of long lines and of a long run of lines."""
    lines = text.split("\n")
    if len(lines) > 2 * (_FIRST_LINES + _LAST_LINES):
        middle = lines[_FIRST_LINES:-_LAST_LINES]
        lines[_FIRST_LINES:-_LAST_LINES] = [gap(len(middle), "lines", caveats)]
    return "\n".join(_short_line(line, caveats) for line in lines)


def gap(count: int, things: str, caveats: Sequence[str] = ()) -> str:
    """Mark what is left out.

    >>> gap(1200, "lines", ["fitted"])
    '[... 1,200 lines left out, marked: fitted ...]'
    """
    marked = ", ".join(caveats)
    things = things.removesuffix("s") if count == 1 else things
    return f"[... {count:,} {things} left out{', marked: ' * bool(marked)}{marked} ...]"


def _short_line(line: str, caveats: Sequence[str]) -> str:
    head, tail = _ends(line)
    if len(short := _short_numbers(line)) <= _LONGEST_LINE or tail <= head:
        return short
    omitted = gap(tail - head, "characters", caveats)
    return _short_numbers(line[:head]) + omitted + _short_numbers(line[tail:])


def _ends(line: str) -> tuple[int, int]:
    """Choose the gap: between summands or items if possible, and otherwise between words."""
    for joint in _JOINTS:
        if spans := [match.span() for match in joint.finditer(line)]:
            head = max((end for _, end in spans if end <= _HEAD), default=spans[0][1])
            late = (start for start, _ in spans if start >= len(line) - _TAIL)
            return head, min(late, default=spans[-1][0])
    return 0, len(line)


def _short_numbers(text: str) -> str:
    return _LONG_NUMBER.sub(
        lambda m: f"<{abridged(m[0], _LONGEST_NUMBER)}, {len(m[0]):,} digits>", text
    )
