"""Linear forms: sums of terms a(n + k) and of c^n n!^k, each times a rational function of n.

Both readers of equations build these. A generating function is a form too: a sum of parts, each
times a rational function of x. The arithmetic keeps an account of its work, so that a short text
cannot ask for a long computation.
"""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from typing import NamedTuple

from flint import fmpq, fmpq_poly

from guessing._errors import InputError
from guessing.exact import Rational, as_fmpq, as_fraction, brief, integer_roots, trimmed

MAX_DEGREE = 2000
MAX_SHIFT = 100_000
MAX_NESTING = 60
MAX_POWER_BITS = 10**7

# Work is counted in machine words handled.
_FREE_WORK = 10**7
_WORK_PER_CHARACTER = 400  # a printed polynomial is added up one monomial at a time
_WORK_PER_CALL = 30
_GCD_FACTOR = 20

_ONE = fmpq_poly([1])


class FormError(InputError):
    """An operation leaves the linear forms, or passes a limit. The reader adds the place."""


@dataclass(frozen=True, eq=False)
class Part:
    """A piece of a generating function that is not rational, such as a root or a product.

    ``numbers`` holds lists of constants: an exponent, an order, or a ``hypergeom``'s parameters.
    """

    operation: str
    operands: "tuple[Form, ...]"
    text: str
    numbers: tuple[tuple[Fraction, ...], ...] = ()


class Key(NamedTuple):
    """The term ``a(n + shift)``, a ``part``, or else ``base^n * n!^factorials``."""

    shift: int | None = None
    base: Rational = 1
    factorials: int = 0
    part: Part | None = None


class Ratio(NamedTuple):
    """A nonzero rational function of n, in lowest terms. The bottom is monic."""

    top: fmpq_poly
    bottom: fmpq_poly = _ONE


Form = dict[Key, Ratio]


def polynomial(*coefficients: int) -> Form:
    """Return a polynomial in n, constant first."""
    return {Key(): Ratio(fmpq_poly(list(coefficients)))} if any(coefficients) else {}


def has_terms(form: Form) -> bool:
    """Whether the sequence occurs."""
    return any(key.shift is not None for key in form)


def line(form: Form) -> tuple[Fraction, Fraction] | None:
    """Return ``(p, q)`` if the form is ``p*n + q``."""
    top, bottom = form.get(Key(), Ratio(fmpq_poly()))
    if set(form) - {Key()} or top.degree() > 1 or bottom != _ONE:
        return None
    return as_fraction(top[1]), as_fraction(top[0])


def constant(form: Form) -> Fraction | None:
    """Return the form's value if it is a number."""
    found = line(form)
    return None if found is None or found[0] else found[1]


def term(index: Form) -> Form:
    """Return the sequence's term at an index."""
    slope, shift = line(index) or (0, 0)
    if slope != 1 or shift.denominator != 1:
        raise FormError("an index here must be the index letter plus or minus an integer")
    if abs(int(shift)) > MAX_SHIFT:
        raise FormError(f"the shift is too large: the limit is {MAX_SHIFT}")
    return {Key(int(shift)): Ratio(_ONE)}


def raised(base: Rational, exponent: int) -> fmpq:
    """Return a power of a number, unless it is too large."""
    size = max(abs(int(base.numerator)), int(base.denominator))
    if size == 1 and base:
        return fmpq(int(base) ** (exponent % 2))
    if (size - 1).bit_length() * abs(exponent) > MAX_POWER_BITS:
        raise FormError(f"the power ({brief(base)})^{brief(exponent)} is too large")
    return as_fmpq(base) ** exponent


class Arithmetic:
    """Operations on the forms of one equation. ``poles`` collects each n that divides by 0."""

    def __init__(self, length: int) -> None:
        self.poles: set[int] = set()
        self._work_left = _FREE_WORK + _WORK_PER_CHARACTER * length

    def sum(self, forms: Iterable[Form]) -> Form:
        """Add forms."""
        total: Form = {}
        for form in forms:
            for key, ratio in form.items():
                self._add(total, key, ratio)
        return total

    def negative(self, form: Form) -> Form:
        """Change the sign."""
        return self.product(polynomial(-1), form)

    def product(self, left: Form, right: Form) -> Form:
        """Multiply two forms, of which at most one holds the sequence."""
        if has_terms(left) and has_terms(right):
            raise FormError("it is not linear, as terms of the sequence are multiplied together")
        total: Form = {}
        for one, p in left.items():
            for other, q in right.items():
                shift = other.shift if one.shift is None else one.shift
                key = Key(shift, one.base * other.base, one.factorials + other.factorials)
                if shift is not None and key != Key(shift):
                    raise FormError("a term's coefficient must be a polynomial or a ratio of two")
                self._charge((key.base.numerator * key.base.denominator).bit_length())
                top, bottom = self._times(p.top, q.top), self._times(p.bottom, q.bottom)
                self._add(total, key, self._reduced(top, bottom))
        return total

    def reciprocal(self, form: Form) -> Form:
        """Divide 1 by a rational function times a power."""
        if has_terms(form):
            raise FormError("it is not linear, as it divides by a term of the sequence")
        if len(form) != 1:
            raise FormError("it divides by a sum of powers" if form else "it divides by 0")
        ((key, (top, bottom)),) = form.items()
        if top.degree() > 0:
            self._charge(_GCD_FACTOR * top.degree() * _words(top))
            self.poles.update(integer_roots(trimmed(top.numer().coeffs())))
        return {Key(None, 1 / Fraction(key.base), -key.factorials): self._reduced(bottom, top)}

    def power(self, base: Form, exponent: Form) -> Form:
        """Raise a form to an integer, or a number to a power such as ``2n - 1``."""
        if has_terms(exponent) or (has_terms(base) and constant(exponent) != 1):
            raise FormError("it is not linear, as a term of the sequence is in a power")
        found, number = line(exponent), constant(base)
        if found is None or any(part.denominator != 1 for part in found):
            raise FormError("an exponent must be an integer, or like n - 1 or 2n")
        slope, times = map(int, found)
        if number:
            factor = self._reduced(fmpq_poly([raised(number, times)]), _ONE)
            ratio = raised(number, slope)
            self._charge(ratio.height_bits())
            return {Key(None, as_fraction(ratio)): factor}
        if slope:
            raise FormError("only a nonzero number may have the index in its exponent")
        if abs(times) > MAX_DEGREE:
            raise FormError(f"the exponent is too large: the limit is {MAX_DEGREE}")
        return _by_squaring(self.reciprocal(base) if times < 0 else base, abs(times), self.product)

    def factorial(self, form: Form) -> Form:
        """Take the factorial of a number, or of n plus an integer."""
        slope, shift = line(form) or (None, 0)
        if slope not in (0, 1) or shift.denominator != 1 or (shift < 0 and not slope):
            raise FormError("a factorial must be like 5!, n! or (n - 1)!")
        if abs(steps := int(shift)) > MAX_DEGREE:
            raise FormError(f"the factorial is too large: the limit is {MAX_DEGREE}")
        if not slope:
            return polynomial(math.factorial(steps))
        between = self._falling(polynomial(max(steps, 0), 1), abs(steps))
        scale = self.reciprocal(between) if steps < 0 else between
        return self.product({Key(factorials=1): Ratio(_ONE)}, scale)

    def binomial(self, top: Form, bottom: Form) -> Form:
        """Multiply out a binomial coefficient whose bottom is a number."""
        count = constant(bottom)
        if count is None or count.denominator != 1 or not 0 <= count <= MAX_DEGREE:
            raise FormError(f"a binomial's second number must be an integer from 0 to {MAX_DEGREE}")
        return self.product(self._falling(top, int(count)), self.reciprocal(self.factorial(bottom)))

    def advanced(self, form: Form) -> Form:
        """Replace n by n + 1."""
        moved, after = [], fmpq_poly([1, 1])
        for key, (top, bottom) in form.items():
            growth = self.power({Key(): Ratio(after)}, polynomial(key.factorials))
            ratio = Ratio(top(after) * raised(key.base, 1), bottom(after))
            later = key if key.shift is None else Key(key.shift + 1)
            moved.append(self.product({later: ratio}, growth))
        return self.sum(moved)

    def cleared(self, form: Form) -> dict[Key, fmpq_poly]:
        """Multiply by the least common denominator, which leaves integer polynomials."""
        common = _ONE
        for ratio in form.values():
            common = common * self._reduced(ratio.bottom, common).top
            common /= common.leading_coefficient()
        self._charge(len(form) * _words(common))
        tops = {key: top * (common // bottom) for key, (top, bottom) in form.items()}
        scale = _ONE.denom()
        for top in tops.values():
            scale = scale.lcm(top.denom())
            self._charge(scale.bit_length() // 64 * _GCD_FACTOR)
        return {key: top * scale for key, top in tops.items()}

    def _falling(self, form: Form, count: int) -> Form:
        factors = (self.sum([form, polynomial(-k)]) for k in range(count))
        return reduce(self.product, factors, polynomial(1))

    def _add(self, total: Form, key: Key, new: Ratio) -> None:
        self._charge(_WORK_PER_CALL)
        if (old := total.pop(key, None)) is not None:
            top = old.top * new.bottom + new.top * old.bottom
            new = self._reduced(top, old.bottom * new.bottom)
        if not new.top.is_zero():
            total[key] = new

    def _times(self, p: fmpq_poly, q: fmpq_poly) -> fmpq_poly:
        """Multiply, after charging for the size of the result."""
        self._charge(_WORK_PER_CALL + (p.length() + q.length()) * (_bits(p) + _bits(q)) // 64)
        return p * q

    def _reduced(self, top: fmpq_poly, bottom: fmpq_poly) -> Ratio:
        if max(top.degree(), bottom.degree()) > MAX_DEGREE:
            raise FormError(f"the degree is too large: the limit is {MAX_DEGREE}")
        self._charge(_words(top))
        if bottom == _ONE:
            return Ratio(top)
        self._charge(_GCD_FACTOR * (_words(top) + _words(bottom)))
        common = top.gcd(bottom) * bottom.leading_coefficient()
        return Ratio(top // common, bottom // common)

    def _charge(self, work: int) -> None:
        self._work_left -= work
        if self._work_left < 0:
            raise FormError("it is too large to multiply out")


def _bits(p: fmpq_poly) -> int:
    return int(p.numer().height_bits() + p.denom().bit_length())


def _words(p: fmpq_poly) -> int:
    bits = _bits(p)
    if bits > 2 * MAX_POWER_BITS:
        raise FormError("its numbers are too large")
    return int(p.length() * (1 + bits // 64))


def _by_squaring(base: Form, times: int, product: Callable[[Form, Form], Form]) -> Form:
    if times <= 1:
        return base if times else polynomial(1)
    half = _by_squaring(base, times // 2, product)
    square = product(half, half)
    return product(square, base) if times % 2 else square
