"""A generating function as a tree of parts, whether it came as text or from SymPy."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from guessing._errors import InputError
from guessing.exact import abridged, decimal
from guessing.reading._equation import written_form
from guessing.reading._forms import (
    MAX_DEGREE,
    Arithmetic,
    Form,
    FormError,
    Key,
    Part,
    constant,
    polynomial,
)
from guessing.reading._prose import Line

MAX_PARTS = 100
ENTRIES = {
    "A000108": [(1, 2)],
    "A001006": [(1, 1), (2, 2)],
    "A001764": [(1, 3)],
    "A002293": [(1, 4)],
    "A006318": [(1, 1), (1, 2)],
}
"""Entries that others cite. The function g of each is 1 plus x^i g^j for each of its (i, j)."""

_CIRCULAR = ("sin", "cos", "tan", "cot", "sec", "csc")
_INVERSES = [f"a{name}{h}" for name in _CIRCULAR for h in ("", "h")]
_ONE_ARGUMENT = ("exp", "log", "sin", "cos", "sinh", "cosh", "sqrt", "reversion", *_INVERSES)
FUNCTIONS = {
    **{name: name for name in (*_ONE_ARGUMENT, "besseli", "besselj", "hypergeom")},
    **{f"arc{name[1:]}": name for name in _INVERSES},
    **dict.fromkeys(("serreverse", "seriesreversion", "revert"), "reversion"),
    **dict.fromkeys(("hypergeometric", "hypergeometricpfq", "pfq"), "hypergeom"),
    "ln": "log",
}
"""The operation for each spelling, in lower case."""

_X = polynomial(0, 1)
_LONGEST_TEXT = 2000


@dataclass(frozen=True)
class Formula:
    """A function's ``value``, and the two sides of the equation that defines each name in it.

    ``at_zero`` has the stated values of names at 0. ``exponential`` is ``None`` with no label.
    ``unread`` has the members of a chain ``f1 = f2 = ...`` other than the one that was taken.
    """

    value: Form
    definitions: Mapping[str, Sequence[Form]]
    at_zero: Mapping[str, Fraction]
    text: str
    exponential: bool | None = None
    line: Line = field(default=Line(""))
    unread: tuple[str, ...] = ()


def variable_among(names: Collection[str]) -> str:
    """Choose the variable. Any other name must be defined."""
    usual = [letter for letter in "xztq" if letter in names]
    return usual[0] if usual else min(names) if len(names) == 1 else "x"


def name_of(form: Form) -> str | None:
    """Return the name, if the form is one with no argument or factor."""
    part = next(iter(form)).part if form else None
    alone = part is not None and form == _form(part)
    return part.operation if part and alone and not part.operands else None


def _form(part: Part) -> Form:
    return {Key(part=part): polynomial(1)[Key()]}


def _is_rational(form: Form) -> bool:
    return all(key.part is None for key in form)


def _names(form: Form) -> set[str]:
    parts = [key.part for key in form if key.part]
    own = {p.operation for p in parts if p.operation not in (*FUNCTIONS.values(), "*", "^")}
    return own.union(*(_names(operand) for part in parts for operand in part.operands))


class PartArithmetic(Arithmetic):
    """Multiplies out what is rational in ``letter``, and keeps the rest as parts."""

    def __init__(self, length: int, letter: str) -> None:
        super().__init__(length)
        self.letter = letter
        self._parts: list[Part] = []

    def product(self, left: Form, right: Form) -> Form:
        """Multiply two forms."""
        if _is_rational(right):
            left, right = right, left
        if not _is_rational(left):
            return self._part("*", [left, right], f"{self._factor(left)}*{self._factor(right)}")
        scaled = [(key, Arithmetic.product(self, left, {Key(): r})) for key, r in right.items()]
        return {key: form[Key()] for key, form in scaled if form}

    def reciprocal(self, form: Form) -> Form:
        """Divide 1 by a form."""
        return super().reciprocal(form) if _is_rational(form) else self.power(form, polynomial(-1))

    def power(self, base: Form, exponent: Form) -> Form:
        """Raise a form to a rational number, or e to a form."""
        if name_of(base) in ("e", "E"):
            return self.applied("exp", [[exponent]])
        text, number = f"{self._factor(base)}^{self._factor(exponent)}", constant(exponent)
        if number is None:
            raise FormError(f"{text} is not covered: an exponent must be a rational number")
        if number == -1:
            text = f"1/{self._factor(base)}"
        if number.denominator == 1 and _is_rational(base):
            return super().power(base, exponent)
        if max(abs(number.numerator), number.denominator) > MAX_DEGREE:
            raise FormError(f"the exponent is too large: the limit is {MAX_DEGREE}")
        return self._part("^", [base], text, ((number,),))

    def factorial(self, form: Form) -> Form:
        """Take the factorial of a number."""
        if constant(form) is None:
            raise FormError("only a number may have a factorial")
        return super().factorial(form)

    def applied(self, name: str, groups: Sequence[Sequence[Form]]) -> Form:
        """Apply a function, or a name that the text defines, to arguments or lists of them."""
        written = [", ".join(map(self._written, group)) for group in groups]
        operation = FUNCTIONS.get(name.lower())
        if operation == "hypergeom":
            written[:2] = [f"[{group}]" for group in written[:2]]
        text = f"{name}({', '.join(written)})" if groups else name
        if operation is None:
            if len(name) > 1 and name not in ENTRIES:
                if not groups or name[-1].isdigit():
                    raise FormError(f"{name} is not known; write a formula in its place")
                raise FormError(f"{text} is not holonomic, or is not covered")
            if [len(group) for group in groups] not in ([], [1]):
                raise FormError(f"{text} is not covered: a function has one variable")
            arguments = [group[0] for group in groups if group[0] != _X]
            return self._part(name, arguments, text if arguments else f"{name}({self.letter})")
        count = {"hypergeom": 3, "besseli": 2, "besselj": 2}.get(operation, 1)
        single = groups[2:] if operation == "hypergeom" else groups
        if len(groups) != count or any(len(group) != 1 for group in single):
            raise FormError(f"{name} takes {count} argument{'s' * (count > 1)}")
        if operation == "sqrt":
            return self.power(groups[0][0], self.reciprocal(polynomial(2)))
        numbers = tuple(tuple(map(self._number, group)) for group in groups[:-1])
        return self._part(operation, groups[-1], text, numbers)

    def formula(self, clauses: Sequence[Sequence[Form]], unread: Sequence[str] = ()) -> Formula:
        """Join clauses, each a list of equal sides. The first gives the value, or defines it."""
        definitions: dict[str, Sequence[Form]] = {}
        at_zero, value = {}, clauses[0][0]
        known = {*ENTRIES, *(name_of(sides[0]) for sides in clauses[1:])}
        if all(_names(side) <= known for side in clauses[0]):  # no unknown, so it is a chain
            unread = [*(f"= {self._written(side)}" for side in clauses[0][1:]), *unread]
            clauses = [[value], *clauses[1:]]
        equations = [sides for sides in clauses if len(sides) > 1]
        if any(len(sides) == 1 for sides in clauses[1:]) or any(len(s) > 2 for s in clauses):
            raise InputError("the line holds more than one formula; give only one")
        # A later clause explains the names in an earlier one.
        for left, right in reversed(equations):
            part = next(iter(left)).part if left else None
            if part and left == _form(part) and part.operands == ({},):
                at_zero[part.operation] = self._number(right)
                continue
            new = (_names(left) | _names(right)) - {*definitions, *ENTRIES}
            name = name_of(left) if name_of(left) in new else min(new) if len(new) == 1 else None
            if name is None:
                equation = f"{self._written(left)} = {self._written(right)}"
                raise InputError(f"{equation} must define one function; it has {len(new)} unknowns")
            definitions[name] = left, right
            if left is clauses[0][0]:
                value = self.applied(name, [])
        if value is clauses[0][0] and len(clauses[0]) > 1:
            raise InputError("the line must begin with the function, or with its equation")
        text = ", where ".join(" = ".join(map(self._written, sides)) for sides in clauses)
        return Formula(value, definitions, at_zero, text, unread=tuple(map(str.strip, unread)))

    def _part(
        self,
        operation: str,
        operands: Sequence[Form],
        text: str,
        numbers: tuple[tuple[Fraction, ...], ...] = (),
    ) -> Form:
        """Equal parts are one object, so that a sum collects them."""
        for part in self._parts:
            if (part.operation, part.operands, part.numbers) == (operation, (*operands,), numbers):
                return _form(part)
        if len(self._parts) == MAX_PARTS:
            raise FormError(f"it has too many parts: the limit is {MAX_PARTS}")
        self._parts.append(Part(operation, (*operands,), abridged(text, _LONGEST_TEXT), numbers))
        return _form(self._parts[-1])

    def _number(self, form: Form) -> Fraction:
        if (number := constant(form)) is None:
            raise FormError(f"{self._written(form)} must be a rational number")
        return number

    def _written(self, form: Form) -> str:
        number = constant(form)
        text = written_form(form, "", self.letter) if number is None else decimal(number)
        return text[1:-1] if re.fullmatch(r"\([^()]*\)", text) else text

    def _factor(self, form: Form) -> str:
        text = self._written(form)
        return text if re.fullmatch(r"\w+(\([^()]*\))?", text) else f"({text})"
