"""An allowed family's asymptotics: proved from A(x), or fitted if A(x) costs too much."""

import math
import warnings
from typing import TYPE_CHECKING

from menages_sym.hard import perron_estimates
from menages_sym.methods._expanding import fitted_expansion, own_errors
from menages_sym.methods._functions import plan_solved_function
from menages_sym.methods.costs import family_shape
from menages_sym.problem import Family
from menages_sym.runtime import IMPOSSIBLE, Cost, limit, rates

if TYPE_CHECKING:
    from asymptotics import Expansion

_PATIENCE = 900.0  # seconds to spend on a proof, or a quarter of the limit if that is more
_WIDEST_MATRIX = 40
_LOW_LIMIT = (
    "the limit on time or memory is too low for a proof, so the numbers in this expansion are "
    "fitted; a higher limit gives proved ones"
)


def allowed_asymptotics(family: Family, order: int, algorithm: str, digits: int) -> "Expansion":
    """Expand a(n) by ``"direct"``, or by ``"recurrence"``, whose constants are fitted."""
    with own_errors() as package:
        order, digits = package.checked_options(order, digits)
        length = family_shape(family).order
        if algorithm == "recurrence":
            # Isolating all the roots takes seconds at order 1000, and minutes at 1800.
            seconds = rates.ROOT_PAIR * length**2 + rates.ROOT_REFINING * length**4
            instead = "The direct algorithm reaches further."
            return fitted_expansion(family, order, digits, seconds, instead)
        plan, job = plan_solved_function(family), f"the expansion of {family}"
        proving, fitting = plan.cost + _residues_cost(length, digits), _matrix_cost(family)
        advice = family.reach(22 if family.circular else 24)
        if _prefers_proof(proving, fitting):
            proving.require(job, advice)
            function = plan.run()
            top, bottom = (list(map(sum, p)) for p in (function.numerator, function.denominator))
            period = math.gcd(*(k for k, c in enumerate(bottom) if c))  # so many poles are nearest
            Cost(rates.ROOT_PAIR * period**2).require(f"{job}, whose period is {period},")
            expansion: Expansion = package.rational_expansion(top, bottom, order, digits)
        else:
            fitting.require(job, advice)
            if not proving.affordable and proving.seconds <= _PATIENCE:
                warnings.warn(_LOW_LIMIT, stacklevel=2)
            estimates = perron_estimates(family.core)
            expansion = package.estimated_expansion(*estimates, family.every, order, digits)
    return expansion


def _prefers_proof(proving: Cost, fitting: Cost) -> bool:
    if proving.affordable:
        patience = max(_PATIENCE, limit("seconds") / 4, 10 * fitting.seconds)
        return proving.seconds <= patience or not fitting.affordable
    return not fitting.affordable and proving.seconds <= fitting.seconds


def _residues_cost(length: float, digits: int) -> Cost:
    return Cost(rates.FITTING_CALL + rates.RESIDUE * length**2 * (1 + digits / 300))


def _matrix_cost(family: Family) -> Cost:
    """Price :func:`perron_estimates`. A sparse set has fewer entries, but takes more steps."""
    if not family.is_rook_band or family.is_trivial or family.span > _WIDEST_MATRIX:
        return IMPOSSIBLE
    w, core = family.span, family.core
    states = 2**w if family.circular else math.comb(w, -core.displacements[0])
    entries = states * (1 + len(core.displacements) / 4)
    return Cost(rates.ITEM * states * w / 2, rates.ENTRY_BYTES * (entries + 6 * states))
