"""A family's sins as a band that repeats, and the steps that sweep it."""

import math
from collections import defaultdict
from dataclasses import dataclass, replace
from functools import lru_cache

from menages_sym.problem import Family, Rules, Sin
from menages_sym.sweep._steps import Frontier, sins_by_point


def steady_point(family: Family) -> int:
    """The first multiple of the period from which the band repeats."""
    reach = family.farthest * (1 + family.circular)
    return family.period * math.ceil((reach + 1) / family.period)


@dataclass(frozen=True, eq=False)
class Band:
    """From point ``steady`` on, the sweep repeats with the family's period.

    The sins of a slot are decided some points after its own point, and those distances are
    ``delays[slot % len(delays)]``. At a round table, further sins join the last points to the
    first. ``crossing`` lists these for each size, within one period, at which a board may end. The
    slots that they take at the first points are ``parked``: they stay open to the end.
    """

    rules: Rules
    steady: int
    delays: list[list[int]]
    parked: frozenset[int]
    sins: dict[int, list[Sin]]
    crossing: dict[int, list[Sin]]

    def open_slots(self, points: int) -> list[int]:
        """List the slots that are still open once this many points are decided."""
        slots = (slot for point in range(points) for slot in self.rules.slots(point))
        return [slot for slot in slots if self._sins_left(slot, points)]

    def meet(self, frontier: Frontier, point: int) -> None:
        """Add the steps of the next point."""
        frontier.meet(point, self.sins[point], lambda slot: self._sins_left(slot, point + 1))

    def _sins_left(self, slot: int, points: int) -> int:
        """Bound the slot's sins that are undecided after ``points``. A parked slot adds 2."""
        delays = self.delays[slot % len(self.delays)]
        return 2 * (slot in self.parked) + sum(slot // 2 + delay >= points for delay in delays)


@lru_cache(maxsize=64)
def band_of(core: Family, rules: Rules) -> Band:
    """Find how long each slot stays open. The family's ``every`` divides its period."""
    period, steady = core.period, steady_point(core)

    def straight_sins(n: int) -> list[Sin]:
        return rules.sins(replace(core, circular=False).squares(n))

    sins = sins_by_point(straight_sins(steady + period))
    delays, parked = defaultdict(list), set()
    for point in range(steady, steady + period):
        for slot in (slot for sin in sins[point] for slot in set(sin.slots)):
            delays[slot % (2 * period)].append(point - slot // 2)
    crossing: dict[int, list[Sin]] = {n: [] for n in range(steady, steady + period, core.every)}
    for n in crossing if core.circular else ():
        crossing[n] = sorted(set(rules.sins(core.squares(n))).difference(straight_sins(n)))
        for slot in (slot for sin in crossing[n] for slot in sin.slots):
            if slot // 2 < core.farthest:
                parked.add(slot)
            else:
                delays[slot % (2 * period)].append(n - slot // 2)
    by_slot = [delays[slot] for slot in range(2 * period)]
    return Band(rules, steady, by_slot, frozenset(parked), sins, crossing)
