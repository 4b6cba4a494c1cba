"""How far a command has come and how long it still needs, as one line of words."""

import math
import time
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import TypeVar

from menages_sym.runtime import duration

T = TypeVar("T")

_FEWEST_FOR_A_TREND = 16  # items; the times of fewer say little about their growth
_STEEPEST = 4.0  # the highest power of k that the time for k items is taken to follow


@dataclass(eq=False)
class _Loop:
    """``marks`` holds the times at which 1, 2, 4, ... items were done, and ``latest`` the last."""

    label: str
    total: int | None
    done: int = 0
    latest: float = 0.0
    marks: list[float] = field(default_factory=list)

    def advance(self, now: float) -> None:
        if self.done & (self.done + 1) == 0:
            self.marks.append(now)
        self.latest = now
        self.done += 1

    def end(self) -> float | None:
        """Extrapolate the time of the last item. Later items often cost more, as terms do.

        The clock starts after the first item, which may have had to wait for a preparation.
        """
        done = self.done
        if self.total is None or done < 2:
            return None
        first, power = self.marks[0], 1.0
        spent, level = self.latest - first, done.bit_length() - 2
        if done >= _FEWEST_FOR_A_TREND and (earlier := self.marks[level] - first) > 0:
            power = math.log(spent / earlier, (done - 1) / (2**level - 1))
        growth = ((self.total - 1) / (done - 1)) ** min(max(power, 1.0), _STEEPEST)
        return first + spent * float(growth)

    def __str__(self) -> str:
        return f"{self.label}: {self.done}" + f" of {self.total}" * (self.total is not None)


class Forecast:
    """Listens to a command's reports. One thread may report while another reads."""

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._started = clock()
        self._stage = ""
        self._planned_end: float | None = None
        self._loops: list[_Loop] = []

    def begin(self, name: str) -> None:
        self._stage, self._planned_end = name, None

    def expect(self, seconds: float) -> None:
        """Work within a plan is part of that plan, so it can only postpone the end."""
        if self._main_loop() is None:
            self._planned_end = max(self._planned_end or 0.0, self._clock() + seconds)

    def track(self, items: Iterable[T], label: str, total: int | None) -> Iterator[T]:
        loop = _Loop(label, total)
        self._loops.append(loop)
        try:
            for item in items:
                yield item
                loop.advance(self._clock())
        finally:
            self._loops.remove(loop)

    def line(self) -> str:
        """Describe the present. It is empty before the first stage, while input may be typed."""
        if not self._stage:
            return ""
        now, main = self._clock(), self._main_loop()
        counted = (loop for loop in self._loops[:] if loop.done and loop.total != 1)
        shown = main if main and main.total != 1 else next(counted, None)
        minutes, seconds = divmod(int(now - self._started), 60)
        parts = [f"{minutes}:{seconds:02} in all", self._outlook(now, shown, shown is main)]
        return f"{self._stage}: {', '.join(filter(None, parts))}" + f" ({shown})" * bool(shown)

    def _main_loop(self) -> _Loop | None:
        return next((loop for loop in self._loops[:] if loop.label == self._stage.lower()), None)

    def _outlook(self, now: float, loop: _Loop | None, is_main: bool) -> str:
        planned = max((self._planned_end or now) - now, 0.0)
        seen = max((loop.end() or now) - now, 0.0) if loop else 0.0
        if loop and seen and is_main:
            # The first estimate gets less weight as the loop goes on, and none once half is done.
            trust = min(2 * loop.done / (loop.total or 1), 1.0) if planned else 1.0
            return _about(seen**trust * planned ** (1 - trust))
        if planned:
            return _about(max(planned, seen))
        if seen:
            return f"{_about(seen)} in this step"
        return "" if self._planned_end is None else "longer than expected"


def _about(seconds: float) -> str:
    return f"about {duration(math.ceil(seconds))} left"
