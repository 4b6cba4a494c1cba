"""From a user's equation and initial terms to all that a recurrence needs."""

import operator
import warnings
from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import islice
from typing import Any

from guessing._errors import InputError
from guessing.exact import (
    Rational,
    Table,
    as_fmpq,
    as_rational,
    brief,
    comes_from,
    linear_solutions,
)
from guessing.reading._equation import Equation
from guessing.reading._statements import from_text

_MOST_COMPUTED = 5000
_MOST_COMPUTED_BITS = 10**6
_MOST_TRIAL_SUMMANDS = 10**6
_TRIED_FOR_FRACTIONS = 100


def read_equation(given: object) -> Equation:
    """Read text, or an equation of SymPy or Sage."""
    if isinstance(given, Equation):
        return given
    if isinstance(given, str):
        return from_text(given)
    if comes_from(given, "sage.symbolic.expression."):
        return from_text(_printed_by_sage(given))
    from guessing.reading._from_sympy import from_sympy  # SymPy is slow to import

    return from_sympy(given)


def _printed_by_sage(given: Any) -> str:
    """Sage's own conversion to SymPy will not do: it takes a sequence S(n) for SymPy's ``S``."""
    if not given.is_relational():
        return f"{given} = 0"
    if given.operator() is not operator.eq:
        raise InputError(f"{brief(given)} is not an equation; write it with ==")
    return f"{given.lhs()} = {given.rhs()}"


def completed(
    equation: Equation, initial: Sequence[Rational], offset: int
) -> tuple[Table, list[Rational], int, int]:
    """Return a recurrence's operator, initial terms, offset and start.

    Given terms are checked against the equation as typed, and the others are computed from it.
    """
    known = _known(equation, initial, offset)
    offset = min(known, default=offset)
    earliest, stated = offset - equation.low, equation.stated.first
    first = _shown_range(equation, known, earliest) if stated is None else max(stated, earliest)
    blocked = {n for n in equation.blocked() if n >= first}
    if known and 0 < max(known) + 1 - offset - len(known) <= _MOST_COMPUTED:
        known |= _fixed_by_later_values(equation, known, first, blocked)
    # Cleared of its denominators, the equation need not hold at a pole.
    start = max([first, *(n + 1 for n in equation.poles)])
    regular = start if equation.regular_from is None else max(start, equation.regular_from)
    last = max([regular - 1 + equation.high + equation.added_order, *known])
    last = max([last, *(n + equation.high for n in blocked)])
    for n in sorted(blocked):
        if n + equation.high not in known:
            cause = "it divides by 0" if n in equation.poles else "its coefficient is 0"
            raise _missing(equation, n + equation.high, f"{cause} at {_at(equation, n)}")
    if last - offset > len(known) + _MOST_COMPUTED:
        raise InputError(f"initial terms are missing: they must reach index {brief(last)}")
    for index in range(offset, last + 1):
        n = index - equation.high
        if n < first:
            if index not in known:
                known[index] = _early_term(equation, n, first, known)
        elif index not in known:
            known[index] = _computed(equation, n, known)
        elif n not in equation.poles and equation.residual(n, known.__getitem__):
            raise _inconsistent(equation, n, known)
    terms = [known[index] for index in range(offset, last + 1)]
    return equation.operator(), terms, offset, start + equation.low


def warn_of_fractions(
    equation: Equation, initial: Sequence[Rational], terms: Iterable[Rational], offset: int
) -> None:
    """Warn if whole ``initial`` terms soon lead to a fraction among ``terms``, from ``offset``."""
    given = [*initial, *equation.stated.values.values()]
    indices = {*range(offset, offset + len(initial)), *equation.stated.values}
    scattered = max(indices, default=offset) >= offset + len(indices)
    if scattered or any(a.denominator != 1 for a in given):
        return
    for index, a in enumerate(islice(terms, len(given) + _TRIED_FOR_FRACTIONS), offset):
        if a.denominator != 1:
            warnings.warn(
                f"whole initial terms lead to a fraction, {equation.stated.name}({index}) = "
                f"{brief(a)}. If every term should be whole, the equation probably holds only "
                "later: give more terms, and check the offset",
                stacklevel=3,
            )
        if a.denominator != 1 or a.numerator.bit_length() > _MOST_COMPUTED_BITS:
            return


def _shown_range(equation: Equation, known: dict[int, Rational], earliest: int) -> int:
    """Start after the given terms' last failure, if later ones bear the equation out."""
    stop = earliest + equation.low
    while stop in known:
        stop += 1
    tried = [n for n in range(earliest, stop - equation.high) if n not in equation.poles]
    for agreeing, n in enumerate(reversed(tried)):
        if equation.residual(n, known.__getitem__):
            if not agreeing:
                raise _inconsistent(equation, n, known)
            warnings.warn(
                f"the terms given break the equation at {_at(equation, n)}, and obey it from then "
                f"on ({agreeing} checked), so it is taken for {equation.stated.letter} >= {n + 1}",
                stacklevel=4,
            )
            return n + 1
    return earliest


def _known(equation: Equation, initial: Sequence[Rational], offset: int) -> dict[int, Rational]:
    known = dict(enumerate(initial, offset))
    for index, value in equation.stated.values.items():
        if known.setdefault(index, value) != value:
            raise InputError(
                f"the text has {equation.stated.name}({index}) = {brief(value)}, but the initial "
                f"terms, counted from index {offset}, have {brief(known[index])}"
            )
    return known


def _fixed_by_later_values(
    equation: Equation, known: dict[int, Rational], first: int, blocked: set[int]
) -> dict[int, Rational]:
    """Solve for the terms in the gaps of ``known`` that the equation does not give."""
    known, high = dict(known), equation.high
    indices = range(min(known), max(known) + 1)
    free = [i for i in indices if i not in known and (i - high < first or i - high in blocked)]
    for index in free:
        with suppress(InputError):
            known[index] = _early_term(equation, index - high, first, known)
    free = [i for i in free if i not in known]
    tests = [i - high for i in [*known, *free] if i - high >= first]
    tests = [n for n in tests if n not in equation.poles]
    if not 0 < len(free) <= len(tests):
        return {}
    if len(free) * len(indices) * (high - equation.low) > _MOST_TRIAL_SUMMANDS:
        raise InputError("the values are too far apart to solve for the terms between them")

    def residuals(one: int | None) -> list[Rational]:
        """These are linear in the free terms. Here those are 0, but for a 1 at ``one``."""
        terms = known | {i: int(i == one) for i in free}
        for index in (i for i in indices if i not in terms):
            terms[index] = _computed(equation, index - high, terms)
        return [equation.residual(n, terms.__getitem__) for n in tests]

    rows = [
        [*(as_fmpq(c - constant) for c in columns), as_fmpq(-constant)]
        for constant, *columns in zip(*map(residuals, [None, *free]))
    ]
    if (solved := linear_solutions(rows, len(free))) is None:
        raise InputError("the values are inconsistent: no solution of the equation has them all")
    if solved[1]:
        index = next(i for i, c in zip(free, solved[1][0]) if c)
        raise InputError(
            f"the values fit many solutions: give {equation.stated.name}({index}) as well"
        )
    return {index: as_rational(value) or 0 for index, value in zip(free, solved[0])}


def _computed(equation: Equation, n: int, known: dict[int, Rational]) -> Rational:
    value = equation.solved(n, known.__getitem__)
    if (value.numerator * value.denominator).bit_length() > _MOST_COMPUTED_BITS:
        raise InputError("the further initial terms are too large: the limit is a million bits")
    return value


def _early_term(equation: Equation, n: int, first: int, known: dict[int, Rational]) -> Rational:
    """A stated range may reach before the offset, where the terms there are multiplied by 0."""
    stated = equation.stated.first
    if stated is not None and n >= stated and n not in equation.blocked():
        try:
            return equation.solved(n, known.__getitem__)
        except KeyError:
            pass
    raise _missing(equation, n + equation.high, f"it first applies at {_at(equation, first)}")


def _at(equation: Equation, n: int) -> str:
    return f"{equation.stated.letter} = {brief(n)}"


def _missing(equation: Equation, index: int, cause: str) -> InputError:
    return InputError(
        "initial terms are missing: the equation does not give "
        f"{equation.stated.name}({brief(index)}), as {cause}"
    )


def _inconsistent(equation: Equation, n: int, known: dict[int, Rational]) -> InputError:
    left, right = equation.sides(n, known.__getitem__)
    return InputError(
        f"the initial terms are inconsistent: at {_at(equation, n)} the left side is {brief(left)} "
        f"and the right side is {brief(right)}. Check the offset, or if the equation holds only "
        f'later, add a range such as "for {equation.stated.letter} > {n}"'
    )
