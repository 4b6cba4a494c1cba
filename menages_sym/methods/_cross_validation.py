"""Set the two methods, and what is known independently of both, side by side."""

import math
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import asdict, dataclass
from itertools import zip_longest
from typing import TypeVar

from guessing.exact import Json
from menages_sym.boards import glynn
from menages_sym.methods._asymptotics import (
    expansions_differ,
    family_asymptotics,
    has_direct_expansion,
)
from menages_sym.methods._functions import plan_guessed_function, plan_solved_function
from menages_sym.methods._recurrences import plan_guessed_recurrence
from menages_sym.methods._scheme_terms import plan_counts
from menages_sym.methods._telescoped import plan_recurrence
from menages_sym.problem import PLACEMENTS, Family
from menages_sym.runtime import Cost, stage
from menages_sym.series import RationalFunction, function_counts

T = TypeVar("T")

_PERMANENTS = 14
_LISTED = 7
_CORRECTIONS = 6
_OPTIONAL_SECONDS = 30.0


@dataclass(frozen=True)
class Check:
    """One result, computed in two ways and compared."""

    name: str
    """What was compared, such as ``"terms"``."""
    scope: str
    """How far the comparison went, in words."""
    seconds: dict[str, float]
    """The time that each side took, by its name."""
    first_difference: int | None
    """The least value of ``index`` at which the sides differ, or ``None``."""
    index: str = "n"
    """What ``first_difference`` is a value of: ``"n"``, or ``"the power of 1/n"``."""

    @property
    def ok(self) -> bool:
        """Whether the sides agree."""
        return self.first_difference is None

    def __str__(self) -> str:
        verdict = (
            f"agree {self.scope}"
            if self.ok
            else f"DIFFER first at {self.index} = {self.first_difference}"
        )
        costs = ", ".join(f"{side} {seconds:.3f} s" for side, seconds in self.seconds.items())
        return f"{self.name}: {verdict} ({costs})"


@dataclass(frozen=True, repr=False)
class CrossValidation:
    """The report of :meth:`RestrictedPermutations.cross_validate`."""

    family: str
    """The family, in words."""
    checks: tuple[Check, ...]
    """Each :class:`Check` that was made."""
    skipped: tuple[str, ...]
    """The names of the checks left out as too costly."""

    @property
    def ok(self) -> bool:
        """Whether every check that was made passed."""
        return all(check.ok for check in self.checks)

    def to_data(self) -> Json:
        """Return the report as a dictionary, ready for JSON."""
        checks = [{**asdict(check), "ok": check.ok} for check in self.checks]
        return {"family": self.family, "ok": self.ok, "checks": checks, "skipped": self.skipped}

    def __str__(self) -> str:
        lines = [*map(str, self.checks), *(f"{name}: skipped, too costly" for name in self.skipped)]
        verdict = "All checks made agree." if self.ok else "The methods DISAGREE."
        return "\n".join([self.family, *(f"  {line}" for line in lines), verdict])

    __repr__ = __str__


@stage("Comparing the methods")
def cross_validate(family: Family, last: int) -> CrossValidation:
    """Compare everything that is computed twice, with terms up to a(last)."""
    family.require_series("two methods to compare")
    hard, gordian = plan_solved_function(family), plan_guessed_function(family)
    terms = plan_counts(family, range(last + 1))
    job = f"cross-validating {family}"
    (hard.cost + gordian.cost).require(job, family.reach(6))
    (terms.cost + terms.cost).require(f"{job} on this many terms", "Compare fewer terms.")
    checks, skipped = [], []
    check, function = _functions(family)
    checks.append(check)
    if family.allowed:
        if _is_quick(plan_guessed_function(family.forbidding.unvaried).cost):
            checks.append(_functions(family.forbidding.unvaried)[0])
        else:
            skipped.append("F(x,t)")

    counted, hard_seconds = _timed(lambda: list(terms.run()))
    small, tiny = (range(min(last, side // family.every) + 1) for side in (_PERMANENTS, _LISTED))
    rivals: list[tuple[str, str, Callable[[], Sequence[int | None]]]] = [
        ("terms", "gordian", lambda: list(function_counts(family, function, last + 1))),
    ]
    if family.kind.whole == PLACEMENTS and not (family.hits or family.variant.options):
        rivals.append(
            ("permanents", "Glynn's formula", lambda: [_permanent(family, n) for n in small])
        )
    if not family.is_plain:  # both methods rest on the kind's rules for sins, and this does not
        rivals.append(("listing", "all permutations", lambda: [_listed(family, n) for n in tiny]))
    if _touchard_applies(family):
        rivals.append(("Touchard's sum", "sum", lambda: list(_touchard(family, last))))
    for name, side, compute in rivals:
        values, seconds = _timed(compute)
        wrong = (n for n, value in enumerate(values) if value not in (None, counted[n]))
        scope = f"for {sum(v is not None for v in values)} sizes up to n = {len(values) - 1}"
        checks.append(Check(name, scope, {"hard": hard_seconds, side: seconds}, next(wrong, None)))
    if _is_quick(plan_recurrence(family).cost + plan_guessed_recurrence(family).cost):
        checks.append(_recurrences(family, function, last))
    else:
        skipped.append("recurrences")
    if has_direct_expansion(family):
        if _is_quick(plan_recurrence(family).cost):
            checks.append(_expansions(family))
        else:
            skipped.append("asymptotics")
    return CrossValidation(str(family), tuple(checks), tuple(skipped))


def _is_quick(cost: Cost) -> bool:
    return cost.affordable and cost.seconds < _OPTIONAL_SECONDS


def _timed(compute: Callable[[], T]) -> tuple[T, float]:
    started = time.perf_counter()
    return compute(), time.perf_counter() - started


def _functions(family: Family) -> tuple[Check, RationalFunction]:
    hard, hard_seconds = _timed(plan_solved_function(family).run)
    gordian, gordian_seconds = _timed(plan_guessed_function(family).run)
    first = None
    if hard != gordian:
        count = sum(len(f.numerator) + len(f.denominator) for f in (hard, gordian))
        pairs = zip_longest(hard.series(count), gordian.series(count))
        first = next((n for n, (a, b) in enumerate(pairs) if a != b), None)
    name = "A(x)" if family.allowed else "F(x,t)"
    seconds = {"hard": hard_seconds, "gordian": gordian_seconds}
    return Check(name, "for every n", seconds, first), gordian


def _recurrences(family: Family, function: RationalFunction, last: int) -> Check:
    """Run each method's recurrence against terms that the other counted without one."""
    proved, hard_seconds = _timed(plan_recurrence(family).run)
    guessed, gordian_seconds = _timed(plan_guessed_recurrence(family).run)
    stop = max(last + 1, *(len(r.initial_terms) + 40 for r in (proved, guessed)))
    pairs = [
        (proved, function_counts(family, function, stop)),
        (guessed, plan_counts(family, range(stop)).run()),
    ]
    wrong = (n for found, terms in pairs for n, (a, b) in enumerate(zip(terms, found)) if a != b)
    scope = f"with each other's terms up to n = {stop - 1}"
    seconds = {"hard": hard_seconds, "gordian": gordian_seconds}
    return Check("recurrences", scope, seconds, min(wrong, default=None))


def _expansions(family: Family) -> Check:
    """Compare the constants to 28 digits, and the corrections exactly."""
    direct, direct_seconds = _timed(lambda: family_asymptotics(family, _CORRECTIONS, "direct"))
    fitted, fitted_seconds = _timed(lambda: family_asymptotics(family, _CORRECTIONS, "recurrence"))
    first = expansions_differ(direct, fitted)
    seconds = {"direct": direct_seconds, "recurrence": fitted_seconds}
    return Check("asymptotics", f"down to n^-{_CORRECTIONS}", seconds, first, "the power of 1/n")


def _permanent(family: Family, n: int) -> int:
    side = n * family.every
    return glynn(
        [[int((j in row) == family.allowed) for j in range(side)] for row in family.squares(side)]
    )


def _listed(family: Family, n: int) -> int:
    return family.variant.listed(family.squares(n * family.every), family.allowed, family.hits)


def _touchard_applies(family: Family) -> bool:
    if family.allowed or not family.is_plain or len(family.displacements) != 2:
        return False
    return family.circular or family.displacements in ((0, 1), (-1, 0))


def _touchard(family: Family, last: int) -> Iterator[int | None]:
    """The closed form wherever the squares in S form one cycle, or the ménage path."""
    for n in range(last + 1):
        if family.circular and (n < 2 or math.gcd(n, family.span) > 1):
            yield None
            continue
        rooks = [math.comb(2 * n - k, k) for k in range(n + 1)]
        if family.circular:
            rooks = [2 * n * r // (2 * n - k) for k, r in enumerate(rooks)]
        yield sum((-1) ** k * r * math.factorial(n - k) for k, r in enumerate(rooks))
