"""Markdown, with mathematics between dollar signs."""

import re
from collections.abc import Iterator, Sequence

from menages_sym.reports._chapters import PREFACE, Chapter
from menages_sym.reports._sections import LONGEST_PRINTED, Section
from menages_sym.reports._text import wrapped

_LONGEST_TYPESET = 300  # a displayed formula does not wrap, so a longer one is given as text
_ENTITIES = {"<": "&lt;", ">": "&gt;", "&": "&amp;"}


def escaped(text: str) -> str:
    """Keep text from being read as Markdown, HTML or mathematics."""
    return re.sub(r"[\\`*_\[\]<>&$#|~]", lambda m: _ENTITIES.get(m[0], "\\" + m[0]), text)


def book_markdown(title: str, chapters: Sequence[Chapter]) -> str:
    """Write a book."""
    blocks = [f"# {escaped(title)}", escaped(PREFACE)]
    blocks.append("\n".join(f"- [{c.heading}](#theorem-{c.number})" for c in chapters))
    for chapter in chapters:
        blocks += [f"## Theorem {chapter.number}", escaped(chapter.data["statement"])]
        blocks.append(f"```text\n{chapter.board}\n```")
        if chapter.same_as:
            blocks.append(
                chapter.reference(f"[Theorem {chapter.same_as}](#theorem-{chapter.same_as})")
            )
        for section in chapter.sections:
            blocks += [f"**{section.heading}**", *_body(section)]
    return "\n\n".join(blocks) + "\n"


def _body(section: Section) -> Iterator[str]:
    if not section.lines or section.length > LONGEST_PRINTED:
        yield escaped(section.summary) + (
            f"; in full: `{section.command}`" if section.command else ""
        )
        return
    for line in section.lines:
        short = len(line.text) <= _LONGEST_TYPESET
        yield f"$${line.latex}$$" if short else f"```text\n{wrapped(line.text)}\n```"
