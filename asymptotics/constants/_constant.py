"""The multiplier of one solution: its digits, whether it is proved, and its closed form."""

from collections.abc import Callable
from dataclasses import dataclass

import mpmath
import sympy

from asymptotics._settings import own_settings
from asymptotics.formal import Float, evaluated, rounded, write
from guessing.exact import to_sage


@dataclass(frozen=True, repr=False)
class Constant:
    """The multiplier of one solution in an :class:`Expansion`.

    A complex constant and its conjugate together make a cosine.
    """

    value: Float
    """The constant, as an mpmath number. It may be complex."""
    digits: int
    """How many digits of ``value``, at least, are confirmed."""
    error: mpmath.mpf
    """The absolute error of ``value``: estimated from two independent fits, or else a bound."""
    closed_form: "sympy.Expr | None" = None
    """A SymPy expression for it, or ``None``.

    Unless ``proved``, it only matches the digits, or comes from a recurrence that is not proved.
    """
    proved: bool = False
    """Whether the constant is proved, and not just found numerically."""
    # Older pickles lack these fields, and read the defaults from the class.
    amplitude: "sympy.Expr | None" = None
    """A closed form for the cosine's amplitude, twice the modulus of ``value``; or ``None``."""
    phase: "sympy.Expr | None" = None
    """A closed form for the cosine's phase, the argument of ``value``; or ``None``."""

    @own_settings()
    def __repr__(self) -> str:
        return self._write(latex=False)

    @own_settings()
    def _latex_(self) -> str:
        return self._write(latex=True)

    @own_settings()
    def _symbolic_(self, ring: Callable[[object], object]) -> object:
        return ring(to_sage(self._shown()))

    def _write(self, *, latex: bool, letter: "sympy.Symbol | None" = None) -> str:
        if self.proved:
            weight, rest = self._shown().as_coeff_Mul()
            if latex or weight.is_Integer or rest.func not in (sympy.exp, type(sympy.E)):
                return write(self.closed_form, latex)
            return f"({weight})*{write(rest, latex)}"  # 9*e^-3/2 would be misread
        return self._labelled(self._shown(), self._form(letter), latex)

    def _form(self, letter: "sympy.Symbol | None") -> "sympy.Expr | None":
        """The closed form, with ``letter`` for the base."""
        form = self.closed_form
        if form is not None and letter is not None:
            form = form.xreplace(dict.fromkeys(form.atoms(sympy.CRootOf), letter))
            form = form.replace(lambda part: part.is_Add and part.has(letter), sympy.factor_terms)
        return form

    def _is_inline(self) -> bool:
        """Whether it stands in the formula itself, and not on a line of its own."""
        return self.proved

    def _label(self, *, latex: bool) -> str:
        """What follows a decimal that has no closed form."""
        return r" \text{ (fitted, not proved) }" if latex else " (fitted, not proved)"

    def _shown(self) -> sympy.Expr:
        """The number to print."""
        return self.closed_form if self.proved and self.closed_form is not None else self._decimal()

    def _decimal(self) -> sympy.Expr:
        """Both parts of a complex number stop at the last confirmed place."""
        total = sympy.S.Zero
        for part, unit in ((self.value.real, 1), (self.value.imag, sympy.I)):
            kept = self.digits - int(mpmath.log10(abs(self.value) / abs(part))) if part else 0
            total += rounded(part, kept) * unit if kept > 0 else 0
        return total

    def _polar(self) -> tuple["Constant", sympy.Expr]:
        """The amplitude and the phase of this solution together with its conjugate."""
        with mpmath.workdps(self.digits + 30):
            size, angle = 2 * abs(self.value), mpmath.arg(self.value)
            kept = min(self.digits, self.digits + int(mpmath.log10(abs(angle)))) if angle else 0
        form = self.amplitude
        if form is None and self.closed_form is not None:  # as in an older pickle
            form = sympy.simplify(2 * sympy.Abs(self.closed_form))
        phase = rounded(angle, kept) if kept > 0 else sympy.S.Zero
        return Constant(size, self.digits, 2 * self.error, form), phase

    def _at_working_precision(self) -> Float:
        if self.proved and self.closed_form is not None:
            return evaluated(self.closed_form)
        return self.value

    def _labelled(self, number: sympy.Expr, form: "sympy.Expr | None", latex: bool) -> str:
        """Write a decimal with its label, and the closed form identified for it, if any."""
        text, note = write(number, latex), r" \text{{ {} }}" if latex else " {} "
        if form is None:
            return text + self._label(latex=latex)
        return text + note.format("(fitted); identified, not proved:") + write(form, latex)
