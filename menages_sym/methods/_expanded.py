"""The sequence that claims are checked against, when an entry's own function defines it."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass

import guessing
from guessing.exact import Rational, Table
from guessing.reading import Claim, Formula
from guessing.recurrences import Recurrence, implied, of_function, terms_at, terms_needed

_CHOOSING_TERMS = 20  # these choose among an equation's solutions; all are compared afterwards


@dataclass(frozen=True)
class Expanded:
    """The coefficients of the function in ``source``, from the entry's offset.

    The methods are those of ``Counted``. A theorem is a recurrence that follows from this one.
    """

    source: Claim
    recurrence: Recurrence

    @property
    def offset(self) -> int:
        """The index of the entry's first term."""
        return self.recurrence.offset

    def terms(self, indices: range, theorem: Recurrence | None = None) -> list[Rational]:
        """Return a(n) at these indices."""
        return terms_at(theorem or self.recurrence, indices)

    def theorem(self, operator: Table) -> Recurrence | None:
        """Prove that an operator annihilates a(n) from some n on, or return ``None``."""
        return implied(self.recurrence, operator)

    def start(self, theorem: Recurrence) -> int:
        """Return an n from which a theorem holds."""
        return theorem.start


def own_function(
    claims: Iterable[Claim], terms: Sequence[Rational], offset: int
) -> Expanded | None:
    """Find the first function that is stated as a fact, and that gives all the terms."""
    known = dict(enumerate(terms[:_CHOOSING_TERMS], offset))
    for claim in claims:
        if isinstance(claim.meaning, Formula) and not claim.doubted and offset >= 0:
            with suppress(guessing.InputError):
                found = of_function(claim.meaning, None, known)
                operator, start = found._operator, max(found.start, offset)
                initial = terms_at(found, range(offset, terms_needed(operator, start)))
                moved = Recurrence(operator, initial, offset, start, proved=True)
                if found.proved and all(a == b for a, b in zip(terms, moved)):
                    return Expanded(claim, moved)
    return None
