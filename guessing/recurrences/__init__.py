"""Recurrences as values: stepping, writing and exporting them. Nothing here guesses."""

from guessing.recurrences._choice import forward_seconds, splitting_seconds, term_bits
from guessing.recurrences._claims import Comparison, Verdict, consequence
from guessing.recurrences._derived import implied, of_function, terms_at
from guessing.recurrences._exports import SYSTEMS, comment
from guessing.recurrences._general_solution import general_solution
from guessing.recurrences._modular import ModularRecurrence
from guessing.recurrences._operator import failures, terms_needed
from guessing.recurrences._parametric import ParametricRecurrence
from guessing.recurrences._recurrence import Recurrence
from guessing.recurrences._stepping import cleared

__all__ = [
    "SYSTEMS",
    "Comparison",
    "ModularRecurrence",
    "ParametricRecurrence",
    "Recurrence",
    "Verdict",
    "cleared",
    "comment",
    "consequence",
    "failures",
    "forward_seconds",
    "general_solution",
    "implied",
    "of_function",
    "splitting_seconds",
    "term_bits",
    "terms_at",
    "terms_needed",
]
