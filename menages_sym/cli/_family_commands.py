"""The commands that take a family."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial
from itertools import chain

import click

from guessing.exact import decimal
from menages_sym._errors import InputError
from menages_sym.cli._help import Explained
from menages_sym.cli._oeis_command import emit_entry
from menages_sym.cli._options import (
    certificate_option,
    digits_option,
    family_options,
    format_option,
    minimize_option,
    order_option,
    theorem_options,
)
from menages_sym.cli._output import asked_for_all, emit, emit_each, emit_json, output_options
from menages_sym.cli._summaries import function_summary, recurrence_summary, scheme_summary
from menages_sym.cli._terminal import say
from menages_sym.files import require_writable, save
from menages_sym.methods import (
    ALGORITHMS,
    ASYMPTOTIC_ALGORITHMS,
    certificate,
    cross_validate,
    family_asymptotics,
    family_function,
    family_recurrence,
    family_scheme,
    family_terms,
)
from menages_sym.problem import Family, natural
from menages_sym.reports import (
    DEFAULT_TITLE,
    RECURRENCE_FORMATS,
    RENDERERS,
    Chapter,
    Settings,
    bfile_lines,
    function_line,
    listing,
    oeis_entry,
    theorem,
    whole_text,
    write_expansion,
    write_recurrence,
)

algorithm_option = click.option(
    "--algorithm",
    type=click.Choice(ALGORITHMS),
    default="hard",
    show_default=True,
    help="Work the hard way, or cut the Gordian knot.",
)


@click.command(
    cls=Explained,
    short_help="The exact counts a(n).",
    examples=[
        "menages terms --forbid 0,1 --circular --to 10",
        "menages terms --forbid 0 --to 100 --format bfile -o b000166.txt",
    ],
)
@family_options
@click.option("--to", "last", type=int, required=True, metavar="N", help="The last n.")
@click.option("--from", "first", type=int, default=0, metavar="M", help="The first n (default 0).")
@format_option("text", "bfile", "json", "oeis")
@output_options
def terms(family: Family, last: int, first: int, style: str) -> None:
    """Print exact terms a(M), ..., a(N), each as soon as it is known."""
    if natural(last, "--to") < natural(first, "--from"):
        raise InputError(f"--from {first} is beyond --to {last}")
    found = family_terms(family, range(first, last + 1))
    values = chain([next(found)], found)  # so that a refusal comes before any output
    if style == "bfile":
        emit_each(bfile_lines(values, first))
    elif style == "text":
        emit_each(f"a({n}) = {decimal(value)}" for n, value in enumerate(values, first))
    elif style == "oeis":
        emit_each(_in_a_row("", map(decimal, values), "\n"), "")
    else:
        opening = f'{{"family": {json.dumps(family.to_data())}, "offset": {first}, "terms": ['
        emit_each(_in_a_row(opening, (f'"{decimal(value)}"' for value in values), "]}\n"), "")


def _in_a_row(opening: str, items: Iterable[str], closing: str) -> Iterator[str]:
    for k, item in enumerate(items):
        yield (", " if k else opening) + item
    yield closing


@click.command(
    cls=Explained,
    short_help="The generating function.",
    examples=["menages gf --forbid 0,1 --circular", "menages gf --allow -1..1 --format latex"],
)
@family_options
@click.option(
    "--rook", is_flag=True, help="With --allow: give F(x,t) of the allowed squares instead."
)
@algorithm_option
@format_option("text", "json", "latex", "oeis")
@output_options
def gf(family: Family, rook: bool, algorithm: str, style: str) -> None:
    """Print the rook generating function F(x,t), or for --allow the sum of a(n) x^n."""
    subject = family.forbidding.unvaried if rook else family.shown
    function = family_function(subject, algorithm)
    name = "A(x)" if subject.allowed else "F(x,t)"
    summary = partial(function_summary, name, function)
    if style == "json":
        emit_json({"family": family.to_data(), "name": name, **function.to_data()}, summary=summary)
    elif style == "oeis":
        emit(function_line(subject, function), summary=summary)
    else:
        emit(f"{name} = {function.latex() if style == 'latex' else function}", summary=summary)


@click.command(
    cls=Explained,
    short_help="The board shapes and equations behind that function.",
    examples=["menages scheme --forbid 0,1"],
)
@family_options
@format_option("text", "json", "latex")
@output_options
def scheme(family: Family, style: str) -> None:
    """Draw the board shapes of a family's scheme, and print their equations."""
    result = family_scheme(family)
    meaning = "number of full placements on X" if family.allowed else "rook polynomial"
    if not (family.allowed or family.unvaried.has_rooks):
        meaning = "polynomial of compatible sins"
    subject = str(family.unvaried.base)
    if family.strip:
        whole = replace(family.unvaried, hits=0, every=family.strip.width)
        subject = f"{whole}, with the cells numbered slice by slice"
    opening = (
        f"The scheme of {subject}. A name stands for its board's {meaning},\n"
        "or for 0 while n is too small for that board to exist."
    )
    summary = partial(scheme_summary, opening, result.boards)
    if style == "json":
        emit_json({"family": family.to_data(), "boards": result.to_data()}, summary=summary)
    else:
        emit(result.latex() if style == "latex" else f"{opening}\n\n{result}", summary=summary)


@click.command(
    cls=Explained,
    short_help="Check two independent methods against each other.",
    examples=["menages compare --forbid 0,1 --to 20"],
)
@family_options
@click.option(
    "--to", "last", type=int, default=60, metavar="N", help="Compare terms up to a(N) (default 60)."
)
@format_option("text", "json", "latex")
@output_options
def compare(family: Family, last: int, style: str) -> None:
    """Work a family out the hard way and by the Gordian knot, and compare the results.

    If they disagree, the exit status is 1.
    """
    report = cross_validate(family, natural(last, "--to"))
    if style == "json":
        emit_json(report.to_data())
    else:
        emit(listing(str(report)) if style == "latex" else str(report))
    if not report.ok:
        raise click.exceptions.Exit(1)


@click.command(
    cls=Explained,
    short_help="A proved recurrence for a(n).",
    examples=[
        "menages recurrence --forbid 0,1 --circular --minimize order",
        "menages recurrence --forbid 0,2 --algorithm gordian --prove --format python",
    ],
)
@family_options
@algorithm_option
@minimize_option("degree")
@click.option(
    "--prove", is_flag=True, help="Prove the Gordian knot's guess. --certificate does so too."
)
@certificate_option
@format_option(*RECURRENCE_FORMATS)
@output_options
def recurrence(
    family: Family,
    algorithm: str,
    minimize: str,
    prove: bool,
    certificate_file: str | None,
    style: str,
) -> None:
    """Print a recurrence for a(n), with its start, its initial terms and whether it is proved."""
    if certificate_file is not None:
        require_writable(certificate_file)
    found = family_recurrence(
        family, algorithm, minimize, prove=prove or certificate_file is not None
    )
    if certificate_file is not None:
        save(certificate_file, certificate(family, found))
    emit(write_recurrence(found, style), summary=partial(recurrence_summary, found))


@click.command(
    cls=Explained,
    short_help="How a(n) grows.",
    examples=["menages asymptotics --forbid 0,1 --circular --order 3"],
)
@family_options
@order_option(5)
@click.option(
    "--algorithm",
    type=click.Choice(ASYMPTOTIC_ALGORITHMS),
    default="direct",
    show_default=True,
    help="Expand directly from the boards, or fit the solutions of the recurrence to the terms.",
)
@digits_option
@format_option("text", "json", "latex", "oeis")
@output_options
def asymptotics(family: Family, order: int, algorithm: str, digits: int, style: str) -> None:
    """Print the asymptotic expansion of a(n)."""
    expansion = family_asymptotics(family, order, algorithm, digits)
    if style == "json":
        emit_json({"family": family.to_data(), **expansion.to_data()}, caveats=expansion._caveats())
    else:
        emit(write_expansion(expansion, style), caveats=expansion._caveats())


@click.command(
    cls=Explained,
    short_help="Start here: the main results on one screen.",
    examples=["menages info --forbid 0,1 --circular", "menages info --allow -2..2 --full"],
)
@family_options
@theorem_options
@format_option("text", "json", "latex", "markdown", "html", "oeis")
@output_options
def info(family: Family, settings: Settings, style: str) -> None:
    """Print terms, F(x,t), the recurrence, a far term and the asymptotics, on one screen.

    Long parts are summarised, even in a pipe. With --full or -o FILE the text has them whole.
    """
    if style == "oeis":
        emit_entry(oeis_entry(family, settings))
        return
    if style == "text" and asked_for_all():
        settings = replace(settings, whole_far_term=True)
    result = theorem(family, settings)
    growth = result._data["asymptotics"]
    caveats = ["fitted"] if growth and not growth["proved"] else []
    if style == "text":
        emit(
            whole_text(Chapter(1, result._data)) if asked_for_all() else str(result),
            caveats=caveats,
        )
    elif style == "json":
        emit(result.to_json(), summary=result.__str__, caveats=caveats)
    else:
        document = RENDERERS[style](DEFAULT_TITLE, [Chapter(1, result._data)])
        emit(document, "", summary=result.__str__, caveats=caveats)
    if any("would take" in reason for reason in result.skipped.values()):
        say("menages: to give a skipped part more time, raise --part-seconds")
