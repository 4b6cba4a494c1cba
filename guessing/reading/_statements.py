"""A whole text: one equation, and in any order a range and values of terms."""

from guessing._errors import InputError
from guessing.exact import Rational, brief
from guessing.reading._equation import Equation, Statement
from guessing.reading._expressions import LINKS, Expressions
from guessing.reading._forms import Form, constant, has_terms

_MOST_DIGITS = 18


def from_text(text: str) -> Equation:
    """Read an equation. An expression alone stands for ``expression = 0``, as in Maple.

    >>> from_text("u_{k+1} = 2u_k + 1 for k > 2, with u_3 = 5.").stated.values
    {3: 5}
    """
    return _Clauses(text).equation()


class _Clauses(Expressions):
    def __init__(self, text: str) -> None:
        super().__init__(text)
        self._first: int | None = None
        self._values: dict[int, Rational] = {}
        self._sides: tuple[Form, Form] | None = None

    def equation(self) -> Equation:
        self._read_until("end")
        if self._sides is None:
            raise InputError("the text holds no equation in the index")
        stated = Statement(self.name, self.letter, self._first, self._values, self.line)
        return Equation(*self._sides, self.arithmetic, stated)

    def _read_until(self, end: str) -> None:
        while not self.take(end):
            if self.peek().kind in (",", ";", ".", ":") or self.peek().text.lower() in LINKS:
                self.position += 1
            elif self.at_range():
                if end == "end" and self.take("("):
                    self._read_until(")")
                else:
                    self._read_range()
            elif self.at_value():
                self._read_values()
            else:
                self._read_equation()

    def _read_range(self) -> None:
        token = self.peek()
        if token.text == self.letter and self.peek(1).kind in (">", ">="):
            strict = self.peek(1).kind == ">"
            self.position += 2
            bound = self._bound()
        elif self.peek(1).kind in ("<", "<=") and self.peek(2).text == self.letter:
            strict, bound = self.peek(1).kind == "<", self._bound()
            self.position += 2
        else:
            raise self.error(f"a range must be like {self.letter} >= 5, with no upper end")
        if self._first not in (None, bound + strict):
            raise self.error("this is a second range", token)
        self._first = bound + strict

    def _bound(self) -> int:
        sign = -1 if self.take("-") else 1
        token = self.take("number")
        if token is None or len(token.text) > _MOST_DIGITS:
            raise self.error(f"expected an integer of at most {_MOST_DIGITS} digits", token)
        return sign * int(token.text)

    def _read_values(self) -> None:
        """Read ``a(0) = 1`` or ``a(0) = a(1) = 1``."""
        token, indices = self.peek(), []
        while self.at_value():
            self.position += 1
            index = constant(self.index())
            if index is None or abs(index) > 10**_MOST_DIGITS:
                raise self.error("expected an integer of at most 18 digits for the index", token)
            indices.append(int(index))
            self.expect("=")
        value = constant(self.sum())
        if value is None:
            raise self.error("an initial value must be a number", token)
        plain = value.numerator if value.denominator == 1 else value
        for k in indices:
            if self._values.setdefault(k, plain) != value:
                raise self.error(f"{self.name}({brief(k)}) is given two values", token)

    def _read_equation(self) -> None:
        token = self.peek()
        if token.text == "Eq":
            self.position += 1
            self.expect("(")
            sides = [self.sum()]
            self.expect(",")
            sides.append(self.sum())
            self.expect(")")
        else:
            sides = [self.sum()]
            while self.take("="):
                sides.append(self.sum())
        if len(sides) == 1 and self.at_value():
            raise self.error("a term with a number for its index cannot be part of the equation")
        if len(sides) == 3 and sides[0] == sides[1]:  # Mathematica's a[n_] := a[n] = ...
            del sides[0]
        if not any(map(has_terms, sides)):
            raise self.error("this is no equation for the sequence, range or initial value", token)
        if self._sides is not None or len(sides) > 2:
            raise self.error("there is more than one equation; give only one", token)
        self._sides = sides[0], sides[1] if len(sides) == 2 else {}
