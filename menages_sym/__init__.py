"""Count permutations with restricted positions, after Zeilberger's generalized ménage numbers.

The names in ``__all__`` are the public interface.
"""

from importlib.util import find_spec as _find_spec

# Look without importing, which would run the user's own script.
if (_found := _find_spec("guessing")) and not _found.submodule_search_locations:
    raise ImportError(
        f"the package 'guessing' of menages-sym is shadowed by {_found.origin}. "
        "That file has the same name: rename it"
    )

from guessing.exact import keep_old_names
from menages_sym._collections import book, discordant, subsets
from menages_sym._errors import (
    InputError,
    MenagesError,
    NotFoundError,
    TooLargeError,
    VerificationError,
)
from menages_sym._identify import Match, identify
from menages_sym._restricted_permutations import RestrictedPermutations
from menages_sym._version import __version__ as __version__
from menages_sym.boards import Board, permanent
from menages_sym.hard import Scheme, SymbolicBoard
from menages_sym.methods import Check, CrossValidation, Verification, verify_certificate
from menages_sym.problem import Periodic, Strip
from menages_sym.reports import Book, OEISEntry, Theorem
from menages_sym.runtime import limits

__all__ = [
    "Board",
    "Book",
    "Check",
    "CrossValidation",
    "InputError",
    "Match",
    "MenagesError",
    "NotFoundError",
    "OEISEntry",
    "Periodic",
    "RestrictedPermutations",
    "Scheme",
    "Strip",
    "SymbolicBoard",
    "Theorem",
    "TooLargeError",
    "Verification",
    "VerificationError",
    "book",
    "discordant",
    "identify",
    "limits",
    "permanent",
    "subsets",
    "verify_certificate",
]

# Where the first release's pickles look for its classes.
keep_old_names(
    {
        "menages_sym._checker": "menages_sym.methods",
        "menages_sym._cross_validation": "menages_sym.methods",
        "menages_sym._family": "menages_sym._restricted_permutations",
        "menages_sym._problem": "menages_sym.problem",
        "menages_sym.checker._verification": "menages_sym.methods",
    }
)
