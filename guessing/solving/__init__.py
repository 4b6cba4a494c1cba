"""Closed forms of recurrences. Importing this package imports SymPy."""

from guessing.solving._closed_form import ClosedForm, Definition, closed_form
from guessing.solving._general import general_form

__all__ = ["ClosedForm", "Definition", "closed_form", "general_form"]
