"""What the methods cost for a family. Nothing here can change a result.

The size of the family's system gives the cost of its function and its terms. The shape of that
function's denominator gives the cost of its recurrence.
"""

from menages_sym.methods.costs._denominators import Shape, exact_shape, family_shape
from menages_sym.methods.costs._recurrence_prices import (
    guessing_cost,
    hermite_cost,
    shortening_cost,
    telescoping_cost,
    theorem_seconds,
)
from menages_sym.methods.costs._system_prices import (
    function_cost,
    items_cost,
    multisection_cost,
    quadrature_cost,
    scheme_cost,
    stepping_cost,
    umbra_cost,
)
from menages_sym.methods.costs._system_sizes import system_size

__all__ = [
    "Shape",
    "exact_shape",
    "family_shape",
    "function_cost",
    "guessing_cost",
    "hermite_cost",
    "items_cost",
    "multisection_cost",
    "quadrature_cost",
    "scheme_cost",
    "shortening_cost",
    "stepping_cost",
    "system_size",
    "telescoping_cost",
    "theorem_seconds",
    "umbra_cost",
]
