"""Step 1: the certificate's rational function is the series of the family's boards."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import count

from flint import fmpz_mpoly, fmpz_mpoly_ctx, fmpz_poly

from ._automaton import Automaton, automaton
from ._document import RING, Table, from_table, to_table
from ._families import Family, counted, is_symmetric, listed
from ._matrices import Vector
from ._steps import Guard, require
from ._sweep import coefficient, parts, require_symmetry

LISTED = 7  # boards of up to this many points are listed
_EARLY = 64  # boards of up to this many are compared before the guard hears of the rest


def series(top: Table, bottom: Table) -> Iterator[fmpz_poly]:
    """Yield the coefficients of a quotient whose denominator is 1 at ``x = 0``."""
    recent: Table = []
    for n in count():
        known = sum(d * r for d, r in zip(bottom[1:], recent))
        recent = [(top[n] if n < len(top) else fmpz_poly()) - known, *recent[: len(bottom)]]
        yield recent[0]


def check_function(family: Family, top: Table, bottom: Table, guard: Guard) -> int:
    """Prove that F is ``top/bottom``. Return how many of its coefficients were compared."""
    require(bottom and bottom[0].is_one(), 1, "its denominator is not 1 at x = 0")
    slope = 0 if family.allowed else family.every
    within = all(p.degree() <= slope * i for x in (top, bottom) for i, p in enumerate(x))
    require(within, 1, "it has too high a power of t")
    near, delay = _moved(family)
    first, classes, _, _ = _cuts(family)
    for size in range(LISTED + 1):
        if family.directed or is_symmetric(family.marked(size)):
            swept = counted(family, size, coefficient(near, max(size - delay, 0), guard))
            require(swept == listed(family, size), 1, "the checker's sweep and listing differ")

    boards: Table = []
    for n, claimed in zip(guard.track(range(first), "boards"), series(top, bottom)):
        size = max(family.every * n - delay, 0)
        if family.every * n > _EARLY:
            guard.admit(50 * (first - n) * (family.every * first - delay))
        require_symmetry(near, size)
        boards.append(coefficient(near, size, guard))
        require(boards[n] == claimed, 1, f"it differs from the board at n = {n}")

    # Over a denominator Q(x^classes), each class of n modulo ``classes`` has its own numerator.
    above, below = from_table(top), from_table(bottom)
    denominator = _spaced(below, classes, guard)
    rest = to_table(above * (denominator / below) - denominator * from_table(boards))
    q = to_table(denominator)[::classes]
    scale = 2 if family.allowed and family.sign else 1
    ends = [
        _compare(automata, q, [scale * p for p in rest[n::classes]], n, classes, guard)
        for n, automata in enumerate(_long_boards(family, guard), first)
    ]
    return min(ends)


def _moved(family: Family) -> tuple[Family, int]:
    """Move rooks near the diagonal. The result's board of ``size - delay`` has the same sum."""
    members = frozenset().union(*family.sets)
    if not members or not family.is_rooks:
        return family, 0
    least, sets = min(members), family.sets
    delay = 0 if family.circular else max(least, -max(members), 0)
    if family.circular:  # turn the columns; by an even number of places that keeps every sign
        shift = least - (least % 2 if family.sign else 0)
    elif delay and family.allowed:  # the first row or the last is empty
        return replace(family, sets=(frozenset(),)), 0
    elif family.sign:
        return family, 0
    elif least > 0:  # drop the first columns and the last rows, which are empty
        shift = delay
    else:  # drop the first rows and the last columns
        shift, sets = -delay, sets[delay % len(sets) :] + sets[: delay % len(sets)]
    return replace(family, sets=tuple(frozenset(s - shift for s in row) for row in sets)), delay


def _cuts(family: Family) -> tuple[int, int, int, int]:
    """Return the first n with a long board, the classes of n, and the margin and the period."""
    near, delay = _moved(family)
    members = frozenset({0}).union(*near.sets)
    # Rows that share a column, or points that share a neighbour, are at most this far apart.
    margin = max(max(members) - min(members) if near.is_rooks else 2 * max(map(abs, members)), 1)
    # At a round table the last sins cross nearly all the others, so the size's parity matters.
    period = math.lcm(len(near.sets), 2 if near.sign and near.circular else 1)
    first = -(-(2 * margin + period + delay) // family.every)
    return first, period // math.gcd(period, family.every), margin, period


def _long_boards(family: Family, guard: Guard) -> Iterator[list[Automaton]]:
    """For each class of n, yield automata whose terms add up to those of its long boards."""
    (near, delay), (first, classes, margin, period) = _moved(family), _cuts(family)
    stride = classes * family.every
    guard.admit(stride ** (2 if family.allowed else 3) // 10_000)
    for n in range(first, first + classes):
        size = family.every * n - delay
        require_symmetry(near, 2 * margin + period + (size - 2 * margin) % period)
        sizes = range(size, size + 1, stride)
        found = (automaton(near, part, sizes, margin, period, guard) for part in parts(near))
        yield [each for each in found if each is not None]


def _compare(
    automata: list[Automaton], q: Table, numerator: Table, first: int, classes: int, guard: Guard
) -> int:
    """Prove that the automata's series is ``numerator/q``. Return the first n not compared.

    With T for a step and v for the head, round k forms ``w = (q_0 T^k + ... + q_k) v``. Its tail is
    coefficient k of q times the series. Past both degrees, w is only multiplied by T. So it is
    enough that w is 0, or that as many tails are 0 as the automata's order.
    """
    degree, zero = max(len(q), len(numerator)), fmpz_poly()
    vectors: list[Vector] = []
    for rounds in range(degree), range(degree, degree + sum(a.order for a in automata)):
        for k in guard.track(rounds, "boards"):
            if k >= degree and not any(w.bound for w in vectors):
                return first + classes * k
            vectors = [w.times(a.step, guard) for a, w in zip(automata, vectors)]
            if k < len(q):
                added = [Vector.of(a.weight * q[k]).times(a.head, guard) for a in automata]
                vectors = list(map(Vector.plus, vectors, added)) if k else added
            else:
                vectors = [w.carried() for w in vectors]
            found = sum((w.times(a.tail, guard).total() for a, w in zip(automata, vectors)), zero)
            expected = numerator[k] if k < len(numerator) else zero
            require(found == expected, 1, f"it differs from the board at n = {first + classes * k}")
    return first + classes * rounds.stop


def _spaced(polynomial: fmpz_mpoly, classes: int, guard: Guard) -> fmpz_mpoly:
    """Return a multiple that has only the powers of ``x^classes``, and is 1 at ``x = 0``."""
    if classes == 1:
        return polynomial
    table, spaced = to_table(polynomial), RING.constant(0)
    for r in range(classes):
        spaced = spaced.gcd(from_table(table[r::classes]))
    spaced = spaced.inflate([classes, 1])
    other = polynomial / spaced
    guard.admit(words(*[other] * classes))
    # The product of other(u x) over the roots of unity u is a resultant.
    x, t, y = fmpz_mpoly_ctx.get(("x", "t", "y"), "lex").gens()
    norm = other.compose(y, t).resultant(y**classes - x**classes, "y")
    spaced *= norm.compose(*RING.gens(), RING.constant(0))
    return spaced * spaced[0, 0]


def words(*factors: fmpz_mpoly) -> int:
    """Estimate the size of a product, for the guard."""
    in_x, in_t = (1 + sum(max(int(f.degrees()[k]), 0) for f in factors) for k in (0, 1))
    bits = sum(max((c.bit_length() for c in f.coeffs()), default=0) for f in factors)
    return in_x * in_t * (1 + bits // 64)
