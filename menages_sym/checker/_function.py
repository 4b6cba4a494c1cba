"""Step 1: the certificate's rational function is the series of the family's concrete boards."""

import math

from flint import fmpz_poly

from guessing.exact import Table, trimmed
from menages_sym._errors import TooLargeError
from menages_sym.checker._steps import STEPS, Guard, require
from menages_sym.problem import Family
from menages_sym.runtime import track
from menages_sym.series import board_coefficients
from menages_sym.sweep import SMALL_BOARDS, family_systems

_MAX_SPAN, _MAX_LINKED = 60, 20


def check_function(family: Family, top: Table, bottom: Table, guard: Guard) -> int:
    """Compare with more concrete boards than two such functions can share, and say how many."""
    step = STEPS[0]
    require(bottom and trimmed(bottom[0]) == (1,), step, "its denominator is not 1 at x = 0")
    numerator, denominator = ([fmpz_poly(list(p)) for p in part] for part in (top, bottom))
    boards: list[fmpz_poly] = []

    def compare(count: int) -> None:
        indices = range(len(boards), count)
        for board in track(board_coefficients(family, indices), "boards", len(indices)):
            n = len(boards)
            boards.append(fmpz_poly(list(board)))
            product = sum(d * r for d, r in zip(denominator, reversed(boards)))
            expected = numerator[n] if n < len(top) else 0
            require(product == expected, step, f"it differs from the board at n = {n}")

    # The cheap boards come first, so that a false S fails even where a true one is refused.
    compare(guard.quick_boards(family, 12 + 2 * (family.span + family.delay)))
    states, extra = _rook_bounds(family) if family.is_rook_band else _other_bounds(family, guard)
    count = states + max(len(top), len(bottom) + extra)
    guard.admit_boards(family, range(count))
    compare(count)
    within = all(
        len(trimmed(p)) <= (1 if family.allowed else family.every * i + 1)
        for part in (top, bottom)
        for i, p in enumerate(part)
    )
    require(within, step, "it has too high a power of t")
    return len(boards)


def _rook_bounds(family: Family) -> tuple[int, int]:
    """Return B and E: the true denominator has degree at most B, and the numerator B + E."""
    if family.allowed and family.delay:  # some row has no square, so a(n) = 0 for n > 0
        return 1, 0
    if family.span > _MAX_SPAN:
        raise TooLargeError(f"the certificate is too large: the limit is span {_MAX_SPAN}")
    if family.allowed and not family.circular and family.displacements:
        return math.comb(family.span, -family.displacements[0]), 0
    return 2**family.span, (family.span + family.delay) // family.every


def _other_bounds(family: Family, guard: Guard) -> tuple[int, int]:
    """Return the same for any other band."""
    core, most = family.core, _MAX_LINKED if family.kind.linked else _MAX_SPAN
    if core.farthest > most:
        raise TooLargeError(f"the certificate is too large: the limit is a displacement of {most}")
    guard.admit_boards(core, range(2 * core.period))  # the bound itself looks at that many
    systems = family_systems(family)
    return sum(system.order_bound for system in systems), systems[0].lag + SMALL_BOARDS
