"""The commands that read a file."""

from itertools import islice

import click

from guessing._exact.formulas import LATEX, TEXT
from guessing._exact.numbers import decimal
from menages_sym._files import board as board_files
from menages_sym._files.text import read_text
from menages_sym._inclusion_exclusion import hit_numbers
from menages_sym.cli._options import format_option, limit_options
from menages_sym.cli._terminal import emit, emit_json


@click.command()
@click.argument("file")
@click.option("--algorithm", type=click.Choice(["auto", "recursion"]), default="auto")
@click.option(
    "--list",
    "listed",
    type=click.IntRange(0, 10**9),
    default=0,
    metavar="K",
    help="List the first K permutations.",
)
@format_option("text", "json", "latex")
@limit_options
def board(file: str, algorithm: str, listed: int, style: str) -> None:
    """Print the rook and hit polynomials and the count of the board in FILE (- for input).

    Write 1 or X for a crossed-out square, and 0, a dot or an empty cell for a free one.
    """
    subject = board_files.parse_board(read_text(file, board_files.MAX_MEGABYTES))
    rows, columns = subject.shape
    rooks = subject.rook_numbers(algorithm=algorithm)
    hits = hit_numbers(rooks, rows, columns)
    permutations = islice(subject.permutations() if listed else (), listed)
    if style == "json":
        emit_json(
            {
                "rows": rows,
                "columns": columns,
                "rook_numbers": [decimal(r) for r in rooks],
                "hit_numbers": [decimal(h) for h in hits],
                "count": decimal(hits[0]),
                "permutations": list(permutations),
            }
        )
        return
    notation = LATEX if style == "latex" else TEXT
    emit(f"board: {rows} rows, {columns} columns")
    emit(f"rook polynomial: {notation.polynomial(rooks, 't')}")
    emit(f"hit polynomial: {notation.polynomial(hits, 't')}")
    emit(f"count: {decimal(hits[0])}")
    for permutation in permutations:
        emit(" ".join(map(str, permutation)))


COMMANDS = [board]
