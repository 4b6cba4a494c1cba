"""A recurrence for polynomials in t, whose coefficients are polynomials in n and t."""

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import count, islice, zip_longest
from operator import mul
from typing import TYPE_CHECKING

import flint

from guessing._arguments import integer
from guessing._errors import GuessError, InputError
from guessing.exact import (
    LATEX,
    RING,
    TEXT,
    Displayable,
    Notation,
    Signed,
    Table,
    from_table,
    shifted,
    signed_sum,
    to_poly,
    to_sympy,
    to_table,
    trimmed,
)

if TYPE_CHECKING:
    import sympy

_MOST_STEPS = 5000


@dataclass(frozen=True, repr=False)
class ParametricRecurrence(Displayable):
    """``sum_i coefficients[i] R(n + i) = 0`` for every ``n >= start``, for polynomials R(n).

    Instances come from :func:`guess_recurrence`, whose coefficients may hold n. Those of
    :func:`guess_cfinite` and :meth:`menages_sym.RestrictedPermutations.rook_recurrence` do not,
    and their last is 1.
    """

    _operator: Table
    _initial: Table
    offset: int = 0
    """The index of the first polynomial."""
    proved: bool = False
    """Whether the equation is known to hold for the whole sequence. It is false for a guess."""
    confirmed: int | None = field(default=None, compare=False)
    """For a guess, how many equations it predicted without being fitted to them; else ``None``."""
    variable: str = "t"
    """The name of the polynomials' variable."""
    _higher: tuple[Table, ...] = ()  # as _operator, the parts that multiply n, n^2, ...
    _divisors: tuple[int, ...] = ()  # of the initial polynomials, if any has a fraction

    @property
    def coefficients(self) -> list["sympy.Poly"]:
        """The ``sympy.Poly`` values that multiply R(n), R(n + 1), ..."""
        if not self._higher:
            return [to_poly(p, self.variable) for p in self._operator]
        import sympy

        symbols = sympy.symbols(["n", self.variable])
        tables = zip(self._operator, *self._higher)
        return [sympy.Poly(to_sympy(table, "n", self.variable), *symbols) for table in tables]

    @property
    def initial_terms(self) -> list["sympy.Poly"]:
        """The polynomials from R(offset) that the equation does not give."""
        return self.terms(self.offset + len(self._initial) - 1)

    @property
    def degree(self) -> int:
        """The largest degree in n of a coefficient."""
        return len(self._higher)

    @property
    def order(self) -> int:
        """How many steps the equation spans: it ties R(n) to R(n + order)."""
        return len(self._operator) - 1

    @property
    def start(self) -> int:
        """As :attr:`Recurrence.start`: the printed equation holds for ``n >= start + order``."""
        return self.offset + len(self._initial) - self.order

    def terms(self, N: int) -> list["sympy.Poly"]:
        """Return the list R(offset), ..., R(N), where ``N`` is the last index."""
        steps = integer(N, "N", self.offset - 1) - self.offset + 1
        return [self._converted(p) for p in islice(self._run(steps), steps)]

    def term(self, n: int) -> "sympy.Poly":
        """Return the polynomial of index ``n``."""
        steps = integer(n, "n", self.offset) - self.offset
        return self._converted(next(islice(self._run(steps), steps, None)))

    def to_sympy(self) -> "sympy.Eq":
        """Return a ``sympy.Eq`` in the function ``R`` and the symbol ``n``, as it prints."""
        import sympy

        R, n = sympy.Function("R"), sympy.Symbol("n")
        parts = (to_sympy(to_table(p), "n", self.variable) for p in self._solved_form())
        left, *right = (p * R(n - j) for j, p in enumerate(parts))
        return sympy.Eq(left, sympy.Add(*right))

    def latex(self) -> str:
        """Write the equation and its range in LaTeX."""
        return rf"{self._equation(LATEX)} \quad (n \ge {self.start + self.order})"

    def _converted(self, p: flint.fmpq_poly) -> "sympy.Poly":
        whole = to_poly(trimmed(p.numer().coeffs()), self.variable)
        return whole if p.denom() == 1 else whole.to_field().quo_ground(int(p.denom()))

    def _run(self, steps: int) -> Iterator[flint.fmpq_poly]:
        if steps > _MOST_STEPS:  # n polynomials take about n^3 bits
            raise InputError(f"that index is too large: the limit is {_MOST_STEPS} steps")
        pairs = zip_longest(self._initial, self._divisors)
        recent = deque(flint.fmpq_poly(list(p or ()), divisor or 1) for p, divisor in pairs)
        yield from recent
        recent = deque(recent, self.order)
        tables = zip(self._operator, *self._higher)
        operator = [[flint.fmpq_poly(list(p)) for p in table] for table in tables]
        for n in count(self.start):
            *lower, lead = (sum(p * n**k for k, p in enumerate(parts)) for parts in operator)
            value, rest = divmod(-sum(map(mul, lower, recent), flint.fmpq_poly()), lead)
            if rest:
                raise GuessError(f"the recurrence gives no polynomial for R({n + self.order})")
            recent.append(value)
            yield value

    def _solved_form(self) -> list[flint.fmpz_mpoly]:
        """The coefficient of R(n) on the left, then those of R(n-1), R(n-2), ... on the right."""
        n, t = RING.gens()
        tables = zip(self._operator, *self._higher)
        *lower, lead = (from_table(table).compose(n - self.order, t) for table in tables)
        return [lead, *(-p for p in reversed(lower))]

    def _equation(self, notation: Notation) -> str:
        left, *right = (
            self._summand(notation, p, f"R({shifted(-j)})")
            for j, p in enumerate(self._solved_form())
            if p
        )
        return f"{signed_sum([left])} = {signed_sum(right)}"

    def _summand(self, notation: Notation, p: flint.fmpz_mpoly, term: str) -> Signed:
        """Write ``p`` times a term. Coefficients that hold n are factored."""
        if not self._higher:
            return notation.multiple(notation.monomials(to_table(p)[0], self.variable), term)
        content, pairs = p.factor()
        factors = []
        for factor, exponent in sorted(pairs, key=lambda f: (len(f[0]), -f[0].degrees()[0])):
            rows = reversed(list(enumerate(to_table(factor))))
            text = signed_sum(
                (negative, notation.product(monomial, notation.power("n", k)))
                for k, row in rows
                for negative, monomial in notation.monomials(row, self.variable)[::-1]
            )
            factors.append(notation.power(f"({text})" if len(factor) > 1 else text, exponent))
        return content < 0, notation.product(str(abs(content)), *factors, term)

    def _summary(self) -> str:
        return f"A recurrence of order {self.order} for polynomials"

    def __str__(self) -> str:
        return f"{self._equation(TEXT)} for n >= {self.start + self.order}"

    def __repr__(self) -> str:
        summary = self if self.order <= 4 else f"order {self.order}"
        return f"<ParametricRecurrence, {'proved' if self.proved else 'unproved'}: {summary}>"
