"""Settle an equation about a family: try cheap terms, and then look for a proof."""

from contextlib import suppress

import guessing
from guessing.exact import as_integer, brief, shift_operator
from guessing.reading import Equation, read_equation
from guessing.recurrences import Comparison, Recurrence, Verdict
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
        return _Conjecture(sequence, read_equation(given)).decided()
    except guessing.InputError as error:
        raise InputError(str(error)) from None


def _checked_shift(shift: object) -> int:
    number = as_integer(shift)
    if number is None or abs(number) > _MAX_SHIFT:
        raise InputError(f"shift must be an integer of size at most 10^6, not {brief(shift)}")
    return number


class _Conjecture(Comparison):
    """An equation about a family's counts."""

    def __init__(self, sequence: Counted, equation: Equation) -> None:
        self.sequence = sequence
        self._theorem: Recurrence | None = None  # once it is proved, it gives the terms
        super().__init__(
            equation,
            sequence.offset,
            lambda ns: sequence.terms(ns, self._theorem),
            VerificationError,
        )

    def decided(self) -> Verdict:
        sequence, cost = self.sequence, self.sequence.cost()
        self.check_values()
        if cost.seconds > _CHEAP_SECONDS or not cost.affordable:
            self._refute(thorough=cost.affordable, decided=False)
        recurrence = self._theorem = sequence.theorem(self.equation.operator())
        if recurrence is None:
            self._refute(thorough=False, decided=True)
            raise UndecidedError(
                f"the equation is not proved: {sequence} does not reduce it to zero, "
                "though no lasting counterexample was found"
            )
        return self.verdict(recurrence, sequence.start(recurrence))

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
                failures = self.failures(indices)
                break
        else:
            return
        claimed = self.equation.stated.first is not None and not thorough
        if failures and (claimed or failures[-1] in indices[-_LATE:]):
            message = f"the equation {self.counterexample(failures[0])}"
            if len(failures) > 1:
                message += (
                    f". It fails {len(failures)} times up to {self.letter} = {indices[-1]}, "
                    f"last at {self.letter} = {failures[-1]}"
                )
            if not decided:
                message += ". To ask about later terms alone, state a range"
            raise VerificationError(message)
