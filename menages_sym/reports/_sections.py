"""What a theorem says, in order, for every renderer to lay out."""

import re
from dataclasses import dataclass
from itertools import accumulate

from guessing import Recurrence
from guessing.exact import LATEX, TEXT, Json, abridged
from menages_sym.problem import Family, family_from_data
from menages_sym.reports._line_breaks import LINE_WIDTH, width
from menages_sym.reports._prose import plain
from menages_sym.reports._recurrences import initial_terms
from menages_sym.series import RationalFunction

_LONGEST_PRINTED = 20_000
_LONGEST_SUMMARY = 120
_ROOM_FOR_TERMS = 700
_LONGEST_NUMBER = 60
_LONGEST_INITIAL = 1000
_FAMILY = (
    r"(straight|circular) (forbidden|allowed) (\{.*\}( x \w+)?|.* on a strip of width \d+)"
    r"(, ((kind|hits|every|parity) \w+|stay|wrap|no swaps|undirected))*"
)


@dataclass(frozen=True)
class Line:
    """Mathematics, as text and in LaTeX. In an article the prose ``lead`` comes before it.

    On paper, the prose ``stand_in`` and the section's command replace a line of mere digits.
    """

    text: str
    latex: str
    lead: str = ""
    stand_in: str = ""


@dataclass(frozen=True)
class Section:
    """One part of a theorem.

    For lines that are too long, a ``command`` prints them, and a stand-in takes their place: in an
    article the prose ``sentence``; in text the ``summary``. A screen has ``room`` for so many
    characters. Lines asked for ``whole`` are never too long; ``abridged`` ones are short already.
    """

    title: str
    standing: str
    lines: tuple[Line, ...] = ()
    summary: str = ""
    sentence: str = ""
    command: str = ""
    room: int = 420
    whole: bool = False
    abridged: bool = False

    @property
    def length(self) -> int:
        """The number of characters in the lines."""
        return sum(len(line.text) for line in self.lines)

    @property
    def printable(self) -> bool:
        """Whether there are lines, and few enough for a page."""
        return bool(self.lines) and (self.whole or self.length <= _LONGEST_PRINTED)

    @property
    def heading(self) -> str:
        """The title, with whether the part is proved."""
        return f"{self.title} ({self.standing})"


def sections(data: Json) -> list[Section]:
    """Lay out a theorem's data."""
    family = family_from_data(data["family"])
    function = "Rook generating function"
    if family.allowed or not family.unvaried.has_rooks:
        function = "Generating function" + " of the sins" * (not family.allowed)
    layout = [
        ("terms", "First terms", _terms),
        ("generating_function", function, _function),
        ("recurrence", "Recurrence", _recurrence),
        ("far_term", "A far term", _far_term),
        ("asymptotics", "Asymptotics", _asymptotics),
    ]
    return [
        _skipped(title, name, data["skipped"][name])
        if data[name] is None
        else lay_out(title, data, family)
        for name, title, lay_out in layout
    ]


def _skipped(title: str, name: str, reason: str) -> Section:
    """The reason is an error's text, and may name an equivalent family."""
    prose = re.sub(_FAMILY, "this family", plain(reason))
    prose = re.sub(r"\ba\([\d.]+\)|\bn = \d+", r"$\g<0>$", prose)
    prose = re.sub(r".* this family is too large: it ", "the computation ", prose)
    part = name.replace("_", " ").replace("terms", "first terms")
    return Section(title, "skipped", summary=reason, sentence=f"We omit the {part}, since {prose}.")


def _terms(title: str, data: Json, family: Family) -> Section:
    terms, last = data["terms"], len(data["terms"]) - 1
    listed, names = ", ".join(terms), f"$a(0), ..., a({last})$" if last else "$a(0)$"
    lead = f"The terms {names} are" if last else f"The term {names} is"
    return Section(
        title,
        "proved",
        (Line(f"a(0..{last}) = {listed}", listed.replace(" ", r" \; ") + ".", lead),),
        _some_terms(terms),
        f"The list {names} is known.",
        f"menages terms {family.flags} --to {last}",
        room=_ROOM_FOR_TERMS,
    )


def _some_terms(terms: list[str]) -> str:
    """List as many terms as a screen has room for, leaving out zeros if most terms are zero."""
    items, opening = (
        [abridged(term, _LONGEST_NUMBER) for term in terms],
        f"a(0..{len(terms) - 1}) = ",
    )
    if 2 * terms.count("0") > len(terms):
        items = [f"a({n}) = {term}" for n, term in enumerate(items) if term != "0"]
        opening = f"a(0..{len(terms) - 1}) are 0" + ", except " * bool(items)
    fitting = sum(end <= _ROOM_FOR_TERMS for end in accumulate(len(item) + 2 for item in items))
    return opening + ", ".join(items[:fitting] + ["..."] * (fitting < len(items)))


def _function(title: str, data: Json, family: Family) -> Section:
    function = RationalFunction.from_data(data["generating_function"])
    name, delay = "A(x)" if family.allowed else "F(x,t)", data["generating_function"].get("delay")
    name = "G(x,t)" if delay else name
    opening = "The rook generating function" if "Rook" in title else "The generating function"
    lines = _quotient(name, function, "where" if delay else f"{opening} is")
    degrees = f"a quotient of degrees {len(function.numerator) - 1} and {function.order} in $x$"
    summary, sentence = plain(f"{name} is {degrees}"), f"{opening} ${name}$ is {degrees}."
    if delay:
        whole = Line(
            f"F(x,t) = (1 - x^{delay})/(1 - x) + x^{delay}*G(x,t)",
            rf"F(x,t) = \frac{{1 - x^{{{delay}}}}}{{1 - x}} + x^{{{delay}}} G(x,t),",
            f"{opening} is",
        )
        lines, summary, family = [whole, *lines], f"{whole.text}; {summary}", family.shown.core
        sentence = f"From $n = {delay}$ on, the rook polynomials are the coefficients of {degrees}."
    return Section(title, "proved", tuple(lines), summary, sentence, f"menages gf {family.flags}")


def _quotient(name: str, function: RationalFunction, lead: str) -> list[Line]:
    text = f"{name} = {function}"
    if len(text) > _LONGEST_PRINTED:  # never typeset
        return [Line(text, "")]
    if not function.order or (len(text) <= 130 and width(function.latex()) <= LINE_WIDTH - 10):
        return [Line(text, f"{name} = {function.latex()}.", lead)]
    top, bottom = function.numerator, function.denominator
    return [
        Line(f"{name} = N/D", "", f"{lead} ${name} = N/D$, with"),
        Line(f"N = {TEXT.series(top)}", f"N = {LATEX.series(top)},"),
        Line(f"D = {TEXT.series(bottom)}", f"D = {LATEX.series(bottom)}."),
    ]


def _recurrence(title: str, data: Json, family: Family) -> Section:
    found = Recurrence._from_data(data["recurrence"])
    initial, holds = initial_terms(found), f"$n >= {found.start + found.order}$"
    size = f"order {found.order} and degree {found.degree}"
    gaps = "".join(f"; it does not give $a({n})$" for n in found._ungiven())
    claim = "The sequence satisfies" if found.proved else "We guess, and have not proved,"
    sentence = f"{claim} a recurrence of {size} for {holds}{gaps}"
    equation = found.latex().partition(r" \quad (n \ge")[0]
    lines = [Line(str(found), equation + ("," if initial else "."), f"{sentence}:")]
    if initial:
        lead = "with the initial value" + "s" * ("," in initial)
        names = f"$a(0), ..., a({len(found.initial_terms) - 1})$"
        stand_in = f"{lead} {names}, which" if len(initial) > _LONGEST_INITIAL else ""
        lines.append(Line(initial, initial.replace(", ", r", \; ") + ".", lead, stand_in))
    command = f"menages recurrence {family.flags}"
    return Section(
        title,
        "proved" if found.proved else "guessed",
        tuple(lines),
        plain(f"{size}, for {holds}{gaps}"),
        f"{sentence}.",
        command + " --minimize order" * (data["minimize"] == "order"),
    )


def _far_term(title: str, data: Json, family: Family) -> Section:
    n, value = data["far_term"]["n"], data["far_term"]["value"]
    whole = data["far_term"].get("whole", False) or len(value) <= _LONGEST_NUMBER
    lead = "A far term is"
    if len(value) > _LONGEST_NUMBER:
        lead = f"The term $a({n})$ has {len(value)} digits:"
    line = Line(f"a({n}) = {value}", f"a({n}) = {value}.", lead)
    if not whole:
        text = f"a({n}) = {abridged(value, _LONGEST_NUMBER)}, which has {len(value)} digits"
        line = Line(
            text, f"a({n}) = " + abridged(value, _LONGEST_NUMBER, dots=r" \ldots ") + ".", lead
        )
    command = f"menages terms {family.flags} --from {n} --to {n}"
    return Section(
        title, "proved", (line,), line.text, "", command, whole=whole, abridged=not whole
    )


def _asymptotics(title: str, data: Json, family: Family) -> Section:
    part = data["asymptotics"]
    texts, formulas = part["text"].split("\n"), part["latex"]
    caveat = "" if part["proved"] else ", with constants that are fitted and not proved"
    leads = {0: f"As $n -> oo${caveat},"}
    notes = [k for k, latex in enumerate(formulas) if re.match(r"(C|r|\\phi)[ _]", latex)]
    leads |= dict.fromkeys(notes[:1], "where")
    # A line that is indented continues a sum. Typeset, the sum breaks where it must.
    joined = ",\n".join(formulas).replace(",\n\\quad ", " ") + "."
    displays = iter(joined.split("\n"))
    lines = tuple(
        Line(text, "" if latex.startswith(r"\quad ") else next(displays), leads.get(k, ""))
        for k, (text, latex) in enumerate(zip(texts, formulas))
    )
    summary = "; ".join(_first_summands(text.strip()) for text in texts[:3])
    return Section(
        title,
        "proved" if part["proved"] else "constants fitted, not proved",
        lines,
        summary.replace("; + ", " + ") + " ..." * (len(lines) > 3),
        f"There is an asymptotic expansion of $a(n)$ to order {part['order']}{caveat}.",
        f"menages asymptotics {family.flags} --order {part['order']}",
    )


def _first_summands(text: str) -> str:
    """Shorten a formula between two summands, never inside a number."""
    cuts = [match.end() for match in re.finditer(" [+-] ", text[:_LONGEST_SUMMARY])]
    if len(text) <= _LONGEST_SUMMARY or not cuts:
        return text
    kept = text[: cuts[-1]]
    return kept + "..." + ")" * (kept.count("(") - kept.count(")"))
