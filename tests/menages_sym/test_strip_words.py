"""What is said of strips, parity, swaps and direction: flags, statements, reports and pictures."""

import json
import re
import shlex
from math import comb, factorial
from pathlib import Path

import pytest
import sympy

import menages_sym
from menages_sym import InputError, RestrictedPermutations, Strip, book, plot
from menages_sym.problem import family_from_data

DATA = Path(__file__).parents[1] / "data"
TRIANGLE = Strip.product("1-2,2-3,1-3")
OBJECTS = {
    "permutations": {},
    "hamiltonian cycles": {"kind": "cycle", "directed": False},
    "hamiltonian paths": {"kind": "succession", "directed": False},
    "2-factors": {"directed": False},
    "perfect matchings": {"kind": "involution"},
    "matchings": {"kind": "involution"},
}
SAID = [
    ({"allowed": Strip(3, "king", stay=True)}, "every cell makes a king move or stays put"),
    ({"allowed": Strip(1, [(-1, 0), (2, 0)]), "every": 2}, "2n X 1 array"),
    ({"forbidden": Strip(2, [])}, "no cell makes one of the (row, column) moves {}"),
    ({"forbidden": Strip(2, "knight"), "hits": 2}, "exactly 2 cells make a knight move"),
    ({"forbidden": Strip(2, "king"), "kind": "succession"}, "no cell leads to the next by a king"),
    ({"allowed": Strip(2, "king", wrap=True), "circular": True}, "rows and columns taken cycl"),
    ({"allowed": Strip(3, "grid", wrap=True), "directed": False}, "2-factors in C_3 X P_n"),
    ({"allowed": Strip(3, "knight"), "kind": "cycle"}, "cycles in the n X 3 knight graph"),
    ({"allowed": TRIANGLE, "kind": "involution", "circular": True}, "perfect matchings in G X C_n"),
    ({"allowed": Strip.product("1-3,2", stay=True), "kind": "involution"}, "of matchings in G X"),
    ({"forbidden": TRIANGLE, "parity": "odd"}, "odd permutations of the vertices of G X P_n"),
    ({"forbidden": {0}, "no_swaps": True}, "with no cycle of length 2"),
    ({"forbidden": {-1, 1}, "kind": "succession", "directed": False}, "up to reversal"),
]


@pytest.mark.parametrize(("arguments", "words"), SAID)
def test_a_family_is_said_and_its_flags_and_repr_give_it_back(menages, arguments, words):
    P = RestrictedPermutations(**arguments)
    assert words in P._family.statement
    assert eval(repr(P), vars(menages_sym) | {"Strip": Strip}) == P
    status, out, _ = menages("terms", *shlex.split(P._family.flags), "--to", 1, "--format", "json")
    assert status == 0
    assert family_from_data(json.loads(out)["family"]) == P._family


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("--allow king", "add --strip WIDTH"),
        ("--allow 0,1 --wrap", "--wrap goes with a strip"),
        ("--strip 3 --allow 0,1 1,0", '--allow "0,1;1,0"'),
        ("--strip 3 --allow -1..1", "pairs along,across"),
        ("--strip 3 --blocks 2", "do not go with"),
        ("--strip 0 --blocks 2", "do not go with"),
        ("--slice 1-2 --strip 2", "no --strip"),
        ("--slice 1-2 --allow king", "its edges"),
        ("--forbid 0,1 --undirected", "symmetric"),
        ("--forbid 0 --kind cycle --parity odd", "parity does not go"),
    ],
)
def test_senseless_flags_get_one_line(menages, line, cause):
    status, out, err = menages("terms", *line.split(), "--to", 2)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert cause in err


@pytest.mark.parametrize(
    "row", json.loads((DATA / "strips.json").read_text()), ids=lambda row: row["source"]
)
def test_published_terms(row):
    if "edges" in row:
        vertices = [(k,) for k in range(row["width"])]
        strip = Strip.product(row["edges"] + vertices, stay=row["object"] == "matchings")
    else:
        strip = Strip(row["width"], row["moves"])
    P = RestrictedPermutations(allowed=strip, circular=row["circular"], **OBJECTS[row["object"]])
    step, extra = row["slices"]
    terms = dict(enumerate(map(int, row["terms"]), row["offset"]))
    assert {n: P.count(step * n + extra) for n in terms} == terms


def test_a_board_takes_the_rules(menages, tmp_path):
    (tmp_path / "four").write_text("X...\n.X..\n..X.\n...X")
    for flags, count in {"--no-swaps": 6, "--parity even": 3, "--undirected": 3}.items():
        lines = menages("board", tmp_path / "four", *flags.split(), "--list", 9)[1].splitlines()
        assert lines[-count - 1] == f"count: {count}"


def test_a_parity_shows_the_rook_function_and_no_entry_of_the_plain_family(menages):
    x, t = sympy.symbols("x t")
    theorem = RestrictedPermutations(forbidden={0}, parity="even").info(far=20)
    assert sympy.cancel(theorem.generating_function - 1 / (1 - (1 + t) * x)) == 0
    assert "A000166" not in str(theorem)
    assert menages("gf", "--forbid", 0, "--parity", "odd") == menages("gf", "--forbid", 0)


@pytest.mark.parametrize(
    "options",
    [
        {"parity": "odd", "hits": 1},
        {"kind": "cycle", "directed": False},
        {"kind": "cycle", "no_swaps": True, "every": 2},
        {"kind": "succession", "directed": False},
    ],
    ids=str,
)
def test_a_drafts_formula_is_true(options):
    P = RestrictedPermutations(forbidden={-1, 1}, **options)
    line = next(
        line for line in str(P.oeis()).splitlines() if "= Sum_{k" in line or ")*Sum" in line
    )
    summand = re.search(r"\} (.*!)", line)[1].replace("^", "**")
    summand = re.sub(r"(max)?\([^()]*\)!", lambda found: f"factorial({found[0][:-1]})", summand)
    least = re.search(r"n >= (\d)", line)
    for n in range(int(least[1]) if least else 0, 7):
        r = P.rook_polynomial(n)
        names = {"n": n, "r": lambda _, k, r=r: r.nth(k), "binomial": comb, "factorial": factorial}
        total = sum(eval(summand, names | {"k": k}) for k in range(P.hits, P.every * n + 1))
        if "b(n)" in line:
            total -= RestrictedPermutations(forbidden={-1, 1}, parity="even", hits=1).count(n)
        assert total == P.count(n) * (2 if "(1/2)" in line else 1)


def test_a_family_with_only_terms_says_why():
    P = RestrictedPermutations(forbidden={0}, no_swaps=True)
    theorem, entry = P.info(terms=6, far=7), P.oeis()
    assert theorem.terms == list(entry.data[:7]) == [1, 0, 0, 2, 6, 24, 160]  # A038205
    assert theorem.skipped == entry.skipped
    assert set(entry.skipped) == {"generating_function", "recurrence", "asymptotics"}
    assert not re.search("%[FoY]", str(entry))


@pytest.mark.parametrize("last", [2, pytest.param(3, marks=pytest.mark.slow)])
def test_a_book_of_strips(menages, tmp_path, last):
    flags = f"--strip 2..{last} --allow grid --kind involution --every 2 --far 20 --format latex"
    status, out, _ = menages("book", *flags.split(), "--cache", tmp_path)
    assert status == 0
    assert all(rf"erfect matchings in $P_{width} \times P_{{2n}}$" in out for width in (2, last))
    assert "S(i)" not in out


def test_a_saved_theorem_of_version_3_opens(tmp_path):
    (saved,) = (DATA / "saved-theorems-v3").iterdir()
    (tmp_path / saved.name).write_bytes(saved.read_bytes())
    before = (tmp_path / saved.name).stat().st_ino
    P = RestrictedPermutations(allowed=TRIANGLE, kind="cycle", directed=False)
    (theorem,) = book([P], far=20, cache=tmp_path).theorems
    assert theorem.terms[:5] == [0, 1, 3, 6, 12]
    assert json.loads(theorem.to_json())["version"] == 3
    assert [path.stat().st_ino for path in tmp_path.iterdir()] == [before]


def drawn(P, n, **options):
    figure = pytest.importorskip("matplotlib.figure").Figure()
    labels = [a.get_label() or "" for a in plot.strip(P, n, figure.subplots(), **options).patches]
    return {tuple(map(int, label.split(" to "))) for label in labels if " to " in label}


def test_a_picture_has_the_moves_of_one_object():
    ring = RestrictedPermutations(allowed=Strip(2, "grid"), directed=False)
    edges = {frozenset(edge) for edge in [(1, 2), (2, 4), (4, 6), (6, 5), (5, 3), (3, 1)]}
    for options in ({"seed": 1}, {"permutation": (3, 1, 5, 2, 6, 4)}):
        assert set(map(frozenset, drawn(ring, 3, **options))) == edges
    odd = RestrictedPermutations(allowed=Strip(2, "grid", stay=True), parity="odd")
    assert all(drawn(odd, 1, seed=seed) == {(1, 2), (2, 1)} for seed in range(4))
    with pytest.raises(InputError, match="is not one of the 2-factors"):
        drawn(ring, 2, permutation=(2, 1, 4, 3))
