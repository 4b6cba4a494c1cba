"""Settle each claim of an OEIS entry, and have the checker confirm the recurrences behind them."""

from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass, replace
from typing import NamedTuple

from flint import fmpq_poly, fmpq_series

from guessing.exact import as_fraction, brief, series_length, trimmed
from guessing.reading import Claim, Equation, Order, Ratio
from guessing.recurrences import Recurrence
from menages_sym._errors import InputError, TooLargeError, VerificationError
from menages_sym.methods._certificates import certificate, verify_certificate
from menages_sym.methods._conjectures import UndecidedError, settle_equation
from menages_sym.methods._counted import Counted

PROVED, REFUTED, OPEN, PASSED_OVER = "Proved", "Refuted", "Not proved", "Passed over"


class Finding(NamedTuple):
    """What became of a claim. ``line`` states what is true, and ``theorem`` is what it rests on."""

    claim: Claim
    status: str
    reason: str
    theorem: Recurrence | None = None
    line: str = ""


@dataclass(frozen=True)
class Settlement:
    """The findings, and a recurrence for the entry unless ``refusal`` says why there is none.

    The checker accepted all the certificates, unless ``unchecked`` says why it did not try.
    """

    sequence: Counted
    findings: list[Finding]
    recurrence: Recurrence | None
    refusal: str
    certificates: list[str]
    unchecked: str

    @property
    def is_proved(self) -> bool:
        """Whether every claim is."""
        return all(finding.status in (PROVED, PASSED_OVER) for finding in self.findings)


def settle_claims(sequence: Counted, claims: Sequence[Claim]) -> Settlement:
    """Decide the claims. If they leave the entry with no proved recurrence, derive one."""
    findings = [_finding(sequence, claim) for claim in claims]
    theorems = list(dict.fromkeys(f.theorem for f in findings if f.theorem))
    refusal = unchecked = ""
    try:
        theorems = theorems or [sequence.derived()]
    except (InputError, TooLargeError) as error:
        refusal = str(error)
    certificates = [certificate(sequence.family, theorem) for theorem in theorems]
    try:
        for text in certificates:
            verify_certificate(text)
    except (InputError, TooLargeError) as error:
        unchecked = str(error)
    recurrence = sequence.restated(min(theorems, key=lambda t: t.order)) if theorems else None
    return Settlement(sequence, findings, recurrence, refusal, certificates, unchecked)


def _finding(sequence: Counted, claim: Claim) -> Finding:
    try:
        if isinstance(claim.meaning, Equation):
            return _equation(sequence, claim, claim.meaning)
        if isinstance(claim.meaning, Order):
            return _order(sequence, claim, claim.meaning)
        if claim.meaning:
            return _function(sequence, claim, claim.meaning)
    except (InputError, TooLargeError, UndecidedError) as error:
        return Finding(claim, OPEN, str(error))
    except VerificationError as error:
        return Finding(claim, REFUTED, str(error))
    return Finding(claim, OPEN if claim.counts else PASSED_OVER, claim.note)


def _equation(sequence: Counted, claim: Claim, equation: Equation) -> Finding:
    verdict, mended = settle_equation(sequence, equation), copy(equation)
    mended.stated = replace(equation.stated, first=verdict.holds_from, values={})
    reason = f"it holds for {verdict.letter} >= {verdict.holds_from}, the least range"
    if equation.stated.first is None and verdict.holds_from + equation.low > sequence.offset:
        reason += ", which the entry should state"
    status = REFUTED if verdict.objection else PROVED
    return Finding(claim, status, verdict.objection or reason, verdict.recurrence, f"{mended}.")


def _order(sequence: Counted, claim: Claim, stated: Order) -> Finding:
    theorem = sequence.derived()
    if theorem.degree:
        raise UndecidedError("orders are compared only where the coefficients are constant")
    first = sequence.restated(theorem).start + theorem.order
    reason = f"the least order is {theorem.order}, and that recurrence holds for n >= {first}"
    if theorem.order < stated.order:
        return Finding(claim, OPEN, f"{reason}; a longer one needs its coefficients", theorem)
    starts_late = stated.first is not None and first > max(
        stated.first, sequence.offset + theorem.order
    )
    if theorem.order > stated.order or starts_late:
        return Finding(claim, REFUTED, reason, theorem)
    return Finding(claim, PROVED, f"{reason}. Coefficients in a link were not seen", theorem)


def _function(sequence: Counted, claim: Claim, function: Ratio) -> Finding:
    """Both sides obey the denominator's recurrence from some n on, so the first terms decide."""
    top, bottom = function
    offset, order = sequence.offset, int(bottom.degree())
    if offset < 0:
        raise UndecidedError("a power series has no terms at a negative index")
    theorem = sequence.theorem(tuple(trimmed([c]) for c in bottom.numer().coeffs()[::-1]))
    start = sequence.start(theorem) if theorem else offset
    stop = max(start + order, int(top.degree())) + 1
    while True:
        series, terms = _series(top, bottom, stop), sequence.terms(range(offset, stop), theorem)
        if wrong := [n for n, a in enumerate(terms, offset) if a != series[n]]:
            break
        if theorem:
            reason = f"its coefficient of x^n is a(n) for n >= {offset}"
            extra = ", though it also has lower powers of x" * any(series[:offset])
            return Finding(claim, PROVED, reason + extra, theorem)
        stop *= 2  # the denominator is wrong, so some term is
    n = wrong[0]
    reason = f"it has {brief(series[n])} at x^{n}, but a({n}) = {brief(terms[n - offset])}"
    if theorem and wrong[-1] < stop - order:
        reason += f". It is proved for n >= {wrong[-1] + 1}"
    elif theorem and terms == series[: len(terms)]:
        reason += f". It seems to lack a factor x^{offset}"
    return Finding(claim, REFUTED, reason, theorem)


def _series(top: fmpq_poly, bottom: fmpq_poly, length: int) -> list[object]:
    with series_length(length):
        quotient = fmpq_series(top.coeffs()) / fmpq_series(bottom.coeffs())
    return [as_fraction(quotient[k]) for k in range(length)]
