"""Plans for a permanent that look at every set of columns."""

from menages_sym.boards.counting._glynn import glynn
from menages_sym.boards.counting._moduli import Matrix, permanent_bound, primes_for
from menages_sym.boards.counting._prices import glynn_cost, ryser_cost
from menages_sym.boards.counting._ryser import LARGEST_NORM, choose_offsets, sieved_ryser
from menages_sym.runtime import Plan, cheapest, workers

DENSE_ROWS = 48  # with more rows, these formulas take months
_WORTH_WORKERS = 5.0  # seconds: a shorter sum runs in this process, even with an executor


def plan_glynn(matrix: Matrix) -> Plan[int]:
    """Plan the permanent of any square integer matrix."""
    cost = glynn_cost(matrix)

    def run() -> int:
        if cost.seconds < _WORTH_WORKERS:
            return glynn(matrix)
        with workers(cost.seconds) as executor:
            return glynn(matrix, executor)

    return Plan(cost, run)


def or_sieved(plan: Plan[int], matrix: Matrix) -> Plan[int]:
    """Return this plan for the permanent of a square matrix, or the sieve if that is cheaper.

    The sieve's price needs a sample, which is taken only if the sieve could win.
    """
    if plan.cost.affordable and plan.cost.seconds <= ryser_cost(len(matrix)).seconds:
        return plan
    if len(matrix) > DENSE_ROWS or any(sum(map(abs, row)) > LARGEST_NORM for row in matrix):
        return plan
    offsets = choose_offsets(matrix)
    cost = ryser_cost(len(matrix), offsets.surviving, len(primes_for(permanent_bound(matrix))))
    return cheapest([plan, Plan(cost, lambda: sieved_ryser(matrix, offsets.values))])
