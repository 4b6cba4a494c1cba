"""The general problem: the marked squares, a rule, a table and a kind of object."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from guessing.exact import Json
from menages_sym._errors import InputError
from menages_sym.problem import _wording
from menages_sym.problem._kinds import KINDS, PERMUTATION, Kind
from menages_sym.problem._sins import ROOKS, Rows, Rules
from menages_sym.problem._strip import Strip
from menages_sym.problem._variants import SMALL_BOARDS, Variant

Pattern = tuple[tuple[int, ...], ...]


@dataclass(frozen=True)
class Family:
    """Objects whose displacements avoid S, or lie in S, on the board of size ``every * n``.

    If the rows take turns among several sets, ``pattern`` holds those, and ``displacements`` their
    union. A forbidden family's objects have exactly ``hits`` displacements in S.

    A ``strip`` only names the family: its sets are here too, and ``every`` counts points.
    """

    displacements: tuple[int, ...]
    allowed: bool
    circular: bool
    pattern: Pattern = ()
    kind_name: str = PERMUTATION.name
    hits: int = 0
    every: int = 1
    strip: Strip | None = None
    parity: str | None = None
    no_swaps: bool = False
    directed: bool = True

    @property
    def kind(self) -> Kind:
        """The kind of object."""
        return KINDS[self.kind_name]

    @property
    def variant(self) -> Variant:
        """The kind, with its further rules."""
        return Variant(self.kind, self.parity, self.no_swaps, self.directed)

    @property
    def parts(self) -> list[Rules]:
        """The sweeps whose sums add up to ``divisor`` times the coefficients of the series."""
        return self.variant.parts(self.allowed)

    @property
    def divisor(self) -> int:
        """See :attr:`parts`. A forbidden family's counts are divided only after the umbra."""
        return self.variant.multiple(allowed=True) if self.allowed else 1

    @property
    def has_series(self) -> bool:
        """Whether a rational series gives the counts. If not, only concrete boards do."""
        return self.allowed or not self.variant.limits_loops

    def require_series(self, wanted: str) -> None:
        """Refuse what needs a rational series, if there is none."""
        if not self.has_series:
            raise InputError(
                f"{self.why_only_terms}, not {wanted}. "
                "Guess a recurrence from them, with guess_recurrence or menages guess"
            )

    @property
    def why_only_terms(self) -> str:
        """What to say of a family that has no series."""
        return f"only terms are offered for {self.variant.objects} that avoid a set"

    def count(self, sins: Sequence[int], size: int) -> int:
        """Count the objects on a board, from its coefficient in the family's series."""
        variant = self.variant
        if self.allowed:
            return int(sum(sins))
        if variant.options and size < SMALL_BOARDS:
            return variant.listed(self.squares(size), False, self.hits)
        return self.kind.count(sins, size, self.hits) // variant.multiple(allowed=False)

    @property
    def sets(self) -> Pattern:
        """The set of each row in one period."""
        return self.pattern or (self.displacements,)

    @property
    def period(self) -> int:
        """The number of sets."""
        return len(self.sets)

    @property
    def has_rooks(self) -> bool:
        """Whether the polynomial of the sins is the rook polynomial."""
        return self.kind.sins == ROOKS and not self.variant.options

    @property
    def is_rook_band(self) -> bool:
        """Whether the sins are rooks and all rows are alike, as in the paper."""
        return self.has_rooks and not self.pattern

    @property
    def is_plain(self) -> bool:
        """Whether one set, a rule and a table say it all. Version 1 of each format holds these."""
        return not (self.pattern or self.options or self.strip)

    @property
    def format_version(self) -> int:
        """The first version of the saved formats that can hold the family."""
        return 3 if self.strip or self.variant.options else 1 if self.is_plain else 2

    @property
    def is_symmetric(self) -> bool:
        """Whether the reverse of every marked square is marked, on all the boards."""
        period, sets = self.period, list(map(set, self.sets))
        # Where the size is no multiple of the period, the end of a round table shifts the pattern.
        seams = range(0, period, math.gcd(self.every, period)) if self.circular else [0]
        return all(
            -s in sets[(i + s + seam) % period]
            for seam in seams
            for i, members in enumerate(sets)
            for s in members
            if s
        )

    @property
    def span(self) -> int:
        """``max S - min S``, or 0 for the empty set."""
        return self.displacements[-1] - self.displacements[0] if self.displacements else 0

    @property
    def farthest(self) -> int:
        """The largest size of a displacement."""
        return max(map(abs, self.displacements), default=0)

    @property
    def delay(self) -> int:
        """How many rows of a straight band of rooks are empty because S lies to one side of 0."""
        if self.circular or not self.displacements or not self.is_rook_band:
            return 0
        return max(self.displacements[0], -self.displacements[-1], 0)

    @property
    def is_trivial(self) -> bool:
        """Whether this is an allowed band of rooks with no permutation at all for ``n > 0``."""
        return self.allowed and self.is_rook_band and (self.delay > 0 or not self.displacements)

    @property
    def base(self) -> "Family":
        """The family with the same sins, on the boards of every size."""
        return replace(self, hits=0, every=1, strip=None)

    @property
    def core(self) -> "Family":
        """The base, with rooks moved until S touches 0, or at a round table until it starts at 0.

        Its board of size ``n - delay`` has the same sins as this one's of size ``n``.
        """
        if not self.displacements or not self.has_rooks:
            return self.base
        least = self.displacements[0]
        shift = least if self.circular else self.delay if least > 0 else -self.delay
        members, *pattern = (
            tuple(s - shift for s in row) for row in (self.displacements, *self.pattern)
        )
        return replace(self.base, displacements=members, pattern=tuple(pattern))

    @property
    def band(self) -> "Family":
        """The core, on boards of all the sizes that end where this family's do in the period."""
        return replace(self.core, every=math.gcd(self.every, self.period))

    @property
    def common_factor(self) -> int:
        """The largest number that divides every displacement of the core of a band of rooks."""
        return (math.gcd(*self.core.displacements) or 1) if self.is_rook_band else 1

    @property
    def primitive(self) -> "Family":
        """The core, with its displacements divided by their common factor."""
        core, factor = self.core, self.common_factor
        return replace(core, displacements=tuple(s // factor for s in core.displacements))

    @property
    def forbidding(self) -> "Family":
        """The family that forbids S at the same table."""
        return replace(self, allowed=False)

    @property
    def unvaried(self) -> "Family":
        """The family of all objects of the kind, whatever their parity, swaps or direction."""
        return replace(self, parity=None, no_swaps=False, directed=True)

    @property
    def shown(self) -> "Family":
        """The family whose series users see. It omits the signed terms that a parity adds."""
        return self.unvaried if self.has_series and not self.allowed else self

    def near(self, n: int) -> "Family":
        """Drop the displacements that no straight board up to that of a(n) has."""
        if self.circular:
            return self
        members, *pattern = (
            tuple(s for s in row if abs(s) < n * self.every)
            for row in (self.displacements, *self.pattern)
        )
        return replace(self, displacements=members, pattern=tuple(pattern))

    def board_sizes(self, indices: range) -> range:
        """The sizes of the boards that these terms count."""
        return range(indices.start * self.every, (indices.stop - 1) * self.every + 1, self.every)

    def squares(self, n: int) -> Rows:
        """The marked squares of the ``n`` by ``n`` board."""
        if self.circular:
            residues = [{s % n for s in row} for row in self.sets] if n else []
            return tuple(
                tuple(sorted((i + s) % n for s in residues[i % len(residues)])) for i in range(n)
            )
        near = [[s for s in row if -n < s < n] for row in self.sets]
        return tuple(tuple(i + s for s in near[i % len(near)] if 0 <= i + s < n) for i in range(n))

    @property
    def set_text(self) -> str:
        """Each set in braces, with long runs as ranges."""
        return "; ".join(map(_wording.set_text, self.sets))

    @property
    def rule(self) -> str:
        """The rule's name."""
        return "allowed" if self.allowed else "forbidden"

    @property
    def options(self) -> dict[str, str | int]:
        """The arguments after the table, where they are not the usual ones."""
        usual = {"kind": PERMUTATION.name, "hits": 0, "every": 1}
        given: dict[str, str | int] = {"kind": self.kind_name, "hits": self.hits}
        given["every"] = self.every // (self.strip.width if self.strip else 1)
        unusual = {name: value for name, value in given.items() if value != usual[name]}
        return unusual | self.variant.options

    def reach(self, widest: int) -> str:
        """Say what about S makes a job costly, given the widest span at which it is possible."""
        if self.strip:
            return "The cost grows steeply with a strip's width, and its longest move along it."
        if self.options or self.pattern:
            return "The manual's page on limits says how far each kind of family reaches."
        if self.span <= widest and self.delay:
            return f"The cost grows with the distance of S from 0, here {self.delay}."
        return f"Its span is {self.span}; by default spans up to about {widest} are possible."

    @property
    def flags(self) -> str:
        """The options that name this family on the command line."""
        return _wording.flags(self)

    @property
    def definition(self) -> str:
        """What a(n) counts, as a phrase that follows "the number of"."""
        return self.marked_definition.replace("$", "")

    @property
    def marked_definition(self) -> str:
        """The definition with each formula between dollar signs, for a report to typeset."""
        return _wording.definition(self)

    @property
    def subject(self) -> str:
        """The family in a few words, marked in the same way."""
        return _wording.subject(self)

    @property
    def statement(self) -> str:
        """What a(n) counts, in words."""
        return f"a(n) is the number of {self.definition}."

    def to_data(self) -> Json:
        """The family as JSON data."""
        marks: dict[str, object] = {"S": list(self.displacements)}
        if self.strip:
            marks = {"strip": self.strip._to_data()}
        elif self.pattern:
            marks = {"pattern": list(map(list, self.pattern))}
        return marks | {"rule": self.rule, "circular": self.circular} | self.options

    def __str__(self) -> str:
        return _wording.short_name(self)
