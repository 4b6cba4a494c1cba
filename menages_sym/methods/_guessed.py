"""What the Gordian knot's recurrence costs."""

from guessing import Recurrence
from menages_sym.gordian import Guesser, guessed_recurrence
from menages_sym.methods._functions import plan_guessed_function
from menages_sym.methods._scheme_terms import expansion_cost, umbra_cost
from menages_sym.methods.costs._denominators import family_shape, unprobed_shape, with_options
from menages_sym.methods.costs._recurrence_prices import Shape
from menages_sym.methods.costs._system_sizes import largest_shape
from menages_sym.problem import Family
from menages_sym.runtime import Cost, Plan, rates, size, workers
from menages_sym.series import RationalFunction, counting_recurrence


def plan_guessed_recurrence(
    family: Family, minimize: str = "degree", guesser: Guesser | None = None
) -> Plan[Recurrence]:
    """Plan a recurrence for a(n). For a forbidden family it is a guess."""
    function = plan_guessed_function(family)
    if family.allowed and guesser is None:
        return function.then(counting_recurrence)
    shape = family_shape(family) if function.cost.affordable else unprobed_shape(family)
    degree, needed = shape.in_t, _terms_needed(shape.order + size(family.delay), shape.in_t)
    cost = expansion_cost(family, needed, shape)
    cost += Cost(umbra_cost(family, needed).seconds * size(needed) / 3)
    cost += Cost(rates.GUESSING * (degree + 2) * size(needed) ** 2.3)

    def guess(found: RationalFunction) -> Recurrence:
        with workers(cost.seconds / 4) as executor:
            return guessed_recurrence(
                family, found, minimize, guesser, _most_terms(family), executor
            )

    return function.then(guess, cost)


def _terms_needed(order: float, degree: float) -> int:
    return int(size(int((order + 1) * (degree + 2))))


def _most_terms(family: Family) -> int:
    """Where the search gives up. This can change a result, so no probe has a say in it."""
    states, degree = largest_shape(family)
    # Fitted to the r-discordant families.
    order = states * (0.5 + 2.7 * degree) + size(family.delay)
    if family.options or family.pattern:  # a band's usual degrees are no bounds, so leave room
        shape = with_options(family, Shape.generic(4 * states + 4, 2 * degree + 2))
        order, degree = shape.order + size(family.delay), shape.in_t
    return 6 * _terms_needed(order, degree) + 200
