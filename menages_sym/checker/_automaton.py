"""The sweep of every long board at once, as matrices.

Far from both ends of a board, the stages repeat. So a board that is k periods longer than a given
one has the same first and last stages, with k more periods between them.
"""

from array import array
from dataclasses import dataclass
from itertools import chain, islice
from typing import Any, NamedTuple

import numpy as np

from ._families import Family
from ._matrices import Matrix, shortened
from ._steps import Guard, require
from ._sweep import Part, Stage, first_state, moves, stages

_BATCH = 50_000  # states between two words with the guard


@dataclass(frozen=True)
class Automaton:
    """Apply ``head`` to 1, then ``step`` k times, then ``tail``: the entries add up to term k.

    Those terms obey a recurrence of order ``order``, by the Cayley-Hamilton theorem.
    """

    head: list[Matrix]
    step: list[Matrix]
    tail: list[Matrix]
    order: int
    weight: int


class _Link(NamedTuple):
    """A stage, the numbers of the states before it and after it, and the moves found so far."""

    stage: Stage
    before: dict[Any, int]
    after: dict[Any, int]
    arcs: "dict[int, array[int]]"  # for each power of t: source, target, factor, source, ...


def automaton(
    family: Family, part: Part, sizes: range, margin: int, period: int, guard: Guard
) -> Automaton | None:
    """Return the automaton of boards whose sizes begin as given, or None if each sum is empty.

    The stages repeat, but for ``margin`` points at each end. Each board has at least one period
    between those, and the sizes differ by whole periods.
    """
    extra, rest = divmod(sizes.start - 2 * margin, period)
    short, long = (
        list(stages(family, part, 2 * margin + rest + k * period, guard)) for k in (1, 2)
    )
    head, middle, tail = short[:margin], short[margin : margin + period], short[margin + period :]
    require(long == head + middle + middle + tail, 1, "the checker's own stages do not repeat")
    start = {first_state(part): 0}
    opening = _links(head, start)
    cut = opening[-1].after if opening else start
    loop = _links(middle, cut, cut)
    closing = _links(tail, cut)
    _explore(part, opening, loop, closing, guard)
    chains = _live_matrices(opening, loop, closing, cut, guard)
    if chains is None:
        return None
    (first, each, last), live = chains
    # A parked slot keeps its place and its bit through a period, and no move looks at that bit.
    # So the states that differ only there have the same matrix, and count once.
    parked = min((a for link in loop for a in _touched(link.stage)), default=0)
    if isinstance(first_state(part), int) and not part.sign:
        live = list({state >> parked for state in live})
    guard.admit(memory=16 * len(each) * (extra + sizes.step // period))
    return Automaton(
        first + each * extra, each * (sizes.step // period), last, len(live), part.sign or 1
    )


def _touched(stage: Stage) -> list[int]:
    return [*stage.closed, *(a for sin in stage.sins for a in sin.slots)]


def _links(
    points: list[list[Stage]], first: dict[Any, int], last: dict[Any, int] | None = None
) -> list[_Link]:
    run = list(chain.from_iterable(points))
    layers = [first, *({} for _ in run[1:]), {} if last is None else last]
    return [_Link(stage, layers[k], layers[k + 1], {}) for k, stage in enumerate(run)]


def _explore(
    part: Part, opening: list[_Link], loop: list[_Link], closing: list[_Link], guard: Guard
) -> None:
    """Number every state that can be reached, and record every move."""
    memory = 0

    def advance(link: _Link, done: int) -> int:
        """Move on from all states but the first ``done``, and return how many are done now."""
        nonlocal memory
        waiting, after = list(islice(link.before, done, None)), link.after
        for first in range(0, len(waiting), _BATCH):
            batch = waiting[first : first + _BATCH]
            for sin in link.stage.sins:
                arcs = link.arcs.setdefault(sin.power, array("i"))
                known = len(arcs), len(after)
                for k, state, factor in moves(part, link.stage, sin, batch):
                    arcs.extend((done + first + k, after.setdefault(state, len(after)), factor))
                each = 130 if part.shape in ("rooks", "pairs") else 170 + 8 * link.stage.size
                memory += 12 * (len(arcs) - known[0]) + each * (len(after) - known[1])
                guard.admit(memory=memory)
        return done + len(waiting)

    for link in opening:
        advance(link, 0)
    done = [0] * len(loop)
    while done[0] < len(loop[0].before):
        done = list(map(advance, loop, done))
    for link in closing:
        advance(link, 0)


def _live_matrices(
    opening: list[_Link], loop: list[_Link], closing: list[_Link], cut: dict[Any, int], guard: Guard
) -> tuple[list[list[Matrix]], list[Any]] | None:
    """Keep the *live* states, those from which the end can be reached. Return the cut's, too."""
    from scipy.sparse import csr_array

    links = opening + loop + closing
    live = {id(layer): np.zeros(len(layer), bool) for x in links for layer in (x.before, x.after)}
    live[id(closing[-1].after if closing else cut)][:] = True

    def arcs(link: _Link) -> dict[int, Any]:
        return {power: np.array(found).reshape(-1, 3).T for power, found in link.arcs.items()}

    def spread(run: list[_Link]) -> int:
        for link in reversed(run):
            guard.admit()
            for sources, targets, _ in arcs(link).values():
                live[id(link.before)][sources[live[id(link.after)][targets]]] = True
        return int(live[id(cut)].sum())

    def matrix(link: _Link) -> Matrix:
        rows, columns, parts = live[id(link.after)], live[id(link.before)], {}
        for power, (sources, targets, factors) in arcs(link).items():
            whole = csr_array(
                (factors.astype(np.int64), (targets, sources)), (len(rows), len(columns))
            )
            parts[power] = whole[rows][:, columns]
        return Matrix(parts)

    found = spread(closing)
    while found < (found := spread(loop)):
        pass
    spread(opening)
    if not all(layer.any() for layer in live.values()):
        return None
    chains = [shortened(map(matrix, run), guard) for run in (opening, loop, closing)]
    return chains, [state for state, k in cut.items() if live[id(cut)][k]]
