"""An expansion as the OEIS states one: on one line, with no remainder, in its own spelling."""

import os
from dataclasses import replace
from decimal import Decimal

import mpmath
import sympy
from sympy.printing.str import StrPrinter

from asymptotics._estimated import EstimatedSolution
from asymptotics._expansion import Expansion
from asymptotics._factorial import FactorialSolution
from asymptotics._residues import Residue, UnfactoredSolution
from asymptotics._settings import own_settings
from asymptotics.constants import Constant
from asymptotics.formal import LONGEST_POLYNOMIAL, FormalSolution, Formula, base_value, formula
from guessing.exact import decimal

_DOUBT = 2  # units in a decimal's last place: its rounding, and its error
_FEWEST_DIGITS = 6  # of a number that is known to any precision
_NAMES = {"gamma": "Gamma", "atan": "arctan", "acos": "arccos", "asin": "arcsin"}
_NAMES |= {f"bessel{kind}": f"Bessel{kind.upper()}" for kind in "ijky"}


@own_settings()
def oeis_statement(expansion: Expansion) -> str:
    """Write ``a(n) ~ ...``, and what its letters stand for, with no full stop."""
    if not expansion.solutions:
        return "a(n) = 0 for all large n"
    printed = expansion._printed()
    summands, definitions = [], list[str]()
    for k, (constant, solution) in enumerate(printed, 1):
        if isinstance(solution, FactorialSolution):
            shape = formula(solution._series())
            product = _product(shape, solution._scale("*"), _spelt(constant._shown()))
            summands.append(product + _classes(solution.modulus, solution.residues))
            continue
        name, shape = _summand(constant, solution, str(k) * (len(printed) > 1), definitions)
        if expansion._is_factorial():
            summands.append(_product(replace(shape, factors=[]), "n!", name))
        else:
            summands.append(_product(shape, name))
    if isinstance(expansion.solutions[0], FactorialSolution):
        return "; ".join(f"a(n) ~ {summand}" for summand in summands)
    total = " + ".join(summands).replace("+ -", "- ")
    where = ", where " + "; ".join(definitions) if definitions else ""
    return f"a(n) ~ {total}{_classes(*expansion._valid_classes())}{where}"


def _summand(
    constant: Constant, solution: FormalSolution, index: str, definitions: list[str]
) -> tuple[str, Formula]:
    """Return the constant's name and what it multiplies. Define the letters that they use."""
    if isinstance(constant, Residue):
        constant = replace(constant, digits=max(constant.digits, _FEWEST_DIGITS))
    if not isinstance(solution, EstimatedSolution):
        solution = replace(solution, _digits=max(solution._digits, _FEWEST_DIGITS))
    phase, letter, named_phase = None, None, constant.phase
    if solution._orientation():
        constant, phase = constant._polar()
    elif not solution._has_short_base():
        letter = sympy.Symbol(f"r{index}")
    form = constant._form(letter)
    if constant._is_inline():
        name = _spelt(constant._shown())
    elif form is not None and form.is_Rational:
        name = _spelt(form)
    else:
        definitions.append(_definition(name := f"C{index}", constant._decimal(), form))
    if named_phase is not None and (named_phase / sympy.pi).is_Rational:
        phase = named_phase
    if phase is not None and phase.is_Float:
        definitions.append(_definition(f"phi{index}", phase, named_phase))
        phase = sympy.Symbol(f"phi{index}")
    if letter is not None:
        definitions.append(_definition(letter.name, base_value(solution), None) + _origin(solution))
    return name, formula(solution, phase, readable=True, letter=letter)


def _product(shape: Formula, *factors: str) -> str:
    """Write a product, with any minus sign in front of it all."""
    minuses = sum(factor.startswith("-") for factor in factors)
    if shape.series[0][0].could_extract_minus_sign():
        shape = replace(shape, series=[(-multiplier, terms) for multiplier, terms in shape.series])
        minuses += 1
    series = replace(shape, complete=True).write(latex=False, spell=_spelt).replace("+ -", "- ")
    parts = (*(factor.removeprefix("-") for factor in factors), series)
    return "-" * (minuses % 2) + (" * ".join(part for part in parts if part != "1") or "1")


def _classes(modulus: int, residues: tuple[int, ...]) -> str:
    return f" for n == {', '.join(map(str, residues))} (mod {modulus})" if modulus > 1 else ""


def _definition(name: str, number: sympy.Expr, form: "sympy.Expr | None") -> str:
    exact = [] if form is None or form.has(sympy.CRootOf) else [_spelt(form)]
    if number.is_Float and _cut_short(number) is None:
        return f"{name} = {exact[0]}" if exact else f"{name} is approximately {_spelt(number)}"
    return " = ".join([name, _spelt(number), *exact])


def _origin(solution: FormalSolution) -> str:
    if isinstance(solution, EstimatedSolution):
        return ""
    degree = len(solution._base_polynomial) - 1
    if isinstance(solution, UnfactoredSolution) or degree > LONGEST_POLYNOMIAL:
        return f", a root of a polynomial of degree {degree}"
    return f", a root of {_spelt(solution.base_polynomial.as_expr())}"


def _digits(number: sympy.Float) -> tuple[str, int]:
    """Return the significant digits, and the power of ten at the first of them."""
    count = mpmath.libmp.prec_to_dps(number._prec)
    rounded = Decimal(mpmath.libmp.to_str(abs(number)._mpf_, count))
    return "".join(map(str, rounded.as_tuple().digits)).ljust(count, "0")[
        :count
    ], rounded.adjusted()


def _cut_short(number: sympy.Float) -> str | None:
    """Dots promise that the digits go on as shown. Return those beyond doubt, if most are."""
    digits = _digits(number)[0]
    bounds = [decimal(int(Decimal(digits)) + step).zfill(len(digits)) for step in (-_DOUBT, _DOUBT)]
    sure = os.path.commonprefix(bounds)  # noqa: RUF071 (these are digits, not paths)
    return sure if len(sure) > 1 and 2 * len(sure) >= len(digits) else None


class _Printer(StrPrinter):  # type: ignore[misc]
    def _print_Float(self, number: sympy.Float) -> str:
        (digits, power), sure = _digits(number), _cut_short(number)
        digits, scale = sure or digits, ""
        if not -5 < power < max(len(digits) - 1, 1):
            power, scale = 0, f"*10^({power})"
        digits, point = "0" * -power + digits, max(power, 0) + 1
        shown = f"{digits[:point]}.{digits[point:]}".rstrip(".")
        return "-" * bool(number < 0) + shown + "..." * bool(sure) + scale

    def _print_Pow(self, power: sympy.Pow, rational: bool = False) -> str:
        if power.base.is_Float and "*" in (base := self._print(power.base)):
            return f"({base})**{self.parenthesize(power.exp, 1000, strict=True)}"
        return str(super()._print_Pow(power, rational))

    def _print_Function(self, call: sympy.Function) -> str:
        name, arguments = call.func.__name__, self.stringify(call.args, ", ")
        if name == "factorial":
            return f"{arguments}!" if call.args[0].is_Symbol else f"({arguments})!"
        return f"{_NAMES.get(name, name)}({arguments})"

    def _print_Exp1(self, _: sympy.Expr) -> str:
        return "e"

    def _print_Pi(self, _: sympy.Expr) -> str:
        return "Pi"

    def _print_ImaginaryUnit(self, _: sympy.Expr) -> str:
        return "i"

    def _print_EulerGamma(self, _: sympy.Expr) -> str:
        return "gamma"


def _spelt(expression: sympy.Expr) -> str:
    return str(_Printer().doprint(expression)).replace("**", "^")
