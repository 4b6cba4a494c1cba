"""A generating function's line: a label, a formula, and clauses that define the names in it."""

import re
from collections.abc import Iterator
from dataclasses import replace

from guessing._errors import InputError
from guessing.exact import brief
from guessing.reading._expressions import BRACKETS, Expressions
from guessing.reading._forms import Form
from guessing.reading._parts import FUNCTIONS, Formula, PartArithmetic, name_of, variable_among
from guessing.reading._tokens import Token

_MAX_LENGTH = 1_000_000
_GF = r"(?<!dirichlet )(?:(?<![\w.])(?:o\.)?g\. ?f\b\.?|\bo?gf\b|(?:ordinary )?generating function)"
_EGF = r"(?:(?<![\w.])e\. ?g\. ?f\b\.?|\begf\b|exponential generating function)"
LABEL = re.compile(
    rf"(?i)(?:(?:\bexpansion of )?(?:\bthe )?(?:(?P<egf>{_EGF})|(?P<gf>{_GF}))|\bexpansion of\b)"
    r"(?: is\b)?(?: ?[:=])?"
)
_CATALAN = r"(?:the )?Catalan(?: numbers| sequence)?"
_DESCRIPTION = re.compile(
    r"(?i)(?P<name>(?:\bwhere|\band|\bwith|,) [A-Z](?:\([a-z]\))? )?(?:is |= ?|, )?(?:the |an? )?"
    rf"(?:{_GF} (?:of|for) (?:(?:{_CATALAN},? )?(?P<open>\()?(?P<entry>A\d{{6}})(?(open)\))"
    rf"(?: \({_CATALAN}\))?|{_CATALAN})|Catalan (?:{_GF}|function))"
)
_SPELLINGS = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"\A\s*%[FN] A\d{6}|\bin powers of [a-z]\b", ""),
        (r"\b(?:(?:which |that )?satisfies|satisfying)(?: the (?:functional )?equation)? ?:?", ","),
        (r"(?i)\bseries[_ ]reversion\b", "serreverse"),
        (r"\b\dF\d(?=\()", "pFq"),
    )
]
_JOINS = (",", ";", ".", ":", "where", "and", "with")


def read_function(given: object) -> Formula:
    """Read a generating function, as text or from SymPy.

    >>> read_function("G.f.: xc(2x), where c(x) is the g.f. of A000108.").text
    'x*c(2*x), where c(x) = A000108(x)'
    """
    if isinstance(given, Formula):
        return given
    if not isinstance(given, str):
        from guessing.reading._from_sympy import function_from_sympy  # SymPy is slow to import

        return function_from_sympy(given)
    if len(given) > _MAX_LENGTH:
        raise InputError(f"the function is too long: the limit is {_MAX_LENGTH} characters")
    # Every replacement keeps the length, so that a message points at the right place.
    text, exponential = _DESCRIPTION.sub(_described, given), None
    if label := LABEL.search(text):
        exponential = True if label["egf"] else False if label["gf"] else None
        text = text[: label.start()].ljust(label.end()) + text[label.end() :]
    for pattern, replacement in _SPELLINGS:
        text = pattern.sub(lambda match, new=replacement: new.ljust(len(match[0])), text)  # type: ignore[misc]
    reader = _Clauses(text)
    reader.text = given
    if prefixes := [note for note in reader.line.notes if note.endswith(":")]:
        raise InputError(f"{brief(prefixes[0])} may change what the function stands for; remove it")
    return replace(reader.formula(), exponential=exponential, line=reader.line)


def is_function(text: str) -> bool:
    """Whether a text is no equation in n, and has a function's label or is a bare formula in x."""
    is_bare = "x" in text and not re.search(r"[=_]|(?<![A-Za-z])[A-Za-wyz][(\[]", text)
    return bool(is_bare or LABEL.search(text)) and not re.search(r"[(\[_]\{?n\b", text)


def _described(match: re.Match[str]) -> str:
    """Turn "c(x) is the g.f. of A000108" into an equation. After a formula it is only a remark."""
    if match["name"]:
        return f"{match['name']}= {match['entry'] or 'A000108'}".ljust(len(match[0]))
    return " " * len(match[0]) if "=" in match.string[: match.start()] else match[0]


class _Clauses(Expressions):
    arithmetic: PartArithmetic

    def __init__(self, text: str) -> None:
        super().__init__(text)
        self.arithmetic = PartArithmetic(len(text), self.letter)
        pairs = zip(self._tokens, self._tokens[1:])
        self._bare = {name.text for name, after in pairs if after.kind not in ("(", "[")}

    def formula(self) -> Formula:
        clauses: list[list[Form]] = []
        while True:
            start = self.position
            while self.peek().text in _JOINS:
                self.position += 1
            if clauses and self.take("end"):
                return self.arithmetic.formula(clauses)
            if clauses and self.position == start:
                raise self.error('expected a sign, or a clause such as "where c(x) = ..."')
            sides = [self.sum()]
            while self.take("="):
                sides.append(self.sum())
            repeated = len(sides) > 1 and name_of(sides[0]) and sides[0] == sides[1]  # G = G(z)
            clauses.append(sides[1:] if repeated else sides)

    def _compound(self, token: Token) -> Form:
        if token.kind in (*BRACKETS, "\\frac"):
            return super()._compound(token)
        if not self.take("name", "\\sqrt", "\\exp", "\\log", "\\ln"):
            raise self.error(f"expected a number, {self.letter}, a function or an opening bracket")
        opening = self.take(*BRACKETS)
        groups = self._groups(token.text == "pFq", BRACKETS[opening.kind]) if opening else []
        found = self.arithmetic.applied(token.text.lstrip("\\"), groups)
        if groups and token.text in self._bare and not name_of(found):
            raise self.error("is this a product? Add a *, or write each argument", token)
        return found

    def _groups(self, semicolons: bool, closing: str) -> list[list[Form]]:
        """Read arguments. A list is in square or curly brackets, or as in ``2F1(a, b; c; x)``."""
        if semicolons and self.peek().kind != "[":
            return [self._list(";"), self._list(";"), self._list(closing)]
        groups: list[list[Form]] = []
        while True:
            is_list = self.peek(-2).text.lower().startswith(("hyper", "pfq")) or len(groups) == 1
            opening = self.take("[", "{") if is_list else None
            groups.append(self._list(BRACKETS[opening.kind]) if opening else [self.sum()])
            if not self.take(","):
                self.expect(closing)
                return groups

    def _list(self, closing: str) -> list[Form]:
        found: list[Form] = []
        while not self.take(closing):
            if found:
                self.expect(",")
            found.append(self.sum())
        return found

    def _letters(self) -> tuple[str, str]:
        """No token is a space, so none is taken for a sequence's name."""
        names = {token.text for token in self._tokens if token.kind == "name"}
        return " ", variable_among({name for name in names - {"e", "E"} if len(name) == 1})

    def _separated(self) -> Iterator[Token]:
        """Split the ``xc`` of ``xc(x)``, and the ``xexp`` of ``xexp(x)``."""
        for token in self._tokens:
            rest = token.text[1:]
            if token.text[:1] == self.letter and (len(rest) == 1 or rest in FUNCTIONS):
                yield token._replace(text=self.letter)
                yield Token("name", rest, token.place + 1)
            else:
                yield token
