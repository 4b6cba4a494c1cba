"""The commands that take an equation or a certificate."""

import re
import shlex
from dataclasses import replace
from fractions import Fraction
from functools import partial

import click

import guessing
from guessing import GuessError, Recurrence
from guessing.exact import MINUS_SIGNS, Rational, brief, decimal, parse_rational
from guessing.reading import (
    Equation,
    Formula,
    is_function,
    read_equation,
    read_function,
    warn_of_fractions,
)
from guessing.recurrences import consequence, of_function
from menages_sym._errors import InputError, NotFoundError
from menages_sym.cli._cutoff import cutoff_option
from menages_sym.cli._help import Explained
from menages_sym.cli._options import (
    certificate_option,
    digits_option,
    family_options,
    format_option,
    limit_options,
    order_option,
)
from menages_sym.cli._output import emit, emit_json, output_options
from menages_sym.cli._terminal import say
from menages_sym.files import read_text, require_writable, save
from menages_sym.methods import (
    MAX_CERTIFICATE_MEGABYTES,
    certificate,
    expand_recurrence,
    save_checker,
    settle,
    verify_certificate,
)
from menages_sym.problem import Family
from menages_sym.reports import (
    closed_form_data,
    formula_data,
    write_closed_form,
    write_expansion,
    write_formula,
)

_EQUATION_MEGABYTES = 50
_LONGEST_ECHO = 2000  # characters
_DECIMAL = re.compile(r"[-+]?[0-9]{0,1000}\.[0-9]{1,1000}")
_NEGATED = re.compile(r"-[^-][^(\[=]*[(\[=]")


class _TakesEquation(Explained):
    """An equation may begin with a minus sign, and must not then be read as options."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        return super().parse_args(ctx, [f" {a}" if _NEGATED.match(a) else a for a in args])


@click.command(
    cls=Explained,
    short_help="Check a saved proof.",
    examples=[
        "menages recurrence --forbid 0,1 --circular --certificate proof.json",
        "menages verify proof.json",
        "menages verify --save-checker checker",
    ],
)
@click.argument("file", required=False)
@click.option(
    "--save-checker",
    "folder",
    metavar="DIR",
    help="Save a copy of the checker, to read and to run as: python DIR FILE",
)
@limit_options
@output_options
def verify(file: str | None, folder: str | None) -> None:
    """Check every step of the certificate in FILE, and print what it proves.

    If a step is false, the exit status is 1.
    """
    if file is None and folder is None:
        raise InputError("name the FILE that holds a certificate, or give --save-checker DIR")
    if folder is not None:
        save_checker(folder)
        command = shlex.join(["python", folder, file or "certificate.json"])
        emit(f"Saved the checker. It needs only python-flint, NumPy and SciPy: {command}")
    if file is not None:
        emit(str(verify_certificate(read_text(file, MAX_CERTIFICATE_MEGABYTES))))


@click.command(
    cls=_TakesEquation,
    short_help="Prove or refute your own equation for a family or a function.",
    examples=[
        'menages prove --forbid 0 "a(n) = n*a(n-1) + (-1)^n"',
        'menages prove --gf "G.f.: 1/sqrt(1-4*x)" "n*a(n) = (4n-2)*a(n-1)"',
    ],
)
@partial(family_options, required=False, rival="gf")
@click.argument("equation")
@click.option("--gf", metavar="LINE", help="A generating function, in place of a family.")
@click.option(
    "--shift", default=0, metavar="K", help="The equation's a(n) is the family's a(n + K)."
)
@certificate_option
@output_options
def prove(
    family: Family | None, equation: str, gf: str | None, shift: int, certificate_file: str | None
) -> None:
    """Prove EQUATION for a family or a function, and print the least n from which it holds.

    EQUATION is text such as "a(n) = n*a(n-1) + (-1)^n", or - for standard input.
    If it is false, you get a counterexample, and the exit status is 1.
    """
    if gf is not None:
        if shift or certificate_file is not None:
            raise InputError("--shift and --certificate are for a family, not for --gf")
        _prove_from_function(gf, equation)
        return
    if family is None:
        raise InputError("give exactly one of --forbid S and --allow S, or --gf; neither was given")
    if certificate_file is not None:
        require_writable(certificate_file)
    verdict = settle(family, _read(_text(equation)), shift)
    if certificate_file is not None:
        save(certificate_file, certificate(family, verdict.recurrence))
    emit(f"Proved for {family}: the equation holds for {verdict.letter} >= {verdict.holds_from}")
    verdict.accepted()


def _prove_from_function(line: str, equation: str) -> None:
    known = of_function(_read_function(line), None, {})
    verdict = consequence(known, _read(_text(equation)))
    basis = (
        "Proved for the function's coefficients"
        if known.proved
        else "If the conjectured function is right"
    )
    emit(f"{basis}: the equation holds for {verdict.letter} >= {verdict.holds_from}")
    verdict.accepted()


@click.command(
    cls=_TakesEquation,
    short_help="How the solution of a recurrence grows.",
    examples=['menages expand "a(n) = n*a(n-1) + 1" --initial 1'],
)
@click.argument("equation")
@click.option("--initial", default="", metavar="TERMS", help="The first terms, such as 1,1.")
@click.option("--offset", default=0, metavar="K", help="The first term is a(K) (default 0).")
@order_option(5)
@digits_option
@format_option("text", "json", "latex", "oeis")
@cutoff_option
@output_options
def expand(equation: str, initial: str, offset: int, order: int, digits: int, style: str) -> None:
    """Print the asymptotic expansion of the sequence that EQUATION defines.

    Its closed form follows, if one is found. Values at any indices may fix the sequence, as in
    "a(n) = a(n-1) + a(n-2), a(0) = 0, a(6) = 8". With none, you get the general solution.

    EQUATION is text such as "a(n) = n*a(n-1) + 1", or - for standard input. It may also be a
    generating function, such as "G.f.: 1/sqrt(1-4*x)".
    """
    if is_function(text := _text(equation)):
        known = dict(enumerate(_numbers(initial), offset))
        recurrence = of_function(_read_function(text), None, known)
        _emit_expansion(recurrence, recurrence.proved, order, digits, style)
        return
    read, given = _read(text), _numbers(initial)
    try:
        recurrence = Recurrence.parse(read, given, offset)
    except guessing.InputError:
        if given or read.stated.values:
            raise
        _emit_general_solution(read, offset, style)
        return
    if style == "text" and (solved := _solved_values(read, recurrence, offset + len(given))):
        emit(f"The values given fix {solved}.")
    if not read.stated.line.from_oeis:  # of such a line, parse has warned
        warn_of_fractions(read, given, recurrence, recurrence.offset)
    _emit_expansion(recurrence, not read.stated.line.conjectured, order, digits, style)


def _emit_expansion(
    recurrence: Recurrence, defining: bool, order: int, digits: int, style: str
) -> None:
    try:
        expansion = replace(expand_recurrence(recurrence, order, digits), guessed=not defining)
    except NotFoundError:
        if style != "json":
            _emit_closed_form(recurrence, style, defining)
        raise
    if style == "json":
        closed_form = closed_form_data(recurrence, defining=defining)
        emit_json(expansion.to_data() | {"closed_form": closed_form}, caveats=expansion._caveats())
        return
    if style == "text" and not defining:
        emit("If the conjecture holds:")
    emit(write_expansion(expansion, style), caveats=expansion._caveats())
    _emit_closed_form(recurrence, style, defining)


def _emit_general_solution(read: Equation, offset: int, style: str) -> None:
    from guessing.solving import general_form  # SymPy is slow to import

    if style == "oeis":
        raise InputError("an OEIS line needs one sequence: give its first terms with --initial")
    try:
        found = general_form(read, offset)
    except GuessError as error:
        raise InputError(f"initial terms are missing (see --initial), and {error}") from None
    data = formula_data(found.formula, found.holds_from, conjectured=read.stated.line.conjectured)
    if style == "json":
        emit_json({"general_solution": data})
    else:
        emit(write_formula(data, style, "General solution").removeprefix(r"\qquad "))


def _solved_values(read: Equation, recurrence: Recurrence, unlisted: int) -> str:
    """List the first terms that the user did not give, if later values stood in for them."""
    first = enumerate(recurrence.initial_terms[: read.high - read.low], recurrence.offset)
    stated = read.stated
    gaps = [(k, a) for k, a in first if unlisted <= k < max(stated.values, default=k)]
    return ", ".join(
        f"{stated.name}({k}) = {decimal(a)}" for k, a in gaps if k not in stated.values
    )


def _emit_closed_form(recurrence: Recurrence, style: str, defining: bool) -> None:
    if formula := write_closed_form(recurrence, style, defining=defining):
        emit(formula)


def _text(given: str) -> str:
    return read_text("-", _EQUATION_MEGABYTES) if given == "-" else given


def _read(given: str) -> Equation:
    equation = read_equation(given)
    _echo(str(equation), equation.stated.line.conjectured, equation.stated.line.notes)
    return equation


def _read_function(given: str) -> Formula:
    function = read_function(given)
    label = "e.g.f." if function.exponential else "g.f."
    _echo(f"{label} {function.text}", function.line.conjectured, function.line.notes)
    return function


def _echo(text: str, conjectured: bool, notes: tuple[str, ...]) -> None:
    """Show on standard error how a text was understood."""
    shown = text[:_LONGEST_ECHO] + " ..." * (len(text) > _LONGEST_ECHO)
    say(f"Read as{' a conjecture' * conjectured}: {shown}")
    for note in notes:
        say(f"Passed over: {note!r}")


def _numbers(text: str) -> list[Rational]:
    numbers = []
    for word in text.translate(MINUS_SIGNS).strip("[]{}() ").replace(",", " ").split():
        number = Fraction(word) if _DECIMAL.fullmatch(word) else parse_rational(word)
        if number is None:
            raise InputError(
                f"--initial must list integers, fractions or decimals, not {brief(word)}"
            )
        numbers.append(number)
    return numbers
