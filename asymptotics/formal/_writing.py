"""A formula whose series keeps its order: for SymPy, as text and in LaTeX."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import mpmath
import sympy
from sympy.printing.str import StrPrinter

from asymptotics.formal._numbers import Float
from guessing.exact import abridged


@dataclass(frozen=True)
class Formula:
    """The product of ``factors`` and of a sum of series, each with its own multiplier."""

    factors: list[sympy.Expr]
    series: list[tuple[sympy.Expr, list[sympy.Expr]]]
    complete: bool

    def expression(self) -> sympy.Expr:
        """Return it as one SymPy expression."""
        total = sympy.Add(*(multiplier * sympy.Add(*terms) for multiplier, terms in self.series))
        return sympy.Mul(*self.factors, total)

    def write(
        self, *, latex: bool, tail: str = "", spell: Callable[[sympy.Expr], str] | None = None
    ) -> str:
        """Write it out. ``tail`` stands for the rest of a series, in place of dots."""
        spell = spell or partial(write, latex=latex)
        times, bracket = (r" \, ", r"\left({}\right)") if latex else (" * ", "({})")
        tail = "" if self.complete else " + " + (tail or (r"\cdots" if latex else "..."))

        def factor(item: sympy.Expr) -> list[str]:
            text = spell(item)
            return [] if item == 1 else [bracket.format(text) if item.is_Add else text]

        parts = []
        for multiplier, terms in self.series:
            body = " + ".join(map(spell, terms))
            body = body.replace("+ - ", "- ").replace("+ -", "- ") + tail
            parts.append(times.join(factor(multiplier) + [bracket.format(body)] * (body != "1")))
        total = bracket.format(" + ".join(parts)) if len(parts) > 1 else parts[0]
        return (
            times.join(filter(None, [*(f for item in self.factors for f in factor(item)), total]))
            or "1"
        )


class _TextPrinter(StrPrinter):  # type: ignore[misc]
    """Spells Euler's number as ``e``, in its powers too."""

    def _print_Exp1(self, _: sympy.Expr) -> str:
        return "e"

    def _print_exp(self, power: sympy.Expr) -> str:
        exponent = power.args[0]
        bare = exponent.is_Integer or exponent.is_Symbol or exponent.is_NumberSymbol
        return ("e^{}" if bare else "e^({})").format(self._print(exponent))


def write(expression: sympy.Expr, latex: bool) -> str:
    """Write a SymPy expression."""
    if latex:
        return str(sympy.latex(expression))
    # e^-3/2 would be misread.
    text = re.sub(r"\be\^(-?\w+)/", r"e^(\1)/", _TextPrinter().doprint(expression))
    return text.replace("**", "^").replace("factorial(n)", "n!")


def with_short_numbers(latex: str) -> str:
    r"""Cut the digits of very long numbers.

    >>> print(with_short_numbers("0." + "3" * 50), with_short_numbers(str(10**50)))
    0.333333333333\ldots 100000\ldots(51\text{ digits})
    """

    def short(digits: re.Match[str]) -> str:
        if digits[0].startswith("."):
            return abridged(digits[0], 40, 13, 0, r"\ldots")
        # A whole number's length is stated, since dots alone would hide its size.
        return abridged(digits[0], 39, 6, 0, rf"\ldots({len(digits[0])}\text{{ digits}})")

    return re.sub(r"\.?\d+", short, latex)


def rounded(number: Float, digits: int) -> sympy.Expr:
    """Convert an mpmath number to SymPy, keeping only these digits."""
    # Rounding in decimal first keeps SymPy's binary rounding from changing the last digit.
    real, imaginary = (
        sympy.Float(mpmath.nstr(part, digits), digits) if part else sympy.S.Zero
        for part in (number.real, number.imag)
    )
    return real + sympy.I * imaginary
