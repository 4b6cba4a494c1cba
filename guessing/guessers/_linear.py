"""Guess a recurrence with polynomial coefficients: search modulo a prime, lift, verify over Z."""

from collections.abc import Sequence
from concurrent.futures import Executor
from dataclasses import asdict, dataclass

from guessing._arguments import integer
from guessing._errors import GuessError, InputError
from guessing.exact import Rational, Table, brief, shift_operator
from guessing.guessers._lifting import Image, Reductions, UnluckyPrimeError, lift
from guessing.guessers._probes import Finding, evidence_needed
from guessing.guessers._search import Bounds, Search
from guessing.recurrences import Recurrence, failures, terms_needed

MIN_SPARE = 4
_UNBOUNDED = Bounds(None, None, None)


@dataclass(frozen=True)
class Request:
    """What to search for, and where to run the search."""

    minimize: str = "order"
    bounds: Bounds = _UNBOUNDED
    min_spare: int = MIN_SPARE
    executor: Executor | None = None

    @classmethod
    def checked(
        cls,
        minimize: str,
        max_order: int | None,
        max_degree: int | None,
        max_complexity: int | None,
        min_spare: int,
        executor: Executor | None,
    ) -> "Request":
        """Make one from a user's arguments."""
        if minimize not in ("order", "degree"):
            raise InputError(f'minimize must be "order" or "degree", not {brief(minimize)}')
        given = {"max_order": max_order, "max_degree": max_degree, "max_complexity": max_complexity}
        bounds = Bounds(*(None if v is None else integer(v, name, 0) for name, v in given.items()))
        return cls(minimize, bounds, integer(min_spare, "min_spare", 1), executor)


def guess_linear(
    values: list[Rational], offset: int, request: Request, met: list[Table]
) -> Recurrence:
    """Search, lift and verify. Each operator lifted is added to ``met``, even if rejected."""
    return guess_with_finding(values, offset, request, met)[0]


def guess_with_finding(
    values: list[Rational], offset: int, request: Request, met: list[Table]
) -> tuple[Recurrence, Finding]:
    """Do as :func:`guess_linear` does, and also return what the search saw."""
    min_spare = request.min_spare
    zeros = leading_zeros(values, min_spare)
    reductions, retried = Reductions(values[zeros:]), False
    while True:
        notes = []
        search = Search(*next(reductions.images(len(values))), request.bounds, min_spare)
        try:
            for finding in search.candidates(request.minimize):
                verifier = Verifier(values, offset, zeros, finding, min_spare)
                recipe, first = finding.recipe, (finding.operator, search.prime)
                images = reductions.images(recipe.probe.length)
                result = lift(first, recipe, images, verifier, request.executor)
                met.append(verifier.operator)
                if result:
                    return result, finding
                notes.append(verifier.objection)
        except UnluckyPrimeError:
            continue
        if notes and not retried:  # what this prime showed was false: ask another
            retried = True
            continue
        last = max(k for k, a in enumerate(values) if a)
        if 2 * last < len(values):
            notes.append(
                f" The terms end in {len(values) - last - 1} zeros, and 0 = 0 confirms nothing."
            )
        raise GuessError(searched(search, len(values)) + "".join(notes[-1:]))


def leading_zeros(values: Sequence[Rational], min_spare: int) -> int:
    """Count the zeros before the first nonzero term. Refuse terms that could confirm nothing."""
    nonzero = sum(map(bool, values))
    if nonzero <= min_spare:
        raise GuessError(
            f"too few terms: {nonzero} of the {len(values)} are nonzero, and a guess must "
            f"predict {min_spare} equations that are not 0 = 0"
        )
    return next(k for k, a in enumerate(values) if a)


class Verifier:
    """Turns a lifted operator into a recurrence, or records why it will not do."""

    def __init__(
        self, values: Sequence[Rational], offset: int, zeros: int, finding: Finding, min_spare: int
    ):
        self.values, self.offset, self.zeros = values, offset, zeros
        self.finding, self.min_spare = finding, min_spare
        self.objection = ""
        self.operator: Table = ()

    def __call__(self, lifted: Image) -> Recurrence | None:
        values, offset, order = self.values, self.offset, len(lifted) - 1
        sign = 1 if lifted[-1][-1] > 0 else -1
        signed: Table = tuple(tuple(sign * c for c in p) for p in lifted)
        operator = self.operator = shift_operator(signed, -offset - self.zeros)
        if not (standing := self.standing(operator)):
            return None
        start, confirmed = standing
        needed = terms_needed(operator, start)
        if needed > offset + len(values):
            self.objection = f" One fits, but it needs a({brief(needed - 1)}) to be given."
            return None
        later = sum(map(bool, values[needed - offset :]))
        if later < evidence_needed(self.min_spare, needed - offset - self.zeros - order):
            self.objection = f" One fits, but too few terms follow a({needed - 1}), which it skips."
            return None
        return Recurrence(operator, values[: needed - offset], offset, start, confirmed=confirmed)

    def standing(self, operator: Table, modulus: int = 0) -> tuple[int, int] | None:
        """Return the n from which the operator holds, and how many equations confirm it."""
        values, offset, order = self.values, self.offset, len(operator) - 1
        end = offset + len(values) - order
        # A wrong lift fails at once on the last equation, which spares checking all the others.
        if end <= offset or list(failures(operator, values[-order - 1 :], end - 1, modulus)):
            self.objection = " One fits the first terms and not the last: is one mistyped?"
            return None
        start = max(failures(operator, values, offset, modulus), default=offset - 1) + 1
        confirmed, skipped = self.finding.confirmed, start - offset - self.zeros
        if skipped > self.finding.reach:
            confirmed = sum(map(bool, values[start - offset + order :])) - sum(map(len, operator))
            if confirmed < evidence_needed(self.min_spare, skipped):
                self.objection = f" One fits most terms and fails near a({start})."
                return None
        return start, confirmed


def searched(search: Search, count: int) -> str:
    given = {f"max_{name}": value for name, value in asdict(search.bounds).items()}
    constant = " with constant coefficients" if search.bounds.degree == 0 else ""
    if constant:
        del given["max_degree"]
    top = search.top_degree
    degrees = sorted({d for d in (0, 1, 2, 5, 10, 30, top) if 0 <= d <= top})
    most = search.bounds.order
    orders = [
        search.top_order(d) if most is None else min(most, search.top_order(d)) for d in degrees
    ]
    reach = ", ".join(f"order {r} at degree {d}" for r, d in zip(orders, degrees))
    bounds = ", ".join(f"{name} = {value}" for name, value in given.items() if value is not None)
    within = constant + (f" within {bounds}" if bounds else "")
    if not reach:
        return f"too few terms: {count} leave no recurrence{within} to be confirmed."
    return (
        f"no recurrence{within} is confirmed by these {count} terms with {search.min_spare} "
        f"informative equations to spare. Searched up to {reach}; "
        "there may be too few terms."
    )
