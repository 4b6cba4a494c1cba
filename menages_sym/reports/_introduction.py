"""The prose around a book's theorems: its abstract, its notation and its references."""

from collections.abc import Iterator, Sequence

from menages_sym._version import __version__
from menages_sym.problem import KINDS, Family
from menages_sym.reports._chapters import Chapter

BYLINE = f"Written by menages-sym {__version__}"
REFERENCES = (
    (
        "D. Zeilberger",
        "Automatic Enumeration of Generalized Ménage Numbers",
        "arXiv:1401.1089, 2014",
    ),
    ("The menages-sym authors", "menages-sym", f"software, version {__version__}"),
    ("OEIS Foundation Inc.", "The On-Line Encyclopedia of Integer Sequences", "https://oeis.org"),
)
"""Author, title and place. The introduction cites them by their position."""


def abstract(chapters: Sequence[Chapter]) -> str:
    """Say what the book holds."""
    families = "one family" if len(chapters) == 1 else f"{len(chapters)} families"
    return (
        f"We count {families} of permutations with restricted positions. As far as they are "
        "within reach, we give the first terms, a generating function, a linear recurrence, a far "
        "term and the asymptotic behaviour."
    )


def introduction(chapters: Sequence[Chapter], *, typeset: bool = True) -> Iterator[str]:
    """Yield paragraphs of prose that define what these theorems use, and no more."""
    families = [chapter.family for chapter in chapters]
    yield " ".join(_problem(families))
    if series := " ".join(_series(families)):
        yield series
    standing = "Each part says whether it is proved."
    if typeset:
        standing = "All that stands in a theorem is proved; anything else is in a remark."
    yield (
        f"The results were computed by menages-sym {__version__} [2], which builds on the methods "
        f"of Zeilberger [1]; if you use them, please cite both. {standing} A proved recurrence "
        "holds as stated, and is not claimed to be the shortest."
    ) + any(chapter.known_as for chapter in chapters) * (
        " An A-number points to a related entry of the OEIS [3], which may differ from $a(n)$ by "
        "a shift of the index, a simple factor or its first terms."
    )


def _said(topic: str, families: list[Family]) -> Iterator[str]:
    """Yield, once each, the sentences that these families' kinds have on a topic."""
    kinds = [kind for kind in KINDS.values() if any(family.kind == kind for family in families)]
    return filter(None, dict.fromkeys(getattr(kind.words, topic) for kind in kinds))


def _problem(families: list[Family]) -> Iterator[str]:
    yield (
        "The displacement of a permutation $p$ at $i$ is $p(i) - i$. In each theorem, $a(n)$ "
        "counts permutations under a rule that forbids some displacements, or allows only some."
    )
    yield from _said("rule", families)
    if any(family.circular for family in families):
        yield "At a round table, the rule is read modulo the number of points."
    if any(family.strip for family in families):
        yield (
            "On a strip, the points are the cells of an array that grows by rows, its slices, and "
            "the rule is about a cell's move. The path on $n$ vertices is $P_n$, the cycle is "
            "$C_n$, and $G X P_n$ is $n$ copies of $G$, with each vertex joined to its next copy."
        )
    yield from _said("definition", families)
    yield "Square $(i,j)$ of a board is marked if the step from $i$ to $j$ is in the theorem's set."
    yield "A picture crosses out the marked squares if that set is forbidden, and the rest if not."
    if any(family.hits for family in families):
        yield "A hit is the use of a marked square; some theorems ask for an exact number of hits."


def _series(families: list[Family]) -> Iterator[str]:
    if forbidden := [family for family in families if family.has_series and not family.allowed]:
        yield "Where a set is forbidden, $F(x,t)$ is the sum of $R_n(t) x^n$ over $n >= 0$."
        yield from _said("sins", forbidden)
        yield "Inclusion and exclusion turn $R_n(t)$ into $a(n)$."
        if any(family.variant.options for family in forbidden):
            yield (
                "Where parity, swaps or direction matter, $F$ ignores them, and so gives the count "
                "without that condition."
            )
    if any(family.allowed for family in families):
        yield "Where a set is allowed, $A(x)$ is the sum of $a(n) x^n$ over $n >= 0$."
