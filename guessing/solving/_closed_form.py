"""The closed form of a sequence, proved from its recurrence, with the range where it holds.

Each summand solves the recurrence identically. Past the singular steps a solution is fixed by
``order`` consecutive terms, so a sum that matches those is the sequence from there on. The earlier
terms are compared one by one.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import sympy
from flint import fmpq, fmpq_poly

from guessing._errors import GuessError
from guessing.exact import Rational, Table, as_fmpq, integer_roots
from guessing.solving._hypergeometric import (
    Operator,
    SearchLimitError,
    X,
    fitted,
    solutions,
)
from guessing.solving._interlacing import MAX_PERIOD, periods, spaced
from guessing.solving._summands import Summand, by_residue, n, summand, terminating

_MAX_INDEX = 1000
_MAX_CONSTANT_ORDER = 60
_MAX_ORDER = 24
_MAX_DEGREE = 100
_MAX_MATRIX_BITS = 2 * 10**6
_MAX_BITS = 10_000  # of a number in the formula; Python prints none much longer
_MAX_COEFFICIENT_BITS = 1000
_MAX_POLYNOMIAL_BITS = 30_000
_CLASS = (
    "sums of hypergeometric terms (each with a rational ratio, but for an algebraic base), "
    f"and their interlacings with period up to {MAX_PERIOD}"
)

Terms = Callable[[int], fmpq]


class Definition(NamedTuple):
    """A sequence whose ``operator`` holds from ``start``, and its ``terms`` from ``offset``."""

    operator: Table
    offset: int
    start: int
    singular_steps: tuple[int, ...]
    terms: Iterator[Rational]


@dataclass(frozen=True)
class ClosedForm:
    """``a(n) = formula`` for ``n >= holds_from``, the least such bound from the offset on.

    ``earlier`` lists the terms from the offset up to that bound.
    """

    formula: sympy.Expr
    holds_from: int
    earlier: tuple[Rational, ...]

    def everywhere(self) -> sympy.Expr:
        """Return an expression that also gives the earlier terms."""
        values = enumerate(self.earlier, self.holds_from - len(self.earlier))
        cases = [(sympy.Rational(a.numerator, a.denominator), sympy.Eq(n, k)) for k, a in values]
        # Evaluating would merge equal cases, which takes minutes for hundreds of them.
        whole = sympy.Piecewise(*cases, (self.formula, True), evaluate=False)
        return whole if cases else self.formula


def closed_form(recurrence: Definition) -> ClosedForm:
    """Find the closed form, or raise a ``GuessError`` that says what was searched."""
    try:
        return _search(recurrence)
    except SearchLimitError as error:
        raise GuessError(
            f"no closed form was found among {_CLASS}; the search stopped as {error}"
        ) from None


def _search(recurrence: Definition) -> ClosedForm:
    require_small(recurrence)
    known, later, offset = list[Rational](), recurrence.terms, recurrence.offset

    def a(index: int) -> fmpq:
        while len(known) <= index - offset:
            known.append(next(later))
        return as_fmpq(known[index - offset])

    operator = [fmpq_poly(list(p)) for p in recurrence.operator]
    unused = next(i for i, p in enumerate(operator) if p)
    operator = [p(X - unused) for p in operator[unused:]]
    first = max([recurrence.start, *(s + 1 for s in recurrence.singular_steps)]) + unused
    sections, safe = _sections(operator, first, a)
    formula = _interlaced([sympy.Add(*(s.written() for s in each)) for each in sections])
    if any(max(abs(c.p), c.q).bit_length() > _MAX_BITS for c in formula.atoms(sympy.Rational)):
        raise SearchLimitError(f"the formula has a number of over {_MAX_BITS} bits")

    def holds(index: int) -> bool:
        k, residue = divmod(index, len(sections))
        value = sympy.Add(*(s(k) for s in sections[residue]))
        return bool(value.is_Rational) and fmpq(value.p, value.q) == a(index)

    # These terms also test the way in which the formula was written.
    last = safe + len(sections) * min(len(operator), 4)
    wrong = next((i for i in range(last, offset - 1, -1) if not holds(i)), offset - 1)
    if wrong >= safe:
        raise SearchLimitError(f"its formula failed the check at n = {wrong}")
    a(last)
    return ClosedForm(formula, wrong + 1, tuple(known[: wrong + 1 - offset]))


def require_small(recurrence: Definition) -> None:
    order, degree = len(recurrence.operator) - 1, max(map(len, recurrence.operator)) - 1
    if order > (most := _MAX_ORDER if degree else _MAX_CONSTANT_ORDER):
        raise SearchLimitError(f"the order is over {most}")
    if degree > _MAX_DEGREE:
        raise SearchLimitError(f"the degree is over {_MAX_DEGREE}")
    bits = max(c.bit_length() for p in recurrence.operator for c in p)
    if degree * bits > _MAX_POLYNOMIAL_BITS:
        raise SearchLimitError(f"a polynomial has over {_MAX_POLYNOMIAL_BITS} bits")
    if bits > _MAX_COEFFICIENT_BITS:
        raise SearchLimitError(f"a coefficient has over {_MAX_COEFFICIENT_BITS} bits")
    reach = max(map(abs, [recurrence.offset, recurrence.start, *recurrence.singular_steps]))
    if reach > _MAX_INDEX:
        raise SearchLimitError(f"the offset, the start or a singular step is beyond {_MAX_INDEX}")
    if order**2 * (reach + order) * bits > _MAX_MATRIX_BITS:
        raise SearchLimitError("the system that matches the initial terms is too large")


def _sections(operator: Operator, first: int, a: Terms) -> tuple[list[list[Summand]], int]:
    """Return the summands of ``a(m k + r)`` in k for each r < m, and an index where they hold."""
    if not any(a(first + i) for i in range(len(operator) - 1)):
        return [[]], first
    if len(operator) == 2 and past_roots(operator[0], first) > first:
        return [[terminating(-operator[0], operator[1], first, a(first))]], first
    limit = None
    for period in periods(operator):
        try:
            if found := _with_period(spaced(operator, period), period, first, a):
                return found
        except SearchLimitError as error:
            limit = limit or error
            if period > 1:  # a longer period would cost more still
                break
    raise limit or GuessError(f"there is no closed form among {_CLASS}")


def _with_period(
    operator: Operator, period: int, first: int, a: Terms
) -> tuple[list[list[Summand]], int] | None:
    sections, safe = [], first
    for residue in range(period):
        own = [p(period * X + residue) for p in operator]
        groups = solutions(own)
        start = max(0, -((residue - first) // period))
        for polynomial in (own[-1], *(group[0].denominator for group in groups)):
            start = past_roots(polynomial, start)
        if start > 2 * _MAX_INDEX:
            raise SearchLimitError(f"a singular step is beyond {_MAX_INDEX}")
        window = [a(period * k + residue) for k in range(start, start + len(own) - 1)]
        if (terms := fitted(groups, start, window)) is None:
            return None
        sections.append([summand(term) for term in terms])
        safe = max(safe, period * max([start, *(s.safe for s in sections[-1])]) + residue)
    return sections, safe


def past_roots(polynomial: fmpq_poly, first: int) -> int:
    roots = integer_roots([int(c) for c in polynomial.numer().coeffs()])
    return max([first, *(root + 1 for root in roots)])


def _interlaced(sections: list[sympy.Expr]) -> sympy.Expr:
    """Join the formulas of ``a(m k + r)`` in k: by floors if one serves for all, else by cases."""
    period = len(sections)
    if period == 1:
        return sections[0]
    floor = sympy.floor(n / period)

    def with_floors(section: sympy.Expr, residue: int) -> sympy.Expr:
        multiples = (m for m in section.atoms(sympy.Mul) if (m / (period * n)).is_Integer)
        return section.xreplace({n: floor} | {m: m / n * (n - residue) / period for m in multiples})

    if len(joined := {with_floors(section, r) for r, section in enumerate(sections)}) == 1:
        return joined.pop()
    return by_residue([s.xreplace({n: (n - r) / period}) for r, s in enumerate(sections)])
