"""Guess constant-coefficient recurrences and rational generating functions."""

import warnings
from concurrent.futures import Executor
from typing import TYPE_CHECKING

import flint

from guessing._arguments import MAX_TERMS, integer, rationals, whole_terms
from guessing._errors import GuessWarning, InputError
from guessing.exact import (
    RING,
    TEXT,
    Table,
    brief,
    from_table,
    to_sympy,
    to_table,
)
from guessing.guessers._guess_recurrence import (
    guess_exponential,
    guess_with_typo,
    warn_of_doubt,
)
from guessing.guessers._linear import MIN_SPARE, Request
from guessing.guessers._parametric import guess_for_polynomials, is_polynomial, read_polynomials
from guessing.guessers._residues import guess_modular
from guessing.guessers._typos import question, typo_against
from guessing.recurrences import ModularRecurrence, ParametricRecurrence, Recurrence, cleared

if TYPE_CHECKING:
    import sympy


def guess_cfinite(
    terms: object,
    offset: int = 0,
    *,
    max_order: int | None = None,
    min_spare: int = MIN_SPARE,
    executor: Executor | None = None,
    modulus: int | None = None,
) -> Recurrence | ParametricRecurrence | ModularRecurrence:
    """Guess a recurrence whose coefficients are free of n.

    If the ``terms`` are numbers, it is a :class:`Recurrence`. Integer polynomials in one variable,
    as SymPy, Sage or python-flint values or as lists of coefficients with the constant first, give
    a :class:`ParametricRecurrence`. ``offset``, ``max_order``, ``min_spare``, ``executor`` and
    ``modulus`` are as in :func:`guess_recurrence`.

    >>> print(guess_cfinite([0, 1, 1, 2, 3, 5, 8, 13, 21]))
    a(n) = a(n-1) + a(n-2) for n >= 2
    >>> print(guess_cfinite([[0] * n + [2**n] for n in range(8)]))
    R(n) = 2*t*R(n-1) for n >= 1
    """
    if modulus is None:
        return constant_recurrence(terms, offset, max_order, min_spare, executor)
    request = Request.checked("order", max_order, 0, None, min_spare, executor)
    return guess_modular(terms, integer(offset, "offset"), request, modulus)


def constant_recurrence(
    terms: object,
    offset: int,
    max_order: int | None,
    min_spare: int,
    executor: Executor | None = None,
    exponential: bool = False,
) -> Recurrence | ParametricRecurrence:
    """Guess for a public function, whose caller gets any warning."""
    items, offset = whole_terms(terms), integer(offset, "offset")
    request = Request.checked("order", max_order, 0, None, min_spare, executor)
    if exponential or not any(map(is_polynomial, items)):
        guess = guess_exponential if exponential else guess_with_typo
        values = rationals(items, "terms")
        found, typo = guess(values, offset, request)
        warn_of_doubt(values, typo, stacklevel=3)
        return found
    polynomials, variable = read_polynomials(items)
    for k, p in enumerate(polynomials):
        if p.denom() != 1:
            raise InputError(
                f"terms[{k}] is {brief(items[k])}; give all rationals or all polynomials over Z"
            )
    parametric = guess_for_polynomials(polynomials, variable, offset, request)
    if message := _mistyped_polynomial(parametric, polynomials):
        warnings.warn(message, GuessWarning, stacklevel=3)
    return parametric


def _mistyped_polynomial(found: ParametricRecurrence, terms: list[flint.fmpq_poly]) -> str | None:
    """Name the wrong polynomial that made a guess start late."""
    if found.start == found.offset:
        return None
    head = [p.numer() for p in terms[: len(found._initial) + found.order]]
    factors = [flint.fmpz_poly(list(p)) for p in found._operator]
    bits = 64 + 2 * max(p.height_bits() for p in head + factors)
    operator = tuple((int(p(1 << bits)),) for p in factors)
    typo = typo_against(operator, [int(p(1 << bits)) for p in head], found.offset)
    if typo is None or not isinstance(typo.value, int):
        return None
    monomials = TEXT.monomials(_digits(typo.value, bits), found.variable)
    return question(f"R({typo.index})", TEXT.combination([(monomials, "")]) if typo.value else "0")


def guess_rational(
    terms: object,
    offset: int = 0,
    *,
    max_order: int | None = None,
    min_spare: int = MIN_SPARE,
    executor: Executor | None = None,
    exponential: bool = False,
) -> "sympy.Expr":
    """Guess the sum of ``a(n) x^n`` as a rational function.

    ``terms``, ``offset``, ``max_order``, ``min_spare`` and ``executor`` are as in
    :func:`guess_cfinite`. If the terms are polynomials in x, the sum is that of ``a(n) z^n``. With
    ``exponential`` it is that of ``a(n) x^n / n!``, and the terms must be numbers.

    >>> guess_rational([0, 0, 0, 1, 1, 2, 3, 5, 8, 13, 21, 34])
    x**3/(-x**2 - x + 1)
    """
    found = constant_recurrence(terms, offset, max_order, min_spare, executor, exponential)
    variable = found.variable if isinstance(found, ParametricRecurrence) else "t"
    marker = "z" if variable == "x" else "x"
    above, below = (to_sympy(part, marker, variable) for part in rational_parts(found))
    return above / below


def rational_parts(found: Recurrence | ParametricRecurrence) -> tuple[Table, Table]:
    """Return the generating function of a constant-coefficient recurrence, in lowest terms."""
    if abs(found.offset) > MAX_TERMS:
        raise InputError(f"the offset of a generating function may be at most {MAX_TERMS}")
    scale = 1
    if isinstance(found, Recurrence):
        numerators, scale = cleared(found.initial_terms)
        initial: Table = tuple((a,) for a in numerators)
    else:
        initial = found._initial
    x, bottom = RING.gen(0), from_table(found._operator[::-1])
    top = from_table(to_table(bottom * from_table(initial))[: len(initial)])
    top, bottom = top * x ** max(found.offset, 0), bottom * scale * x ** max(-found.offset, 0)
    common = top.gcd(bottom)
    if (bottom / common).coeffs()[-1] < 0:
        common = -common
    return to_table(top / common), to_table(bottom / common)


def _digits(value: int, bits: int) -> tuple[int, ...]:
    """Expand in base ``2^bits``, with digits of either sign."""
    digits, half = [], 1 << bits - 1
    while value:
        value, digit = divmod(value + half, 2 * half)
        digits.append(digit - half)
    return tuple(digits)
