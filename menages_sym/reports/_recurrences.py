"""One recurrence, written out with its initial terms and its standing."""

from typing import Any

from guessing import Recurrence
from guessing._exact.numbers import decimal
from guessing._exports import SYSTEMS

RECURRENCE_FORMATS = ("text", "json", "latex", *SYSTEMS)


def status(result: Any) -> str:
    """Say whether a result is proved."""
    if result.proved:
        return "Proved to hold; not proved to be minimal."
    if result.confirmed is None:
        return "Guessed, not proved."
    return f"Guessed, not proved: confirmed by {result.confirmed} spare equations."


def initial_terms(recurrence: Recurrence) -> str:
    """List the initial terms with their indices."""
    values = enumerate(recurrence.initial_terms, recurrence.offset)
    return ", ".join(f"a({n}) = {decimal(a)}" for n, a in values)


def write_recurrence(recurrence: Recurrence, style: str) -> str:
    """Write a recurrence in one of the command line's formats."""
    if style == "json":
        return recurrence.to_json()
    if style in SYSTEMS:
        return recurrence.export(style)
    initial = initial_terms(recurrence)
    standing = f"Order {recurrence.order}, degree {recurrence.degree}. {status(recurrence)}"
    if style == "latex":
        return f"{recurrence.latex()}, \\qquad {initial}\n% {standing}"
    return f"{recurrence}\n{initial}\n{standing}"
