"""The asymptotic expansion of one sequence, as a value."""

import math
import warnings
from contextlib import suppress
from dataclasses import dataclass, field, replace

import mpmath
import sympy

from asymptotics._accuracy import SequenceCheck, SeriesCheck
from asymptotics._cancelling import valid_classes
from asymptotics._errors import AccuracyWarning, InputError
from asymptotics._settings import own_settings
from asymptotics.constants import Constant
from asymptotics.formal import (
    OUTLINE_ORDER,
    FormalSolution,
    Formula,
    PublicNumber,
    base_definition,
    formula,
    positive_number,
    real_index,
    rounded,
    value,
    with_short_numbers,
    write,
)
from guessing.exact import Json, Symbolic

_OUTLINE_SOLUTIONS = 3


@dataclass(frozen=True, repr=False)
class Expansion(Symbolic):
    """For large n, ``a(n)`` is close to the sum of ``constants[k]`` times ``solutions[k]``."""

    constants: tuple[Constant, ...]
    """The :class:`Constant` that multiplies each solution."""
    solutions: tuple[FormalSolution, ...]
    """Each :class:`FormalSolution` that is present, largest first; none if a(n) ends in zeros."""
    order: int
    """Every term down to ``n^-order`` times the leading one is kept."""
    # Older pickles lack these fields, and read the defaults from the class.
    guessed: bool = False
    """Whether the recurrence that was expanded is only a guess."""
    _recurrence_proved: bool = False
    _check: SequenceCheck | SeriesCheck = field(default=SeriesCheck(), compare=False)

    @property
    def proved(self) -> bool:
        """Whether it rests on no fitted constant, and on no recurrence that is not proved."""
        if not self.constants:
            return self._recurrence_proved
        return all(constant.proved for constant in self.constants)

    @property
    def constant(self) -> Constant:
        """The leading solution's constant."""
        return self._leading()[0]

    @property
    def coefficients(self) -> list[PublicNumber]:
        """The numbers in ``1 + c_1/n + ...``, where there is one solution and no logarithm.

        If the solution's ``ramification`` is r, they go with the powers of ``n^(-1/r)``.
        """
        if len(self.solutions) != 1 or any(len(row) > 1 for row in self.solutions[0]._rows):
            raise InputError("this expansion is not one plain series; see its solutions")
        return [row[0] for row in self.solutions[0].coefficients]

    @property
    def minimal_polynomial(self) -> sympy.Poly:
        """The minimal polynomial of ``growth_rate``, as a ``sympy.Poly`` in x."""
        return self._leading()[1].base_polynomial

    @property
    @own_settings()
    def growth_rate(self) -> PublicNumber:
        """The r of the leading ``r^n``: exact, unless it is fitted, or complex of high degree."""
        solution = self._leading()[1]
        base = solution.base
        if isinstance(base, sympy.Expr) or base.imag or not solution._base_polynomial:
            return base
        polynomial = solution.base_polynomial
        coefficients = tuple(map(int, reversed(polynomial.all_coeffs())))
        return sympy.CRootOf(polynomial, real_index(coefficients, solution._base))

    def evaluate(self, n: object) -> mpmath.mpf:
        """Return the value at ``n``, at mpmath's working precision.

        An :class:`AccuracyWarning` says that ``n`` is too small for it to be within about 5%.
        """
        result = self._value(n)
        summands = [(c.value, s) for c, s in zip(self.constants, self.solutions)]
        with suppress(InputError), own_settings():  # only the expansion 0 gets here with any n
            place = positive_number(n)
            if doubt := self._check.doubt(summands, place):
                shown = mpmath.nstr(place, 15).removesuffix(".0")
                message = f"the expansion may be far from a(n) at n = {shown}: {doubt}"
                warnings.warn(message, AccuracyWarning, stacklevel=2)
        return result

    def _value(self, n: object) -> mpmath.mpf:
        with mpmath.extraprec(30):
            pairs = zip(self.constants, self.solutions)
            total = mpmath.fsum(c._at_working_precision() * s.evaluate(n) for c, s in pairs)
        return +total.real

    @own_settings()
    def to_sympy(self) -> sympy.Expr:
        """Return a real expression in the symbol ``n``. Fitted constants stay decimal."""
        total = sympy.S.Zero
        for constant, solution in self._printed():
            if solution._orientation():
                size, phase = constant._polar()
                total += size._shown() * formula(solution, phase).expression()
            else:
                total += constant._shown() * formula(solution).expression()
        return total

    def latex(self) -> str:
        """Write it in LaTeX."""
        rows = r" \\ ".join(f"& {line}" for line in self._lines(latex=True))
        return rf"\begin{{aligned}} {rows} \end{{aligned}}"

    @own_settings()
    def to_data(self) -> Json:
        """Return a dictionary ready for JSON, with the formula's numbers as text."""
        return {
            "text": str(self),
            "latex": self._lines(latex=True),
            "order": self.order,
            "proved": self.proved,
            **({"guessed": True} if self.guessed else {}),
            "terms": [
                {
                    "constant": str(
                        constant._shown() if constant._is_inline() else constant._decimal()
                    ),
                    "closed_form": None
                    if constant.closed_form is None
                    else str(constant.closed_form),
                    "factorial_power": str(solution.factorial_power),
                    "base": self._number(solution.base),
                    **solution._polynomial_data(),
                    "subexponential": [
                        [str(e), self._number(c)] for e, c in solution.subexponential
                    ],
                    "exponent": self._number(solution.exponent),
                    "ramification": solution.ramification,
                    "coefficients": [list(map(self._number, row)) for row in solution.coefficients],
                }
                for constant, solution in zip(self.constants, self.solutions)
            ],
        }

    def _number(self, number: PublicNumber) -> str:
        return str(
            number if isinstance(number, sympy.Expr) else rounded(number, self.constant.digits)
        )

    def _leading(self) -> tuple[Constant, FormalSolution]:
        if not self.solutions:
            raise InputError("the sequence ends in zeros, so it has no leading solution")
        return self.constants[0], self.solutions[0]

    @own_settings()
    def _truncated(self, order: int) -> "Expansion":
        """Keep the terms down to ``n^-order`` times the leading one, for a lower order."""
        powers = [float(value(s._exponent).real) for s in self.solutions]
        constants, solutions = [], []
        for constant, solution, power in zip(self.constants, self.solutions, powers):
            depth = order - (max(powers) - power)
            if (rows := 1 + math.floor(depth * solution.ramification + 1e-6)) > 0:
                constants.append(constant)
                solutions.append(solution._truncated(rows))
        return replace(self, constants=tuple(constants), solutions=tuple(solutions), order=order)

    def _summary(self) -> str:
        return f"An expansion to order {self.order}"

    def _standing(self) -> str:
        if self.guessed:
            return "(from a guessed recurrence, not proved)"
        return "(proved)" if self.proved else "(fitted, not proved)"

    def _caveats(self) -> list[str]:
        """What a reader must be told who is shown only a part of it."""
        applies = {
            "guessed": self.guessed,
            "fitted": not all(constant.proved for constant in self.constants),
            "not proved": not self.proved,
            "a condition on n": self._has_classes(),
        }
        return [caveat for caveat in applies if applies[caveat]]

    def _has_classes(self) -> bool:
        return self._valid_classes()[0] > 1

    def _outline(self) -> list[str]:
        short = replace(self._truncated(min(self.order, OUTLINE_ORDER)), guessed=False)
        printed = short._printed()
        if (omitted := len(printed) - _OUTLINE_SOLUTIONS) > 0:
            constants, solutions = zip(*printed[:_OUTLINE_SOLUTIONS])
            short = replace(short, constants=constants, solutions=solutions)
        lines = [*short._statement(latex=True), *self._validity(latex=True)]
        lines = [with_short_numbers(line) for line in lines]
        if omitted > 0:  # each solution has one line, and these come first
            lines.insert(_OUTLINE_SOLUTIONS, rf"\quad \cdots \text{{ and {omitted} more}}")
        return lines

    def _printed(self) -> list[tuple[Constant, FormalSolution]]:
        """One solution of each conjugate pair stands for both."""
        return [(c, s) for c, s in zip(self.constants, self.solutions) if s._orientation() >= 0]

    @own_settings()
    def _lines(self, *, latex: bool) -> list[str]:
        lines = self._statement(latex=latex) + self._validity(latex=latex)
        if self.guessed and latex:
            lines.append(r"\text{(from a guessed recurrence, not proved)}")
        elif self.guessed and not self.solutions:  # no fitted constant says "not proved" here
            lines[0] += " (guessed, not proved)"
        return lines

    def _validity(self, *, latex: bool) -> list[str]:
        """Name the classes of n in a line, if the summands cancel in any other."""
        period, kept = self._valid_classes()
        if period == 1:
            return []
        classes = ", ".join(map(str, kept))
        if latex:
            return [rf"\text{{valid for }} n \equiv {classes} \pmod{{{period}}}"]
        return [f"valid for n = {classes} (mod {period})"]

    def _valid_classes(self) -> tuple[int, tuple[int, ...]]:
        summands = [(c.value, s) for c, s in zip(self.constants, self.solutions)]
        doubt = max((float(c.error / abs(c.value)) for c in self.constants if c.value), default=0)
        return valid_classes(summands, doubt)

    def _statement(self, *, latex: bool) -> list[str]:
        if not self.solutions:
            return [r"a(n) = 0 \text{ for large } n" if latex else "a(n) = 0 for all large n"]
        times, printed = r" \, " if latex else " * ", self._printed()
        summands, notes = [], []
        for k, (constant, solution) in enumerate(printed, 1):
            index = "" if len(printed) == 1 else f"_{{{k}}}" if latex else str(k)
            name, phase, letter, named_phase = f"C{index}", None, None, constant.phase
            if solution._orientation():
                constant, phase = constant._polar()
            elif not solution._has_short_base():
                letter = sympy.Symbol(f"r{index and k}")
            if constant._is_inline():
                name = constant._write(latex=latex)
            else:
                notes.append(f"{name} = {constant._write(latex=latex, letter=letter)}")
            if phase is not None and phase.is_Float:
                angle, phase = phase, sympy.Symbol(f"phi{index and k}")
                labelled = constant._labelled(angle, named_phase, latex)
                notes.append(f"{write(phase, latex)} = {labelled}")
            if letter is not None:
                notes.append(base_definition(solution, letter, latex))
            shape = formula(solution, phase, readable=True, letter=letter)
            if self._is_factorial():
                return [self._ratio("n!", shape, latex=latex), *notes]
            parts = [part for part in (name, shape.write(latex=latex)) if part != "1"]
            summands.append(times.join(parts) or "1")
        first, later = (r"a(n) \sim ", r"\quad + ") if latex else ("a(n) ~ ", "     + ")
        return [first + summands[0], *(later + summand for summand in summands[1:]), *notes]

    def _ratio(self, scale: str, shape: Formula, *, latex: bool) -> str:
        """State a(n) over its scale as the constant times a plain series."""
        times = r" \, " if latex else " * "
        name = self.constant._write(latex=latex) if self.constant.proved else "C"
        tail = f"O(n^{{-{self.order + 1}}})" if latex else f"O(n^-{self.order + 1})"
        series = replace(shape, factors=[]).write(latex=latex, tail=tail)
        return f"a(n)/{scale} = {name}{times}{series}".replace(f"= 1{times}", "= ")

    def _is_factorial(self) -> bool:
        """Whether this is n! times a constant and a plain series in 1/n."""
        first = self.solutions[0]
        shape: tuple[object, ...] = (
            first.factorial_power,
            first._base,
            first._phases,
            first._exponent,
        )
        plain = first.ramification == max(map(len, first._rows)) == len(self.solutions) == 1
        return plain and shape == (1, 1, (), 0)

    def __str__(self) -> str:
        return "\n".join(self._lines(latex=False))

    __repr__ = __str__
