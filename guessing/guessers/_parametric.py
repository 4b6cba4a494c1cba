"""Guess a recurrence for polynomials in t.

A huge integer takes the place of t, and the numbers that result are guessed. The coefficients are
read back as digits in that base, and then verified on the polynomials themselves.
"""

from operator import mul
from typing import Any

import gmpy2
from flint import fmpq_poly, fmpz_poly

from guessing._errors import GuessError, InputError
from guessing.exact import Residues, Table, as_fmpq, as_rational, brief, comes_from, trimmed
from guessing.guessers._linear import MIN_SPARE, Request, guess_linear
from guessing.guessers._search import Bounds
from guessing.recurrences import ParametricRecurrence

_PRIME = gmpy2.mpz(2**61 - 1)  # the base is a power of it, and so prime to small denominators


def is_polynomial(item: object) -> bool:
    """Whether a term is given as a polynomial, or as the list of its coefficients."""
    return type(item) is not int and _coefficients(_unwrapped(item)) is not None


def read_polynomials(items: list[Any]) -> tuple[list[fmpq_poly], str]:
    """Return the terms as polynomials over Q, and the name of their variable."""
    items = [_unwrapped(item) for item in items]
    symbols = {str(s) for item in items for s in getattr(item, "free_symbols", ())}
    symbols |= {item.variable_name() for item in items if hasattr(item, "variable_name")}
    if len(symbols) > 1:
        raise InputError(f"the terms must be polynomials in one symbol, not in {len(symbols)}")
    polynomials = []
    for k, item in enumerate(items):
        if isinstance(item, fmpz_poly | fmpq_poly):
            polynomials.append(fmpq_poly(item))
            continue
        row = _coefficients(item)
        numbers = [as_rational(c) for c in ([item] if row is None else row)]
        if None in numbers:
            raise InputError(f"terms[{k}] is {brief(item)}; give all rationals or all polynomials")
        polynomials.append(fmpq_poly([as_fmpq(c) for c in numbers if c is not None]))
    return polynomials, min(symbols, default="t")


def _unwrapped(item: Any) -> Any:
    return item._sympy_() if comes_from(item, "sage.symbolic.expression.") else item


def _coefficients(item: Any) -> list[object] | None:
    """SymPy's and Sage's polynomials are known by their methods."""
    if isinstance(item, fmpz_poly | fmpq_poly):
        return [*item.coeffs()]
    if hasattr(item, "all_coeffs") or getattr(item, "free_symbols", None):
        poly = item if hasattr(item, "all_coeffs") else item.as_poly(*item.free_symbols)
        return [item] if poly is None or poly.get_domain().is_FF else poly.all_coeffs()[::-1]
    if comes_from(item, "sage.rings.polynomial.") and hasattr(item, "list"):
        return list(item.list())
    return list(item) if isinstance(item, list | tuple) else None


def guess_parametric(table: Table, min_spare: int = MIN_SPARE) -> ParametricRecurrence:
    """Guess a recurrence free of n for integer polynomials, with no search for a typo."""
    request = Request(bounds=Bounds(None, 0, None), min_spare=min_spare)
    return guess_for_polynomials([fmpq_poly(list(p)) for p in table], "t", 0, request)


def guess_for_polynomials(
    polynomials: list[fmpq_poly], variable: str, offset: int, request: Request
) -> ParametricRecurrence:
    """Enlarge the base until the digits give a recurrence of the polynomials."""
    constant = request.bounds.degree == 0
    if variable == "n" and not constant:
        raise InputError("the polynomials' variable cannot be n, which is the index")
    # The least recurrence free of n is monic over Z[t] (Fatou's lemma).
    monic = constant and all(p.denom() == 1 for p in polynomials)
    height = max(p.numer().height_bits() + p.denom().bit_length() for p in polynomials)
    words = 1 + height // 244 if constant else 1
    while True:
        base = _PRIME**words
        values = [as_rational(p(int(base))) or 0 for p in polynomials]
        found = guess_linear(values, offset, request, [])
        if (layers := _digits(found.coefficients, base)) and (not monic or layers[0][-1] == (1,)):
            initial = polynomials[: len(found.initial_terms)]
            if _holds(layers, polynomials[found.start - offset :], found.start):
                table = tuple(trimmed(p.numer().coeffs()) for p in initial)
                divisors = tuple(int(p.denom()) for p in initial)
                return ParametricRecurrence(
                    layers[0],
                    table,
                    offset,
                    confirmed=found.confirmed,
                    variable=variable,
                    _higher=layers[1:],
                    _divisors=divisors if max(divisors, default=1) > 1 else (),
                )
        if 61 * words > 4 * height + 128:
            kind = "monic recurrence over Z[t]" if monic else "recurrence"
            raise GuessError(f"no {kind} fits these {len(polynomials)} polynomials")
        words *= 2


def _digits(operator: list[list[int]], base: gmpy2.mpz) -> tuple[Table, ...] | None:
    """Return the operator's coefficients of 1, n, ..., as polynomials in the base.

    Its values may have lost a small common factor, so the digits are read as small fractions.
    """
    size = max(map(len, operator))
    rest = [gmpy2.mpz(c) for p in operator for c in p + [0] * (size - len(p))]
    rows: list[list[int]] = []
    while any(rest):
        lowest = Residues()
        lowest.add([1, *(c % base for c in rest)], base)
        if (fractions := lowest.direction()) is None:
            return None
        denominator, *row = fractions
        if denominator != 1:
            rows = [[denominator * digit for digit in earlier] for earlier in rows]
        rows.append(row)
        rest = [(denominator * c - digit) // base for c, digit in zip(rest, row)]
    polynomials = [trimmed(column) for column in zip(*rows)]
    return tuple(tuple(polynomials[k::size]) for k in range(size))


def _holds(layers: tuple[Table, ...], polynomials: list[fmpq_poly], start: int) -> bool:
    highest, *lower = ([fmpq_poly(list(p)) for p in layer] for layer in reversed(layers))
    for k in range(len(polynomials) - len(highest) + 1):
        factors = highest
        for layer in lower:
            factors = [f * (start + k) + p for f, p in zip(factors, layer)]
        if sum(map(mul, factors, polynomials[k : k + len(factors)])):
            return False
    return True
