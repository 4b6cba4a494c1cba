"""A family as plain data: its set, its squares, its umbra, and the checks on what names one."""

from menages_sym.problem._arguments import Displacements, choice, displacements, items_of, natural
from menages_sym.problem._family import Family
from menages_sym.problem._kinds import KINDS, PERMUTATION, Kind
from menages_sym.problem._periodic import Periodic, checked_family, set_literal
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
    is_symmetric,
)
from menages_sym.problem._umbra import FACTORIAL, GAUSSIAN, Umbra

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
    "Displacements",
    "Family",
    "Kind",
    "Periodic",
    "Rows",
    "Rules",
    "Sin",
    "State",
    "Umbra",
    "checked_family",
    "choice",
    "displacements",
    "is_symmetric",
    "items_of",
    "natural",
    "set_literal",
]
