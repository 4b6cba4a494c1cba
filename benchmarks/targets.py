"""Jobs with a time to beat. Each returns a short description of its result."""

import json
import os
import random
import subprocess
import sys
import time
from itertools import combinations
from pathlib import Path

import sympy
from timing import report

from asymptotics import expand
from menages_sym import (
    Board,
    Periodic,
    RestrictedPermutations,
    TooLargeError,
    limits,
    verify_certificate,
)

x = sympy.Symbol("x")
GENERATING_FUNCTION = RestrictedPermutations.generating_function
FAMILIES = os.environ.get("MENAGES_FAMILIES", Path(__file__).with_name("families.json"))
KINDS = ("permutation", "succession", "cycle", "involution")


def forbid(members, circular=False, **options):
    return RestrictedPermutations(forbidden=members, circular=circular, **options)


def band(reach):
    return range(-reach, reach + 1)


def subsets(members):
    return [c for k in range(1, len(members) + 1) for c in combinations(members, k)]


def slowest(members, job):
    """Run a job for every subset at both tables. The time reported is the slowest one's."""
    families = [forbid(s, circular) for s in subsets(members) for circular in (False, True)]
    return slowest_of(families, job)


def slowest_of(families, job=RestrictedPermutations.recurrence):
    times = {}
    for family in families:
        started = time.perf_counter()
        job(family)
        times[family] = time.perf_counter() - started
    family = max(times, key=times.get)
    return times[family], f"slowest: {family._family!s:.70}"


def degrees(function):
    return "degrees {}/{}".format(*(sympy.degree(part, x) for part in sympy.fraction(function)))


def digits(terms):
    return f"{terms[-1].bit_length()} bits"


def function(family, algorithm="hard"):
    result = family.rook_generating_function(algorithm=algorithm)
    return f"{len(sympy.fraction(result)[1].args)} terms below"


def allowed(reach):
    return degrees(RestrictedPermutations(allowed=band(reach)).generating_function())


def cross_validate_all():
    families = [forbid(members) for members in subsets(band(2))]
    families += [forbid(members, True) for members in subsets(range(5)) if 0 in members]
    reports = [family.cross_validate() for family in families]
    if not all(report.ok for report in reports):
        raise SystemExit("the methods disagree")
    skipped = sum(len(report.skipped) for report in reports)
    return f"{sum(len(report.checks) for report in reports)} checks, {skipped} skipped"


def shape(recurrence):
    return f"order {recurrence.order}, degree {recurrence.degree}, start {recurrence.start}"


def verify(family):
    text, started = family.certificate(), time.perf_counter()
    verify_certificate(text)
    return time.perf_counter() - started, f"{len(text) / 1e6:.1f} MB"


def of_kinds(kinds, members, circular):
    return [forbid(s, circular, kind=kind) for kind in kinds for s in subsets(members)]


def with_hits():
    sets = [s for s in subsets(band(2)) if s[-1] - s[0] == 2]
    return [forbid(s, c, hits=h) for s in sets for c in (False, True) for h in range(1, 6)]


def blocks():
    return [
        forbid(Periodic.blocks(k), kind=kind, every=every)
        for k in range(2, 6)
        for kind in KINDS
        for every in (1, k)
    ]


def grid_cycles(width):
    """Prove a recurrence for the Hamiltonian cycles of the grid with n rows of ``width`` points."""
    sideways = [{step for step in (-1, 1) if 0 <= i + step < width} for i in range(width)]
    moves = Periodic([{-width, width, *steps} for steps in sideways])
    return shape(RestrictedPermutations(allowed=moves, kind="cycle", every=width).recurrence())


def proved_and_checked(family):
    text = family.certificate()
    verify_certificate(text)
    return f"{shape(family.recurrence())}, {len(text) / 1e6:.1f} MB"


def derived_and_checked(family):
    """Return the processor time of each."""
    started = time.process_time()
    text, middle = family.certificate(), time.process_time()
    verify_certificate(text)
    return middle - started, time.process_time() - middle


def check_each(file):
    """Check each family of a JSON list of arguments that can be derived within a minute.

    The time reported is the worst check's, as a share of 10 s or of ten times the deriving.
    """
    shares = {}
    for arguments in json.loads(Path(file).read_text()):
        family = RestrictedPermutations(**arguments)
        started = time.process_time()
        try:
            with limits(seconds=60):
                family.recurrence()
        except TooLargeError:
            continue
        finding = time.process_time() - started
        writing, checking = derived_and_checked(family)
        shares[family] = checking / max(10, 10 * (finding + writing))
    family = max(shares, key=shares.get)
    return shares[family], f"{len(shares)} families; worst: {family._family!s:.60}"


def common_factors():
    sets = ({-7, 7}, {-7, 0, 7}, {-30, 30}, {0, 4, 12})
    return [RestrictedPermutations(allowed=members, circular=True) for members in sets]


def wide_sets():
    generator = random.Random(1)
    straight = [range(20), band(12), range(100), generator.sample(band(100), 100)]
    circular = [*straight, generator.sample(range(10**9), 100)]
    return [*map(forbid, straight), *(forbid(members, True) for members in circular)]


def corrections(expansion):
    return f"c_1 = {expansion.coefficients[1]}"


def from_order_18():
    recurrence = forbid(range(4), True).recurrence(minimize="order")
    started = time.perf_counter()
    expansion = expand(recurrence, 10)
    return time.perf_counter() - started, corrections(expansion)


def slowest_draw(boards):
    """Draw from each board with three seeds. The time reported is the slowest draw's."""
    times = {}
    for name, board in boards.items():
        for seed in range(3):
            started = time.perf_counter()
            board.random_permutation(seed=seed)
            times[name, seed] = time.perf_counter() - started
    name, seed = max(times, key=times.get)
    return times[name, seed], f"slowest: {name}"


def random_boards():
    generator = random.Random(1)
    return {
        f"{n} people, 1/{share} crossed out": Board.from_forbidden(
            [generator.sample(range(1, n + 1), n // share) for _ in range(n)]
        )
        for n in (30, 40, 60, 100, 210, 300)
        for share in (3, 4, 10, 30)
    }


def command(arguments):
    run = subprocess.run(
        [sys.executable, "-m", "menages_sym", *arguments.split()], capture_output=True, check=True
    )
    return f"{len(run.stdout)} bytes"


# name: (target in seconds, job)
TARGETS = {
    "terms-1000-within-2..3": (15, lambda: slowest(range(-2, 4), lambda P: P.terms(1000))),
    "F-span-7-straight": (10, lambda: function(forbid(range(-3, 5)))),
    "F-span-7-circular": (10, lambda: function(forbid(range(8), True))),
    "allowed-5..5": (20, lambda: allowed(5)),
    "cross-validate-47-families": (120, cross_validate_all),
    "recurrence-within-2..2": (10, lambda: slowest(band(2), lambda P: P.recurrence())),
    "recurrence-6-discordant": (120, lambda: shape(forbid(range(6), True).recurrence())),
    "verify-6-discordant": (120, lambda: verify(forbid(range(6), True))),
    "verify-families": (1, lambda: check_each(FAMILIES)),
    "verify-A260094": (
        600,
        lambda: verify(RestrictedPermutations(allowed="-5..-1,1..5", circular=True)),
    ),
    "recurrence-straight-3..3": (1800, lambda: shape(forbid(band(3)).recurrence())),
    "recurrence-7-discordant": (1800, lambda: shape(forbid(range(7), True).recurrence())),
    "asymptotics-within-2..3": (1, lambda: slowest(range(-2, 4), lambda P: P.asymptotics(10))),
    "asymptotics-span-8-straight": (30, lambda: corrections(forbid(band(4)).asymptotics(10))),
    "asymptotics-span-8-circular": (
        30,
        lambda: corrections(forbid(range(9), True).asymptotics(10)),
    ),
    "asymptotics-from-order-18": (1, from_order_18),
    "draw-30..300": (1, lambda: slowest_draw(random_boards())),
    "draw-ten-departments": (
        1,
        lambda: slowest_draw({"200 people": Board.from_groups(k // 20 for k in range(200))}),
    ),
    "info-menage-process": (3, lambda: command("info --forbid 0,1 --circular")),
    "book-discordant-4": (6, lambda: command("book --appendix discordant-4")),
    "book-discordant-6": (300, lambda: command("book --appendix discordant-6")),
    "book-circular": (300, lambda: command("book --appendix circular")),
    "book-straight": (300, lambda: command("book --appendix straight")),
    "book-baltic": (300, lambda: command("book --appendix baltic")),
    "terms-1000-span-7-straight": (60, lambda: digits(forbid(range(-3, 5)).terms(1000))),
    "terms-1000-span-7-circular": (60, lambda: digits(forbid(range(8), True).terms(1000))),
    "terms-1000-straight-5..5": (600, lambda: digits(forbid(band(5)).terms(1000))),
    "F-span-9-straight": (300, lambda: function(forbid(range(-4, 6)))),
    "F-span-9-circular": (300, lambda: function(forbid(range(10), True))),
    "F-span-10-straight": (600, lambda: function(forbid(band(5)))),
    "F-span-10-circular": (600, lambda: function(forbid(range(11), True))),
    "terms-1000-11-discordant": (900, lambda: digits(forbid(range(11), True).terms(1000))),
    "allowed-6..6": (60, lambda: allowed(6)),
    "allowed-7..7": (900, lambda: allowed(7)),
    "allowed-8..8": (1800, lambda: allowed(8)),
    "allowed-common-factor": (1, lambda: slowest_of(common_factors(), GENERATING_FUNCTION)),
    "corrections-wide": (30, lambda: slowest_of(wide_sets(), lambda P: P.asymptotics(5))),
    "growth-allowed-7..7": (60, lambda: command("asymptotics --allow -7..7")),
    "growth-allowed-10..10": (
        120,
        lambda: command("asymptotics --allow -10..-1,1..10 --digits 12"),
    ),
    "info-distant": (2, lambda: command("info --forbid 1000000,1000001")),
    "gordian-recurrence-6-discordant": (
        600,
        lambda: shape(forbid(range(6), True).recurrence(algorithm="gordian")),
    ),
    "gordian-F-6-discordant": (60, lambda: function(forbid(range(6), True), "gordian")),
    "kinds-within-2..2": (20, lambda: slowest_of(of_kinds(KINDS, band(2), False))),
    "kinds-hits": (20, lambda: slowest_of(with_hits())),
    "kinds-blocks": (20, lambda: slowest_of(blocks())),
    "kinds-round-within-1..1": (20, lambda: slowest_of(of_kinds(KINDS[1:3], band(1), True))),
    "kinds-A242524": (300, lambda: proved_and_checked(forbid(band(3), kind="cycle"))),
    "kinds-A179957": (300, lambda: proved_and_checked(forbid({*band(3)} - {0}, kind="succession"))),
    "kinds-A324432": (300, lambda: proved_and_checked(forbid(band(5), True, kind="involution"))),
    "kinds-A190825": (300, lambda: proved_and_checked(forbid(band(4), kind="involution"))),
    "grid-recurrence-8": (5, lambda: grid_cycles(8)),
    "grid-recurrence-10": (120, lambda: grid_cycles(10)),
    "kinds-terms-successions": (3, lambda: digits(forbid(band(5), kind="succession").terms(200))),
    "kinds-terms-cycles": (300, lambda: digits(forbid(band(2), True, kind="cycle").terms(200))),
}

if __name__ == "__main__":
    report(TARGETS[sys.argv[1]][1])
