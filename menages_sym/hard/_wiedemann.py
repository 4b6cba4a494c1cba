"""The least polynomial ``Q`` with ``Q(T) v = 0``, for a sparse matrix T over Z[u].

Modulo a prime and at one value of u, Q is the recurrence of the numbers ``w T^n v``, for nearly
every w (Wiedemann, IEEE Trans. Inf. Theory 32, 1986). That takes ``2 deg Q`` sparse steps, made for
all the values at once. The result is accepted only once ``Q(T) v = 0`` holds over Z[u].
"""

import math
import random
from collections.abc import Iterator
from contextlib import closing
from itertools import count, islice

import flint

from guessing.exact import Residues, Table, primes, trimmed
from menages_sym.hard._sparse import PLACES, has_u, numerator, prime_bits, projections
from menages_sym.runtime import in_parallel, track
from menages_sym.sweep import System

_MARGIN = 20  # a result is worth checking only with this many bits, or terms, to spare
_STEP = 8  # points added between two tests of the degree
_BATCH = 32  # points stepped together: their vectors then stay in the processor's cache


def solved_series(system: System) -> tuple[Table, Table]:
    """Return the numerator and the denominator Q of the series of ``head T^n v``."""
    if not system.states:
        return (), ((1,),)
    attempts = ((numerator(system, q), q) for q in _candidates(system))
    return next((top, q) for top, q in attempts if top is not None)


def _candidates(system: System) -> Iterator[Table]:
    """Yield ever likelier candidates for Q, each from its leading coefficient 1 down."""
    supply = primes(prime_bits(system))
    while True:
        prime = next(supply)
        first = annihilator_image(system, prime)
        order, points = len(first) - 1, max(map(len, first))
        residues = Residues()
        residues.add([c for p in first for c in p + (0,) * (points - len(p))], prime)
        jobs = ((system, order, points, prime) for prime in supply)
        with closing(in_parallel(_image, jobs)) as images:
            for image, prime in track(images, "passes"):
                if image is None:
                    break  # a prime was unlucky, perhaps the first
                residues.add([c for p in image for c in p], prime)
                flat = residues.integers()
                if max(map(abs, flat)) < residues.modulus >> _MARGIN:
                    yield tuple(trimmed(flat[k : k + points]) for k in range(0, len(flat), points))
                    break


def annihilator_image(system: System, prime: int) -> Table:
    """Find Q modulo a prime, with no knowledge of its degrees.

    Points are added until a random combination of Q's coefficients needs fewer than there are.
    """
    images = (_first_image(system, prime, random.Random(seed)) for seed in count(prime))
    return next(filter(None, images))


def _first_image(system: System, prime: int, generator: random.Random) -> Table | None:
    order, varies = _order(system, prime, generator), has_u(system)
    mixture = flint.nmod_mat([[generator.randrange(prime)] for _ in range(order + 1)], prime)
    places, values = [], []
    for place, value in _values(system, order, prime, _STEP if varies else 1, generator):
        if value is None:
            break
        places.append(place)
        values.append(value)
        due = len(places) % _STEP == 0
        if not varies or (due and not _interpolated(places, values, prime, mixture)[0][-1]):
            return tuple(map(trimmed, _interpolated(places, values, prime)))
    return None


def _order(system: System, prime: int, generator: random.Random) -> int:
    """Return the degree of Q at one point, which is at most the true one and nearly always that."""
    field = flint.fmpz_mod_poly_ctx(prime)
    terms, due = list[int](), 2 * _MARGIN
    for values in projections(system, [generator.choice(PLACES)], prime, generator):
        terms += values
        if len(terms) == due:
            order, due = field.minpoly(terms).degree(), due + due // 4
            if 2 * order + _MARGIN <= len(terms):
                break
    return order


def _image(
    system: System, order: int, points: int, prime: int
) -> tuple[list[list[int]] | None, int]:
    """Interpolate Q from this many points, unless its degree seems not to be ``order``."""
    batch = math.ceil(points / math.ceil(points / _BATCH))
    found = list(islice(_values(system, order, prime, batch, random.Random(prime)), points))
    values = [value for _, value in found if value is not None]
    if len(values) < points:
        return None, prime
    return _interpolated([place for place, _ in found], values, prime), prime


def _values(
    system: System, order: int, prime: int, batch: int, generator: random.Random
) -> Iterator[tuple[int, list[int] | None]]:
    """Yield small points with Q's coefficients at each, or ``None`` where its degree differs."""
    field, places = flint.fmpz_mod_poly_ctx(prime), generator.sample(PLACES, len(PLACES))
    for first in range(0, len(places), batch):
        chosen = places[first : first + batch]
        steps = islice(projections(system, chosen, prime, generator), 2 * order + 2)
        for place, terms in zip(chosen, zip(*steps)):
            found = field.minpoly(list(terms))
            yield place, [int(c) for c in found.coeffs()[::-1]] if found.degree() == order else None


def _interpolated(
    places: list[int], values: list[list[int]], prime: int, mixture: flint.nmod_mat | None = None
) -> list[list[int]]:
    """Return the polynomial in u of each coefficient, or of this combination of them."""
    powers = flint.nmod_mat([[pow(u, e, prime) for e in range(len(places))] for u in places], prime)
    right = flint.nmod_mat(values, prime)
    solved = powers.solve(right if mixture is None else right * mixture)
    return [[int(c) for c in p] for p in solved.transpose().tolist()]
