"""One self-contained HTML page. Its mathematics is MathML, so it needs no script and no network."""

import re
from collections.abc import Iterator, Sequence
from html import escape

from menages_sym.reports._chapters import PREFACE, Chapter
from menages_sym.reports._sections import LONGEST_PRINTED, Line, Section, breakable

_LONGEST_UNFOLDED = 420
_LONGEST_NUMBER = 60
_STYLE = """
body { font: 17px/1.5 Georgia, serif; color: #222; max-width: 54rem; margin: auto; padding: 1rem }
h1 { overflow-wrap: anywhere }
h2 { border-top: 1px solid #ccc; padding-top: 1rem; font-size: 1.25rem }
h3 { font-size: 1rem; margin: 1rem 0 0.2rem }
h3 span { font: 0.75rem sans-serif; background: #e6efe3; padding: 2px 6px; margin-left: 6px }
h3 span.open { background: #f7ebd2 }
nav ul { columns: 22rem; list-style: none; padding: 0 }
a { color: #27496d }
summary { cursor: pointer; overflow-wrap: anywhere }
.formula { margin: 0.3rem 0 0.3rem 1.5rem; line-height: 1.9; overflow-wrap: anywhere }
.formula math { math-style: normal; margin: 0.2em 0 }
"""


def book_html(title: str, chapters: Sequence[Chapter]) -> str:
    """Write a book."""
    contents = "".join(
        f'<li><a href="#theorem-{c.number}">{escape(c.heading)}</a></li>' for c in chapters
    )
    parts = [
        '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{escape(title)}</title><style>{_STYLE}</style></head><body>",
        f"<h1>{escape(title)}</h1><p>{escape(PREFACE)}</p>",
        f"<nav><h2>Contents</h2><ul>{contents}</ul></nav>",
    ]
    return "\n".join([*parts, theorems_html(chapters), "</body></html>\n"])


def theorems_html(chapters: Sequence[Chapter]) -> str:
    """Write the theorems under their headings."""
    return "\n".join(
        f'<section id="theorem-{c.number}"><h2>{escape(c.heading)}</h2>\n'
        f"{chapter_html(c)}\n</section>"
        for c in chapters
    )


def chapter_html(chapter: Chapter) -> str:
    """Write one theorem, without its heading."""
    parts = [f"<p>{escape(chapter.data['statement'])}</p>", chapter.board._repr_svg_() or ""]
    if chapter.same_as:
        link = f'<a href="#theorem-{chapter.same_as}">Theorem {chapter.same_as}</a>'
        parts.append(f"<p>{chapter.reference(link)}</p>")
    return "\n".join([*parts, *map(_section, chapter.sections)])


def _section(section: Section) -> str:
    mark = "" if section.standing == "proved" else ' class="open"'
    heading = f"<h3>{escape(section.title)} <span{mark}>({escape(section.standing)})</span></h3>"
    if not section.lines:
        return f"{heading}<p>{escape(section.summary)}</p>"
    typeset = section.length <= LONGEST_PRINTED
    body = "".join(f'<div class="formula">{_line(line, typeset)}</div>' for line in section.lines)
    if section.length > _LONGEST_UNFOLDED:
        body = f"<details><summary>{escape(section.summary)}</summary>{body}</details>"
    return heading + body


def _line(line: Line, typeset: bool) -> str:
    from latex2mathml.converter import convert

    if not typeset or re.search(rf"\d{{{_LONGEST_NUMBER}}}", line.text):
        return escape(line.text)
    latex = breakable(line.latex).replace(r"\sim", r"\;\sim\;")
    # Browsers do not break MathML, so each summand is a formula of its own.
    return "<wbr>".join(convert(piece) for piece in _summands(latex))


def _summands(latex: str) -> Iterator[str]:
    depth = start = 0
    for match in re.finditer(r"[{}]| [+-] |(?<!\\),[ \\]", latex):
        depth += {"{": 1, "}": -1}.get(match[0], 0)
        if not depth and match[0] != "}":
            cut = match.start() + (match[0][0] == ",")
            yield latex[start:cut] if not start else "{}" + latex[start:cut]
            start = cut
    yield "{}" * bool(start) + latex[start:]
