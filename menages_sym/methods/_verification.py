"""What a certificate was found to prove."""

from dataclasses import dataclass, field


@dataclass(frozen=True, repr=False)
class Verification:
    """What :func:`verify_certificate` found to be proved: a recurrence for a family's counts."""

    family: str
    """The family, in words."""
    order: int
    """How far back the recurrence reaches: from a(n) to a(n - order)."""
    degree: int
    """The largest degree in n of a coefficient."""
    start: int
    """As :attr:`guessing.Recurrence.start`: ``equation`` holds for ``n >= start + order``."""
    initial_terms: int
    """How many initial terms were checked to be the true counts."""
    not_given: tuple[int, ...] = field(default=(), compare=False)
    """Each n in that range at which the coefficient of a(n) is 0, so that a(n) does not follow."""
    equation: str = field(default="", compare=False)
    """The recurrence as text, with a(n) as its last term. Empty if it is too long to read."""
    digest: str = field(default="", compare=False)
    """The SHA-256 hash of the coefficients, which tells a long recurrence from others."""
    steps: tuple[str, ...] = field(default=(), compare=False)
    """The names of the steps of the proof that were checked."""
    boards: int = field(default=0, compare=False)
    """How many boards step 1 counted, to check the generating function."""
    every: int = field(default=1, compare=False, repr=False)
    """The sizes of those boards go up from 0 by this much."""

    def __str__(self) -> str:
        lines = [
            f"Verified for {self.family}: the recurrence of order {self.order} and degree "
            f"{self.degree} holds for every n >= {self.start + self.order}, and its "
            f"{self.initial_terms} initial terms are the true counts. Minimality is not claimed."
        ]
        if self.equation:
            lines.append(f"Equation: {self.equation}")
        elif self.digest:
            lines.append(f"SHA-256 of its coefficients: {self.digest}")
        if self.not_given:
            terms = ", ".join(f"a({n})" for n in self.not_given)
            lines.append(f"It does not give {terms}, where its leading coefficient is 0.")
        if self.steps:
            lines.append(f"Steps checked: {', '.join(self.steps)}.")
            largest = (self.boards - 1) * self.every
            lines.append(f"Step 1 counted {self.boards} boards, of sizes 0 to {largest}.")
        return "\n".join(lines)

    __repr__ = __str__
