"""One recurrence, written out with its initial terms and its standing."""

from typing import TYPE_CHECKING

from guessing import AlgebraicEquation, DifferentialEquation, ModularRecurrence, Recurrence
from guessing.exact import decimal
from guessing.recurrences import SYSTEMS, comment
from menages_sym.reports._oeis_formulas import asymptotic_line

if TYPE_CHECKING:
    from asymptotics import Expansion

RECURRENCE_FORMATS = ("text", "json", "latex", *SYSTEMS)


def status(
    result: Recurrence | ModularRecurrence | AlgebraicEquation | DifferentialEquation,
) -> str:
    """Say whether a result is proved."""
    if result.proved:
        return "Proved to hold; not proved to be minimal."
    if isinstance(result, Recurrence) and result.evidence:
        return f"Guessed, not proved: {result.evidence}."
    if result.confirmed is None:
        return "Guessed, not proved."
    return f"Guessed, not proved: confirmed by {result.confirmed} spare equations."


def initial_terms(recurrence: Recurrence | ModularRecurrence, separator: str = ", ") -> str:
    """List the initial terms with their indices."""
    values = enumerate(recurrence.initial_terms, recurrence.offset)
    return separator.join(f"a({n}) = {decimal(a)}" for n, a in values)


def write_recurrence(recurrence: Recurrence | ModularRecurrence, style: str) -> str:
    """Write a recurrence in one of the command line's formats."""
    if isinstance(recurrence, Recurrence) and style not in ("text", "latex"):
        return recurrence.to_json() if style == "json" else recurrence.export(style)
    initial = initial_terms(recurrence)
    standing = f"Order {recurrence.order}, degree {recurrence.degree}. {status(recurrence)}"
    if style == "latex":
        return with_standing(rf"{recurrence.latex()}, \qquad {initial}", standing)
    return "\n".join(filter(None, [str(recurrence), initial, standing]))


def with_standing(latex: str, standing: str) -> str:
    """Add words that are typeset with a formula. A comment would be lost in print."""
    return f"{latex}\n\\qquad \\text{{{standing}}}"


def write_expansion(expansion: "Expansion", style: str) -> str:
    """Write an expansion as text, in LaTeX or for the OEIS."""
    if style == "oeis":
        return asymptotic_line(expansion)
    return expansion.latex() if style == "latex" else str(expansion)


def write_consequence(expansion: "Expansion", style: str) -> str:
    """Write the expansion of a guess, so that it can follow that guess in the same format."""
    if style == "latex":
        return rf"\qquad \text{{If the guess holds: }} {expansion.latex()}"
    if style == "oeis":
        return asymptotic_line(expansion)
    text = f"If the guess holds:\n{expansion}"
    return comment(style, text) if style in SYSTEMS else text
