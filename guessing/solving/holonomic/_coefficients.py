"""From a formula to its function, and from that to a recurrence for the coefficients."""

import math
from collections import defaultdict
from collections.abc import Mapping
from contextlib import suppress
from fractions import Fraction
from functools import reduce
from operator import add

from flint import fmpq_poly, fmpz_poly

from guessing._errors import InputError
from guessing.exact import Rational, abridged, as_fraction, brief
from guessing.reading import ENTRIES, MAX_DEGREE, Form, FormError, Formula, Part, name_of
from guessing.solving.holonomic._functions import Function, V, W, X, Y, Z
from guessing.solving.holonomic._puiseux import Series, UndefinedError
from guessing.solving.holonomic._solutions import power_series_roots

_HALF, _ONE = Fraction(1, 2), Fraction(1)
# Each is u^s hypergeom(upper, lower, scale*u^k), and is listed as upper, lower, scale, k, s.
_ELEMENTARY: dict[str, tuple[list[Fraction], list[Fraction], Fraction, int, int]] = {
    "exp": ([], [], _ONE, 1, 0),
    "sin": ([], [3 * _HALF], -_ONE / 4, 2, 1),
    "cos": ([], [_HALF], -_ONE / 4, 2, 0),
    "sinh": ([], [3 * _HALF], _ONE / 4, 2, 1),
    "cosh": ([], [_HALF], _ONE / 4, 2, 0),
    "asin": ([_HALF, _HALF], [3 * _HALF], _ONE, 2, 1),
    "atan": ([_HALF, _ONE], [3 * _HALF], -_ONE, 2, 1),
    "asinh": ([_HALF, _HALF], [3 * _HALF], -_ONE, 2, 1),
    "atanh": ([_HALF, _ONE], [3 * _HALF], _ONE, 2, 1),
}
_OF_RECIPROCAL = {
    f"a{name}{h}": f"a{other}{h}"
    for name, other in (("cot", "tan"), ("sec", "cos"), ("csc", "sin"))
    for h in ("", "h")
}
_SHOWN_TERMS = 4


class Coefficients:
    """A function's coefficients, times n! if it is exponential.

    They obey ``operator`` from ``start`` on. ``given`` holds terms, by index, that they must match.
    """

    def __init__(self, formula: Formula, exponential: bool, given: Mapping[int, Rational]) -> None:
        self._formula, self._exponential, self._given = formula, exponential, given
        self._names: dict[str, Function] = {}
        self._parts: dict[Part, Function] = {}
        self._open: list[str] = []
        self._function = self._form(formula.value)
        self.operator, self.start = self._recurrence()
        if (n := self._mismatch(self._function)) is not None:
            raise InputError(
                f"the function has a({n}) = {brief(self.terms(n + 1)[n])}, "
                f"but the initial terms have {brief(given[n])}"
            )

    def terms(self, count: int) -> list[Fraction]:
        """Return the first terms, from the series."""
        return self._terms(self._function, count)

    def _terms(self, function: Function, count: int) -> list[Fraction]:
        series = function.series(count)
        if series.low < 0 or not series.is_laurent():
            kind = "negative" if series.low < 0 else "fractional"
            raise InputError(f"the function is no power series: it has a {kind} power")
        values = [as_fraction(series.coefficient(n)) for n in range(count)]
        return (
            [c * math.factorial(n) for n, c in enumerate(values)] if self._exponential else values
        )

    def _mismatch(self, function: Function) -> int | None:
        terms = self._terms(function, max(self._given, default=-1) + 1)
        return next((n for n, a in enumerate(terms) if self._given.get(n, a) != a), None)

    def _recurrence(self) -> tuple[list[fmpz_poly], int]:
        """Compare coefficients: x^j times the k-th derivative shifts the index by k - j."""
        free, *equation = self._function.equation
        n, falling = fmpz_poly([0, 1]), fmpz_poly([1])
        by_shift: dict[int, fmpz_poly] = defaultdict(fmpz_poly)
        for k, p in enumerate(equation):
            for j, c in enumerate(p.coeffs()):
                if c:
                    by_shift[k - j] += c * falling
            falling *= n - k
        low, high = min(by_shift), max(by_shift)
        start = max(0, free.degree() + low + 1)
        if self._function.series(0).root > 1:
            # The first fractional power would have a root of the last polynomial as its exponent.
            exponents = (as_fraction(c) for c, _ in fmpq_poly(by_shift[high]).roots())
            self.terms(math.floor(max(exponents, default=0)) + 1)
        operator, scale = [], fmpz_poly([1])
        for i in reversed(range(high - low + 1)):
            operator.append(by_shift[low + i](n + i) * scale)
            scale *= n + i if self._exponential else 1
            if scale.degree() > MAX_DEGREE // 4:
                raise InputError("the recurrence that follows is too large")
        return operator[::-1], start

    def _form(self, form: Form) -> Function:
        summands = []
        for key, ratio in form.items():
            factor = Function.rational(*ratio)
            summands.append(factor if key.part is None else factor * self._part(key.part))
        return reduce(add, summands) if summands else Function.constant(0)

    def _part(self, part: Part) -> Function:
        if part not in self._parts:
            operands = [self._form(operand) for operand in part.operands]
            try:
                self._parts[part] = found = self._applied(part, *operands)
                if not found.pending:
                    found.series(0)
            except FormError as error:
                # Only the innermost part is named, since no FormError leaves it.
                kind = _NoValueError if isinstance(error, UndefinedError) else InputError
                raise kind(f"cannot expand {abridged(part.text, 120, 60, 40)}: {error}") from None
        return self._parts[part]

    def _applied(self, part: Part, *operands: Function) -> Function:
        operation = part.operation
        if operation == "*":
            return operands[0] * operands[1]
        if operation == "^":
            return operands[0] ** part.numbers[0][0]
        if len(operation) == 1 or operation in ENTRIES:
            return self._named(operation).at(*operands) if operands else self._named(operation)
        if operands[0].pending:
            raise FormError("the equation is not algebraic")
        return _special(operation, part.numbers, operands[0])

    def _named(self, name: str) -> Function:
        if name in self._open[:-1] or (name in self._open and name not in self._names):
            raise FormError("equations that depend on each other are not covered")
        if name not in self._names:
            self._names[name] = self._defined(name)
        return self._names[name]

    def _defined(self, name: str) -> Function:
        if name in ENTRIES:
            return next(power_series_roots(1 + sum(X**i * Z**j for i, j in ENTRIES[name]) - Z))
        if name not in self._formula.definitions:
            raise FormError(f'{name} is not defined; add a clause such as "where {name} = ..."')
        left, right = self._formula.definitions[name]

        def evaluated(value: Function, explicit: bool = False) -> Function:
            outer, self._parts = self._parts, {}
            self._open.append(name)
            self._names[name] = value
            try:
                found = self._form(right)
                if explicit and not found.pending:
                    return found
                return found + Function.constant(-1) * self._form(left)
            finally:
                self._parts = outer
                del self._names[self._open.pop()]

        unknown = Function(lambda size: Series(fmpq_poly(), 0, 0), Z - Y, pending=True)
        difference = evaluated(unknown, name_of(left) == name)
        if name_of(left) == name and not difference.pending:
            return difference
        polynomial = difference.algebraic().compose(0 * Z, V, W, Z, X)
        if not difference.pending or polynomial.is_zero():
            raise FormError("its equation does not fix it")
        solutions = []
        for root in filter(lambda f: self._admits(name, f), power_series_roots(polynomial)):
            # Removing radicals brings in the solutions of their other branches.
            with suppress(_NoValueError):
                if difference.algebraic().degrees()[0] == 1 or _is_zero(evaluated(root)):
                    solutions.append(root)
        return self._only(name, solutions)

    def _admits(self, name: str, function: Function) -> bool:
        first = as_fraction(function.series(1).coefficient(0))
        if self._formula.at_zero.get(name, first) != first:
            return False
        return name != name_of(self._formula.value) or self._mismatch(function) is None

    def _only(self, name: str, solutions: list[Function]) -> Function:
        if not solutions:
            given = " and the terms given" * bool(self._given or self._formula.at_zero)
            raise FormError(f"no power series with rational coefficients fits its equation{given}")
        if len(solutions) > 1:
            shown = (", ".join(map(brief, self._terms(f, _SHOWN_TERMS))) for f in solutions)
            advice = "give initial terms" if name == name_of(self._formula.value) else ""
            raise FormError(
                f"its equation has several solutions, which begin {' and '.join(sorted(shown))}; "
                f"{advice or f'state {name}(0)'} to choose one"
            )
        return solutions[0]


class _NoValueError(InputError):
    """A named part is undefined."""


def _is_zero(function: Function) -> bool:
    function.algebraic()  # without a minimal polynomial there is no telling
    return function.is_zero()


def _special(name: str, numbers: tuple[tuple[Fraction, ...], ...], u: Function) -> Function:
    number = Function.constant
    u.algebraic()
    if name in _OF_RECIPROCAL:
        name, u = _OF_RECIPROCAL[name], u**-1
    if name == "reversion":
        return u.reverted()
    if name == "hypergeom":
        return u.hypergeometric(numbers[0], numbers[1], _ONE, 1, 0)
    if name == "log":
        return (u + number(-1)).hypergeometric([_ONE, _ONE], [2 * _ONE], -_ONE, 1, 1)
    if name in ("acos", "acosh"):  # by the half angle
        half = ((u + number(-1)) * number(_HALF if name == "acosh" else -_HALF)) ** _HALF
        return number(2) * half.hypergeometric(*_ELEMENTARY[name.replace("cos", "sin")])
    if name in _ELEMENTARY:
        return u.hypergeometric(*_ELEMENTARY[name])
    order, sign = numbers[0][0], 1 if name == "besseli" else -1
    if order.denominator != 1 or abs(order) > MAX_DEGREE:
        raise FormError(f"the order must be an integer of size at most {MAX_DEGREE}")
    s = abs(int(order))
    scale = Fraction(sign**s if order < 0 else 1, 2**s * math.factorial(s))
    return number(scale) * u.hypergeometric([], [s + _ONE], sign * _ONE / 4, 2, s)
