"""Certificates: writing down what a proof rests on, and checking one within the limits."""

import json
import os
import time
from collections.abc import Iterator
from pathlib import Path

from guessing.exact import TEXT, Json, brief, decimals, shifted, trimmed
from guessing.recurrences import Recurrence
from menages_sym import checker
from menages_sym._errors import InputError, TooLargeError, VerificationError
from menages_sym.files import make_folder, save_together
from menages_sym.hard import solved_function
from menages_sym.methods._verification import Verification
from menages_sym.problem import Family, Umbra, family_from_data
from menages_sym.runtime import Cost, limit, rates, size, stage, track
from menages_sym.series import integrand
from menages_sym.telescoping import Reduction, reductions

MAX_CERTIFICATE_MEGABYTES = 400
_MAX_ORDER, _MAX_DEGREE, _MAX_VALUES = 100_000, 2000, 5_000_000
_LONGEST_EQUATION = 400
_TELLING_SHARE = 0.02  # a loop's pace is trusted once it has run for this share of the limit


@stage("Writing the certificate")
def certificate(family: Family, recurrence: Recurrence) -> str:
    """Return the JSON certificate of a recurrence that has been proved for the family."""
    function = solved_function(family)
    data: dict[str, object] = {
        "format": "menages-certificate",
        "version": family.format_version,
        "family": family.to_data(),
        "function": {
            "numerator": decimals(function.numerator),
            "denominator": decimals(function.denominator),
        },
    }
    reducible, umbra = integrand(family, function), family.kind.umbra
    if not reducible.is_free_of_t:
        found = reductions(reducible, umbra)
        data["reductions"] = {
            "Q": decimals(found.squarefree),
            "integrand": _reduction(found.integrand, umbra),
            "derivatives": [_reduction(reduction, umbra) for reduction in found.derivatives],
        }
    stated = recurrence._to_data()
    del stated["not_given"]  # the checker works these out, and trusts no list of them
    stated.pop("evidence", None)  # a proof does not rest on what suggested it
    data["recurrence"] = stated
    return json.dumps(data) + "\n"


def _reduction(reduction: Reduction, umbra: Umbra) -> dict[str, object]:
    constant = {} if umbra.boundary else {"constant": decimals(reduction.constant)}
    return {
        "power": reduction.power,
        "scale": decimals(reduction.scale),
        "remainder": decimals(reduction.remainder),
        "exact": decimals(reduction.exact),
        **constant,
    }


@stage("Checking the certificate")
def verify_certificate(text: str) -> Verification:
    """Check a certificate's JSON ``text``. A :class:`VerificationError` names any false step.

    >>> from menages_sym import RestrictedPermutations
    >>> verify_certificate(RestrictedPermutations(forbidden={0}).certificate()).order
    2
    """
    if isinstance(text, bytes):
        text = text.decode(errors="replace")
    try:
        if not isinstance(text, str):
            raise checker.Unreadable(f"JSON must be given as text, not as {brief(text)}")
        if text.count(",") + text.count("[") > _MAX_VALUES:  # each costs far more than its text
            raise checker.Unreadable(f"the JSON is too large: the limit is {_MAX_VALUES} values")
        return _verification(checker.check_certificate(text, _WithinLimits()))
    except checker.Unreadable as error:
        raise InputError(f"cannot read the certificate: {error}") from None
    except checker.Rejected as error:
        raise VerificationError(str(error)) from None


def save_checker(folder: str | os.PathLike[str]) -> None:
    """Write a copy of the checker, which runs as ``python folder certificate.json``."""
    sources = sorted(Path(checker.__file__).parent.glob("*.py"))
    save_together(make_folder(folder), {p.name: p.read_text(encoding="utf-8") for p in sources})


def _verification(theorem: checker.Theorem) -> Verification:
    order = max(j for j, p in enumerate(theorem.lowered) if p)  # zeros at the far end add none
    allowed = theorem.family["rule"] == "allowed"
    return Verification(
        _in_words(theorem.family),
        order,
        max(p.degree() for p in theorem.lowered),
        theorem.holds_from - order,
        theorem.initial_terms,
        theorem.not_given,
        equation=_equation([trimmed(p.coeffs()) for p in theorem.lowered]),
        digest=theorem.digest,
        steps=tuple(name for name in checker.STEPS if not (allowed and name == checker.STEPS[1])),
        boards=theorem.boards,
        every=theorem.every,
    )


def _in_words(named: Json) -> str:
    """Name the family as the program does elsewhere, or else as the certificate does."""
    try:
        return str(family_from_data(named))
    except (InputError, TooLargeError):  # the checker has no limits on a family
        return json.dumps(named)


def _equation(lowered: list[tuple[int, ...]]) -> str:
    """Write ``sum_j lowered[j](n) a(n - j) = 0``, or nothing if that is too long to read."""
    if sum(c.bit_length() for p in lowered for c in p) > 4 * _LONGEST_EQUATION:
        return ""
    left = TEXT.combination(
        (TEXT.monomials(p, "n")[::-1], f"a({shifted(-j)})") for j, p in enumerate(lowered)
    )
    return f"{left} = 0" if len(left) <= _LONGEST_EQUATION else ""


class _WithinLimits(checker.Guard):
    """Stop the checker once the time spent and the work ahead pass the limits."""

    def __init__(self) -> None:
        self.seconds, self.memory = limit("seconds"), limit("gigabytes") * 1e9
        self.started = time.process_time()

    def admit(self, work: int = 0, memory: int = 0) -> None:
        self._allow(rates.CHECKING_WORD * size(work), size(memory))

    def admit_shape(self, order: int, degree: int) -> None:
        if order > _MAX_ORDER or degree > _MAX_DEGREE:
            raise TooLargeError(
                f"the certificate is too large: "
                f"the limits are order {_MAX_ORDER} and degree {_MAX_DEGREE}"
            )

    def track(self, rounds: range, label: str) -> Iterator[int]:
        started, total = time.process_time(), (rounds.stop - rounds.start) // rounds.step
        for done, k in enumerate(track(rounds, label, total, one_job=False)):
            spent = time.process_time() - started
            is_telling = done > 1 and spent > _TELLING_SHARE * self.seconds + 1
            self._allow(spent * size(total - done) / done if is_telling else 0, 0)
            yield k

    def _allow(self, ahead: float, memory: float) -> None:
        seconds = time.process_time() - self.started + ahead
        if seconds > self.seconds or memory > self.memory:
            Cost(seconds, memory).require("checking this certificate")
