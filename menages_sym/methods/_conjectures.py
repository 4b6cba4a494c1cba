"""Settle an equation as it was typed: the least n from which it holds, or a counterexample."""

from contextlib import suppress
from dataclasses import dataclass

import guessing
from guessing.exact import Rational, as_integer, brief, decimal, shift_operator
from guessing.reading import Equation, read_equation
from guessing.recurrences import Recurrence
from menages_sym._errors import InputError, TooLargeError, VerificationError
from menages_sym.methods._counted import Counted
from menages_sym.methods._recurrences import proof
from menages_sym.problem import Family
from menages_sym.runtime import stage, within

_CHEAP_SECONDS = 2.0
_TRIALS = (60, 30, 15, 8, 4, 2, 1)  # how many n to try; the first that is cheap is used
_LATE = 6  # a failure at one of this many last n is a counterexample, not an early exception
_MAX_SHIFT = 10**6


class UndecidedError(VerificationError):
    """A claim is not proved, and not refuted either."""


@dataclass(frozen=True)
class Verdict:
    """An equation is proved for ``letter >= holds_from``, and for no longer range.

    ``objection`` is empty unless the text claimed more than that.
    """

    recurrence: Recurrence
    letter: str
    holds_from: int
    objection: str

    def accepted(self) -> Recurrence:
        """Return the homogeneous recurrence, if the text was true as it stood."""
        if self.objection:
            raise VerificationError(self.objection)
        return self.recurrence


def prove_claim(family: Family, claim: object, shift: object = 0) -> Recurrence:
    """Prove a recurrence, text or SymPy equation, whose a(n) is the family's a(n + shift)."""
    if not isinstance(claim, Recurrence):
        return settle(family, claim, shift).accepted()
    if moved := _checked_shift(shift):
        operator = shift_operator(claim._operator, -moved)
        claim = Recurrence(operator, claim.initial_terms, claim.offset + moved, claim.start + moved)
    return proof(family, claim)


def settle(family: Family, given: object, shift: object = 0) -> Verdict:
    """Prove an equation from some n on, or raise :class:`VerificationError` saying why not."""
    moved = _checked_shift(shift)
    return settle_equation(Counted(family, moved, offset=-moved), given)


@stage("Proving")
def settle_equation(sequence: Counted, given: object) -> Verdict:
    """Do the same for a sequence with a factor, or with conventions of its own."""
    try:
        return _Conjecture(sequence, read_equation(given)).verdict()
    except guessing.InputError as error:
        raise InputError(str(error)) from None


def _checked_shift(shift: object) -> int:
    number = as_integer(shift)
    if number is None or abs(number) > _MAX_SHIFT:
        raise InputError(f"shift must be an integer of size at most 10^6, not {brief(shift)}")
    return number


class _Conjecture:
    """An equation about a sequence. Every n here is the equation's own."""

    def __init__(self, sequence: Counted, equation: Equation) -> None:
        self.sequence, self.equation = sequence, equation
        self.letter, stated = equation.stated.letter, equation.stated.first
        self.earliest = sequence.offset - equation.low  # before it, the equation lacks terms
        self.first = self.earliest if stated is None else max(stated, self.earliest)
        self.poles = set(equation.poles)
        if equation.regular_from is not None:
            self.poles.update(range(self.earliest, 0))  # a factorial is undefined there
        self._theorem: Recurrence | None = None  # once it is proved, it gives the terms
        self._counts: dict[int, Rational] = {}

    def verdict(self) -> Verdict:
        sequence, equation, cost = self.sequence, self.equation, self.sequence.cost()
        self._check_values()
        if cost.seconds > _CHEAP_SECONDS or not cost.affordable:
            self._refute(thorough=cost.affordable, decided=False)
        recurrence = self._theorem = sequence.theorem(equation.operator())
        if recurrence is None:
            self._refute(thorough=False, decided=True)
            raise UndecidedError(
                f"the equation is not proved: {sequence} does not reduce it to zero, "
                "though no lasting counterexample was found"
            )
        # See Equation.operator: these few n decide the equation as typed for all later n.
        settled = sequence.start(recurrence) - equation.low
        if equation.regular_from is not None:
            settled = max(settled, equation.regular_from)
        beyond = max([settled, *(n + 1 for n in self.poles)])
        if lasting := self._failures(range(beyond, beyond + equation.added_order)):
            later = max(beyond, self.first)
            n = (self._failures(range(later, later + equation.added_order)) or lasting)[0]
            raise VerificationError(
                f"the equation {self._counterexample(n)}. It fails infinitely often"
            )
        early = self._failures(range(self.earliest, settled))
        undefined = [n for n in self.poles if n >= self.earliest]
        holds_from = max([self.earliest - 1, *early, *undefined]) + 1
        objection = self._objection([*early, *undefined], holds_from)
        return Verdict(recurrence, self.letter, holds_from, objection)

    def _objection(self, exceptions: list[int], holds_from: int) -> str:
        inside = [n for n in exceptions if n >= self.first]
        if self.equation.stated.first is None or not inside:
            return ""
        return (
            f"within its stated range, the equation {self._counterexample(max(inside))}. "
            f"It is proved for {self.letter} >= {holds_from}"
        )

    def _check_values(self) -> None:
        stated = self.equation.stated
        for index, value in stated.values.items():
            if index < self.sequence.offset:
                raise InputError(f"the family has no term for the text's {stated.name}({index})")
            self._count(range(index, index + 1))
            if self._counts[index] != value:
                raise VerificationError(
                    f"the text has {stated.name}({index}) = {brief(value)}, "
                    f"but the count is {brief(self._counts[index])}"
                )

    def _refute(self, *, thorough: bool, decided: bool) -> None:
        """Raise if cheap terms give a counterexample that does not look like an early exception.

        With ``thorough``, a proof is still within reach, so only the longest trial may forgo it.
        """
        # The counts follow their general pattern only once the board has room for every sin.
        unsettled = self.sequence.unsettled
        counts = [_TRIALS[0] + unsettled] * (unsettled > _TRIALS[1]) + list(_TRIALS)
        for trials in counts[:1] if thorough else counts:
            indices = range(self.first, self.first + trials)
            with suppress(TooLargeError), within(_CHEAP_SECONDS):
                failures = self._failures(indices)
                break
        else:
            return
        claimed = self.equation.stated.first is not None and not thorough
        if failures and (claimed or failures[-1] in indices[-_LATE:]):
            message = f"the equation {self._counterexample(failures[0])}"
            if len(failures) > 1:
                message += (
                    f". It fails {len(failures)} times up to {self.letter} = {indices[-1]}, "
                    f"last at {self.letter} = {failures[-1]}"
                )
            if not decided:
                message += ". To ask about later terms alone, state a range"
            raise VerificationError(message)

    def _failures(self, indices: range) -> list[int]:
        equation = self.equation
        if indices:
            self._count(range(indices.start + equation.low, indices.stop + equation.high))
        defined = (n for n in indices if n not in self.poles)
        return [n for n in defined if equation.residual(n, self._counts.__getitem__)]

    def _count(self, indices: range) -> None:
        if any(index not in self._counts for index in indices):
            self._counts.update(zip(indices, self.sequence.terms(indices, self._theorem)))

    def _counterexample(self, n: int) -> str:
        if n in self.poles:
            fault = "divides by 0" if n in self.equation.poles else "is undefined"
            return f"{fault} at {self.letter} = {n}"
        left, right = map(decimal, self.equation.sides(n, self._counts.__getitem__))
        return (
            f"fails at {self.letter} = {n}: the left side is {left} and the right side is {right}"
        )
