"""The constants that multiply the solutions: fitting them, and naming them."""

from asymptotics.constants._constant import Constant
from asymptotics.constants._dominant import Factor, cancelling_bits, dominant_roots
from asymptotics.constants._naming import named_constants

__all__ = ["Constant", "Factor", "cancelling_bits", "dominant_roots", "named_constants"]
