"""A LaTeX article that needs only the standard packages."""

import re
import textwrap
import unicodedata
from collections.abc import Iterator, Sequence

from menages_sym.reports._chapters import PREFACE, Chapter
from menages_sym.reports._sections import LONGEST_PRINTED, Section, breakable

_PREAMBLE = r"""\documentclass{article}
\usepackage[T1]{fontenc}
\usepackage[utf8]{inputenc}
\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\usepackage{amsmath}
\setlength{\textwidth}{16cm}\setlength{\oddsidemargin}{0cm}
\setlength{\textheight}{23cm}\setlength{\topmargin}{-1cm}
\setlength{\parindent}{0pt}\setlength{\parskip}{4pt}
\newcommand{\formula}[1]{{\raggedright\leftskip=1.5em\hangindent=1.5em\lineskip=4pt
  \lineskiplimit=3pt $\displaystyle #1$\par}}
\newcommand{\X}{\rule{8pt}{8pt}}
\newcommand{\F}{\makebox[8pt]{\rule{0pt}{8pt}\raisebox{3.5pt}{.}}}
"""
_ESCAPES = {
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "-": "-{}",
    **{c: "\\" + c for c in "#$%&_{}"},
}
_TYPESETTABLE = "ßæÆœŒøØłŁ\u2013\u2014\u2018\u2019\u201c\u201d"


def escaped(text: str) -> str:
    """Keep text as text. A character that pdfLaTeX lacks is shown by its code point."""

    def character(c: str) -> str:
        accented = "\xc0" <= c <= "\u017e" and unicodedata.normalize("NFD", c)[0].isascii()
        if c.isascii() or accented or c in _TYPESETTABLE:
            return _ESCAPES.get(c, c)
        return f"(U+{ord(c):04X})"

    # TeX would join two quotes or commas, and !` or ?`, into one sign.
    return re.sub(r"([`',!?])(?=[`',])", r"\1{}", "".join(map(character, text)))


def listing(report: str) -> str:
    """Set a report's first line, its middle lines as a list, and its last line."""
    first, *items, last = (escaped(line.strip()) for line in report.splitlines())
    return "\n".join(
        [first, r"\begin{itemize}", *(rf"\item {item}" for item in items), r"\end{itemize}", last]
    )


def book_latex(title: str, chapters: Sequence[Chapter]) -> str:
    """Write a book."""
    heading = rf"\title{{{escaped(title)}}}\author{{}}\date{{}}"
    blocks = [_PREAMBLE + heading, r"\begin{document}\maketitle", escaped(PREFACE)]
    for chapter in chapters:
        rows = (
            "".join(r"\X" if entry else r"\F" for entry in row) for row in chapter.board.matrix()
        )
        picture = "\n".join(rf"\hbox{{{row}}}" for row in rows)
        blocks += [rf"\section*{{{escaped(chapter.heading)}}}", escaped(chapter.data["statement"])]
        blocks.append(rf"\nopagebreak\centerline{{\fbox{{\vbox{{\offinterlineskip {picture}}}}}}}")
        if chapter.same_as:
            blocks.append(chapter.reference(f"Theorem~{chapter.same_as}"))
        for section in chapter.sections:
            blocks += [rf"\textbf{{{escaped(section.heading)}}}\nopagebreak", *_body(section)]
    return "\n\n".join([*blocks, "\\end{document}\n"])


def _body(section: Section) -> Iterator[str]:
    if not section.lines or section.length > LONGEST_PRINTED:
        command = rf"; in full: \texttt{{{escaped(section.command)}}}" if section.command else ""
        yield rf"{{\raggedright {escaped(section.summary)}{command}\par}}"
        return
    for line in section.lines:
        text = re.sub(
            r"\d{60,}",
            lambda m: r"\allowbreak ".join(textwrap.wrap(m[0], 10)),
            breakable(line.latex),
        )
        text = re.sub(r"(?<!\\),(?=[ \\])", r",\\allowbreak{}", text).replace("\\ ", "\\; ")
        text = re.sub(r"a\(n-\d+\)", r"{\g<0>}", text)
        yield textwrap.fill(
            rf"\formula{{{text}}}", 100, break_long_words=False, break_on_hyphens=False
        )
