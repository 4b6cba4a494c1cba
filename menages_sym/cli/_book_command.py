"""The command that writes a book."""

import logging
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import asdict
from functools import partial
from itertools import product
from pathlib import Path
from typing import Any

import click

from menages_sym._collections import APPENDIX, appendix_families, discordant, subsets
from menages_sym._collections import book as book_of
from menages_sym._errors import InputError
from menages_sym._restricted_permutations import RestrictedPermutations
from menages_sym.cli._help import Explained
from menages_sym.cli._options import (
    limit_options,
    marks_on,
    strip_options,
    theorem_options,
    variant_options,
)
from menages_sym.cli._output import emit, full_option, was_shortened
from menages_sym.cli._summaries import book_summary
from menages_sym.cli._terminal import say
from menages_sym.files import require_writable
from menages_sym.problem import Periodic, displacements
from menages_sym.reports import DEFAULT_TITLE, RENDERERS, Settings, digest, format_of
from menages_sym.runtime import ExecutorLike, stage


@click.command(
    cls=Explained,
    short_help="One theorem for each of many families, as a document.",
    examples=[
        "menages book --discordant 1..3 -o discordant.html",
        "menages book --subsets 0..2 --containing 0 -o subsets.tex",
    ],
)
@click.option(
    "--forbid",
    metavar="S",
    multiple=True,
    help="Add the family that forbids the displacements in S; repeat for more.",
)
@click.option(
    "--allow",
    metavar="S",
    multiple=True,
    help="Add the family that allows only those in S; repeat for more.",
)
@click.option("--subsets", "pool", metavar="S", help="Forbid each nonempty subset of S.")
@click.option("--allowed", is_flag=True, help="With --subsets: allow them instead.")
@click.option(
    "--containing", metavar="S", default="", help="With --subsets: only those that hold S."
)
@click.option(
    "--min-size", default=1, metavar="K", help="With --subsets: only those with K members or more."
)
@click.option(
    "--blocks",
    metavar="K",
    default="",
    help="Nobody stays in their own group of k, for each k in K: 2..4.",
)
@click.option(
    "--strip",
    "widths",
    metavar="WIDTHS",
    help="Read each --forbid and --allow as moves, on a strip of each of these widths: 2..4.",
)
@click.option(
    "--slice",
    "graphs",
    metavar="G",
    multiple=True,
    help='Add the family that allows the edges of G x path, as in "1-2,2-3"; repeat for more.',
)
@strip_options
@click.option("--circular", is_flag=True, help="Seat all of the above at a round table.")
@click.option(
    "--discordant",
    "sizes",
    metavar="R",
    help="Forbid 0..r-1 at a round table, for each r in R: 1..4.",
)
@variant_options
@click.option(
    "--appendix",
    type=click.Choice(list(APPENDIX)),
    help="Add a ready-made list of families, from the appendix of Zeilberger's paper.",
)
@click.option("--title", help="The title of the book.")
@click.option(
    "--format",
    "style",
    type=click.Choice(list(RENDERERS)),
    help="How to write the book (default: by the suffix of FILE, or text).",
)
@click.option(
    "--output", "-o", metavar="FILE", help="Save the book in FILE instead of printing it."
)
@click.option("--cache", metavar="DIR", help="Keep the theorems in DIR, for later books to reuse.")
@click.option(
    "--scheduler",
    metavar="ADDRESS",
    help="Share the work among the computers of a Dask cluster (needs menages-sym[cluster]).",
)
@theorem_options
@limit_options
@full_option
def book(
    settings: Settings,
    title: str | None,
    style: str | None,
    output: str | None,
    cache: str | None,
    scheduler: str | None,
    **chosen: Any,
) -> None:
    """Write one theorem for each family, on all cores. An interrupted run resumes."""
    families = _families(**chosen)
    if output is not None:
        style = style or format_of(output)
        require_writable(output)
    scratch = None if cache else _scratch_folder([list(map(repr, families)), settings.request()])
    with _cluster(scheduler) as client, stage("Theorems"):
        result = book_of(
            families,
            title=title or APPENDIX.get(chosen["appendix"], DEFAULT_TITLE),
            cache=cache or scratch,
            executor=client,
            **asdict(settings),
        )
    if output is None:
        emit(result.render(style or "text"), "", summary=partial(book_summary, result, families))
    else:
        result.save(output, format=style)
    if scratch is not None and not was_shortened():  # asking again for all of it is then quick
        shutil.rmtree(scratch, ignore_errors=True)


def _families(
    forbid: tuple[str, ...],
    allow: tuple[str, ...],
    pool: str | None,
    allowed: bool,
    containing: str,
    min_size: int,
    blocks: str,
    circular: bool,
    sizes: str | None,
    widths: str | None,
    graphs: tuple[str, ...],
    wrap: bool,
    stay: bool,
    appendix: str | None,
    **variant: Any,
) -> list[RestrictedPermutations]:
    family = partial(RestrictedPermutations, circular=circular, **variant)
    if (widths or graphs or wrap or stay) and (pool or blocks or sizes or appendix):
        raise InputError("a strip does not go with --subsets, --blocks, --discordant or --appendix")
    if graphs and not (forbid or allow):
        allow = ("edges",)
    strips = list(product((None,) if widths is None else displacements(widths), graphs or (None,)))
    families = [family(forbidden=marks_on(S, *on, wrap, stay)) for S in forbid for on in strips]
    families += [family(allowed=marks_on(S, *on, wrap, stay)) for S in allow for on in strips]
    families += [family(forbidden=Periodic.blocks(k)) for k in displacements(blocks)]
    if pool is not None:
        sets = (P.displacements for P in subsets(pool, containing=containing, min_size=min_size))
        families += [family(allowed=S) if allowed else family(forbidden=S) for S in sets]
    elif allowed or containing or min_size != 1:
        raise InputError("--allowed, --containing and --min-size go with --subsets")
    families += [family(forbidden=P.displacements, circular=True) for P in discordant(sizes or "")]
    if appendix and family(forbidden=())._family.options:
        raise InputError("--appendix names fixed families of plain permutations")
    families += appendix_families(appendix) if appendix else []
    if not families and pool is not None:
        raise InputError(f"the set of --subsets has no subset of {min_size} or more members")
    if not families:
        raise InputError(
            "no family was chosen: use --forbid, --allow, --subsets, --blocks, --discordant "
            "or --appendix"
        )
    return families


def _scratch_folder(request: object) -> Path | None:
    """A folder in the user's cache that the same request finds again, if one can be made."""
    from platformdirs import user_cache_path

    folder = user_cache_path("menages-sym") / f"book-{digest(request)[:24]}"
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError:
        say("menages: cannot save progress; use --cache DIR to be able to resume")
        return None
    return folder


@contextmanager
def _cluster(address: str | None) -> Iterator[ExecutorLike | None]:
    if address is None:
        yield None
        return
    try:
        from distributed import Client
    except ImportError:
        raise InputError(
            "--scheduler needs Dask: install menages-sym with the extra [cluster]"
        ) from None
    with _dask_silenced():
        try:
            client = Client(address, timeout=10)
            staffed = bool(client.nthreads())
        except (OSError, ValueError, RuntimeError) as error:
            raise InputError(f"cannot reach the scheduler at {address}: {error}") from None
        try:
            if not staffed:
                say(f"menages: waiting for workers to join {address}")
            yield client
        finally:
            with suppress(OSError):  # a scheduler that is gone cannot answer
                client.close(timeout=2)


@contextmanager
def _dask_silenced() -> Iterator[None]:
    """Dask logs a traceback for each connection that it loses; we report the loss once."""
    before = logging.root.manager.disable
    logging.disable()
    try:
        yield
    finally:
        logging.disable(before)
