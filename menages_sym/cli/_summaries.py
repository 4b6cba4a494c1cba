"""What a terminal shows in place of a very long result, whatever format was asked for."""

from collections.abc import Sequence

from guessing import Recurrence
from guessing.exact import TEXT, decimal
from menages_sym._restricted_permutations import RestrictedPermutations
from menages_sym.cli._abridging import gap
from menages_sym.reports import Book, Theorem, initial_terms, status
from menages_sym.series import RationalFunction

_FIRST_BOARDS = 2


def recurrence_summary(found: Recurrence) -> str:
    """Give the order, the degree, the range, the initial terms, and whether it is proved."""
    largest = max(abs(c) for polynomial in found.coefficients for c in polynomial)
    digits = len(decimal(largest))
    lines = [
        f"A recurrence of order {found.order} and degree {found.degree}, "
        f"for n >= {found.start + found.order}"
        + "".join(f"; it does not give a({n})" for n in found._ungiven())
        + ".",
        f"Its longest number has {digits:,} digit{'s' * (digits > 1)}.",
        initial_terms(found),
        status(found),
    ]
    return "\n".join(filter(None, lines))


def function_summary(name: str, function: RationalFunction) -> str:
    """Write the two parts on lines of their own, so that no gap can hide the fraction bar."""
    top, bottom = function.numerator, function.denominator
    return (
        f"{name} = N/D, of degrees {len(top) - 1} and {len(bottom) - 1} in x\n"
        f"N = {TEXT.series(top)}\nD = {TEXT.series(bottom)}"
    )


def scheme_summary(opening: str, boards: Sequence[object]) -> str:
    """Show the first boards, and count the others."""
    shown, others = boards[:_FIRST_BOARDS], boards[_FIRST_BOARDS:]
    ending = [gap(len(others), "boards")] if others else []
    return "\n\n".join([opening, *map(str, shown), *ending])


def book_summary(book: Book, families: Sequence[RestrictedPermutations]) -> str:
    """List the theorems."""
    entries = enumerate(zip(families, book.theorems), 1)
    lines = [f"{k}. {family._family}: {_contents(theorem)}" for k, (family, theorem) in entries]
    return "\n".join([book.title, *lines])


def _contents(theorem: Theorem) -> str:
    parts = []
    if (found := theorem.recurrence) is not None:
        standing = "proved" if found.proved else "guessed"
        parts.append(f"{standing} recurrence of order {found.order} and degree {found.degree}")
    if theorem.skipped:
        parts.append("skipped: " + ", ".join(theorem.skipped).replace("_", " "))
    return "; ".join(parts)
