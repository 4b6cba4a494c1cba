"""The peers' side of each race. This runs in the peers' own interpreter."""

import importlib
import json
import math
import re
import sys
from pathlib import Path
from types import SimpleNamespace

from timing import fingerprint, report


def load_sage():
    """Import all of Sage, or else the parts of passagemath that the races use."""
    try:
        return importlib.import_module("sage.all")
    except ImportError:
        parts = ("symbolics", "combinat", "pari")
        modules = [importlib.import_module(f"passagemath_{part}") for part in parts]
        return SimpleNamespace(**{k: v for module in modules for k, v in vars(module).items()})


def terms_by_rooks(last):
    def count(n):
        board = sage.matrix(sage.ZZ, n, n, lambda i, j: int((j - i) % n < 4))
        return sum((-1) ** k * r * math.factorial(n - k) for k, r in enumerate(board.rook_vector()))

    return [count(n) for n in range(1, last + 1)]


def algebra():
    return ore.OreAlgebra(sage.ZZ["n"], "Sn")


def operator(data):
    return algebra()([sage.ZZ["n"](p) for p in data["coefficients"]])


def guess(terms):
    return ore.guess([sage.ZZ(a) for a in terms], algebra())


def shape_and_value(found):
    values = [p(1000) for p in found.list()]
    return [int(found.order()), int(found.degree()), fingerprint(values, projective=True)]


def guess_modular(terms):
    field = sage.GF(65521)
    return ore.guess([field(a) for a in terms], ore.OreAlgebra(field["n"], "Sn"))


def modular_shape(found):
    scale = found.list()[-1].leading_coefficient()
    return [int(found.order()), int(found.degree()), [int(p(1000) / scale) for p in found.list()]]


def guess_polynomials(rows):
    ring = sage.ZZ["t"]
    return ore.guess([ring(row) for row in rows], ore.OreAlgebra(ring["n"], "Sn"))


def parametric_shape(found):
    values = [p(1000)(77) for p in found.list()]
    return [int(found.order()), int(found.degree()), fingerprint(values, projective=True)]


def to_list(data):
    start, initial = data["start"], [sage.ZZ(a) for a in data["initial"]]
    return initial[:start] + operator(data).to_list(initial[start:], 10_000 - start, start=start)


def far_term(data):
    start = data["start"]
    matrix, divisor = operator(data).forward_matrix_bsplit(10**6 - start, start=start)
    return [matrix[0] * sage.vector(data["initial"][start:]) / divisor]


def algebraic_recurrences(entries):
    field = sage.QQ["x"].fraction_field()
    ring, differential = field["z"], ore.OreAlgebra(sage.QQ["x"], "Dx")
    identity = differential([-1, sage.QQ["x"].gen()])
    found = []
    for entry in entries:
        root = field.extension(ring(entry["polynomial"]).monic(), "y").gen()
        found.append((identity.annihilator_of_composition(root).to_S(algebra()), entry["terms"]))
    return found


def hundredth_terms(found):
    ends = [(L, 40 - L.order(), [sage.ZZ(a) for a in terms]) for L, terms in found]
    return fingerprint([L.to_list(a[n:], 100 - n, start=n)[-1] for L, n, a in ends])


def series_coefficients(solutions):
    found = re.findall(r"([+-]) ([0-9/]+)\*n\^\(-[0-9]+\)", str(solutions[0]))
    return ["1", *(sign.strip("+") + value for sign, value in found)][:10]


def rook_vector(matrix):
    return sage.matrix(sage.ZZ, matrix).rook_vector()


# name: (needs ore_algebra, job, what to compare)
JOBS = {
    "terms-200": (False, terms_by_rooks, fingerprint),
    "rooks-banded-100": (False, rook_vector, fingerprint),
    "rooks-dense-18": (False, rook_vector, fingerprint),
    "permanent-26": (False, lambda rows: sage.pari(sage.matrix(rows)).matpermanent(), str),
    "guess-200": (True, guess, shape_and_value),
    "guess-1000": (True, guess, shape_and_value),
    "guess-modular-300": (True, guess_modular, modular_shape),
    "guess-modular-1000": (True, guess_modular, modular_shape),
    "guess-polynomials-150": (True, guess_polynomials, parametric_shape),
    "terms-10000": (True, to_list, fingerprint),
    "far-term": (True, far_term, fingerprint),
    "algebraic-functions": (True, algebraic_recurrences, hundredth_terms),
    "dominant-series": (
        True,
        lambda data: operator(data).generalized_series_solutions(10, dominant_only=True),
        series_coefficients,
    ),
}

if __name__ == "__main__":
    needs_ore, job, summarize = JOBS[sys.argv[1]]
    try:
        sage = load_sage()
        ore = importlib.import_module("ore_algebra") if needs_ore else None
    except ImportError as error:
        print(json.dumps({"absent": str(error)}))
    else:
        given = json.loads(Path(sys.argv[2]).read_text())
        report(lambda: job(given), summarize)
