"""The words round a formula: labels, notes, signatures, wrappers, and whether it is a conjecture.

Known phrases go wherever they stand. Other words go only as a prefix or a trailing note, and only
if they cannot narrow the claim, as "for even n" does. The rest reaches the parser and is refused
there. Every repetition is bounded or anchored, so the time is linear.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from guessing.exact import MINUS_SIGNS

_PLAIN = MINUS_SIGNS | dict.fromkeys(map(ord, "\ufeff\u200b\u2061\u2062"), " ") | {0x2014: "-"}
_HEDGE = r"conjectur\w{1,4}|empirical(?:ly)?|apparently|probably|(?:appears|seems)(?: that)?"
_DOUBT = re.compile(
    rf"(?i)\b(?:{_HEDGE}|guess|unprove|not (?:yet |been ){{0,2}}prove(?!d to be minimal)"
    r"|suspect|likely|possibl|perhaps|presum|believe|hypothes|heuristic|experiment|observ"
    r"|(?:checked|tested|verified) (?:for|up|to)\b)"
)
_LABEL = (
    rf"(?:it )?(?:{_HEDGE})|recurrence|recursion|relation|equation|formula|theorem"
    r"|[DP]-(?:finite|recursive)|holonomic|linear|homogeneous|with|to be"
)
_LABELS = re.compile(rf"(?i)\b(?:{_LABEL})\b(?:(?: \d{{1,3}})? ?:)?")
_MONTH = "(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]{0,6}"
# A person's name must not be able to swallow a last summand such as "- F_n" or "- N".
_PERSON = r"[A-Z](?:[^\W\d_]|[ .']|(?<=[a-z])-(?=[^\W\d_])){2,80}?"
_SIGNED = rf"_?{_PERSON}_?,? {_MONTH} \d\d?,? \d{{4}}"
_PHRASES = [
    re.compile(phrase)
    for phrase in (
        # LaTeX that only sets the layout
        r"\\(?:begin|end)\{[a-z]{1,12}\*?\}|\\(?:label|tag)\{[^{}]{0,80}\}",
        r"\\(?:left|right|[bB]igg?[lr]?|q?quad|displaystyle|nonumber)(?![a-zA-Z])"
        r"|\\[\\,;:! ()\[\]]|[$&~]",
        # What this project prints beside an equation
        r"\A\s*<Recurrence, (?:un)?proved:|(?<=\d)>\s*\Z",
        r"Order \d+, degree \d+\.|Proved to hold; not proved to be minimal\.",
        r"Guessed, not proved(?:: (?:confirmed by|lattice reduction|as an exponential) "
        r"[\w ,!']{1,250})?\.",
        r"(?m)^(?:\s{0,9}\\text\{)?Closed form(?: \(conjectured\))?: .*",
        r"(?m)^Read \d+ terms?: a\(.*",
        # An OEIS line's prefix and signature
        rf"\A\s*%F A\d{{6}}|\((?:End|Start|conjectured?|empirical)\)|\[(?:From )?{_SIGNED}\]",
        rf"-{{1,2}} ?(?:{_SIGNED}|_{_PERSON}_)",
        # A Maple assignment, and the blank of a Mathematica pattern
        r"\A\s*[A-Za-z]\w{0,20}\s*:=|(?<=[A-Za-z])_(?:Integer)?(?=\])",
    )
]
# Of these, only the first group is kept.
_WRAPPERS = [
    re.compile(wrapper, re.DOTALL)
    for wrapper in (
        r"\\(?:text|textrm|mbox|mathrm)\s?\{([^{}]*)\}",
        r"\A\s*(?:rsolve|rectoproc|RSolve|RSolveValue|RecurrenceTable)[(\[](.*?),\s{0,9}"
        r"\w{1,20}(?:[(\[]\w[)\]])?(?:, ?(?:\w{1,20}|\{[\w, ]{1,40}\}))?[)\]][;:\s]*\Z",
        r"\A\s*\[(.*), ?ogf\]\s*\Z",
        r"\A\s*\{([^{}]*)\}[;:.\s]*\Z",
    )
]
_FROM_THE_OEIS = re.compile(
    rf"(?i:\b(?:{_HEDGE}|recurrence(?::| \()|D-finite))|%F A|{_MONTH} \d\d?,? \d"
)

_LONGEST_NOTE = 1000
_MOST_NOTES = 8
_PREFIX = re.compile(r"[^:]{1,300}:(?!=)")
_SENTENCES = re.compile(r"(?<=[\w)\]}!])\.\s+(?=(-?\s*[A-Za-z_(\[].*))", re.DOTALL)
_BRACKETED = re.compile(
    r"[\w)\]}!.,;]\s+(\([^()+*^\\]*\)|\[(?:[^\[\]+*^\\(]|(?<!\w)\()*\])[.\s]*\Z"
)
_WORD = re.compile("[A-Za-z]{3}")
_NARROWING = re.compile(
    r"[=<>\u2264\u2265\u2a7e]|\\[gl][et]|(?<![\w.'])[i-n](?![\w']|\.\w)"
    r"|(?i:\b(?:even|odd|mod|modulo|primes?|multiples?|divisible|except|unless|otherwise|only|if"
    r"|when|initial|starting|offset|plus|minus|times|round\w*|approx\w*|asymptotic\w*"
    r"|wrong|false|fails|incorrect)\b)"
)
_CHECKED = re.compile(r"(?i)\W*(?:checked|verified|tested) (?:for|up to|to) [\dn<=.,^ ]+\W*")


class Line(NamedTuple):
    """A text with its prose blanked out. The ``formula`` keeps its place, for messages.

    ``notes`` are the words passed over that are no known phrase; a user should be shown them.
    """

    formula: str
    notes: tuple[str, ...] = ()
    conjectured: bool = False
    from_oeis: bool = False


def read_line(text: str) -> Line:
    """Part a formula from its prose.

    >>> line = read_line("Conjecture: a(n) = 2a(n-1) (see the link). - _A. Name_, Jan 01 2020")
    >>> line.formula.strip(" ."), line.notes, line.conjectured
    ('a(n) = 2a(n-1)', ('(see the link)',), True)
    """
    formula = text.translate(_PLAIN)
    for phrase in _PHRASES:
        formula = phrase.sub(_blank, formula)
    notes = []
    for _ in range(_MOST_NOTES):
        span = next((s for s in _possible_notes(formula) if _is_note(formula[s])), None)
        if span is None:
            break
        if _WORD.search(_LABELS.sub("", formula[span])):
            notes.append(" ".join(formula[span].split()))
        formula = formula[: span.start].ljust(span.stop) + formula[span.stop :]
    formula = _LABELS.sub(_blank, formula)
    for wrapper in _WRAPPERS:
        formula = wrapper.sub(_inside, formula)
    return Line(formula, tuple(notes), bool(_DOUBT.search(text)), bool(_FROM_THE_OEIS.search(text)))


def _possible_notes(text: str) -> Iterator[slice]:
    """Yield the places of a prefix, of all that follows a full stop, and of a last bracket."""
    if prefix := _PREFIX.match(text, len(text) - len(text.lstrip())):
        yield slice(*prefix.span())
    end = len(text.rstrip())
    for pattern in (_SENTENCES, _BRACKETED):
        for match in pattern.finditer(text, max(end - _LONGEST_NOTE, 0), end):
            yield slice(*match.span(1))


def _is_note(words: str) -> bool:
    balanced = all(words.count(left) == words.count(right) for left, right in ("()", "[]", "{}"))
    harmless = _CHECKED.fullmatch(words) or not _NARROWING.search(words)
    return bool(balanced and harmless and _WORD.search(words))


def _blank(match: re.Match[str]) -> str:
    return " " * len(match[0])


def _inside(match: re.Match[str]) -> str:
    return (" " * (match.start(1) - match.start()) + match[1]).ljust(len(match[0]))
