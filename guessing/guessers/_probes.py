"""One probe for recurrences of a given degree and any order, modulo a prime.

With ``A`` the generating function and ``T = x d/dx``, a recurrence of degree ``d`` is a relation
``q + sum p_k T^k A = 0`` with ``k <= d``; the polynomial ``q`` absorbs the first terms. So one
order basis of ``d + 2`` long series finds every order at once.

A row of that basis counts as evidence only for the equations that it predicted, after the last
one that shaped it, and only for those in which nonzero terms cancel.
"""

from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import flint

from guessing.exact import modular_poly, trimmed, without_content
from guessing.guessers._lifting import Image
from guessing.guessers._operators import Operator, normalized, right_gcd
from guessing.guessers._order_basis import Ring, Row, order_basis

_Table = list[list[flint.nmod | int]]

WELL_CONFIRMED = 12


@dataclass(frozen=True)
class Probe:
    """Where to look: the degree, the number of terms, and how many first terms are free."""

    degree: int
    length: int
    skip: int = 0

    def basis(
        self, residues: list[int], prime: int, *, entries: bool = True
    ) -> tuple[list[Row[flint.nmod]], int]:
        """Return the rows that fit, and the number of terms that it took to tell them apart."""
        series = [[1] + [0] * (self.length - 1), residues[: self.length]]
        for _ in range(self.degree):
            series.append([n * a % prime for n, a in enumerate(series[-1])])
        shifts = [1 - self.skip] + [0] * (self.degree + 1)
        ring: Ring[Any] = partial(modular_poly, prime=prime)
        return order_basis(series, shifts, ring, entries=entries, early=True)


@dataclass(frozen=True)
class Recipe:
    """How to find the same operator modulo another prime."""

    probe: Probe
    rows: tuple[tuple[int, int], ...]
    """The place in the basis, and the degree, of each row to use."""
    divide: bool
    """Take the rows' greatest common right divisor, not their combination of least order."""

    def __call__(self, residues: list[int], prime: int) -> tuple[Image | None, int]:
        basis = self.probe.basis(residues, prime)[0]
        if any(k >= len(basis) or basis[k].degree != degree for k, degree in self.rows):
            return None, prime
        return self.combine([_table(basis[k], self.probe) for k, _ in self.rows], prime), prime

    @property
    def row_degree(self) -> int:
        """The degree of the lowest row, which is about its order."""
        return self.rows[0][1]

    def combine(self, tables: list[_Table], prime: int) -> Image:
        """Make one operator of the rows."""
        if self.divide:
            operator = without_content(_operator(tables[0], prime))
            for table in tables[1:]:
                operator = right_gcd(_operator(table, prime), operator)
            return normalized(operator)
        if len(tables) > 1:
            size, height = self.probe.degree + 1, max(map(len, tables))
            flat = [
                [c for p in table for c in p] + [0] * size * (height - len(table))
                for table in tables
            ]
            ring = flint.fmpz_mod_ctx(prime) if prime >> 63 else prime
            matrix: Any = flint.fmpz_mod_mat if prime >> 63 else flint.nmod_mat
            reduced, rank = matrix([row[::-1] for row in flat], ring).rref()
            lowest = reduced.tolist()[rank - 1][::-1]
            tables = [[[*lowest[j * size : (j + 1) * size]] for j in range(height)]]
        return normalized(_operator(tables[0], prime))


@dataclass(frozen=True)
class Finding:
    """An operator modulo the first prime, its recipe, and the evidence for it."""

    recipe: Recipe
    operator: Image
    confirmed: int
    reach: int
    """The operator should hold from this index on."""
    backed: bool = False
    """Whether a left multiple is well confirmed, and so vouches for the later terms."""

    @property
    def order(self) -> int:
        """The operator's order."""
        return len(self.operator) - 1

    @property
    def degree(self) -> int:
        """The operator's degree."""
        return max(map(len, self.operator)) - 1

    def backed_by(self, witness: "Finding", prime: int) -> "Finding":
        """Lean on a well confirmed witness, if there is need and this operator divides it."""
        if not self.confirmed < WELL_CONFIRMED <= witness.confirmed:
            return self
        ours, theirs = ([modular_poly(p, prime) for p in f.operator] for f in (self, witness))
        return replace(self, backed=len(right_gcd(theirs, ours)) == len(ours))


def evidence_needed(min_spare: int, start: int) -> int:
    """A late start or singular step lets any exception through, so it needs more confirmation."""
    return min_spare + start // 4


def look(
    probe: Probe, residues: list[int], prime: int, min_spare: int, *, divide: bool
) -> Finding | None:
    """Return the best confirmed operator that a probe shows."""
    # Once an operator is known the later probes succeed, so they skip this cheaper test.
    if not divide and all(
        row.fitted + min_spare > probe.length
        for row in probe.basis(residues, prime, entries=False)[0]
    ):
        return None
    rows, steps = probe.basis(residues, prime)
    chosen: list[tuple[int, int]] = []
    tables, confirmed, reach = [], len(residues), 0
    for place, row in enumerate(rows):
        if chosen and (len(chosen) == 3 if divide else row.degree > chosen[0][1]):
            break
        if row.fitted + min_spare > probe.length:
            continue
        table = _table(row, probe)
        if not table or not any(table[0]):
            continue
        free = len(trimmed(row.polynomials(probe.degree + 2)[0]))
        start = max(0, free - len(table) + 1)
        lead = modular_poly(table[0], prime)
        singular = max((m - len(table) for m in range(row.fitted) if not lead(m)), default=0)
        evidence = _informative(table, residues, prime, max(row.fitted, free))
        if evidence >= evidence_needed(min_spare, max(start, singular + 2)):
            chosen.append((place, row.degree))
            tables.append(table)
            confirmed, reach = min(confirmed, evidence), max(reach, start + len(table))
    if not tables:
        return None
    recipe = Recipe(replace(probe, length=steps), tuple(chosen), divide)
    operator = recipe.combine(tables, prime)
    if divide and len(tables) == 3 and len(recipe.combine(tables[:2], prime)) == len(operator):
        recipe = replace(recipe, rows=recipe.rows[:2])
    return Finding(recipe, operator, confirmed, reach) if len(operator) > 1 else None


def _table(row: Row[flint.nmod], probe: Probe) -> _Table:
    """Entry ``j`` is the polynomial in ``m`` that multiplies ``a(m)``, ``j`` below the top."""
    size = probe.degree + 2
    flat: list[flint.nmod | int] = [*row.entries.coeffs()]
    flat += [0] * (-len(flat) % size)
    table = [flat[j + 1 : j + size] for j in range(0, len(flat), size)]
    while table and not any(table[-1]):
        table.pop()
    return table


def _operator(table: _Table, prime: int) -> Operator:
    operator = [modular_poly(p, prime) for p in reversed(table)]
    while not operator[-1]:
        operator.pop()
    return [p.compose(modular_poly([i, 1], prime)) for i, p in enumerate(operator)]


def _informative(table: _Table, residues: list[int], prime: int, first: int) -> int:
    """Count the equations, from the one that ends at ``a(first)``, that are not ``0 = 0``."""
    terms = [(j, modular_poly(p, prime)) for j, p in enumerate(table) if any(p)]
    return sum(
        any(j <= top and residues[top - j] and p(top - j) for j, p in terms)
        for top in range(first, len(residues))
    )
