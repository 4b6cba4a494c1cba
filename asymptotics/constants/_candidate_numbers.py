"""The numbers that a constant may be built from: some common, some suggested by its recurrence."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cache

import flint
import sympy
from sympy import E, EulerGamma, Rational, cos, cosh, exp, gamma, log, pi, sin, sinh, sqrt, zeta

from asymptotics.formal import Algebraic, FormalSolution, exact_root, has_radicals, public
from guessing.recurrences import Recurrence

LARGEST_FIELD = 8
_SMALL_PRIMES = (2, 3, 5, 7)
_UNITS = (1 + sqrt(2), 2 + sqrt(3), (1 + sqrt(5)) / 2)
_MOST_SUGGESTED = 4  # of each kind: every further number costs the search digits
_LARGEST_PRIME = 1000
_LARGEST_DENOMINATOR = 12

Atoms = tuple[sympy.Expr, ...]


@dataclass(frozen=True)
class Clues:
    """What a recurrence, and one of its solutions, suggest about that solution's constant."""

    primes: tuple[int, ...] = ()
    """The recurrence's own, above 7."""
    denominators: tuple[int, ...] = ()
    """Those of the exponent and of the coefficients' rational roots: Gamma may be taken there."""
    widths: Atoms = ()
    """Each v for which a coefficient has the irrational roots u + v and u - v."""
    base: sympy.Expr = sympy.S.One
    degree: int = 1
    """The base's degree. A base that has no short exact form counts as 1."""
    frequency: sympy.Expr = sympy.S.Zero
    """The size of the exponent's imaginary part, if that is exact."""

    @classmethod
    def from_solution(cls, recurrence: Recurrence, solution: FormalSolution) -> "Clues":
        """Read them from the outer coefficients, the first terms, the exponent and the base."""
        operator = [flint.fmpz_poly(c) for c in recurrence.coefficients if any(c)]
        factors = [f for p in (operator[0], operator[-1]) for f, _ in p.factor()[1]]
        denominators = [int(f[1]) for f in factors if f.degree() == 1]
        if isinstance(solution._exponent, Fraction):
            denominators.insert(0, solution._exponent.denominator)
        widths = [sqrt(int(f.discriminant())) / int(2 * f[2]) for f in factors if _is_short(f)]
        field = flint.fmpz_poly(list(solution._base_polynomial))
        numbers = [field[0], field[field.degree()], *(p.leading_coefficient() for p in operator)]
        base, degree = _exact_base(solution)
        numbers.insert(2, field.discriminant() if degree > 1 else field[0])
        firsts = [a.numerator * a.denominator for a in recurrence.initial_terms[:3]]
        primes = [
            p for k in (*map(int, numbers), *firsts) if k for p in _large_primes() if k % p == 0
        ]
        exponent = public(solution._exponent, 15, indexed=False)
        usable = [q for q in denominators if 2 < q <= _LARGEST_DENOMINATOR]
        return cls(
            tuple(dict.fromkeys(primes))[:_MOST_SUGGESTED],
            tuple(dict.fromkeys(usable))[:_MOST_SUGGESTED],
            tuple(dict.fromkeys(widths))[:_MOST_SUGGESTED],
            base,
            degree,
            abs(sympy.im(exponent)) if isinstance(exponent, sympy.Expr) else sympy.S.Zero,
        )

    def factor_sets(self, *, wide: bool) -> Iterator[Atoms]:
        """Yield sets of positive numbers, of which the constant may be a product of powers."""
        common = (E, pi, *map(sympy.Integer, _SMALL_PRIMES))
        yield (*common, EulerGamma)
        common += tuple(map(sympy.Integer, self.primes))
        yield common
        if self.degree == 2 and self.base.is_real:
            yield common + _UNITS
            common += (abs(self.base),)
            yield common
        if not wide:
            return
        gammas = [_gammas(q) for q in self.denominators]
        waves = [_wave(f, v) for v in self.widths for f in (sin, cos)]
        together = [tuple(dict.fromkeys(atom for own in gammas for atom in own)), tuple(waves)]
        for extra in (*gammas, *((wave,) for wave in waves), *together, *_common_factors()):
            if extra:
                yield common + extra

    def basis(self) -> Atoms:
        """A basis of the base's field, if that is real and not Q."""
        real = self.degree > 1 and self.base.is_real
        return tuple(self.base**k for k in range(self.degree)) if real else ()


@cache
def summand_sets() -> list[Atoms]:
    """Sets of numbers, of which a constant may be a rational combination."""
    half, third = Rational(1, 2), Rational(1, 3)
    sets = [
        *((exp(k),) for k in (1, -1, 2, -2, half, -half, 3, -3, third, -third)),
        (E, 1 / E),
        (E, 1 / E, sin(1), cos(1)),
        (pi, log(2), EulerGamma),
        (pi**2, zeta(3), log(2)),
        (pi * sqrt(3), log(2), log(3), log(5), EulerGamma),
        (pi * sqrt(2), sqrt(2) * log(1 + sqrt(2)), sqrt(5) * log((1 + sqrt(5)) / 2)),
        (1 / pi, 1 / pi**2, sqrt(3) / pi),
        (sqrt(pi), sqrt(2 * pi), sqrt(2 / pi)),
        *((f(0, x), f(1, x)) for f in (sympy.besseli, sympy.besselj) for x in (2, 1)),
        (pi, pi**2, pi**4, zeta(3), zeta(5), sympy.Catalan, log(2), log(2) ** 2, EulerGamma),
        (pi**2, EulerGamma, EulerGamma**2, zeta(3), EulerGamma**3, EulerGamma * pi**2),
        (E, 1 / E, pi, pi**2, zeta(3), log(2), EulerGamma),
    ]
    return [(sympy.S.One, *atoms) for atoms in sets]


@cache
def _common_factors() -> list[Atoms]:
    """Factors that are tried whatever the recurrence."""
    widths = [sqrt(d) / k for d in (-1, -2, -3, -5, -7, 2, 3, 5) for k in (1, 2)]
    return [
        *map(_gammas, (3, 4)),
        _UNITS,
        *((exp(pi * sqrt(d)),) for d in (1, 2, 3)),
        *((exp(sqrt(d)),) for d in (2, 3, 5, 6, 7)),
        *((_wave(f, v),) for v in widths for f in (sin, cos)),
        (log(2), zeta(3)),
    ]


def _gammas(q: int) -> Atoms:
    """Gamma at fractions over q and its divisors, with the sines that reflection brings."""
    q = 3 if q == 6 else q  # by the duplication formula
    places = [x for k in range(1, (q + 1) // 2) if (x := Rational(k, q)).q != 6]
    sines = [sin(pi * x, evaluate=False) for x in places if x.q > 4]
    return (*map(gamma, places), *sines)


def _wave(function: sympy.FunctionClass, width: sympy.Expr) -> sympy.Expr:
    """The size of the sine or cosine of ``pi width``, where that is real or imaginary."""
    if not width.is_real:
        return (sinh if function is sin else cosh)(pi * abs(width))
    wave = function(pi * width)
    return wave if wave.evalf() > 0 else -wave


def _is_short(factor: flint.fmpz_poly) -> bool:
    return bool(factor.degree() == 2 and factor.height_bits() < 12)


def _exact_base(solution: FormalSolution) -> tuple[sympy.Expr, int]:
    base, degree = solution._base, len(solution._base_polynomial) - 1
    if isinstance(base, Algebraic) and degree <= LARGEST_FIELD:
        if degree == 2:
            return solution.base, degree
        own = base.numerator == (0, 1) and base.denominator == 1
        # SymPy takes seconds to isolate a complex root.
        if own and (has_radicals(base.root) or not base.root.near.imag):
            return exact_root(base.root), degree
    return sympy.S.One, 1


@cache
def _large_primes() -> list[int]:
    return list(sympy.primerange(_SMALL_PRIMES[-1] + 1, _LARGEST_PRIME))
