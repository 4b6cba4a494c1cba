"""Recurrences that follow from a generating function, or from other recurrences.

The imports from ``solving`` wait until they are needed, since it loads SymPy.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import accumulate, islice
from operator import add

from flint import fmpz_poly

from guessing._errors import InputError
from guessing.exact import (
    Rational,
    Table,
    as_rational,
    brief,
    integer_roots,
    shift_operator,
    trimmed,
    without_content,
)
from guessing.reading import FormError, read_function
from guessing.recurrences._operator import failures, terms_needed
from guessing.recurrences._recurrence import Recurrence

_MOST_FURTHER_TERMS = 20_000

First = Callable[[int], Sequence[Rational]]
"""Gives so many terms of a sequence, from its offset."""


def of_function(given: object, exponential: object, known: Mapping[int, Rational]) -> Recurrence:
    """Return the recurrence of a function's coefficients, which must match the ``known`` terms."""
    from guessing.solving.holonomic import Coefficients

    formula = read_function(given)
    if exponential is not None and not isinstance(exponential, bool):
        raise InputError(f"exponential must be True, False or None, not {brief(exponential)}")
    if {exponential, formula.exponential} == {True, False}:
        kind = "an exponential" if formula.exponential else "an ordinary"
        raise InputError(f"the line gives {kind} function, but exponential is {exponential}")
    try:
        found = Coefficients(formula, bool(exponential or formula.exponential), known)
        return _simplified(
            found.operator, found.start, 0, found.terms, not formula.line.conjectured
        )
    except FormError as error:
        raise InputError(f"cannot expand the function: {error}") from None


def termwise(
    operation: Callable[[Rational, Rational], Rational], one: Recurrence, other: object
) -> Recurrence:
    """Add or multiply two sequences."""
    from guessing.solving.holonomic import of_product, of_sum

    if (number := as_rational(other)) is not None:
        other = Recurrence([[-1], [1]], [number], one.offset, proved=True)
    if not isinstance(other, Recurrence):
        return NotImplemented  # type: ignore[no-any-return]
    offset = max(one.offset, other.offset)
    _require_near(offset - min(one.offset, other.offset))
    operator = (of_sum if operation is add else of_product)(one._operator, other._operator)
    terms = _first(lambda: map(operation, one._from(offset), other._from(offset)))
    start = max(regular_from(one), regular_from(other))
    return _simplified(operator, start, offset, terms, one.proved and other.proved)


def partial_sums(summand: Recurrence) -> Recurrence:
    """Return the recurrence of the sums from the offset up to each n."""
    from guessing.solving.holonomic import of_partial_sums

    operator, terms = of_partial_sums(summand._operator), _first(lambda: accumulate(summand))
    return _simplified(operator, summand.start, summand.offset, terms, summand.proved)


def implied(known: Recurrence, operator: Table) -> Recurrence | None:
    """Give an operator the sequence's terms, unless it fails for them infinitely often.

    It makes a new sequence b, which has a recurrence too. Past the roots of that recurrence's first
    and last coefficients, a few values of b give all later ones, and can be had back from them. So
    b is 0 from there on if those few are, and otherwise is never 0 for long.
    """
    from guessing.solving.holonomic import of_image

    image = [trimmed(p.coeffs()) for p in of_image(known._operator, operator)]
    ends = next(filter(None, image)), image[-1]
    regular = max([regular_from(known), *(n + 1 for p in ends for n in integer_roots(p))])
    few = range(regular + image.index(ends[0]), regular + len(image) + len(operator) - 2)
    if next(failures(operator, terms_at(known, few), few.start), None) is not None:
        return None
    return _with_least_start(operator, few.start, known.offset, _first(lambda: known), known.proved)


def terms_at(recurrence: Recurrence, indices: range) -> list[Rational]:
    """Return consecutive terms, unless they lie far beyond the initial ones."""
    _require_near(indices.stop - regular_from(recurrence) - recurrence.order)
    return list(islice(recurrence._from(indices.start), len(indices)))


def regular_from(recurrence: Recurrence) -> int:
    """Return the n from which the equation holds, and always gives its last term."""
    return terms_needed(recurrence._operator, recurrence.start) - recurrence.order


def _with_least_start(
    operator: Table, start: int, offset: int, terms: First, proved: bool
) -> Recurrence:
    """Complete an operator that holds from ``start`` on, and try it at each earlier n."""
    order, start = len(operator) - 1, max(start, offset)
    _require_near(terms_needed(operator, start) - start - order)
    values = terms(terms_needed(operator, start) - offset)
    start = (
        max(failures(operator, values[: start + order - offset], offset), default=offset - 1) + 1
    )
    initial = values[: terms_needed(operator, start) - offset]
    return Recurrence(operator, initial, offset, start, proved=proved)


def _simplified(
    polynomials: Sequence[fmpz_poly], start: int, offset: int, terms: First, proved: bool
) -> Recurrence:
    """Cancel a common factor, which is sound past its roots, and drop zeros before the first."""
    reduced = without_content(polynomials)
    roots = integer_roots(trimmed((polynomials[-1] // reduced[-1]).coeffs()))
    regular = max([start, *(n + 1 for n in roots)])
    _require_near(regular - start)
    sign = 1 if reduced[-1].leading_coefficient() > 0 else -1
    low = next(i for i, p in enumerate(reduced) if p)
    operator = shift_operator(tuple(trimmed((sign * p).coeffs()) for p in reduced[low:]), -low)
    return _with_least_start(operator, regular + low, offset, terms, proved)


def _first(sequence: Callable[[], Iterable[Rational]]) -> First:
    return lambda count: list(islice(sequence(), count))


def _require_near(count: int) -> None:
    """Refuse to compute very many terms beyond those that are held."""
    if count > _MOST_FURTHER_TERMS:
        raise InputError(
            f"the result needs {brief(count)} further terms: the limit is {_MOST_FURTHER_TERMS}"
        )
