"""Equations and generating functions, from text or from SymPy; and the claims of an OEIS entry."""

from guessing.reading._claims import Claim, Order, read_claims
from guessing.reading._equation import Equation
from guessing.reading._forms import MAX_DEGREE, Form, FormError, Part, raised
from guessing.reading._functions import is_function, read_function
from guessing.reading._parts import ENTRIES, Formula, name_of
from guessing.reading._reading import completed, read_equation, warn_of_fractions

__all__ = [
    "ENTRIES",
    "MAX_DEGREE",
    "Claim",
    "Equation",
    "Form",
    "FormError",
    "Formula",
    "Order",
    "Part",
    "completed",
    "is_function",
    "name_of",
    "raised",
    "read_claims",
    "read_equation",
    "read_function",
    "warn_of_fractions",
]
