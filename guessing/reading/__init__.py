"""Equations as users type them, from text or from SymPy."""

from guessing.reading._equation import Equation
from guessing.reading._forms import MAX_DEGREE
from guessing.reading._reading import completed, read_equation, warn_of_fractions

__all__ = ["MAX_DEGREE", "Equation", "completed", "read_equation", "warn_of_fractions"]
