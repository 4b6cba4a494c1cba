"""What a certificate counts. ``listed`` is the definition, and all else is compared with it."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise, permutations

from flint import fmpz_poly

from ._document import Fields
from ._steps import Guard, Unreadable

Squares = set[tuple[int, int]]
_KINDS = ("permutation", "succession", "cycle", "involution")
_SIGNS = {"even": 1, "odd": -1}


@dataclass(frozen=True)
class Family:
    """a(n) counts objects on the points 0, 1, ..., ``every * n - 1``.

    They use only marked squares if ``allowed``, and otherwise exactly ``hits`` of them.
    """

    sets: tuple[frozenset[int], ...]
    allowed: bool
    circular: bool
    kind: str
    hits: int
    every: int
    sign: int  # 1 for even permutations, -1 for odd ones, 0 for both
    no_swaps: bool
    directed: bool

    def marked(self, size: int) -> Squares:
        """The marked squares of the board with this many points."""
        squares = ((i, i + s) for i in range(size) for s in self.sets[i % len(self.sets)])
        if self.circular:
            return {(i, j % size) for i, j in squares}
        return {(i, j) for i, j in squares if 0 <= j < size}

    @property
    def plain(self) -> "Family":
        """The same, with swaps and with directions."""
        return replace(self, no_swaps=False, directed=True)

    @property
    def is_rooks(self) -> bool:
        """Whether rows and columns are all that matter, and not which of them share a point."""
        return self.kind == "permutation" and self == self.plain

    @property
    def divisor(self) -> int:
        """Inclusion-exclusion counts each object of a forbidden family this many times."""
        return 2 if self.sign or not self.directed else 1


def is_symmetric(squares: Squares) -> bool:
    return all((j, i) in squares for i, j in squares)


@lru_cache(maxsize=64)
def listed(family: Family, size: int) -> int:
    """Count the objects on a board by looking at every permutation."""
    marked, count = family.marked(size), 0
    for p in filter(lambda p: _is_object(family, p), permutations(range(size))):
        used = list(pairwise(p) if family.kind == "succession" else enumerate(p))
        count += sum(s in marked for s in used) == (len(used) if family.allowed else family.hits)
    return count


def _is_object(family: Family, p: tuple[int, ...]) -> bool:
    if family.kind == "succession":
        return family.directed or p <= p[::-1]
    loops: list[list[int]] = []  # each begins with its least point
    for first in range(len(p)):
        loop = [first]
        while p[loop[-1]] > first:
            loop.append(p[loop[-1]])
        if p[loop[-1]] == first:
            loops.append(loop)
    return (
        (family.kind != "cycle" or len(loops) == 1)
        and (family.kind != "involution" or all(len(loop) <= 2 for loop in loops))
        and family.sign in (0, (-1) ** (len(p) - len(loops)))
        and not (family.no_swaps and any(len(loop) == 2 for loop in loops))
        and (family.directed or all(len(loop) >= 3 and loop[1] < loop[-1] for loop in loops))
    )


def moments(kind: str, count: int) -> list[int]:
    """The umbra of 1, t, t^2, ...: factorials, or the numbers of involutions."""
    values = [1, 1]
    for m in range(1, count):
        values.append(
            values[m] + m * values[m - 1] if kind == "involution" else (m + 1) * values[m]
        )
    return values


def counted(family: Family, size: int, sins: fmpz_poly) -> int:
    """Count the objects on a board from its coefficient in F, by inclusion-exclusion."""
    if family.allowed:
        return int(sins[0])
    if size < 3 and family != family.plain:
        return listed(family, size)
    ways, h = moments(family.kind, size), family.hits
    if family.kind == "cycle":  # m paths close in (m - 1)! ways; m = 0 is the whole loop
        ways = [int(size > 0), *ways]
    terms = (
        (-1) ** (k - h) * math.comb(k, h) * sins[k] * ways[size - k] for k in range(h, size + 1)
    )
    return int(sum(terms)) // family.divisor


def read_family(named: Fields, version: int, guard: Guard) -> Family:
    """Read the field ``family``. Each version of the format knows more of its parts."""
    shapes = ["S", "pattern", "strip"][:version]
    shape = next((name for name in shapes[::-1] if name in named.data), "S")
    options = ["kind", "hits", "every", "parity", "no_swaps", "directed"][: 3 * (version - 1)]
    named.only(shape, "rule", "circular", *options)
    if shape == "strip":
        sets = _strip_sets(named.child("strip"), guard)
    else:
        sets = named.rows("pattern") if shape == "pattern" else [named.integers("S")]
    rule, kind = named.get("rule", str), named.get("kind", str, "permutation")
    hits, every = named.get("hits", int, 0), named.get("every", int, 1)
    sign = _SIGNS.get(named.get("parity", str, ""), 0)
    no_swaps, directed = named.get("no_swaps", bool, False), named.get("directed", bool, True)
    allowed = rule == "allowed"
    faults = {
        "the pattern is empty": not sets,
        'the rule must be "forbidden" or "allowed"': not allowed and rule != "forbidden",
        f"the kind must be one of {', '.join(_KINDS)}": kind not in _KINDS,
        "every must be positive, and hits must not be negative": every < 1 or hits < 0,
        "hits needs a forbidden family, and no involutions": (
            hits and (allowed or kind == "involution")
        ),
        'parity must be "even" or "odd", and is for permutations': (
            "parity" in named.data and (not sign or kind != "permutation")
        ),
        "no_swaps is for permutations and cycles": no_swaps and kind in _KINDS[1::2],
        "an involution has no direction to forget": not directed and kind == "involution",
        "forbidden permutations have no certificate with no_swaps, or without direction": (
            not allowed and kind == "permutation" and (no_swaps or not directed)
        ),
    }
    for fault, found in faults.items():
        if found:
            raise Unreadable(fault)
    every *= len(sets) if shape == "strip" else 1
    circular, rows = named.get("circular", bool), tuple(map(frozenset, sets))
    return Family(rows, allowed, circular, kind, hits, every, sign, no_swaps, directed)


def _strip_sets(strip: Fields, guard: Guard) -> list[list[int]]:
    """Cell c of slice k is point ``k * width + c``. Return the displacements of each cell."""
    width = strip.only("width", "moves", "wrap", "edges").get("width", int)
    wrap, moves = strip.get("wrap", bool, False), strip.rows("moves")
    edges = strip.rows("edges") if "edges" in strip.data else []
    cells = all(0 <= c < width for edge in edges for c in edge)
    if width < 1 or not cells or any(len(pair) != 2 for pair in moves + edges):
        raise Unreadable("a strip needs a positive width, moves in pairs, and edges between cells")
    guard.admit(width * (len(moves) + 1), 300 * width * (len(moves) + 1))
    sets: list[list[int]] = [[] for _ in range(width)]
    for c in range(width):
        for along, across in moves:
            if wrap or 0 <= c + across < width:
                sets[c].append(along * width + (c + across) % width - c)
    for a, b in edges:
        sets[a].append(b - a)
        sets[b].append(a - b)
    return sets
