"""Recurrences as values: stepping, writing and exporting them. Nothing here guesses."""

from guessing.recurrences._choice import forward_seconds, splitting_seconds, term_bits
from guessing.recurrences._exports import SYSTEMS, comment
from guessing.recurrences._general_solution import general_solution
from guessing.recurrences._modular import ModularRecurrence
from guessing.recurrences._operator import failures, terms_needed
from guessing.recurrences._parametric import ParametricRecurrence
from guessing.recurrences._recurrence import Recurrence
from guessing.recurrences._stepping import cleared

__all__ = [
    "SYSTEMS",
    "ModularRecurrence",
    "ParametricRecurrence",
    "Recurrence",
    "cleared",
    "comment",
    "failures",
    "forward_seconds",
    "general_solution",
    "splitting_seconds",
    "term_bits",
    "terms_needed",
]
