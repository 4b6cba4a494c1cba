"""A quick look at a family's denominator, modulo one prime.

The look rests on random choices, so it may serve an estimate but never a result.
"""

import random
from itertools import islice

import flint

from guessing.exact import Table
from menages_sym.hard._sparse import PLACES, projections
from menages_sym.hard._transfer import blocks, rook_system
from menages_sym.hard._wiedemann import annihilator_image
from menages_sym.problem import Family
from menages_sym.sweep import family_systems

_SPARE_TERMS = 10


def denominator_image(core: Family, prime: int) -> Table:
    """Return a denominator in x and u, the weight of an empty row. The prime is below 2^31."""
    if not core.is_rook_band:
        return annihilator_image(family_systems(core)[0], prime)
    return annihilator_image(rook_system(blocks(core)[0], traced=core.circular), prime)


def order_image(band: Family, prime: int, steps: int) -> int | None:
    """Return the degree in x of a swept band's denominator, if so many steps show it."""
    field, generator, total = flint.fmpz_mod_poly_ctx(prime), random.Random(0), 0
    for system in family_systems(band):
        values = projections(system, [generator.choice(PLACES)], prime, generator)
        order = field.minpoly([value for (value,) in islice(values, steps)]).degree()
        if 2 * order + _SPARE_TERMS > steps:
            return None
        total += order
    return total
