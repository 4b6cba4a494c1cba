"""Guess constant-coefficient recurrences and rational generating functions, over Q or Z[t].

Over Z[t] the least recurrence is monic (Fatou's lemma). So ``t`` is replaced by a large power of
two, the integers are guessed, and the coefficients are read back as digits and verified.
"""

import warnings
from concurrent.futures import Executor
from dataclasses import replace
from operator import mul
from typing import TYPE_CHECKING, Any

import flint

from guessing._arguments import MAX_TERMS, integer, rationals, whole_terms
from guessing._errors import GuessError, GuessWarning, InputError
from guessing.exact import (
    RING,
    TEXT,
    Table,
    as_integer,
    as_rational,
    brief,
    from_table,
    to_sympy,
    to_table,
    trimmed,
)
from guessing.guessers._guess_recurrence import (
    guess_exponential,
    guess_from_exact_terms,
    guess_with_typo,
    warn_of_doubt,
)
from guessing.guessers._linear import MIN_SPARE, Request
from guessing.guessers._typos import question, typo_against
from guessing.recurrences import ParametricRecurrence, Recurrence, cleared

if TYPE_CHECKING:
    import sympy


def guess_cfinite(
    terms: object,
    offset: int = 0,
    *,
    max_order: int | None = None,
    min_spare: int = MIN_SPARE,
    executor: Executor | None = None,
) -> Recurrence | ParametricRecurrence:
    """Guess a recurrence whose coefficients are free of n.

    If the ``terms`` are numbers, it is a :class:`Recurrence`. Integer polynomials in one variable,
    as SymPy values or as lists of coefficients with the constant first, give a
    :class:`ParametricRecurrence`. ``offset``, ``max_order``, ``min_spare`` and ``executor`` are as
    in :func:`guess_recurrence`.

    >>> print(guess_cfinite([0, 1, 1, 2, 3, 5, 8, 13, 21]))
    a(n) = a(n-1) + a(n-2) for n >= 2
    >>> print(guess_cfinite([[0] * n + [2**n] for n in range(8)]))
    R(n) = 2*t*R(n-1) for n >= 1
    """
    return constant_recurrence(terms, offset, max_order, min_spare, executor)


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
    if exponential or all(as_rational(item) is not None for item in items):
        request = Request.checked("order", max_order, 0, None, min_spare, executor)
        guess = guess_exponential if exponential else guess_with_typo
        values = rationals(items, "terms")
        found, typo = guess(values, offset, request)
        warn_of_doubt(values, typo, stacklevel=3)
        return found
    table, variable = _polynomials(items)
    parametric = guess_parametric(
        table, max_order=max_order, min_spare=min_spare, executor=executor
    )
    parametric = replace(parametric, offset=offset, variable=variable)
    if message := _mistyped_polynomial(parametric, table):
        warnings.warn(message, GuessWarning, stacklevel=3)
    return parametric


def _mistyped_polynomial(found: ParametricRecurrence, table: Table) -> str | None:
    """Name the wrong polynomial that made a guess start late."""
    if found.start == found.offset:
        return None
    head = [flint.fmpz_poly(list(p)) for p in table[: len(found._initial) + found.order]]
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


def guess_parametric(
    table: Table,
    *,
    max_order: int | None = None,
    min_spare: int = MIN_SPARE,
    executor: Executor | None = None,
) -> ParametricRecurrence:
    """Guess the recurrence of integer polynomials, with no search for a typo."""
    polynomials = [flint.fmpz_poly(list(p)) for p in table]
    height = max(p.height_bits() for p in polynomials)
    bits = 32 + height // 4
    while True:
        values = [int(p(1 << bits)) for p in polynomials]
        found = guess_from_exact_terms(
            values, max_degree=0, max_order=max_order, min_spare=min_spare, executor=executor
        )
        operator = tuple(_digits(sum(p), bits) for p in found._operator)
        factors = [flint.fmpz_poly(list(p)) for p in operator]
        if operator[-1] == (1,) and not any(
            sum(map(mul, factors, polynomials[n : n + len(factors)]))
            for n in range(found.start, len(table) - found.order)
        ):
            initial = table[: found.start + found.order]
            return ParametricRecurrence(operator, initial, confirmed=found.confirmed)
        if bits > 4 * height + 64:
            raise GuessError(f"no monic recurrence over Z[t] fits these {len(table)} polynomials")
        bits *= 2


def _digits(value: int, bits: int) -> tuple[int, ...]:
    """Expand in base ``2^bits``, with digits of either sign."""
    digits, half = [], 1 << bits - 1
    while value:
        value, digit = divmod(value + half, 2 * half)
        digits.append(digit - half)
    return tuple(digits)


def _polynomials(items: list[Any]) -> tuple[Table, str]:
    """Read lists, and SymPy's or Sage's polynomials, which are known by their methods."""
    symbols = {s for item in items for s in getattr(item, "free_symbols", ())}
    if len(symbols) > 1:
        raise InputError(f"the terms must be polynomials in one symbol, not in {len(symbols)}")
    table = []
    for k, item in enumerate(items):
        if getattr(item, "free_symbols", None) or hasattr(item, "all_coeffs"):
            poly = item if hasattr(item, "all_coeffs") else item.as_poly(*symbols)
            row = [item] if poly is None else poly.all_coeffs()[::-1]
        else:
            row = item.list() if hasattr(item, "list") else item  # a Sage polynomial
        numbers = [as_integer(c) for c in (row if isinstance(row, list | tuple) else [row])]
        if None in numbers:
            raise InputError(
                f"terms[{k}] is {brief(item)}; give all rationals or all polynomials over Z"
            )
        table.append(trimmed(c for c in numbers if c is not None))
    return tuple(table), next((s.name for s in symbols), "t")
