"""Guess a recurrence with polynomial coefficients, and name a term that looks mistyped."""

import math
import warnings
from collections.abc import Iterator
from concurrent.futures import Executor
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from itertools import chain, islice

from guessing._arguments import integer, listed, rationals, whole_terms
from guessing._errors import GuessError, GuessWarning, InputError
from guessing.exact import Rational, Table
from guessing.guessers._coarse import COARSE_WARNING, FEW_VALUES, confirms_little
from guessing.guessers._factorials import exponential_series, multiplied
from guessing.guessers._linear import MIN_SPARE, Request, guess_linear, guess_with_finding
from guessing.guessers._little_data import described, guess_from_little, is_doubtful, is_long
from guessing.guessers._parametric import guess_for_polynomials, is_polynomial, read_polynomials
from guessing.guessers._polynomial import guess_polynomial
from guessing.guessers._residues import guess_modular, residue_note
from guessing.guessers._typos import Typo, ignored_terms, typo_against, typo_before_start
from guessing.recurrences import ModularRecurrence, ParametricRecurrence, Recurrence

_LONGEST_PART = 100  # terms; this keeps the search for a typo cheap beside a long refusal


def guess_recurrence(
    terms: object,
    offset: int = 0,
    minimize: str = "order",
    *,
    max_order: int | None = None,
    max_degree: int | None = None,
    max_complexity: int | None = None,
    min_spare: int = MIN_SPARE,
    executor: Executor | None = None,
    effort: int = 1,
    exponential: bool = False,
    modulus: int | None = None,
) -> Recurrence | ParametricRecurrence | ModularRecurrence:
    """Guess a linear recurrence whose coefficients are polynomials in n.

    The result reproduces every term given, and is never ``proved``. If there is none,
    :class:`GuessError` says what was searched. A term that looks mistyped is named, in a
    :class:`GuessWarning` or in the error. Terms that confirm little, such as those of
    ``floor(n*e)``, also give that warning.

    :param terms: The first terms of the sequence, as integers or fractions. Polynomials in one
        variable, as SymPy, Sage or python-flint values or as lists of coefficients with the
        constant first, give a :class:`ParametricRecurrence`.
    :param offset: The index of the first of them.
    :param minimize: What to make least: ``"order"`` or ``"degree"``.
    :param max_order: The most steps that the recurrence may span.
    :param max_degree: The largest degree that a coefficient may have.
    :param max_complexity: The most that order and degree may add up to.
    :param min_spare: How many equations, other than ``0 = 0``, the guess must predict without being
        fitted to them. Its ``confirmed`` says how many it did.
    :param executor: A ``concurrent.futures.Executor`` to share out the work.
    :param effort: With too few terms for ``min_spare``, it tries them divided by a power of ``n!``,
        and then seeks a recurrence with small coefficients; the result's ``evidence`` says what it
        rests on. This multiplies the few seconds' work allowed for that, and 0 forbids it.
    :param exponential: Whether to guess for ``a(n) / n!``. The bounds then limit that recurrence,
        but the result is still for ``a(n)``.
    :param modulus: A prime. The terms are reduced by it, and give a :class:`ModularRecurrence`.

    >>> R = guess_recurrence([1, 1, 2, 4, 10, 26, 76, 232, 764, 2620, 9496, 35696])
    >>> print(R)
    a(n) = a(n-1) + (n - 1)*a(n-2) for n >= 2
    >>> R.proved, R.confirmed
    (False, 5)
    """
    items = whole_terms(terms) if modulus is None else listed(terms, "terms")
    request = Request.checked(minimize, max_order, max_degree, max_complexity, min_spare, executor)
    offset, effort = integer(offset, "offset"), integer(effort, "effort", 0)
    if modulus is not None:
        if exponential:
            raise InputError("exponential cannot go with a modulus, since n! becomes 0")
        return guess_modular(items, offset, request, modulus)
    if not exponential and any(map(is_polynomial, items)):
        return guess_for_polynomials(*read_polynomials(items), offset, request)
    values = rationals(items, "terms")
    if exponential:
        quotients, typo = guess_exponential(values, offset, request, effort)
        found = multiplied(quotients, values)
    else:
        found, typo = guess_with_typo(values, offset, request, effort)
    warn_of_doubt(values, typo, stacklevel=2)
    return found


def warn_of_doubt(values: list[Rational], typo: Typo | None, stacklevel: int) -> None:
    """Name the typo that a guess absorbed, or else say if the terms confirm little."""
    if typo or confirms_little(values):
        warnings.warn(str(typo or COARSE_WARNING), GuessWarning, stacklevel=stacklevel + 1)


def guess_from_exact_terms(
    terms: object,
    offset: int = 0,
    minimize: str = "order",
    *,
    max_order: int | None = None,
    max_degree: int | None = None,
    max_complexity: int | None = None,
    min_spare: int = MIN_SPARE,
    executor: Executor | None = None,
) -> Recurrence:
    """Guess as :func:`guess_recurrence` does, from computed terms: no typo is looked for."""
    values, offset = rationals(terms, "terms"), integer(offset, "offset")
    request = Request.checked(minimize, max_order, max_degree, max_complexity, min_spare, executor)
    return guess_linear(values, offset, request, [])


def guess_with_typo(
    values: list[Rational], offset: int, request: Request, effort: int = 0
) -> tuple[Recurrence, Typo | None]:
    """Return the guess and the typo that it absorbs, if any. A refusal names its typo."""
    met: list[Table] = []
    try:
        found, finding = guess_with_finding(values, offset, request, met)
    except GuessError as error:
        if polynomial := guess_polynomial(values, offset, request):
            return _unless_shorter(polynomial, polynomial, values, request, effort), None
        found = _after_refusal(str(error), values, offset, request, effort, met)
    else:
        if is_doubtful(found) and not finding.backed:
            found = _shortest(found, values, request, effort)
    typo = typo_before_start(found, values) or _ignored_typo(found, values, request, met)
    return found, typo if typo and _is_credible(typo, values, offset) else None


def _is_credible(typo: Typo, values: list[Rational], offset: int) -> bool:
    """Terms that confirm little cannot overrule one of their own."""
    # Among a few values, one that is off by 1 is as likely a carry as a slip.
    carry = len(set(values)) <= FEW_VALUES and abs(typo.value - values[typo.index - offset]) == 1
    return not carry and not confirms_little(typo.mended(values, offset))


def _ignored_typo(
    found: Recurrence, values: list[Rational], request: Request, met: list[Table]
) -> Typo | None:
    """Return a wrong term that no equation of the guess holds."""
    offset = found.offset
    for index in ignored_terms(found):
        # The operator of least order has no factor n - index, so it fails at the wrong term.
        place = index - offset
        parts = [(0, len(values)), (0, place), (place + 1, len(values))]
        operators = _operators_of_parts(values, offset, Request(executor=request.executor), parts)
        for operator in chain(met, operators):
            if (typo := typo_against(operator, values, offset)) and typo.index == index:
                return typo
    return None


def guess_exponential(
    values: list[Rational], offset: int, request: Request, effort: int = 0
) -> tuple[Recurrence, Typo | None]:
    """Guess for ``a(n) / n!``. A typo is named by the value of ``a(n)``."""
    try:
        found, typo = guess_with_typo(exponential_series(values, offset), offset, request, effort)
    except GuessError as error:
        raise GuessError(f"{error} Here a(n) is the term divided by n!.") from None
    if typo:
        value = Fraction(typo.value * math.factorial(typo.index))
        typo = replace(typo, value=value.numerator if value.denominator == 1 else value)
    return found, typo


def _after_refusal(
    reason: str,
    values: list[Rational],
    offset: int,
    request: Request,
    effort: int,
    met: list[Table],
) -> Recurrence:
    """Seek a short description where linear algebra found nothing, or else explain the refusal."""
    typo, mended = _typo_behind_refusal(values, offset, request, met) or (None, None)
    note = f" {typo}" if typo else residue_note(values)
    if not note or (mended and is_doubtful(mended)):
        short = guess_from_little(values, offset, request, effort, None)
        # One that takes the suspect as an initial term has only absorbed it.
        if short and not (typo and typo.index < offset + len(short.initial_terms)):
            return short
    raise GuessError(reason + note) from None


def _shortest(
    found: Recurrence, values: list[Rational], request: Request, effort: int
) -> Recurrence:
    """Keep a doubtful guess, unless a shorter one disagrees or it is as long as the terms."""
    offset = found.offset
    # The operator of least order may be a long divisor of the short ones that were confirmed.
    witness = found
    with suppress(GuessError):
        least_degree = guess_linear(
            values, offset, Request("degree", min_spare=request.min_spare), []
        )
        if _agree(found, least_degree, len(values)):
            witness = min(found, least_degree, key=lambda guess: described(guess).bits)
    if not is_long(witness, values):
        return _unless_shorter(found, witness, values, request, effort)
    short = guess_from_little(values, offset, request, effort, None)
    if short := short or guess_polynomial(values, offset, request):
        return found if _agree(found, short, len(values)) else short
    raise GuessError(
        f"a recurrence of order {found.order} and degree {found.degree} fits these "
        f"{len(values)} terms, but it is about as long as they are; there may be too few terms."
    )


def _unless_shorter(
    found: Recurrence, witness: Recurrence, values: list[Rational], request: Request, effort: int
) -> Recurrence:
    """Keep a guess, unless one that is shorter than its witness disagrees with it."""
    short = guess_from_little(values, found.offset, request, effort, described(witness))
    return short if short and not _agree(found, short, len(values)) else found


def _agree(first: Recurrence, second: Recurrence, known: int) -> bool:
    """Whether two guesses from ``known`` terms go on alike for as many again, and more."""
    return all(a == b for a, b in islice(zip(first, second), 2 * known + 20))


def _typo_behind_refusal(
    values: list[Rational], offset: int, request: Request, met: list[Table]
) -> tuple[Typo, Recurrence] | None:
    """Return a typo and the guess without it.

    Try the operators that the search rejected, then those of the first and the last terms.
    """
    count = len(values)
    sizes = dict.fromkeys(min(size, _LONGEST_PART) for size in (count // 2, 3 * count // 4))
    parts = [part for size in sizes for part in ((0, size), (count - size, count))]
    # A part needs little evidence, since the mended terms are then guessed in full.
    operators = _operators_of_parts(values, offset, replace(request, min_spare=1), parts)
    for operator in chain(met, operators):
        if (typo := typo_against(operator, values, offset)) and _is_credible(typo, values, offset):
            with suppress(GuessError):
                return typo, guess_linear(typo.mended(values, offset), offset, request, [])
    return None


def _operators_of_parts(
    values: list[Rational], offset: int, request: Request, parts: list[tuple[int, int]]
) -> Iterator[Table]:
    """Yield the operators, accepted or not, that a search meets in each slice of the terms."""
    for first, end in parts:
        met: list[Table] = []
        with suppress(GuessError):
            guess_linear(values[first:end], offset + first, request, met)
        yield from met
