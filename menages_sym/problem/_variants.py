"""A kind of object with a further rule: a parity, no swaps, or no direction."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import permutations

from guessing.exact import brief
from menages_sym._errors import InputError
from menages_sym.problem._arguments import flag
from menages_sym.problem._kinds import PERMUTATION, Kind, Square
from menages_sym.problem._sins import (
    LOOPS,
    PLACEMENTS,
    QUEUES,
    Rows,
    Rules,
    edges,
    negated_edges,
    unswapped_arrows,
)

SMALL_BOARDS = 3
"""On fewer points a loop or a path may be its own reverse, so that direction needs care."""


@dataclass(frozen=True)
class Variant:
    """The objects that are counted. With no direction, one way round stands for both."""

    kind: Kind
    parity: str | None = None
    no_swaps: bool = False
    directed: bool = True

    @property
    def options(self) -> dict[str, str | bool]:
        """The further rules, by their names as arguments."""
        given: dict[str, str | bool] = {"parity": self.parity} if self.parity else {}
        if self.no_swaps:
            given["no_swaps"] = True
        return given if self.directed else given | {"directed": False}

    @property
    def objects(self) -> str:
        """What they are called."""
        if not self.directed and self.kind is PERMUTATION:
            return "2-factors" + f" ({self.parity} as permutations)" * bool(self.parity)
        noun = f"{'undirected ' * (not self.directed)}{self.kind.objects}"
        noun += " with no 2-cycle" * (self.no_swaps and self.directed)
        return f"{self.parity} {noun}" if self.parity else noun

    @property
    def limits_loops(self) -> bool:
        """Whether a permutation may not have short loops, which needs an umbra in two variables."""
        return self.kind is PERMUTATION and (self.no_swaps or not self.directed)

    def squares(self, p: Sequence[int]) -> list[Square] | None:
        """The definition: the squares that a permutation uses, or ``None`` if it does not count."""
        squares = self.kind.squares(p)
        if squares is None or not self.options:
            return squares
        if self.kind.whole.hub:
            return None if p and p[0] > p[-1] else squares
        loops = loops_of(p)
        kept = (
            self.parity in (None, ("even", "odd")[(len(p) - len(loops)) % 2])
            and not (self.no_swaps and any(len(loop) == 2 for loop in loops))
            and (self.directed or all(len(loop) > 2 and loop[1] < loop[-1] for loop in loops))
        )
        return squares if kept else None

    def listed(self, marked: Rows, allowed: bool, hits: int = 0) -> int:
        """Count from the definition, by trying every permutation."""
        used = (self.squares(p) for p in permutations(range(len(marked))))
        return sum(
            sum(j in marked[i] for i, j in squares) == (len(squares) if allowed else hits)
            for squares in used
            if squares is not None
        )

    def parts(self, allowed: bool) -> list[Rules]:
        """The sweeps whose sums add up to :meth:`multiple` times the count, or to its sins.

        A permutation of one parity counts as half of 1 plus or minus its sign.
        """
        sign = 1 if self.parity == "even" else -1
        if allowed:
            return [self.whole()] + [replace(self.whole(signed=True), factor=sign)] * bool(
                self.parity
            )
        # If the sins leave two rows or more, the signs of their completions cancel.
        nearly_whole = replace(PLACEMENTS, hub=True, signed=True, factor=sign, marks="sins")
        loops = [replace(self.kind.whole, marks="sins")] * self.kind.loops
        return [self.kind.sins, *loops, *[nearly_whole] * bool(self.parity)]

    def whole(self, signed: bool = False) -> Rules:
        """The rules for entire objects of either parity, on boards that are not small."""
        rules = self.kind.whole
        if not self.directed:  # the sign is -1 for each edge, and again for each loop
            sins, loop = (negated_edges, -1) if signed else (edges, 1)
            return replace(rules, sins=sins, directed=False, linked=True, loop=loop)
        if self.limits_loops:
            rules = replace(rules, sins=unswapped_arrows)
        return replace(rules, signed=signed)

    def multiple(self, allowed: bool) -> int:
        """How many times :meth:`parts` counts each object."""
        return 2 if self.parity or not (allowed or self.directed) else 1


def loops_of(p: Sequence[int]) -> list[list[int]]:
    """List a permutation's cycles, each from its least point."""
    loops, seen = [], set()
    for first in (i for i in range(len(p)) if i not in seen):
        loops.append([first])
        while (following := p[loops[-1][-1]]) != first:
            loops[-1].append(following)
        seen.update(loops[-1])
    return loops


def checked_variant(
    kind: Kind, hits: int, parity: object, no_swaps: object, directed: object
) -> Variant:
    """Check a user's options, and say why those that do not go together do not."""
    if parity is not None and not (isinstance(parity, str) and parity in ("even", "odd")):
        raise InputError(f'parity must be "even" or "odd", not {brief(parity)}')
    variant = Variant(kind, parity, flag(no_swaps, "no_swaps"), flag(directed, "directed"))
    if parity and kind.whole == LOOPS:
        raise InputError("parity does not go with cycles: a loop's length alone fixes its parity")
    if parity and kind is not PERMUTATION:
        raise InputError(f"parity is offered for the kind permutation, not for {kind.name}")
    if variant.no_swaps and kind.whole not in (PLACEMENTS, LOOPS):
        raise InputError(
            f"swaps can be ruled out for permutations and cycles, not for {kind.name}s"
        )
    if not variant.directed and kind.whole not in (PLACEMENTS, LOOPS, QUEUES):
        raise InputError(f"{kind.objects} have no direction to drop: each is counted once already")
    if hits and variant.limits_loops:
        raise InputError("hits is not offered for permutations with no swaps or with no direction")
    return variant
