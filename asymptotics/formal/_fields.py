"""Exact arithmetic in number fields, and roots of polynomials over them.

Whether a root is repeated, or two exponents differ by an integer, cannot be decided with floats.
A field here is abstract: each of its complex embeddings later gives one solution.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count, zip_longest
from typing import TYPE_CHECKING, Any, TypeAlias

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpq_poly

if TYPE_CHECKING:
    import mpmath

Exact: TypeAlias = "fmpq | Element"
"""A number of a field."""
Scalar: TypeAlias = "Exact | mpmath.mpf | mpmath.mpc"
"""The same, or a float where the field is too large for exact work."""

_RING = fmpq_mpoly_ctx.get(("y", "z"), "lex")


class Element:
    """A polynomial in the generator, modulo its minimal polynomial. Rationals mix in freely."""

    __slots__ = ("modulus", "value")

    def __init__(self, value: fmpq_poly, modulus: fmpq_poly) -> None:
        self.value, self.modulus = value, modulus

    def __bool__(self) -> bool:
        return bool(self.value)

    def __neg__(self) -> "Element":
        return Element(-self.value, self.modulus)

    def __add__(self, other: "Exact | int") -> "Element":
        return Element(
            self.value + (other.value if isinstance(other, Element) else other), self.modulus
        )

    def __sub__(self, other: "Exact | int") -> "Element":
        return self + -other

    def __rsub__(self, other: "Exact | int") -> "Element":
        return -self + other

    def __mul__(self, other: "Exact | int") -> "Element":
        if isinstance(other, Element):
            return Element(self.value * other.value % self.modulus, self.modulus)
        return Element(self.value * other, self.modulus)

    def __truediv__(self, other: "Exact | int") -> "Element":
        return self * (fmpq(1) / other)

    def __rtruediv__(self, other: "Exact | int") -> "Element":
        return Element(self.value.xgcd(self.modulus)[1], self.modulus) * other

    __radd__ = __add__
    __rmul__ = __mul__


def as_polynomial(number: Exact) -> fmpq_poly:
    """Return a rational or an element as a polynomial in the generator."""
    return number.value if isinstance(number, Element) else fmpq_poly([number])


def generator(modulus: fmpq_poly) -> Exact:
    """Return a root of an irreducible polynomial: a plain rational if it is linear."""
    if modulus.degree() == 1:
        return -modulus[0] / modulus[1]
    return Element(fmpq_poly([0, 1]), modulus)


@dataclass(frozen=True)
class Extension:
    """The field that one root generates, and where the old generator lies in it."""

    modulus: fmpq_poly
    old_generator: Exact
    root: Exact
    multiplicity: int

    def __call__(self, number: Exact) -> Exact:
        """Carry a number of the old field over."""
        image: Exact = horner(as_polynomial(number).coeffs(), self.old_generator)
        return image


def horner(coefficients: Sequence["Scalar | int"], point: Scalar) -> Any:
    """Evaluate a polynomial, constant term first. mpmath 1.5 reverses its own function's order."""
    total = point * 0
    for c in reversed(coefficients):
        total = total * point + c
    return total


def minimal_polynomial(number: Element) -> fmpq_poly:
    """Return an element's minimal polynomial over Q."""
    return _norm([-number, fmpq(1)], number.modulus, 0).factor_squarefree()[1][0][0]


def extensions(polynomial: list[Exact], modulus: fmpq_poly) -> Iterator[Extension]:
    """Yield one root of each irreducible factor of a polynomial over the field.

    This is Trager's method: for most ``k``, the norm of ``f(z - k y)`` is squarefree, and each
    of its factors over Q defines a field that holds both a root and the old generator ``y``.
    """
    if len(polynomial) == 2:
        yield Extension(modulus, generator(modulus), -polynomial[0] / polynomial[1], 1)
        return
    squarefree = _divide(polynomial, _gcd(polynomial, _derivative(polynomial)))[0]
    for k in count():
        norm = _norm(squarefree, modulus, k)
        if norm.gcd(norm.derivative()).degree() == 0:
            break
    for factor, _ in norm.factor()[1]:
        z = generator(fmpq_poly(factor))
        # The old generator is the one common root, in y, of the modulus and f(z - k y).
        in_y: list[Exact] = []
        for c in reversed(squarefree):
            shifted = [a * z - b * k for a, b in zip([*in_y, fmpq(0)], [fmpq(0), *in_y])]
            addend = as_polynomial(c).coeffs()
            in_y = [a + b for a, b in zip_longest(shifted, addend, fillvalue=fmpq(0))]
        constant, lead = _gcd([*modulus.coeffs()], _stripped(in_y))
        y = -constant / lead
        carry = Extension(fmpq_poly(factor), y, z - y * k, 0)
        image, multiplicity = [carry(c) for c in polynomial], 0
        while not horner(image, carry.root):
            image, multiplicity = _derivative(image), multiplicity + 1
        yield Extension(carry.modulus, y, carry.root, multiplicity)


def _norm(polynomial: list[Exact], modulus: fmpq_poly, k: int) -> fmpq_poly:
    y, z = _RING.gens()

    def lifted(p: fmpq_poly) -> fmpq_mpoly:
        return _RING.from_dict({(i, 0): c for i, c in enumerate(p.coeffs()) if c})

    terms = (lifted(as_polynomial(c)) * (z - k * y) ** j for j, c in enumerate(polynomial))
    total = sum(terms, _RING.constant(0))
    resultant = lifted(modulus).resultant(total, "y")
    return fmpq_poly([resultant[0, j] for j in range(resultant.degrees()[1] + 1)])


def _stripped(polynomial: list[Exact]) -> list[Exact]:
    while polynomial and not polynomial[-1]:
        polynomial = polynomial[:-1]
    return polynomial


def _derivative(polynomial: list[Exact]) -> list[Exact]:
    return [c * j for j, c in enumerate(polynomial)][1:]


def _divide(dividend: list[Exact], divisor: list[Exact]) -> tuple[list[Exact], list[Exact]]:
    rest, whole, inverse = list(dividend), list[Exact](), fmpq(1) / divisor[-1]
    while len(rest) >= len(divisor):
        whole.insert(0, rest.pop() * inverse)
        for j, c in enumerate(divisor[:-1], len(rest) + 1 - len(divisor)):
            rest[j] = rest[j] - whole[0] * c
    return whole, _stripped(rest)


def _gcd(a: list[Exact], b: list[Exact]) -> list[Exact]:
    while b:
        a, b = b, _divide(a, b)[1]
    return a
