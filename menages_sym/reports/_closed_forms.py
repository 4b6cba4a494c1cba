"""A recurrence's closed form, written out with its range and its standing."""

import math
import re
from functools import cache
from typing import TYPE_CHECKING

from guessing import GuessError, Recurrence
from guessing.exact import Json
from guessing.recurrences import SYSTEMS, comment

if TYPE_CHECKING:
    import sympy
    from sympy.printing.str import StrPrinter


def write_closed_form(recurrence: Recurrence, style: str, *, defining: bool = False) -> str:
    """Write one line that can follow the recurrence in the same format; nothing if there is none.

    It is called a conjecture unless the recurrence is proved, or is ``defining`` the sequence.

    >>> write_closed_form(Recurrence([[-2, -4], [2, 1]], [1]), "text")
    'Closed form (conjectured): a(n) = binomial(2*n, n)/(n + 1) for n >= 0'
    """
    if (data := closed_form_data(recurrence, defining=defining)) is None:
        return ""
    return write_formula(data, style, "Closed form")


def write_formula(data: Json, style: str, title: str) -> str:
    """Write the line for :func:`formula_data`; nothing if the OEIS would not take it."""
    label = title + " (conjectured)" * data["conjectured"]
    if style == "latex":
        return rf"\qquad \text{{{label}: }} a(n) = {data['latex']} \quad (n \ge {data['from']})"
    statement = f"a(n) = {data['text']} for n >= {data['from']}"
    if style == "oeis":
        if "RootSum" in data["sympy"]:
            return ""
        statement = re.sub(r"\bpi\b", "Pi", re.sub(r"\bI\b", "i", statement))
        return f"Conjecture: {statement}." if data["conjectured"] else f"{statement}."
    return comment(style, f"{label}: {statement}") if style in SYSTEMS else f"{label}: {statement}"


def closed_form_data(recurrence: Recurrence, *, defining: bool = False) -> Json | None:
    """Return the closed form as JSON data, or None."""
    try:
        formula, first = recurrence.closed_form_with_range()
    except GuessError:
        return None
    return formula_data(formula, first, conjectured=not (recurrence.proved or defining))


def formula_data(formula: "sympy.Expr", first: int, *, conjectured: bool) -> Json:
    """Return a formula that holds from ``first`` on, as JSON data."""
    import sympy

    return {
        "text": _printer().doprint(formula).replace("**", "^"),
        "latex": sympy.latex(formula),
        "sympy": str(formula),
        "from": first,
        "conjectured": conjectured,
    }


def _free_constant(term: "sympy.Expr") -> "sympy.Symbol | None":
    return next((s for s in term.free_symbols if s.name.startswith("C")), None)


def _place(term: "sympy.Expr") -> float:
    """The summands with C0, C1, ... come first."""
    return int(constant.name[1:]) if (constant := _free_constant(term)) else math.inf


@cache
def _printer() -> "StrPrinter":
    """SymPy is slow to import, so the class is made on first use."""
    from sympy.printing.str import StrPrinter

    class Printer(StrPrinter):  # type: ignore[misc]
        def _print_factorial(self, factorial: "sympy.Expr") -> str:
            (argument,) = factorial.args
            return f"{argument}!" if argument.is_Symbol else f"({self._print(argument)})!"

        def _as_ordered_terms(self, total: "sympy.Expr", order: None = None) -> list["sympy.Expr"]:
            return sorted(total.as_ordered_terms(), key=_place)

        def _print_Mul(self, product: "sympy.Expr") -> str:
            if constant := _free_constant(product):
                rest = self.parenthesize(product / constant, 40)
                return f"{constant}{rest[1:]}" if rest.startswith("1/") else f"{constant}*{rest}"
            return str(super()._print_Mul(product))

        def _print_RisingFactorial(self, rising: "sympy.Expr") -> str:
            return f"Pochhammer({self.stringify(rising.args, ', ')})"

        def _print_Product(self, product: "sympy.Expr") -> str:
            letter, low, high = map(self._print, product.limits[0])
            return f"(Product_{{{letter}={low}..{high}}} ({self._print(product.function)}))"

        def _print_RootSum(self, total: "sympy.RootSum") -> str:
            polynomial, summand = map(self._print, (total.expr, total.fun.expr))
            return f"(Sum_{{x: {polynomial} = 0}} ({summand}))"

        def _print_Piecewise(self, piecewise: "sympy.Expr") -> str:
            *cases, (last, _) = piecewise.args
            written = [f"{self._print(value)} if {self._print(when)}" for value, when in cases]
            return f"({', '.join(written)}, otherwise {self._print(last)})"

        def _print_Equality(self, equality: "sympy.Eq") -> str:
            return f"{self._print(equality.lhs)} = {self._print(equality.rhs)}"

        def _print_Or(self, either: "sympy.Or") -> str:
            return " or ".join(sorted(map(self._print, either.args)))

        def _print_Mod(self, residue: "sympy.Expr") -> str:
            return " mod ".join(self.parenthesize(part, 50) for part in residue.args)

    return Printer()
