"""A quick look at a forbidden family's denominator, modulo one prime.

The look rests on random choices, so it may serve an estimate but never a result.
"""

from guessing.exact import Table
from menages_sym.hard._transfer import blocks, rook_system
from menages_sym.hard._wiedemann import annihilator_image
from menages_sym.problem import Family
from menages_sym.sweep import family_systems


def denominator_image(core: Family, prime: int) -> Table:
    """Return a denominator in x and u, the weight of an empty row. The prime is below 2^31."""
    if not core.is_rook_band:
        return annihilator_image(family_systems(core)[0], prime)
    return annihilator_image(rook_system(blocks(core)[0], traced=core.circular), prime)
