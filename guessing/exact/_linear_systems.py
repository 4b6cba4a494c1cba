"""Linear equations over Q."""

from collections.abc import Sequence

from flint import fmpq, fmpq_mat


def linear_solutions(
    rows: Sequence[Sequence[fmpq]], unknowns: int
) -> tuple[list[fmpq], list[list[fmpq]]] | None:
    """Solve equations, each given as its coefficients and then its right side.

    Return one solution and a basis for the differences between solutions, or ``None``. Each vector
    of the basis ends with a 1 at its own free unknown, where the solution has 0.

    >>> linear_solutions([[fmpq(2), fmpq(4), fmpq(1)]], 2)
    ([1/2, 0], [[-2, 1]])
    """
    reduced, rank = fmpq_mat(len(rows), unknowns + 1, [c for row in rows for c in row]).rref()
    pivots = {next(i for i, c in enumerate(row) if c): row for row in reduced.tolist()[:rank]}
    if unknowns in pivots:
        return None
    places = range(unknowns)
    basis = [
        [-pivots[i][free] if i in pivots else fmpq(int(i == free)) for i in places]
        for free in places
        if free not in pivots
    ]
    return [pivots[i][-1] if i in pivots else fmpq(0) for i in places], basis
