"""The commands that read one board or matrix."""

import csv
import io
from collections.abc import Sequence
from itertools import islice
from typing import Any

import click

from guessing.exact import LATEX, TEXT, decimal, decimals
from menages_sym.boards import Board, hit_numbers, permanent
from menages_sym.cli._board_files import board_in, board_options, warn_of_self_draws
from menages_sym.cli._help import Explained
from menages_sym.cli._options import format_option, kind_option, limit_options, rule_options
from menages_sym.cli._output import emit, emit_each, emit_json, output_options
from menages_sym.cli._terminal import say
from menages_sym.files import csv_text, read_matrix
from menages_sym.problem import KINDS, checked_family
from menages_sym.reports import escaped
from menages_sym.runtime import stage


@click.command(
    cls=Explained,
    short_help="Count the permutations that avoid its crossed-out squares.",
    examples=['echo "[[1,1,0],[0,1,0],[0,0,1]]" | menages board - --list 5'],
)
@click.argument("file")
@board_options
@click.option(
    "--algorithm",
    type=click.Choice(["auto", "recursion", "permanent"]),
    default="auto",
    help="Count by the rook recursion or by a permanent; auto (the default) takes the quicker.",
)
@click.option(
    "--count",
    "alone",
    is_flag=True,
    help="Print only the count, which is possible for larger boards.",
)
@click.option(
    "--list",
    "listed",
    type=click.IntRange(0, 10**9),
    default=0,
    metavar="K",
    help="List the first K permutations.",
)
@kind_option
@click.option(
    "--hits",
    default=0,
    metavar="H",
    help="Count those that use exactly H crossed-out squares (default 0).",
)
@rule_options
@format_option("text", "json", "latex")
@limit_options
@output_options
def board(
    file: str,
    also: tuple[str, ...],
    no_self: bool,
    algorithm: str,
    alone: bool,
    listed: int,
    style: str,
    **rules: Any,
) -> None:
    """Print the rook and hit polynomials and the count of the board in FILE (- for input).

    Write 1 or X for a crossed-out square, and 0, a dot or an empty cell for a free one. The
    algorithm "permanent" gives only the count, as the permanent of the FREE squares: that is the
    complement of the matrix in FILE. For the permanent of the matrix itself, use
    "menages permanent FILE". With --kind, --hits or a further rule, the polynomials are left out.
    FILE may also be a list of people, as for "menages draw".
    """
    subject = board_in(file, also, no_self)
    rows, columns = subject.shape
    polynomials = {}
    variant = checked_family((), allowed=False, circular=False, **rules).options
    if alone or variant or algorithm == "permanent":
        with stage("Counting"):
            count = subject.count(algorithm=algorithm, **rules)
    else:
        with stage("Rook polynomial"):
            rooks = subject.rook_numbers(algorithm=algorithm)
        polynomials = {"rook": rooks, "hit": hit_numbers(rooks, rows, columns)}
        count = polynomials["hit"][0]
    permutations = islice(subject.permutations(**rules) if listed else (), listed)
    if style == "json":
        emit_json(
            {
                "rows": rows,
                "columns": columns,
                **variant,
                **{f"{name}_numbers": decimals(p) for name, p in polynomials.items()},
                "count": decimal(count),
                "permutations": list(permutations),
                **_names(subject),
            }
        )
        return
    notation = LATEX if style == "latex" else TEXT
    emit(f"board: {rows} rows, {columns} columns")
    for name, value in variant.items():
        emit(f"{name}: {value}")
    for name, coefficients in polynomials.items():
        emit(f"{name} polynomial: {notation.polynomial(coefficients, 't')}")
    emit(f"count: {decimal(count)}")
    if subject.labels or subject.row_labels:
        emit_each(", ".join(_arrows(subject, p, rules["kind"], style)) for p in permutations)
    else:
        emit_each(" ".join(map(str, p)) for p in permutations)


@click.command(
    "permanent",
    cls=Explained,
    short_help="The permanent of a matrix.",
    examples=['echo "[[1,2],[3,4]]" | menages permanent -'],
)
@click.argument("file")
@format_option("text", "json")
@limit_options
@output_options
def permanent_command(file: str, style: str) -> None:
    """Print the permanent of the matrix in FILE (- for input).

    The permanent is the determinant without its signs. The entries are integers or fractions, and
    the matrix need not be square. If it is not, its shape goes to standard error.
    """
    matrix = read_matrix(file)
    rows = matrix.rows
    for note in matrix.notes:
        say(f"note: {note}")
    if rows and len(rows) != len(rows[0]):
        say(f"note: the matrix is not square: it is {len(rows)} by {len(rows[0])}")
    with stage("Permanent"):
        value = decimal(permanent(rows))
    if style == "json":
        emit_json({"permanent": value})
    else:
        emit(value)


@click.command(
    cls=Explained,
    short_help="Pick one of them at random, as for a gift exchange.",
    examples=['echo "[[1,0,0],[0,1,0],[0,0,1]]" | menages draw - --seed 7'],
)
@click.argument("file")
@board_options
@click.option("--seed", type=int, metavar="K", help="The same K gives the same draw.")
@click.option("--no-swaps", is_flag=True, help="No two people go to each other.")
@kind_option
@format_option("text", "json", "latex", "csv")
@limit_options
@output_options
def draw(
    file: str,
    also: tuple[str, ...],
    no_self: bool,
    seed: int | None,
    no_swaps: bool,
    kind: str,
    style: str,
) -> None:
    """Draw who goes to whom, uniformly at random, from the board in FILE (- for input).

    FILE is a list of people, one on each line, perhaps with columns of groups or of names that they
    may not draw. Or it is a grid, with 1 or X where the row may not go to the column. A cycle is
    printed in the order of its loop, and a succession as one line from first to last.
    """
    subject = board_in(file, also, no_self)
    if not KINDS[kind].whole.one_loop:  # a loop or a line never uses the diagonal
        warn_of_self_draws(subject)
    with stage("Drawing"):
        permutation = subject.random_permutation(seed=seed, no_swaps=no_swaps, kind=kind)
    if style == "json":
        pairs = subject.pairs(permutation, kind=kind)
        emit_json({"permutation": permutation, "pairs": pairs, **_names(subject)})
    elif style == "csv":
        emit_each(map(_csv_line, [("Giver", "Receiver"), *subject.pairs(permutation, kind=kind)]))
    else:
        ending = r"\par" if style == "latex" else ""
        emit_each(arrow + ending for arrow in _arrows(subject, permutation, kind, style))


def _csv_line(names: Sequence[str]) -> str:
    line = io.StringIO()
    # A spreadsheet may split at semicolons instead, and our own reader cuts a line at #.
    may_split = any(mark in name for name in names for mark in ";#")
    writer = csv.writer(line, quoting=csv.QUOTE_ALL if may_split else csv.QUOTE_MINIMAL)
    writer.writerow(map(csv_text, names))
    return line.getvalue().removesuffix("\r\n")


def _names(subject: Board) -> dict[str, tuple[str, ...]]:
    sides = {"labels": subject.labels, "row_labels": subject.row_labels}
    return {key: names for key, names in sides.items() if names}


def _arrows(subject: Board, permutation: tuple[int, ...], kind: str, style: str) -> list[str]:
    chains: Sequence[Sequence[str]] = subject.pairs(permutation, kind=kind)
    if KINDS[kind].whole.hub:  # one open path
        chains = [[name for _, name in subject.pairs(permutation)]]
    if style == "latex":
        return [r" $\to$ ".join(map(escaped, chain)) for chain in chains]
    return [" -> ".join(chain) for chain in chains]
