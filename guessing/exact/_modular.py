"""Word-size primes, Chinese remaindering and rational reconstruction."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any, cast

import flint
import gmpy2

# A residue of a random fraction passes for a small one with probability about 2^-_MARGIN.
_MARGIN = 24


def primes(bits: int = 62) -> Iterator[int]:
    """Yield the primes below ``2^bits``, downwards."""
    prime = gmpy2.mpz(1) << bits
    while True:
        prime = gmpy2.prev_prime(prime)
        yield int(prime)


def modular_poly(coefficients: Sequence[Any], prime: int) -> flint.nmod_poly:
    """Return a polynomial modulo a prime. Beyond a word it has another type, which acts alike."""
    if prime >> 63:
        return cast(flint.nmod_poly, _long_ring(prime)(list(coefficients)))
    return flint.nmod_poly(list(coefficients), prime)


_long_ring = lru_cache(maxsize=4)(flint.fmpz_mod_poly_ctx)


class Residues:
    """A vector known modulo a growing product of primes.

    >>> vector = Residues()
    >>> for p in (101, 103):
    ...     vector.add([-5000 % p, 7], p)
    >>> vector.integers()
    [-5000, 7]
    """

    def __init__(self) -> None:
        self.modulus = gmpy2.mpz(1)
        self._values: list[gmpy2.mpz] = []

    def add(self, residues: Sequence[int], prime: int) -> None:
        """Take in the vector's image modulo a new prime."""
        modulus = self.modulus
        inverse = gmpy2.invert(modulus, prime)
        self._values = [
            old + (new - old % prime) * inverse % prime * modulus
            for old, new in zip(
                self._values or [modulus * 0] * len(residues), residues, strict=True
            )
        ]
        self.modulus = modulus * prime

    def integers(self) -> list[int]:
        """Return the vector of least absolute value."""
        return [int(self._balanced(value)) for value in self._values]

    def direction(self) -> list[int] | None:
        """Return a primitive integer multiple of the vector, read as one of small fractions.

        ``None`` means that more primes are needed. An answer is only likely: check it. The
        common denominator found so far is applied to each next entry, so putting the smallest
        entries first about halves the number of primes.
        """
        denominator = gmpy2.mpz(1)
        small = self.modulus >> _MARGIN
        for value in self._values:
            residue = self._balanced(value * denominator)
            if abs(residue) > small:
                extra = _denominator(residue % self.modulus, self.modulus)
                if extra is None or denominator * extra > small:
                    return None
                denominator *= extra
        vector = [self._balanced(value * denominator) for value in self._values]
        content = gmpy2.gcd(*vector) or 1
        return [int(entry // content) for entry in vector]

    def _balanced(self, value: gmpy2.mpz) -> gmpy2.mpz:
        value %= self.modulus
        return value - self.modulus if 2 * value > self.modulus else value


def _denominator(residue: gmpy2.mpz, modulus: gmpy2.mpz) -> "gmpy2.mpz | None":
    """Find the convergent of ``residue / modulus`` before the first huge partial quotient."""
    previous, current, before, denominator = modulus, residue, 0, 1
    while current:
        step, remainder = divmod(previous, current)
        if step >> _MARGIN:
            return abs(denominator)
        previous, current = current, remainder
        before, denominator = denominator, before - step * denominator
    return None


def integer_roots(coefficients: Sequence[int]) -> list[int]:
    """Return a nonzero polynomial's integer roots, sorted, without factoring it.

    The simple roots modulo a prime are lifted by Newton's method past a bound on all roots.

    >>> integer_roots([0, -6, 1, 1])
    [-3, 0, 2]
    """
    polynomial = flint.fmpz_poly(list(coefficients))
    polynomial //= polynomial.gcd(polynomial.derivative())
    degree = polynomial.degree()
    if degree < 1:
        return []
    images = (flint.nmod_poly(polynomial, p) for p in primes(20))
    image = next(f for f in images if f.degree() == degree and f.gcd(f.derivative()).is_one())
    lead = polynomial[degree].bit_length()
    # Fujiwara's bound, as a number of bits.
    bits = 3 + max((polynomial[k].bit_length() - lead + 1) // (degree - k) for k in range(degree))
    slope, roots = polynomial.derivative(), []
    for residue, _ in image.roots():
        root, modulus = int(residue), int(image.modulus())
        while modulus.bit_length() <= bits + 1:
            modulus *= modulus
            root = (
                int(root - int(polynomial(root)) * gmpy2.invert(int(slope(root)), modulus))
                % modulus
            )
        root -= modulus * (2 * root > modulus)
        if not polynomial(root):
            roots.append(root)
    return sorted(roots)
