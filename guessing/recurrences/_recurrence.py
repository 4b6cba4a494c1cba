"""A linear recurrence with polynomial coefficients, with all that fixes one sequence."""

import json
import math
import numbers
import struct
from collections.abc import Iterator
from concurrent.futures import Executor
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import chain, islice
from operator import add, mul
from typing import TYPE_CHECKING, Any, NamedTuple, cast

from guessing._arguments import integer, rationals
from guessing._errors import InputError
from guessing.exact import (
    LATEX,
    TEXT,
    Displayable,
    DocumentError,
    Fields,
    Json,
    Rational,
    Table,
    brief,
    decimals,
    parse_json,
)
from guessing.reading import completed, read_equation, warn_of_fractions
from guessing.recurrences import _choice, _stepping
from guessing.recurrences._exports import SYSTEMS, export
from guessing.recurrences._operator import checked_operator, failures, singular_steps
from guessing.recurrences._ore_algebra import from_operator, to_operator
from guessing.recurrences._writing import outline, sides, to_equation, ungiven_note

if TYPE_CHECKING:
    import flint
    import sympy

    from guessing.solving import ClosedForm

MAX_INDEX = 10**18
# GMP aborts the interpreter on numbers not much longer than this. It counts bits in a C long,
# which has only 32 bits on Windows.
MAX_TERM_BITS = 2**33 if struct.calcsize("l") > 4 else 2**31


@dataclass(frozen=True, init=False, repr=False)
class Recurrence(Displayable):
    """``sum_i coefficients[i](n) a(n + i) = 0`` for every ``n >= start``, with initial terms.

    :param coefficients: The polynomials in n that multiply a(n), a(n + 1), ..., each as a list of
        integers, constant first.
    :param initial_terms: Integers or fractions from ``a(offset)`` on. They must include every term
        that the equation does not give: those before ``a(start + order)``, and ``a(n + order)`` for
        each n in :attr:`singular_steps`.

    ``offset``, ``start``, ``proved``, ``confirmed`` and ``evidence`` set the attributes below. By
    default ``start`` is ``offset``.

    >>> catalan = Recurrence([[-2, -4], [2, 1]], [1])
    >>> print(catalan)
    (n + 1)*a(n) = (4*n - 2)*a(n-1) for n >= 1
    >>> catalan.terms(5), catalan.term(20)
    ([1, 1, 2, 5, 14, 42], 6564120420)
    """

    _operator: Table
    _initial: tuple[Rational, ...]
    offset: int
    """The index of the first term."""
    start: int
    """The n from which the equation holds, where a(n) is its *first* term.

    Printing calls the *last* term a(n), as the OEIS does, and so shows ``n >= start + order``. The
    ménage recurrence has order 4, and first holds for a(2), ..., a(6). So its ``start`` is 2, and
    it prints "for n >= 6".
    """
    proved: bool
    """Whether the equation is known to hold for the whole sequence that it came from.

    It is false for a guess. The constructor and :meth:`from_json` take it on trust.
    """
    confirmed: int | None = field(compare=False)
    """For a guess, how many equations it predicted without being fitted to them; else ``None``.

    For a guess by lattice reduction, it is how much shorter the recurrence is than the terms that
    it gives, measured in terms.
    """
    _singular: tuple[int, ...] = field(compare=False)
    evidence: str = field(default="", compare=False)  # an older pickle relies on the default
    """What a guess rests on, in words, if it used few terms or ``exponential``. Else empty."""

    def __init__(
        self,
        coefficients: object,
        initial_terms: object,
        offset: int = 0,
        start: int | None = None,
        *,
        proved: bool = False,
        confirmed: int | None = None,
        evidence: str = "",
    ) -> None:
        if not isinstance(evidence, str):
            raise InputError(f"evidence must be text, not {brief(evidence)}")
        operator = checked_operator(coefficients)
        offset = integer(offset, "offset")
        start = offset if start is None else integer(start, "start", offset)
        if max(abs(offset), abs(start)) > MAX_INDEX:
            raise InputError("offset and start must be at most 10^18 in size")
        self.__dict__.update(
            _operator=operator,
            _initial=tuple(rationals(initial_terms, "initial_terms")),
            offset=offset,
            start=start,
            proved=bool(proved),
            confirmed=None if confirmed is None else integer(confirmed, "confirmed", 0),
            _singular=singular_steps(operator, start),
            evidence=evidence,
        )
        self._check_initial_terms()

    @classmethod
    def parse(cls, equation: object, initial: object = (), offset: int = 0) -> "Recurrence":
        """Read an ``equation``: text, or from SymPy or Sage. The result is never marked as proved.

        ``initial`` lists the first terms, from the index ``offset``, unless the equation states
        them. A summand free of a, such as ``(-1)^n``, is removed by raising the order.

        >>> print(Recurrence.parse("a(n) = n a(n-1) + (-1)^n", [1]))
        a(n) = (n - 1)*a(n-1) + (n - 1)*a(n-2) for n >= 2
        """
        terms = rationals(() if initial is None else initial, "initial")
        read = read_equation(equation)
        found = cls(*completed(read, terms, integer(offset, "offset")))
        if read.stated.line.from_oeis:
            warn_of_fractions(read, terms, found, found.offset)
        return found

    @classmethod
    def from_ore_algebra(
        cls, operator: object, initial: object, offset: int = 0, start: int | None = None
    ) -> "Recurrence":
        """Read an operator of Sage's package ore_algebra. The result is never marked as proved.

        :param operator: A polynomial in a shift such as ``Sn``, with coefficients in ``QQ[n]``.
        :param initial: The first terms, with all those that the equation does not give.
        :param offset: The index of the first term.
        :param start: The least n at which the operator gives 0. By default, ``offset``.
        """
        return cls(from_operator(operator), initial, offset, start)

    @classmethod
    def from_generating_function(
        cls, function: object, exponential: bool | None = None, initial: object = None
    ) -> "Recurrence":
        """Derive the recurrence of a function's coefficients, where a(n) belongs to x^n.

        It is proved, unless the line calls itself a conjecture.

        :param function: A line as the OEIS writes it, or a SymPy expression or equation.
        :param exponential: Whether a(n) is n! times the coefficient. By default the label says.
        :param initial: Terms from a(0), which choose among the solutions of an equation.

        >>> Recurrence.from_generating_function("G.f.: 1/sqrt(1-4*x)")
        <Recurrence, proved: n*a(n) = (4*n - 2)*a(n-1) for n >= 1>
        """
        terms = rationals(() if initial is None else initial, "initial")
        from guessing.recurrences._derived import of_function  # which imports this module

        return of_function(function, exponential, dict(enumerate(terms)))

    @property
    def coefficients(self) -> list[list[int]]:
        """The polynomials that multiply a(n), a(n + 1), ..., constant term first."""
        return [list(p) or [0] for p in self._operator]

    @property
    def initial_terms(self) -> list[Rational]:
        """The terms given, from ``a(offset)``."""
        return list(self._initial)

    @property
    def order(self) -> int:
        """How many steps the equation spans: it ties a(n) to a(n + order)."""
        return len(self._operator) - 1

    @property
    def degree(self) -> int:
        """The largest degree in n of a coefficient."""
        return max(map(len, self._operator)) - 1

    @property
    def singular_steps(self) -> list[int]:
        """Each ``n >= start`` at which the last coefficient is 0, so a(n + order) is not given."""
        return list(self._singular)

    def __iter__(self) -> Iterator[Rational]:
        """Yield the terms from ``a(offset)`` without end, holding only the last few."""
        return self._from(self.offset)

    def _from(self, n: int) -> Iterator[Rational]:
        first, window = self._window()
        later = _stepping.forward(self._operator, first, window, max(0, n - first - self.order))
        return chain(self._initial[n - self.offset :], map(_plain, later))

    def terms(self, N: int) -> list[Rational]:
        """Return the list a(offset), ..., a(N), where ``N`` is the last index."""
        count = integer(N, "N", self.offset - 1) - self.offset + 1
        if count > 10**8 or count * self._bits(self.offset + count) > 32 * MAX_TERM_BITS:
            raise InputError(f"the terms up to a({brief(N)}) are too large to hold in a list")
        return list(islice(self, count))

    def term(
        self, n: int, *, modulus: int | None = None, executor: Executor | None = None
    ) -> Rational:
        """Return the term of index ``n``, without the terms before it where that is faster.

        With a ``modulus``, return its remainder. Constant coefficients take about ``log n`` steps.
        A ``concurrent.futures`` ``executor`` shares out the long products of a distant term.

        >>> Recurrence([[1], [1], [-1]], [0, 1]).term(10**30, modulus=10**6)
        546875
        """
        n = integer(n, "n", self.offset)
        modulus = None if modulus is None else integer(modulus, "modulus", 1)
        first, window = self._window()
        bits = 0.0 if self.degree == 0 and modulus else self._bits(n)
        if n - self.offset < len(self._initial):
            value = self._initial[n - self.offset]
        elif not any(window):
            value = 0
        elif self.degree and n - first > 10**9:
            raise InputError(
                f"a({brief(n)}) is too far: only constant coefficients reach past 10^9 steps"
            )
        elif bits > MAX_TERM_BITS:
            raise InputError(
                f"a({brief(n)}) is too large: the limit is {MAX_TERM_BITS >> 23} MB for a term"
            )
        elif self.degree == 0:
            value = _plain(_stepping.by_halving(self._operator, window, n - first, modulus))
        elif _choice.prefers_splitting(self._operator, n - first, n):
            value = self._by_splitting(n, executor)
        else:
            value = next(self._from(n))
        if modulus is None:
            return value
        if math.gcd(value.denominator, modulus) != 1:
            raise InputError(f"a({brief(n)}) has a denominator that is not invertible")
        return value.numerator * pow(value.denominator, -1, modulus) % modulus

    def first_failure(self, terms: object) -> int | None:
        """Return the least ``n >= start`` at which ``terms`` break the equation, or ``None``.

        They begin at ``a(offset)``. As for :attr:`start`, n is the index of the equation's first
        term.

        >>> Recurrence([[-2], [1]], [1]).first_failure([1, 2, 4, 8, 16, 31])
        4
        """
        values = rationals(terms, "terms")[self.start - self.offset :]
        return next(failures(self._operator, values, self.start), None)

    def __add__(self, other: "Recurrence | Rational") -> "Recurrence":
        """Add term by term, from the later offset. A number stands for a constant sequence."""
        from guessing.recurrences._derived import termwise  # which imports this module

        return termwise(add, self, other)

    def __mul__(self, other: "Recurrence | Rational") -> "Recurrence":
        """Multiply term by term, from the later offset."""
        from guessing.recurrences._derived import termwise  # which imports this module

        return termwise(mul, self, other)

    __radd__, __rmul__ = __add__, __mul__

    def partial_sums(self) -> "Recurrence":
        """Return the recurrence of a(offset) + ... + a(n). It is proved if this one is.

        >>> Recurrence([[-2], [1]], [1]).partial_sums().terms(4)
        [1, 3, 7, 15, 31]
        """
        from guessing.recurrences._derived import partial_sums  # which imports this module

        return partial_sums(self)

    def prove(self, equation: object) -> "Recurrence":
        """Derive an ``equation`` from this recurrence, or raise a ``GuessError`` that refutes it.

        It may be text, from SymPy, or a recurrence. The result is its homogeneous form, with this
        sequence's terms and the least start, and is proved if this recurrence is.

        >>> Recurrence([[-2], [1]], [1], proved=True).prove("a(n) = a(n-1) + 2a(n-2)")
        <Recurrence, proved: a(n) = a(n-1) + 2*a(n-2) for n >= 2>
        """
        from guessing.recurrences._claims import consequence  # which imports this module

        return consequence(self, equation).accepted()

    def to_sympy(self) -> "sympy.Eq":
        """Return a ``sympy.Eq`` in the function ``a`` and the symbol ``n``, as it prints."""
        return to_equation(self._operator)

    def to_ore_algebra(self) -> Any:
        """Return ore_algebra's operator in ``ZZ[n][Sn]``, which gives 0 for ``n >= start``.

        An operator holds no initial terms, no ``start``, and no record of whether it is proved.
        """
        return to_operator(self._operator)

    def closed_form(self) -> "sympy.Expr":
        """Return a SymPy expression in ``n`` that gives every term, or raise a ``GuessError``.

        It follows from the recurrence, and so is proved if that is. Early exceptions are cases.

        >>> Recurrence.parse("a(n) = 2a(n-1) + n", [1]).closed_form()
        3*2**n - n - 2
        """
        return self._solved().everywhere()

    def closed_form_with_range(self) -> "tuple[sympy.Expr, int]":
        """Return the closed form without its exceptions, and the least n from which it holds.

        >>> Recurrence([[-2], [1]], [5, 2], start=1).closed_form_with_range()
        (2**n, 1)
        """
        found = self._solved()
        return found.formula, found.holds_from

    def _solved(self) -> "ClosedForm":
        from guessing.solving import (  # SymPy is slow to import
            Definition,
            closed_form,
        )

        return closed_form(
            Definition(self._operator, self.offset, self.start, self._singular, iter(self))
        )

    def latex(self) -> str:
        """Write the equation and its range in LaTeX."""
        left, right = sides(self._operator, LATEX)
        note = ungiven_note(self._ungiven(), r"; \text{{ it does not give }} {}")
        return rf"{left} = {right} \quad (n \ge {self.start + self.order}{note})"

    def export(self, system: str) -> str:
        """Write a program that defines the function ``a``, for another ``system``.

        That is ``"maple"``, ``"mathematica"``, ``"pari"``, ``"python"`` or ``"sage"``. For
        ``"oeis"`` the result is a formula line.

        >>> Recurrence([[1, 1], [-1]], [1]).export("oeis")
        'Conjecture: a(n) = n*a(n-1) for n >= 1.'
        """
        if system not in SYSTEMS:
            raise InputError(f"system must be one of {', '.join(SYSTEMS)}; not {brief(system)}")
        if system == "oeis":
            return f"{self}." if self.proved else f"Conjecture: {self}."
        note = "The recurrence is " + ("proved." if self.proved else "not proved.")
        note += ungiven_note(self._ungiven(), " It does not give {}.")
        return export(system, self._operator, self._initial, self.offset, note)

    def to_json(self) -> str:
        """Write versioned JSON that :meth:`from_json` reads."""
        return json.dumps(self._to_data())

    @classmethod
    def from_json(cls, text: str) -> "Recurrence":
        """Read the ``text`` that :meth:`to_json` wrote. ``proved`` is taken on trust."""
        try:
            return cls._from_data(parse_json(text))
        except DocumentError as error:
            raise InputError(str(error)) from None

    @classmethod
    def _from_data(cls, data: object) -> "Recurrence":
        fields = Fields(data)
        fields.expect("recurrence", 1)
        return cls(
            fields.table("coefficients"),
            fields.rationals("initial_terms"),
            fields.integer("offset"),
            fields.integer("start"),
            proved=fields.get("proved", bool),
            confirmed=fields.data.get("confirmed"),
            evidence=fields.get("evidence", str) if "evidence" in fields.data else "",
        )

    def _to_data(self) -> Json:
        return {
            "format": "recurrence",
            "version": 1,
            "coefficients": decimals(self.coefficients),
            "initial_terms": decimals(self._initial),
            "offset": self.offset,
            "start": self.start,
            "order": self.order,
            "degree": self.degree,
            "proved": self.proved,
            "confirmed": self.confirmed,
            "not_given": list(self._ungiven()),
            **({"evidence": self.evidence} if self.evidence else {}),
        }

    def _ungiven(self) -> dict[int, Rational]:
        """The terms within the equation's range that it does not give, by index."""
        indices = (n + self.order for n in self._singular)
        return {n: self._initial[n - self.offset] for n in indices}

    def _by_splitting(self, n: int, executor: Executor | None) -> Rational:
        if n - self.offset < len(self._initial):
            return self._initial[n - self.offset]
        return _plain(_stepping.by_splitting(self._operator, *self._window(), n, executor))

    def _window(self) -> tuple[int, list[_stepping.Term]]:
        """The last ``order`` initial terms, after the index of the first of them."""
        skipped = len(self._initial) - self.order
        return self.offset + skipped, [_stepping.exact(a) for a in self._initial[skipped:]]

    def _bits(self, n: int) -> float:
        return _choice.term_bits(self._operator, n - self.offset, n)

    def _check_initial_terms(self) -> None:
        last = max((self.start - 1, *self._singular)) + self.order
        if len(self._initial) <= last - self.offset:
            reason = (
                f"the leading coefficient is 0 at n = {brief(self._singular[-1])}"
                if self._singular
                else f"the order is {self.order} and the start is {self.start}"
            )
            raise InputError(
                f"initial terms are missing: they must reach a({brief(last)}), as {reason}; "
                f"{len(self._initial)} were given, from a({self.offset})"
            )
        if (n := self.first_failure(self._initial)) is not None:
            raise InputError(
                f"the initial terms are inconsistent: the equation fails at n = {n}, "
                f"where it reaches a({n + self.order})"
            )

    def _summary(self) -> str:
        return f"A recurrence of order {self.order} and degree {self.degree}"

    def _outline(self) -> list[str]:
        note = r"; \text{ it does not give every term}" * bool(self._singular)
        return [rf"{outline(self._operator)} \quad (n \ge {self.start + self.order}{note})"]

    def __str__(self) -> str:
        left, right = sides(self._operator, TEXT)
        note = ungiven_note(self._ungiven(), "; it does not give {}")
        return f"{left} = {right} for n >= {self.start + self.order}{note}"

    def __repr__(self) -> str:
        kind = "proved" if self.proved else "unproved"
        if self.order * (self.degree + 1) > 40:
            return f"<Recurrence, {kind}: order {self.order}, degree {self.degree}>"
        return f"<Recurrence, {kind}: {self}>"


@numbers.Rational.register
class _Coprime(NamedTuple):
    """A fraction in lowest terms. ``Fraction`` copies a ``Rational`` without cancelling."""

    numerator: int
    denominator: int


def _plain(value: "_stepping.Term | flint.fmpz | flint.fmpq") -> Rational:
    if value.denominator == 1:
        return int(value.numerator)
    coprime = _Coprime(int(value.numerator), int(value.denominator))
    return Fraction(cast(numbers.Rational, coprime))
