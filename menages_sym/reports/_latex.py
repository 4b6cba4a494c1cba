"""A LaTeX article that needs only the standard packages, and one run of pdflatex."""

import re
import textwrap
import unicodedata
from collections.abc import Iterator, Sequence

from menages_sym.reports._chapters import Chapter
from menages_sym.reports._introduction import BYLINE, REFERENCES, abstract, introduction
from menages_sym.reports._line_breaks import Piece, pieces
from menages_sym.reports._prose import typeset
from menages_sym.reports._sections import Section

_PREAMBLE = r"""\documentclass{article}
\usepackage[T1]{fontenc}
\usepackage[utf8]{inputenc}
\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\usepackage{amsmath,amsthm,color}
\setlength{\textwidth}{16cm}\setlength{\oddsidemargin}{0cm}
\setlength{\textheight}{23cm}\setlength{\topmargin}{-1cm}
\setlength{\emergencystretch}{4em}
\makeatletter\@beginparpenalty=10000\makeatother % a theorem starts on the page of its board
\theoremstyle{definition}
\newtheorem{theorem}{Theorem}
\newtheorem*{remark}{Remark}
\renewcommand{\labelenumi}{(\alph{enumi})}
% A displayed formula that breaks across lines and pages, at the spaces between its pieces.
\newcommand{\formula}[1]{\par\nopagebreak{\parskip=3pt \rightskip=0pt plus 1fil
  \advance\leftskip by 3em \noindent\hskip-1.5em \lineskip=4pt \lineskiplimit=3pt
  \binoppenalty=10000 \relpenalty=10000 \spaceskip=0.222em \hyphenpenalty=10000
  \everymath{\displaystyle}#1\par}\smallskip}
\newcommand{\inside}{\penalty900 } % a number breaks only if it must
% \board{size}{crossed-out squares}{caption}
\newcommand{\X}[2]{\put(#1,#2){\textcolor[gray]{0.8}{\rule{\unitlength}{\unitlength}}}%
  \put(#1,#2){\makebox(1,1){$\times$}}}
\newcommand{\board}[3]{\par\nopagebreak\medskip\noindent\begin{minipage}{\linewidth}\centering
  \setlength{\unitlength}{8pt}\begin{picture}(#1,#1)#2\color[gray]{0.6}
  \multiput(0,0)(1,0){\numexpr#1+1\relax}{\line(0,1){#1}}
  \multiput(0,0)(0,1){\numexpr#1+1\relax}{\line(1,0){#1}}\end{picture}\par\smallskip
  \refstepcounter{figure}\small\textbf{Figure~\thefigure.} #3\end{minipage}\par\nopagebreak\medskip}
"""
_FEWEST_IN_CONTENTS = 4
_PIECES_IN_A_PARAGRAPH = 4000  # TeX holds a whole paragraph in its fixed memory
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
    blocks = [
        _PREAMBLE + rf"\title{{{escaped(title)}}}\author{{{_prose(BYLINE)}}}\date{{}}",
        r"\begin{document}\maketitle",
        _environment("abstract", rf"\noindent {_prose(abstract(chapters))}"),
        r"\section*{Introduction}",
        *map(_prose, introduction(chapters)),
    ]
    if len(chapters) >= _FEWEST_IN_CONTENTS:
        entries = map(_contents_entry, chapters)
        blocks += [r"\section*{Contents}", _environment("itemize", r"\itemsep=-3pt", *entries)]
    for chapter in chapters:
        blocks += _chapter(chapter)
    works = (
        rf"\bibitem{{work{k}}} {_prose(author)}, \emph{{{_prose(name)}}}, {_prose(place)}."
        for k, (author, name, place) in enumerate(REFERENCES, 1)
    )
    blocks += [r"\begin{thebibliography}{9}", *works, r"\end{thebibliography}"]
    return "\n\n".join([*map(_filled, blocks), "\\end{document}\n"])


def _contents_entry(chapter: Chapter) -> str:
    known_as = chapter.known_as and f" ({chapter.known_as})"
    return rf"\item[{chapter.number}.] {_prose(chapter.family.subject + known_as)}"


def _chapter(chapter: Chapter) -> Iterator[str]:
    yield rf"\section{{\boldmath\raggedright {_prose(chapter.family.subject)}}}"
    rows = chapter.board.matrix()
    squares = "".join(
        rf"\X{{{j}}}{{{i}}}" for i, row in enumerate(reversed(rows)) for j, x in enumerate(row) if x
    )
    yield rf"\board{{{len(rows)}}}{{{squares}}}{{{_prose(chapter.caption)}}}"
    body = [(chapter.known_as and f"[{_prose(chapter.known_as)}] ") + _prose(chapter.hypothesis)]
    if chapter.same_as:
        body.append(chapter.reference(f"Theorem~{chapter.same_as}"))
    if items := [rf"\item {_section(section)}" for section in chapter.claims]:
        body.append(_environment("enumerate", *items))
    yield _environment("theorem", *body)
    yield from (_environment("remark", _section(section)) for section in chapter.remarks)


def _section(section: Section) -> str:
    flags = escaped(section.command).replace(",", r",\allowbreak{}")
    command = rf"\formula{{\spaceskip=0pt\texttt{{{flags}}}}}"
    if not section.lines:
        return _prose(section.sentence)
    if not section.printable:
        return (
            f"{_prose(section.sentence)} It is too long to print; this command gives it:\n{command}"
        )
    parts = []
    for line in section.lines:
        if line.stand_in:
            parts += [_lead(f"{line.stand_in} this command gives:"), command]
        else:
            parts += [_lead(line.lead), *_formula(line.latex)]
    return "\n".join(filter(None, parts))


def _lead(prose: str) -> str:
    return prose and rf"\noindent {_prose(prose)}"


def _formula(latex: str) -> Iterator[str]:
    parts = list(map(_piece, pieces(latex))) if latex else []
    for k in range(0, len(parts), _PIECES_IN_A_PARAGRAPH):
        yield rf"\formula{{{''.join(parts[k : k + _PIECES_IN_A_PARAGRAPH]).strip()}}}"


def _piece(piece: Piece) -> str:
    joint = r"\inside" if piece.latex[:1].isdigit() else r"\allowbreak"
    return (" " if piece.spaced else joint) + f"${piece.latex}$"


def _prose(prose: str) -> str:
    def words(text: str) -> str:
        return escaped(text).replace("-{}", "-").replace("cf. ", "cf.~").replace(" [", "~[")

    return typeset(prose, words, lambda latex: "".join(map(_piece, pieces(latex))).strip())


def _environment(name: str, *lines: str) -> str:
    return "\n".join([rf"\begin{{{name}}}", *lines, rf"\end{{{name}}}"])


def _filled(block: str) -> str:
    """Keep the source's lines short. In a formula or a picture, a line may end before a command."""
    lines = (
        textwrap.fill(line, 100, break_long_words=False, break_on_hyphens=False)
        for line in block.split("\n")
    )
    return re.sub(r"(\S{80,}?)(?=\\X|\\allowbreak|\\inside)", "\\1%\n", "\n".join(lines))
