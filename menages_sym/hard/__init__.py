"""The hard way: symbolic boards, their scheme, and what follows from it without any guess."""

from menages_sym.hard._common_factor import spread_pieces
from menages_sym.hard._function import is_spread, solved_function
from menages_sym.hard._perron import perron_estimates
from menages_sym.hard._probe import denominator_image, order_image
from menages_sym.hard._scheme import Scheme, SymbolicBoard, derive_scheme
from menages_sym.hard._separate_parts import separate_parts
from menages_sym.hard._terms import scheme_counts, scheme_rook_numbers
from menages_sym.hard._transfer import edge_state, explore

__all__ = [
    "Scheme",
    "SymbolicBoard",
    "denominator_image",
    "derive_scheme",
    "edge_state",
    "explore",
    "is_spread",
    "order_image",
    "perron_estimates",
    "scheme_counts",
    "scheme_rook_numbers",
    "separate_parts",
    "solved_function",
    "spread_pieces",
]
