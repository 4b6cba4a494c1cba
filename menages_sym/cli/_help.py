"""The layout of ``--help``: commands by task, examples, and the meaning of the words used."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

import click

from menages_sym.problem import KINDS

# Each word, with a pattern for its use in a command's help, and its meaning.
_WORDS = {
    "displacement": (
        "displacement",
        "How far a permutation p of 1..n moves i: p(i) - i. A set S of them is typed as one "
        "word: 0,1 or -2..2.",
    ),
    "family": (
        "family",
        "One rule for every n, such as --forbid 0,1. Then a(n) counts the permutations of 1..n "
        "that obey it.",
    ),
    "straight, round table": (
        "round table",
        "At a straight table the seats 1..n are in a row. At a round table (--circular) seat 1 "
        "follows seat n, so displacements are taken mod n.",
    ),
    "strip": (
        "strip",
        "An array of n slices, each of WIDTH cells. On it, S is a list of moves along,across such "
        'as "0,1;1,0;-1,-1", or one of king, grid and knight.',
    ),
    "board": (
        "board",
        "A grid in which square (i, j) is crossed out if p(i) may not be j.",
    ),
    "hits": (
        "hit",
        "The crossed-out squares that a permutation uses. In the hit polynomial, the coefficient "
        "of t^k counts the permutations with k hits.",
    ),
    "kinds": ("involution", "{kinds}"),
    "rook polynomial": (
        "rook",
        "Its coefficient of t^k counts the ways to put k rooks on crossed-out squares, no two in "
        "one row or column. Inclusion-exclusion turns it into a(n).",
    ),
    "rook generating function": (
        r"F\(x,t\)",
        "F(x,t), the sum over n of x^n times the rook polynomial of the n by n board.",
    ),
    "scheme": (
        "scheme",
        "A finite list of board shapes, with equations that give the rook polynomial of each "
        "from those of smaller boards.",
    ),
    "hard way": (
        "hard",
        "Derive the scheme and solve its equations. Nothing is guessed.",
    ),
    "Gordian knot": (
        "gordian",
        "The short cut, named for the knot that was cut instead of untied: work out small boards "
        "and guess the formula. F(x,t) is then proved by a bound on its degree; a recurrence "
        "stays a guess unless you add --prove.",
    ),
    "order, degree": (
        "degree",
        "A recurrence of order r gives a(n) from the r terms before it. Its degree is the highest "
        "power of n in it. Lowering one usually raises the other.",
    ),
    "asymptotics": (
        "asymptotic",
        "A formula that a(n) approaches as n grows, with corrections in powers of 1/n. A "
        '"fitted" constant is estimated from terms, and not proved.',
    ),
    "certificate": (
        "certificate",
        'A file that holds the proof of a recurrence. "menages verify" checks it.',
    ),
    "b-file": (
        "b-?file",
        "How the OEIS, the On-Line Encyclopedia of Integer Sequences, lists terms: n and a(n) on "
        "each line.",
    ),
}

# What people type for an option, when its spelling is no clue.
_OPTION_MEANT = {"--round": "--circular", "--cyclic": "--circular", "--circle": "--circular"}
_COUNTING = 'To count, use "menages terms" for a family, or "menages board" for one board.'


def with_hint(error: click.ClickException) -> str:
    """Word an error of usage, with the option that was probably meant."""
    if isinstance(error, click.NoSuchOption) and error.ctx:
        meant = _OPTION_MEANT.get(error.option_name)
        if meant and any(meant in parameter.opts for parameter in error.ctx.command.params):
            return f"{error.message} Did you mean {meant}?"
    return error.format_message()


class Explained(click.Command):
    """A command whose help ends with the words that it uses, and with shell lines to try."""

    def __init__(self, *arguments: Any, examples: Sequence[str], **options: Any) -> None:
        super().__init__(*arguments, **options)
        self.examples = examples

    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        so_far = " ".join(formatter.getvalue().split())
        used = [word for word, (use, _) in _WORDS.items() if re.search(rf"(?i)\b{use}", so_far)]
        _write_words(formatter, used)
        _write_examples(formatter, self.examples)


class ByTask(click.Group):
    """A group whose help lists its commands under their tasks, and then explains every word."""

    def __init__(
        self, *arguments: Any, tasks: Mapping[str, Sequence[click.Command]], **options: Any
    ) -> None:
        options["commands"] = [command for task in tasks.values() for command in task]
        super().__init__(*arguments, **options)
        self.tasks = tasks

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        try:
            return super().resolve_command(ctx, args)
        except click.UsageError as error:
            hint = _COUNTING if args[0] == "count" else '"menages --help" lists the commands.'
            raise click.UsageError(f"{error.format_message()} {hint}") from None

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        width = max(map(len, self.commands))
        for task, commands in self.tasks.items():
            with formatter.section(task):
                formatter.write_dl([(f"{c.name:{width}}", c.short_help or "") for c in commands])
        _write_words(formatter, list(_WORDS))


def _write_words(formatter: click.HelpFormatter, words: Sequence[str]) -> None:
    if words:
        kinds = " ".join(f"{k.name}: {k.words.gloss or k.objects}." for k in KINDS.values())
        with formatter.section("Words"):
            formatter.write_dl([(w, _WORDS[w][1].format(kinds=kinds)) for w in words], col_max=15)


def _write_examples(formatter: click.HelpFormatter, examples: Sequence[str]) -> None:
    with formatter.section("Examples"):
        for example in examples:  # never wrapped, so that it can be pasted
            formatter.write(f"  {example}\n")
