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
        (r"\A\s*%[FN] A\d{6}|\bin powers of [a-z](?= ?(?:[.,;]|where|- _|$))", ""),
        (r"\b(?:(?:which |that )?satisfies|satisfying)(?: the (?:functional )?equation)? ?:?", ","),
        (r"(?i)\bseries[_ ]reversion\b", "serreverse"),
        (r"\b\dF\d(?=\()", "pFq"),
    )
]
_JOINS = (",", ";", ".", ":", "where", "and", "with")
_SERIES = r"= ?Sum_\{n ?>= ?[01]\} a\(n\) ?\*? ?[xzt]\^n/n!(?= ?(?:[=,]|satisf))"
# A member such as Sum a(n)*x^(2n), or the words after it, may say which coefficient a(n) is.
_REINDEXING = re.compile(r"\ba[(_\[]|\b(?:even|odd|offset|only|powers|if|for)\b")
_EXPECTED = 'expected a sign, or a clause such as "where c(x) = ..."'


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
    text = re.sub(_SERIES.replace("/n!", "/n!" * bool(exponential)), _blanked, text)
    for pattern, replacement in _SPELLINGS:
        text = pattern.sub(lambda match, new=replacement: new.ljust(len(match[0])), text)  # type: ignore[misc]
    reader = _Clauses(text)
    reader.text = given
    if prefixes := [note for note in reader.line.notes if note.endswith(":")]:
        raise InputError(f"{brief(prefixes[0])} may change what the function stands for; remove it")
    formula = reader.formula()
    line = reader.line._replace(notes=(*formula.unread, *reader.line.notes))
    return replace(formula, exponential=exponential, line=line)


def is_function(text: str) -> bool:
    """Whether a text opens with a label, or has no index n and has a label or is bare in x."""
    if LABEL.match(text):
        return True
    is_bare = "x" in text and not re.search(r"[=_]|(?<![A-Za-z])[A-Za-wyz][(\[]", text)
    return bool(is_bare or LABEL.search(text)) and not re.search(r"[(\[_]\{?n\b", text)


def _blanked(match: re.Match[str]) -> str:
    return " " * len(match[0])


def _described(match: re.Match[str]) -> str:
    """Turn "c(x) is the g.f. of A000108" into an equation. After a formula it is only a remark."""
    if match["name"]:
        return f"{match['name']}= {match['entry'] or 'A000108'}".ljust(len(match[0]))
    return _blanked(match) if "=" in match.string[: match.start()] else match[0]


class _Clauses(Expressions):
    arithmetic: PartArithmetic

    def __init__(self, text: str) -> None:
        super().__init__(text)
        self.arithmetic = PartArithmetic(len(text), self.letter)
        self._unread: list[str] = []
        pairs = zip(self._tokens, self._tokens[1:])
        self._bare = {name.text for name, after in pairs if after.kind not in ("(", "[")}

    def formula(self) -> Formula:
        clauses: list[list[Form]] = []
        while True:
            start = self.position
            while self.peek().text in _JOINS:
                self.position += 1
            if clauses and self.take("end"):
                return self.arithmetic.formula(clauses, self._unread)
            if clauses and self.position == start:
                raise self.error(_EXPECTED)
            sides = [self.sum()]
            if name_of(sides[0]) and self.peek().kind == "=":
                sides += self._one_member(sides[0])
            while self.take("="):
                sides.append(self.sum())
            clauses.append(sides)

    def _one_member(self, name: Form) -> list[Form]:
        """Of ``= f1 = f2 ...`` after a name, take the first that can be read, and note the rest."""
        members: list[Form] = []
        errors: list[InputError] = []
        while self.take("="):
            start = self.position
            try:
                member = self.sum()
                if not self._at_end_of_member():
                    raise self.error(_EXPECTED)
                if member == name:  # as in G = G(z)
                    continue
                members.append(member)
                if len(members) == 1:
                    continue
            except InputError as error:
                errors.append(error)
                self.position, self._depth = start, 0
                self._skip_member()
            self._unread.append(f"= {self.text[self._tokens[start].place : self.peek().place]}")
            if errors and _REINDEXING.search(self._unread[-1]):
                raise errors[-1]
        if errors and not members:
            raise errors[0]
        return members[:1]

    def _at_end_of_member(self) -> bool:
        return self.peek().kind in ("=", "end") or self.peek().text in _JOINS

    def _skip_member(self) -> None:
        depth = 0
        while self.peek().kind != "end" and (depth > 0 or not self._at_end_of_member()):
            depth += (self.peek().kind in BRACKETS) - (self.peek().kind in BRACKETS.values())
            self.position += 1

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
