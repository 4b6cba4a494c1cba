"""Options that several commands share."""

import functools
import re
from collections.abc import Callable, Container, Sequence
from dataclasses import fields
from itertools import takewhile
from typing import Any

import click

from menages_sym._errors import InputError
from menages_sym.problem import KINDS, Family, Periodic, Strip, checked_family, natural
from menages_sym.reports import Settings
from menages_sym.runtime import limits

Command = Callable[..., None]

_NAMING = ("forbid", "allow", "blocks", "discordant", "width", "graph")
_DESCRIBING = (
    "wrap",
    "stay",
    "circular",
    "kind",
    "hits",
    "every",
    "parity",
    "no_swaps",
    "directed",
)
_SET_OPTIONS = ("--forbid", "--allow", "--subsets", "--containing", "--discordant", "--initial")
_PIECE_OF_A_SET = re.compile(r"[-{\[(]*[0-9][-0-9.,}\])]*")


def require_whole_sets(arguments: Sequence[str]) -> None:
    """Refuse a set that has spaces in it, or whose braces the shell has expanded."""
    for k, option in enumerate(arguments):
        if option in _SET_OPTIONS:
            pieces = list(takewhile(_PIECE_OF_A_SET.fullmatch, arguments[k + 1 :]))
            if len(pieces) > 1 and "--strip" in arguments and all("," in p for p in pieces):
                raise InputError(f'moves are one word: write {option} "{";".join(pieces)}"')
            if len(pieces) == 2 and _may_end_the_terms(arguments, *pieces):
                raise InputError(
                    f"{pieces[1]} stands alone. For the terms up to a({pieces[1]}), write "
                    f"--to {pieces[1]}. If it belongs to the set, write {option} {','.join(pieces)}"
                )
            if len(pieces) > 1:
                raise _split_set(option, pieces)


def _may_end_the_terms(arguments: Sequence[str], first: str, second: str) -> bool:
    is_open = arguments[0] == "terms" and "--to" not in arguments
    return is_open and second.isdigit() and not first.endswith(",")


def _split_set(option: str, pieces: Sequence[str]) -> InputError:
    whole = ",".join(piece.strip("{}[](),") for piece in pieces)
    return InputError(
        f"{option} takes one word, and got several: write {option} {whole} "
        "(the shell splits at spaces, and at braces that are not in quotes)"
    )


def format_option(*formats: str) -> Callable[[Command], Command]:
    """Add ``--format``, passed as ``style``. The first format is the default."""
    return click.option(
        "--format",
        "style",
        type=click.Choice(formats),
        default=formats[0],
        show_default=True,
        metavar="NAME",
        help=f"Write the result as {', '.join(formats[:-1])} or {formats[-1]}.",
    )


def limit_options(command: Command) -> Command:
    """Add the options that raise or lower the limits."""

    @click.option(
        "--max-seconds",
        type=float,
        metavar="T",
        help="Refuse a job that would take over T seconds (default 3600).",
    )
    @click.option(
        "--max-gigabytes",
        type=float,
        metavar="G",
        help="Refuse a job that would need over G GB of memory (default 8 at most).",
    )
    @functools.wraps(command)
    def limited(max_seconds: float | None, max_gigabytes: float | None, **options: object) -> None:
        with limits(seconds=max_seconds, gigabytes=max_gigabytes):
            command(**options)

    return limited


class _KindChoice(click.Choice[str]):
    def __init__(self) -> None:
        super().__init__(())
        self.choices = KINDS.keys()  # type: ignore[assignment]  # a view, so it is never stale


def kind_option(command: Command) -> Command:
    """Add ``--kind``."""
    return click.option(
        "--kind",
        type=_KindChoice(),
        default="permutation",
        help="Which permutations to consider; see the kinds below.",
        show_default=True,
    )(command)


def rule_options(command: Command) -> Command:
    """Add the options that are passed as ``parity``, ``no_swaps`` and ``directed``."""
    parity = click.option(
        "--parity",
        type=click.Choice(["even", "odd"]),
        help="Count only the even permutations, or only the odd ones.",
    )
    no_swaps = click.option("--no-swaps", is_flag=True, help="No two go to each other.")
    undirected = click.option(
        "--undirected",
        "directed",
        is_flag=True,
        callback=lambda _context, _option, given: not given,
        help="Count a path or loop once, not once each way; a loop needs 3 points.",
    )
    return parity(no_swaps(undirected(command)))


def strip_options(command: Command) -> Command:
    """Add ``--wrap`` and ``--stay``."""
    wrap = click.option("--wrap", is_flag=True, help="With --strip: join its two long sides.")
    stay = click.option("--stay", is_flag=True, help="With --strip or --slice: add the move 0,0.")
    return wrap(stay(command))


def marks_on(
    text: str, width: int | None, graph: str | None, wrap: bool, stay: bool
) -> str | Strip:
    """Read the value of ``--allow`` or ``--forbid``, on the strip that other options name."""
    if graph is not None:
        if width is not None or wrap:
            raise InputError("--slice gives the whole slice, so it takes no --strip and no --wrap")
        if text != "edges":
            raise InputError(
                "the moves of --slice are its edges: give it alone, or with --forbid edges"
            )
        return Strip.product(graph, stay=stay)
    if width is not None:
        return Strip(width, text, stay=stay, wrap=wrap)
    if wrap or stay or text.lower() in ("grid", "king", "knight"):
        given = "--wrap" if wrap else "--stay" if stay else text
        raise InputError(f"{given} goes with a strip: add --strip WIDTH")
    return text


def variant_options(command: Command) -> Command:
    """Add the options that say what is counted on a family's boards."""
    hits = click.option(
        "--hits",
        default=0,
        metavar="H",
        help="Count those that break the rule exactly H times (default 0).",
    )
    every = click.option(
        "--every",
        default=1,
        metavar="E",
        help="Let a(n) count permutations of 1..E*n, or of E*n slices: 2 for n couples.",
    )
    return kind_option(hits(every(rule_options(command))))


def family_options(command: Command, required: bool = True, rival: str = "") -> Command:
    """Add the options that name a family, passed as ``family``, and the limits.

    ``rival`` is the command's own option, if it has one, that takes the place of a family.
    """

    @click.option(
        "--forbid",
        metavar="S",
        multiple=True,
        help='Forbidden displacements: 0,1 or -2..2; or "0,1;-1,0" for sets that rows use in turn.',
    )
    @click.option("--allow", metavar="S", multiple=True, help="Allow only the displacements in S.")
    @click.option(
        "--blocks",
        type=int,
        metavar="K",
        help="Split 1..n into groups of K; nobody stays in their own.",
    )
    @click.option(
        "--discordant",
        type=int,
        metavar="R",
        help="Forbid 0..R-1 at a round table; 2 is the problem of the couples.",
    )
    @click.option(
        "--strip",
        "width",
        type=int,
        metavar="WIDTH",
        help="Permute the cells of an n by WIDTH array; S is then a list of moves.",
    )
    @click.option(
        "--slice",
        "graph",
        metavar="G",
        help='Allow the edges of G x path, for G such as "1-2,2-3,1-3"; or add --forbid edges.',
    )
    @strip_options
    @click.option("--circular", is_flag=True, help="Use a round table instead of a straight one.")
    @variant_options
    @limit_options
    @functools.wraps(command)
    def named(**options: Any) -> None:
        chosen = {name: options.pop(name) for name in _NAMING + _DESCRIBING}
        typed = " and ".join(typed_flags(chosen))
        if typed and options.get(rival) is not None:
            raise InputError(f"--{rival} takes the place of a family, so leave out {typed}")
        if typed and not (required or typed_flags(_NAMING)):
            raise InputError(
                f"there is no family for {typed} to describe: name one with --forbid S or --allow S"
            )
        command(family=_family(**chosen) if required or typed else None, **options)

    return named


def typed_flags(names: Container[str]) -> list[str]:
    """Return the flags of those of these parameters that the command line gives."""
    context = click.get_current_context()
    return [
        parameter.opts[0]
        for parameter in context.command.params
        if (name := parameter.name or "") in names
        and context.get_parameter_source(name) == click.core.ParameterSource.COMMANDLINE
    ]


def _family(
    forbid: tuple[str, ...],
    allow: tuple[str, ...],
    blocks: int | None,
    discordant: int | None,
    circular: bool,
    **variant: Any,
) -> Family:
    strip = {name: variant.pop(name) for name in ("width", "graph", "wrap", "stay")}
    if (blocks, discordant) != (None, None) and typed_flags(strip):
        raise InputError("--blocks and --discordant do not go with the options of a strip")
    if strip["graph"] is not None and not (forbid or allow):
        allow = ("edges",)
    marks = _marks(forbid, allow, blocks, discordant)
    if isinstance(marks, str):
        marks = marks_on(marks, **strip)
    circular = circular or discordant is not None
    return checked_family(marks, allowed=bool(allow), circular=circular, **variant)


def _marks(
    forbid: tuple[str, ...], allow: tuple[str, ...], blocks: int | None, discordant: int | None
) -> object:
    """Return the marked squares from the one option that names them."""
    values = {"--forbid": forbid, "--allow": allow, "--blocks": blocks, "--discordant": discordant}
    given = [option for option, value in values.items() if value not in (None, ())]
    if not given:
        raise InputError("give exactly one of --forbid S and --allow S; neither was given")
    if len(given) > 1:
        raise InputError(f"give exactly one of {given[0]} and {given[1]}; both were given")
    if blocks is not None:
        return Periodic.blocks(blocks)
    if discordant is not None:
        return range(natural(discordant, "--discordant"))
    if len(forbid or allow) > 1:
        raise _split_set(given[0], forbid or allow)
    return (forbid or allow)[0]


def minimize_option(default: str) -> Callable[[Command], Command]:
    """Add ``--minimize``."""
    return click.option(
        "--minimize",
        type=click.Choice(["order", "degree"]),
        default=default,
        show_default=True,
        help="Prefer a recurrence with few terms (order), or with low powers of n (degree).",
    )


def part_seconds_option(command: Command) -> Command:
    """Add ``--part-seconds``."""
    return click.option(
        "--part-seconds",
        default=Settings.part_seconds,
        metavar="T",
        help="Skip any part of the result that would take over T seconds.",
        show_default=True,
    )(command)


def theorem_options(command: Command) -> Command:
    """Add the options for what a theorem holds, passed as ``settings``."""

    @click.option(
        "--terms",
        type=int,
        metavar="N",
        help="List a(0), ..., a(N). Default: to a(12), and on until eight terms are nonzero if "
        "that is quick.",
    )
    @click.option(
        "--far",
        default=Settings.far,
        metavar="N",
        help="Also give the single term a(N).",
        show_default=True,
    )
    @click.option(
        "--whole-far-term",
        is_flag=True,
        help="Print every digit of the far term, not only the first and last.",
    )
    @order_option(Settings.order)
    @minimize_option(Settings.minimize)
    @part_seconds_option
    @functools.wraps(command)
    def settled(**options: Any) -> None:
        settings = Settings(**{field.name: options.pop(field.name) for field in fields(Settings)})
        command(settings=settings, **options)

    return settled


def order_option(default: int) -> Callable[[Command], Command]:
    """Add ``--order``."""
    return click.option(
        "--order",
        default=default,
        metavar="K",
        help="Give the asymptotic corrections down to 1/n^K.",
        show_default=True,
    )


def digits_option(command: Command) -> Command:
    """Add ``--digits``."""
    return click.option(
        "--digits", default=30, metavar="K", help="Give constants to K digits.", show_default=True
    )(command)


def certificate_option(command: Command) -> Command:
    """Add ``--certificate``, passed as ``certificate_file``."""
    return click.option(
        "--certificate",
        "certificate_file",
        metavar="FILE",
        help='Save the proof in FILE, for "menages verify" to check.',
    )(command)
