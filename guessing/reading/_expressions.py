r"""One side of an equation, by recursive descent.

sum     = product, { ("+" | "-"), product }
product = signed, { ("*" | "/"), signed | power }
signed  = { "+" | "-" }, power
power   = atom, [ "!" ], [ "^", signed ]
atom    = number | decimal | letter | name, index | bracketed sum | function, bracketed sums
        | ("\frac" | "\binom"), atom, atom
"""

from collections.abc import Iterator

import gmpy2

from guessing._errors import InputError
from guessing.exact import brief
from guessing.reading import _forms
from guessing.reading._forms import MAX_NESTING, Arithmetic, Form, FormError, has_terms
from guessing.reading._tokens import Token, error_at, tokens

BRACKETS = {"(": ")", "[": "]", "{": "}"}
LINKS = frozenset(
    {"for", "all", "every", "with", "where", "when", "if", "and", "it", "does", "not", "give"}
    | {"initial", "conditions", "values", "terms", "starting", "holds", "valid"}
)
"""Words that join the clauses of a statement."""
_BINOMIALS = ("binomial", "Binomial", "binom", "C")
_FACTORIALS = ("factorial", "Factorial")


class Expressions:
    """A cursor in a text, which reads forms in the sequence ``name`` and its ``letter``."""

    def __init__(self, text: str) -> None:
        self.text = text
        self._tokens, self.line = tokens(text)
        self.position = self._depth = 0
        self.arithmetic = Arithmetic(len(text))
        self.name, self.letter = self._letters()
        self._tokens = list(self._separated())
        self._bare_terms = sum(map(self._ends_bare_term, range(len(self._tokens))))

    def peek(self, ahead: int = 0) -> Token:
        """Look at a token."""
        return self._tokens[min(self.position + ahead, len(self._tokens) - 1)]

    def take(self, *kinds: str) -> Token | None:
        """Pass the next token if it is of one of these kinds."""
        token = self.peek()
        if token.kind not in kinds:
            return None
        self.position += 1
        return token

    def expect(self, kind: str) -> Token:
        """Pass a token that must come next."""
        if (token := self.take(kind)) is None:
            raise self.error(f'expected "{kind}"')
        return token

    def error(self, cause: str, token: Token | None = None) -> InputError:
        """Make an error that points at a token, by default the next."""
        return error_at(self.text, (token or self.peek()).place, cause)

    def sum(self) -> Form:
        """Read a sum."""
        summands = [self._product()]
        while self.peek().kind in ("+", "-"):
            start = self.position
            summands.append(self._product())
            self._require_clear_subscript(start, summands[-1])
        try:
            return self.arithmetic.sum(summands)
        except FormError as error:
            raise self.error(str(error)) from None

    def index(self) -> Form:
        """Read what follows the sequence's name: ``(n-1)``, ``[n-1]``, ``_{n-1}`` or ``_n``."""
        if not self.take("_") and self.peek().kind not in ("(", "["):
            raise self.error(f"expected an index, as in {self.name}({self.letter})")
        return self._atom()

    def at_value(self) -> bool:
        """Whether a term with a number for its index comes next."""
        if self.peek().text != self.name:
            return False
        kinds = [self.peek(k).kind for k in range(1, 6)]
        if kinds[:2] == ["_", "number"]:
            return True
        inside = [kind for kind in kinds if kind not in ("_", "-", *BRACKETS)]
        return inside[:1] == ["number"] and any(k in BRACKETS.values() for k in inside[1:2])

    def at_range(self) -> bool:
        """Whether an inequality comes next, or a bracket that opens with a range or a value."""
        ahead = int(self.peek().kind == "(")
        value = [self.peek(k).kind for k in (3, 5)] == ["number", "="]  # as in (a(0) = 1)
        if ahead and (self.peek(1).text in LINKS or (self.peek(1).text == self.name and value)):
            return True
        return self.peek(ahead + 1).kind in (">", ">=", "<", "<=")

    def _ends_bare_term(self, k: int) -> bool:
        """Whether the tokens before token ``k`` are ``a_n``, with no braces."""
        return [t.text for t in self._tokens[max(k - 3, 0) : k]] == [self.name, "_", self.letter]

    def _require_clear_subscript(self, start: int, summand: Form) -> None:
        """Refuse ``a_n-1``. A space parts the two, unless the text has ``a_n`` twice."""
        sign, number = self._tokens[start : start + 2]
        if number.kind != "number" or not self._ends_bare_term(start):
            return
        # The 2 of a_n+2a_{n-1} or of a_n+2^n plainly belongs to what follows it.
        bound = number.text != "1" and any(key != _forms.Key() for key in summand)
        if not bound and (not sign.gap or self._bare_terms > 1):
            name, letter = self.name, self.letter
            raise self.error(
                f"where does the subscript end? Write {name}_{{{letter}{sign.text}{number.text}}} "
                f"or {name}_{{{letter}}} {sign.text} {number.text}",
                self._tokens[start - 3],
            )

    def _product(self) -> Form:
        total, divided = self._signed(), False
        while True:
            sign = self.take("*", "/")
            if sign is None and not self._at_factor():
                return total
            token = self.peek()
            factor = self._signed()
            # Mathematica writes half of n as "1/2 n". The sequence is never in a denominator.
            spaced = token.gap and _forms.constant(total) is not None
            if divided and sign is None and not (spaced or has_terms(factor)):
                raise self.error("is this in the denominator? Add brackets or a *", token)
            divided = sign is not None and sign.kind == "/"
            try:
                factor = self.arithmetic.reciprocal(factor) if divided else factor
                total = self.arithmetic.product(total, factor)
            except FormError as error:
                raise self.error(str(error), token) from None

    def _at_factor(self) -> bool:
        """Whether a factor follows with no sign before it."""
        token = self.peek()
        if (self.at_range() and (token.gap or token.kind == "(")) or (
            token.gap and self.at_value()
        ):
            return False
        if token.kind == "number":
            return self.peek(1).kind == "^" and bool(
                token.gap or self.peek(-1).kind in BRACKETS.values()
            )
        if token.kind == "name":
            return token.text.lower() not in LINKS
        return token.kind in (*BRACKETS, "\\frac", "\\binom")

    def _signed(self) -> Form:
        negative = False
        while sign := self.take("+", "-"):
            negative ^= sign.kind == "-"
        token = self.peek()
        form = self._atom()
        try:
            if self.take("!"):
                if self.peek().kind == "!":
                    raise FormError("a double factorial is not read")
                form = self.arithmetic.factorial(form)
            if self.take("^"):
                self._descend()
                form = self.arithmetic.power(form, self._signed())
                self._depth -= 1
                glued = self.peek().text == self.letter and not self.peek().gap
                if glued and self.peek(-1).kind in ("number", "decimal"):
                    raise self.error("is this in the exponent? Add brackets or a *")
            return self.arithmetic.negative(form) if negative else form
        except FormError as error:
            raise self.error(str(error), token) from None

    def _atom(self) -> Form:
        token = self.peek()
        if self.take("number", "decimal"):
            whole, _, places = token.text.partition(".")
            digits = _forms.polynomial(int(gmpy2.mpz(whole + places, 10)))
            if not places:
                return digits
            scale = self.arithmetic.power(_forms.polynomial(10), _forms.polynomial(-len(places)))
            return self.arithmetic.product(digits, scale)
        if token.text == self.letter:
            self.position += 1
            return _forms.polynomial(0, 1)
        self._descend()
        try:
            return self._compound(token)
        except FormError as error:
            raise self.error(str(error), token) from None
        finally:
            self._depth -= 1

    def _compound(self, token: Token) -> Form:
        if self.take(*BRACKETS):
            inside = self.sum()
            self.expect(BRACKETS[token.kind])
            return inside
        if self.take("\\frac"):
            return self.arithmetic.product(self._atom(), self.arithmetic.reciprocal(self._atom()))
        if token.text == self.name:
            self.position += 1
            return _forms.term(self.index())
        if self.take("\\binom"):
            return self.arithmetic.binomial(self._atom(), self._atom())
        if token.text in _BINOMIALS and self.peek(1).kind in BRACKETS:
            return self.arithmetic.binomial(*self._arguments(2))
        if token.text in _FACTORIALS:
            return self.arithmetic.factorial(*self._arguments(1))
        if token.kind == "name":
            raise self.error(
                f"{brief(token.text)} is neither the sequence {self.name} nor its index "
                f"{self.letter}, and the only functions known are binomial and factorial"
            )
        raise self.error(f"expected a number, {self.letter}, a term or an opening bracket")

    def _arguments(self, count: int) -> list[Form]:
        """Pass a function's name, and read what it is applied to."""
        self.position += 1
        opening = self.take("[") or self.expect("(")
        found = [self.sum()]
        while len(found) < count:
            self.expect(",")
            found.append(self.sum())
        self.expect(BRACKETS[opening.kind])
        return found

    def _descend(self) -> None:
        self._depth += 1
        if self._depth > MAX_NESTING:
            raise self.error(f"it is nested too deeply: the limit is {MAX_NESTING} levels")

    def _letters(self) -> tuple[str, str]:
        """Find the shortest name that is applied to another letter, and that letter."""
        found = [
            (token.text, letter)
            for k, token in enumerate(self._tokens)
            if token.kind == "name" and (letter := self._argument(k))
        ]
        if not found:
            raise InputError(
                f"{brief(self.text)} holds no term such as a(n); "
                "an equation is typed like a(n) = n*a(n-1) + 1"
            )
        name, letter = min(found, key=lambda pair: len(pair[0]))
        if len(name) == 2 and name[0] == letter:
            raise InputError(f"{name} may be a name or a product; write {letter}*{name[1]}")
        return name, letter

    def _argument(self, k: int) -> str | None:
        """The letter to which the name at token ``k`` is applied, if any."""
        name = self.peek(k).text
        if self.peek(k + 1).kind not in ("(", "[", "_") or name.lower() in LINKS or name == "Eq":
            return None
        if name in _FACTORIALS or (name in _BINOMIALS and name != "C"):
            return None
        for j in range(k + 2, k + 7):
            inner = self.peek(j)
            if inner.kind not in ("{", "(", "number", "+", "-", "*"):
                break
        # In "n(a(n-1) + 1)" the inner letter has an index of its own, so n is no sequence.
        indexed = j > k + 2 or self.peek(k + 1).kind != "_"
        if indexed and self.peek(j + 1).kind in ("(", "[", "_"):
            return None
        is_letter = inner.kind == "name" and len(inner.text) == 1
        return inner.text if is_letter and inner.text != name else None

    def _separated(self) -> Iterator[Token]:
        """Split the ``na`` of ``2na(n-1)``."""
        for token in self._tokens:
            if token.text == self.letter + self.name:
                yield token._replace(text=self.letter)
                yield Token("name", self.name, token.place + 1)
            else:
                yield token
