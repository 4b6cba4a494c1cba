"""The command that guesses from terms."""

import os
import re
import warnings
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import cast

import click

from guessing import (
    AlgebraicEquation,
    DifferentialEquation,
    GuessError,
    ModularRecurrence,
    Recurrence,
    guess_algebraic,
    guess_differential,
    guess_recurrence,
)
from guessing.exact import LATEX, TEXT, brief, decimals
from guessing.guessers import MIN_SPARE, constant_recurrence, rational_parts
from menages_sym._errors import InputError
from menages_sym.cli._cutoff import cutoff_option
from menages_sym.cli._help import Explained
from menages_sym.cli._options import format_option, minimize_option, order_option
from menages_sym.cli._output import emit, emit_json, output_options
from menages_sym.cli._summaries import recurrence_summary
from menages_sym.files import Terms, parse_terms, read_terms
from menages_sym.methods import expand_recurrence
from menages_sym.reports import (
    RECURRENCE_FORMATS,
    closed_form_data,
    status,
    with_standing,
    write_closed_form,
    write_consequence,
    write_recurrence,
)
from menages_sym.runtime import stage

Guess = Recurrence | ModularRecurrence | AlgebraicEquation | DifferentialEquation

_INLINE = re.compile(r"[$\\]{0,2}[\[{(]?\s*[-+\u2212]?[0-9](?:\\[lc]?dots[bc]?|[^A-Za-z])*")
_BOUND = re.compile(r"\bmax_(order|degree|complexity) = ")
_SHOWN_TERMS = 4
_MOST_RETRIED = 400  # terms; beyond this a second search would delay a refusal by seconds


@dataclass(frozen=True)
class _Request:
    kind: str
    minimize: str
    max_order: int | None
    max_degree: int | None
    max_complexity: int | None
    min_spare: int
    effort: int
    exponential: bool
    modulus: int | None

    def __call__(self, given: Terms) -> Guess:
        terms, offset = given.terms, given.offset or 0
        order, degree, spare = self.max_order, self.max_degree, self.min_spare
        exponential = self.exponential
        if self.kind == "differential":
            return guess_differential(
                terms,
                offset,
                max_order=order,
                max_degree=degree,
                min_spare=spare,
                exponential=exponential,
            )
        if self.kind == "algebraic":
            return guess_algebraic(
                terms,
                offset,
                max_power=order,
                max_degree=degree,
                min_spare=spare,
                exponential=exponential,
            )
        if self.kind == "rational" and exponential:
            order = min((b for b in (order, self.max_complexity) if b is not None), default=None)
            found = constant_recurrence(
                terms, offset, max_order=order, min_spare=spare, exponential=True
            )
            return cast(Recurrence, found)  # the terms are numbers
        guessed = guess_recurrence(
            terms,
            offset,
            self.minimize,
            max_order=order,
            max_degree=0 if self.kind == "rational" else degree,
            max_complexity=self.max_complexity,
            min_spare=spare,
            effort=0 if self.kind == "rational" else self.effort,
            exponential=exponential,
            modulus=self.modulus,
        )
        return cast(Guess, guessed)


# Unknown options are let through, since a negative first term looks like one.
@click.command(
    cls=Explained,
    short_help="Guess a recurrence or an equation from terms.",
    examples=[
        "menages guess 1,1,2,5,14,42,132,429,1430,4862,16796,58786",
        "menages guess 0,1,1,2,3,5,8,13,21,34,55,89,144 --kind rational",
    ],
    context_settings={"ignore_unknown_options": True},
)
@click.argument("words", nargs=-1, required=True, metavar="FILE-OR-TERMS")
@click.option(
    "--kind",
    type=click.Choice(["recurrence", "rational", "differential", "algebraic"]),
    default="recurrence",
    help="What to seek: a recurrence, or else a quotient of polynomials, a differential equation "
    "or a polynomial equation for the series y, the sum of a(n) x^n.",
    show_default=True,
)
@click.option(
    "--offset", type=int, metavar="K", help="The first term is a(K) (default: the file's, or 0)."
)
@click.option(
    "--column", type=click.IntRange(1), metavar="K", help="Read the terms from column K of a table."
)
@minimize_option("order")
@click.option(
    "--max-order",
    type=click.IntRange(0),
    metavar="K",
    help="Try orders up to K; for --kind algebraic, powers of y up to K.",
)
@click.option("--max-degree", type=click.IntRange(0), metavar="K", help="Try degrees up to K.")
@click.option(
    "--max-complexity",
    type=click.IntRange(0),
    metavar="K",
    help="Try recurrences with order + degree up to K.",
)
@click.option(
    "--min-spare",
    type=click.IntRange(1),
    default=MIN_SPARE,
    metavar="K",
    show_default=True,
    help="Accept a guess only if it predicts K terms beyond those needed to find it.",
)
@click.option(
    "--effort",
    type=click.IntRange(0),
    default=1,
    show_default=True,
    metavar="K",
    help="When terms are few, search K times as long for a recurrence; 0 skips that search.",
)
@click.option("--modulus", type=int, metavar="P", help="Seek a recurrence modulo the prime P.")
@click.option("--exponential", is_flag=True, help="Take y to be the sum of a(n) x^n / n!.")
@click.option(
    "--asymptotics", "expand", is_flag=True, help="Also give the asymptotics, if the guess holds."
)
@order_option(5)
@format_option(*RECURRENCE_FORMATS)
@cutoff_option
@output_options
def guess(
    words: tuple[str, ...],
    kind: str,
    offset: int | None,
    column: int | None,
    minimize: str,
    max_order: int | None,
    max_degree: int | None,
    max_complexity: int | None,
    min_spare: int,
    effort: int,
    modulus: int | None,
    exponential: bool,
    expand: bool,
    order: int,
    style: str,
) -> None:
    """Guess a recurrence or an equation for terms, typed or in a file (- for input).

    The guess is not proved.
    """
    if modulus is not None and kind != "recurrence":
        raise InputError(f"--modulus is for a recurrence, not for --kind {kind}")
    other = f"--kind {kind}" if modulus is None else "--modulus"
    if other != "--kind recurrence" and (expand or style not in ("text", "json", "latex", "oeis")):
        option = "--asymptotics" if expand else f"--format {style}"
        raise InputError(f"{option} is for a recurrence over the rationals, not for {other}")
    if kind in ("differential", "algebraic") and max_complexity is not None:
        raise InputError(f"--max-complexity bounds a recurrence, not --kind {kind}")
    given = _given_terms(words, column)
    if not given.terms:
        raise InputError("the list holds no terms")
    given = given if offset is None else replace(given, offset=offset)
    bounds = max_order, max_degree, max_complexity
    request = _Request(kind, minimize, *bounds, min_spare, effort, exponential, modulus)
    found = _guessed(request, given)
    if isinstance(found, ModularRecurrence):
        _emit_congruence(found, style)
    elif not isinstance(found, Recurrence):
        _emit_guess(found, str(found), found.latex(), style, exponential)
    elif kind == "rational":
        text, latex = (f"A(x) = {way.quotient(*rational_parts(found))}" for way in (TEXT, LATEX))
        _emit_guess(found, text, latex, style, exponential)
    elif style == "json":
        data = {**found._to_data(), "closed_form": closed_form_data(found)}
        if expand:
            data["asymptotics"] = expand_recurrence(found, order).to_data()
        emit_json(data, summary=partial(recurrence_summary, found))
        return
    else:
        emit(write_recurrence(found, style), summary=partial(recurrence_summary, found))
        if style in ("text", "latex", "oeis") and (formula := write_closed_form(found, style)):
            emit(formula)
    if style == "text":
        emit(_what_was_read(given))
    if expand and isinstance(found, Recurrence):
        expansion = expand_recurrence(found, order)
        emit(write_consequence(expansion, style), caveats=expansion._caveats())


def is_inline(text: str) -> bool:
    """Whether an argument lists terms, rather than naming a file."""
    return bool(_INLINE.fullmatch(text)) and not os.path.exists(text)


def _given_terms(words: tuple[str, ...], column: int | None) -> Terms:
    name = click.get_current_context().command.name
    for word in words:
        if re.match("--?[A-Za-z]", word):
            raise InputError(f"{name} has no option {brief(word)}; see menages {name} --help")
    text = " ".join(words)
    if is_inline(text):
        return parse_terms(text, column)
    if re.fullmatch("[Aa][0-9]{6}", text) and not os.path.exists(text):
        raise InputError(
            f"{name} does not fetch from the OEIS: save the entry {text} or its b-file and give "
            f'that file, or paste the entry into "menages {name} -"'
        )
    if len(words) > 1:
        raise InputError(f"give one file, or terms such as 1,1,2,5,14; not {brief(text)}")
    return read_terms(words[0], column)


@stage("Guessing")
def _guessed(request: _Request, given: Terms) -> Guess:
    try:
        return request(given)
    except GuessError as error:
        reason = _BOUND.sub(r"--max-\1 ", str(error)).rstrip(".")
        reason = reason.replace("modulus=", "--modulus ")
        reason += "" if reason.endswith("?") else "."
        raise GuessError(
            f"{reason}{_lower_demand(request, given)} {_what_was_read(given)}"
        ) from None


def _lower_demand(request: _Request, given: Terms) -> str:
    """Name the value of ``--min-spare`` that gives a guess, if one does."""
    if len(given.terms) > _MOST_RETRIED and request.min_spare <= MIN_SPARE:
        return ""
    request = replace(request, effort=0)  # another lattice search would double the wait
    with suppress(GuessError), warnings.catch_warnings(action="ignore"):
        evidence = replace(request, min_spare=1)(given).confirmed or 1
        for spare in range(min(evidence, request.min_spare - 1), 0, -1):
            with suppress(GuessError):
                replace(request, min_spare=spare)(given)
                return f" --min-spare {spare} would accept a guess on less evidence."
    return ""


def _what_was_read(given: Terms) -> str:
    first = enumerate(given.terms[:_SHOWN_TERMS], given.offset or 0)
    shown = ", ".join(f"a({n}) = {brief(a)}" for n, a in first)
    count = len(given.terms)
    return f"Read {count} term{'s' * (count != 1)}: {shown}{', ...' * (count > _SHOWN_TERMS)}"


def _emit_congruence(found: ModularRecurrence, style: str) -> None:
    if style == "json":
        numbers = ("coefficients", "initial_terms", "modulus", "not_given")
        plain = ("offset", "start", "order", "degree", "proved", "confirmed")
        data = {name: decimals(getattr(found, name)) for name in numbers}
        data |= {name: getattr(found, name) for name in plain}
        emit_json({"text": str(found), **data}, caveats=["not proved"])
    else:
        emit(f"Conjecture: {found}." if style == "oeis" else write_recurrence(found, style))


def _emit_guess(found: Guess, text: str, latex: str, style: str, exponential: bool) -> None:
    if style == "json":
        data = {"text": text, "coefficients": decimals(found.coefficients)}
        emit_json({**data, "proved": False, "confirmed": found.confirmed}, caveats=["not proved"])
    elif style == "latex":
        emit(with_standing(latex, status(found)))
    elif style == "oeis":
        series = "e.g.f." if exponential else "g.f."
        verb = "is" if isinstance(found, Recurrence) else "y = y(x) satisfies"
        emit(f"Conjecture: the {series} {verb} {text.removeprefix('A(x) = ')}.")
    else:
        emit(f"{text}\n{status(found)}")
