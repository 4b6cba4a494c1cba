"""Which probes to make, modulo one prime, for the least degree or the least order."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from guessing.guessers._probes import Finding, Probe, look

# Without bounds from the user, these keep a refusal to seconds however many terms there are.
_DEFAULT_DEGREE = 100
_LONGEST_PROBE = 12_000
_PROBE_AREA = 30_000  # terms times series
_BOUNDED_AREA = 500_000  # the same once the user has chosen the degree
_ALWAYS_AFFORDABLE = 400
_LATE_START_TERMS = 160


@dataclass(frozen=True)
class Bounds:
    """The user's limits on the result."""

    order: int | None
    degree: int | None
    complexity: int | None

    def admit(self, order: int, degree: int) -> bool:
        """Whether an operator of this shape is within them."""
        pairs = ((order, self.order), (degree, self.degree), (order + degree, self.complexity))
        return all(bound is None or value <= bound for value, bound in pairs)

    @property
    def top_degree(self) -> int | None:
        """The largest degree that an operator of positive order may have."""
        tops = (self.degree, None if self.complexity is None else self.complexity - 1)
        return min((top for top in tops if top is not None), default=None)


@dataclass(frozen=True)
class Search:
    """The search among terms that do not begin with 0."""

    residues: list[int]
    prime: int
    bounds: Bounds
    min_spare: int

    def candidates(self, minimize: str) -> Iterator[Finding]:
        """Yield operators within the bounds, best first. Later ones are fallbacks."""
        witness = self._least_degree()
        if witness is None:
            return
        if minimize == "degree" and self._admit(witness):
            yield witness
        least = self._least_order(witness)
        if minimize == "order" and self._admit(least):
            yield least.backed_by(witness, self.prime)
        # Between the two extremes each further degree buys a lower order.
        between = [witness]
        first = witness.recipe.probe
        for degree in range(first.degree + 1, min(least.degree, self.top_degree + 1)):
            if between[-1].order <= least.order + 1:
                break
            if found := self._look(degree, first.skip):
                between.append(found)
                if minimize == "degree" and self._admit(found):
                    yield found
        if minimize == "order":
            yield from filter(self._admit, sorted(between, key=lambda f: (f.order, f.degree)))
        elif self._admit(least):
            yield least

    @property
    def top_degree(self) -> int:
        """The largest degree that is probed."""
        wanted = self.bounds.top_degree
        return min(
            _DEFAULT_DEGREE if wanted is None else min(wanted, math.isqrt(_BOUNDED_AREA // 2)),
            self._degree_for(1, len(self.residues)),
        )

    def top_order(self, degree: int) -> int:
        """The largest order that a probe of this degree can confirm."""
        return (self._length(degree) - self.min_spare - degree) // (degree + 2)

    def _degree_for(self, order: int, length: int) -> int:
        """The largest degree at which this order leaves enough spare equations."""
        # Modulo p, n^p = n: a higher degree adds only operators that are 0 at every n.
        return min((length - self.min_spare - order + 1) // (order + 1), self.prime) - 1

    def _length(self, degree: int) -> int:
        if self.bounds.top_degree is not None:
            longest = _BOUNDED_AREA // (degree + 2)
        else:
            longest = min(_LONGEST_PROBE, _PROBE_AREA // (degree + 2))
        return min(len(self.residues), max(_ALWAYS_AFFORDABLE, longest))

    def _admit(self, finding: Finding) -> bool:
        return self.bounds.admit(finding.order, finding.degree)

    def _look(self, degree: int, skip: int, *, divide: bool = False) -> Finding | None:
        length = self._length(degree)
        # Most sequences need few terms, and a short probe costs far less than a long one.
        if length > 4 * _ALWAYS_AFFORDABLE and not divide:
            short = Probe(degree, _ALWAYS_AFFORDABLE, skip)
            if found := look(
                short, self.residues, self.prime, _ALWAYS_AFFORDABLE // 4, divide=False
            ):
                return found
        return look(
            Probe(degree, length, skip), self.residues, self.prime, self.min_spare, divide=divide
        )

    def _least_degree(self) -> Finding | None:
        count = len(self.residues)
        late = [count // 8, count // 4, count // 2] if count <= _LATE_START_TERMS else []
        for skip in dict.fromkeys([0, *late]):
            top = min(self.top_degree, math.isqrt(count)) if skip else self.top_degree
            tried = -1
            for degree in range(top + 1):
                # A degree that allows no higher order than the next one is covered by it.
                if 3 < degree < top and self.top_order(degree) == self.top_order(degree + 1):
                    continue
                # Where terms are left out anyway, every eighth degree loses little.
                if 30 < degree < top and degree % 8 and self._length(degree) < count:
                    continue
                if found := self._look(degree, skip):
                    lower = (self._look(d, skip) for d in range(tried + 1, degree))
                    return next(filter(None, lower), found)
                tried = degree
        return None

    def _least_order(self, witness: Finding) -> Finding:
        """Take the common right divisor of the operators at higher degrees."""
        skip, degree = witness.recipe.probe.skip, witness.recipe.probe.degree
        best = self._look(degree, skip, divide=True) or witness
        top = self._degree_for(1, len(self.residues))
        if self.bounds.top_degree is not None:
            top = min(top, self.bounds.top_degree)
        # Higher degrees bring the orders closer to the least, which shortens Euclid's algorithm.
        while best.order > 1 and degree < top:
            degree = min(top, degree + 1 + degree // 2)
            found = self._look(degree, skip, divide=True)
            if found is None or found.order > best.order:
                break
            gain = best.recipe.row_degree - found.recipe.row_degree
            if found.order < best.order or gain > 0:
                best = found
            if found.recipe.row_degree - best.order <= degree:
                break
        # A factor whose multiples all have high degree shows only in a probe of its own.
        order = best.order - 1
        while order >= 1:
            limit = min(top, self.top_degree, 2 * (best.degree + best.order) + 10)
            higher = min(limit, self._degree_for(order, len(self.residues)))
            if higher > degree and (found := self._look(higher, skip, divide=True)):
                best = min(best, found, key=lambda f: f.order)
            degree = max(degree, higher)
            order = min(order, best.order) - 1 if best.order <= 8 else 0
        return best
