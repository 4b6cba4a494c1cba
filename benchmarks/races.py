"""Our side of each race against a peer, and the input that both sides get."""

import json
import math
import random
import sys
from itertools import combinations
from pathlib import Path

import flint
import scipy.sparse  # noqa: F401 - a sweep imports it on first use, and times leave out imports
import sympy
from timing import fingerprint, report

from asymptotics import formal_solutions
from guessing import Recurrence, guess_recurrence
from guessing.reading import read_function
from guessing.solving.holonomic import Coefficients
from menages_sym import Board, RestrictedPermutations, permanent

FLINT = "FLINT fmpz_mat_permanent"
GRAPHILLION = "Graphillion"
WALRUS = "thewalrus perm (floating point)"
HAFNIAN = "thewalrus hafnian (floating point)"
PRIME = 65521


def discordant(r):
    return RestrictedPermutations(forbidden=range(r), circular=True)


def half_full(n):
    cells = [k % 2 for k in range(n * n)]
    random.Random(n).shuffle(cells)
    return [cells[i * n : (i + 1) * n] for i in range(n)]


def entries_to_99(n):
    generator = random.Random(n)
    return [[generator.randint(0, 99) for _ in range(n)] for _ in range(n)]


def grid(width, length, kind):
    """The points and the edges come row by row, and a row has ``width`` points."""
    n, edges = width * length, []
    for i in range(1, n + 1):
        if i % width:
            edges.append((i, i + 1))
        if i + width <= n:
            edges.append((i, i + width))
    return {"points": n, "edges": edges, "kind": kind}


def half_full_graph(n):
    pairs = list(combinations(range(1, n + 1), 2))
    edges = sorted(random.Random(n).sample(pairs, len(pairs) // 2))
    return {"points": n, "edges": edges, "kind": "involution"}


def with_board(graph):
    """Add the board whose free squares are the edges. The clock starts after this."""
    crossed = [[1] * graph["points"] for _ in range(graph["points"])]
    for i, j in graph["edges"]:
        crossed[i - 1][j - 1] = crossed[j - 1][i - 1] = 0
    return graph | {"board": Board(crossed)}


def graph_race(targets, make_graph):
    return targets, make_graph, lambda graph: graph["board"].count(kind=graph["kind"]), str


def operator(r, minimize):
    found = discordant(r).recurrence(minimize=minimize)
    return {
        "coefficients": found.coefficients,
        "initial": found.initial_terms,
        "start": found.start,
    }


def shape_and_value(found):
    """The order, the degree, and the coefficients at one point, up to a common factor."""
    values = [sum(c * 1000**k for k, c in enumerate(p)) for p in found.coefficients]
    return [found.order, found.degree, fingerprint(values, projective=True)]


def modular_shape(found):
    """The same modulo the prime, with the last coefficient monic."""
    values = [sum(c * 1000**k for k, c in enumerate(p)) % PRIME for p in found.coefficients]
    return [found.order, found.degree, values]


def hit_polynomials(r, first, last):
    """The coefficient of t^k counts the permutations that meet k forbidden squares."""
    polynomials = []
    for n in range(first, last + 1):
        rooks = discordant(r).board(n).rook_numbers()
        weights = flint.fmpz_poly([c * math.factorial(n - k) for k, c in enumerate(rooks)])
        polynomials.append([int(c) for c in weights(flint.fmpz_poly([-1, 1])).coeffs()])
    return polynomials


def parametric_shape(found):
    values = [p(1000, 77) for p in found.coefficients]
    return [found.order, found.degree, fingerprint(values, projective=True)]


def algebraic_functions():
    """The peer cannot read a line, so it gets each minimal polynomial, and some first terms."""
    entries = Path(__file__).parents[1] / "tests/guessing/solving/oeis_functions.json"
    found = []
    for line in (entry["function"] for entry in json.loads(entries.read_text())):
        series = Coefficients(read_function(line), False, {})
        relation = series._function.relation
        if relation is not None and relation.degrees()[0] > 1:
            terms = [int(a) for a in series.terms(40)]
            found.append({"line": line, "polynomial": str(relation), "terms": terms})
    return found


def with_stirling(solutions):
    """The peer writes (n/e)^n sqrt(n) where we write n!, so multiply by Stirling's series."""
    (solution,), z = solutions, sympy.Symbol("z")
    logarithm = sum(
        sympy.bernoulli(2 * k) / (2 * k * (2 * k - 1)) * z ** (2 * k - 1) for k in range(1, 6)
    )
    stirling = sum(
        sympy.Poly(logarithm, z) ** j * sympy.Rational(1, sympy.factorial(j)) for j in range(10)
    )
    product = stirling * sympy.Poly([row[0] for row in solution.coefficients][::-1], z)
    return [str(product.nth(k)) for k in range(10)]


def dominant(data):
    found = Recurrence(data["coefficients"], data["initial"], start=data["start"])
    return formal_solutions(found, 9, dominant=True)


# name: ({peer: ratio to beat}, input, our job, what to compare)
RACES = {
    "terms-200": (
        {"Sage rook_vector": 1000},
        lambda: 200,
        lambda N: discordant(4).terms(N)[1:],
        fingerprint,
    ),
    "rooks-banded-100": (
        {"Sage rook_vector": 10},
        lambda: discordant(6).board(100).matrix(),
        lambda matrix: Board(matrix).rook_numbers(),
        fingerprint,
    ),
    "rooks-dense-18": (
        {"Sage rook_vector": 100},
        lambda: half_full(18),
        lambda matrix: Board(matrix).rook_numbers(),
        fingerprint,
    ),
    "permanent-26": (
        {"PARI matpermanent": 20, FLINT: 3, WALRUS: 2},
        lambda: half_full(26),
        permanent,
        str,
    ),
    "permanent-28": ({FLINT: 10, WALRUS: 2}, lambda: half_full(28), permanent, str),
    "permanent-26-to-99": ({FLINT: 2}, lambda: entries_to_99(26), permanent, str),
    "matchings-dense-36": graph_race({HAFNIAN: 3}, lambda: half_full_graph(36)),
    # These two have no target. They show what the set-up costs on a small board.
    "grid-cycles-8x8": graph_race({GRAPHILLION: 0}, lambda: grid(8, 8, "cycle")),
    "grid-paths-7x7": graph_race({GRAPHILLION: 0}, lambda: grid(7, 7, "succession")),
    "grid-cycles-14x14": graph_race({GRAPHILLION: 5}, lambda: grid(14, 14, "cycle")),
    "grid-cycles-10x100": graph_race({GRAPHILLION: 10}, lambda: grid(10, 100, "cycle")),
    "grid-paths-10x10": graph_race({GRAPHILLION: 3}, lambda: grid(10, 10, "succession")),
    "grid-matchings-16x16": graph_race({GRAPHILLION: 3}, lambda: grid(16, 16, "involution")),
    "guess-200": (
        {"ore_algebra guess": 3},
        lambda: discordant(4).terms(209)[10:],
        guess_recurrence,
        shape_and_value,
    ),
    "guess-1000": (
        {"ore_algebra guess": 10},
        lambda: discordant(5).terms(1009)[10:],
        guess_recurrence,
        shape_and_value,
    ),
    "guess-modular-300": (
        {"ore_algebra guess": 5},
        lambda: [a % PRIME for a in discordant(4).terms(309)[10:]],
        lambda terms: guess_recurrence(terms, modulus=PRIME),
        modular_shape,
    ),
    "guess-modular-1000": (
        {"ore_algebra guess": 5},
        lambda: [a % PRIME for a in discordant(5).terms(1009)[10:]],
        lambda terms: guess_recurrence(terms, modulus=PRIME),
        modular_shape,
    ),
    "guess-polynomials-150": (
        {"ore_algebra guess": 5},
        lambda: hit_polynomials(3, 4, 153),
        guess_recurrence,
        parametric_shape,
    ),
    "terms-10000": (
        {"ore_algebra to_list": 2},
        lambda: operator(4, "degree"),
        lambda _: discordant(4).terms(9999),
        fingerprint,
    ),
    "far-term": (
        {"ore_algebra forward_matrix_bsplit": 5},
        lambda: operator(2, "degree"),
        lambda _: [discordant(2).count(10**6)],
        fingerprint,
    ),
    "algebraic-functions": (
        {"ore_algebra annihilator_of_composition": 1},
        algebraic_functions,
        lambda entries: [Recurrence.from_generating_function(e["line"]) for e in entries],
        lambda found: fingerprint([recurrence.term(99) for recurrence in found]),
    ),
    "dominant-series": (
        {"ore_algebra generalized_series_solutions": 100},
        lambda: operator(4, "order"),
        dominant,
        with_stirling,
    ),
}

if __name__ == "__main__":
    *_, job, summarize = RACES[sys.argv[1]]
    given = json.loads(Path(sys.argv[2]).read_text())
    if isinstance(given, dict) and "edges" in given:
        given = with_board(given)
    report(lambda: job(given), summarize)
