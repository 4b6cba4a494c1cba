"""The algorithms for one board, and the planner that chooses among them."""

from menages_sym.boards.counting._dense_planning import DENSE_ROWS, or_sieved, plan_glynn
from menages_sym.boards.counting._family_planning import (
    building_cost,
    plan_board_count,
    plan_board_rook_numbers,
    plan_coefficient,
    require_board,
)
from menages_sym.boards.counting._glynn import glynn
from menages_sym.boards.counting._inclusion_exclusion import hit_numbers
from menages_sym.boards.counting._narrow_sweeps import cheapest_rules, point_order
from menages_sym.boards.counting._planning import plan_matchings, plan_rook_numbers
from menages_sym.boards.counting._prices import recursion_cost, sweep_cost, umbral_cost
from menages_sym.boards.counting._recursion import place_or_not
from menages_sym.boards.counting._rook_sweep import sweep_permanent
from menages_sym.boards.counting._sin_planning import plan_objects
from menages_sym.boards.counting._variant_planning import plan_variant

__all__ = [
    "DENSE_ROWS",
    "building_cost",
    "cheapest_rules",
    "glynn",
    "hit_numbers",
    "or_sieved",
    "place_or_not",
    "plan_board_count",
    "plan_board_rook_numbers",
    "plan_coefficient",
    "plan_glynn",
    "plan_matchings",
    "plan_objects",
    "plan_rook_numbers",
    "plan_variant",
    "point_order",
    "recursion_cost",
    "require_board",
    "sweep_cost",
    "sweep_permanent",
    "umbral_cost",
]
