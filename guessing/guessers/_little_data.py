"""Guess from too few terms for linear algebra, by the length of a description.

The candidates are the operators of ``a(n) / n!^k`` that linear algebra or lattice reduction finds.
One is believed if it is much shorter than the terms that it gives, and if the terms that it goes
on to give are integers too. A false operator is about as long as the data, and leads to fractions.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import chain, islice, product

from guessing._errors import GuessError
from guessing.exact import Rational, Table, shift_operator
from guessing.guessers._factorials import divided, undivided
from guessing.guessers._lattice import ShortOperator, bits_in, short_operators, windows
from guessing.guessers._linear import Request, guess_linear
from guessing.guessers._probes import WELL_CONFIRMED, evidence_needed
from guessing.recurrences import Recurrence, failures, terms_needed

_FURTHER_TERMS = 100
_MOST_TERMS = 200  # are searched; the rest only verify
_ORDERS = (1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 16, 19, 22, 26, 30)
_DEGREES = (0, 1, 2, 3, 4, 5, 6, 8, 10, 12, 15, 18, 22, 27, 33, 40)
_UNKNOWNS_PER_EQUATION = 4  # beyond this a true operator is no shorter than the others
_BITS_PER_UNKNOWN = 3  # the least that the data must hold
_WORK = 25 * 10**7  # in the units of _Shape.work, of which a second does about 10^8
_SLIGHT_WORK = 3 * 10**6
_HANDICAP = 8
_VECTORS = 4  # of each reduced basis are examined
_TOLD_SHAPE_EFFORT = 8


@dataclass(frozen=True)
class Candidate:
    """A recurrence, and the bits in the shortest description known of its sequence."""

    recurrence: Recurrence
    bits: int


@dataclass(frozen=True)
class _Shape:
    """One lattice: the equations for ``a(n) / n!^power`` at some order, and a degree."""

    power: int
    rows: list[list[int]]
    row_bits: int
    degree: int
    handicap: int

    @property
    def turn(self) -> int:
        """Cheap lattices come first. An unpromising one waits, unless it costs next to nothing."""
        return self.work + (self.handicap - 1) * max(0, self.work - _SLIGHT_WORK)

    @property
    def unknowns(self) -> int:
        return len(self.rows[0]) * (self.degree + 1)

    @property
    def work(self) -> int:
        work = self.unknowns**2 * (self.row_bits + 100) * (10 + self.row_bits // 200)
        return work * max(1, len(self.rows) ** 2 // 1000)  # long lists have large binomials too

    def is_promising(self, data_bits: int, min_spare: int) -> bool:
        """Whether linear algebra has left it open, and its operators could be short enough."""
        count = len(self.rows)
        most = min(_UNKNOWNS_PER_EQUATION * count, data_bits // _BITS_PER_UNKNOWN)
        return count - min_spare < self.unknowns <= most


def described(recurrence: Recurrence) -> Candidate:
    """Measure a recurrence as it is written."""
    numbers = [*chain(*recurrence._operator), *recurrence.initial_terms]
    return Candidate(recurrence, bits_in(numbers))


def is_doubtful(found: Recurrence) -> bool:
    """Whether linear algebra confirmed a guess so little that a shorter one is worth seeking."""
    return (found.confirmed or 0) < WELL_CONFIRMED


def guess_from_little(
    values: list[Rational], offset: int, request: Request, effort: int, rival: Candidate | None
) -> Recurrence | None:
    """Return the shortest believable recurrence within the bounds, if it beats the rival."""
    if not effort or sum(map(bool, values)) <= request.min_spare:
        return None
    told_order = 0
    if request.bounds.order is not None and request.bounds.degree is not None:
        effort, told_order = effort * _TOLD_SHAPE_EFFORT, request.bounds.order
    terms = _Terms(values, offset, request.min_spare)
    found = [*terms.by_division(request)]
    shortest = min((c.bits for c in [*found, rival] if c), default=None)
    if all(is_doubtful(candidate.recurrence) for candidate in found):
        found += terms.by_lattices(effort * _WORK, shortest, told_order)
    best = min(found, key=lambda candidate: candidate.bits, default=None)
    if best is None or (rival and rival.bits <= best.bits):
        return None
    return _as_requested(best.recurrence, values, request)


class _Terms:
    """The terms given, the two routes to a candidate, and the tests that one must pass."""

    def __init__(self, values: list[Rational], offset: int, min_spare: int) -> None:
        self.values, self.offset, self.min_spare = values, offset, min_spare
        self.head = values[:_MOST_TERMS]
        # The power of n! whose division leaves integers: 0, or less for an exponential series.
        self.whole = next((k for k in (0, -1, -2) if self._are_integers(self.head, k)), None)
        self.powers = (0, 1, 2) if self.whole == 0 else (0, -1, -2, 1)

    def by_division(self, request: Request) -> Iterator[Candidate]:
        """Yield what linear algebra finds for the quotients."""
        unbounded = Request("degree", min_spare=self.min_spare, executor=request.executor)
        for power in filter(None, self.powers):
            with suppress(GuessError):
                quotients = divided(self.head, self.offset, power)
                found = guess_linear(quotients, self.offset, unbounded, [])
                recurrence = self._recurrence(found._operator, power)
                if recurrence and not is_long(found, self.values):
                    spare = found.confirmed or 0
                    evidence = f"confirmed by {spare} spare equations for {_quotient(power)}"
                    bits = bits_in([*chain(*found._operator), *recurrence.initial_terms])
                    yield Candidate(_with_evidence(recurrence, spare, evidence), bits)

    def by_lattices(
        self, budget: int, shortest: int | None, told_order: int
    ) -> Iterator[Candidate]:
        """Yield believable short operators, from the lattices that the budget pays for."""
        for shape in sorted(self._shapes(told_order), key=lambda shape: shape.turn):
            if shortest is not None and shape.unknowns >= shortest:
                continue
            budget -= shape.work
            if budget < 0:
                return
            for short in islice(short_operators(shape.rows, shape.degree), _VECTORS):
                if candidate := self._believed(short, shape):
                    yield candidate
                    shortest = min(candidate.bits, shortest or candidate.bits)
                    # A still shorter operator would need no much larger lattice.
                    budget = min(budget, _WORK // 20 + 3 * shape.work)
                    break

    def _shapes(self, told_order: int) -> Iterator[_Shape]:
        quotients = {power: divided(self.head, self.offset, power) for power in self.powers}
        for order in _ORDERS:
            count = len(self.head) - order
            if count <= self.min_spare or 2 * count < order:
                return
            rows = {power: windows(values, order) for power, values in quotients.items()}
            bits = {power: _bits_in_equations(rows[power]) for power in rows}
            for power, degree in product(rows, _DEGREES):
                # A division that does not shorten the equations seldom shortens the operator.
                handicap = 1 if not power or bits[power] < 0.95 * bits[0] else _HANDICAP
                # The operators of a sequence of the told order have that order or more.
                handicap *= _HANDICAP if order < told_order else 1
                shape = _Shape(power, rows[power], bits[power], degree, handicap)
                if (power or degree) and shape.is_promising(min(bits.values()), self.min_spare):
                    yield shape

    def _believed(self, short: ShortOperator, shape: _Shape) -> Candidate | None:
        if short.bits >= shape.row_bits:
            return None
        recurrence = self._recurrence(shift_operator(short.operator, -self.offset), shape.power)
        # Padé approximants of an algebraic series are short, integral and false.
        if recurrence is None or recurrence.degree == 0:
            return None
        initial = recurrence.initial_terms
        given, exceptions = self.head[len(initial) :], len(initial) - recurrence.order
        # The equations tell less than the terms where neighbouring terms share a factor.
        data = min(bits_in(given), _bits_in_equations(shape.rows[exceptions:]))
        spare = sum(map(bool, given)) * (data - short.bits) // max(data, 1)
        if spare < evidence_needed(self.min_spare, exceptions):
            return None
        # A high order leaves few equations, and can imitate a product such as Euler's for long.
        low_order = 3 * recurrence.order <= len(self.head)
        if low_order and self.whole is not None and self._could_leave_integers(recurrence):
            check = f"{_quotient(self.whole)} stay integers for {_FURTHER_TERMS} more steps"
        elif self._predicts(short, shape):
            check = f"it is also found without the last {self.min_spare} terms"
        else:
            return None
        evidence = (
            f"lattice reduction on {_quotient(shape.power)} found a recurrence of {short.bits} "
            f"bits that fits {data} bits of data, which counts as {spare} spare equations, "
            f"and {check}"
        )
        return Candidate(_with_evidence(recurrence, spare, evidence), short.bits + bits_in(initial))

    def _could_leave_integers(self, recurrence: Recurrence) -> bool:
        """Whether each step divides by a polynomial, so that integers are evidence."""
        return len(undivided(recurrence._operator, self.offset, -(self.whole or 0))[-1]) > 1

    def _predicts(self, short: ShortOperator, shape: _Shape) -> bool:
        """Whether the same operator is the shortest when the last terms are held back."""
        again = next(short_operators(shape.rows[: -self.min_spare], shape.degree), None)
        return again is not None and undivided(again.operator, 0, 0) == undivided(
            short.operator, 0, 0
        )

    def _recurrence(self, operator: Table, power: int) -> Recurrence | None:
        """Make the quotients' operator a recurrence, if it gives the terms and then integers."""
        values, offset = self.values, self.offset
        operator = undivided(operator, offset, power)
        start = max(failures(operator, values, offset), default=offset - 1) + 1
        needed = terms_needed(operator, start) - offset
        exceptions = needed - (len(operator) - 1)
        if sum(map(bool, values[needed:])) < evidence_needed(self.min_spare, exceptions):
            return None
        recurrence = Recurrence(operator, values[:needed], offset, start)
        if self.whole is not None:
            longer = list(islice(recurrence, len(self.head) + _FURTHER_TERMS))
            if not self._are_integers(longer, self.whole):
                return None
        return recurrence

    def _are_integers(self, values: list[Rational], power: int) -> bool:
        return all(a.denominator == 1 for a in divided(values, self.offset, power))


def is_long(found: Recurrence, values: list[Rational]) -> bool:
    """Whether an operator is about as long as the terms, and few equations confirm it."""
    digits = sum(c.bit_length() for c in chain(*found._operator))
    return is_doubtful(found) and 2 * digits > bits_in(values) + 64


def _as_requested(found: Recurrence, values: list[Rational], request: Request) -> Recurrence | None:
    """Find the same sequence's recurrence of least order or degree, from terms that it gives.

    The shortest operator is seldom that one. So bounds limit the result, and not the lattices.
    """
    count = len(values) + 3 * (found.order + 2) * (found.degree + 2) + 2 * WELL_CONFIRMED
    longer = list(islice(found, 2 * count))
    with suppress(GuessError):
        strict = replace(request, min_spare=2 * WELL_CONFIRMED)
        least = guess_linear(longer[:count], found.offset, strict, [])
        if len(least.initial_terms) < len(values) and least.first_failure(longer) is None:
            return _with_evidence(least, found.confirmed, found.evidence)
    return found if request.bounds.admit(found.order, found.degree) else None


def _with_evidence(found: Recurrence, confirmed: int | None, evidence: str) -> Recurrence:
    parts = found._operator, found.initial_terms, found.offset, found.start
    return Recurrence(*parts, confirmed=confirmed, evidence=evidence)


def _quotient(power: int) -> str:
    """Name ``a(n) / n!^power`` in words that LaTeX can set as text."""
    if power == 0:
        return "the terms"
    return f"the terms {'over' if power > 0 else 'times'} n!{' squared' * (abs(power) == 2)}"


def _bits_in_equations(rows: list[list[int]]) -> int:
    return sum(max(map(abs, row)).bit_length() for row in rows)
