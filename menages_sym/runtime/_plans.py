"""A job that has been priced and not yet run, and its refusal if the price is too high."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, Generic, NoReturn, TypeVar

from menages_sym._errors import TooLargeError
from menages_sym.runtime._limits import limit, within
from menages_sym.runtime._progress import expect

T = TypeVar("T")
U = TypeVar("U")

_TIME_UNITS = {"years": 365.25 * 86400, "days": 86400, "hours": 3600, "minutes": 60}


def size(n: int) -> float:
    """Turn a user's integer into a float whose small powers cannot overflow."""
    return float(min(n, 10**30))


def two_to(exponent: int) -> float:
    """Return ``2^exponent``, capped as :func:`size` is."""
    return 2.0 ** min(exponent, 100)


@dataclass(frozen=True)
class Cost:
    """Estimated processor time and peak memory. Sums and multiples are jobs done in turn."""

    seconds: float = 0.0
    memory: float = 0.0

    def __add__(self, other: "Cost") -> "Cost":
        return Cost(self.seconds + other.seconds, max(self.memory, other.memory))

    def __mul__(self, times: float) -> "Cost":
        return Cost(self.seconds * times, self.memory)

    @property
    def affordable(self) -> bool:
        """Whether this is within the limits."""
        return (
            self.seconds < math.inf
            and self.seconds <= limit("seconds")
            and self.memory <= limit("gigabytes") * 1e9
        )

    def require(self, job: str, instead: str | Callable[[], str] = "") -> None:
        """Refuse the job unless it is within the limits. If it is, report how long it will take."""
        if self.affordable:
            expect(self.seconds)
            return
        if self.seconds > 1e10:
            # A low limit cuts a trial short, and the job may then be far smaller than it seems.
            most = limit("seconds")
            need = "centuries" if most >= 60 else f"longer than the limit of {most:g} s"
        elif self.seconds > limit("seconds"):
            need = _beyond(self.seconds, limit("seconds"), "s", duration(self.seconds))
        else:
            gigabytes = self.memory / 1e9
            need = _beyond(gigabytes, limit("gigabytes"), "GB", f"{_rounded(gigabytes):g} GB")
        advice = instead if isinstance(instead, str) else instead()
        raise TooLargeError(
            f"{job} is too large: it would take {need}. {advice}{' ' if advice else ''}"
            "To raise the limits use --max-seconds and --max-gigabytes, or menages_sym.limits()."
        )


def _beyond(estimate: float, most: float, unit: str, in_words: str) -> str:
    if _rounded(estimate) <= most:
        return f"just over the limit of {most:g} {unit}"
    return f"about {in_words} (limit {most:g} {unit})"


def duration(seconds: float) -> str:
    """Write a time in the longest unit of which it holds at least two."""
    for unit, length in _TIME_UNITS.items():
        if seconds >= 2 * length:
            return f"{_rounded(seconds / length):g} {unit}"
    return f"{_rounded(seconds):g} s"


def _rounded(estimate: float) -> float:
    return float(f"{estimate:.2g}")


IMPOSSIBLE = Cost(math.inf, math.inf)


@dataclass(frozen=True)
class Plan(Generic[T]):
    """A computation that has been priced and not yet run."""

    cost: Cost
    run: Callable[[], T]

    def then(self, function: Callable[[T], U], cost: Cost | None = None) -> "Plan[U]":
        """Plan to apply a function to the result."""
        return Plan(self.cost + (cost or Cost()), lambda: function(self.run()))

    def result(self, job: str, instead: str | Callable[[], str] = "") -> T:
        """Run the plan, or refuse it."""
        self.cost.require(job, instead)
        return self.run()


def _never() -> NoReturn:
    raise TooLargeError("no method reaches this size")


NO_PLAN: Plan[Any] = Plan(IMPOSSIBLE, _never)


def cheapest(plans: Iterable[Plan[T]], *, enough: float = 0.0) -> Plan[T]:
    """Choose the fastest plan, preferring those within the limits.

    Pricing takes time too, so the search stops at a plan of under ``enough`` seconds. A trial run
    may take a share of the limit, so each plan is made with the best time so far as its limit.
    """
    best: Plan[T] = NO_PLAN
    waiting = iter(plans)
    while True:
        with within(best.cost.seconds + 1e-6 if best.cost.affordable else math.inf):
            plan = next(waiting, None)
        if plan is None:
            break
        best = min(best, plan, key=lambda p: (not p.cost.affordable, p.cost.seconds))
        if best.cost.seconds < enough and best.cost.affordable:
            break
    return best
