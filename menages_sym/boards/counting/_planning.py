"""The choice of algorithm for one board.

Each component gets the cheapest of: the closed form for a staircase, a sweep, Glynn's or Ryser's
formula, and inclusion-exclusion on its complement. Equal components are computed once.
"""

import math
from collections import Counter
from collections.abc import Iterator

import flint

from menages_sym.boards.counting._dense_planning import DENSE_ROWS, or_sieved, plan_glynn
from menages_sym.boards.counting._inclusion_exclusion import complement_rook_numbers
from menages_sym.boards.counting._prices import quadratic_cost, sweep_cost, umbral_cost
from menages_sym.boards.counting._rook_sweep import sweep_permanent, sweep_rook_numbers
from menages_sym.boards.squares import area, complement, components, in_narrow_order, width
from menages_sym.problem import FACTORIAL, Rows
from menages_sym.runtime import Cost, Plan, cheapest, rates

NEGLIGIBLE = 0.005  # seconds: pricing a rival plan would take as long


def plan_rook_numbers(rows: Rows, most: int, *, flip: bool = True) -> Plan[list[int]]:
    """Plan ``r_0, ..., r_most``. With ``flip``, a component may use its complement."""
    parts = [
        (cheapest(_rook_plans(part, most, flip), enough=NEGLIGIBLE), copies)
        for part, copies in Counter(components(rows)).items()
    ]
    return plan_product(parts, most)


def plan_product(parts: list[tuple[Plan[list[int]], int]], most: int) -> Plan[list[int]]:
    """Plan the product of polynomials, each to its power, up to ``t^most``."""

    def run() -> list[int]:
        product = flint.fmpz_poly([1])
        for plan, copies in parts:
            factor = flint.fmpz_poly(plan.run()).pow_trunc(copies, most + 1)
            product = product.mul_low(factor, most + 1)
        return [int(product[k]) for k in range(most + 1)]

    multiplying = Cost(2 * rates.ARRAY_ENTRY * most * most * len(parts), most * most)
    return Plan(sum((plan.cost for plan, _ in parts), multiplying), run)


def plan_matchings(rows: Rows, *, flip: bool = True) -> Plan[int]:
    """Plan the number of permutations that use only these squares of a square board."""
    counted = Counter(components(rows))
    if not all(rows) or any(len(part) != width(part) for part in counted):
        return Plan(Cost(), lambda: 0)
    parts = [(_plan_component(part, flip), copies) for part, copies in counted.items()]
    return Plan(
        sum((plan.cost for plan, _ in parts), Cost()),
        lambda: math.prod(plan.run() ** copies for plan, copies in parts),
    )


def plan_avoiding(rows: Rows) -> Plan[int]:
    """Plan the number of permutations that use none of these squares of a square board."""
    n = len(rows)

    def plans() -> Iterator[Plan[int]]:
        dense = 2 * area(rows) > n * n
        if dense:
            yield plan_matchings(complement(rows, n), flip=False)
        yield _by_inclusion_exclusion(rows)
        if not dense and n <= DENSE_ROWS:
            yield plan_matchings(complement(rows, n), flip=False)

    return cheapest(plans(), enough=NEGLIGIBLE)


def _by_inclusion_exclusion(crossed: Rows) -> Plan[int]:
    n = len(crossed)
    plan = plan_rook_numbers(crossed, min(n, area(crossed)))
    return plan.then(lambda numbers: FACTORIAL(numbers, n), umbral_cost(n))


def _rook_plans(rows: Rows, most: int, flip: bool) -> Iterator[Plan[list[int]]]:
    height, columns = len(rows), width(rows)
    most = min(most, height, columns)
    quadratic = quadratic_cost(most, height)
    nested = sorted(rows, key=len)
    if all(set(a).issubset(b) for a, b in zip(nested, nested[1:])):
        yield Plan(quadratic, lambda: _staircase([len(row) for row in nested], most))
        return
    if flip and 3 * area(rows) > height * columns:
        yield plan_rook_numbers(complement(rows, columns), most, flip=False).then(
            lambda numbers: complement_rook_numbers(numbers, height, columns), quadratic
        )
    ordered = in_narrow_order(rows)
    yield Plan(sweep_cost(ordered, most), lambda: sweep_rook_numbers(ordered, most))


def _plan_component(rows: Rows, flip: bool) -> Plan[int]:
    plan = cheapest(_matching_plans(rows, flip), enough=NEGLIGIBLE)
    if plan.cost.seconds < NEGLIGIBLE or len(rows) > DENSE_ROWS:
        return plan
    return or_sieved(plan, _matrix(rows))


def _matrix(rows: Rows) -> list[list[int]]:
    return [[int(j in row) for j in range(len(rows))] for row in rows]


def _matching_plans(rows: Rows, flip: bool) -> Iterator[Plan[int]]:
    n = len(rows)
    if n <= DENSE_ROWS:
        yield plan_glynn(_matrix(rows))
    if flip and 3 * area(rows) > n * n:
        yield _by_inclusion_exclusion(complement(rows, n))
    if 3 * area(rows) > n * n:
        yield plan_rook_numbers(rows, n, flip=False).then(lambda numbers: numbers[n])
    ordered = in_narrow_order(rows)
    yield Plan(sweep_cost(ordered, None), lambda: sweep_permanent(ordered))


def _staircase(lengths: list[int], most: int) -> list[int]:
    """Rook numbers of nested rows, shortest first: each earlier rook blocks one square."""
    numbers = [1] + [0] * most
    for length in lengths:
        for k in range(min(most, length), 0, -1):
            numbers[k] += numbers[k - 1] * (length - k + 1)
    return numbers
