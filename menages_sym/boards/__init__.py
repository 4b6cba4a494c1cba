"""One concrete board: its rook numbers, its permanent, its hits and its permutations."""

from menages_sym.boards._board import Board
from menages_sym.boards._permanent import permanent

__all__ = ["Board", "permanent"]
