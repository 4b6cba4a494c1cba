"""Formulas and data in the style of the OEIS: one line each, in ASCII, with a full stop."""

import math
import warnings
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from guessing import Recurrence
from guessing.exact import RING, Rational, decimal, from_table
from menages_sym.methods import generic_package
from menages_sym.problem import FACTORIAL, GAUSSIAN, SMALL_BOARDS, Family, Umbra, marking
from menages_sym.reports._prose import plain
from menages_sym.series import RationalFunction

if TYPE_CHECKING:
    from asymptotics import Expansion

MOST_DIGITS = 1000
"""The OEIS asks for no longer terms in a b-file."""


def asymptotic_line(expansion: "Expansion") -> str:
    """Write ``a(n) ~ ...``. Unless it is proved, it is called a conjecture."""
    text: str = generic_package().oeis_statement(expansion)
    return "Conjecture: " * (not expansion.proved) + text + "." * (not text.endswith("..."))


def function_line(family: Family, function: RationalFunction, offset: int = 0) -> str:
    """Write the series of a(n) from ``offset`` on, or for a forbidden family that of the sins."""
    if family.allowed:
        top, bottom = from_table(function.numerator), from_table(function.denominator)
        head = from_table(function.series(offset)) if offset else RING.constant(0)
        return f"G.f.: {RationalFunction.reduced(top - head * bottom, bottom)}."
    return f"{function_name(family)}: Sum_{{n>=0, k>=0}} r(n,k)*x^n*t^k = {function}."


def function_name(family: Family) -> str:
    """Say what the family's rational function generates."""
    if family.allowed:
        return "G.f."
    return f"G.f. of the {'rook numbers' if family.unvaried.has_rooks else 'coefficients'} r(n,k)"


def coefficients_line(family: Family) -> str:
    """Say what a forbidden family's r(n,k) counts."""
    kind = family.kind
    meaning = "the number of ways to place k nonattacking rooks on marked squares"
    if kind.paired:
        meaning = (
            "the sum of (-1)^s over all sets of disjoint fixed points i and s swaps (i j) that "
            "cover k points, where each fixed point has (i,i) marked, and each swap (i,j) or (j,i)"
        )
    elif kind.linked:
        meaning += ", such that the arrows i -> j of their squares (i,j) form no cycle"
        meaning += " other than one through all the points" * kind.loops
    return f"{plain(marking(family))} Then r(n,k) is {meaning}."


def signature(recurrence: Recurrence | None) -> list[str]:
    """Return c1, c2, ... if the recurrence is a(n) = c1*a(n-1) + c2*a(n-2) + ..., or else []."""
    if recurrence is None or recurrence.degree:
        return []
    *earlier, lead = (sum(constant) for constant in recurrence.coefficients)
    return [decimal(-c * lead) for c in reversed(earlier)] if abs(lead) == 1 else []


def inclusion_exclusion_line(family: Family) -> str:
    """Write a forbidden family's a(n) in terms of its function's coefficients r(n,k)."""
    size, hits, kind = "n" if family.every == 1 else f"{family.every}*n", family.hits, family.kind
    sign = f"(-1)^(k-{hits})*binomial(k,{hits})" if hits else "(-1)^k"
    left = f"max({size}-k-1,0)" if kind.loops else f"({size}-k)"
    total = f"Sum_{{k=0..{size}}} {sign}*r(n,k)*{_moment(kind.umbra, left)}"
    if family.parity:
        other = "odd" if family.parity == "even" else "even"
        return f"a(n) + b(n) = {total}, where b(n) counts the {other} permutations instead."
    if family.variant.options:  # on larger boards no cycle is a swap, and none is its own reverse
        least = math.ceil(SMALL_BOARDS / family.every)
        return f"a(n) = {'(1/2)*' * (not family.directed)}{total} for n >= {least}."
    return f"a(n) = {total}{' for n >= 1' * kind.loops}."


def _moment(umbra: Umbra, m: str) -> str:
    """Write the umbra of ``t^m``. Any but the factorial is a normal law of variance 1."""
    if umbra in (FACTORIAL, GAUSSIAN):
        return f"{m}!" if umbra == FACTORIAL else f"A000085{m}"
    term = f"binomial({m},2*j)*(2*j)!/(j!*2^j)*({-umbra.drift[0]})^({m}-2*j)"
    return f"(Sum_{{j=0..floor({m}/2)}} {term})"


def bfile_lines(terms: Iterable[Rational], offset: int) -> Iterator[str]:
    """Yield the lines of a b-file, and warn at the first term that is too long for the OEIS."""
    warned = False
    for n, digits in enumerate(map(decimal, terms), offset):
        if len(digits) > MOST_DIGITS and not warned:
            warned = True
            advice = f"; stop at n = {n - 1} to submit it" * (n > offset)
            message = f"a({n}) has over {MOST_DIGITS} digits, too many for an OEIS b-file{advice}"
            warnings.warn(message, stacklevel=2)
        yield f"{n} {digits}"
