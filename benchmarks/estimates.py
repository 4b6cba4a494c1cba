"""Seeded jobs of every kind, whose processor time is set beside their estimate."""

import math
import random
import sys
from collections import deque
from contextlib import suppress
from unittest.mock import patch

import psutil
from timing import report

from menages_sym import Board, RestrictedPermutations, limits
from menages_sym.runtime import Cost

TOLERANCE = 10

REQUESTS = {
    "recurrence": lambda family, _: family.recurrence(),
    "shortest": lambda family, _: family.recurrence(minimize="order"),
    "guessed": lambda family, _: family.recurrence(algorithm="gordian"),
    "fitted": lambda family, _: family.asymptotics(6, algorithm="recurrence"),
    "series": lambda family, order: family.asymptotics(order),
    "function": lambda family, _: family.generating_function(),
    "rooks": lambda family, _: family.rook_generating_function(),
    "terms": lambda family, n: deque(family.iter_terms(n), 1),
    "count": lambda family, n: family.count(n),
}


def family_job(request, rule, table, span, members, n=0, **options):
    """Draw a set with this span and this many members. At a straight table it surrounds 0."""
    draw = random.Random(f"{request} {rule} {table} {span} {members}")
    chosen = {0, span, *draw.sample(range(1, span), members - 2)}
    shift = 0 if table == "round" or members == 2 else span // 2
    if rule == "allowed":
        chosen.add(shift)
    name = f"{request}-{rule}-{table}-span-{span}-with-{members}" + f"-at-{n}" * bool(n)
    name += "".join(f"-{option}-{value}" for option, value in options.items())
    options |= {rule: {s - shift for s in chosen}, "circular": table == "round"}
    return name, lambda: REQUESTS[request](RestrictedPermutations(**options), n)


def board_job(request, n, band):
    """Forbid half of the squares within ``band`` of the diagonal."""
    draw = random.Random(f"{request} {n} {band}")
    near = (range(max(1, i - band), min(n, i + band) + 1) for i in range(1, n + 1))
    rows = [{j for j in columns if draw.random() < 0.5} for columns in near]
    return f"board-{request}-{n}-band-{band}", lambda: getattr(
        Board.from_forbidden(rows), request
    )()


ESTIMATED = dict(
    [
        family_job("recurrence", "forbidden", "straight", 7, 2),
        family_job("recurrence", "forbidden", "round", 8, 2),
        family_job("recurrence", "forbidden", "round", 5, 4),
        family_job("recurrence", "forbidden", "straight", 5, 4),
        family_job("recurrence", "forbidden", "straight", 6, 7),
        family_job("recurrence", "forbidden", "straight", 8, 2),
        family_job("shortest", "forbidden", "round", 4, 4),
        family_job("shortest", "forbidden", "straight", 4, 3),
        family_job("guessed", "forbidden", "round", 4, 5),
        family_job("guessed", "forbidden", "round", 4, 4),
        family_job("fitted", "forbidden", "round", 5, 6),
        family_job("series", "forbidden", "straight", 3, 4, 100),
        family_job("series", "forbidden", "round", 12, 5, 90),
        family_job("rooks", "forbidden", "straight", 7, 5),
        family_job("rooks", "forbidden", "round", 7, 8),
        family_job("rooks", "forbidden", "round", 8, 3),
        family_job("rooks", "forbidden", "straight", 8, 7),
        family_job("function", "allowed", "straight", 12, 13),
        family_job("function", "allowed", "straight", 12, 6),
        family_job("function", "allowed", "round", 11, 4),
        family_job("recurrence", "allowed", "round", 11, 10),
        family_job("terms", "forbidden", "straight", 7, 8, 600),
        family_job("terms", "forbidden", "straight", 10, 3, 400),
        family_job("terms", "forbidden", "round", 7, 4, 400),
        family_job("terms", "forbidden", "round", 1, 2, 30_000),
        family_job("terms", "forbidden", "straight", 4, 3, 5000),
        family_job("terms", "forbidden", "straight", 40, 2, 600),
        family_job("terms", "allowed", "straight", 14, 9, 1000),
        family_job("terms", "allowed", "round", 6, 4, 50_000),
        family_job("count", "forbidden", "round", 1, 2, 500_000),
        family_job("count", "forbidden", "round", 3, 4, 30_000),
        family_job("count", "forbidden", "round", 20, 12, 28),
        family_job("count", "allowed", "straight", 4, 5, 20_000_000),
        family_job("count", "allowed", "straight", 8, 6, 2_000_000),
        board_job("count", 28, 28),
        board_job("count", 280, 6),
        board_job("rook_numbers", 23, 23),
        board_job("rook_numbers", 800, 4),
        family_job("recurrence", "forbidden", "round", 7, 2),
        family_job("recurrence", "forbidden", "round", 6, 7),
        family_job("rooks", "forbidden", "straight", 8, 6, kind="succession"),
        family_job("rooks", "forbidden", "round", 5, 4, kind="cycle"),
        family_job("rooks", "forbidden", "round", 6, 7, kind="involution"),
        family_job("function", "allowed", "straight", 13, 10, kind="cycle"),
        family_job("function", "allowed", "straight", 11, 9, kind="succession"),
        family_job("function", "allowed", "straight", 22, 23, kind="involution"),
        family_job("function", "allowed", "straight", 10, 8, every=7),
        family_job("terms", "forbidden", "straight", 8, 6, 300, kind="cycle"),
        family_job("terms", "forbidden", "round", 4, 4, 400, kind="succession"),
        family_job("terms", "forbidden", "straight", 16, 17, 150, kind="involution"),
        family_job("terms", "forbidden", "straight", 6, 5, 600, hits=3),
        family_job("terms", "allowed", "straight", 14, 9, 800, kind="cycle"),
        family_job("recurrence", "forbidden", "straight", 6, 7, kind="succession"),
        family_job("recurrence", "forbidden", "straight", 8, 9, kind="involution"),
        family_job("recurrence", "forbidden", "straight", 4, 5, hits=15),
        family_job("recurrence", "forbidden", "straight", 4, 5, every=3),
    ]
)


class PricedError(Exception):
    """Carries a job's estimate out before the job starts."""


def estimate(name):
    """Return the seconds that the limits are checked against, without running the job."""

    def stop(cost, *_):
        if cost.seconds:
            raise PricedError(cost.seconds)

    with patch.object(Cost, "require", stop):
        try:
            ESTIMATED[name]()
        except PricedError as priced:
            return priced.args[0]
    raise AssertionError(f"{name} ran without a price")


def processor_seconds():
    """Add up this process and its workers, whether or not they have ended."""
    total, this = 0.0, psutil.Process()
    for process in [this, *this.children(recursive=True)]:
        with suppress(psutil.NoSuchProcess):
            total += sum(process.cpu_times()[:4])
    return total


if __name__ == "__main__":
    before = processor_seconds()
    with limits(seconds=math.inf, gigabytes=math.inf):
        report(ESTIMATED[sys.argv[1]], lambda _: processor_seconds() - before)
