"""The guessers: Padé and Hermite-Padé approximants, lattices, and the searches built on them."""

from guessing.guessers._approximants import hermite_pade, pade
from guessing.guessers._cfinite import (
    constant_recurrence,
    guess_cfinite,
    guess_rational,
    rational_parts,
)
from guessing.guessers._equations import (
    AlgebraicEquation,
    DifferentialEquation,
    guess_algebraic,
    guess_differential,
)
from guessing.guessers._guess_recurrence import guess_from_exact_terms, guess_recurrence
from guessing.guessers._linear import MIN_SPARE
from guessing.guessers._parametric import guess_parametric

__all__ = [
    "MIN_SPARE",
    "AlgebraicEquation",
    "DifferentialEquation",
    "constant_recurrence",
    "guess_algebraic",
    "guess_cfinite",
    "guess_differential",
    "guess_from_exact_terms",
    "guess_parametric",
    "guess_rational",
    "guess_recurrence",
    "hermite_pade",
    "pade",
    "rational_parts",
]
