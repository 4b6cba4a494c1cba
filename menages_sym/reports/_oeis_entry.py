"""A draft entry for the OEIS, in its internal format, and the files that go with it."""

import os
import re
import textwrap
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from itertools import islice, takewhile
from pathlib import Path
from typing import NamedTuple

from guessing import Recurrence
from guessing.exact import Rational, brief, decimal
from menages_sym._errors import InputError, TooLargeError
from menages_sym._version import __version__
from menages_sym.files import make_folder, save_together
from menages_sym.methods import (
    certificate,
    family_asymptotics,
    family_function,
    family_recurrence,
    family_terms,
)
from menages_sym.problem import Family, natural
from menages_sym.reports._counting_programs import counting_program
from menages_sym.reports._known import known
from menages_sym.reports._oeis_example import example_lines
from menages_sym.reports._oeis_formulas import (
    MOST_DIGITS,
    asymptotic_line,
    bfile_lines,
    coefficients_line,
    function_line,
    function_name,
    inclusion_exclusion_line,
    signature,
)
from menages_sym.reports._recurrences import initial_terms
from menages_sym.reports._theorem import Settings, attempt, not_offered
from menages_sym.runtime import within

UNASSIGNED = "A000000"

_DATA_LENGTH = 260  # characters, with a comma and a space after each term, as the style sheet asks
_DATA_LINE = 70
_DATA_STEP = 4  # the least that an entry may have; cost can rise steeply with n
LONGEST_FORMULA = 1500
_LONGEST_PROGRAM = 2500
BFILE_TERMS = 1000
_BFILE_BOARDS = 100  # rows
_TOO_LONG: int = 10**MOST_DIGITS
_LAST_OFFSET = 1000  # the formulas need every term before it
_SYSTEMS = {"pari": "(PARI) ", "python": "(Python)\n"}
_LISTINGS = {
    "p": ("maple", "seq(a(n), n = {}..{});"),
    "t": ("mathematica", "Table[a[n], {{n, {}, {}}}]"),
}
_INDEX = "Index entries for linear recurrences with constant coefficients"
_PAPER = (
    'Doron Zeilberger, <a href="https://arxiv.org/abs/1401.1089">Automatic Enumeration of '
    "Generalized Menage Numbers</a>, arXiv:1401.1089 [math.CO], 2014."
)


class _Formula(NamedTuple):
    """A line, the words that stand in for it if it is too long, and what then goes with it."""

    line: str
    summary: str = ""
    supplement: str = ""

    @property
    def is_attached(self) -> bool:
        return len(self.line) > LONGEST_FORMULA


@dataclass(frozen=True, repr=False)
class OEISEntry:
    """A draft entry. Printing it gives the OEIS's internal format; :meth:`save` adds its files."""

    number: str
    """The A-number on each line and in the files' names."""
    offset: int
    """The index of the first term."""
    data: tuple[int, ...]
    """The terms that the entry lists."""
    recurrence: Recurrence | None
    """The proved recurrence, from a(0), unless it was skipped."""
    skipped: dict[str, str] = field(compare=False)
    """The reason for each missing part, by its name."""
    _family: Family
    _formulas: tuple[_Formula, ...]
    _part_seconds: float
    _example: tuple[str, ...] = ()

    @property
    def attachment(self) -> str:
        """The formulas that are too long for the entry, or an empty string if there are none."""
        long = [f"{f.line}\n{f.supplement}".strip() for f in self._formulas if f.is_attached]
        return "\n\n".join([f"{self.number}: {self._name}", *long]) + "\n" if long else ""

    def save(self, folder: str | os.PathLike[str], *, to: int | None = None) -> list[Path]:
        """Write the entry, the b-file, and any attachment and certificate into ``folder``.

        Return their paths. The b-file, the OEIS's long list of terms, ends at the index ``to``. By
        default it has up to 1000 terms of up to 1000 digits, or fewer if those would take longer
        than the entry's ``part_seconds``. An old file that differs is kept under another name.
        """
        if to is not None and natural(to, "to") < self.offset:
            raise InputError(f"the b-file must reach the offset {self.offset}, not stop at {to}")
        target = make_folder(folder)
        terms = self._default_bfile() if to is None else list(self._terms(to))
        texts = {
            self._file("b"): "".join(f"{line}\n" for line in bfile_lines(terms, self.offset)),
            self._file("a"): self.attachment,
            "certificate.json": certificate(self._family, self.recurrence)
            if self.recurrence
            else "",
            "entry.txt": self._text(self.offset + len(terms) - 1) + "\n",
        }
        save_together(target, texts)
        return [target / name for name, text in texts.items() if text]

    def _terms(self, last: int) -> Iterator[int]:
        return family_terms(self._family, range(self.offset, last + 1), kept=True)

    def _default_bfile(self) -> list[int]:
        family, offset = self._family, self.offset
        if self.recurrence is not None:
            whole = map(int, islice(self.recurrence, offset, offset + BFILE_TERMS + 1))
            return max(list(takewhile(is_short, whole)), list(self.data), key=len)
        terms: list[int] = []
        count = BFILE_TERMS if family.allowed else _longest_run(family) - offset
        if not family.has_series:  # each board is priced alone, which is slow for long runs
            count = min(count, _BFILE_BOARDS // family.every)
        with within(self._part_seconds):
            while not terms and count >= len(self.data):
                with suppress(TooLargeError):  # it can come late, and what came before is kept
                    terms.extend(takewhile(is_short, self._terms(offset + count)))
                count -= 1 + count // 10
        return max(terms, list(self.data), key=len)

    @property
    def _name(self) -> str:
        return f"Number of {self._family.definition}."

    @property
    def _existing(self) -> str:
        """The A-number of another entry for this family, if we know one."""
        related = known(self._family)
        return related.number if related and related.number != self.number else ""

    def _file(self, letter: str) -> str:
        return f"{letter}{self.number[1:]}.txt"

    def _link(self, letter: str, title: str) -> str:
        return f'<a href="/{self.number}/{self._file(letter)}">{title}</a>'

    def _text(self, bfile_end: int | None = None) -> str:
        see_also = [("Y", f"Cf. {self._existing}.")] if self._existing else []
        flags = self._family.flags + f" --offset {self.offset}" * bool(self.offset)
        place = next((k for k, a in enumerate(self.data, 1) if a > 1), 1)
        mentions_r = any("r(n,k)" in formula.line for formula in self._formulas)
        fields = [
            ("I", ""),
            *zip("STU", _data_lines(self.data)),
            ("N", self._name),
            *([("C", coefficients_line(self._family))] if mentions_r else []),
            ("C", f"Computed by menages-sym {__version__}: menages oeis {flags}"),
            *(("H", link) for link in self._links(bfile_end)),
            *(("F", f.summary if f.is_attached else f.line) for f in self._formulas),
            *(("e", line) for line in self._example),
            *self._short_programs(),
            *(("o", line) for line in "\n".join(self._programs()).splitlines()),
            *see_also,
            ("K", "nonn,easy" if self.recurrence else "nonn"),
            ("O", f"{self.offset},{place}"),
        ]
        return "\n".join(f"%{tag} {self.number} {text}".rstrip() for tag, text in fields)

    def _links(self, bfile_end: int | None) -> Iterator[str]:
        if bfile_end is not None:
            yield self._link("b", f"Table of n, a(n) for n = {self.offset}..{bfile_end}")
        if any(formula.is_attached for formula in self._formulas):
            yield self._link("a", "The long formulas, in full")
        yield _PAPER
        if constants := signature(self.recurrence):
            order, listed = len(constants), ",".join(constants)
            ending = f"order {order}" if len(listed) > LONGEST_FORMULA else f"signature ({listed})"
            yield f'<a href="/index/Rec#order_{order:02}">{_INDEX}</a>, {ending}.'

    def _short_programs(self) -> Iterator[tuple[str, str]]:
        """Print the data in Maple and in Mathematica, if the recurrence is short."""
        first, last = self.offset, self.offset + len(self.data) - 1
        for tag, (system, listing) in _LISTINGS.items():
            lines = self.recurrence.export(system).splitlines()[1:] if self.recurrence else []
            if 0 < sum(map(len, lines)) <= LONGEST_FORMULA:
                yield from ((tag, line) for line in (*lines, listing.format(first, last)))

    def _programs(self) -> Iterator[str]:
        """Use the recurrence if it is short, and otherwise the definition."""
        for system, mark in _SYSTEMS.items():
            program = self.recurrence and self.recurrence.export(system).partition("\n")[2]
            if not program or len(program) > _LONGEST_PROGRAM:
                program = counting_program(self._family, system)
            if program:
                yield mark + program

    def __str__(self) -> str:
        return self._text()

    __repr__ = __str__


def oeis_entry(
    family: Family, settings: Settings, number: object = None, offset: object = 0
) -> OEISEntry:
    """Work out each part of an entry that is within the limits."""
    name, first = _checked_number(number), natural(offset, "offset")
    if first > _LAST_OFFSET:
        raise TooLargeError(f"the offset is too large for an entry: the limit is {_LAST_OFFSET}")
    data = _data(family, first, settings.part_seconds)
    skipped = not_offered(family)
    function = partial(_function_formulas, family, first)
    formulas = attempt("generating_function", function, settings, skipped) or []
    recurrence = partial(family_recurrence, family, minimize=settings.minimize)
    if found := attempt("recurrence", recurrence, settings, skipped):
        formulas.append(_recurrence_formula(found, first))
    asymptotics = partial(family_asymptotics, family, settings.order)
    expansion = attempt("asymptotics", asymptotics, settings, skipped)
    if expansion and (expansion.solutions or not found or found.order):  # or else a(n) = 0 is said
        summary = f"a(n) has an asymptotic expansion in {len(expansion.solutions)} parts; see link."
        label = "" if expansion.proved else "Conjecture: "
        formulas.append(_Formula(asymptotic_line(expansion), label + summary))
    parts = data, found, skipped, family, tuple(formulas), settings.part_seconds
    return OEISEntry(name, first, *parts, tuple(example_lines(family, data, first)))


def _checked_number(number: object) -> str:
    if number is None:
        return UNASSIGNED
    if not isinstance(number, str) or not re.fullmatch("[Aa][0-9]{6}", number):
        raise InputError(f"an A-number is A and six digits, such as A000179; not {brief(number)}")
    return number.upper()


def _data(family: Family, offset: int, seconds: float) -> tuple[int, ...]:
    """Return the first few terms, and as many more as fit and are quick."""
    terms = list(family_terms(family, range(offset, offset + _DATA_STEP)))

    def length() -> int:
        return sum(len(decimal(a)) + 2 for a in terms) - 2

    with suppress(TooLargeError), within(seconds):
        while length() < _DATA_LENGTH:
            following = offset + len(terms)
            terms += family_terms(family, range(following, following + _DATA_STEP))
    while length() > _DATA_LENGTH and len(terms) > _DATA_STEP:
        terms.pop()
    return tuple(terms)


def _data_lines(terms: tuple[int, ...]) -> list[str]:
    """Break the data after a comma, into at most three lines."""
    listed = ", ".join(map(decimal, terms))
    lines = textwrap.wrap(listed, _DATA_LINE + len(terms) // 3, break_long_words=False)
    return [line.replace(" ", "") for line in (*lines[:2], "".join(lines[2:])) if line]


def _longest_run(family: Family) -> int:
    """Return the last n up to which all objects of the kind number at most 1000 digits."""
    sizes = range(1, BFILE_TERMS // family.every + 1)
    short = takewhile(lambda n: is_short(family.kind.count([1], n * family.every)), sizes)
    return max(short, default=0)


def is_short(term: Rational) -> bool:
    """Whether a b-file may hold this term."""
    return term < _TOO_LONG


def _function_formulas(family: Family, offset: int) -> list[_Formula]:
    function = family_function(family.shown)
    degrees = f"degrees {len(function.numerator) - 1} and {function.order} in x"
    if offset and family.allowed:
        degrees = f"order {function.order}"
    summary = f"{function_name(family)}: a rational function of {degrees}; see link."
    series = _Formula(function_line(family, function, offset), summary)
    return [series] if family.allowed else [series, _Formula(inclusion_exclusion_line(family))]


def _recurrence_formula(found: Recurrence, offset: int) -> _Formula:
    """State it only where all its terms belong to the entry."""
    start = max(found.start, offset)
    last = max(len(found.initial_terms), start + found.order) - 1
    own = Recurrence(found.coefficients, found.terms(last)[offset:], offset, start, proved=True)
    coefficients = "constant coefficients"
    if own.degree:
        coefficients = f"polynomial coefficients of degree {own.degree}"
    summary = (
        f"a(n) satisfies a linear recurrence of order {own.order} with {coefficients}, "
        f"for n >= {start + own.order}; see link."
    )
    return _Formula(own.export("oeis"), summary, initial_terms(own, "\n"))
