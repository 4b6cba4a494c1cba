"""A run of terms with no recurrence: by stepping the scheme, or from F modulo primes."""

from collections.abc import Iterator

from menages_sym.hard import scheme_counts
from menages_sym.methods._functions import plan_solved_function
from menages_sym.methods.costs import quadrature_cost, stepping_cost, umbra_cost
from menages_sym.problem import Family
from menages_sym.runtime import Plan, cheapest
from menages_sym.series import counts_by_quadrature

_STREAMED_SECONDS = 0.2  # below this, stepping is preferred, since it yields terms one by one


def plan_counts(family: Family, sizes: range) -> Plan[Iterator[int]]:
    """Plan a(n) for each size."""

    def plans() -> Iterator[Plan[Iterator[int]]]:
        cost = stepping_cost(family, sizes.stop) + umbra_cost(family, sizes)
        yield Plan(cost, lambda: scheme_counts(family, sizes))
        if sizes and not family.allowed:
            yield plan_solved_function(family).then(
                lambda function: iter(counts_by_quadrature(family, function, sizes)),
                quadrature_cost(family, sizes.stop),
            )

    return cheapest(plans(), enough=_STREAMED_SECONDS)
