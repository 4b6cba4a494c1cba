"""Vectors of rational functions of x over one denominator, with coefficients in Z or mod a prime.

A vector also serves as a polynomial in t over Q(x), constant term first.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Generic

import flint

from guessing.exact import Polynomial, without_content


@dataclass(frozen=True)
class VectorOver(Generic[Polynomial]):
    """``entries[j] / denominator``."""

    entries: list[Polynomial]
    denominator: Polynomial

    @classmethod
    def of(cls, entries: Sequence[Polynomial], denominator: Polynomial) -> "VectorOver[Polynomial]":
        """Build a vector in lowest terms."""
        parts: list[Polynomial] = list(entries)
        parts.insert(0, denominator)
        parts = without_content(parts)
        return cls(parts[1:], parts[0])

    def __add__(self, other: "VectorOver[Polynomial]") -> "VectorOver[Polynomial]":
        common = self.denominator.gcd(other.denominator)
        mine, theirs = other.denominator // common, self.denominator // common
        pairs = zip_longest(self.entries, other.entries, fillvalue=0)
        return VectorOver.of([a * mine + b * theirs for a, b in pairs], self.denominator * mine)

    def __sub__(self, other: "VectorOver[Polynomial]") -> "VectorOver[Polynomial]":
        return self + other.scaled(-1)

    def scaled(
        self, top: Polynomial | int, bottom: Polynomial | int = 1
    ) -> "VectorOver[Polynomial]":
        """Multiply by ``top / bottom``, without cancelling."""
        return VectorOver([a * top for a in self.entries], self.denominator * bottom)

    def __mul__(self, other: "VectorOver[Polynomial]") -> "VectorOver[Polynomial]":
        product = [self.denominator * 0] * max(len(self.entries) + len(other.entries) - 1, 0)
        for i, a in enumerate(self.entries):
            for j, b in enumerate(other.entries):
                product[i + j] = product[i + j] + a * b
        return VectorOver.of(product, self.denominator * other.denominator)

    def derivative(self) -> "VectorOver[Polynomial]":
        """Differentiate in t."""
        return VectorOver([a * j for j, a in enumerate(self.entries)][1:], self.denominator)

    def __divmod__(
        self, divisor: "VectorOver[Polynomial]"
    ) -> tuple["VectorOver[Polynomial]", "VectorOver[Polynomial]"]:
        """Divide in t, by a polynomial whose last entry is not zero."""
        *lower, lead = divisor.entries
        rest, scaled = list(self.entries), lead**0
        steps: list[tuple[Polynomial, Polynomial]] = []
        # Only the entries that a step changes are kept to scale, so a long quotient costs little.
        for first in reversed(range(len(rest) - len(lower))):
            rest[first] = rest[first] * scaled
            top = rest.pop()
            common = top.gcd(lead) if top else lead
            top, scale = top // common, lead // common
            rest[first:] = [a * scale - top * b for a, b in zip(rest[first:], lower)]
            steps.append((top, scale))
            scaled = scaled * scale
        whole, later = [], divisor.denominator
        for top, scale in reversed(steps):
            whole.append(top * later)
            later = later * scale
        while rest and not rest[-1]:
            rest.pop()
        denominator = self.denominator * scaled
        return VectorOver.of(whole, denominator), VectorOver.of(rest, denominator)


Vector = VectorOver[flint.fmpz_poly]


def over_one(entries: Sequence[flint.fmpz_poly]) -> Vector:
    """Build a vector of polynomials over Z."""
    return VectorOver(list(entries), flint.fmpz_poly([1]))
