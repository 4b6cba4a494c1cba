"""Theorems as data, and one renderer for each format."""

from menages_sym.reports._book import DEFAULT_TITLE, RENDERERS, Book, format_of, write_book
from menages_sym.reports._chapters import Chapter
from menages_sym.reports._closed_forms import (
    closed_form_data,
    formula_data,
    write_closed_form,
    write_formula,
)
from menages_sym.reports._latex import escaped, listing
from menages_sym.reports._oeis_entry import UNASSIGNED, OEISEntry, oeis_entry
from menages_sym.reports._oeis_formulas import bfile_lines, function_line
from menages_sym.reports._recurrences import (
    RECURRENCE_FORMATS,
    initial_terms,
    status,
    with_standing,
    write_consequence,
    write_expansion,
    write_recurrence,
)
from menages_sym.reports._settlement import lines_to_paste, settlement_files, write_findings
from menages_sym.reports._shelf import digest
from menages_sym.reports._text import whole_text
from menages_sym.reports._theorem import Settings, Theorem, theorem

__all__ = [
    "DEFAULT_TITLE",
    "RECURRENCE_FORMATS",
    "RENDERERS",
    "UNASSIGNED",
    "Book",
    "Chapter",
    "OEISEntry",
    "Settings",
    "Theorem",
    "bfile_lines",
    "closed_form_data",
    "digest",
    "escaped",
    "format_of",
    "formula_data",
    "function_line",
    "initial_terms",
    "lines_to_paste",
    "listing",
    "oeis_entry",
    "settlement_files",
    "status",
    "theorem",
    "whole_text",
    "with_standing",
    "write_book",
    "write_closed_form",
    "write_consequence",
    "write_expansion",
    "write_findings",
    "write_formula",
    "write_recurrence",
]
