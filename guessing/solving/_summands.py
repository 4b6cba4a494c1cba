"""A hypergeometric term as one writes it: with binomials and factorials where it can be."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from typing import NamedTuple

import sympy
from flint import fmpq, fmpq_poly

from guessing.exact import as_fmpq, as_fraction
from guessing.solving._hypergeometric import (
    ONE,
    Term,
    X,
    monic_factors,
    running_product,
)

n = sympy.Symbol("n")
_x, _j = sympy.symbols("x j")
_SHORTEST_RUN = 4  # so many consecutive linear factors are written as a binomial
_LARGEST_DIVISOR = 20  # past this s, (n + s)!/s! is written as a rising factorial

Products = tuple[tuple[fmpq_poly, int], ...]
Ratio = tuple[fmpq_poly, fmpq_poly]


@dataclass(frozen=True)
class Summand:
    """A product that equals a :class:`Term` for ``n >= safe``.

    ``factor`` is rational at each n. The other parts are kept as data, since SymPy is
    slow to evaluate them: ``p(0) ... p(n - first - 1)`` to each power in ``products``, and the
    numerator of ``traced``.
    """

    factor: sympy.Expr
    safe: int
    products: Products
    first: int = 0
    traced: Term | None = None

    def written(self) -> sympy.Expr:
        """Return the whole product."""
        return self._times(_powers(self.traced) if self.traced else sympy.S.One)

    def conjugates(self) -> list[sympy.Expr]:
        """Return one solution for each root of a quadratic base, in place of their sum."""
        if self.traced and self.traced.base.degree() == 2:
            return [self._times(power) for power in _each_power(self.traced)]
        return [self.written()]

    def _times(self, powers: sympy.Expr) -> sympy.Expr:
        rising = (_rising(p).subs(n, n - self.first) ** e for p, e in self.products)
        return sympy.Mul(self.factor, *rising, powers)

    def __call__(self, index: int) -> sympy.Expr:
        value = self.traced.numerator_at(index) if self.traced else fmpq(1)
        for p, exponent in self.products:
            value *= running_product(p, index - self.first) ** exponent
        return self.factor.xreplace({n: sympy.Integer(index)}) * number(value)


class RootSum(sympy.RootSum):  # type: ignore[misc]
    """SymPy's sum over the roots of a polynomial, but quick to evaluate at a given n."""

    @classmethod
    def _rational_case(cls, poly: sympy.Poly, func: sympy.Lambda) -> sympy.Expr:
        """The sum of f over the roots of p is the coefficient of 1/x in f p'/p."""
        p = poly.to_field()
        top, bottom = (sympy.Poly(part, p.gen) for part in func(p.gen).as_numer_denom())
        remainder = (top * bottom.to_field().invert(p) * p.diff()).rem(p)
        return remainder.nth(p.degree() - 1) / p.LC()


class _Atom(NamedTuple):
    """A power of ``(a n + s)!``, or of ``binomial(a n + s, b n + t)`` when b is not 0."""

    exponent: int
    a: int
    b: int = 0
    s: int = 0
    t: int = 0

    def factorials(self) -> list[tuple[int, int, int]]:
        """Each ``(slope n + shift)!`` with its exponent."""
        e, a, b, s, t = self
        return [(a, s, e), (b, t, -e), (a - b, s - t, -e)] if b else [(a, s, e)]

    def neighbours(self) -> Iterator["_Atom"]:
        moves = [(1, 0), (-1, 0), (1, 1), (-1, -1), (0, 1), (0, -1)]
        for s, t in moves if self.b else moves[:2]:
            yield self._replace(s=self.s + s, t=self.t + t)

    def written(self) -> sympy.Expr:
        top, bottom = self.a * n + self.s, self.b * n + self.t
        return (sympy.binomial(top, bottom) if self.b else sympy.factorial(top)) ** self.exponent


def number(value: fmpq) -> sympy.Rational:
    """Convert from FLINT."""
    return sympy.Rational(int(value.p), int(value.q))


def summand(term: Term) -> Summand:
    """Write a term."""
    factorials, products, scale = _as_factorials(term)
    top = reduce(fmpq_poly.gcd, term.numerators, fmpq_poly())
    numerators = tuple(p // top for p in term.numerators)
    common = top.gcd(term.denominator)
    atoms, (top, bottom) = _absorbed(
        _atoms(factorials), (top // common, term.denominator // common)
    )
    safe = max([0, *(-(s // a) for atom in atoms for a, s, _ in atom.factorials())])
    factors = [*(atom.written() for atom in atoms), *_factored(top)]
    factors += [1 / f for f in _factored(bottom)]
    if term.base.degree() == 1:
        power = _power(number(-term.base[0] * scale))
        return Summand(sympy.Mul(number(numerators[0][0]), power, *factors), safe, products)
    traced = Term((), term.base, numerators, ONE)
    return Summand(sympy.Mul(_power(number(scale)), *factors), safe, products, traced=traced)


def terminating(above: fmpq_poly, below: fmpq_poly, first: int, value: fmpq) -> Summand:
    """Write the term with ``value`` at ``first`` and the ratio ``above/below``, which reaches 0."""
    steps, base, factors = n - first, above[above.degree()] / below[below.degree()], []
    products = []
    for polynomial, sign in ((above, 1), (below, -1)):
        for p, count in monic_factors(polynomial(X + first)):
            if p.degree() > 1 or p[0].q > 1 or p[0] > _LARGEST_DIVISOR:
                products.append((p, sign * count))
                continue
            if (start := int(p[0].p)) > 0:
                factor = sympy.factorial(steps + start - 1) / math.factorial(start - 1)
            else:
                factor = sympy.binomial(-start, steps) * sympy.factorial(steps)
                base *= (-1) ** count
            factors.append(factor ** (sign * count))
    whole = sympy.Mul(number(value), number(base) ** steps, *factors)
    return Summand(whole, first, tuple(products), first)


def _as_factorials(term: Term) -> tuple[Counter[int], Products, fmpq]:
    """Split the products into powers of ``(q n)!`` by q, the rest, and a power's base.

    Gauss: the rising factorials of 1/q, 2/q, ..., q/q multiply to ``(q n)! / q^(q n)``.
    """
    linear = Counter({as_fraction(p[0]): e for p, e in term.products if p.degree() == 1})
    factorials, scale = Counter[int](), fmpq(1)
    for q in range(min(max((a.denominator for a in linear), default=0), 120), 0, -1):
        exponents = [linear[Fraction(j, q)] for j in range(1, q + 1) if math.gcd(j, q) == 1]
        if min(exponents) * max(exponents) > 0:
            factorials[q] = exponent = min(exponents, key=abs)
            linear.subtract({Fraction(j, q): exponent for j in range(1, q + 1)})
            scale /= fmpq(q) ** (q * exponent)
    rest = [(X + as_fmpq(a), e) for a, e in linear.items() if e]
    return factorials, (*rest, *((p, e) for p, e in term.products if p.degree() > 1)), scale


def _rising(p: fmpq_poly) -> sympy.Expr:
    """Write ``p(0) p(1) ... p(n-1)`` for a monic p."""
    if p.degree() > 2:
        return sympy.Product(_polynomial(p(X - 1), _j), (_j, 1, n))
    return sympy.Mul(*(sympy.rf(-root, n) for root in sympy.roots(_polynomial(p, _x), _x)))


def _atoms(factorials: Counter[int]) -> list[_Atom]:
    """Group factorials into binomials, the largest first."""
    left, atoms = factorials.copy(), []
    for a in sorted(factorials, reverse=True):
        sign = 1 if left[a] > 0 else -1
        for b in range(a // 2, 0, -1):
            room = -sign * left[b] // 2 if 2 * b == a else min(-sign * left[c] for c in (b, a - b))
            if (count := min(sign * left[a], room)) > 0:
                atoms.append(_Atom(sign * count, a, b))
                for slope, _, exponent in atoms[-1].factorials():
                    left[slope] -= exponent
        if left[a]:
            atoms.append(_Atom(left[a], a))
    return atoms


def _absorbed(atoms: list[_Atom], ratio: Ratio) -> tuple[list[_Atom], Ratio]:
    """Shift the atoms for as long as that shortens the rational function beside them."""

    def length(r: Ratio) -> int:
        return r[0].degree() + r[1].degree()

    while True:
        moves = [
            (_after_move(ratio, atom, moved), i, moved)
            for i, atom in enumerate(atoms)
            for moved in atom.neighbours()
        ]
        best = min(moves, key=lambda move: length(move[0]), default=None)
        if best is None or length(best[0]) >= length(ratio):
            return atoms, ratio
        ratio, i, atoms[i] = best


def _after_move(ratio: Ratio, atom: _Atom, moved: _Atom) -> Ratio:
    top, bottom = ratio
    for (slope, old, exponent), (_, new, _) in zip(atom.factorials(), moved.factorials()):
        factor = (slope * X + max(old, new)) ** abs(exponent * (new - old))
        gained = exponent * (new - old) > 0
        top, bottom = (top, bottom * factor) if gained else (top * factor, bottom)
    common = top.gcd(bottom)
    return top // common, bottom // common


def _factored(polynomial: fmpq_poly) -> list[sympy.Expr]:
    content, pairs = polynomial.factor()
    shifts = Counter({int(p[0].p): e for p, e in pairs if p.degree() == 1 and p[1] == 1})
    factors = [_polynomial(p, n) ** e for p, e in pairs if p.degree() > 1 or p[1] != 1]
    while shifts := +shifts:
        top = max(shifts)
        run = next(k for k in range(len(shifts) + 1) if not shifts[top - k])
        if run < _SHORTEST_RUN:
            factors.append((n + top) ** shifts.pop(top))
        else:
            factors += [sympy.binomial(n + top, run), sympy.factorial(run)]
            shifts.subtract(range(top, top - run, -1))
    return [number(content), *factors]


def _polynomial(p: fmpq_poly, variable: sympy.Symbol) -> sympy.Expr:
    return sympy.Add(*(number(c) * variable**k for k, c in enumerate(p.coeffs())))


def _power(base: sympy.Rational) -> sympy.Expr:
    return sympy.Integer(base.p) ** n / sympy.Integer(base.q) ** n


def _weight(term: Term) -> sympy.Expr:
    return sympy.Add(*(_polynomial(p, n) * _x**j for j, p in enumerate(term.numerators)))


def _each_power(term: Term) -> list[sympy.Expr]:
    """Write both summands of :func:`_powers`, or for a complex pair their two real parts."""
    roots = sympy.Poly(_polynomial(term.base, _x), _x).all_roots()
    weights = [_weight(term).subs(_x, z).expand() for z in roots]
    if roots[0].is_real:
        return [weight * z**n for weight, z in zip(weights, roots)]
    real, imaginary = weights[1].subs(sympy.I, 0), weights[1].coeff(sympy.I)
    angle, size = sympy.arg(roots[1]) * n, sympy.sqrt(number(term.base[0])) ** n
    cosine, sine = sympy.cos(angle), sympy.sin(angle)
    return [size * (real * cosine - imaginary * sine), size * (real * sine + imaginary * cosine)]


def _powers(term: Term) -> sympy.Expr:
    """Write ``sum_j numerators[j](n) Tr(z^(n+j))``."""
    base, weight = term.base, _weight(term)
    if base.degree() == 2:
        real, norm = -number(base[1]) / 2, number(base[0])
        root = sympy.sqrt(real**2 - norm)
        if real**2 < norm and (4 * real**2 / norm).is_Integer:  # a multiple of 30 or 45 degrees
            angle = sympy.acos(real / sympy.sqrt(norm)) * n
            value = (2 * weight.subs(_x, real + root)).expand()
            cosine, sine = value.subs(sympy.I, 0), -value.coeff(sympy.I)
            return sympy.sqrt(norm) ** n * (cosine * sympy.cos(angle) + sine * sympy.sin(angle))
        roots = (real + root, real - root)
        return sympy.Add(*(sympy.factor_terms(weight.subs(_x, z).expand()) * z**n for z in roots))
    if base.denom() == 1 and (period := int(base.numer().is_cyclotomic())):
        cases = [
            sum((p * term.trace(r + j) for j, p in enumerate(term.numerators)), fmpq_poly())
            for r in range(period)
        ]
        return by_residue([_polynomial(p, n) for p in cases])
    polynomial = _polynomial(base * base.denom(), _x)
    return RootSum(polynomial, sympy.Lambda(_x, sympy.factor_terms(weight) * _x**n), _x)


def by_residue(cases: list[sympy.Expr]) -> sympy.Expr:
    """Return the expression that is ``cases[n mod len(cases)]``."""
    residue = sympy.Mod(n, len(cases))
    earlier = [(case, sympy.Eq(residue, r)) for r, case in enumerate(cases[:-1])]
    return sympy.Piecewise(*earlier, (cases[-1], True))
