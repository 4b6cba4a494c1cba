"""One concrete board: its rook numbers, its permanent, its hits and its permutations."""

from menages_sym.boards._board import Board
from menages_sym.boards._names import listing, positions_in
from menages_sym.boards._permanent import permanent
from menages_sym.boards.counting import (
    building_cost,
    glynn,
    hit_numbers,
    plan_board_count,
    plan_board_rook_numbers,
    plan_coefficient,
    require_board,
    umbral_cost,
)

__all__ = [
    "Board",
    "building_cost",
    "glynn",
    "hit_numbers",
    "listing",
    "permanent",
    "plan_board_count",
    "plan_board_rook_numbers",
    "plan_coefficient",
    "positions_in",
    "require_board",
    "umbral_cost",
]
