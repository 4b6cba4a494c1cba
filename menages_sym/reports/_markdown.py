"""Markdown, with mathematics between dollar signs."""

import re
from collections.abc import Iterator, Sequence

from menages_sym.reports._chapters import Chapter
from menages_sym.reports._introduction import BYLINE, REFERENCES, abstract, introduction
from menages_sym.reports._line_breaks import LINE_WIDTH, pieces, width
from menages_sym.reports._prose import typeset
from menages_sym.reports._sections import Section

_ENTITIES = {"<": "&lt;", ">": "&gt;", "&": "&amp;"}


def escaped(text: str) -> str:
    """Keep text from being read as Markdown, HTML or mathematics."""
    return re.sub(r"[\\`*_\[\]<>&$#|~]", lambda m: _ENTITIES.get(m[0], "\\" + m[0]), text)


def book_markdown(title: str, chapters: Sequence[Chapter]) -> str:
    """Write a book."""
    blocks = [f"# {escaped(title)}", f"*{BYLINE}*", f"**Abstract.** {_prose(abstract(chapters))}"]
    blocks += ["## Introduction", *map(_prose, introduction(chapters))]
    if len(chapters) > 1:
        entries = (
            f"- {_link(c.number)}. {_prose(c.family.subject)}{_known_as(c)}" for c in chapters
        )
        blocks += ["## Contents", "\n".join(entries)]
    for chapter in chapters:
        blocks += _chapter(chapter)
    works = (
        f"{k}. {author}, *{name}*, {place}."
        for k, (author, name, place) in enumerate(REFERENCES, 1)
    )
    return "\n\n".join([*blocks, "## References", "\n".join(works)]) + "\n"


def _chapter(chapter: Chapter) -> Iterator[str]:
    yield f"## Theorem {chapter.number}"
    yield f"**{_prose(chapter.family.subject)}**{_known_as(chapter)}. {_prose(chapter.hypothesis)}"
    yield f"```text\n{chapter.board}\n```"
    yield f"**Figure {chapter.number}.** {_prose(chapter.caption)}"
    if chapter.same_as:
        yield chapter.reference(_link(chapter.same_as))
    labelled = [(f"({letter})", section) for letter, section in zip("abcde", chapter.claims)]
    for label, section in labelled + [("Remark.", section) for section in chapter.remarks]:
        yield f"**{label}** " + "\n\n".join(filter(None, _section(section)))


def _section(section: Section) -> Iterator[str]:
    if section.printable:
        for line in section.lines:
            if line.stand_in:
                yield f"{_prose(line.stand_in)} `{section.command}` gives."
            else:
                yield from (_prose(line.lead), line.latex and _display(line.latex))
    else:
        command = f" It is too long for this page; `{section.command}` prints it."
        yield _prose(section.sentence) + command * bool(section.command)


def _display(latex: str) -> str:
    """A displayed formula does not wrap, so a long one is given in rows."""
    rows = [""]
    for piece in pieces(latex):
        if rows[-1] and width(rows[-1] + piece.latex) > LINE_WIDTH:
            rows.append("")
        joins_a_sum = bool(rows[-1]) and piece.latex.startswith("{}")
        rows[-1] += " " + piece.latex[2:] if joins_a_sum else " " * piece.spaced + piece.latex
    if len(rows) == 1:
        return f"$$\n{latex}\n$$"
    body = " \\\\\n& \\quad ".join(row.strip() for row in rows)
    return f"$$\n\\begin{{aligned}}\n& {body}\n\\end{{aligned}}\n$$"


def _known_as(chapter: Chapter) -> str:
    linked = re.sub(r"A\d{6}", r"[\g<0>](https://oeis.org/\g<0>)", chapter.known_as)
    return linked and f" ({linked})"


def _link(number: int) -> str:
    return f"[Theorem {number}](#theorem-{number})"


def _prose(prose: str) -> str:
    return typeset(prose, escaped, "${}$".format)
