"""Guess a linear differential equation or an algebraic equation for a generating function.

Both are a relation ``sum p_k(x) f_k = 0``, among derivatives or among powers. Evidence is counted
as it is for recurrences.
"""

from dataclasses import dataclass, field
from functools import partial
from typing import TYPE_CHECKING, Any, ClassVar, Protocol, TypeVar

import flint

from guessing._arguments import MAX_TERMS, integer, rationals, whole_terms
from guessing._errors import GuessError, InputError
from guessing.exact import (
    LATEX,
    TEXT,
    Displayable,
    Notation,
    Rational,
    Table,
    as_fmpq,
    to_poly,
    trimmed,
)
from guessing.guessers._cut_off import refuse_cut_off_product
from guessing.guessers._factorials import exponential_series
from guessing.guessers._guess_recurrence import guess_with_typo, warn_of_doubt
from guessing.guessers._lifting import Image, Reductions, UnluckyPrimeError, lift
from guessing.guessers._linear import MIN_SPARE, Request
from guessing.guessers._order_basis import Ring, Row, order_basis
from guessing.guessers._typos import CONVENTIONAL_TERMS, Typo
from guessing.recurrences import failures

if TYPE_CHECKING:
    import sympy

_DEFAULT_SIZE = 30
_PROBE_AREA = 30_000


@dataclass(frozen=True, repr=False)
class _Equation(Displayable):
    _polynomials: Table
    confirmed: int = field(compare=False)
    """How many coefficients of the series it predicted without being fitted to them."""
    proved: ClassVar[bool] = False
    """Always false: the equation is a guess."""

    @property
    def coefficients(self) -> list[list[int]]:
        """The polynomials in x, for k = 0, 1, ..., each as integers with the constant first."""
        return [list(p) or [0] for p in self._polynomials]

    @property
    def degree(self) -> int:
        """The largest degree in x."""
        return max(map(len, self._polynomials)) - 1

    def to_sympy(self) -> "sympy.Eq":
        """Return a ``sympy.Eq`` in the function ``y`` of ``x``."""
        import sympy

        x = sympy.Symbol("x")
        y = sympy.Function("y")(x)
        factor = (lambda k: y.diff(x, k)) if isinstance(self, DifferentialEquation) else y.__pow__
        terms = (to_poly(p, "x").as_expr() * factor(k) for k, p in enumerate(self._polynomials))
        return sympy.Eq(sympy.Add(*terms), 0)

    def latex(self) -> str:
        """Write the equation in LaTeX."""
        return self._write(LATEX)

    def _write(self, notation: Notation) -> str:
        def factor(k: int) -> str:
            return (
                "y" + "'" * k if isinstance(self, DifferentialEquation) else notation.power("y", k)
            )

        terms = [(notation.monomials(p, "x"), factor(k)) for k, p in enumerate(self._polynomials)]
        return notation.combination(reversed(terms)) + " = 0"

    def __str__(self) -> str:
        return self._write(TEXT)

    def __repr__(self) -> str:
        return f"<{type(self).__name__}, unproved: {self}>"


class DifferentialEquation(_Equation):
    """``sum_k coefficients[k](x) y^(k) = 0``, where ``y^(k)`` is the k-th derivative of y."""

    @property
    def order(self) -> int:
        """The highest derivative."""
        return len(self._polynomials) - 1

    def _summary(self) -> str:
        return f"A differential equation of order {self.order} and degree {self.degree}"


class AlgebraicEquation(_Equation):
    """``sum_k coefficients[k](x) y^k = 0``, for a series y in x."""

    def _summary(self) -> str:
        power = len(self._polynomials) - 1
        return f"An algebraic equation of degree {power} in y and {self.degree} in x"


E = TypeVar("E", bound=_Equation)
Series = TypeVar("Series", flint.fmpq_poly, flint.nmod_poly)


class Builder(Protocol):
    """From a series, its length and a size: the ``f_k``, right to that length."""

    def __call__(self, series: Series, length: int, size: int) -> list[Series]: ...


def guess_differential(
    terms: object,
    offset: int = 0,
    *,
    max_order: int | None = None,
    max_degree: int | None = None,
    min_spare: int = MIN_SPARE,
    exponential: bool = False,
) -> DifferentialEquation:
    """Guess a homogeneous linear differential equation of least order for ``y = sum a(n) x^n``.

    ``terms``, ``offset`` and ``min_spare`` are as in :func:`guess_recurrence`. ``max_order`` bounds
    the highest derivative, by default to 30, and ``max_degree`` the degree in x. With
    ``exponential``, the series is ``y = sum a(n) x^n / n!``.

    >>> print(guess_differential([2**n for n in range(9)], exponential=True))
    y' - 2*y = 0
    """
    return _guess(
        DifferentialEquation, terms, offset, max_order, max_degree, min_spare, exponential
    )


def guess_algebraic(
    terms: object,
    offset: int = 0,
    *,
    max_power: int | None = None,
    max_degree: int | None = None,
    min_spare: int = MIN_SPARE,
    exponential: bool = False,
) -> AlgebraicEquation:
    """Guess a polynomial equation, of least degree in ``y``, for ``y = sum a(n) x^n``.

    ``max_power`` bounds that degree, by default to 30. ``terms``, ``offset``, ``max_degree``,
    ``min_spare`` and ``exponential`` are as in :func:`guess_differential`.

    A product that fits only because the series is cut off, as a power of the true equation does
    after a late mistyped term, raises :class:`GuessError`, which names that term.

    >>> print(guess_algebraic([1, 1, 2, 5, 14, 42, 132, 429, 1430, 4862]))
    x*y^2 - y + 1 = 0
    """
    return _guess(AlgebraicEquation, terms, offset, max_power, max_degree, min_spare, exponential)


def _derivatives(offset: int, series: Series, length: int, size: int) -> list[Series]:
    """With ``y = x^offset * series``, return ``y^(k) / x^(offset - size)`` for ``k <= size``."""
    result = []
    for k in range(size + 1):
        result.append(series.left_shift(size - k))
        series = series.derivative().left_shift(1) + series * (offset - k)
    return result


def _powers(series: Series, length: int, size: int) -> list[Series]:
    result = [series * 0 + 1]
    for _ in range(size):
        result.append(result[-1].mul_low(series, length))
    return result


def _guess(
    kind: type[E],
    terms: object,
    offset: int,
    top: object,
    max_degree: object,
    min_spare: int,
    exponential: bool,
) -> E:
    values, offset = rationals(whole_terms(terms), "terms"), integer(offset, "offset")
    given = values, offset
    if exponential:
        values = exponential_series(values, offset)
    zeros = next((k for k, a in enumerate(values) if a), 0)
    values, offset = values[zeros:], offset + zeros
    if abs(offset) > MAX_TERMS:
        raise InputError(f"the offset of a generating function may be at most {MAX_TERMS}")
    min_spare = integer(min_spare, "min_spare", 1)
    degree = len(values) if max_degree is None else integer(max_degree, "max_degree", 0)
    differential = kind is DifferentialEquation
    bound = "max_order" if differential else "max_power"
    sizes = min(_DEFAULT_SIZE if top is None else integer(top, bound, 0), len(values) - min_spare)
    build: Builder = partial(_derivatives, offset) if differential else _powers
    exact = flint.fmpq_poly([as_fmpq(a) for a in values])
    reductions, size = Reductions(values), 1
    while size <= sizes:
        length = len(values) if top is not None else min(len(values), _PROBE_AREA // (size + 1))
        residues, prime = next(reductions.images(length))
        row, series = _lowest(build, size, residues, prime)
        confirmed = _informative(row, series)
        if confirmed >= min_spare:

            def accept(lifted: Image, size: int = size) -> Image | None:
                functions = build(exact, len(values), size)
                products = (flint.fmpq_poly(p) * f for p, f in zip(lifted, functions))
                total = sum(products, flint.fmpq_poly())
                return None if total.truncate(len(values)) else lifted

            solve = partial(_solve, build, size)
            try:
                lifted = lift(solve(residues, prime), solve, reductions.images(length), accept)
            except UnluckyPrimeError:
                continue
            if lifted and lifted[-1]:
                polynomials = _tidy(lifted, 0 if differential else offset)
                if max(map(len, polynomials)) <= degree + 1:
                    if not differential:
                        refuse_cut_off_product(lifted, exact, len(values), offset, exponential)
                    equation = kind(polynomials, confirmed)
                    warn_of_doubt(given[0], _absorbed_typo(equation, *given), stacklevel=3)
                    return equation
        size += 1
    what = "differential equation of order" if differential else "algebraic equation of degree in y"
    raise GuessError(
        f"no {what} up to {max(sizes, 0)} fits these {len(values)} terms with {min_spare} "
        "informative equations to spare; there may be too few terms"
    )


def _absorbed_typo(equation: _Equation, values: list[Rational], offset: int) -> Typo | None:
    """Both kinds of series obey a recurrence, so look for the wrong term with that.

    A wrong ``a(k)`` adds a multiple of ``x^k`` to the series, so an equation that absorbs it has
    a solution that grows like ``x^k``. Only those pay for the search.
    """
    powers = _growth(equation, range(offset + CONVENTIONAL_TERMS, offset + len(values)))
    if not powers:
        return None
    head = values[: 4 * (max(powers) - offset) + 40]
    try:
        found, typo = guess_with_typo(head, offset, Request("degree"))
    except GuessError:
        return None
    if typo and all(n < found.start for n in failures(found._operator, values, offset)):
        return typo
    return None


def _growth(equation: _Equation, powers: range) -> list[int]:
    """Return those powers of x that a solution may grow like, as x tends to infinity."""
    polynomials = equation._polynomials
    if isinstance(equation, AlgebraicEquation):
        # The solutions multiply to the first coefficient over the last.
        mean = (len(polynomials[0]) - len(polynomials[-1])) // (len(polynomials) - 1)
        return [mean] if mean in powers else []
    top = max(len(p) - k for k, p in enumerate(polynomials) if p)
    x = flint.fmpz_poly([0, 1])
    indicial, falling = x * 0, x**0
    for k, p in enumerate(polynomials):
        if p and len(p) - k == top:
            indicial += p[-1] * falling
        falling *= x - k
    return [power for power in powers if not indicial(power)]


def _lowest(
    build: Builder, size: int, residues: list[int], prime: int
) -> tuple[Row[flint.nmod], list[list[flint.nmod | int]]]:
    known = len(residues)
    functions = build(flint.nmod_poly(residues, prime), known, size)
    series = [(f.coeffs() + [0] * known)[:known] for f in functions]
    ring: Ring[Any] = partial(flint.nmod_poly, mod=prime)
    return order_basis(series, [0] * len(series), ring, early=True)[0][0], series


def _solve(build: Builder, size: int, residues: list[int], prime: int) -> tuple[Image, int]:
    row = _lowest(build, size, residues, prime)[0]
    row.entries *= 1 / row.entries.leading_coefficient()
    return [list(trimmed(p)) for p in row.polynomials(size + 1)], prime


def _informative(row: Row[flint.nmod], series: list[list[flint.nmod | int]]) -> int:
    products = [
        (f, j) for f, p in zip(series, row.polynomials(len(series))) for j, c in enumerate(p) if c
    ]
    if len({id(f) for f, _ in products}) < 2:
        return 0
    return sum(
        any(j <= n and f[n - j] for f, j in products) for n in range(row.fitted, len(series[0]))
    )


def _tidy(lifted: Image, offset: int) -> Table:
    """Turn an equation for ``y / x^offset`` into one for ``y``, and fix its scale."""
    shifts = [-offset * k for k in range(len(lifted))]
    lows = [shift + next(j for j, c in enumerate(p) if c) for shift, p in zip(shifts, lifted) if p]
    sign = 1 if next(c for c in lifted[-1] if c) > 0 else -1
    polynomials = []
    for shift, p in zip(shifts, lifted):
        move = shift - min(lows)
        polynomials.append(trimmed([0] * max(move, 0) + [sign * c for c in p[max(-move, 0) :]]))
    return tuple(polynomials)
