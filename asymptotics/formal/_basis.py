"""The Birkhoff-Trjitzinsky basis of formal solutions, one Newton polygon at a time.

The polygon of the coefficients' degrees gives each power of ``n!``, and the polynomial on its edge
gives the bases. Around a base, the polygon of the ``b_k`` (see ``_local``) gives factors
``exp(c n^e)``, one after another. What is left has an indicial polynomial, whose roots are the
powers of ``n``. Everything is lazy, so the dominant solutions cost nothing for the others.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from fractions import Fraction

import mpmath
from flint import fmpq, fmpq_poly, fmpz_poly

from asymptotics.formal._fields import Scalar, extensions, generator
from asymptotics.formal._local import Operator, Trial, frobenius, moments
from asymptotics.formal._numbers import Float, Root, embedded, roots, value
from asymptotics.formal._numerical import numerical_series
from asymptotics.formal._solution import FormalSolution
from guessing.exact import as_fmpq, lower_hull

# A product of dense matrices does several times the work that the series needs. Past this order,
# that pays only in the large fields that a high root of 1/n brings.
_LONGEST_DENSE = 60
_SAME = 1e-50  # growth rates this close count as equal, so both are kept


@dataclass(frozen=True)
class Shape:
    """A solution over an abstract field, without its series."""

    operator: Operator
    base_polynomial: tuple[int, ...]
    modulus: fmpq_poly
    trial: Trial
    level: int
    exponent: "Scalar | None" = None
    logs: int = 0
    alone: bool = True
    """Whether its indicial polynomial is linear, so that no logarithm can arise."""
    computed: dict[int, tuple[Scalar, list[list[Scalar]]]] = field(default_factory=dict)


@dataclass(frozen=True)
class Branch:
    """A shape, and the complex number that its field's generator stands for."""

    shape: Shape
    root: Root

    def rates(self) -> dict[Fraction, Float]:
        """The real coefficient of each ``n^e`` in the solution's logarithm."""
        trial = self.shape.trial
        with mpmath.workdps(70):
            rates = {e: value(embedded(c, self.root)).real for e, c in trial.phases}
            return rates | {Fraction(1): mpmath.log(abs(value(embedded(trial.base, self.root))))}

    def long_solution(self, order: int) -> FormalSolution:
        """Compute a series to fit with, at the working precision."""
        shape, digits = self.shape, mpmath.mp.dps
        opening = self.solution(0, digits, 2)
        if opening._complete:
            return opening
        if not shape.alone or (shape.trial.ramification <= 2 and order > _LONGEST_DENSE):
            return self.solution(order, digits, 2)
        depth = order * shape.trial.ramification
        series = numerical_series(shape.operator, shape.trial, self.root, shape.level, depth)
        return replace(opening, _rows=(*opening._rows, *((c,) for c in series)))

    def solution(self, order: int, digits: int, exact_degree: int) -> FormalSolution:
        """Compute the series down to ``n^-order``; exactly, in fields up to ``exact_degree``."""
        shape, trial, root = self.shape, self.shape.trial, self.root
        # With constant coefficients every solution is n^k base^n, and nothing follows.
        exact = max(map(len, shape.operator)) == 1
        depth = 0 if exact else order * trial.ramification
        arguments = shape.level, shape.exponent, shape.logs, depth
        exponent: Scalar
        rows: list[list[Scalar]]
        if exact and shape.exponent is None:
            exponent, rows = fmpq(0), [[fmpq(1)]]
        elif shape.exponent is None and shape.modulus.degree() > exact_degree:
            # Sums over the shifts cancel down from about (order * base)^depth.
            height = max(abs(c) for p in shape.operator for c in p).bit_length()
            with mpmath.workdps(digits + 20 + height // 3 + len(shape.operator) + 3 * depth):
                numeric = replace(
                    trial, base=root.value(), scalar=lambda q: mpmath.mpf(int(q.p)) / int(q.q)
                )
                exponent, rows = frobenius(shape.operator, numeric, *arguments)
            rows[0] = [fmpq(1)]
        else:
            if depth not in shape.computed:
                shape.computed[depth] = frobenius(shape.operator, trial, *arguments)
            exponent, rows = shape.computed[depth]
        return FormalSolution(
            trial.kappa,
            embedded(trial.base, root),
            tuple((e, embedded(c, root)) for e, c in trial.phases),
            embedded(exponent, root),
            trial.ramification,
            tuple(tuple(embedded(c, root) for c in row) for row in rows),
            shape.base_polynomial,
            digits,
            exact,
        )


def edges(operator: Operator) -> Iterator[list[Branch]]:
    """Yield the branches of each power of n!, largest power first."""
    points = {i: Fraction(1 - len(c)) for i, c in enumerate(operator) if any(c)}
    for kappa, on_edge in reversed(lower_hull(points)):
        characteristic = [0] * (on_edge[-1] - on_edge[0] + 1)
        for i in on_edge:
            characteristic[i - on_edge[0]] = operator[i][-1]
        branches = []
        for factor, multiplicity in fmpz_poly(characteristic).factor()[1]:
            modulus, polynomial = fmpq_poly(factor), tuple(map(int, factor.coeffs()))
            trial = Trial(kappa, generator(modulus), kappa.denominator)
            seed = Shape(operator, polynomial, modulus, trial, 1)
            simple = multiplicity == trial.ramification == 1
            for shape in [seed] if simple else _shapes(seed, multiplicity, multiplicity):
                branches += [Branch(shape, root) for root in roots(shape.modulus)]
        yield branches


def growth_classes(branches: list[Branch]) -> list[list[Branch]]:
    """Group an edge's branches that differ at most by a power of n, fastest group first."""
    rated = [(branch, branch.rates()) for branch in branches]
    groups = [rated] if rated else []
    with mpmath.workdps(70):
        for e in sorted({e for _, rates in rated for e in rates}, reverse=True):
            finer: list[list[tuple[Branch, dict[Fraction, Float]]]] = []
            for group in groups:
                previous = mpmath.inf
                for item in sorted(group, key=lambda item: -item[1].get(e, 0)):
                    if previous - (previous := item[1].get(e, 0)) > _SAME:
                        finer.append([])
                    finer[-1].append(item)
            groups = finer
    return [[branch for branch, _ in group] for group in groups]


def _shapes(seed: Shape, multiplicity: int, total: int) -> Iterator[Shape]:
    """Yield the ``multiplicity`` solutions that begin as the seed does; its base has ``total``."""
    trial, rho = seed.trial, seed.trial.ramification
    b = moments(seed.operator, trial, total * rho + 1)[: multiplicity + 1]
    # On a power of n, b_k (d/dn)^k lowers the size by this many powers of z.
    drops = {k: min(series) + k * rho for k, series in enumerate(b) if series}
    leads = {k: b[k][min(b[k])] for k in drops}
    level = min(drops.values())
    regular = max(k for k in drops if drops[k] == level)

    indicial: list[Scalar] = [fmpq(0)] * (regular + 1)
    falling = fmpq_poly([1])
    for k in range(regular + 1):
        if drops.get(k) == level:
            indicial = [a + leads[k] * falling[j] for j, a in enumerate(indicial)]
        falling *= fmpq_poly([-k, 1])
    for found in extensions(indicial, seed.modulus) if regular else ():
        for logs in range(found.multiplicity):
            yield Shape(
                seed.operator,
                seed.base_polynomial,
                found.modulus,
                trial.mapped(found),
                level,
                found.root,
                logs,
                alone=regular == 1,
            )

    for e, on_edge in lower_hull({k: Fraction(drops[k], rho) for k in drops if k >= regular}):
        polynomial = [
            leads[k] if k in on_edge else fmpq(0) for k in range(on_edge[0], on_edge[-1] + 1)
        ]
        for found in extensions(polynomial, seed.modulus):
            longer = trial.mapped(found)
            longer = replace(
                longer,
                ramification=math.lcm(rho, e.denominator),
                phases=(*longer.phases, (e, found.root / as_fmpq(e))),
            )
            yield from _shapes(
                replace(seed, modulus=found.modulus, trial=longer), found.multiplicity, total
            )
