"""Strips, parity, no swaps and no direction, against a listing written apart from the source."""

import networkx
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from oracles import listed_objects

from menages_sym import (
    Board,
    InputError,
    Periodic,
    RestrictedPermutations,
    Strip,
    verify_certificate,
)
from menages_sym.hard import scheme_counts
from menages_sym.series import board_count

VARIANTS = [
    {"parity": "even"},
    {"parity": "odd"},
    {"no_swaps": True},
    {"no_swaps": True, "parity": "odd"},
    {"directed": False},
    {"directed": False, "parity": "even"},
    {"directed": False, "parity": "odd"},
    {"directed": False, "kind": "cycle"},
    {"directed": False, "kind": "succession"},
    {"no_swaps": True, "kind": "cycle"},
]


def agrees(P, expected):
    """Compare each way to the terms with a list, and then the ways with one another."""
    family, last = P._family, len(expected) + 4
    assert P.terms(len(expected) - 1) == expected
    boards = [board_count(family, n) for n in range(last + 1)]
    assert boards[: len(expected)] == expected
    if family.has_series:
        assert list(scheme_counts(family, range(last + 1))) == boards
        assert P.recurrence().terms(last) == boards
        assert verify_certificate(P.certificate()).family == str(family)


@pytest.mark.parametrize("variant", VARIANTS, ids=str)
@settings(max_examples=8)
@given(st.data(), st.booleans(), st.booleans(), st.integers(1, 2))
def test_families(variant, data, allowed, circular, period):
    reach = st.integers(-2, 2) if allowed and not circular else st.integers(-1, 1)
    sets = [data.draw(st.sets(reach, min_size=2 * allowed)) for _ in range(period)]
    if "directed" in variant:
        sets = [sets[0] | {-s for s in sets[0]}]
    takes_hits = not allowed and ("kind" in variant or list(variant) == ["parity"])
    hits = data.draw(st.integers(0, takes_hits))
    rule = {"allowed" if allowed else "forbidden": Periodic(sets)}
    P = RestrictedPermutations(**rule, circular=circular, hits=hits, **variant)

    def count(n):
        def is_marked(i, j):
            return any((j - i - s) % (n if circular else 99) == 0 for s in sets[i % len(sets)])

        return listed_objects(n, is_marked, allowed, hits, **variant)

    agrees(P, [count(n) for n in range(7)])


steps = st.tuples(st.integers(-1, 1), st.integers(-2, 2))


@settings(max_examples=25)
@given(
    st.sets(steps, max_size=3),
    st.sampled_from([*VARIANTS, {}, {"kind": "cycle"}, {"kind": "involution"}]),
    st.integers(1, 3),
    st.tuples(st.booleans(), st.booleans(), st.booleans()),
)
def test_strips(moves, variant, width, flags):
    allowed, circular, wrap = flags
    assume(allowed or (width < 3 and not circular))
    if allowed or "directed" in variant:
        moves = moves | {(-a, -b) for a, b in moves}
    rule = {"allowed" if allowed else "forbidden": Strip(width, moves, wrap=wrap)}
    P = RestrictedPermutations(**rule, circular=circular, **variant)

    def count(slices):
        def is_marked(i, j):
            along, across = j // width - i // width, j % width - i % width
            long, short = slices if circular else 99, width if wrap else 99
            return any((along - a) % long == (across - b) % short == 0 for a, b in moves)

        return listed_objects(slices * width, is_marked, allowed, **variant)

    agrees(P, [count(n) for n in range(6 // width + 1)])


@pytest.mark.parametrize(
    "arguments, reason",
    [
        ({"kind": "cycle", "parity": "odd"}, "length alone"),
        ({"parity": "Even "}, "must be"),
        ({"kind": "involution", "directed": False}, "no direction to drop"),
        ({"kind": "succession", "no_swaps": True}, "not for successions"),
        ({"no_swaps": True, "hits": 1}, "not offered"),
        ({"directed": "no"}, "True or False"),
        ({"forbidden": {0, 1}, "directed": False}, "symmetric"),
        ({"forbidden": Periodic.blocks(2), "circular": True, "directed": False}, "symmetric"),
    ],
)
def test_options_that_do_not_go_together(arguments, reason):
    with pytest.raises(InputError, match=reason):
        RestrictedPermutations(**{"forbidden": {-1, 1}} | arguments)


@pytest.mark.parametrize("variant", VARIANTS, ids=str)
@settings(max_examples=10)
@given(st.integers(0, 6), st.sets(st.tuples(st.integers(1, 6), st.integers(1, 6)), max_size=14))
def test_boards(variant, n, cells):
    cells = {(i, j) for i, j in cells if max(i, j) <= n}
    if "directed" in variant:
        cells |= {(j, i) for i, j in cells}
    for B in (Board.from_cells(cells, n), Board.from_cells(cells, n).complement()):
        matrix = B.matrix()
        for hits in range(1 + ("kind" in variant or list(variant) == ["parity"]) * 2):
            expected = listed_objects(n, lambda i, j, m=matrix: m[i][j], False, hits, **variant)
            assert B.count(hits=hits, **variant) == expected
            assert len(set(B.permutations(hits=hits, **variant))) == expected


def test_published_counts():
    # A038205, A001205 and A003221: no cycle shorter than 3; 2-regular graphs; even derangements.
    long_loops = RestrictedPermutations(forbidden={0}, no_swaps=True)
    assert long_loops.terms(12)[8:] == [8988, 80864, 809856, 8907480, 106877320]
    graphs = RestrictedPermutations(forbidden=[], directed=False)
    assert graphs.terms(11)[6:] == [70, 465, 3507, 30016, 286884, 3026655]
    even = RestrictedPermutations(forbidden={0}, parity="even")
    assert even.recurrence().terms(9) == [1, 0, 0, 2, 3, 24, 130, 930, 7413, 66752]
    with pytest.raises(InputError, match="Guess a recurrence"):
        long_loops.recurrence()


@pytest.mark.parametrize(
    "options", [{"parity": "odd", "hits": 1}, {"directed": False, "kind": "cycle"}], ids=str
)
def test_a_forbidden_family_has_every_result(options):
    P = RestrictedPermutations(forbidden={-1, 1}, **options)
    assert P.cross_validate().ok
    assert abs(P.asymptotics(6).evaluate(200) / P.count(200) - 1) < 1e-10
    hits = [
        listed_objects(6, lambda i, j: abs(i - j) == 1, False, **options | {"hits": h})
        for h in range(7)
    ]
    assert [P.hit_polynomial(6).nth(h) for h in range(7)] == hits


def test_graphs():
    petersen = Board.from_graph(networkx.petersen_graph())
    assert petersen.count(kind="cycle") == 0
    assert petersen.count(kind="involution") == petersen.count(directed=False) == 6
    assert Board.from_graph(networkx.DiGraph([("b", "a"), ("a", "c"), ("c", "b")])).count() == 1
    prism = RestrictedPermutations(
        allowed=Strip.product(networkx.cycle_graph(4)), kind="cycle", directed=False
    )
    assert prism.terms(5)[1:] == [1, 6, 22, 82, 306]  # A003699
    assert Strip.product("2-1, 7") == Strip.product([(0, 1), (2,)])
    with pytest.raises(InputError, match="undirected"):
        Strip.product(networkx.DiGraph([(0, 1)]))
