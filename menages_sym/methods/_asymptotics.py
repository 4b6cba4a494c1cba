"""A family's asymptotics by the algorithm asked for."""

import math
from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from itertools import chain
from typing import TYPE_CHECKING

from menages_sym._errors import TooLargeError
from menages_sym.boards import plan_board_rook_numbers
from menages_sym.methods._boards import plan_each
from menages_sym.methods._expanding import fitted_expansion, generic_package
from menages_sym.methods._growth import allowed_asymptotics
from menages_sym.methods.costs import family_shape
from menages_sym.problem import FACTORIAL, Family, choice, natural
from menages_sym.runtime import Cost, Plan, cheapest, rates, size, stage
from menages_sym.series import (
    Logarithm,
    corrections,
    mean_sins,
    plan_homomorphisms,
    sample_boards,
    sampled_logarithm,
)

if TYPE_CHECKING:
    from asymptotics import Expansion

ASYMPTOTIC_ALGORITHMS = ("direct", "recurrence")
MAX_ORDER = 300
_MOST_HITS = 1000  # the constant is written out, and holds the factorial of this
_QUICK = 1.0  # seconds: pricing a second algorithm can take as long
_NARROW = 10  # past this span, pricing the sweep takes longer than listing the graphs
_JUDGING_ORDER = 2  # a shorter series cannot show whether it converges, since c_1 is often 0


def has_direct_expansion(family: Family) -> bool:
    """Whether the family is forbidden and expanded exactly, with no recurrence."""
    return not family.allowed and family.kind.umbra == FACTORIAL and family.kind.sins_are_squares


def expansions_differ(direct: "Expansion", fitted: "Expansion") -> int | None:
    """Return the first power of 1/n at which the two algorithms' expansions disagree, if any."""
    first: int | None = generic_package().first_difference(direct, fitted)
    return first


@stage("Asymptotics")
def family_asymptotics(
    family: Family, order: int, algorithm: str = "direct", digits: int = 30
) -> "Expansion":
    """Expand a(n). A forbidden family with no direct expansion goes through its recurrence."""
    order, job = natural(order, "order"), f"the expansion of {family}"
    if order > MAX_ORDER:
        raise TooLargeError(f"the order is too large: the limit is {MAX_ORDER}")
    algorithm = choice(algorithm, "algorithm", ASYMPTOTIC_ALGORITHMS)
    family.require_series("an expansion")
    if family.allowed:
        return allowed_asymptotics(family, order, algorithm, digits)
    direct = has_direct_expansion(family)
    if direct and algorithm == "direct":
        return _direct_expansion(family, order, job)
    seconds = rates.FITTING * family_shape(family).order ** 2.5
    advice = "The direct algorithm reaches further." if direct else ""
    return fitted_expansion(family, order, digits, seconds, advice)


def _direct_expansion(family: Family, order: int, job: str) -> "Expansion":
    mean, classes = mean_sins(family), []
    if mean and family.hits > _MOST_HITS:
        raise TooLargeError(f"hits is too large for an expansion: the limit is {_MOST_HITS}")
    if mean or not family.hits:
        classes = _each_class(family.unvaried, order, job)
        if order < _JUDGING_ORDER:
            with suppress(TooLargeError):
                classes = _each_class(family.unvaried, _JUDGING_ORDER, job)
    # The series is not valid until n passes ``reach``: on smaller boards, diagonals coincide or
    # miss the board. It also omits terms that are smaller than every power of 1/n. Those still
    # matter just past ``reach``, and while half of the board is crossed out.
    turns_freely = family.circular and not family.kind.linked
    reach = max(family.span, 0 if turns_freely else family.farthest)
    rows = max(reach + 4, 2 * max(map(len, family.sets)), family.period) + family.hits
    expansion: Expansion = generic_package().poisson_expansion(
        mean,
        family.hits,
        classes,
        order,
        least=math.ceil(rows / family.every),
        every=family.every,
        fewer=family.kind.loops,
        share=Fraction(1, family.variant.multiple(allowed=False)),
    )
    return expansion


def _each_class(family: Family, order: int, job: str) -> list[list[Fraction]]:
    """Return the series for each class of n on which the board ends at one place in the period."""
    count, advice = (
        family.period // math.gcd(family.period, family.every),
        "A lower order costs less.",
    )
    last = plan_corrections(family, order, count - 1)  # no class costs more than the last
    (last.cost * count).require(job, advice)
    others = (plan_corrections(family, order, residue) for residue in range(count - 1))
    return [plan.result(job, advice) for plan in chain(others, [last])]


def plan_corrections(family: Family, order: int, residue: int = 0) -> Plan[list[Fraction]]:
    """Plan the exact series of a forbidden family, for the n in one residue class."""
    planners: list[Callable[[], Plan[Logarithm]]] = [
        lambda: plan_swept_logarithm(family, order, residue),
        lambda: plan_homomorphisms(family, order + 1),
    ]
    if family.span > _NARROW:
        planners.reverse()
    logarithm = cheapest((planner() for planner in planners), enough=_QUICK)
    derivatives = 1 + min(family.hits, order)
    algebra = Cost(rates.CORRECTIONS * size(order) ** 4.5 * derivatives)
    return logarithm.then(lambda found: corrections(family, order, found), algebra)


def plan_swept_logarithm(family: Family, order: int, residue: int = 0) -> Plan[Logarithm]:
    """Plan f and g from the rook numbers of two concrete boards."""
    band, sizes = sample_boards(family, order, residue)
    boards = [
        plan_each(band, range(n, n + 1), lambda f, n: plan_board_rook_numbers(f, n, order + 1))
        for n in sizes
    ]
    return Plan(
        sum((board.cost for board in boards), Cost()),
        lambda: sampled_logarithm(family, band, sizes, (next(board.run()) for board in boards)),
    )
