"""Compare the hard way with the Gordian knot over many S: agreement, size and time.

python research/compare_methods.py --span 5 --plot methods.png
"""

import argparse
import time

import sympy

from menages_sym import subsets

parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
parser.add_argument("--span", type=int, default=4, help="use the subsets of 0..SPAN that hold 0")
parser.add_argument("--plot", metavar="FILE", help="save a plot (needs the extra: plot)")
options = parser.parse_args()


def timed(family, algorithm):
    started = time.perf_counter()
    function = family.rook_generating_function(algorithm=algorithm)
    return function, time.perf_counter() - started


rows = []
print(f"{'S':22} {'table':9} {'agree':6} {'order':>5} {'monomials':>9} {'hard s':>8} {'knot s':>8}")
for circular in (False, True):
    for family in subsets(range(options.span + 1), circular=circular, containing=[0]):
        (hard, hard_seconds), (knot, knot_seconds) = timed(family, "hard"), timed(family, "gordian")
        denominator = sympy.Poly(sympy.denom(hard), *sympy.symbols("x t"))
        table, agree = "round" if circular else "straight", hard == knot
        rows.append((agree, denominator.length(), hard_seconds, knot_seconds))
        print(
            f"{set(family.displacements)!s:22} {table:9} {agree!s:6} {denominator.degree(0):5} "
            f"{denominator.length():9} {hard_seconds:8.3f} {knot_seconds:8.3f}"
        )
agreed, sizes, hard_times, knot_times = zip(*rows)
verdict = f"{sum(agreed)} of {len(rows)} families agree"
print(verdict)

if options.plot:
    from matplotlib import pyplot

    figure, axes = pyplot.subplots(layout="constrained")
    axes.loglog(sizes, hard_times, "o", label="hard way")
    axes.loglog(sizes, knot_times, "x", label="Gordian knot")
    axes.set(xlabel="monomials in the denominator of F(x,t)", ylabel="seconds", title=verdict)
    axes.legend()
    figure.savefig(options.plot)
raise SystemExit(not all(agreed))
