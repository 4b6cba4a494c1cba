"""Settle an equation as it was typed: the least n from which it holds, or a counterexample."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from itertools import count

from guessing._errors import GuessError, InputError
from guessing.exact import Rational, brief, decimal
from guessing.reading import Equation, FormError, read_equation
from guessing.recurrences._derived import implied, regular_from, terms_at
from guessing.recurrences._recurrence import Recurrence

_TRIED = 60  # values of n at a time, in a search for a counterexample


@dataclass(frozen=True)
class Verdict:
    """An equation holds for ``letter >= holds_from``, and for no longer range.

    ``objection`` is empty unless the text claimed more than that. It is raised as an ``error``.
    """

    recurrence: Recurrence
    letter: str
    holds_from: int
    objection: str
    error: type[Exception]

    def accepted(self) -> Recurrence:
        """Return the homogeneous recurrence, if the text was true as it stood."""
        if self.objection:
            raise self.error(self.objection)
        return self.recurrence


class Comparison:
    """An equation about a sequence with an ``offset``. Every n here is the equation's own.

    ``terms`` gives the terms at a range of indices. A refutation is raised as an ``error``.
    """

    def __init__(
        self,
        equation: Equation,
        offset: int,
        terms: Callable[[range], Iterable[Rational]],
        error: type[Exception],
    ) -> None:
        self.equation, self._offset, self._terms, self._error = equation, offset, terms, error
        self.letter, stated = equation.stated.letter, equation.stated.first
        self.earliest = offset - equation.low  # before it, the equation lacks terms
        self.first = self.earliest if stated is None else max(stated, self.earliest)
        self.poles = set(equation.poles)
        if equation.regular_from is not None:
            self.poles.update(range(self.earliest, 0))  # a factorial is undefined there
        self._known: dict[int, Rational] = {}

    def verdict(self, recurrence: Recurrence, start: int) -> Verdict:
        """Conclude, once the equation's operator is known to hold from ``start`` on."""
        equation = self.equation
        # See Equation.operator: these few n decide the equation as typed for all later n.
        settled = start - equation.low
        if equation.regular_from is not None:
            settled = max(settled, equation.regular_from)
        beyond = max([settled, *(n + 1 for n in self.poles)])
        if lasting := self.failures(range(beyond, beyond + equation.added_order)):
            later = max(beyond, self.first)
            n = (self.failures(range(later, later + equation.added_order)) or lasting)[0]
            raise self.refutation(n)
        early = self.failures(range(self.earliest, settled))
        exceptions = [*early, *(n for n in self.poles if n >= self.earliest)]
        holds_from, objection = max([self.earliest - 1, *exceptions]) + 1, ""
        if equation.stated.first is not None and holds_from > self.first:
            objection = (
                f"within its stated range, the equation {self.counterexample(holds_from - 1)}. "
                f"It {'is proved' if recurrence.proved else 'follows'} "
                f"for {self.letter} >= {holds_from}"
            )
        return Verdict(recurrence, self.letter, holds_from, objection, self._error)

    def check_values(self) -> None:
        """Compare the values that the text states with the sequence."""
        stated = self.equation.stated
        for index, value in stated.values.items():
            if index < self._offset:
                raise InputError(f"the sequence has no term for the text's {stated.name}({index})")
            self._fetch(range(index, index + 1))
            if self._known[index] != value:
                raise self._error(
                    f"the text has {stated.name}({index}) = {brief(value)}, "
                    f"but the count is {brief(self._known[index])}"
                )

    def failures(self, indices: range) -> list[int]:
        """Return those n at which the equation is defined and false."""
        equation = self.equation
        if indices:
            self._fetch(range(indices.start + equation.low, indices.stop + equation.high))
        defined = (n for n in indices if n not in self.poles)
        return [n for n in defined if equation.residual(n, self._known.__getitem__)]

    def counterexample(self, n: int) -> str:
        """Say what goes wrong at a pole, or at an n among the failures."""
        if n in self.poles:
            fault = "divides by 0" if n in self.equation.poles else "is undefined"
            return f"{fault} at {self.letter} = {n}"
        left, right = map(decimal, self.equation.sides(n, self._known.__getitem__))
        return (
            f"fails at {self.letter} = {n}: the left side is {left} and the right side is {right}"
        )

    def refutation(self, n: int) -> Exception:
        """Make the error for an equation that holds from no n on."""
        return self._error(f"the equation {self.counterexample(n)}. It fails infinitely often")

    def _fetch(self, indices: range) -> None:
        if any(index not in self._known for index in indices):
            self._known.update(zip(indices, self._terms(indices)))


def consequence(known: Recurrence, given: object) -> Verdict:
    """Decide an equation for the sequence of a recurrence."""
    equation = _as_equation(given)
    comparison = Comparison(equation, known.offset, partial(terms_at, known), GuessError)
    comparison.check_values()
    try:
        found = implied(known, equation.operator())
    except FormError:
        late = max(comparison.first, regular_from(known)) + _TRIED
        if wrong := comparison.failures(range(late, late + _TRIED)):
            raise GuessError(f"the equation {comparison.counterexample(wrong[0])}") from None
        raise
    if found is not None:
        return comparison.verdict(found, found.start)
    # The operator is a sum of shifts of the equation, so that too fails without end.
    ranges = (range(n, n + _TRIED) for n in count(comparison.first, _TRIED))
    raise comparison.refutation(next(filter(None, map(comparison.failures, ranges)))[0])


def _as_equation(given: object) -> Equation:
    if not isinstance(given, Recurrence):
        return read_equation(given)
    values = (f", a({n}) = {decimal(a)}" for n, a in enumerate(given.initial_terms, given.offset))
    return read_equation(str(given) + "".join(values))
