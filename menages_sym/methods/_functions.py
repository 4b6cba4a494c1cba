"""A family's scheme and its rational generating function, by the algorithm asked for."""

import math

from guessing.exact import brief
from menages_sym._errors import InputError
from menages_sym.boards import plan_coefficient, sweep_run_cost
from menages_sym.gordian import Guesser, guessed_function, state_bound
from menages_sym.hard import Scheme, derive_scheme, is_spread, solved_function
from menages_sym.methods._boards import plan_each, small_boards
from menages_sym.methods.costs._band_sizes import band_size
from menages_sym.methods.costs._recurrence_prices import (
    integer_cost,
    polynomial_cost,
    sparse_solving_cost,
)
from menages_sym.methods.costs._system_sizes import function_order, largest_shape, state_count
from menages_sym.problem import Family, choice
from menages_sym.runtime import IMPOSSIBLE, NO_PLAN, Cost, Plan, rates, size, stage
from menages_sym.series import RationalFunction
from menages_sym.sweep import try_systems

ALGORITHMS = ("hard", "gordian")

_WIDEST_GUESSED = 60
_WIDEST_ROUND = 40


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
    if is_gordian(algorithm, guesser):
        plan, advice = plan_guessed_function(family, guesser), "The hard way reaches further."
    else:
        plan = plan_solved_function(family)
        advice = family.reach((12 if family.circular else 16) if family.allowed else 11)
    return plan.result(f"the generating function of {family}", f"{advice} {small_boards(family)}")


@stage("Scheme")
def family_scheme(family: Family) -> Scheme:
    """Return the symbolic boards and their equations."""
    if family.is_trivial:
        cost = Cost()
    elif family.is_rook_band:
        entries = state_count(family) ** (1 + family.circular) * size(family.span + 3) ** 2
        cost = _entries_cost(entries + size(family.delay))
    else:
        boards, entries, _, _ = band_size(family.base)
        cost = _entries_cost(entries + 10 * boards)
    cost.require(f"the scheme of {family}", "Terms for small n need no scheme.")
    return derive_scheme(family)


def plan_solved_function(family: Family) -> Plan[RationalFunction]:
    """Plan the function by the hard way."""
    return Plan(_solving_cost(family) + _multisection_cost(family), lambda: solved_function(family))


def plan_guessed_function(family: Family, guesser: Guesser | None = None) -> Plan[RationalFunction]:
    """Plan the function by the Gordian knot."""
    if family.allowed and family.delay:
        cost = Cost()
    elif family.span > _WIDEST_GUESSED:
        return NO_PLAN
    elif not family.is_rook_band:
        cost = _band_guessing_cost(family.band)
    else:
        bound, w = state_bound(family)
        cost = plan_each(family.core, range(2 * bound + w + 2), plan_coefficient).cost
        entries = size(family.delay + bound) * size(bound) ** (1 if family.allowed else 2)
        cost += _entries_cost(entries)
    return Plan(cost + _multisection_cost(family), lambda: guessed_function(family, guesser))


def _solving_cost(family: Family) -> Cost:
    if family.is_trivial:
        return Cost()
    if not family.is_rook_band:
        return sparse_solving_cost(*band_size(family))
    order = function_order(family)
    delayed = _entries_cost(size(family.delay) * order * order)
    if is_spread(family):
        price = integer_cost if family.allowed else polynomial_cost
        products = order * order * (1 if family.allowed else 1 + order / 100)
        return _solving_cost(family.primitive) + price(order, products, 3 * order) + delayed
    w, members = family.span, family.displacements
    if family.allowed and family.circular:
        blocks = (_determinant_cost(math.comb(w, k)) for k in range(w + 1))
        return sum(blocks, Cost()) if w < _WIDEST_ROUND else IMPOSSIBLE
    states = state_count(family)
    if family.allowed and members == tuple(-s for s in reversed(members)):
        order *= 0.55  # symmetry halves it
    degree = min(largest_shape(family)[1], order / 2)
    solving = sparse_solving_cost(states, states * (1 + len(members) / 2), order, degree)
    return solving + _entries_cost(order * (degree + 1) * 4) + delayed


def _determinant_cost(states: float) -> Cost:
    each = rates.DETERMINANT_PRODUCT * states**3 + rates.DETERMINANT_ROW * states
    return Cost((1 + states / 45) * each, 33 * states * states)


def _band_guessing_cost(core: Family) -> Cost:
    """Price the boards that the state bound asks for, and the guess from them."""
    if try_systems(core) is None:
        return IMPOSSIBLE
    order, (bound, w) = band_size(core).order, state_bound(core)
    entries = _entries_cost((bound + w) ** (1 if core.allowed else 2))
    cost = Cost(entries.seconds * order, entries.memory)
    boards = range(bound + int(order) + w + 3)
    return cost + sweep_run_cost(core, boards) if cost.affordable else cost


def _multisection_cost(family: Family) -> Cost:
    """Price expanding the core's function to ``every`` times its order, twice."""
    if family.every == family.band.every or family.is_trivial:
        return Cost()
    order = function_order(family)
    length = order * family.every
    products = 2 * order * (length + size(family.delay))
    if family.allowed:
        return integer_cost(length, products, 4 * order)
    return polynomial_cost(length, products * (1 + order / 16), 6 * order)


def _entries_cost(entries: float) -> Cost:
    """Price handling this many coefficients one by one."""
    return Cost(rates.COEFFICIENT * entries, rates.COEFFICIENT_BYTES * entries)
