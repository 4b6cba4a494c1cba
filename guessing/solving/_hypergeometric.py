"""The solutions of a recurrence that are sums of hypergeometric terms.

This is Petkovšek's algorithm (J. Symbolic Comput. 14, 1992). A solution's ratio is
``z A(n)/B(n) C(n+1)/C(n)``, where A divides the first coefficient and B the last. Factors that
differ by a shift are tried together, and the growth at infinity bounds the degree of C, as in van
Hoeij (J. Pure Appl. Algebra 139, 1999). A and B are rational; the base z may be algebraic.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property, reduce
from itertools import product
from typing import NamedTuple

from flint import fmpq, fmpq_mat, fmpq_poly

from guessing.exact import linear_solutions, lower_hull, series_logarithm

_MAX_SHIFTS = 600
_MAX_CHOICES = 100_000
_MAX_UNKNOWNS = 150
_MAX_ENTRIES = 150_000  # of all the linear systems of one search

Operator = Sequence[fmpq_poly]
X = fmpq_poly([0, 1])
ONE = fmpq_poly([1])


class SearchLimitError(Exception):
    """The search would take too long. The message names the limit."""


@dataclass(frozen=True)
class Term:
    """``prod_p (p(0) ... p(n-1))^e * sum_j numerators[j](n) Tr(z^(n+j)) / denominator(n)``.

    ``products`` pairs each monic irreducible ``p``, which has no root in 0, 1, 2, ..., with its
    ``e``. The trace is the sum over the roots ``z`` of the monic irreducible ``base``.
    """

    products: tuple[tuple[fmpq_poly, int], ...]
    base: fmpq_poly
    numerators: tuple[fmpq_poly, ...]
    denominator: fmpq_poly

    @cached_property
    def _power_sums(self) -> list[fmpq]:
        """Tr(z^j) below the degree. The reversed base has the logarithm ``-sum Tr(z^j) x^j/j``."""
        logarithm = series_logarithm(self.base.coeffs()[:0:-1])
        return [-j * c if j else fmpq(self.base.degree()) for j, c in enumerate(logarithm)]

    def trace(self, n: int) -> fmpq:
        """Return Tr(z^n), for any integer n."""
        step = X if n >= 0 else (self.base[0] - self.base) // X / self.base[0]
        power = ONE
        for bit in f"{abs(n):b}":
            power = power * power * step ** int(bit) % self.base
        return sum((c * s for c, s in zip(power.coeffs(), self._power_sums)), fmpq(0))

    def numerator_at(self, n: int) -> fmpq:
        """Return the sum over j."""
        return sum((p(n) * self.trace(n + j) for j, p in enumerate(self.numerators) if p), fmpq(0))

    def __call__(self, n: int) -> fmpq:
        value = self.numerator_at(n) / self.denominator(n)
        for p, exponent in self.products:
            value *= running_product(p, n) ** exponent
        return value


class _Choice(NamedTuple):
    """The factors ``p(n + s)`` of one class that go into A, and those that go into B."""

    p: fmpq_poly
    above: list[int]
    below: list[int]
    degree: int  # of A/B
    drift: fmpq  # A/B = n^degree (1 + drift/n + ...)


def running_product(p: fmpq_poly, n: int) -> fmpq:
    """Return ``p(0) ... p(n-1)``, or for a negative n the reciprocal of ``p(n) ... p(-1)``."""
    value = fmpq(math.prod(map(p.numer(), range(min(n, 0), max(n, 0)))), p.denom() ** abs(n))
    return value if n >= 0 else 1 / value


def monic_factors(polynomial: fmpq_poly) -> list[tuple[fmpq_poly, int]]:
    """Return the monic irreducible factors with their multiplicities."""
    return [(p / p[p.degree()], count) for p, count in polynomial.factor()[1]]


def characteristic_polynomials(operator: Operator) -> Iterator[tuple[Fraction, fmpq_poly]]:
    """Yield each k, and the polynomial of the z, for which a ratio can be close to ``z n^k``."""
    points = {i: Fraction(-p.degree()) for i, p in enumerate(operator) if p}
    for slope, edge in lower_hull(points):
        monomials = (operator[i].leading_coefficient() * X ** (i - edge[0]) for i in edge)
        yield slope, sum(monomials, fmpq_poly())


def solutions(operator: Operator) -> list[list[Term]]:
    """Return a basis of the solutions, in groups that differ only in their numerators."""
    if all(p.degree() < 1 for p in operator):
        factors = monic_factors(fmpq_poly([p[0] for p in operator]))
        return [_ansatz(Term((), base, (), ONE), count - 1) for base, count in factors]
    groups, entries = [], 0
    for choices, base, degree in _candidates(operator):
        above = math.prod((c.p(X + s) for c in choices for s in c.above), start=ONE)
        below = math.prod((c.p(X + s) for c in choices for s in c.below), start=ONE)
        twisted = _twisted(operator, above, below)
        unknowns = (degree + 1) * base.degree()
        entries += unknowns * base.degree() * (max(p.degree() for p in twisted) + degree + 50)
        if unknowns > _MAX_UNKNOWNS or entries > _MAX_ENTRIES:
            raise SearchLimitError("a term's polynomial factor may be too long to solve for")
        if found := _polynomial_solutions(twisted, base, degree):
            top, bottom = _shift_factor(choices)
            products = tuple((c.p, c.degree // c.p.degree()) for c in choices if c.degree)
            groups.append([Term(products, base, tuple(top * p for p in f), bottom) for f in found])
    return groups


def fitted(groups: list[list[Term]], first: int, window: Sequence[fmpq]) -> list[Term] | None:
    """Return the combination of the solutions that has these values from ``first`` on, if any."""
    basis = [term for group in groups for term in group]
    rows = [[*(term(n) for term in basis), value] for n, value in enumerate(window, first)]
    solved = linear_solutions(rows, len(basis))
    return None if solved is None else combined(groups, solved[0])


def combined(groups: list[list[Term]], weights: Sequence[fmpq]) -> list[Term]:
    """Add up the solutions with these weights, which leaves at most one term for each group."""
    terms = []
    for group in groups:
        own, weights = weights[: len(group)], weights[len(group) :]
        columns = zip(*(term.numerators for term in group))
        sums = tuple(sum((w * p for w, p in zip(own, c)), fmpq_poly()) for c in columns)
        if any(sums):
            terms.append(replace(group[0], numerators=sums))
    return terms


def _ansatz(term: Term, degree: int) -> list[Term]:
    width = range(term.base.degree())
    return [
        replace(term, numerators=tuple(X**k * int(i == j) for i in width))
        for k in range(degree + 1)
        for j in width
    ]


def _candidates(operator: Operator) -> Iterator[tuple[tuple[_Choice, ...], fmpq_poly, int]]:
    """Yield each A/B and base that the growth at infinity allows, with the degree of C."""
    growths = defaultdict(list)
    for slope, characteristic in characteristic_polynomials(operator):
        if slope.denominator == 1:
            k = int(slope)
            twisted = _twisted(operator, X ** max(k, 0), X ** max(-k, 0))
            for base, _ in monic_factors(characteristic):
                if exponents := _exponents(twisted, base):
                    growths[k].append((base, exponents))
    if not growths:
        return
    options = _choices(operator)
    if math.prod(map(len, options)) > _MAX_CHOICES:
        raise SearchLimitError("the first and last coefficients have too many factors")
    for choices in product(*options):
        for base, exponents in growths.get(sum(c.degree for c in choices), ()):
            drift = sum((c.drift for c in choices), fmpq(0))
            degrees = [int(d.p) for e in exponents if (d := e - drift).q == 1 and d >= 0]
            if degrees:
                yield choices, base, max(degrees)


def _choices(operator: Operator) -> list[list[_Choice]]:
    """For each class of factors, list one choice for each degree of A/B.

    It takes the least shifts into A and the greatest into B. Any other choice of that degree gives
    a polynomial multiple of its product, which C absorbs.
    """
    classes: dict[str, tuple[fmpq_poly, list[int], list[int]]] = {}
    for is_last, end in enumerate((operator[0], operator[-1](X + 2 - len(operator)))):
        for factor, count in monic_factors(end):
            shift = int((factor[factor.degree() - 1] / factor.degree()).ceil()) - 1
            p = factor(X - shift)
            _, above, below = classes.setdefault(str(p), (p, [], []))
            (below if is_last else above).extend([shift] * count)
    options = []
    for p, above, below in classes.values():
        least, most = -len(below), len(above)
        exponents = [least + most] if len(operator) == 2 else range(least, most + 1)
        options.append([_choice(p, sorted(above), sorted(below)[::-1], e) for e in exponents])
    return options


def _choice(p: fmpq_poly, above: list[int], below: list[int], exponent: int) -> _Choice:
    up, down = max(exponent, 0), max(-exponent, 0)
    pairs = sum(s < t for s, t in zip(above[up:], below[down:]))
    above, below, degree = above[: up + pairs], below[: down + pairs], p.degree()
    drift = exponent * p[degree - 1] + degree * (sum(above) - sum(below))
    return _Choice(p, above, below, exponent * degree, drift)


def _shift_factor(choices: Sequence[_Choice]) -> tuple[fmpq_poly, fmpq_poly]:
    """The rational function by which the product of A/B differs from that of unshifted factors."""
    if sum(abs(s) * c.p.degree() for c in choices for s in c.above + c.below) > _MAX_SHIFTS:
        raise SearchLimitError("the roots of the first and last coefficients are too large")
    top, bottom = ONE, ONE
    for c in choices:
        for shifts, is_above in ((c.above, True), (c.below, False)):
            for s in shifts:
                run = math.prod((c.p(X + j) for j in range(min(s, 0), max(s, 0))), start=ONE)
                top, bottom = (top * run, bottom) if (s > 0) == is_above else (top, bottom * run)
    common = top.gcd(bottom)
    return top // common, bottom // common


def _twisted(operator: Operator, above: fmpq_poly, below: fmpq_poly) -> Operator:
    """The operator for a solution divided by a term whose ratio is ``above/below``."""
    factor = math.prod((below(X + j) for j in range(len(operator) - 1)), start=ONE)
    twisted = []
    for i, p in enumerate(operator):
        twisted.append(p * factor)
        factor = factor * above(X + i) // below(X + i)
    return twisted


def _coordinates(polynomials: Operator, base: fmpq_poly, shift: int = 0) -> list[fmpq_poly]:
    """Write ``sum_i polynomials[i](n) z^(i + shift)`` in the basis 1, z, z^2, ... of Q(z)."""
    sums, power = [fmpq_poly()] * base.degree(), X**shift % base
    for p in polynomials:
        sums = [total + p * power[j] for j, total in enumerate(sums)]
        power = power * X % base
    return sums


def _exponents(operator: Operator, base: fmpq_poly) -> list[fmpq]:
    """Return the rational r for which a solution can be close to ``z^n n^r``."""
    differences = [
        _coordinates([math.comb(i, j) * p for i, p in enumerate(operator)], base)
        for j in range(len(operator))
    ]
    height = max(p.degree() - j for j, row in enumerate(differences) for p in row if p)
    indicial, falling = [fmpq_poly()] * base.degree(), ONE
    for j, row in enumerate(differences):
        if height + j >= 0:
            indicial = [total + falling * p[height + j] for total, p in zip(indicial, row)]
        falling *= X - j
    common = reduce(fmpq_poly.gcd, indicial, fmpq_poly())
    return [-p[0] for p, _ in monic_factors(common) if p.degree() == 1]


def _polynomial_solutions(operator: Operator, base: fmpq_poly, degree: int) -> list[Operator]:
    """Return a basis over Q of the C in Q(z)[n], by coordinates, with ``z^n C(n)`` a solution."""
    width, height = base.degree(), max(p.degree() for p in operator) + degree + 1
    images = []
    for k in range(degree + 1):
        applied = [p * (X + i) ** k for i, p in enumerate(operator)]
        for j in range(width):
            images.append([p[i] for p in _coordinates(applied, base, j) for i in range(height)])
    kernel, nullity = fmpq_mat(images).transpose().numer_denom()[0].nullspace()
    vectors = kernel.transpose().tolist()[:nullity]
    return [[fmpq_poly(vector[j::width]) for j in range(width)] for vector in vectors]
