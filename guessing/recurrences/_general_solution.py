"""The solution of an equation that has no initial terms."""

from typing import TYPE_CHECKING

from guessing.reading import read_equation
from guessing.recurrences._recurrence import Recurrence

if TYPE_CHECKING:
    import sympy


def general_solution(equation: object) -> "sympy.Expr":
    """Solve an ``equation``, given as text or from SymPy, with free constants C0, C1, ...

    The result is a SymPy expression in ``n``. It gives every solution, once n is past the zeros of
    the equation's first and last coefficients. If no such formula is found, :class:`GuessError`
    is raised. If the text states values, they must fix one solution, which is returned.

    >>> general_solution("a(n) = 7a(n-1) - 10a(n-2) + 4")
    2**n*C0 + 5**n*C1 + 1
    """
    from guessing.solving import general_form  # SymPy is slow to import

    read = read_equation(equation)
    if read.stated.values:
        return Recurrence.parse(read).closed_form()
    return general_form(read).formula
