"""What is said and saved when an OEIS entry is settled."""

import textwrap
from collections.abc import Iterator
from itertools import islice, takewhile

from guessing import Recurrence
from guessing.exact import brief
from guessing.reading import Formula
from menages_sym.files import Terms
from menages_sym.methods import PROVED, Expanded, Settlement, relation
from menages_sym.reports._oeis_entry import BFILE_TERMS, LONGEST_FORMULA, is_short
from menages_sym.reports._oeis_formulas import bfile_lines
from menages_sym.series import RationalFunction

_LONGEST_QUOTED = 200


def write_findings(entry: Terms, settled: Settlement) -> Iterator[str]:
    """Yield the lines that say what is assumed, what became of each claim, and what is checked."""
    yield from _assumptions(entry, settled)
    for claim, status, reason, *_ in settled.findings:
        yield "\n" + textwrap.shorten(claim.text, _LONGEST_QUOTED, placeholder=" ...")
        yield f"  {status}: {reason.rstrip('.')}."
        if claim.meaning and claim.note not in ("", reason):
            yield f"  These words were not read: {claim.note}"
    yield "" if settled.findings else "\nThe entry claims no recurrence."
    if (found := settled.recurrence) is None:
        yield f"No recurrence: {settled.refusal}"
        return
    yield f"A recurrence of order {found.order} is proved for n >= {found.start + found.order}."
    if settled.unchecked:
        yield f"Its certificate is not checked: {settled.unchecked}"
    elif settled.certificates:
        yield "Checked: the independent checker accepted the certificate of each recurrence."


def _assumptions(entry: Terms, settled: Settlement) -> Iterator[str]:
    sequence = settled.sequence
    if isinstance(sequence, Expanded):
        source = textwrap.shorten(sequence.source.text, _LONGEST_QUOTED, placeholder=" ...")
        yield f"Assumed: the entry's own function defines a(n): {source}"
        yield f"It gives all {len(entry.terms)} terms. Each proof below rests on that line."
        return
    first, agreeing = sequence.regular_from, len(entry.terms) - len(sequence.early)
    yield (
        f"Assumed: a(n) = {relation(sequence)} for n >= {first}, where count(n) is the number of "
        f"{sequence.family.definition}."
    )
    yield f"{agreeing} terms agree. That is no proof: compare this with the entry's definition."
    if early := [f"a({n}) = {brief(a)}" for n, a in enumerate(sequence.early, sequence.offset)]:
        yield f"Taken from the entry, as its convention: {', '.join(early)}."


def lines_to_paste(settled: Settlement) -> list[str]:
    """Return the proved formulas in the entry's indexing: its own, and those that it lacks."""
    if (found := settled.recurrence) is None:
        return []
    lines = [f.line for f in settled.findings if f.line] or [found.export("oeis")]
    proved = [f.claim.meaning for f in settled.findings if f.status == PROVED]
    is_wanted = len(lines[0]) <= LONGEST_FORMULA or any(isinstance(m, Formula) for m in proved)
    if is_wanted and (function := _function(found)):
        lines.append(f"G.f.: {function}.")
    return list(dict.fromkeys(lines))


def _function(found: Recurrence) -> RationalFunction | None:
    terms = [0] * found.offset + found.terms(found.start + found.order)
    if found.degree or found.offset < 0 or any(a.denominator != 1 for a in terms):
        return None
    return RationalFunction.from_series(found._operator[::-1], [[int(a)] for a in terms])


def settlement_files(entry: Terms, settled: Settlement, number: str) -> dict[str, str | None]:
    """Return the b-file, the formulas and the certificates, by the names of their files."""
    terms = entry.terms
    if settled.recurrence:
        longer = takewhile(is_short, islice(settled.recurrence, BFILE_TERMS + 1))
        terms = max(list(longer), terms, key=len)
    texts = {"b": bfile_lines(terms, settled.sequence.offset), "a": iter(lines_to_paste(settled))}
    files = {f"{k}{number[1:]}.txt": "".join(f"{x}\n" for x in text) for k, text in texts.items()}
    most = len(settled.certificates) + 9  # further names, to retire those of an earlier run
    names = ["certificate.json", *(f"certificate{k}.json" for k in range(2, most))]
    return dict.fromkeys(names) | files | dict(zip(names, settled.certificates))
