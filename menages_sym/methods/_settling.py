"""Settle each claim of an OEIS entry, and have the checker confirm the recurrences behind them."""

from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass, replace
from typing import NamedTuple

import guessing
from guessing.exact import brief
from guessing.reading import Claim, Equation, Formula, Order
from guessing.recurrences import Recurrence, consequence, of_function, terms_at, terms_needed
from menages_sym._errors import InputError, TooLargeError, VerificationError
from menages_sym.methods._certificates import certificate, verify_certificate
from menages_sym.methods._conjectures import UndecidedError, settle_equation
from menages_sym.methods._counted import Counted
from menages_sym.methods._expanded import Expanded

PROVED, REFUTED, OPEN, PASSED_OVER = "Proved", "Refuted", "Not proved", "Passed over"
ASSUMED = "Assumed"
_MOST_COMPARED = 200  # terms of a function that is not rational, in a search for a wrong one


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

    sequence: Counted | Expanded
    findings: list[Finding]
    recurrence: Recurrence | None
    refusal: str
    certificates: list[str]
    unchecked: str

    @property
    def is_proved(self) -> bool:
        """Whether every claim is."""
        return all(finding.status in (PROVED, ASSUMED, PASSED_OVER) for finding in self.findings)


def settle_claims(sequence: Counted | Expanded, claims: Sequence[Claim]) -> Settlement:
    """Decide the claims. If they leave the entry with no proved recurrence, derive one."""
    findings = [_finding(sequence, claim) for claim in claims]
    if isinstance(sequence, Expanded):
        return Settlement(sequence, findings, sequence.recurrence, "", [], "")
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


def _finding(sequence: Counted | Expanded, claim: Claim) -> Finding:
    try:
        if isinstance(claim.meaning, Equation):
            return _equation(sequence, claim, claim.meaning)
        if isinstance(claim.meaning, Order):
            return _order(sequence, claim, claim.meaning)
        if claim.meaning:
            return _function(sequence, claim, claim.meaning)
    except (InputError, guessing.InputError, TooLargeError, UndecidedError) as error:
        return Finding(claim, OPEN, str(error))
    except (VerificationError, guessing.GuessError) as error:
        return Finding(claim, REFUTED, str(error))
    return Finding(claim, OPEN if claim.counts else PASSED_OVER, claim.note)


def _equation(sequence: Counted | Expanded, claim: Claim, equation: Equation) -> Finding:
    if isinstance(sequence, Expanded):
        verdict = consequence(sequence.recurrence, equation)
    else:
        verdict = settle_equation(sequence, equation)
    mended = copy(equation)
    mended.stated = replace(equation.stated, first=verdict.holds_from, values={})
    reason = f"it holds for {verdict.letter} >= {verdict.holds_from}, the least range"
    if equation.stated.first is None and verdict.holds_from + equation.low > sequence.offset:
        reason += ", which the entry should state"
    status = REFUTED if verdict.objection else PROVED
    return Finding(claim, status, verdict.objection or reason, verdict.recurrence, f"{mended}.")


def _order(sequence: Counted | Expanded, claim: Claim, stated: Order) -> Finding:
    if isinstance(sequence, Expanded):
        raise UndecidedError("orders are compared only for a family")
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


def _function(sequence: Counted | Expanded, claim: Claim, function: Formula) -> Finding:
    """Both sides obey the function's recurrence from some n on, so the first terms decide."""
    if isinstance(sequence, Expanded) and claim is sequence.source:
        return Finding(claim, ASSUMED, "it is taken for the definition")
    if not claim.counts:
        return Finding(claim, OPEN if claim.doubted else PASSED_OVER, claim.note)
    if sequence.offset < 0:
        raise UndecidedError("a power series has no terms at a negative index")
    try:
        found = of_function(function, None, {})
    except guessing.InputError as error:
        return Finding(claim, OPEN if claim.doubted else PASSED_OVER, str(error))
    offset, order, theorem = sequence.offset, found.order, sequence.theorem(found._operator)
    start = max(sequence.start(theorem) if theorem else offset, found.start)
    stop = terms_needed(found._operator, start) + 1
    while True:
        series, terms = terms_at(found, range(stop)), sequence.terms(range(offset, stop), theorem)
        if wrong := [n for n, a in enumerate(terms, offset) if a != series[n]]:
            break
        if theorem:
            power = "x^n/n!" if function.exponential else "x^n"
            reason = f"its coefficient of {power} is a(n) for n >= {offset}"
            extra = ", though it also has lower powers of x" * any(series[:offset])
            if function.unread and claim.doubted:
                return Finding(claim, OPEN, f"of one member only, {reason}{extra}", theorem)
            return Finding(claim, PROVED, reason + extra, theorem)
        if found.degree and stop > _MOST_COMPARED:
            raise UndecidedError("there is no proof, though no wrong term was found")
        stop *= 2  # if a denominator is wrong, so is some term
    n = wrong[0]
    reason = f"it has {brief(series[n])} at x^{n}, but a({n}) = {brief(terms[n - offset])}"
    if theorem and wrong[-1] < stop - order:
        reason += f". It is proved for n >= {wrong[-1] + 1}"
    elif theorem and terms == series[: len(terms)]:
        reason += f". It seems to lack a factor x^{offset}"
    return Finding(claim, REFUTED, reason, theorem)
