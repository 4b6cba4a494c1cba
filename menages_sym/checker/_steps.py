"""What the steps share: their names, their ways to fail, and the guard on their cost."""

from collections.abc import Iterable

STEPS = (
    "1 (generating function)",
    "2 (reductions)",
    "3 (recurrence)",
    "4 (start)",
    "5 (initial terms)",
)


class Unreadable(Exception):
    """The text is not a certificate."""


class Rejected(Exception):
    """A step of the proof is false."""


def require(condition: object, step: int, failure: str) -> None:
    if not condition:
        raise Rejected(f"step {STEPS[step - 1]} fails: {failure}")


class Guard:
    """Is told of costly work, and may stop it by raising an error. This one never does."""

    def admit(self, work: int = 0, memory: int = 0) -> None:
        """Go on, with about this many words of polynomial arithmetic ahead and bytes in use."""

    def admit_shape(self, order: int, degree: int) -> None:
        """Go on with a recurrence of this size."""

    def track(self, rounds: range, label: str) -> Iterable[int]:
        """Go through a long loop."""
        return rounds
