"""The command that proves or refutes what an OEIS entry claims."""

import re
from functools import partial
from pathlib import Path

import click

from guessing.reading import read_claims
from menages_sym._errors import InputError, NotFoundError, TooLargeError, VerificationError
from menages_sym._identify import MOST_EARLY, search
from menages_sym.cli._guess_command import _given_terms, is_inline
from menages_sym.cli._help import Explained
from menages_sym.cli._options import family_options
from menages_sym.cli._output import emit, full_option, is_same_file
from menages_sym.files import Terms, make_folder, save_together
from menages_sym.methods import aligned, own_function, settle_claims
from menages_sym.problem import Family
from menages_sym.reports import UNASSIGNED, lines_to_paste, settlement_files, write_findings

_SAVED = re.compile(r"[ab][0-9]{6}\.txt|certificate[0-9]*\.json")


@click.command(
    cls=Explained,
    short_help="Prove or refute the formulas of an OEIS entry.",
    examples=["menages settle 1,1,2,6,14,31,73,172,400,932 --allow -2..2"],
)
@partial(family_options, required=False)
@click.argument("entries", metavar="ENTRY...", nargs=-1, required=True)
@click.option("--offset", type=int, metavar="K", help="The first of bare terms is a(K), not a(0).")
@click.option(
    "--output", "-o", "folder", metavar="DIR", help="Save the b-file and the certificate here."
)
@full_option
def settle(
    family: Family | None, entries: tuple[str, ...], offset: int | None, folder: str | None
) -> None:
    """Prove or refute each recurrence and generating function in an OEIS entry.

    ENTRY is a saved entry, a b-file, or terms. Name the family that it counts. Otherwise its own
    generating function defines it, or else the small families are searched. The
    exit status is 0 only if every claim is proved.
    """
    sources = [" ".join(entries)] if is_inline(" ".join(entries)) else list(entries)
    read = [_given_terms((source,), None) for source in sources]
    numbers = [entry.number or _number_in(source) for entry, source in zip(read, sources)]
    if folder is not None and len(set(numbers)) < len(numbers):
        raise InputError("-o needs a different A-number for each entry; settle them one at a time")
    if offset is not None and any(entry.offset not in (None, offset) for entry in read):
        raise InputError(f"--offset {offset} contradicts the entry's own offset")
    folders = [_folder(folder, number * (len(read) > 1), sources) for number in numbers]
    status = 0
    for k, (entry, number, target) in enumerate(zip(read, numbers, folders)):
        emit("\n" * bool(k) + f"{sources[k][:70] if number == UNASSIGNED else number} {entry.name}")
        if entry.offset is None and offset is None:
            emit("No offset is given, so the first term is taken for a(0).")
        try:
            status = max(
                status, _settle(entry, entry.offset or offset or 0, family, number, target)
            )
        except (NotFoundError, TooLargeError, VerificationError) as error:
            emit(f"Not settled: {error}")
            status = max(status, 2 if isinstance(error, TooLargeError) else 1)
    raise click.exceptions.Exit(status)


def _number_in(source: str) -> str:
    found = re.match(r"[Aab]([0-9]{6})\b", Path(source).name)
    return f"A{found[1]}" if found else UNASSIGNED


def _folder(folder: str | None, inner: str, sources: list[str]) -> Path | None:
    """Make the folder for one entry's files, unless one of those could be an input."""
    if folder is None:
        return None
    target = make_folder(Path(folder, inner))
    for path in target.iterdir():
        if _SAVED.fullmatch(path.name) and any(is_same_file(s, str(path)) for s in sources):
            raise InputError(f"-o {folder} would overwrite the input {path}; choose another folder")
    return target


def _settle(entry: Terms, offset: int, family: Family | None, number: str, to: Path | None) -> int:
    claims = read_claims(entry.formulas, entry.remarks)
    own = None if family else own_function(read_claims([entry.name]) + claims, entry.terms, offset)
    sequence = own or aligned(family or _identified(entry, offset), entry.terms, offset)
    settled = settle_claims(sequence, claims)
    assumed = f"the {'function' if own else 'family'} is assumed"
    if to is not None:
        save_together(to, settlement_files(entry, settled, number))
    caveats = sorted(
        {f.status.lower() for f in settled.findings} - {"proved", "assumed", "passed over"}
    )
    emit("\n".join(write_findings(entry, settled)), caveats=[assumed, *caveats])
    if lines := lines_to_paste(settled):
        emit(
            "\n".join(["\nTo paste:", *lines]),
            caveats=[assumed, "perhaps a condition on n"],
        )
    return 1 if not settled.is_proved else 0 if settled.recurrence else 2


def _identified(entry: Terms, offset: int) -> Family:
    try:
        family = search(entry.terms, offset, MOST_EARLY)[0].family._family
    except NotFoundError as error:
        raise NotFoundError(f"{error}. Name the family, as with --allow -2..2") from None
    emit(f"The simplest small family that fits is {family.flags}")
    return family
