"""The recurrence that the terms a(n), a(n + m), a(n + 2m), ... satisfy among themselves."""

from collections.abc import Callable, Iterator
from functools import reduce
from itertools import count, islice

from flint import fmpq_mat, fmpq_poly

from guessing.solving._hypergeometric import (
    ONE,
    Operator,
    SearchLimitError,
    X,
    characteristic_polynomials,
)

MAX_PERIOD = 12
_MAX_WORK = 3 * 10**7  # bits of all the rows that the elimination forms

Row = list[fmpq_poly]


def periods(operator: Operator) -> Iterator[int]:
    """Yield 1, and each period that may reveal more solutions than its divisors do.

    Such a period m makes the m-th powers of two characteristic roots meet for the first time.
    """
    yield 1
    edges = [p // p.gcd(p.derivative()) for _, p in characteristic_polynomials(operator)]
    distinct: dict[int, int] = {}
    for m in range(1, MAX_PERIOD + 1):
        distinct[m] = sum(_distinct_powers(edge, m) for edge in edges)
        if m > 1 and all(distinct[m] < distinct[d] for d in range(1, m) if m % d == 0):
            yield m


def spaced(operator: Operator, period: int) -> Operator:
    """Return ``q`` with ``sum_j q[j](n) a(n + period j) = 0`` past the singular steps."""
    order = len(operator) - 1
    if not any(p for i, p in enumerate(operator) if i % period):
        return operator[::period]
    work = 0

    def primitive(row: Row) -> Row:
        nonlocal work
        work += sum(len(p) * (p.numer().height_bits() + 64) for p in row)
        if work > _MAX_WORK:
            raise SearchLimitError(f"the recurrence is too large to split with period {period}")
        return _primitive(row)

    pivots: list[tuple[int, Row]] = []
    shifts = _shifts(operator, primitive)
    for j in count():
        (*row, scale), *_ = islice(shifts, period)
        row += [scale * int(i == j) for i in range(order + 1)]
        for column, other in pivots:
            if row[column]:
                row = primitive([a * other[column] - b * row[column] for a, b in zip(row, other)])
        if not any(row[:order]):
            break
        pivots.append((next(i for i, p in enumerate(row) if p), row))
    return row[order : order + j + 1]


def _shifts(operator: Operator, primitive: Callable[[Row], Row]) -> Iterator[Row]:
    """For t = 0, 1, ..., yield ``[*v, d]`` with ``d a(n + t) = sum_i v[i] a(n + i)``."""
    *lower, lead = operator
    row = [ONE, *[fmpq_poly()] * (len(lower) - 1), ONE]
    while True:
        yield row
        *moved, top, scale = fmpq_poly(), *(p(X + 1) for p in row)
        row = primitive([*(v * lead - top * p for v, p in zip(moved, lower)), scale * lead])


def _primitive(row: Row) -> Row:
    common = reduce(fmpq_poly.gcd, row, fmpq_poly())
    last = next(p for p in reversed(row) if p)
    return [p // common / last[last.degree()] for p in row]


def _distinct_powers(squarefree: fmpq_poly, exponent: int) -> int:
    degree, power, rows = squarefree.degree(), ONE, []
    for _ in range(degree):
        rows.append([power[i] for i in range(degree)])
        power = power * X**exponent % squarefree
    return fmpq_mat(rows).rank()
