"""Run the benchmarks, each in a new interpreter with cold caches, and print Markdown tables."""

import argparse
import json
import math
import sys
import tempfile
from pathlib import Path

from estimates import ESTIMATED, TOLERANCE, estimate
from growth import JOBS
from measure import measure, median
from races import FLINT, GRAPHILLION, HAFNIAN, RACES, WALRUS
from targets import TARGETS

HERE = Path(__file__).parent
PEER_SCRIPTS = {
    GRAPHILLION: "graphillion_peer.py",
    HAFNIAN: "walrus_peer.py",
    WALRUS: "walrus_peer.py",
}
MOST_MEGABYTES = 2000  # for our side of a race


def race(name, options):
    """Time each peer. The ratio and the target are those of the fastest that is installed."""
    targets, make_input, *_ = RACES[name]
    with tempfile.TemporaryDirectory() as folder:
        given = Path(folder) / "input.json"
        given.write_text(json.dumps(make_input()))
        rounds = [one_round([name, given], targets, options) for _ in range(options.repeat)]
    ours, *theirs = map(median, zip(*rounds, strict=True))
    peers = dict(zip(targets, theirs, strict=True))
    ratios = {
        peer: theirs.seconds / ours.seconds
        for peer, theirs in peers.items()
        if not (ours.problem or theirs.problem)
    }
    listed = "; ".join(
        f"{peer}: {theirs.problem or theirs}"
        + (f" ({ratios[peer]:.1f}x)" if peer in ratios and len(peers) > 1 else "")
        for peer, theirs in peers.items()
    )
    problems = [result.problem for result in (ours, *peers.values()) if result.problem]
    failures = [problem for problem in problems if problem.startswith("failed")]
    if failures or not ratios:
        return [ours, listed, "", "", (failures or problems)[0]]
    fastest = min(ratios, key=ratios.get)
    fast = all(ratios[peer] >= targets[peer] for peer in ratios)
    verdict = "met" if fast and ours.megabytes <= MOST_MEGABYTES else "MISSED"
    if not all(agrees(ours.answer, peers[peer].answer) for peer in ratios):
        verdict = "failed: the answers differ"
    return [ours, listed, f"{ratios[fastest]:.1f}x", f"{targets[fastest]}x", verdict]


def one_round(arguments, peers, options):
    """Run our side and then each peer's, so that a drift in the machine's speed affects all."""
    ours = measure(HERE / "races.py", arguments)
    return [ours, *(measure_peer(peer, arguments, options) for peer in peers)]


def measure_peer(peer, arguments, options):
    if peer == FLINT:
        return measure(HERE / "flint_peer.py", arguments)
    return measure(HERE / PEER_SCRIPTS.get(peer, "peers.py"), arguments, options.peer_python)


def agrees(ours, theirs):
    if isinstance(theirs, float):
        return math.isclose(int(ours), theirs, rel_tol=1e-6)
    return ours == theirs


def target(name, _):
    limit, result = TARGETS[name][0], measure(HERE / "targets.py", [name])
    if isinstance(result.answer, list):  # the job timed a part of itself
        result = result._replace(seconds=result.answer[0], answer=result.answer[1])
    verdict = "met" if result.seconds <= limit else "MISSED"
    return [result, result.answer, f"{limit} s", result.problem or verdict]


def growth(name, _):
    size, power, _ = JOBS[name]
    usual, tenfold = (measure(HERE / "growth.py", [name, n]) for n in (size, 10 * size))
    if usual.problem or tenfold.problem:
        return [size, usual, tenfold, "", "", usual.problem or tenfold.problem]
    priced = f"{tenfold.answer:.2g} s" if tenfold.answer else "none"
    return [
        size,
        usual,
        tenfold,
        f"{tenfold.seconds / usual.seconds:.0f}x",
        f"{10**power}x",
        priced,
    ]


def estimated(name, _):
    priced, result = estimate(name), measure(HERE / "estimates.py", [name])
    if result.problem:
        return [f"{priced:.2g} s", result, "", result.problem]
    ratio = priced / result.answer
    verdict = "met" if 1 / TOLERANCE <= ratio <= TOLERANCE else "MISSED"
    return [f"{priced:.2g} s", f"{result.answer:.2g} s", f"{ratio:.2g}x", verdict]


SUITES = {
    "peers": (RACES, race, ["Ours", "Peer", "Ratio", "Target", "Verdict"]),
    "targets": (TARGETS, target, ["Measured", "Result", "Target", "Verdict"]),
    "growth": (JOBS, growth, ["Size", "Usual", "Tenfold", "Ratio", "Expected", "Estimate"]),
    "estimates": (ESTIMATED, estimated, ["Estimate", "Processor time", "Ratio", "Verdict"]),
}


def row(cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "patterns",
        nargs="*",
        help="suites (peers, targets, growth, estimates), or parts of job names",
    )
    parser.add_argument(
        "--peer-python",
        default=sys.executable,
        metavar="PATH",
        help="an interpreter with Sage, PARI, ore_algebra, thewalrus and Graphillion",
    )
    parser.add_argument(
        "--repeat",
        type=int,
        choices=range(1, 100),
        default=1,
        metavar="K",
        help="run each race K times, and take each side's median",
    )
    options, failed = parser.parse_args(), False
    for suite, (jobs, run, headings) in SUITES.items():
        names = [
            name for name in jobs if any(p == suite or p in name for p in options.patterns or [""])
        ]
        if names:
            print()
            row(["Job", *headings])
            row(["---"] * (1 + len(headings)))
        for name in names:
            cells = run(name, options)
            row([name, *cells])
            failed |= str(cells[-1]).startswith("failed")
    raise SystemExit(failed)


if __name__ == "__main__":
    main()
