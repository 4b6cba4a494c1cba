"""Recurrences as values: reading, stepping, writing and exporting them. Nothing here guesses."""

from guessing.recurrences._choice import forward_seconds, splitting_seconds, term_bits
from guessing.recurrences._equation import Equation
from guessing.recurrences._exports import SYSTEMS, comment
from guessing.recurrences._operator import failures, terms_needed
from guessing.recurrences._parametric import ParametricRecurrence
from guessing.recurrences._reading import read_equation, warn_of_fractions
from guessing.recurrences._recurrence import Recurrence
from guessing.recurrences._stepping import cleared
from guessing.recurrences._writing import shift_operator

__all__ = [
    "SYSTEMS",
    "Equation",
    "ParametricRecurrence",
    "Recurrence",
    "cleared",
    "comment",
    "failures",
    "forward_seconds",
    "read_equation",
    "shift_operator",
    "splitting_seconds",
    "term_bits",
    "terms_needed",
    "warn_of_fractions",
]
