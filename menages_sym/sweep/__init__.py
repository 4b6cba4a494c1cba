"""The engine: states in integer arrays, and steps as sparse matrices, for boards and for bands."""

from menages_sym.sweep._band import band_of
from menages_sym.sweep._board import drawn_sins, plan_sweep, sweep_each
from menages_sym.sweep._families import family_systems, try_systems
from menages_sym.sweep._matrices import WORD, Array, Counts, Matrix
from menages_sym.sweep._states import FIRST_MATE, LOOSE, USED
from menages_sym.sweep._steps import fixed_slots
from menages_sym.sweep._system import System, band_system

__all__ = [
    "FIRST_MATE",
    "LOOSE",
    "USED",
    "WORD",
    "Array",
    "Counts",
    "Matrix",
    "System",
    "band_of",
    "band_system",
    "drawn_sins",
    "family_systems",
    "fixed_slots",
    "plan_sweep",
    "sweep_each",
    "try_systems",
]
