"""Users' numbers in, decimal text out, at any length.

Python refuses ``str`` and ``int`` beyond 4300 digits, so all decimal text goes through gmpy2.
"""

import operator
import re
from fractions import Fraction
from typing import SupportsIndex, cast

import gmpy2
from flint import fmpq

Rational = int | Fraction

MINUS_SIGNS = dict.fromkeys(map(ord, "\u2212\u2010\u2011\u2012\u2013\uff0d"), "-")
"""A table for ``str.translate``: what word processors put in place of a hyphen."""

_RATIONAL = re.compile(r"([+-]?[0-9]+)(?:/([0-9]+))?")


def as_integer(value: object) -> int | None:
    """Return an integer of any usual type as ``int``, and anything else as ``None``.

    >>> as_integer(gmpy2.mpz(7)), as_integer(7.0), as_integer(True)
    (7, None, None)
    """
    if isinstance(value, bool):
        return None
    try:
        return int(operator.index(cast(SupportsIndex, value)))
    except (TypeError, ValueError):
        return None


def as_rational(value: object) -> Rational | None:
    """Return an exact rational of any usual type as ``int`` or ``Fraction``, else ``None``."""
    integer = as_integer(value)
    if integer is not None or isinstance(value, bool):
        return integer
    parts = []
    for name in ("numerator", "denominator"):
        part = getattr(value, name, None)
        parts.append(as_integer(part() if callable(part) else part))  # Sage has methods here
    if parts[0] is None or not parts[1]:
        return None
    return quotient(parts[0], parts[1])


def quotient(numerator: int, denominator: int) -> Rational:
    """Divide exactly, giving an ``int`` where possible."""
    value = Fraction(numerator, denominator)
    return value.numerator if value.denominator == 1 else value


def as_fmpq(number: Rational) -> fmpq:
    """Convert to FLINT."""
    return fmpq(number.numerator, number.denominator)


def as_fraction(number: fmpq) -> Fraction:
    """Convert from FLINT."""
    return Fraction(int(number.p), int(number.q))


def decimal(value: object) -> str:
    """Write an integer or a fraction in decimal.

    >>> len(decimal(10**5000)), decimal(Fraction(-1, 2))
    (5001, '-1/2')
    """
    if isinstance(value, Fraction):
        return str(gmpy2.mpq(value.numerator, value.denominator))
    return str(gmpy2.mpz(value))


def parse_rational(text: str) -> Rational | None:
    """Read what :func:`decimal` writes; ``None`` if the text is anything else."""
    match = _RATIONAL.fullmatch(text)
    if match is None:
        return None
    numerator = int(gmpy2.mpz(match[1].lstrip("+"), 10))
    if match[2] is None:
        return numerator
    denominator = int(gmpy2.mpz(match[2], 10))
    return quotient(numerator, denominator) if denominator else None


def abridged(text: str, longest: int, head: int = 20, tail: int = 20, dots: str = "...") -> str:
    """Keep only the two ends of a number, or of any text, that is longer than ``longest``.

    >>> abridged(str(2**100), 30, 4, 2), abridged("1024", 30)
    ('1267...76', '1024')
    """
    return text if len(text) <= longest else text[:head] + dots + text[len(text) - tail :]


def brief(value: object) -> str:
    """Show a user's value in a message, on one short line."""
    if type(value) in (int, Fraction):
        text = decimal(value)
    else:
        try:
            text = " ".join(repr(value).split())
        except (ValueError, RecursionError):
            text = f"a {type(value).__name__}"
    return abridged(text, 40, 24, 12)
