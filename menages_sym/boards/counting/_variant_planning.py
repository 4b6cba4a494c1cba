"""One square board's objects under a further rule: a parity, no swaps, or no direction."""

import math
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial

from flint import fmpz_mat

from menages_sym.boards.counting._narrow_sweeps import plan_narrow_sweep
from menages_sym.boards.counting._sin_planning import plan_count, plan_objects, plan_sins
from menages_sym.boards.squares import area, complement
from menages_sym.problem import ROOKS, SMALL_BOARDS, Rows, Sin, Variant, arrows, edges
from menages_sym.runtime import Cost, Plan, cheapest, rates


def plan_variant(variant: Variant, marked: Rows, allowed: bool, hits: int = 0) -> Plan[int]:
    """Plan the objects that use only the marked squares, or exactly ``hits`` of them."""
    n, kind = len(marked), variant.kind
    if variant.options and n < SMALL_BOARDS:
        return Plan(Cost(), lambda: variant.listed(marked, allowed, hits))
    if variant.limits_loops:
        return cheapest(_long_loop_plans(variant, marked, allowed))
    plan = plan_objects(kind, marked) if allowed else plan_count(kind, marked, hits)
    if not variant.parity:
        return plan if variant.directed else plan.then(lambda count: count // 2)
    signs = _plan_signed_sins(variant, marked)

    def run() -> int:
        sins = signs.run()
        return (plan.run() + (sins[n] if allowed else kind.count(sins, n, hits))) // 2

    return Plan(plan.cost + signs.cost, run)


def plan_variant_sins(variant: Variant, marked: Rows, most: int) -> Plan[list[int]]:
    """Plan the sum of a forbidden family's parts on one board, up to ``t^most``."""
    plan = plan_sins(variant.kind, marked, most)
    if not variant.parity:
        return plan
    signs = _plan_signed_sins(variant, marked)
    return Plan(plan.cost + signs.cost, lambda: [a + b for a, b in zip(plan.run(), signs.run())])


def _plan_signed_sins(variant: Variant, marked: Rows) -> Plan[list[int]]:
    """Sum the signs of the placements of all rooks, and of all but one. These are determinants."""
    n, sign = len(marked), 1 if variant.parity == "even" else -1

    def run() -> list[int]:
        matrix = fmpz_mat([[int(j in row) for j in range(n)] for row in map(set, marked)])
        whole, raised = int(matrix.det()), int((matrix + fmpz_mat([[1] * n] * n)).det())
        return [0] * (n - 1) + [sign * (raised - whole)] * bool(n) + [sign * whole]

    return Plan(Cost(rates.ARRAY_ENTRY * n**3 * (2 + n / 20), 100.0 * n * n), run)


def _long_loop_plans(variant: Variant, marked: Rows, allowed: bool) -> Iterator[Plan[int]]:
    """Sweep the free squares, or exclude the crossed-out ones: the fewer of the two first."""
    n = len(marked)
    is_sparse = 2 * area(marked) <= n * n
    for flipped in (not is_sparse, is_sparse):
        squares = complement(marked, n) if flipped else marked
        if allowed != flipped:
            plans = [plan_narrow_sweep(rules, squares).then(sum) for rules in variant.parts(True)]
        else:
            signs = [1] + [-1] * bool(variant.parity)
            plans = [_plan_exclusion(variant, squares, sign) for sign in signs]
        cost = sum((plan.cost for plan in plans), Cost())
        yield Plan(cost, partial(_mean, plans))


def _mean(plans: list[Plan[int]]) -> int:
    return sum(plan.run() for plan in plans) // len(plans)


def _plan_exclusion(variant: Variant, crossed: Rows, sign: int) -> Plan[int]:
    """Exclude the crossed-out squares and the short loops together, with ``sign`` for each loop.

    A loop weighs y: that sign, halved if it has no direction. Then m paths are completed with the
    weight ``y (y + 1) ... (y + m - 1)``. A short loop on a crossed-out square is one more sin. The
    others may lie anywhere, so the sweep only *reserves* points for them, each with the weight
    ``t^(n+1)``, and a second umbra arranges those.
    """
    n, directed = len(crossed), variant.directed
    y = Fraction(sign, 1 if directed else 2)
    rules = replace(ROOKS, sins=partial(_sins_and_short_loops, directed, sign), directed=directed)
    if y != 1:
        rules = replace(rules, linked=True, loop=sign, path=2)
    if variant.parity == "odd" and sign < 0:
        rules = replace(rules, factor=-1)

    def count(numbers: list[int]) -> int:
        completions, reserved = [Fraction(1)], [Fraction(1)]
        for k in range(n):
            completions.append(completions[k] * (y + k))
            reserved.append(-y * (k * reserved[k - 1] + reserved[k] * (not directed)))
        terms = ((*divmod(power, n + 1), number) for power, number in enumerate(numbers) if number)
        total = sum((-1) ** k * c * reserved[r] * completions[n - k - r] for r, k, c in terms)
        return math.trunc(total) * int(sign**n)

    return plan_narrow_sweep(rules, crossed).then(count)


def _sins_and_short_loops(directed: bool, sign: int, crossed: Rows) -> list[Sin]:
    n, column = len(crossed), int(directed)
    pairs = sorted({(min(i, j), max(i, j)) for i, row in enumerate(crossed) for j in row if i != j})
    swaps = [Sin(((2 * i, 2 * j + column), (2 * j, 2 * i + column)), 1, 2) for i, j in pairs]
    # Reserving a point closes a loop, so a second sign undoes that of the loop.
    reserving = [Sin(((2 * i, 2 * i + column),), sign, n + 1) for i in range(n)]
    return [*(arrows if directed else edges)(crossed), *swaps, *reserving]
