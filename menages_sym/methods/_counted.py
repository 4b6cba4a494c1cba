"""The sequence that claims are checked against: a family's counts, in someone else's indexing."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction

from guessing.exact import Rational, Table, brief, shift_operator
from guessing.recurrences import Recurrence, failures, terms_needed
from menages_sym._errors import TooLargeError, VerificationError
from menages_sym.methods._recurrences import family_recurrence
from menages_sym.methods._telescoped import system, system_cost, with_initial_terms
from menages_sym.methods._terms import family_terms
from menages_sym.problem import SMALL_BOARDS, Family
from menages_sym.runtime import Cost

_SHIFTS = (2, 12)  # the far ones need larger boards, so they are tried only if the near ones fail
_TRIED_TERMS = 30
_MOST_STEPS = 20_000  # of a recurrence; later terms are priced, and may be refused
_LEAST_EVIDENCE = 3  # nonzero terms that must agree before a factor or a convention is believed


@dataclass(frozen=True)
class Counted:
    """From the ``offset``, a(n) runs through ``early``, and is then ``factor * count(n + shift)``.

    A *theorem* is a proved recurrence of the counts themselves, such as a certificate states.
    """

    family: Family
    shift: int
    offset: int
    factor: Rational = 1
    early: tuple[Rational, ...] = ()

    @property
    def regular_from(self) -> int:
        """The first n at which a(n) comes from the counts."""
        return self.offset + len(self.early)

    @property
    def unsettled(self) -> int:
        """How many counts come before the board has room for every sin."""
        return self.family.farthest // self.family.every + self.family.hits

    def terms(self, indices: range, theorem: Recurrence | None = None) -> list[Rational]:
        """Return a(n) at these indices: by counting, or from a theorem."""
        sizes = range(max(indices.start, self.regular_from) + self.shift, indices.stop + self.shift)
        early = self.early[indices.start - self.offset : indices.stop - self.offset]
        if not sizes:
            return list(early)
        if theorem and sizes.stop < _MOST_STEPS:
            counts = theorem._from(sizes.start)
        else:
            counts = family_terms(self.family, sizes, kept=True)
        scaled = (self.factor * count for _, count in zip(sizes, counts))
        return [*early, *(a.numerator if a.denominator == 1 else a for a in scaled)]

    def cost(self) -> Cost:
        """Price :meth:`theorem`."""
        self.family.require_series("a proof")
        return system_cost(self.family)

    def theorem(self, operator: Table) -> Recurrence | None:
        """Prove that an operator annihilates a(n) from some n on, or return ``None``."""
        self.cost().require(f"proving an equation for {self}")
        moved = shift_operator(operator, -self.shift)
        if (start := system(self.family).start(moved)) is None:
            return None
        return with_initial_terms(self.family, moved, start)

    def derived(self) -> Recurrence:
        """Return our own theorem. If its coefficients are constant, its order is the least."""
        return family_recurrence(self.family)

    def start(self, theorem: Recurrence) -> int:
        """Return an n from which a theorem holds for a(n), its first term, and those after it."""
        return max(theorem.start - self.shift, self.regular_from)

    def restated(self, theorem: Recurrence) -> Recurrence:
        """Turn a theorem into the recurrence of a(n), with the least start."""
        operator = shift_operator(theorem._operator, self.shift)
        stop = terms_needed(operator, self.start(theorem))
        terms = self.terms(range(self.offset, stop), theorem)
        start = max(failures(operator, terms, self.offset), default=self.offset - 1) + 1
        return Recurrence(operator, terms, self.offset, start, proved=True)

    def __str__(self) -> str:
        return str(self.family)


def aligned(family: Family, terms: Sequence[Rational], offset: int) -> Counted:
    """Find the shift, factor and conventions under which a family gives all these terms.

    If there are none, a :class:`VerificationError` shows the first term that differs.
    """
    best = _likeliest(family, terms, offset)
    sizes = range(offset + best.shift, offset + best.shift + len(terms))
    uncounted = len(best.early)
    ours = best.terms(range(offset, offset + len(terms)))
    differing = [k for k, (a, b) in enumerate(zip(terms, ours)) if k < uncounted or a != b]
    conventions = [k for k in differing if _is_degenerate(family, sizes[k])]
    early = tuple(terms[: max(conventions, default=-1) + 1])
    if sum(map(bool, terms[len(early) :])) < max(_LEAST_EVIDENCE, len(conventions)):
        conventions = list(range(uncounted))
    if wrong := [k for k in differing if k not in conventions]:
        k, others = wrong[0], len(wrong) - 1
        raise VerificationError(
            f"the terms disagree: the entry has a({offset + k}) = {brief(terms[k])}, but "
            f"{relation(best)} gives {brief(ours[k])}, where count(n) is the number of "
            f"{family.definition}. Of the {len(terms) - k - 1} later terms, {others} differ"
        )
    return replace(best, early=early)


def relation(sequence: Counted) -> str:
    """Write a(n) in terms of count(n)."""
    index = f"n{sequence.shift:+}" if sequence.shift else "n"
    return f"{sequence.factor} * " * (sequence.factor != 1) + f"count({index})"


def _is_degenerate(family: Family, n: int) -> bool:
    """Whether authors may differ on a count: the board is tiny, or moves wrap onto each other."""
    wrapping = max(family.span, family.farthest) if family.circular else 0
    return n * family.every <= max(SMALL_BOARDS - 1, wrapping)


def _likeliest(family: Family, terms: Sequence[Rational], offset: int) -> Counted:
    """Choose the shift and factor that leave the fewest of the first terms unexplained."""
    zeros = next((k for k, a in enumerate(terms) if a), 0)
    tried = dict(enumerate(terms[: zeros + _TRIED_TERMS], offset))
    ranked = [(len(tried), False, abs(shift := max(-offset, 0)), shift, Fraction(1))]
    for reach in _SHIFTS:
        sizes = range(max(offset - reach, 0), max(max(tried) + reach + 1, 1))
        with suppress(TooLargeError):  # comparing all the terms is then refused, or shows a fault
            counts = dict(zip(sizes, family_terms(family, sizes)))
            for shift in range(-reach, reach + 1):
                pairs = [(a, counts[n + shift]) for n, a in tried.items() if n + shift >= 0]
                uncounted = len(tried) - len(pairs)
                for factor in _factors(pairs, uncounted):
                    missed = uncounted + sum(a != factor * count for a, count in pairs)
                    ranked.append((missed, factor != 1, abs(shift), shift, factor))
        if min(ranked)[:2] == (0, False):
            break
    # A little agreement is found by chance at some shift, and would only confuse the message.
    *_, shift, factor = min(ranked) if 2 * min(ranked)[0] <= len(tried) else ranked[0]
    return Counted(family, shift, offset, factor, tuple(terms[: max(-offset - shift, 0)]))


def _factors(pairs: list[tuple[Rational, int]], uncounted: int) -> Iterator[Fraction]:
    """Yield the factors worth trying. At least ``uncounted`` terms must support each one."""
    ratios = Counter(Fraction(a) / count for a, count in pairs if a and count)
    for factor in {Fraction(1), *ratios}:
        if (factor == 1 and not uncounted) or ratios[factor] >= max(_LEAST_EVIDENCE, uncounted):
            yield factor
