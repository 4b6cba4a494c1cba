"""``log R_n = n f(t) + g(t)`` for a band of rooks, from homomorphism counts.

The cost is polynomial in the size of S, where a sweep's is exponential in its span. A graph's
first pin goes to each line of the board, and the other pins next to earlier ones. The forest that
is left is counted from its leaves up. Only the offsets from the first pin that occur are stored.
All lines of a round table are alike, so one line is enough there and the span costs nothing.
"""

from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction
from functools import cache, lru_cache, reduce
from typing import NamedTuple

import numpy as np
from flint import fmpq
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from guessing.exact import as_fmpq
from menages_sym.problem import Family
from menages_sym.runtime import NO_PLAN, Cost, Plan, rates, size, track
from menages_sym.series._cluster_graphs import Graph, Tree, Vertex, logarithm_graphs
from menages_sym.series._corrections import Logarithm

Integers = NDArray[np.int64]  # or Python's integers, where 63 bits might not do
Places = tuple[int, ...]  # each pin's offset from the first
Sum = dict[Graph, Fraction]

_HIGHEST_POWER = 9  # the price needs the graphs, and listing those of t^10 would delay a refusal
_KEPT_STEPS = 16


class _Counts(NamedTuple):
    """``values[j, i]`` ways with the first pin at line i, and one vertex at ``i + offsets[j]``."""

    offsets: Integers
    values: Integers


def plan_homomorphisms(family: Family, power: int) -> Plan[Logarithm]:
    """Plan f and g up to ``t^power``."""
    if not (family.is_rook_band and family.displacements) or power > _HIGHEST_POWER:
        return NO_PLAN
    band = family.primitive if family.circular else family.core
    sums = [logarithm_graphs(k) for k in range(1, power + 1)]
    if band.circular:
        sums = [_without_trees(terms, len(band.displacements)) for terms in sums]
    graphs = list(dict.fromkeys(graph for terms in sums for graph in terms))
    n = max(_extent(band, power), 1)

    def logarithm(lines: int) -> list[fmpq]:
        board = _Board(band, lines, power)
        counts = {graph: board.count(graph) for graph in track(graphs, "graphs", len(graphs))}
        totals = (sum(weight * counts[graph] for graph, weight in terms.items()) for terms in sums)
        return [fmpq(0), *(as_fmpq(total) for total in totals)]

    def run() -> Logarithm:
        if band.circular:
            return Logarithm(logarithm(1), [fmpq(0)] * (power + 1))
        return Logarithm.through(n + family.delay, logarithm(n), 1, logarithm(n + 1))

    cost = _cost(band, graphs, 1 if band.circular else n + 1, power)
    return Plan(cost if band.circular else cost + cost, run)


def _without_trees(terms: Sum, members: int) -> Sum:
    """At a round table, each edge of a hanging tree is a factor of the size of S."""
    cores: Sum = defaultdict(Fraction)
    for (pins, forest), weight in terms.items():
        core = Graph(tuple(v.bare for v in pins), tuple(sorted(v.bare for v in forest)))
        cores[core] += weight * members ** sum(v.hanging for v in pins + forest)
    return cores


def _extent(band: Family, edges: int) -> int:
    """Bound the offset after so many edges. The logarithm is linear in n from this size on."""
    return (edges + 1) // 2 * band.span


def _needs_long_integers(band: Family, edges: int) -> tuple[bool, bool]:
    """Whether an offset, and whether a count for one line, might not fit in 63 bits."""
    return _extent(band, edges) >= 2**63, len(band.displacements) ** edges >= 2**63


class _Board:
    """A straight board, or one line of an endless band, for graphs with at most so many edges."""

    def __init__(self, band: Family, lines: int, edges: int) -> None:
        self._band, self._lines, self._members = band, lines, frozenset(band.displacements)
        self._offset_type, self._value_type = (
            np.dtype(object if long else np.int64) for long in _needs_long_integers(band, edges)
        )
        self._hanging = cache(self._count_tree)
        self._step = lru_cache(_KEPT_STEPS)(self._count_step)

    def count(self, graph: Graph) -> int:
        """Count the homomorphisms that send rows to rows and columns to columns."""
        total = 0
        for places in self._placements(graph.pins):
            factors = [
                self._trees_at(pin.tree, np.array([place], self._offset_type))[0]
                for pin, place in zip(graph.pins, places)
            ]
            factors += [self._below(v, places).values.sum(axis=0) for v in graph.forest]
            total += sum(reduce(np.multiply, factors).tolist())
        return total

    def _placements(self, pins: tuple[Vertex, ...]) -> Iterator[Places]:
        if len(pins) == 1:
            yield (0,)
            return
        side, (first, *others) = pins[-1].tree.side, pins[-1].pins
        for places in self._placements(pins[:-1]):
            for place in (places[first] - side * s for s in self._band.displacements):
                if all(side * (places[i] - place) in self._members for i in others):
                    yield (*places, place)

    def _below(self, vertex: Vertex, places: Places) -> _Counts:
        """Count the images of a vertex and all below it, by where the vertex goes."""
        factors = [self._step(child, places) for child in vertex.children]
        for pin in vertex.pins:
            offsets = self._moves(-vertex.tree.side) + places[pin]
            factors.append(_Counts(offsets, np.ones((len(offsets), 1), self._value_type)))
        offsets, values = reduce(_product, factors)
        return _Counts(offsets, values * self._trees_at(vertex.tree, offsets))

    def _count_step(self, vertex: Vertex, places: Places) -> _Counts:
        """Count the same images by where the vertex's parent goes."""
        offsets, values = self._below(vertex, places)
        moves = self._moves(vertex.tree.side)
        reached, index = np.unique(np.add.outer(moves, offsets).ravel(), return_inverse=True)
        totals = np.zeros((len(reached), self._lines), self._value_type)
        for targets in index.reshape(len(moves), len(offsets)):  # one move hits no target twice
            totals[targets] += values
        return _Counts(reached, totals)

    def _moves(self, side: int) -> Integers:
        return side * np.array(self._band.displacements, self._offset_type)

    def _trees_at(self, tree: Tree, offsets: Integers) -> Integers:
        """Count the images of a tree with its root at each offset from each line."""
        if self._band.circular:  # the trees are gone, and no offset leaves the board
            return np.ones((len(offsets), 1), self._value_type)
        n = self._lines
        starts = n + offsets.clip(-n, n).astype(np.intp)
        windows: Integers = sliding_window_view(self._hanging(tree), n)[starts]
        return windows

    def _count_tree(self, tree: Tree) -> Integers:
        """Count the images of a tree by the line of its root, with n zeros on either side."""
        n, moves = self._lines, self._moves(tree.side)
        counts = np.zeros(3 * n, self._value_type)
        counts[n : 2 * n] = 1
        for branch in tree.branches:
            counts[n : 2 * n] *= self._trees_at(branch, moves).sum(axis=0)
        return counts


def _product(first: _Counts, second: _Counts) -> _Counts:
    common, i, j = np.intersect1d(
        first.offsets, second.offsets, assume_unique=True, return_indices=True
    )
    return _Counts(common, first.values[i] * second.values[j])


def _cost(band: Family, graphs: list[Graph], lines: int, edges: int) -> Cost:
    """Price one board, assuming that sums of members of S differ as far as the span allows."""
    members, span, width = len(band.displacements), size(band.span), size(lines)
    long_offsets, long_values = _needs_long_integers(band, edges)
    sorting = rates.SORTED_ENTRY * (rates.OBJECT_SLOWDOWN if long_offsets else 1)
    adding = rates.ARRAY_ENTRY * (rates.OBJECT_SLOWDOWN if long_values else 1)

    def steps(vertex: Vertex) -> int:
        return 1 if vertex.pins else 1 + min(map(steps, vertex.children))

    def offsets(moves: int) -> float:
        return min(float(members) ** moves, moves * span + 1)

    def cost(vertex: Vertex) -> Cost:
        total = Cost(4 * rates.ARRAY_CALL + adding * members * width)
        for child in vertex.children:
            sums, reached = members * offsets(steps(child)), offsets(steps(child) + 1)
            seconds = members * rates.ITEM + sums * (sorting + adding * width)
            memory = rates.ENTRY_BYTES * (sums + 2 * reached * width)
            total += cost(child) + Cost(seconds, memory)
        return total

    total = Cost(memory=2 * rates.ENTRY_BYTES * (members + len(graphs)) * width)
    for pins, forest in graphs:
        each = sum(map(cost, pins + forest), Cost())
        total += Cost(each.seconds * members ** (len(pins) - 1), each.memory)
    growth = rates.OBJECT_GROWTH if long_offsets or long_values else 1
    return Cost(total.seconds, total.memory * growth)
