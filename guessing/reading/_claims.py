"""What the lines of an OEIS entry claim about its sequence."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from guessing._errors import InputError
from guessing.reading._equation import Equation
from guessing.reading._functions import LABEL, read_function
from guessing.reading._parts import Formula
from guessing.reading._prose import read_line
from guessing.reading._statements import from_text

_TERM = re.compile(r"\b[a-z]\((?:[a-z] ?[-+] ?[0-9]+|[a-z])\)")
_ORDER = re.compile(r"(?i)(?:\[|recurrence (?:\w+ ){0,4})order:? ([0-9]{1,9})\b")
_RANGE = re.compile(r"\bn ?>(=?) ?([0-9]{1,9})\b")
_SIGNATURE = re.compile(r"linear recurrences.{0,80}signature ?\(([-+0-9, ]+)\)")
_OF_A_TABLE = re.compile(r"\b[kn] ?= ?[0-9][0-9.,]{0,20}:|\bT\(n, ?k\)|(?i:for (?:column|row) )")
_OTHER_MATHEMATICS = re.compile(r"A[0-9]{6}|~|[A-Za-z]{3}[_(]|\ba\([0-9]+\*?[a-z]|\b[b-z]\(n|/2\)")
_AUTHOR = re.compile(r"_[^_]{1,80}_(?:,? \w{3} \d\d?,? \d{4})?")
_OTHER_WORD = re.compile(
    r"(?i)\b(?!(?:the|this|its|an?|also|and|has|have|is|from|sequence|rational|algebraic|another"
    r"|alternative(?:ly)?|equivalently|hence|therefore|thus|guess(?:ed)?|possible)\b)[a-z]\w*"
)
_VALUES = re.compile(r"(?:[a-z]\([0-9]+\) ?= ?-?[0-9]+[,; ]*)+")
_NEXT_FORMULA = re.compile(r"(?i)(?<=[.;,]) (?=(?:[a-z]{9,12}:? )?(?:(?:o\.)?g\.f\.|a\(n\) ?=))")


class Order(NamedTuple):
    """Some recurrence with constant coefficients has this order, and holds from n = ``first``."""

    order: int
    first: int | None


class Claim(NamedTuple):
    """A statement and its meaning. If that is ``None``, the ``note`` says why.

    A statement ``counts`` unless it is beside the point, as a formula for a table's column is.
    A function that may be another sequence's does not count, but keeps its meaning.
    It is ``doubted`` if it, or the heading of its block, calls it a conjecture.
    """

    text: str
    meaning: Equation | Formula | Order | None
    note: str = ""
    counts: bool = True
    doubted: bool = False


def read_claims(formulas: Iterable[str], remarks: Iterable[str] = ()) -> list[Claim]:
    """Read every formula. Of the comments and links, read the conjectures and the signatures.

    >>> [claim.meaning for claim in read_claims(["Empirical: [order 58] for n>60"])]
    [Order(order=58, first=61)]
    """
    claims = [_claim(text, doubted) for text, doubted in _statements(formulas)]
    for text, doubted in _statements(remarks):
        if signature := _SIGNATURE.search(text):
            factors = enumerate(signature[1].split(","), 1)
            equation = "a(n) = " + " + ".join(f"({c})*a(n-{k})" for k, c in factors)
            claims.append(_claim(equation, True)._replace(text=f"Signature ({signature[1]})"))
        elif doubted and _has_formula(text) and re.search("[=:]", text):
            claims.append(_claim(text, doubted))
    return claims


def _has_formula(text: str) -> bool:
    return any(pattern.search(text) for pattern in (_TERM, LABEL, _ORDER))


def _statements(lines: Iterable[str]) -> Iterator[tuple[str, bool]]:
    """Yield each statement, and whether it or the heading of its block calls it a conjecture."""
    in_doubt = False
    for line in _joined(_opened(" ".join(line.split())) for line in lines):
        heading, start, rest = line.partition("(Start)")
        in_doubt |= bool(start) and read_line(heading).conjectured
        if start and not _TERM.search(heading) and not LABEL.search(heading):
            line = rest
        doubted, text = in_doubt or read_line(line).conjectured, ""
        for piece in _NEXT_FORMULA.split(line.replace("(Start)", "").replace("(End)", "")):
            if _has_formula(text) and not _OF_A_TABLE.search(text):
                yield text, doubted
                text = ""
            text = f"{text} {piece}".strip()
        if text:
            yield text, doubted
        in_doubt &= "(End)" not in line


def _opened(line: str) -> str:
    """A heading such as "Conjectures:" opens a block, even if it does not say "(Start)"."""
    is_heading = line.endswith(":") and not _has_formula(line) and not _OF_A_TABLE.search(line)
    return f"{line} (Start)" if is_heading and read_line(line).conjectured else line


def _joined(lines: Iterable[str]) -> list[str]:
    """Join a heading, initial values or half a formula to the line that goes on with it."""
    joined: list[list[str]] = []
    is_stated = False
    for line in filter(None, lines):
        last = joined[-1][-1] if joined else "."
        is_broken = last.endswith((*"+-*/(=:",)) or line.startswith((*"+-*/)=",))
        leads_in = not is_stated and (last.endswith((",", ";", " and")) or _VALUES.fullmatch(last))
        follows = not last.endswith(".") and re.match(r"(?:for|with|where) |n ?>", line)
        if not (joined and (is_broken or leads_in or follows)):
            joined.append([])
            is_stated = False
        joined[-1].append(line)
        is_stated |= _has_formula(line)
    return [" ".join(parts) for parts in joined]


def _claim(text: str, doubted: bool) -> Claim:
    if _OF_A_TABLE.search(text):
        return Claim(text, None, "it is about a table, not about this sequence", counts=False)
    if (order := _ORDER.search(text)) and not _TERM.search(text):
        bound = _RANGE.search(text)
        return Claim(text, Order(int(order[1]), int(bound[2]) + (not bound[1]) if bound else None))
    try:
        return _formula(text)._replace(doubted=doubted)
    except InputError as error:
        if doubted or (_has_formula(text) and not _OTHER_MATHEMATICS.search(text)):
            return Claim(text, None, str(error))
        return Claim(text, None, "not read as a recurrence or a generating function", counts=False)


def _formula(text: str) -> Claim:
    label = LABEL.search(text)
    if label and not _TERM.search(text[: label.start()]):
        function = read_function(text[label.start() :])
        lead = read_line(_AUTHOR.sub("", text[: label.start()]))
        if words := _OTHER_WORD.findall(" ".join((*lead.notes, lead.formula))):
            cause = f'the words "{" ".join(words)}" may change what the function stands for'
            return Claim(text, function, cause, counts=False)
        return Claim(text, function, " ".join(function.line.notes))
    equation = from_text(text)
    notes = " ".join(equation.stated.line.notes)
    if equation.stated.name != "a" or LABEL.search(notes):
        raise InputError("it is not one equation for the sequence a")
    return Claim(text, equation, notes)
