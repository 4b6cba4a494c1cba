"""A recurrence that holds modulo a prime."""

import math
from dataclasses import dataclass, field
from operator import mul
from typing import TYPE_CHECKING

from guessing._arguments import MAX_TERMS, integer
from guessing._errors import GuessError, InputError
from guessing.exact import LATEX, TEXT, Displayable, Table, modular_poly
from guessing.recurrences._stepping import coefficient_values
from guessing.recurrences._writing import sides, solved_form, to_equation

if TYPE_CHECKING:
    import sympy

_MULTIPLES_TRIED = 1000


@dataclass(frozen=True, repr=False)
class ModularRecurrence(Displayable):
    """``sum_i coefficients[i](n) a(n + i) = 0`` modulo a prime, for every ``n >= start``.

    Instances come from :func:`guess_recurrence` and :func:`guess_cfinite`, given a ``modulus``.
    """

    _operator: Table
    _known: tuple[int, ...]
    modulus: int
    """The prime."""
    offset: int
    """The index of the first term."""
    start: int
    """As :attr:`Recurrence.start`: the printed equation holds for ``n >= start + order``."""
    confirmed: int = field(compare=False)
    """How many equations it predicted without being fitted to them."""
    proved: bool = False
    """Whether the equation is known to hold for the whole sequence. It is false for a guess."""

    @property
    def coefficients(self) -> list[list[int]]:
        """The polynomials that multiply a(n), a(n + 1), ..., constant first. The last is monic."""
        return [list(p) or [0] for p in self._operator]

    @property
    def initial_terms(self) -> list[int]:
        """The residues from a(offset) that come before the equation applies."""
        return list(self._known[: self.start + self.order - self.offset])

    @property
    def order(self) -> int:
        """How many steps the equation spans: it ties a(n) to a(n + order)."""
        return len(self._operator) - 1

    @property
    def degree(self) -> int:
        """The largest degree in n of a coefficient."""
        return max(map(len, self._operator)) - 1

    @property
    def not_given(self) -> list[int]:
        """The remainders of the n for which a(n) has the coefficient 0, and so is not given."""
        roots = modular_poly(self._operator[-1], self.modulus).roots()
        return sorted((int(root) + self.order) % self.modulus for root, _ in roots)

    def terms(self, N: int) -> list[int]:
        """Return the residues a(offset), ..., a(N), where ``N`` is the last index.

        Past the terms that it was guessed from, one that is not given raises a ``GuessError``.
        """
        count = integer(N, "N", self.offset - 1) - self.offset + 1
        if count > 10 * MAX_TERMS:
            raise InputError(f"that index is too large: the limit is {10 * MAX_TERMS} steps")
        terms, prime, order = list(self._known[:count]), self.modulus, self.order
        steps = self.offset + len(terms) - order, self.offset + count - order
        for *lower, lead in coefficient_values(self._operator, *steps):
            if lead % prime == 0:
                raise GuessError(
                    f"the recurrence does not give a({self.offset + len(terms)}), whose "
                    f"coefficient is 0 modulo {prime}; one of lower degree may"
                )
            terms.append(-sum(map(mul, lower, terms[-order:])) * pow(lead, -1, prime) % prime)
        return terms

    def term(self, n: int) -> int:
        """Return the residue of index ``n``."""
        return self.terms(integer(n, "n", self.offset))[-1]

    def to_sympy(self) -> "sympy.Eq":
        """Return the printed equation as a ``sympy.Eq``, which does not hold the modulus."""
        return to_equation(self._smallest(), self.modulus)

    def latex(self) -> str:
        """Write the congruence and its range in LaTeX."""
        left, right = sides(self._smallest(), LATEX, self.modulus)
        note = rf"\text{{{self._gaps()}}}" * bool(self.not_given)
        bound = self.start + self.order
        return rf"{left} \equiv {right} \pmod{{{self.modulus}}} \quad (n \ge {bound}{note})"

    def _smallest(self) -> Table:
        """A multiple with small coefficients, which looks like the recurrence over Z."""
        prime = self.modulus
        lead, rest = solved_form(self._operator, prime)
        tops = [c for p in (lead, *rest[:5]) for c in p[-3:]]
        factor = min(
            range(1, min(math.isqrt(prime), _MULTIPLES_TRIED) + 1),
            key=lambda k: sum(min(k * c % prime, -k * c % prime) for c in tops),
        )
        return tuple(tuple(factor * c for c in p) for p in self._operator)

    def _gaps(self) -> str:
        classes = ", ".join(map(str, self.not_given))
        return classes and f"; it does not give a(n) for n == {classes} (mod {self.modulus})"

    def _summary(self) -> str:
        return f"A recurrence of order {self.order} and degree {self.degree} modulo {self.modulus}"

    def __str__(self) -> str:
        left, right = sides(self._smallest(), TEXT, self.modulus)
        bound = self.start + self.order
        return f"{left} == {right} (mod {self.modulus}) for n >= {bound}{self._gaps()}"

    def __repr__(self) -> str:
        summary = self._summary() if self.order * (self.degree + 1) > 40 else self
        return f"<ModularRecurrence, unproved: {summary}>"
