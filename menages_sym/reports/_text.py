"""Plain text: one theorem on a screen, or in full."""

import textwrap
from collections.abc import Iterator

from menages_sym.reports._sections import Section

_WIDTH = 100
_SCREEN_LENGTH = 420
LONGEST_PRINTED = 20_000
"""A longer section is summarised in every format that cannot fold it."""


def wrapped(text: str, indent: str = "") -> str:
    """Wrap at spaces. Only a number longer than a line is broken, with a backslash as in Maple."""
    lines = textwrap.wrap(
        text,
        _WIDTH,
        initial_indent=indent,
        subsequent_indent=indent * 2,
        break_long_words=False,
        break_on_hyphens=False,
    )
    return "\n".join(
        "\\\n".join(line[k : k + _WIDTH] for k in range(0, len(line), _WIDTH)) for line in lines
    )


def section_lines(section: Section, longest: int) -> Iterator[str]:
    """Yield a section's body, summarised if it is longer than this."""
    words = (word for line in section.lines for word in line.text.split())
    fits = longest > _SCREEN_LENGTH or all(len(word) < _WIDTH - 4 for word in words)
    if section.lines and section.length <= longest and fits:
        yield from (wrapped(line.text, "  ") for line in section.lines)
    else:
        yield wrapped(section.summary, "  ")
        if section.command:
            yield f"  in full: {section.command}"


def theorem_text(statement: str, sections: list[Section], *, screen: bool) -> str:
    """Write one theorem."""
    lines = [wrapped(statement), ""]
    for section in sections:
        lines += [
            section.heading,
            *section_lines(section, _SCREEN_LENGTH if screen else LONGEST_PRINTED),
        ]
    return "\n".join(lines)
