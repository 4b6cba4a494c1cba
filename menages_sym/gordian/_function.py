"""Guess a family's rational generating function from concrete boards, then prove the guess.

A transfer matrix with ``B`` states exists, though it is never used here, and it serves from some
size ``w + 1`` on. So the true function has a denominator of degree at most ``B`` and a numerator of
degree at most ``B + w``. Its difference from a guess ``N/D`` has a numerator of degree at most
``max(deg N + B, deg D + B + w)``, and is zero once one more coefficient than that agrees.
"""

import math
from collections.abc import Callable
from functools import lru_cache
from typing import TYPE_CHECKING

from guessing import GuessError
from guessing.exact import RING, Table, brief, to_poly
from guessing.guessers import guess_parametric
from menages_sym._errors import InputError, NotFoundError
from menages_sym.problem import SMALL_BOARDS, Family
from menages_sym.runtime import track
from menages_sym.series import RationalFunction, board_coefficients
from menages_sym.sweep import family_systems

if TYPE_CHECKING:
    import sympy

Guesser = Callable[[list["sympy.Expr"]], "sympy.Expr | None"]


def state_bound(family: Family) -> tuple[int, int]:
    """Return ``B`` and ``w`` for a family's band.

    For a band of rooks the states are the subsets of the ``w`` columns that two rows can share.
    At a straight table an allowed family always has the same number of them taken. Any other
    band has its states counted by the sweep.
    """
    core, w = family.core, family.span
    if not core.is_rook_band:
        systems = family_systems(family)
        return sum(system.order_bound for system in systems), systems[0].lag + SMALL_BOARDS
    if core.allowed and not core.circular and core.displacements:
        return math.comb(w, -core.displacements[0]), w
    return 1 << w, w


def guessed_function(family: Family, guesser: Guesser | None = None) -> RationalFunction:
    """Return F(x, t) for a forbidden family, or the series of a(n) for an allowed one."""
    if family.allowed and family.delay:  # the first row, or the last, has no square
        return RationalFunction(((1,),), ((1,),))
    solve = _guess_and_prove if guesser else _remembered
    band = family.band
    return solve(band, guesser).delayed(family.delay).multisection(family.every // band.every)


def _guess_and_prove(family: Family, guesser: Guesser | None) -> RationalFunction:
    bound, w = state_bound(family)
    known: list[tuple[int, ...]] = []

    def crank(count: int) -> Table:
        sizes = range(len(known), count)
        known.extend(track(board_coefficients(family, sizes), "boards", len(sizes)))
        return tuple(known)

    count = bound + w + 3
    # The slack is for guessers that want spare terms, and for series that are mostly zeros.
    while count < 12 * bound + 4 * w + 100:
        table = crank(count)
        guess = _own_guess(table) if guesser is None else _users_guess(guesser, table, family)
        if guess is not None:
            needed = bound + 1 + max(len(guess.numerator) - 1, guess.order + w)
            if guess.order <= bound and needed <= 2 * bound + w + 1:
                table = crank(needed)
                if tuple(guess.series(len(table))) == table:
                    return guess
        count = len(known) + 2 + len(known) // 8
    raise NotFoundError(f"the guesser found no function that fits {len(known)} boards of {family}")


_remembered = lru_cache(maxsize=16)(_guess_and_prove)


def _own_guess(table: Table) -> RationalFunction | None:
    """Guess with no spare equations, which the proof that follows makes unnecessary."""
    if not any(table[len(table) // 2 :]):
        return RationalFunction.from_series(((1,),), table)
    try:
        found = guess_parametric(table, min_spare=1)
    except GuessError:
        return None
    return RationalFunction.from_series(found._operator[::-1], found._initial)


def _users_guess(guesser: Guesser, table: Table, family: Family) -> RationalFunction | None:
    import sympy

    try:
        answer = guesser([sum(p) if family.allowed else to_poly(p).as_expr() for p in table])
    except GuessError:
        return None
    if answer is None:
        return None
    try:
        if not isinstance(answer, sympy.Expr):
            raise ValueError
        parts = [
            sympy.Poly(part, *sympy.symbols("x t"), domain="ZZ").as_dict()
            for part in sympy.fraction(sympy.cancel(answer))
        ]
    except (ValueError, sympy.polys.polyerrors.BasePolynomialError):
        raise InputError(
            f"the guesser must return a SymPy rational function of x and t, not {brief(answer)}"
        ) from None
    top, bottom = (RING.from_dict({k: int(c) for k, c in part.items()}) for part in parts)
    guess = RationalFunction.reduced(top, bottom)
    return guess if guess.denominator[0] == (1,) else None
