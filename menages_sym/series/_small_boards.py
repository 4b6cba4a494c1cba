"""A family's first values, each from its own concrete board."""

from collections.abc import Iterator

from flint import fmpz_poly

from guessing.exact import trimmed
from menages_sym.boards import plan_board_count, plan_coefficient
from menages_sym.problem import SMALL_BOARDS, Family
from menages_sym.runtime import in_parallel
from menages_sym.sweep import sweep_each


def board_count(family: Family, n: int) -> int:
    """Return a(n)."""
    return plan_board_count(family, n).run()


def board_coefficient(family: Family, n: int) -> tuple[int, ...]:
    """Return the coefficient of ``x^n`` in the family's rational series, as a polynomial in t."""
    return trimmed(plan_coefficient(family, n).run())


def board_coefficients(family: Family, indices: range) -> Iterator[tuple[int, ...]]:
    """Yield the same for a run of boards."""
    if family.is_rook_band:
        yield from in_parallel(board_coefficient, ((family, n) for n in indices))
        return
    # Boards share most of their sweep if they end at the same place in the period.
    sizes, period = family.board_sizes(indices), family.period
    runs = [
        zip(*(sweep_each(rules, map(family.squares, sizes[k::period])) for rules in family.parts))
        for k in range(period)
    ]
    for k, n in enumerate(indices):
        total = sum(map(fmpz_poly, next(runs[k % period])), fmpz_poly()).coeffs()
        if sizes[k] < SMALL_BOARDS:
            yield board_coefficient(family, n)
        else:
            yield trimmed(c // family.divisor for c in total)
