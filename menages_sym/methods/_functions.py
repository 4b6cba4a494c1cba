"""A family's scheme and its rational generating function, by the algorithm asked for."""

from guessing.exact import brief
from menages_sym._errors import InputError
from menages_sym.boards import building_cost, plan_coefficient
from menages_sym.gordian import Guesser, guessed_function, state_bound
from menages_sym.hard import Scheme, derive_scheme, solved_function
from menages_sym.methods._boards import plan_each, small_boards
from menages_sym.methods.costs import (
    function_cost,
    items_cost,
    multisection_cost,
    scheme_cost,
    stepping_cost,
    system_size,
)
from menages_sym.problem import Family, choice
from menages_sym.runtime import IMPOSSIBLE, Cost, Plan, size, stage
from menages_sym.series import RationalFunction
from menages_sym.sweep import try_systems

ALGORITHMS = ("hard", "gordian")

_WIDEST_GUESSED = 60


def is_gordian(algorithm: object, guesser: object) -> bool:
    """Check the two options that go together."""
    chosen = choice(algorithm, "algorithm", ALGORITHMS) == "gordian"
    if guesser is not None and not callable(guesser):
        raise InputError(f"guesser must be callable, not {brief(guesser)}")
    if guesser is not None and not chosen:
        raise InputError('the hard way does not guess; a guesser needs algorithm="gordian"')
    return chosen


@stage("Generating function")
def family_function(
    family: Family, algorithm: str = "hard", guesser: Guesser | None = None
) -> RationalFunction:
    """Return F(x, t) for a forbidden family, or the series of a(n) for an allowed one."""
    family.require_series("a generating function")
    if is_gordian(algorithm, guesser):
        plan, advice = plan_guessed_function(family, guesser), "The hard way reaches further."
    else:
        plan = plan_solved_function(family)
        advice = family.reach((12 if family.circular else 16) if family.allowed else 11)
    return plan.result(f"the generating function of {family}", f"{advice} {small_boards(family)}")


@stage("Scheme")
def family_scheme(family: Family) -> Scheme:
    """Return the symbolic boards and their equations."""
    if family.allowed and family.variant.options:
        raise InputError(f"no scheme is drawn for {family.variant.objects}; drop that option")
    family = family.unvaried  # a forbidden family's scheme is that of its rook polynomials
    scheme_cost(family).require(f"the scheme of {family}", "Terms for small n need no scheme.")
    return derive_scheme(family)


def plan_solved_function(family: Family) -> Plan[RationalFunction]:
    """Plan the function by the hard way."""
    return Plan(function_cost(family), lambda: solved_function(family))


def plan_guessed_function(family: Family, guesser: Guesser | None = None) -> Plan[RationalFunction]:
    """Plan the function by the Gordian knot."""
    cost = Cost() if family.is_trivial else _guessing_cost(family.band) + multisection_cost(family)
    return Plan(cost, lambda: guessed_function(family, guesser))


def _guessing_cost(band: Family) -> Cost:
    """Price the boards that the state bound asks for, and the guess from them."""
    if band.span > _WIDEST_GUESSED or not (band.is_rook_band or try_systems(band)):
        return IMPOSSIBLE
    bound, lag = state_bound(band)
    cost = items_cost(size(bound) ** (1 if band.allowed else 2))
    if not cost.affordable:
        return cost
    count = bound + int(min(system_size(band, probed=True).order, bound)) + lag + 3
    if band.is_rook_band:
        return cost + plan_each(band, range(count), plan_coefficient).cost
    # The boards share one sweep, whose states are not merged, and each redoes the steps at its end.
    sweeps = 10 * (band.period + band.farthest) / band.every
    return cost + building_cost(band, count) * count + stepping_cost(band, count) * sweeps
