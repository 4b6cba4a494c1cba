"""Run the benchmarks: ``python benchmarks/run.py [PATTERN ...]``."""

import argparse
from pathlib import Path

from measure import measure
from targets import TARGETS

HERE = Path(__file__).parent


def run_target(name):
    target, result = TARGETS[name][0], measure(HERE / "targets.py", name)
    seconds, answer = result.seconds, result.answer
    if isinstance(answer, list):  # the job timed its own slowest part
        seconds, answer = answer
    verdict = result.problem or ("met" if seconds <= target else "MISSED")
    figures = f"{target} s | {seconds:.3g} s | {result.megabytes:.0f} MB"
    print(
        f"| {name} | {figures} | {verdict} | {answer} |",
        flush=True,
    )
    return not result.problem


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("patterns", nargs="*", help="run only the jobs whose names contain one")
    options = parser.parse_args()
    chosen = [name for name in TARGETS if any(p in name for p in options.patterns or [""])]
    passed = [run_target(name) for name in chosen]
    raise SystemExit(not all(passed))


if __name__ == "__main__":
    main()
