"""Boards of every kind, against listing all permutations."""

import json
import math
import random
from collections import Counter
from itertools import combinations, islice, permutations

import pytest

from menages_sym import Board, InputError, TooLargeError
from menages_sym.boards import plan_board_count, plan_board_rook_numbers
from menages_sym.boards.counting import _sin_planning as planning
from menages_sym.boards.counting import _subsets
from menages_sym.boards.drawing import _counted, _rejection, _samplers
from menages_sym.boards.drawing._huber_law import HuberLawLoops
from menages_sym.cli import main
from menages_sym.problem import KINDS, Family


def is_of_kind(kind, p):
    if kind == "involution":
        return all(p[p[i]] == i for i in range(len(p)))
    if kind == "cycle":
        seen, i = set(), 0
        while p and i not in seen:
            seen.add(i)
            i = p[i]
        return len(seen) == len(p) > 0
    return True


def used(kind, p):
    return list(zip(p, p[1:]) if kind == "succession" else enumerate(p))


def objects(kind, crossed, hits=0):
    every = (p for p in permutations(range(len(crossed))) if is_of_kind(kind, p))
    return [p for p in every if sum(j in crossed[i] for i, j in used(kind, p)) == hits]


def random_rows(seed, sizes):
    generator = random.Random(seed)
    n, density = generator.choice(sizes), generator.random()
    return tuple(tuple(j for j in range(n) if generator.random() < density) for _ in range(n))


def others(rows):
    return tuple(tuple(j for j in range(len(rows)) if j not in row) for row in rows)


def board_of(crossed):
    return Board.from_predicate(len(crossed), lambda i, j: j - 1 in crossed[i - 1])


def from_zero(p):
    return tuple(j - 1 for j in p)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seeds", [range(30), pytest.param(range(30, 70), marks=pytest.mark.slow)])
def test_counts_lists_and_draws_agree_with_brute_force(kind, seeds):
    for seed in seeds:
        crossed = random_rows(seed, range(7))
        B = board_of(crossed)
        for hits in [0] if kind == "involution" else [1, 2, len(crossed), 9, 0]:
            expected = objects(kind, crossed, hits)
            assert B.count(kind=kind, hits=hits) == len(expected)
            assert list(map(from_zero, B.permutations(kind=kind, hits=hits))) == expected
        if expected:
            assert from_zero(B.random_permutation(seed=seed, kind=kind)) in expected
        else:
            with pytest.raises(InputError, match="has no"):
                B.random_permutation(kind=kind)


@pytest.mark.parametrize("kind", ["cycle", "succession", "involution"])
@pytest.mark.parametrize("rank", range(4))
@pytest.mark.parametrize("seeds", [range(10), pytest.param(range(10, 40), marks=pytest.mark.slow)])
def test_every_plan_agrees_with_brute_force(kind, rank, seeds, monkeypatch):
    def ranked(plans, enough):
        plans = list(plans)
        return plans[rank % len(plans)]

    monkeypatch.setattr(planning, "cheapest", ranked)
    monkeypatch.setattr(_subsets, "EXACT_POINTS", 3)
    for seed in seeds:
        crossed = random_rows(seed, range(1, 7))
        n, count = len(crossed), len(objects(kind, crossed))
        assert planning.plan_objects(KINDS[kind], others(crossed)).run() == count
        sins = planning.plan_sins(KINDS[kind], crossed, n).run()
        assert KINDS[kind].count(sins, n) == count
        assert planning.plan_sins(KINDS[kind], crossed, n // 2).run() == sins[: n // 2 + 1]
        for hits in range(1 if kind == "involution" else n + 1):
            expected = len(objects(kind, crossed, hits))
            assert planning.plan_count(KINDS[kind], crossed, hits).run() == expected
            assert KINDS[kind].count(sins, n, hits) == expected


def test_subsets_stay_exact_past_the_range_of_floats():
    everything = (tuple(range(21)),) * 21
    assert _subsets.loops_by_hits(everything, ((),) * 21, 0) == [math.factorial(20)]


@pytest.mark.parametrize("shape", [(2, 4), (4, 2), (1, 5), (3, 4)])
def test_hits_on_a_rectangle(shape):
    B = Board.from_predicate(shape, lambda i, j: (i + j) % 3 == 0)
    placements = permutations(range(1, max(shape) + 1), min(shape))
    tally = Counter(sum((i + j) % 3 == 0 for i, j in enumerate(p, 1)) for p in placements)
    for hits in range(6):
        assert B.count(hits=hits) == len(set(B.permutations(hits=hits))) == tally[hits]


def test_wide_sets_are_easy_and_hopeless_ones_are_priced_so():
    gapped = Family((-12, 12), False, False, (), "succession")
    # Of the pairs among 2 * 88 arrows, 88 make a loop and 2 * 76 share a row or a column.
    pairs = math.comb(176, 2) - 88 - 2 * 76
    assert plan_board_rook_numbers(gapped, 100, 2).result("sins") == [1, 176, pairs]
    assert plan_board_count(Family((30,), False, True, (), "cycle"), 101).cost.seconds < 1
    wide = Family(tuple(range(-20, 21)), False, False, (), "cycle")
    assert not plan_board_count(wide, 100).cost.affordable


LOOPS = ((1, 2, 3), (0, 2, 4, 5), (0, 1, 3, 4, 5), (1, 4, 5), (0, 2, 3, 5), (0, 1, 2))
PAIRS = ((1, 2, 3), (0, 2, 4, 5), (0, 1, 3, 4, 5), (0, 2, 4), (1, 2, 3, 5), (1, 2, 4))
LONERS = tuple(tuple(sorted({*row, i})) if i != 2 else row for i, row in enumerate(PAIRS))
CYCLE, INVOLUTION = KINDS["cycle"], KINDS["involution"]


SUCCESSION = KINDS["succession"]
QUEUE = ((1, 2), (0, 2, 3), (3,), (0, 1))


def swept(kind):
    def stream(source, free):
        for image in _counted.by_sweep(source, kind.whole, free, 10**6):
            yield _samplers.orbit(image, len(free))[1:] if kind is SUCCESSION else image

    return stream


@pytest.mark.parametrize(
    ("kind", "free", "stream"),
    [
        ("cycle", LOOPS, _rejection.by_shuffling_loops),
        ("cycle", LOOPS, swept(CYCLE)),
        ("cycle", PAIRS, swept(CYCLE)),
        ("cycle", LOOPS, lambda s, f: _rejection.by_bound(s, f, len(f), HuberLawLoops)),
        ("cycle", LOOPS, lambda s, f: _counted.by_counting(s, CYCLE, f, len(f))),
        ("succession", QUEUE, swept(SUCCESSION)),
        pytest.param("succession", PAIRS, swept(SUCCESSION), marks=pytest.mark.slow),
        ("succession", QUEUE, lambda s, f: _samplers._objects(s, SUCCESSION, f, False)),
        ("involution", PAIRS, lambda s, f: _rejection.by_shuffling_pairs(s, f, 10**4)),
        ("involution", LONERS, lambda s, f: _rejection.by_shuffling_pairs(s, f, 10**4)),
        ("involution", PAIRS, lambda s, f: _rejection.by_even_loops(s, _samplers.placements(s, f))),
        ("involution", LONERS, swept(INVOLUTION)),
        ("involution", LONERS, lambda s, f: _counted.by_counting(s, INVOLUTION, f, len(f))),
    ],
)
def test_each_sampler_is_uniform(kind, free, stream):
    expected, seen, source = (
        objects(kind, others(free)),
        Counter(),
        _rejection.Source(random.Random(1)),
    )
    while seen.total() < 30 * len(expected):
        seen.update(map(tuple, islice(stream(source, free), 10 * len(expected))))
    assert set(seen) == set(expected)
    mean = seen.total() / len(expected)
    statistic = sum((count - mean) ** 2 / mean for count in seen.values())
    assert statistic < len(expected) + 4 * (2 * len(expected)) ** 0.5


@pytest.mark.parametrize("kind", ["cycle", "succession", "involution"])
@pytest.mark.parametrize(
    "crossed",
    [lambda i, j: i % 3 == j % 3, lambda i, j: not 0 < abs(i - j) <= 2],
    ids=["groups", "band"],
)
def test_large_boards_are_drawn_and_listed(kind, crossed):
    B = Board.from_predicate(60, crossed)
    drawn = B.random_permutation(seed=3, kind=kind)
    assert drawn == B.random_permutation(seed=3, kind=kind)
    for p in map(from_zero, [drawn, next(B.permutations(kind=kind))]):
        assert sorted(p) == list(range(60))
        assert is_of_kind(kind, p)
        assert not any(crossed(i + 1, j + 1) for i, j in used(kind, p))


def test_the_petersen_graph_has_no_loop():
    points = [set(pair) for pair in combinations(range(5), 2)]
    B = Board.from_predicate(10, lambda i, j: points[i - 1] & points[j - 1])
    assert [B.count(kind=kind) for kind in ("cycle", "succession", "involution")] == [0, 240, 6]
    with pytest.raises(InputError, match="no cycle to draw"):
        B.random_permutation(kind="cycle")


def test_bad_requests_name_their_cause():
    B = Board.from_groups("ABC")
    for request, cause in [
        (lambda: B.count(kind="loop"), "kind"),
        (lambda: B.count(hits=-1), "hits"),
        (lambda: B.permutations(kind="involution", hits=1), "not offered"),
        (lambda: B.count(kind="cycle", algorithm="permanent"), "does not go with"),
        (lambda: Board([[0, 0]]).count(kind="cycle"), "same people"),
        (lambda: B.random_permutation(kind="involution", no_swaps=True), "swaps"),
        (lambda: B.pairs((1, 3, 2), kind="cycle"), "not of the kind"),
    ]:
        with pytest.raises(InputError, match=cause):
            request()
    generator = random.Random(0)
    with pytest.raises(TooLargeError):
        Board.from_predicate(60, lambda i, j: generator.random() < 0.5).count(kind="cycle")


def test_commands(tmp_path, capsys):
    couples = "\n".join(" ".join(str(int(a == b)) for b in "AABBCCD") for a in "AABBCCD")

    def run(command, *options):
        (tmp_path / "couples.txt").write_text(couples)
        with pytest.raises(SystemExit, match="0"):
            main([command, str(tmp_path / "couples.txt"), *options])
        return capsys.readouterr().out

    arrows = [line.split(" -> ") for line in run("draw", "--kind", "cycle").splitlines()]
    assert len(arrows) == 7
    assert all(arrows[k - 1][1] == arrows[k][0] for k in range(7))
    assert sorted(run("draw", "--kind", "succession").strip().split(" -> ")) == list("1234567")
    assert "count: 672" in run("board")
    assert json.loads(run("board", "--kind", "cycle", "--format", "json"))["count"] == "240"
    crossed = [[j for j in range(7) if j // 2 == i // 2] for i in range(7)]
    assert f"count: {len(objects('permutation', crossed, 2))}" in run("board", "--hits", "2")
