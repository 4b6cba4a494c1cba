"""Users' files: decoding them, reading boards and terms from them, and saving safely."""

from menages_sym.files._board import (
    MAX_BOARD_MEGABYTES,
    PLAIN_NAME,
    Grid,
    parse_board,
    read_board,
    read_matrix,
)
from menages_sym.files._entries import Terms
from menages_sym.files._frame import side_names
from menages_sym.files._roster import Roster, name_key
from menages_sym.files._roster_rows import csv_text, is_missing, roster_of_table
from menages_sym.files._saving import make_folder, require_writable, save, save_together, saving
from menages_sym.files._terms import MAX_TERMS_MEGABYTES, parse_terms, read_terms
from menages_sym.files._text import read_text

__all__ = [
    "MAX_BOARD_MEGABYTES",
    "MAX_TERMS_MEGABYTES",
    "PLAIN_NAME",
    "Grid",
    "Roster",
    "Terms",
    "csv_text",
    "is_missing",
    "make_folder",
    "name_key",
    "parse_board",
    "parse_terms",
    "read_board",
    "read_matrix",
    "read_terms",
    "read_text",
    "require_writable",
    "roster_of_table",
    "save",
    "save_together",
    "saving",
    "side_names",
]
