"""Everything that is known about one family, as data."""

import json
import threading
from collections.abc import Callable
from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING, TypeVar

import gmpy2

from guessing import Recurrence
from guessing.exact import Fields, Json, brief, decimal, decimals
from menages_sym._errors import InputError, NotFoundError, TooLargeError
from menages_sym.methods import family_asymptotics, family_function, family_recurrence, family_terms
from menages_sym.problem import Family, choice, family_from_data, natural
from menages_sym.reports._chapters import Chapter
from menages_sym.reports._first_terms import USUAL_LAST, more_terms
from menages_sym.reports._html import notebook_html
from menages_sym.reports._text import screen_text
from menages_sym.runtime import limit, limits, within
from menages_sym.series import RationalFunction

if TYPE_CHECKING:
    import sympy

    from asymptotics import Expansion

T = TypeVar("T")

FORMAT = "menages-theorem"
_LONGEST_DELAY = 10_000

# mpmath has one precision for the whole process, and a Dask worker runs theorems in threads.
_PRECISION = threading.Lock()


@dataclass(frozen=True)
class Settings:
    """What a theorem holds, and how long each of its parts may be estimated to take."""

    terms: int | None = None
    far: int = 1000
    order: int = 4
    minimize: str = "degree"
    part_seconds: float = 30.0
    whole_far_term: bool = False

    def __post_init__(self) -> None:
        for name in ("far", "order") if self.terms is None else ("terms", "far", "order"):
            self.__dict__[name] = natural(getattr(self, name), name)
        choice(self.minimize, "minimize", ("degree", "order"))
        if not isinstance(self.whole_far_term, bool):
            given = brief(self.whole_far_term)
            raise InputError(f"whole_far_term must be True or False, not {given}")
        with limits(seconds=self.part_seconds):
            self.__dict__["part_seconds"] = limit("seconds")

    @property
    def last(self) -> int:
        """The index of the last of the first terms, before any are added for being zero."""
        return USUAL_LAST if self.terms is None else self.terms

    def request(self) -> Json:
        """Return what :func:`parts_of` depends on. Saved work is found by this, in any release."""
        request = asdict(self) | {"terms": self.last}
        del request["whole_far_term"]
        return request


@dataclass(frozen=True, repr=False)
class Theorem:
    """A family's first terms, generating function, recurrence, far term and asymptotics.

    It comes from :meth:`RestrictedPermutations.info`. A part beyond the limits is ``None``, and
    ``skipped`` says why. Printing summarises long formulas and abridges the far term; the
    attributes and :meth:`to_json` have them whole.
    """

    _data: Json

    @property
    def statement(self) -> str:
        """What a(n) counts, in words."""
        return str(self._data["statement"])

    @property
    def skipped(self) -> dict[str, str]:
        """The reason for each missing part, by its name."""
        return dict(self._data["skipped"])

    @property
    def terms(self) -> list[int] | None:
        """The first terms, from a(0)."""
        return self._data["terms"] and list(Fields(self._data).polynomial("terms"))

    @property
    def generating_function(self) -> "sympy.Expr | None":
        """The rook generating function F(x, t); for an allowed family, the sum of a(n) x^n."""
        part = self._data["generating_function"]
        if not part or "delay" not in part:
            return part and RationalFunction.from_data(part).to_sympy()
        import sympy

        x = sympy.Symbol("x")
        far = x ** part["delay"]
        return (1 - far) / (1 - x) + far * RationalFunction.from_data(part).to_sympy()

    @property
    def recurrence(self) -> Recurrence | None:
        """The recurrence for a(n)."""
        part = self._data["recurrence"]
        return part and Recurrence._from_data(part)

    @property
    def far_term(self) -> tuple[int, int] | None:
        """The pair ``(n, a(n))`` for one distant n."""
        part = self._data["far_term"]
        return part and (part["n"], int(gmpy2.mpz(part["value"])))

    @property
    def asymptotics(self) -> "Expansion | None":
        """The expansion of a(n), computed again when asked for."""
        part = self._data["asymptotics"]
        return part and family_asymptotics(family_from_data(self._data["family"]), part["order"])

    def to_json(self) -> str:
        """Write every part as versioned JSON."""
        return json.dumps(self._data)

    def __str__(self) -> str:
        return screen_text(Chapter(1, self._data))

    __repr__ = __str__

    def _repr_html_(self) -> str:
        return notebook_html([Chapter(1, self._data)], numbered=False)


def theorem(family: Family, settings: Settings) -> Theorem:
    """Work out a family's theorem."""
    return Theorem(finished(parts_of(family, settings), settings))


def finished(data: Json, settings: Settings) -> Json:
    """Apply the settings that a saved theorem does not depend on."""
    if settings.terms is None and data["terms"]:
        family, seconds = family_from_data(data["family"]), settings.part_seconds
        data = data | {"terms": data["terms"] + more_terms(family, data["terms"], seconds)}
    if settings.whole_far_term and data["far_term"]:
        data = data | {"far_term": data["far_term"] | {"whole": True}}
    return data


def parts_of(family: Family, settings: Settings) -> Json:
    """Work out each part that is within the limits."""

    # In lowest terms, F would have a term for each of the empty rows.
    shown = family.shown
    distant = shown.delay > _LONGEST_DELAY and family.every == 1 and not family.allowed

    def far_term() -> Json:
        sizes = range(settings.far, settings.far + 1)
        return {"n": settings.far, "value": decimal(next(family_terms(family, sizes)))}

    def function() -> Json:
        if not distant:
            return family_function(shown).to_data()
        return family_function(shown.core).to_data() | {"delay": shown.delay}

    def asymptotics() -> Json:
        with _PRECISION:
            return family_asymptotics(family, settings.order).to_data()

    parts: dict[str, Callable[[], object]] = {
        "terms": lambda: decimals(list(family_terms(family, range(settings.last + 1), kept=True))),
        "generating_function": function,
        "recurrence": lambda: family_recurrence(family, minimize=settings.minimize)._to_data(),
        "far_term": far_term,
        "asymptotics": asymptotics,
    }
    version = max(family.format_version, 2 if distant else 1)
    data: Json = {"format": FORMAT, "version": version, "family": family.to_data()}
    data |= {"statement": family.statement, "minimize": settings.minimize}
    data["skipped"] = not_offered(family)
    for name, compute in parts.items():
        data[name] = attempt(name, compute, settings, data["skipped"])
    return data


def not_offered(family: Family) -> dict[str, str]:
    """Give the reason for each part that the family cannot have, however long it may take."""
    parts = () if family.has_series else ("generating_function", "recurrence", "asymptotics")
    return dict.fromkeys(parts, family.why_only_terms)


def attempt(
    part: str, compute: Callable[[], T], settings: Settings, skipped: dict[str, str]
) -> T | None:
    """Work out one part within its time, or else record in ``skipped`` why it cannot be."""
    if part in skipped:
        return None
    try:
        with within(settings.part_seconds):
            return compute()
    except (TooLargeError, NotFoundError) as error:
        skipped[part] = str(error).split(". ")[0]
        return None
