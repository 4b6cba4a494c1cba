"""A strip, with one of a family's objects on it."""

import math
import random
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, SupportsIndex

from guessing.exact import as_integer, brief
from menages_sym._errors import InputError, NotFoundError, TooLargeError
from menages_sym._restricted_permutations import RestrictedPermutations
from menages_sym.boards import Board
from menages_sym.plot._canvas import ALERT, INK, PAPER, RULE, axes, xy
from menages_sym.problem import Family, items_of, natural

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_CELLS = 1000
_DRAWS_FOR_A_PARITY = 200


def strip(
    family: RestrictedPermutations,
    n: int,
    ax: "Axes | None" = None,
    *,
    permutation: Iterable[SupportsIndex] | None = None,
    seed: int | None = None,
) -> "Axes":
    """Draw a family's strip, with one of the objects that a(n) counts.

    The slices run from left to right. A move is an arrow, or a line if it has no direction. A cell
    that stays put has a ring, and a hit is orange. A move across joined sides leaves at one, and
    comes back at the other.

    :param family: A family that was given by a :class:`~menages_sym.Strip`.
    :param n: The index of the term. Its array may have up to 1000 cells.
    :param ax: The Matplotlib axes to draw on. By default, those of a new figure.
    :param permutation: The object, as :meth:`Board.permutations` lists it: the cells count from 1,
        slice by slice. By default one is picked at random, which needs a family with no hits.
    :param seed: The same seed picks the same object.
    """
    if not isinstance(family, RestrictedPermutations) or family.strip is None:
        raise InputError(f"the family must be one on a Strip, not {brief(family)}")
    plain, width, wrap = family._family, family.strip.width, family.strip.wrap
    cells = natural(n, "n") * plain.every
    if not cells:
        raise InputError("n must be at least 1, for there to be a cell to draw")
    if cells > _MOST_CELLS:
        raise TooLargeError(f"the strip is too large to draw: the limit is {_MOST_CELLS} cells")
    if permutation is None:
        moves = _random_moves(family, n, seed)
    else:
        given = [as_integer(j) or 0 for j in items_of(permutation, "the permutation", _MOST_CELLS)]
        if (found := _moves(plain, given, cells)) is None:
            raise InputError(f"{brief(given)} is not one of the {plain.definition}, for n = {n}")
        moves = found

    slices = cells // width
    scale = min(0.55, 9 / max(slices, width))
    ax = axes(ax, 0.2 + scale * slices, 0.2 + scale * width)
    from matplotlib.patches import Circle, FancyArrowPatch, Rectangle

    def centre(cell: int) -> complex:
        return complex(*divmod(cell, width))

    for cell in range(cells):
        corner = xy(centre(cell) - 0.5 - 0.5j)
        ax.add_artist(Rectangle(corner, 1, 1, facecolor=PAPER, edgecolor=RULE, linewidth=0.6))
        ax.add_artist(Circle(xy(centre(cell)), 0.08, facecolor=INK, zorder=3))
    marked, has_heads = plain.squares(cells), plain.directed and not plain.kind.paired
    for i, j in moves:
        colour = ALERT if j in marked[i] and not plain.allowed else INK
        style = {"color": colour, "linewidth": 3.5 * scale, "label": f"{i + 1} to {j + 1}"}
        if i == j:
            ax.add_artist(Circle(xy(centre(i)), 0.22, fill=False, **style))
        elif has_heads or i < j or (j, i) not in moves:
            step = centre(j) - centre(i)
            along = _shortest(step.real, slices) if plain.circular else step.real
            step = complex(along, _shortest(step.imag, width) if wrap else step.imag)
            # Bend a swap's two arrows apart, and a long straight move round the cells between.
            bends = (has_heads and (j, i) in moves) or _passes_a_cell(step)
            style["connectionstyle"] = f"arc3,rad={0.35 / abs(step) * bends}"
            style["arrowstyle"] = f"-|>,head_length={9 * scale},head_width={4 * scale}"
            if not has_heads:
                style["arrowstyle"] = "-"
            for start in dict.fromkeys([centre(i), centre(j) - step]):
                ends = xy(start), xy(start + step)
                ax.add_artist(
                    FancyArrowPatch(*ends, shrinkA=0, shrinkB=6 * scale * has_heads, **style)
                )
    ax.set(xlim=(-0.52, slices - 0.48), ylim=(width - 0.48, -0.52), aspect="equal")
    ax.set_axis_off()
    return ax


def _passes_a_cell(step: complex) -> bool:
    return math.gcd(int(step.real), int(step.imag)) > 1


def _shortest(step: float, around: int) -> float:
    return min(step, step - around, step + around, key=abs)


def _moves(family: Family, p: Sequence[int], cells: int) -> list[tuple[int, int]] | None:
    """The moves of a permutation, counted from 0, if the family counts it or its reverse."""
    if sorted(p) != list(range(1, cells + 1)):
        return None
    variant = replace(family.variant, directed=True, no_swaps=_has_no_swap(family))
    moves, marked = variant.squares([j - 1 for j in p]), family.squares(cells)
    if moves is None or not (family.directed or all(i != j for i, j in moves)):
        return None
    hits = sum(j in marked[i] for i, j in moves)
    return moves if hits == (len(moves) if family.allowed else family.hits) else None


def _has_no_swap(family: Family) -> bool:
    return family.no_swaps or not (family.directed or family.kind.whole.hub)


def _random_moves(family: RestrictedPermutations, n: int, seed: object) -> list[tuple[int, int]]:
    if family.hits:
        raise InputError("an object with hits is not picked at random: give it as permutation")
    if seed is not None and as_integer(seed) is None:
        raise InputError(f"seed must be an integer, not {brief(seed)}")
    board, plain, seeds = family.board(n), family._family, random.Random(as_integer(seed))
    cells = board.shape[0]
    if not family.directed:
        board |= Board.from_cells([(i, i) for i in range(1, cells + 1)], cells)
    for _ in range(_DRAWS_FOR_A_PARITY):
        p = board.random_permutation(
            seed=seeds.getrandbits(64), kind=family.kind, no_swaps=_has_no_swap(plain)
        )
        if (moves := _moves(plain, p, cells)) is not None:
            return moves
    raise NotFoundError(f"no {family.parity} one came up at random: give one as permutation")
