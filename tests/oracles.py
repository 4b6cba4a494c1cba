"""Brute force and published values. Nothing here uses the code under test."""

import json
from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import combinations, permutations
from math import prod
from pathlib import Path

import sympy
from hypothesis import strategies as st

x, t = sympy.symbols("x t")
DATA = Path(__file__).parent / "data"
PUBLISHED = json.loads((DATA / "published.json").read_text())
HOLONOMIC = json.loads((DATA / "holonomic.json").read_text())


def families(least, most, rules=("forbidden", "allowed")):
    """Keyword arguments for RestrictedPermutations."""
    return st.builds(
        lambda members, rule, circular: {rule: members, "circular": circular},
        st.sets(st.integers(least, most)),
        st.sampled_from(rules),
        st.booleans(),
    )


def in_set(family, n):
    members = family.get("forbidden", family.get("allowed"))
    if family.get("circular"):
        return [
            [int(any((j - i - s) % n == 0 for s in members)) for j in range(n)] for i in range(n)
        ]
    return [[int(j - i in members) for j in range(n)] for i in range(n)]


def naive_permanent(matrix):
    return sum(prod(row[j] for row, j in zip(matrix, p)) for p in permutations(range(len(matrix))))


def placements(matrix, may_skip):
    """Weigh the rook placements on a matrix by the set of columns that they use."""
    ways = Counter({0: 1})
    for row in matrix:
        following = Counter(ways if may_skip else {})
        for used, weight in ways.items():
            for j, entry in enumerate(row):
                if entry and not used >> j & 1:
                    following[used | 1 << j] += weight * entry
        ways = following
    return ways


def subset_permanent(matrix):
    return sum(placements(matrix, False).values())


def brute_rook_numbers(matrix):
    numbers = [0] * (min(len(matrix), len(matrix[0]) if matrix else 0) + 1)
    for used, ways in placements(matrix, True).items():
        numbers[used.bit_count()] += ways
    return numbers


def brute_count(family, n):
    wanted = int("allowed" in family)
    return subset_permanent([[int(entry == wanted) for entry in row] for row in in_set(family, n)])


def coefficients(polynomial, length):
    values = [int(c) for c in reversed(polynomial.all_coeffs())]
    return values + [0] * (length - len(values))


def series(function, count):
    """Expand a rational function in x into polynomials in t."""
    top, bottom = (
        [sympy.Poly(c, t) for c in reversed(sympy.Poly(part, x).all_coeffs())]
        for part in sympy.fraction(sympy.together(function))
    )
    result = []
    for n in range(count):
        value = top[n] if n < len(top) else sympy.Poly(0, t)
        for i, factor in enumerate(bottom[1 : n + 1], 1):
            value -= factor * result[n - i]
        result.append(value.exquo(bottom[0]))
    return result


def run_recurrence(operator, initial, count):
    terms, order = [Fraction(a) for a in initial], len(operator) - 1
    while len(terms) < count:
        n = len(terms) - order
        *lower, lead = (sum(c * n**k for k, c in enumerate(p)) for p in operator)
        terms.append(Fraction(-sum(c * a for c, a in zip(lower, terms[n:])), lead))
    return terms


@cache
def used_squares(kind, n):
    """The squares of each object of this kind."""
    found = []
    for p in permutations(range(n)):
        orbit = {0}
        for _ in p:
            orbit |= {p[i] for i in orbit}
        wanted = {"cycle": len(orbit) == n, "involution": all(p[p[i]] == i for i in p)}
        if wanted.get(kind, True):
            found.append(list(zip(p, p[1:])) if kind == "succession" else list(enumerate(p)))
    return found


def listed(P, sets, n):
    n *= P.every
    marked = {
        (i, j)
        for i in range(n)
        for j in range(n)
        for s in sets[i % len(sets)]
        if ((j - i - s) % n if P.circular else j - i - s) == 0
    }
    return sum(
        len(marked.intersection(squares)) == (len(squares) if P.rule == "allowed" else P.hits)
        for squares in used_squares(P.kind, n)
    )


def cycle_lengths(p):
    """The length of the cycle through each point."""

    def length(i):
        j, steps = p[i], 1
        while j != i:
            j, steps = p[j], steps + 1
        return steps

    return [length(i) for i in range(len(p))]


def listed_objects(n, is_marked, allowed, hits=0, kind="permutation", parity=None, **options):
    """Objects with no direction are told apart by their sets of edges."""
    found, directed = set(), options.get("directed", True)
    for p in permutations(range(n)):
        used = list(zip(p, p[1:]) if kind == "succession" else enumerate(p))
        if sum(is_marked(*square) for square in used) != (len(used) if allowed else hits):
            continue
        lengths, inversions = cycle_lengths(p), sum(a > b for a, b in combinations(p, 2))
        if (
            (kind != "cycle" or lengths[:1] == [n])
            and (kind != "involution" or max(lengths, default=1) <= 2)
            and parity in (None, ("even", "odd")[inversions % 2])
            and not (options.get("no_swaps") and 2 in lengths)
            and (directed or kind == "succession" or min(lengths, default=3) > 2)
        ):
            found.add(p if directed else frozenset(map(frozenset, used)))
    return len(found)
