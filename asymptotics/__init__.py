"""Birkhoff-Trjitzinsky asymptotics of a linear recurrence, with the constant.

The names in ``__all__`` are the public interface.
"""

from asymptotics._api import checked_options as checked_options
from asymptotics._api import expand, formal_solutions
from asymptotics._comparison import first_difference as first_difference
from asymptotics._errors import AccuracyWarning, AsymptoticsError, InputError, UndecidedError
from asymptotics._estimated import estimated_expansion as estimated_expansion
from asymptotics._expansion import Expansion
from asymptotics._factorial import poisson_expansion as poisson_expansion
from asymptotics._oeis import oeis_statement as oeis_statement
from asymptotics._residues import rational_expansion as rational_expansion
from asymptotics.constants import Constant
from asymptotics.formal import FormalSolution
from guessing.exact import keep_old_names

__all__ = [
    "AccuracyWarning",
    "AsymptoticsError",
    "Constant",
    "Expansion",
    "FormalSolution",
    "InputError",
    "UndecidedError",
    "expand",
    "formal_solutions",
]

# Where older pickles look for their classes.
keep_old_names(
    {
        "asymptotics._numbers": "asymptotics.formal._numbers",
        "asymptotics._solution": "asymptotics.formal._solution",
    }
)
