"""Plain text: one theorem on a screen, or a whole book."""

import textwrap
from collections.abc import Iterator, Sequence

from menages_sym.reports._chapters import PREFACE, Chapter
from menages_sym.reports._sections import LONGEST_PRINTED, Section

_WIDTH = 100
_SCREEN_LENGTH = 420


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


def _body(sections: list[Section], longest: int) -> str:
    return "\n".join(line for s in sections for line in (s.heading, *section_lines(s, longest)))


def screen_text(statement: str, sections: list[Section]) -> str:
    """Write one theorem, with whatever is long summarised."""
    return f"{wrapped(statement)}\n\n{_body(sections, _SCREEN_LENGTH)}"


def book_text(title: str, chapters: Sequence[Chapter]) -> str:
    """Write a book."""
    blocks = [f"{title}\n{'=' * min(len(title), _WIDTH)}", wrapped(PREFACE)]
    for chapter in chapters:
        blocks.append(f"\n{chapter.heading}\n{'-' * min(len(chapter.heading), _WIDTH)}")
        blocks += [wrapped(chapter.data["statement"]), textwrap.indent(str(chapter.board), "    ")]
        reference = wrapped(chapter.reference(f"Theorem {chapter.same_as}"))
        blocks.append(reference if chapter.same_as else _body(chapter.sections, LONGEST_PRINTED))
    return "\n\n".join(blocks) + "\n"
