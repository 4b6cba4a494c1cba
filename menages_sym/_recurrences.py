"""A family's recurrence by the algorithm asked for, and the proof of one that was guessed."""

from itertools import islice
from typing import Any

from guessing import GuessError, Recurrence, guess_recurrence
from guessing._exact.numbers import brief
from menages_sym import _terms
from menages_sym._arguments import choice
from menages_sym._errors import InputError, VerificationError
from menages_sym._functions import is_gordian
from menages_sym._limits import Cost
from menages_sym._problem import Family
from menages_sym._progress import track
from menages_sym._workers import workers
from menages_sym.gordian import _counts as gordian
from menages_sym.hard import _recurrence as hard


def recurrence(
    family: Family,
    algorithm: str = "hard",
    minimize: str = "degree",
    guesser: Any = None,
    prove: bool = False,
) -> Recurrence:
    """Return a recurrence for a(n)."""
    choice(minimize, "minimize", ("degree", "order"))
    job = f"the recurrence of {family}"
    if is_gordian(algorithm, guesser):
        plan = gordian.plan_recurrence(family, minimize, guesser)
        if prove:
            plan = plan.then(lambda found: proof(family, found), hard.system_cost(family))
        return plan.result(job, "The hard way reaches further.")
    plan = hard.plan_recurrence(family)
    if minimize == "order" and not family.allowed:
        order, degree = hard.expected_order(family)
        # Fitted to spans 3 to 5: guessing and proof both grow faster than the cube of the order.
        cost = Cost(3e-7 * order**3.2, 20 * order**3 / max(degree, 1))
        plan = plan.then(lambda found: _least_order(family, found, cost.seconds), cost)
        return plan.result(f"{job} at least order", "Minimizing the degree is far cheaper.")
    return plan.result(job, f"{family.reach(14 if family.allowed else 6)} Terms go further.")


def _least_order(family: Family, telescoped: Recurrence, seconds: float) -> Recurrence:
    """Guess a shorter recurrence from the telescoped one's terms, and prove it."""
    skipped = max(telescoped.start - 8, 0)
    count = (telescoped.degree + 2) * (telescoped.order + 10) + 60
    terms = list(track(islice(telescoped, skipped, skipped + count), "terms", count))
    try:
        with workers(seconds) as executor:
            guess = guess_recurrence(terms, skipped, "order", executor=executor)
    except GuessError:
        return telescoped
    if guess.order >= telescoped.order:
        return telescoped
    start = hard.system(family).start(guess._operator)
    if start is None:
        return telescoped
    return hard.with_initial_terms(family, guess._operator, start, telescoped)


def within_complexity(family: Family, most: int) -> Recurrence | None:
    """Return a proved recurrence of the least order found with order + degree <= most."""
    order, degree = hard.expected_order(family)
    count = int(min((min(most, 10**6) // 2 + 3) ** 2, (degree + 2) * (order + 10))) + 60
    skipped = max(family.delay - 8, 0)
    terms = list(_terms.terms(family, range(skipped, skipped + count), kept=True))
    try:
        return proof(family, guess_recurrence(terms, skipped, max_complexity=most))
    except (GuessError, VerificationError):
        return None


def proof(family: Family, claim: Recurrence) -> Recurrence:
    """Prove that a recurrence gives a(n) from its offset on. Return it with the least start."""
    if not isinstance(claim, Recurrence):
        raise InputError(f"only a Recurrence can be proved, not {brief(claim)}")
    if claim.offset < 0:
        raise InputError("a family has no terms before a(0), so the offset must not be negative")
    hard.system_cost(family).require(f"proving a recurrence of {family}", family.reach(6))
    given = claim.initial_terms
    sizes = range(claim.offset, claim.offset + len(given))
    for n, ours, theirs in zip(sizes, _terms.terms(family, sizes) if given else (), given):
        if ours != theirs:
            raise VerificationError(
                f"the recurrence has a({n}) = {brief(theirs)}, not {brief(ours)}"
            )
    start = hard.system(family).start(claim._operator)
    if start is None:
        raise VerificationError(
            f"the recurrence is not proved: {family} does not reduce it to zero"
        )
    if start > claim.start:
        raise VerificationError(
            f"the recurrence fails at n = {start - 1}; it holds from n = {start} on"
        )
    return hard.with_initial_terms(family, claim._operator, start)
