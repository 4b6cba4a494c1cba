"""Guess a recurrence modulo a prime that the user chose, and notice terms that need one."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

import gmpy2

from guessing._arguments import listed, prime_modulus, rationals, residues
from guessing._errors import GuessError, InputError
from guessing.exact import Rational, brief, is_residue, shift_operator
from guessing.guessers._linear import Request, Verifier, leading_zeros, searched
from guessing.guessers._search import Bounds, Search
from guessing.recurrences import ModularRecurrence

_BITS_PER_EQUATION = 8  # chance meets an equation once in p tries, so a small p needs more of them
_USUAL_PRIMES = (10_007, 65_537, 1_000_003, 998_244_353, 10**9 + 7, 10**9 + 9, 2**31 - 1, 2**61 - 1)
_NEXT_PRIMES = 12  # tried above the largest term; the modulus is among them if it is small
_TERMS_USED = 120
_SPARE = 6  # chance then confirms a recurrence modulo p about once in p^6 tries
_SMALL = Bounds(None, 4, None)
_FEWEST_TERMS, _LEAST_MODULUS = 12, 50


def guess_modular(
    terms: object, offset: int, request: Request, modulus: object
) -> ModularRecurrence:
    """Search as for whole terms, and verify what is found instead of lifting it."""
    prime = prime_modulus(modulus)
    numbers = [_representative(term, prime) for term in listed(terms, "terms")]
    values = residues(rationals(numbers, "terms"), prime)
    weight = max(1.0, _BITS_PER_EQUATION / math.log2(prime))
    spare = math.ceil(request.min_spare * weight)
    note = " Modulo a small prime, chance meets many equations." * (spare > request.min_spare)
    zeros = leading_zeros(values, spare)
    search = Search(values[zeros:], prime, request.bounds, spare)
    for finding in search.candidates(request.minimize):
        shifted = shift_operator(tuple(map(tuple, finding.operator)), -offset - zeros)
        operator = tuple(tuple(c % prime for c in p) for p in shifted)
        verifier = Verifier(values, offset, zeros, finding, spare)
        if standing := verifier.standing(operator, prime):
            return ModularRecurrence(operator, tuple(values), prime, offset, *standing)
        note = verifier.objection
    raise GuessError(f"modulo {brief(prime)}, {searched(search, len(values))}{note}")


def _representative(term: Any, prime: int) -> object:
    """Return another library's residue as an integer, and anything else as it is."""
    if not is_residue(term):
        return term
    with suppress(TypeError, ValueError):
        if term + prime == term and term + 1 != term:
            return int(term)
    raise InputError(f"the term {brief(term)} is not a residue modulo {brief(prime)}")


def residue_note(values: Sequence[Rational]) -> str:
    """Return a sentence if the terms look like residues, and otherwise nothing."""
    terms = [a for a in values if isinstance(a, int) and a >= 0]
    largest = max(terms, default=0)
    if len(terms) < max(len(values), _FEWEST_TERMS) or largest < _LEAST_MODULUS:
        return ""
    late = terms[len(terms) * 2 // 3 :]
    falls = sum(a > b for a, b in zip(late, late[1:]))
    if 5 * falls < len(late) or 8 * sorted(late)[len(late) // 2] < largest:
        return ""
    first = next(k for k, a in enumerate(terms) if a)
    for prime in _moduli(largest):
        search = Search(terms[first : first + min(_TERMS_USED, prime - 1)], prime, _SMALL, _SPARE)
        if next(search.candidates("degree"), None):
            return f" The terms are residues modulo {prime}: guess with modulus={prime}."
    if 100 * max(terms[:3]) < largest:
        return " The terms grow and then scatter, like residues. If so, give the prime modulus."
    return ""


def _moduli(largest: int) -> Iterator[int]:
    yield from (prime for prime in _USUAL_PRIMES if largest < prime < 4 * largest)
    prime = largest
    for _ in range(_NEXT_PRIMES if largest < 10**5 else 0):
        prime = int(gmpy2.next_prime(prime))
        yield prime
