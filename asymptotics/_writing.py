"""A solution as a formula whose series keeps its order: for SymPy, as text and in LaTeX."""

import re
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import mpmath
import sympy

from asymptotics._numbers import Number, public, value

if TYPE_CHECKING:
    from asymptotics._solution import FormalSolution

n = sympy.Symbol("n")

_LONGEST_POLYNOMIAL = 150


@dataclass(frozen=True)
class Formula:
    """The product of ``factors`` and of a sum of series, each with its own multiplier."""

    factors: list[Any]
    series: list[tuple[Any, list[Any]]]
    complete: bool

    def expression(self) -> Any:
        """Return it as one SymPy expression."""
        total = sympy.Add(*(multiplier * sympy.Add(*terms) for multiplier, terms in self.series))
        return sympy.Mul(*self.factors, total)

    def write(self, *, latex: bool, tail: str = "") -> str:
        """Write it out. ``tail`` stands for the rest of a series, in place of dots."""
        times, bracket = (r" \, ", r"\left({}\right)") if latex else (" * ", "({})")
        tail = "" if self.complete else " + " + (tail or (r"\cdots" if latex else "..."))

        def factor(item: Any) -> list[str]:
            text = write(item, latex)
            return [] if item == 1 else [bracket.format(text) if item.is_Add else text]

        parts = []
        for multiplier, terms in self.series:
            body = " + ".join(write(term, latex) for term in terms)
            body = body.replace("+ - ", "- ").replace("+ -", "- ") + tail
            parts.append(times.join(factor(multiplier) + [bracket.format(body)] * (body != "1")))
        total = bracket.format(" + ".join(parts)) if len(parts) > 1 else parts[0]
        return (
            times.join(filter(None, [*(f for item in self.factors for f in factor(item)), total]))
            or "1"
        )


def write(expression: Any, latex: bool) -> str:
    """Write a SymPy expression."""
    if latex:
        return str(sympy.latex(expression))
    text = re.sub(r"exp\((-?\d+)\)", r"e^\1", str(expression))
    return text.replace("**", "^").replace("factorial(n)", "n!")


def rounded(number: Any, digits: int) -> Any:
    """Convert an mpmath number to SymPy, keeping only these digits."""
    # Rounding in decimal first keeps SymPy's binary rounding from changing the last digit.
    real, imaginary = (
        sympy.Float(mpmath.nstr(part, digits), digits) if part else sympy.S.Zero
        for part in (number.real, number.imag)
    )
    return real + sympy.I * imaginary


def formula(solution: "FormalSolution", phase: Any = None) -> Formula:
    """Describe a solution; with ``phase``, describe the real part of ``exp(i phase)`` times it."""
    digits = solution._digits

    def exact(number: Number) -> Any:
        shown = public(number, digits)
        if not isinstance(shown, sympy.Expr) or (phase is not None and shown.has(sympy.CRootOf)):
            with mpmath.workdps(digits + 5):
                return rounded(value(number), digits)
        return shown

    kappa, base, exponent = map(
        exact, (solution.factorial_power, solution._base, solution._exponent)
    )
    inner = sympy.Add(*(exact(c) * n ** exact(e) for e, c in solution._phases))
    scale = sympy.factorial(n) ** kappa if kappa.is_Integer else n ** (kappa * n)
    decay = 0 if kappa.is_Integer else -kappa * n
    terms = [
        (exact(c), n ** sympy.Rational(-m, solution.ramification) * sympy.log(n) ** j)
        for m, row in enumerate(solution._rows)
        for j, c in reversed(list(enumerate(row)))
        if c
    ]
    if phase is None:
        factors = [scale, base**n, sympy.exp(inner + decay), n**exponent]
        return Formula(
            factors, [(sympy.S.One, [c * power for c, power in terms])], solution._complete
        )

    def part(take: Any) -> Any:
        return sympy.Add(*(take(exact(c)) * n ** exact(e) for e, c in solution._phases))

    if solution.base_polynomial.is_cyclotomic:
        share = float(mpmath.arg(value(solution._base)) / mpmath.pi)
        modulus, turn = sympy.S.One, sympy.pi * sympy.Rational(share).limit_denominator(10**6)
    elif solution.base_polynomial.degree() > 2:
        with mpmath.workdps(digits + 5):
            modulus, turn = (rounded(f(value(solution._base)), digits) for f in (abs, mpmath.arg))
    else:
        modulus = sympy.sqrt(sympy.expand(sympy.re(base) ** 2 + sympy.im(base) ** 2))
        turn = sympy.atan2(sympy.im(base), sympy.re(base))
    angle = turn * n + part(sympy.im) + sympy.im(exponent) * sympy.log(n) + phase
    series = [
        (wave(angle), [sign * take(c) * power for c, power in terms if take(c) != 0])
        for wave, take, sign in ((sympy.cos, sympy.re, 1), (sympy.sin, sympy.im, -1))
    ]
    factors = [scale, modulus**n, sympy.exp(part(sympy.re) + decay), n ** sympy.re(exponent)]
    return Formula(factors, [item for item in series if item[1]], solution._complete)


def named_base(
    shape: Formula, solution: "FormalSolution", name: str, latex: bool
) -> tuple[Formula, list[str]]:
    """Give a real base of degree over 2 a letter, and a line with its minimal polynomial."""
    polynomial = solution.base_polynomial
    if polynomial.degree() <= 2:
        return shape, []
    letter = sympy.Symbol(name)
    with mpmath.workdps(solution._digits + 5):
        number = rounded(value(solution._base).real, solution._digits)
    if polynomial.degree() <= _LONGEST_POLYNOMIAL:
        words, rest = ", a root of ", write(polynomial.as_expr(), latex)
    else:
        words, rest = ", a root of the base_polynomial of degree ", str(polynomial.degree())
    words = rf"\text{{{words}}}" if latex else words
    factors = [shape.factors[0], letter**n, *shape.factors[2:]]
    return replace(shape, factors=factors), [f"{write(letter, latex)} = {number}{words}{rest}"]
