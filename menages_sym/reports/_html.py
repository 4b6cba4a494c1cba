"""One self-contained HTML page. Its mathematics is MathML, so it needs no script and no network."""

import re
from collections.abc import Sequence
from html import escape

from menages_sym.reports._chapters import Chapter
from menages_sym.reports._introduction import BYLINE, REFERENCES, abstract, introduction
from menages_sym.reports._line_breaks import pieces
from menages_sym.reports._prose import typeset
from menages_sym.reports._sections import Line, Section

_LONGEST_UNFOLDED = 1200
_PAGE_STYLE = """
body { font: 17px/1.5 Georgia, serif; color: #222; max-width: 50rem; margin: auto; padding: 1rem }
header { text-align: center; overflow-wrap: anywhere }
h1 { font-size: 1.7rem; line-height: 1.25 }
h2 { margin-top: 2.2rem; font-size: 1.25rem }
a { color: #27496d }
.abstract { margin: 1.5rem 8%; font-size: 0.93em }
"""
# A notebook gets these rules too, so each is confined to our own element.
_THEOREM_STYLE = """
.menages math { font-family: "Latin Modern Math", "STIX Two Math", "Cambria Math", math }
.menages figure { text-align: center; margin: 1em 0 }
.menages figure svg { max-width: 100%; height: auto }
.menages figcaption { font-size: 0.88em }
.menages .theorem { border-left: 3px solid #8aa0b8; padding-left: 1em }
.menages .claim, .menages .remark { margin: 0.6em 0 }
.menages .standing { float: right; margin-left: 1em; font: 0.72em/2 sans-serif; opacity: 0.7 }
.menages summary { cursor: pointer }
.menages code { overflow-wrap: anywhere }
.menages .formula { padding: 0.2em 0 0.2em 2.5em; text-indent: -1.5em; overflow: auto hidden }
.menages .formula math { math-style: normal; margin: 0.25em 0; text-indent: 0 }
"""


def book_html(title: str, chapters: Sequence[Chapter]) -> str:
    """Write a book."""
    parts = [
        '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{escape(title)}</title><style>{_PAGE_STYLE}{_THEOREM_STYLE}</style></head>",
        f'<body class="menages"><header><h1>{escape(title)}</h1><p>{BYLINE}</p></header>',
        f'<p class="abstract"><b>Abstract.</b> {_prose(abstract(chapters))}</p>',
        "<h2>Introduction</h2>",
        *(f"<p>{_prose(paragraph)}</p>" for paragraph in introduction(chapters)),
    ]
    if len(chapters) > 1:
        entries = "".join(
            f'<li><a href="#theorem-{c.number}">{_prose(c.family.subject)}</a>{_known_as(c)}</li>'
            for c in chapters
        )
        parts.append(f"<nav><h2>Contents</h2><ol>{entries}</ol></nav>")
    works = "".join(
        f'<li id="reference-{k}">{author}, <cite>{name}</cite>, {place}.</li>'
        for k, (author, name, place) in enumerate(REFERENCES, 1)
    )
    parts += [*map(_chapter, chapters), f"<h2>References</h2><ol>{works}</ol>"]
    return "\n".join([*parts, "</body></html>\n"])


def notebook_html(chapters: Sequence[Chapter], *, numbered: bool = True) -> str:
    """Write theorems for a cell of a notebook."""
    body = "\n".join(_chapter(c) if numbered else _theorem(c, "") for c in chapters)
    byline = f"<p><small>{BYLINE}.</small></p>"
    return f'<div class="menages"><style>{_THEOREM_STYLE}</style>{body}{byline}</div>'


def _chapter(chapter: Chapter) -> str:
    heading = f"<h2>{chapter.number}. {_prose(chapter.family.subject)}</h2>"
    body = _theorem(chapter, f" {chapter.number}")
    return f'<section id="theorem-{chapter.number}">{heading}\n{body}\n</section>'


def _theorem(chapter: Chapter, number: str) -> str:
    caption = f"<figcaption><b>Figure{number}.</b> {_prose(chapter.caption)}</figcaption>"
    statement = f"<b>Theorem{number}</b>{_known_as(chapter)}<b>.</b> {_prose(chapter.hypothesis)}"
    if chapter.same_as:
        link = f'<a href="#theorem-{chapter.same_as}">Theorem {chapter.same_as}</a>'
        statement += f" {chapter.reference(link)}"
    claims = "\n".join(f'<li class="claim">{_section(section)}</li>' for section in chapter.claims)
    claims = claims and f'<ol type="a">{claims}</ol>'
    parts = [
        f"<figure>{chapter.board._repr_svg_()}{caption}</figure>",
        f'<div class="theorem"><p>{statement}</p>{claims}</div>',
        *(f'<div class="remark"><b>Remark.</b> {_section(s)}</div>' for s in chapter.remarks),
    ]
    return "\n".join(parts)


def _section(section: Section) -> str:
    standing = f'<span class="standing">({escape(section.standing)})</span>'
    if not section.lines:
        return standing + _prose(section.sentence)
    if section.whole or section.length <= _LONGEST_UNFOLDED:
        return standing + "".join(map(_line, section.lines))
    if section.printable:
        label, body = "Show it", "".join(map(_line, section.lines))
        body = body.removeprefix(_prose(section.sentence.removesuffix(".")) + ":")
    else:
        label = "Show it as plain text"
        body = "".join(f"<p><code>{escape(line.text)}</code></p>" for line in section.lines)
    fold = f"<details><summary>{label}</summary>{body}</details>"
    return standing + _prose(section.sentence) + fold


def _line(line: Line) -> str:
    return _prose(line.lead) + (line.latex and f'<div class="formula">{_math(line.latex)}</div>')


def _known_as(chapter: Chapter) -> str:
    link = r'<a href="https://oeis.org/\g<0>">\g<0></a>'
    return chapter.known_as and " (" + re.sub(r"A\d{6}", link, escape(chapter.known_as)) + ")"


def _prose(prose: str) -> str:
    def words(text: str) -> str:
        return re.sub(r"\[(\d)\]", r'[<a href="#reference-\1">\1</a>]', escape(text))

    return typeset(prose, words, _math)


def _math(latex: str) -> str:
    from latex2mathml.converter import convert

    # The converter would space each of these as an operator between two things.
    latex = re.sub(r"(lbrace |, )(-\d+)", r"\1{\2}", latex).replace(r"\infty", r"\text{∞}")
    parts = pieces(latex.replace(r"\sim", r"\;\sim\;"))
    written = "".join((" " if p.spaced else "<wbr>") + convert(p.latex) for p in parts)
    return written.strip().replace("<mo>&#x0002E;</mo>", "<mtext>.</mtext>")
