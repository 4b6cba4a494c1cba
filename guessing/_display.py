"""What lets a result typeset itself in Jupyter and enter Sage."""

from abc import ABC, abstractmethod
from typing import Any

_LONGEST_TYPESET = 5000  # MathJax stalls on more; the notebook then shows the plain summary


class Displayable(ABC):
    """A result with a SymPy form and a LaTeX form."""

    @abstractmethod
    def to_sympy(self) -> Any:
        """Return the SymPy form."""

    @abstractmethod
    def latex(self) -> str:
        """Return the LaTeX form."""

    def _sympy_(self) -> Any:
        return self.to_sympy()

    def _sage_(self) -> Any:
        return self.to_sympy()._sage_()

    def _repr_latex_(self) -> str | None:
        text = self.latex()
        return rf"$\displaystyle {text}$" if len(text) <= _LONGEST_TYPESET else None
