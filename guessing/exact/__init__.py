"""Exact arithmetic and its text, shared by all three packages. Nothing here guesses."""

from typing import TYPE_CHECKING

from guessing.exact._arguments import Checks
from guessing.exact._bivariate import (
    RING,
    Table,
    from_table,
    lower_hull,
    shift_operator,
    to_poly,
    to_sympy,
    to_table,
    trimmed,
)
from guessing.exact._content import Polynomial, without_content
from guessing.exact._display import Displayable, Symbolic
from guessing.exact._documents import DocumentError, Fields, Json, decimals, parse_json
from guessing.exact._foreign import comes_from, is_residue
from guessing.exact._formulas import LATEX, TEXT, Notation, Signed, shifted, signed_sum
from guessing.exact._jobs import JobsLostError, finished_results, ordered_results
from guessing.exact._linear_systems import linear_solutions
from guessing.exact._modular import Residues, integer_roots, modular_poly, primes
from guessing.exact._numbers import (
    MINUS_SIGNS,
    Rational,
    abridged,
    as_fmpq,
    as_fraction,
    as_integer,
    as_rational,
    brief,
    decimal,
    parse_rational,
)
from guessing.exact._renamed import keep_old_names
from guessing.exact._series import series_exponential, series_length, series_logarithm
from guessing.exact._to_sage import to_sage

if TYPE_CHECKING:
    from guessing.exact._poly import Poly

__all__ = [
    "LATEX",
    "MINUS_SIGNS",
    "RING",
    "TEXT",
    "Checks",
    "Displayable",
    "DocumentError",
    "Fields",
    "JobsLostError",
    "Json",
    "Notation",
    "Poly",
    "Polynomial",
    "Rational",
    "Residues",
    "Signed",
    "Symbolic",
    "Table",
    "abridged",
    "as_fmpq",
    "as_fraction",
    "as_integer",
    "as_rational",
    "brief",
    "comes_from",
    "decimal",
    "decimals",
    "finished_results",
    "from_table",
    "integer_roots",
    "is_residue",
    "keep_old_names",
    "linear_solutions",
    "lower_hull",
    "modular_poly",
    "ordered_results",
    "parse_json",
    "parse_rational",
    "primes",
    "series_exponential",
    "series_length",
    "series_logarithm",
    "shift_operator",
    "shifted",
    "signed_sum",
    "to_poly",
    "to_sage",
    "to_sympy",
    "to_table",
    "trimmed",
    "without_content",
]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> type:
        """``Poly`` needs SymPy, which is slow to import, so it is loaded on first use."""
        if name != "Poly":
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from guessing.exact._poly import Poly

        return Poly
