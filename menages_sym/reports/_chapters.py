"""A theorem's place in a book, and the book as JSON."""

import json
from collections.abc import Sequence
from dataclasses import dataclass

from guessing.exact import Json
from menages_sym.boards import Board
from menages_sym.problem import Family, family_from_data
from menages_sym.reports._known import known
from menages_sym.reports._sections import Section, sections

_LARGEST_BOARD = 24


@dataclass(frozen=True)
class Chapter:
    """A numbered theorem. ``same_as`` is the number of an earlier one on an equivalent family.

    ``repeats`` says that the two families are equal.
    """

    number: int
    data: Json
    same_as: int | None = None
    repeats: bool = False

    @property
    def family(self) -> Family:
        """The family."""
        return family_from_data(self.data["family"])

    @property
    def heading(self) -> str:
        """The number and the family."""
        return f"Theorem {self.number}: {self.family}"

    @property
    def known_as(self) -> str:
        """The classical name and the A-number, or an empty string."""
        entry = known(self.family)
        return "" if entry is None else f"{entry.name}; cf. OEIS {entry.number}".removeprefix("; ")

    @property
    def hypothesis(self) -> str:
        """The theorem's first sentence, in prose."""
        return f"Let $a(n)$ be the number of {self.family.marked_definition}."

    @property
    def caption(self) -> str:
        """What the board shows, in prose."""
        use = self.family.kind.words.use
        verdict = "is a hit" if self.family.hits else "is not allowed"
        cells = ", with the cells numbered slice by slice" * bool(self.family.strip)
        return (
            f"The board of size ${self._side}${cells}. "
            f"Row $i$ is crossed out in column $j$ if {use} {verdict}."
        )

    @property
    def _side(self) -> int:
        family = self.family
        side = max(8, family.span + family.delay + 3, 2 * family.period)
        step = (
            family.strip.width if family.strip and family.every > _LARGEST_BOARD else family.every
        )
        if step > _LARGEST_BOARD:
            return min(side, _LARGEST_BOARD)
        return min(side + -side % step, _LARGEST_BOARD - _LARGEST_BOARD % step)

    @property
    def board(self) -> Board:
        """A board large enough to show the pattern."""
        family, n = self.family, self._side
        board = Board._from_squares(family.squares(n), n)
        return board.complement() if family.allowed else board

    @property
    def sections(self) -> list[Section]:
        """The parts, unless they stand in an earlier theorem."""
        return [] if self.same_as else sections(self.data)

    @property
    def claims(self) -> list[Section]:
        """The proved parts. Only these stand inside a typeset theorem."""
        return [section for section in self.sections if section.standing == "proved"]

    @property
    def remarks(self) -> list[Section]:
        """The parts that are not proved, or were skipped."""
        return [section for section in self.sections if section.standing != "proved"]

    def reference(self, link: str) -> str:
        """Point to the earlier theorem, written as ``link``."""
        if self.repeats:
            return f"This is the family of {link}."
        how = "Inverting the permutations" if self.family.is_rook_band else "Counting from the end"
        if self.family.circular:
            how = "Turning or reflecting the table"
        return f"{how} gives the family of {link}, so all its results hold here."


def book_json(title: str, chapters: Sequence[Chapter]) -> str:
    """Write every theorem whole."""
    theorems = [
        {"number": c.number, "same_as": c.same_as, "board": c.board.matrix(), **c.data}
        for c in chapters
    ]
    version = max((c.data["version"] for c in chapters), default=1)
    whole = {"format": "menages-book", "version": version, "title": title, "theorems": theorems}
    return json.dumps(whole) + "\n"
