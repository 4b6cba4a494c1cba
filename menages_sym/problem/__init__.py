"""A family as plain data: its set, its squares, its umbra, and the checks on what names one."""

from menages_sym.problem._arguments import Displacements, choice, displacements, items_of, natural
from menages_sym.problem._family import Family
from menages_sym.problem._graphs import vertices_and_arrows
from menages_sym.problem._kinds import KINDS, PERMUTATION, Kind
from menages_sym.problem._periodic import Periodic, checked_family, family_from_data, set_literal
from menages_sym.problem._sins import (
    LOOPS,
    PAIRINGS,
    PAIRS,
    PATHS,
    PLACEMENTS,
    QUEUES,
    ROOKS,
    Rows,
    Rules,
    Sin,
    State,
    arrows,
    edges,
    is_symmetric,
)
from menages_sym.problem._strip import Strip
from menages_sym.problem._umbra import FACTORIAL, GAUSSIAN, Umbra
from menages_sym.problem._variants import SMALL_BOARDS, Variant, loops_of
from menages_sym.problem._wording import marking

__all__ = [
    "FACTORIAL",
    "GAUSSIAN",
    "KINDS",
    "LOOPS",
    "PAIRINGS",
    "PAIRS",
    "PATHS",
    "PERMUTATION",
    "PLACEMENTS",
    "QUEUES",
    "ROOKS",
    "SMALL_BOARDS",
    "Displacements",
    "Family",
    "Kind",
    "Periodic",
    "Rows",
    "Rules",
    "Sin",
    "State",
    "Strip",
    "Umbra",
    "Variant",
    "arrows",
    "checked_family",
    "choice",
    "displacements",
    "edges",
    "family_from_data",
    "is_symmetric",
    "items_of",
    "loops_of",
    "marking",
    "natural",
    "set_literal",
    "vertices_and_arrows",
]
