"""A family's recurrence by the algorithm asked for, and the proof of one that was guessed."""

import math

from flint import fmpz_poly

from guessing import GuessError, Recurrence
from guessing.exact import brief
from guessing.guessers import guess_from_exact_terms
from guessing.recurrences import failures
from menages_sym._errors import InputError, VerificationError
from menages_sym.gordian import Guesser, guessed_recurrence
from menages_sym.methods._functions import is_gordian, plan_guessed_function
from menages_sym.methods._telescoped import (
    plan_least_order,
    plan_recurrence,
    system,
    system_cost,
    terms_to_guess,
    with_initial_terms,
)
from menages_sym.methods._terms import family_terms
from menages_sym.methods.costs import (
    Shape,
    exact_shape,
    family_shape,
    guessing_cost,
    stepping_cost,
    umbra_cost,
)
from menages_sym.problem import Family, choice
from menages_sym.runtime import Plan, size, stage, workers
from menages_sym.series import RationalFunction, counting_recurrence


@stage("Recurrence")
def family_recurrence(
    family: Family,
    algorithm: str = "hard",
    minimize: str = "degree",
    guesser: Guesser | None = None,
    prove: bool = False,
) -> Recurrence:
    """Return a recurrence for a(n)."""
    family.require_series("a recurrence")
    choice(minimize, "minimize", ("degree", "order"))
    job = f"the recurrence of {family}"
    if is_gordian(algorithm, guesser):
        plan = plan_guessed_recurrence(family, minimize, guesser)
        if prove:
            plan = plan.then(lambda found: proof(family, found), system_cost(family))
        return plan.result(job, "The hard way reaches further.")
    if minimize == "order" and not family.allowed:
        advice = "Minimizing the degree is far cheaper."
        return plan_least_order(family).result(f"{job} at least order", advice)
    advice = f"{family.reach(14 if family.allowed else 6)} Terms go further."
    return plan_recurrence(family).result(job, advice)


def plan_guessed_recurrence(
    family: Family, minimize: str = "degree", guesser: Guesser | None = None
) -> Plan[Recurrence]:
    """Plan a recurrence by the Gordian knot. For a forbidden family it is a guess."""
    function = plan_guessed_function(family)
    if family.allowed and guesser is None:
        return function.then(counting_recurrence)
    shape = family_shape(family)
    needed = int(size(_unknowns(family, shape)))
    cost = stepping_cost(family, needed) + umbra_cost(family, range(needed))
    cost += guessing_cost(shape, needed)

    def guess(found: RationalFunction) -> Recurrence:
        # The result can depend on where the search gives up, so that must not use an estimate.
        most = 12 * _unknowns(family, exact_shape(family, found)) + 400
        with workers(cost.seconds / 4) as executor:
            return guessed_recurrence(family, found, minimize, guesser, most, executor)

    return function.then(guess, cost)


def _unknowns(family: Family, shape: Shape) -> int:
    return int((shape.order + size(family.delay) + 1) * (shape.in_t + shape.repeats + 2))


def within_complexity(family: Family, most: int) -> Recurrence | None:
    """Return the least-order recurrence found that holds from n = 1 with order + degree <= most."""
    in_x, m, _, repeats = family_shape(family)
    usual_order = in_x * (1 + 1.2 * m + 0.55 * m * m + 2 * repeats * m)
    count = min((min(most, 10**6) // 2 + 3) ** 2 + 60, terms_to_guess(usual_order, m))
    skipped, bound = max(family.delay - 8, 0), most
    terms = list(family_terms(family, range(skipped, skipped + count), kept=True))
    while True:
        try:
            found = proof(family, guess_from_exact_terms(terms, skipped, max_complexity=bound))
        except (GuessError, VerificationError):
            return None
        initial, bound = found.initial_terms, found.order + found.degree - 1
        exceptions = list(failures(found._operator, initial[1:], 1))
        if found.order + found.degree + len(exceptions) <= most:
            factor = math.prod(fmpz_poly([-k, 1]) for k in exceptions)
            operator = [(fmpz_poly(p) * factor).coeffs() for p in found.coefficients]
            start = int(next(failures(found._operator, initial, 0), None) == 0)
            return Recurrence(operator, initial, 0, start, proved=True)


def proof(family: Family, claim: Recurrence) -> Recurrence:
    """Prove that a recurrence gives a(n) from its offset on. Return it with the least start."""
    family.require_series("a proof")
    if claim.offset < 0:
        raise InputError("a family has no terms before a(0), so the offset must not be negative")
    system_cost(family).require(f"proving a recurrence of {family}", family.reach(6))
    given = claim.initial_terms
    sizes = range(claim.offset, claim.offset + len(given))
    for n, ours, theirs in zip(sizes, family_terms(family, sizes) if given else (), given):
        if ours != theirs:
            raise VerificationError(
                f"the recurrence has a({n}) = {brief(theirs)}, not {brief(ours)}"
            )
    start = system(family).start(claim._operator)
    if start is None:
        raise VerificationError(
            f"the recurrence is not proved: {family} does not reduce it to zero"
        )
    if start > claim.start:
        raise VerificationError(
            f"the recurrence fails at n = {start - 1}; it holds from n = {start} on"
        )
    return with_initial_terms(family, claim._operator, start)
