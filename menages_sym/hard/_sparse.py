"""Step a sparse system modulo a prime, or exactly. Its cycle is called T, and its last vector v."""

import random
from collections.abc import Iterator, Sequence

import numpy as np

from guessing.exact import Table
from menages_sym.runtime import track
from menages_sym.sweep import WORD, Array, Counts, Matrix, System

PLACES = range(100, 1 << 12)
"""The values that u may take modulo a prime. Small ones leave most of a word to the prime."""

_HALF = 31


def has_u(system: System) -> bool:
    """Whether any entry of T or v depends on u."""
    return any(max(matrix.parts) for matrix in (*system.cycle, system.last))


def prime_bits(system: System) -> int:
    """The size of the primes with which no sum in a step overflows a word."""
    norm = max(matrix.norm for matrix in system.cycle)
    return WORD - ((norm + 1) * (PLACES.stop if has_u(system) else 1)).bit_length()


def projections(
    system: System, places: Sequence[int], prime: int, generator: random.Random
) -> Iterator[list[int]]:
    """Yield ``w T^n v`` at each place, for n = 0, 1, ... and a random w; not reduced."""
    points = np.array(places, np.int64)
    vector = _product(system.last, np.ones((1, len(places)), np.int64), points, prime)
    room = 1 << WORD - _HALF - system.states.bit_length()
    weights = np.random.default_rng(generator.getrandbits(64)).integers(room, size=system.states)
    while True:
        high, low = weights @ (vector >> _HALF), weights @ (vector & (1 << _HALF) - 1)
        yield [(a << _HALF) + b for a, b in zip(high.tolist(), low.tolist())]
        for matrix in reversed(system.cycle):
            vector = _product(matrix, vector, points, prime)


def numerator(system: System, denominator: Table) -> Table | None:
    """Return Q times the series of ``head T^n v``, or ``None`` if ``Q(T) v`` is not 0.

    Horner's rule for ``Q(T) v`` passes through the coefficients of that product.
    """
    bits, result = system.limb_bits, []
    vector = Counts.of(denominator[0], bits).times(system.last)
    for coefficient in track(denominator[1:], "checks", len(denominator) - 1):
        result.append(vector.through(system.head).polynomial())
        vector = vector.through(system.cycle) + Counts.of(coefficient, bits).times(system.last)
    return None if vector else tuple(result)


def _product(matrix: Matrix, vector: Array, points: Array, prime: int) -> Array:
    """Evaluate by Horner's rule in u."""
    highest = max(matrix.parts)
    total = matrix.parts[highest] @ vector
    for power in range(highest - 1, -1, -1):
        total = _reduced(total, prime) if power < highest - 1 else total
        total *= points
        if power in matrix.parts:
            total += matrix.parts[power] @ vector
    return _reduced(total, prime)


def _reduced(values: Array, prime: int) -> Array:
    values -= values // prime * prime  # NumPy's % is several times slower
    return values
