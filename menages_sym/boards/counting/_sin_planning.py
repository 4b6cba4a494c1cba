"""The choice of algorithm for the sins, or the objects, of any kind on one square board.

Each circle of points gets the cheapest of: rook numbers, if its arrows close no loop; a sweep in
a narrow order; a table of subsets, or Björklund's algorithm for pairs; and inclusion-exclusion on
its complement.
"""

import math
from collections import Counter
from collections.abc import Iterator

from flint import fmpz_poly

from menages_sym.boards.counting._bjorklund import count_involutions
from menages_sym.boards.counting._inclusion_exclusion import complement_path_numbers
from menages_sym.boards.counting._narrow_sweeps import plan_narrow_sweep
from menages_sym.boards.counting._planning import (
    NEGLIGIBLE,
    plan_avoiding,
    plan_matchings,
    plan_product,
    plan_rook_numbers,
)
from menages_sym.boards.counting._prices import (
    loops_cost,
    pairings_cost,
    quadratic_cost,
    umbral_cost,
)
from menages_sym.boards.counting._subsets import loops_by_hits
from menages_sym.boards.squares import (
    among,
    area,
    circles,
    complement,
    mutual,
    strong_parts,
    with_hub,
    without_diagonal,
)
from menages_sym.problem import (
    LOOPS,
    PAIRINGS,
    PATHS,
    PERMUTATION,
    PLACEMENTS,
    QUEUES,
    ROOKS,
    Kind,
    Rows,
    Rules,
)
from menages_sym.runtime import Cost, Plan, cheapest

_SUBSET_POINTS = 60  # beyond this a table of subsets takes years
_QUICK = 0.3  # seconds: loading SciPy for a rival plan takes nearly as long


def plan_count(kind: Kind, crossed: Rows, hits: int = 0) -> Plan[int]:
    """Plan the number of objects that use exactly ``hits`` of these squares."""
    n = len(crossed)
    if kind is PERMUTATION and not hits:
        return cheapest(_permutation_plans(crossed), enough=_QUICK)
    if hits > n:
        return Plan(Cost(), lambda: 0)

    def plans() -> Iterator[Plan[int]]:
        dense = 2 * area(crossed) > n * n
        if dense and not hits:
            yield plan_objects(kind, complement(crossed, n), flip=False)
            # The sins are then one part, and would only lead back to the free squares.
            if all(3 * len(row) > 2 * n for row in crossed):
                return
        yield _by_inclusion_exclusion(kind, crossed, hits)
        if n <= _SUBSET_POINTS and not hits and not dense:
            yield plan_objects(kind, complement(crossed, n), flip=False)
        if 1 < n <= _SUBSET_POINTS and hits and kind.whole in (LOOPS, QUEUES):
            yield _by_subsets(kind.whole, complement(crossed, n), crossed, hits).then(
                lambda c: c[hits]
            )

    return cheapest(plans(), enough=NEGLIGIBLE)


def plan_objects(kind: Kind, free: Rows, *, flip: bool = True) -> Plan[int]:
    """Plan the number of objects that use only these squares."""
    rules = kind.whole
    if rules == PLACEMENTS:
        return cheapest(_placement_plans(free), enough=_QUICK)
    if not free:
        return Plan(Cost(), lambda: kind.count([1], 0))
    parts = _parts(mutual(free) if rules == PAIRINGS else free)
    if rules.one_loop and parts.total() > 1:
        return Plan(Cost(), lambda: 0)
    plans = [
        (cheapest(_object_plans(kind, part, flip), enough=NEGLIGIBLE), copies)
        for part, copies in parts.items()
    ]
    return Plan(
        sum((plan.cost for plan, _ in plans), Cost()),
        lambda: math.prod(plan.run() ** copies for plan, copies in plans),
    )


def plan_sins(kind: Kind, marked: Rows, most: int, *, flip: bool = True) -> Plan[list[int]]:
    """Plan the coefficients of ``1, ..., t^most`` in the polynomial of the compatible sins."""
    n = len(marked)
    paths = _plan_compatible(kind.sins, marked, most, flip)
    if not (kind.loops and 0 < n <= most):
        return paths
    loops = plan_objects(kind, marked, flip=flip)
    return Plan(paths.cost + loops.cost, lambda: [*paths.run()[:n], loops.run(), *[0] * (most - n)])


def _permutation_plans(crossed: Rows) -> Iterator[Plan[int]]:
    yield plan_avoiding(crossed)
    if 3 * area(crossed) > 2 * len(crossed) ** 2:
        yield plan_narrow_sweep(PLACEMENTS, complement(crossed, len(crossed))).then(sum)


def _placement_plans(free: Rows) -> Iterator[Plan[int]]:
    """Offer the general sweep too. Unlike the sweep of rooks, it keeps only states that occur."""
    yield plan_matchings(free)
    if 3 * area(free) < len(free) ** 2:
        yield plan_narrow_sweep(PLACEMENTS, free).then(sum)


def _plan_compatible(rules: Rules, marked: Rows, most: int, flip: bool) -> Plan[list[int]]:
    if rules == ROOKS:
        return plan_rook_numbers(marked, most)
    parts = _parts(without_diagonal(marked) if rules == PATHS else marked).items()
    plans = [(cheapest(_sin_plans(rules, p, most, flip), enough=NEGLIGIBLE), c) for p, c in parts]
    return plan_product(plans, most)


def _parts(rows: Rows) -> Counter[Rows]:
    return Counter(among(rows, points) for points in circles(rows))


def _by_inclusion_exclusion(
    kind: Kind, crossed: Rows, hits: int = 0, *, flip: bool = True
) -> Plan[int]:
    n = len(crossed)
    sins = plan_sins(kind, crossed, n, flip=flip)
    return sins.then(lambda numbers: kind.count(numbers, n, hits), umbral_cost(n))


def _by_subsets(rules: Rules, free: Rows, marked: Rows, most: int) -> Plan[list[int]]:
    """Plan the numbers of linked objects with 0, ..., ``most`` hits."""
    if rules.hub:
        free, marked = with_hub(free), (*marked, ())
    return Plan(loops_cost(len(free), most), lambda: loops_by_hits(free, marked, most))


def _object_plans(kind: Kind, free: Rows, flip: bool) -> Iterator[Plan[int]]:
    n, rules = len(free), kind.whole
    if rules == PAIRINGS and n <= _SUBSET_POINTS:
        yield Plan(pairings_cost(free), lambda: count_involutions(free))
    if rules in (LOOPS, QUEUES) and 1 < n <= _SUBSET_POINTS:
        yield _by_subsets(rules, free, ((),) * n, 0).then(sum)
    if flip and 3 * area(free) > n * n:
        yield _by_inclusion_exclusion(kind, complement(free, n), flip=False)
    if rules == LOOPS and strong_parts(free) > 1:
        yield Plan(Cost(), lambda: 0)
    if rules == QUEUES and strong_parts(free) == n:
        yield plan_rook_numbers(without_diagonal(free), n).then(lambda numbers: numbers[n - 1])
    yield plan_narrow_sweep(rules, free).then(sum)


def _sin_plans(rules: Rules, marked: Rows, most: int, flip: bool) -> Iterator[Plan[list[int]]]:
    n = len(marked)
    if rules == PATHS:
        most = min(most, n - 1)
        if strong_parts(marked) == n:  # no rooks can close a loop
            yield plan_rook_numbers(marked, most)
        if flip and 3 * area(marked) > n * n:
            yield _plan_compatible(PATHS, complement(marked, n), most, flip=False).then(
                lambda numbers: complement_path_numbers(numbers, n), quadratic_cost(most, n)
            )
        if 1 < n <= _SUBSET_POINTS:
            yield _by_subsets(QUEUES, complement(marked, n), marked, n - 1).then(_paths_from_hits)
    yield plan_narrow_sweep(rules, marked, most if most < n - 1 else None)


def _paths_from_hits(orders: list[int]) -> list[int]:
    """Each set of k sins lies in ``(n - k)!`` orders, and h hits hold ``C(h, k)`` such sets."""
    n, sets = len(orders), fmpz_poly(orders)(fmpz_poly([1, 1]))
    return [int(sets[k]) // math.factorial(n - k) for k in range(n)]
