"""Hand a board to the sweep, with its points in an order that keeps the cuts narrow."""

import itertools
from collections.abc import Sequence

from menages_sym.boards.squares import among, area, candidate_orders, circles, neighbourhoods
from menages_sym.problem import SMALL_BOARDS, Rows, Rules, is_symmetric
from menages_sym.runtime import NO_PLAN, Plan
from menages_sym.sweep import plan_sweep

_HOPELESS_POINTS = 25  # too many points for one cut, unless only a few sins are counted
_FEW_SINS = 3
_BUSY_POINT = 0.6  # extra bits of state for a point that has two undecided sins
_CHEAP_POINT = 4000  # trying another order takes as long as sweeping this many states per point


def plan_narrow_sweep(rules: Rules, marked: Rows, most: int | None = None) -> Plan[list[int]]:
    """Plan the sum over the sets of sins of a square board, up to ``t^most``."""
    # In any order, some point has at least half the average number of neighbours before it. They
    # are all open at one cut, so a dense board is hopeless.
    if area(marked) > 2 * _HOPELESS_POINTS * len(marked) and (most is None or most > _FEW_SINS):
        return NO_PLAN
    return plan_sweep(cheapest_rules(rules, marked), among(marked, point_order(marked)), most)


def cheapest_rules(rules: Rules, marked: Rows) -> Rules:
    """Forget direction, if that changes no sum."""
    if rules.linked and len(marked) >= SMALL_BOARDS and is_symmetric(marked):
        return rules.for_symmetric_boards()
    return rules


def point_order(marked: Rows) -> list[int]:
    """Order each connected group of points narrowly, and put the groups one after another."""
    parts = circles(marked)
    if len(parts) == 1:
        return _circle_order(marked)
    return [points[k] for points in parts for k in _circle_order(among(marked, points))]


def _circle_order(marked: Rows) -> list[int]:
    """Try orders until a further search would cost more than it could save in the sweep."""
    near = neighbourhoods(marked)
    best = list(range(len(near)))
    least, candidates = _states(near, best), candidate_orders(near, near)
    for attempt in itertools.count(1):
        if least < _CHEAP_POINT * len(near) * attempt**2:
            break
        if (order := next(candidates, [])) == []:
            break
        if order and (states := _states(near, order)) < least:
            best, least = order, states
    return best


def _states(near: Rows, order: Sequence[int]) -> float:
    """Estimate the states of all the cuts together."""
    place = {point: k for k, point in enumerate(order)}
    change = [1 + _BUSY_POINT] * len(order)
    for point, neighbours in enumerate(near):
        *_, busy, last = sorted([place[point], *map(place.__getitem__, neighbours)])
        change[busy] -= _BUSY_POINT
        change[last] -= 1
    return sum(2 ** min(bits, 200) for bits in itertools.accumulate(change))
