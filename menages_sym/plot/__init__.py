"""Pictures, with the extra ``plot``. Each draws on ``ax`` or on new axes, and returns them."""

from menages_sym.plot._board import board
from menages_sym.plot._error import asymptotic_error
from menages_sym.plot._scheme import scheme
from menages_sym.plot._strip import strip
from menages_sym.plot._table import table

__all__ = ["asymptotic_error", "board", "scheme", "strip", "table"]
