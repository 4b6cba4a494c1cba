"""Find a closed form for a constant at one precision; keep it only if it holds at a higher.

Each class of closed forms is an integer relation, which lattice reduction finds. A few hundred are
tried. A false one would have to match, by chance, 15 digits that were not used to find it.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

import flint
import mpmath
import sympy
from sympy import Rational, pi, sqrt

from asymptotics.constants._candidate_numbers import Atoms, Clues, summand_sets
from asymptotics.formal import Float, evaluated

_HALF_POWERS_OF_PI = (0, 1, 2, 3, -1, 4, 5, 6, -2)
_USED_SHARE = 0.75  # the integers of a relation may together use this share of the digits
_MOST_DIGITS = 80  # only algebraic numbers have relations long enough to need more
_ONE = sympy.S.One


@dataclass(frozen=True)
class Names:
    """Closed forms of a constant C, and for a complex one of ``2 |C|`` and of its argument."""

    form: "sympy.Expr | None" = None
    amplitude: "sympy.Expr | None" = None
    phase: "sympy.Expr | None" = None


@dataclass(frozen=True)
class Search:
    """Finds closed forms from ``digits`` digits, and keeps those that match ``checked`` digits."""

    digits: int
    checked: int
    clues: Clues
    wide: bool = True
    """Whether to try the rarer classes too."""

    def names(self, constant: Float) -> Names:
        """Name a real or complex constant, as far as that succeeds."""
        with mpmath.workdps(self.checked + 10):
            if not isinstance(constant, mpmath.mpc):
                return Names(self._real(constant, abs(constant)))
            size, angle = abs(constant), mpmath.arg(constant)
            amplitude = self._real(2 * size, 2 * size)
            phase = self._first_match(self._angles(angle), angle, mpmath.mpf(1))
            real = self._real(constant.real, size)
            imaginary = None if real is None else self._real(constant.imag, size)
        forms = []
        if real is not None and imaginary is not None:
            forms.append(real + sympy.I * imaginary)
            amplitude = 2 * sqrt(real**2 + imaginary**2) if amplitude is None else amplitude
            phase = sympy.atan2(imaginary, real) if phase is None else phase
        if amplitude is not None and phase is not None:
            forms.append(amplitude / 2 * sympy.exp(sympy.I * phase))
        return Names(min(forms, key=sympy.count_ops, default=None), amplitude, phase)

    def _real(self, number: mpmath.mpf, size: mpmath.mpf) -> "sympy.Expr | None":
        if abs(number) <= self._tolerance(size):
            return sympy.S.Zero
        form = self._first_match(self._candidates(abs(number)), abs(number), size)
        return form if form is None or number > 0 else -form

    def _tolerance(self, size: mpmath.mpf) -> mpmath.mpf:
        return size * mpmath.mpf(10) ** -self.checked * 4

    def _first_match(
        self, candidates: Iterator[sympy.Expr], number: mpmath.mpf, size: mpmath.mpf
    ) -> "sympy.Expr | None":
        close = (c for c in candidates if abs(evaluated(c) - number) <= self._tolerance(size))
        return next(close, None)

    def _candidates(self, number: mpmath.mpf) -> Iterator[sympy.Expr]:
        """Yield closed forms near a positive number, the plainest classes first."""
        divisors = [sqrt(pi) ** k for k in _HALF_POWERS_OF_PI]
        for divisor in divisors:
            yield from (x / divisor for x in self._quadratics(number * _value(divisor)))
        for atoms in self.clues.factor_sets(wide=False):
            yield from self._products(number, atoms)
        for atoms in summand_sets()[: None if self.wide else 6]:
            yield from self._sums(number, atoms)
        if not self.wide:
            return
        for atoms in self.clues.factor_sets(wide=True):
            yield from self._products(number, atoms)
        gammas = [sympy.gamma(Rational(k, q)) for q in self.clues.denominators for k in (1, q - 1)]
        for power in (1, 2, 3, 4):
            for divisor in divisors + gammas:
                scaled = (number * _value(divisor)) ** power
                basis = self.clues.basis()
                for x in (
                    self._sums(scaled, basis, self.digits) if basis else self._quadratics(scaled)
                ):
                    yield x ** Rational(1, power) / divisor
        # Beside a solution with a logarithm, the constant has that one's factors.
        logarithms = (_ONE, sympy.EulerGamma, sympy.log(2), sympy.log(3), sympy.log(5), pi)
        for divisor in (d * sqrt(k) for d in divisors for k in (1, 2, 3)):
            yield from (x / divisor for x in self._sums(number * _value(divisor), logarithms))
        for atoms in summand_sets():
            yield from (1 / x for x in self._sums(1 / number, atoms))

    def _angles(self, angle: mpmath.mpf) -> Iterator[sympy.Expr]:
        """Yield combinations of pi and arguments of the base or of Gamma, then arctangents."""
        if abs(angle) <= self._tolerance(mpmath.mpf(1)):
            yield sympy.S.Zero
        yield from self._sums(angle, (pi,))
        real, imaginary = self.clues.base.as_real_imag()
        if real and imaginary:
            yield from self._sums(angle, (pi, sympy.atan(abs(imaginary / real))))
        for x in (_ONE, Rational(1, 2)) if self.clues.frequency else ():
            turn = sympy.arg(sympy.gamma(x + sympy.I * self.clues.frequency), evaluate=False)
            yield from self._sums(angle, (pi, turn, self.clues.frequency * sympy.log(2)))
        yield from self._sums(angle, (pi, _ONE, sqrt(2), sqrt(3), sympy.log(2)))
        for k in (1, 2, 4):
            for slope in self._quadratics(mpmath.tan(k * angle)):
                turns = int(mpmath.nint(k * angle / mpmath.pi))
                yield (sympy.atan(slope) + turns * pi) / k

    def _quadratics(self, number: mpmath.mpf) -> Iterator[sympy.Expr]:
        if line := _relation([number, mpmath.mpf(1)], self.digits):
            yield Rational(-line[1], line[0])
        elif found := _relation([number**2, number, mpmath.mpf(1)], self.digits):
            a, b, c = found
            for sign in (1, -1) if b * b > 4 * a * c else ():
                yield (-b + sign * sqrt(b * b - 4 * a * c)) / (2 * a)

    def _sums(
        self, number: mpmath.mpf, atoms: Atoms, most: int = _MOST_DIGITS
    ) -> Iterator[sympy.Expr]:
        found = _relation([number, *map(_value, atoms)], min(self.digits, most))
        if found and any(found[1:]):
            yield sympy.Add(*(a * Rational(-k, found[0]) for a, k in zip(atoms, found[1:])))

    def _products(self, number: mpmath.mpf, atoms: Atoms) -> Iterator[sympy.Expr]:
        logarithms = [mpmath.log(x) for x in (number, *map(_value, atoms))]
        found = _relation(logarithms, min(self.digits, _MOST_DIGITS))
        # SymPy would take long over a power such as 2^(99991/3), which is never the answer.
        if found and max(map(abs, found)) < 10**4:
            yield sympy.Mul(*(a ** Rational(-k, found[0]) for a, k in zip(atoms, found[1:])))


def _value(atom: sympy.Expr) -> mpmath.mpf:
    return _remembered(atom, mpmath.mp.prec)


@lru_cache(maxsize=1024)
def _remembered(atom: sympy.Expr, bits: int) -> mpmath.mpf:
    with mpmath.workprec(bits):
        return evaluated(atom).real


def _relation(numbers: Sequence[mpmath.mpf], digits: int) -> list[int] | None:
    """Find small integers that combine the numbers to 0, of which the first is not 0."""
    scale = mpmath.mpf(10) ** digits / max(map(abs, numbers))
    size = len(numbers)
    rows = [[int(i == j) for j in range(size)] + [int(scale * x)] for i, x in enumerate(numbers)]
    # The other numbers may have relations of their own, which come first and use no digits.
    for own, row in enumerate(flint.fmpz_mat(rows).lll().tolist()):
        found = [int(c) for c in row]
        if size - own < 2 or max(map(abs, found)) ** (size - own) > 10 ** int(_USED_SHARE * digits):
            break
        if found[0]:
            return found[:size]
    return None
