"""Check a certificate: prove that its recurrence holds for the counts of its family.

This folder is for a reader who trusts nothing else. It imports only the standard library,
python-flint, NumPy and SciPy, and all its arithmetic is exact. Read it in this order:

    _steps       the five steps, and how one fails
    _document    JSON to numbers and polynomials
    _families    what is counted, by definition
    _sweep       the sets of sins on one board
    _matrices    exact sparse arithmetic
    _automaton   all the long boards at once
    _function    step 1
    _reductions  step 2
    _recurrence  steps 3 to 5
    _proof       the steps put together

The manual's page "Why the results are proved" gives the argument, with the same numbers.
"""

from ._proof import Theorem, check_certificate
from ._steps import STEPS, Guard, Rejected, Unreadable

__all__ = ["STEPS", "Guard", "Rejected", "Theorem", "Unreadable", "check_certificate"]
