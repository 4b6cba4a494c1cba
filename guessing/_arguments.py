"""Checks on what users pass in."""

from collections.abc import Mapping, Sequence, Set

import gmpy2

from guessing._errors import InputError
from guessing.exact import Checks, Rational, as_rational, brief, is_residue

MAX_TERMS = 1_000_000
_MODULUS_BITS = 10_000

_checks = Checks(InputError, InputError)
integer = _checks.integer
choice = _checks.choice


def listed(values: object, name: str) -> list[object]:
    """List an ordered iterable, which may be endless, unless it is too long."""
    if isinstance(values, str | bytes | Set | Mapping):
        raise InputError(f"{name} must be a list, not {brief(values)}")
    return _checks.items_of(values, name, MAX_TERMS)


def rationals(values: object, name: str) -> list[Rational]:
    """Return exact numbers as ``int`` or ``Fraction``."""
    numbers = []
    for k, value in enumerate(listed(values, name)):
        number = as_rational(value)
        if number is None:
            raise InputError(f"{name}[{k}] is {brief(value)}, not an exact integer or rational")
        numbers.append(number)
    return numbers


def prime_modulus(modulus: object) -> int:
    """Return a prime. With a composite modulus FLINT would abort the interpreter."""
    prime = integer(modulus, "modulus", 2)
    if prime >> _MODULUS_BITS:
        raise InputError(f"modulus is too large: the limit is {_MODULUS_BITS} bits")
    if not gmpy2.is_prime(prime):
        raise InputError(f"modulus must be a prime, and {brief(prime)} is not")
    return prime


def residues(terms: Sequence[Rational], prime: int) -> list[int]:
    """Reduce exact numbers modulo a prime."""
    for a in terms:
        if a.denominator % prime == 0:
            raise InputError(f"the term {brief(a)} has no value modulo {brief(prime)}")
    return [a.numerator * pow(a.denominator, -1, prime) % prime for a in terms]


def whole_terms(values: object) -> list[object]:
    """List the terms to guess from, unless they are modular numbers."""
    terms = listed(values, "terms")
    for k, term in enumerate(terms):
        if is_residue(term):
            raise InputError(
                f"terms[{k}] is a residue modulo some number, and a guess needs the whole terms; "
                "guess_recurrence, guess_cfinite, pade and hermite_pade take a prime modulus"
            )
    return terms
