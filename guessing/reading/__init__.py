"""Equations as users type them, from text or from SymPy; and the claims of an OEIS entry."""

from guessing.reading._claims import Claim, Order, read_claims
from guessing.reading._equation import Equation
from guessing.reading._forms import MAX_DEGREE, Ratio
from guessing.reading._reading import completed, read_equation, warn_of_fractions

__all__ = [
    "MAX_DEGREE",
    "Claim",
    "Equation",
    "Order",
    "Ratio",
    "completed",
    "read_claims",
    "read_equation",
    "warn_of_fractions",
]
