"""A draft's example, comment, index link and short programs, each read back and checked."""

import re
from fractions import Fraction
from itertools import combinations

import pytest
import sympy
from oracles import listed_objects, series

from menages_sym import Periodic, RestrictedPermutations, Strip, book

COUPLES = Periodic.blocks(2)
FAMILIES = [
    {"forbidden": {0, 1}, "circular": True},
    {"forbidden": {0}, "hits": 1},
    {"forbidden": {0}, "parity": "odd"},
    {"forbidden": {0}, "no_swaps": True, "every": 2},
    {"forbidden": {-1, 1}, "kind": "succession", "directed": False},
    {"forbidden": COUPLES, "kind": "cycle", "every": 2},
    {"forbidden": {-1, 0, 1}, "kind": "involution", "every": 2},
    {"allowed": {-1, 0, 2}},
    {"allowed": {-2, -1, 1, 2}, "directed": False},
    {"allowed": Strip(2, "king"), "kind": "cycle", "directed": False},
    {"allowed": Strip(2, "grid"), "kind": "succession"},
]


def field(entry, tag):
    return [line[11:] for line in str(entry).splitlines() if line[1] == tag]


def as_permutation(text, size):
    groups = [list(map(int, group.split(","))) for group in re.findall(r"[\d,]+", text)]
    if text.startswith("["):
        return tuple(groups[0])
    image = {i: j for loop in groups for i, j in zip(loop, loop[1:] + loop[:1])}
    return tuple(image[i] for i in range(1, size + 1))


def printed_terms(entry, tag):
    """Follow the loop of the Maple or Mathematica program, in exact arithmetic."""
    program = " ".join(field(entry, tag))
    loop = r"for n from (?P<start>\d+) to N do v\[n\] := (?P<step>.*) end do"
    known, listing = r"[\[ ](\d+) = (\d+)", r"seq\(a\(n\), n = (\d+)\.\.(\d+)\);$"
    if tag == "t":
        loop = r"\{next = (?P<start>\d+)\}.*Do\[a\[n\] = (?P<step>.*), \{n, next, m\}\]"
        known, listing = r"a\[(\d+)\] = (\d+);", r"Table\[a\[n\], \{n, (\d+), (\d+)\}\]$"
    first, last = map(int, re.search(listing, program).groups())
    head = program.rpartition("seq(" if tag == "p" else "Table[")[0]
    a, found = {int(n): Fraction(x) for n, x in re.findall(known, head)}, re.search(loop, head)
    for n in range(int(found["start"]), last + 1):
        a[n] = eval(found["step"].replace("^", "**"), {"a": a, "v": a, "n": n})
    return [a[n] for n in range(first, last + 1)]


@pytest.mark.parametrize("options", FAMILIES, ids=str)
@pytest.mark.parametrize("offset", [0, 3])
def test_the_example_and_the_programs(options, offset):
    P = RestrictedPermutations(**options)
    entry = P.oeis(offset=offset, order=0, part_seconds=0.5)
    heading, _, listing = " ".join(field(entry, "e")).partition(":")
    n, count = map(int, re.search(r"a\((\d+)\) = (\d+)", heading).groups())
    size, family = n * P._family.every, P._family
    marked, rules = family.squares(size), {"kind": P.kind, **family.variant.options}
    arguments = size, lambda i, j: j in marked[i], family.allowed, P.hits
    assert n >= offset
    assert count == listed_objects(*arguments, **rules)
    shown = [as_permutation(text, size) for text in re.findall(r"\S+[])]", listing)]
    assert len(set(shown)) == len(shown) == (3 if "include" in heading else count)
    assert set(shown) <= set(P.board(n).permutations(hits=P.hits, **rules))
    for tag in "pt" if entry.recurrence else "":
        assert printed_terms(entry, tag) == list(entry.data)


def test_large_boards_and_long_recurrences_get_no_example_or_program(monkeypatch):
    monkeypatch.setattr("menages_sym.reports._oeis_entry.LONGEST_FORMULA", 20)
    entry = RestrictedPermutations(allowed="-3..3").oeis(offset=25, order=0)
    assert field(entry, "e") == field(entry, "p") == field(entry, "t") == []
    assert field(entry, "H")[-1].endswith(f"</a>, order {entry.recurrence.order}.")


@pytest.mark.parametrize("offset", [0, 7])
def test_the_index_link(offset):
    """As in A002524."""
    assert field(RestrictedPermutations(allowed="-2..2").oeis(offset=offset), "H")[-1] == (
        '<a href="/index/Rec#order_05">Index entries for linear recurrences with constant '
        "coefficients</a>, signature (2,0,2,0,-1)."
    )


@pytest.mark.parametrize("options", [{"forbidden": {0}}, {"allowed": {1}}], ids=str)
def test_no_index_link_without_constant_coefficients(options):
    assert "/index/" not in str(RestrictedPermutations(**options).oeis())


def cycle_lengths(arrows):
    for start in arrows:
        path = [start]
        while path[-1] in arrows and arrows[path[-1]] != start:
            path.append(arrows[path[-1]])
        if path[-1] in arrows:
            yield len(path)


@pytest.mark.parametrize("kind", ["permutation", "succession", "cycle", "involution"])
def test_the_coefficients_count_what_the_comment_says(kind):
    entry = RestrictedPermutations(forbidden={-1, 0, 2}, kind=kind).oeis(order=0, part_seconds=1)
    comment, n = field(entry, "C")[0], 4
    assert comment.startswith("Mark square (i,j) of the n X n board if j - i is in {-1, 0, 2}.")
    marked = [(i, j) for i in range(n) for j in range(n) if j - i in (-1, 0, 2)]
    swaps = "(-1)^s" in comment
    pieces = set(map(frozenset, marked)) if swaps else marked
    expected = [0] * (n + 1)
    for chosen in (c for k in range(n + 1) for c in combinations(pieces, k)):
        if swaps:
            if (k := sum(map(len, chosen))) == len(frozenset().union(*chosen)):
                expected[k] += (-1) ** (k - len(chosen))
        elif len(chosen) == len(dict(chosen)) == len({j for _, j in chosen}):
            spared = {n} if "other than" in comment else set()
            cycles = set(cycle_lengths(dict(chosen))) - spared
            expected[len(chosen)] += not (cycles and "no cycle" in comment)
    row = series(sympy.sympify(field(entry, "F")[0].split(" = ")[-1].rstrip(".")), n + 1)[n]
    assert [row.nth(k) for k in range(n + 1)] == expected


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--blocks 2 --every 2", "1..2n, split into n couples {1, 2}, {3, 4}, ..., in which"),
        ("--blocks 3", "groups {1, 2, 3}, {4, 5, 6}, ... (the last may be incomplete), in"),
        ("--blocks 2 --kind succession", "p(i+1) is never in the same couple as p(i)."),
        ("--blocks 2 --hits 1", "p(i) is in the same couple as i for exactly one value of i."),
        ("--blocks 2 --circular", "repeat the sets {0, 1}, {-1, 0}."),  # the last point meets 1
    ],
)
def test_blocks_are_named_by_their_groups(menages, flags, words):
    assert words in field(menages("oeis", *flags.split(), "--order", 0)[1], "N")[0]


def test_an_existing_entry_is_named(menages):
    status, out, err = menages("oeis", "--forbid", "-1,0", "--circular")
    assert status == 0
    assert "A000179" in err
    assert "menages settle" in err
    assert "settle" not in out
    assert menages("oeis", "--forbid", "-1,0", "--circular", "--number", "A000179")[2] == ""
    assert menages("oeis", "--allow", "-1,0,3")[2] == ""


def test_a_book_marks_the_squares_of_the_set():
    text = " ".join(book([RestrictedPermutations(allowed={-1, 0, 1})]).render("text").split())
    assert "crosses out the marked squares if that set is forbidden, and the rest if not" in text
    assert "Row i is crossed out in column j if p(i) = j is not allowed" in text
