"""A set of squares as a graph: its parts, its placements, and good orders of its rows."""

from menages_sym.boards.squares._listing import all_objects, closes_no_short_loop
from menages_sym.boards.squares._ordering import (
    candidate_orders,
    frontiers,
    in_narrow_order,
    narrow_order,
)
from menages_sym.boards.squares._permutations import (
    Rule,
    all_placements,
    crowded_rows,
    usable_squares,
)
from menages_sym.boards.squares._points import (
    among,
    circles,
    mutual,
    neighbourhoods,
    orbit,
    perfect_pairings,
    plainly_none,
    strong_parts,
    with_hub,
    without_diagonal,
)
from menages_sym.boards.squares._squares import (
    MAX_CELLS,
    area,
    complement,
    component_rows,
    components,
    compressed,
    padded,
    transpose,
    width,
)

__all__ = [
    "MAX_CELLS",
    "Rule",
    "all_objects",
    "all_placements",
    "among",
    "area",
    "candidate_orders",
    "circles",
    "closes_no_short_loop",
    "complement",
    "component_rows",
    "components",
    "compressed",
    "crowded_rows",
    "frontiers",
    "in_narrow_order",
    "mutual",
    "narrow_order",
    "neighbourhoods",
    "orbit",
    "padded",
    "perfect_pairings",
    "plainly_none",
    "strong_parts",
    "transpose",
    "usable_squares",
    "width",
    "with_hub",
    "without_diagonal",
]
