"""The differential system, in which any recurrence for the counts can be decided.

A vector ``(c_0, ..., c_(m-1), r)`` stands for the series ``sum c_j I_j + r``.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic

import flint

from guessing.exact import Polynomial, Table, shift_operator
from menages_sym.problem import Umbra
from menages_sym.runtime import track
from menages_sym.series import RationalFunction
from menages_sym.telescoping._hermite import Reduction, Reductions, columns, reductions
from menages_sym.telescoping._vectors import Vector, VectorOver


@dataclass(frozen=True)
class SystemOver(Generic[Polynomial]):
    """The series ``A``, and ``x dI_j/dx`` as ``rows[j] / denominator``."""

    series: VectorOver[Polynomial]
    rows: list[list[Polynomial]]
    denominator: Polynomial

    @staticmethod
    def of(integrand: RationalFunction, umbra: Umbra) -> "System":
        """The system of the series that the umbra makes of a rational function."""
        if integrand.is_free_of_t:
            return SystemOver.rational(integrand)
        return SystemOver.integrated(reductions(integrand, umbra), umbra)

    @staticmethod
    def rational(function: RationalFunction) -> "System":
        """The system of a series without t, which needs no integrals."""
        top, bottom = (
            flint.fmpz_poly([sum(p) for p in part])
            for part in (function.numerator, function.denominator)
        )
        return SystemOver(VectorOver([top], bottom), [], flint.fmpz_poly([1]))

    @staticmethod
    def integrated(reduced: Reductions, umbra: Umbra) -> "System":
        """Apply L to the reductions."""
        size = len(reduced.derivatives)
        squarefree = [flint.fmpz_poly(p) for p in columns(reduced.squarefree)]

        def integral(reduction: Reduction) -> Vector:
            power = squarefree[0] ** ((reduction.power - 1) * umbra.boundary)
            entries: list[flint.fmpz_poly] = [
                flint.fmpz_poly(p) * power for p in columns(reduction.remainder)
            ]
            entries += [power * 0] * (size - len(entries))
            at_zero = flint.fmpz_poly([p[0] if p else 0 for p in reduction.exact])
            free = flint.fmpz_poly(list(reduction.constant)) * power - umbra.boundary * at_zero
            return VectorOver.of([*entries, free], flint.fmpz_poly(list(reduction.scale)) * power)

        rows = [integral(r).scaled(flint.fmpz_poly([0, 1])) for r in reduced.derivatives]
        common = flint.fmpz_poly([1])
        for row in rows:
            common *= row.denominator // row.denominator.gcd(common)
        scaled = [row.scaled(common // row.denominator).entries for row in rows]
        return SystemOver(integral(reduced.integrand), scaled, common)

    def homogeneous(self) -> "SystemOver[Polynomial]":
        """Forget the rational parts."""
        size = len(self.rows)
        flat = VectorOver.of([a for row in self.rows for a in row[:size]], self.denominator)
        rows = [flat.entries[i * size : (i + 1) * size] for i in range(size)]
        series = VectorOver.of(self.series.entries[:size], self.series.denominator)
        return SystemOver(series, rows, flat.denominator)

    def mapped(self, convert: Callable[[Polynomial], Any]) -> "SystemOver[Any]":
        """Convert every polynomial: to another ring, or to a list that a worker can be sent."""
        series = VectorOver(
            list(map(convert, self.series.entries)), convert(self.series.denominator)
        )
        return SystemOver(
            series, [list(map(convert, row)) for row in self.rows], convert(self.denominator)
        )

    def euler(self, vector: VectorOver[Polynomial]) -> VectorOver[Polynomial]:
        """Apply ``x d/dx``."""
        bottom = vector.denominator
        slope = bottom.derivative().left_shift(1)
        common = bottom.gcd(slope)
        radical, slope = bottom // common, slope // common
        shared = radical.gcd(self.denominator)
        own, moved = self.denominator // shared, radical // shared
        entries = [
            (a.derivative().left_shift(1) * radical - a * slope) * own
            + sum(c * row[j] for c, row in zip(vector.entries, self.rows)) * moved
            for j, a in enumerate(vector.entries)
        ]
        return VectorOver.of(entries, bottom * radical * own)

    def residual(self: "System", operator: Table) -> Vector | None:
        """Return the rational series whose coefficient of ``x^(n + order)`` is the operator at n.

        Terms of negative index count as 0. ``None`` means that integrals remain.
        """
        # The series is sum_k (x d/dx)^k (R_k A). Horner's rule keeps the poles from piling up
        # if they are going to cancel, so a pile of them shows that they will not.
        factors = columns(shift_operator(operator, 1 - len(operator))[::-1])
        most = self.series.denominator.degree() + (len(self.rows) + 4) * self.denominator.degree()
        total = self.series.scaled(0)
        for factor in track(factors[::-1], "proof steps", len(factors)):
            total = self.euler(total) + self.series.scaled(flint.fmpz_poly(factor))
            if self.rows and total.denominator.degree() > 2 * most:
                return None
        return (
            None if any(total.entries[:-1]) else VectorOver(total.entries[-1:], total.denominator)
        )

    def start(self: "System", operator: Table) -> int | None:
        """Return the least ``n >= 0`` from which the operator annihilates the counts, if any."""
        residual = self.residual(operator)
        if residual is None or residual.denominator.degree() > 0:
            return None
        return max(0, int(residual.entries[0].degree()) + 2 - len(operator))


System = SystemOver[flint.fmpz_poly]
