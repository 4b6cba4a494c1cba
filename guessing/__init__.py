"""Guess recurrences and generating functions from the first terms of a sequence.

The names in ``__all__`` are the public interface. Every guess is verified against all the terms
given, says how many spare equations confirmed it, and has ``proved`` false.
"""

from guessing._errors import GuessError, GuessingError, GuessWarning, InputError
from guessing.exact import keep_old_names
from guessing.guessers import (
    AlgebraicEquation,
    DifferentialEquation,
    guess_algebraic,
    guess_cfinite,
    guess_differential,
    guess_rational,
    guess_recurrence,
    hermite_pade,
    pade,
)
from guessing.recurrences import (
    ModularRecurrence,
    ParametricRecurrence,
    Recurrence,
    general_solution,
)

__all__ = [
    "AlgebraicEquation",
    "DifferentialEquation",
    "GuessError",
    "GuessWarning",
    "GuessingError",
    "InputError",
    "ModularRecurrence",
    "ParametricRecurrence",
    "Recurrence",
    "general_solution",
    "guess_algebraic",
    "guess_cfinite",
    "guess_differential",
    "guess_rational",
    "guess_recurrence",
    "hermite_pade",
    "pade",
]

# Where the first release's pickles look for its classes.
keep_old_names(
    {
        "guessing._equations": "guessing.guessers",
        "guessing._exact": "guessing.exact",
        "guessing._exact.poly": "guessing.exact._poly",
        "guessing._parametric": "guessing.recurrences",
        "guessing._recurrence": "guessing.recurrences",
    }
)
