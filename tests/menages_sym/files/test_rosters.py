import csv
import itertools
import pickle
from collections import Counter

import numpy as np
import pandas as pd
import pytest

from menages_sym import Board, InputError
from menages_sym.boards.squares._ordering import _spectral

NAMES = ("Oak", "Elm", "Fir", "Yew")
COUPLE = [[1, 1, 0, 0], [1, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]]
GRID = ",Oak,Elm,Fir,Yew\nOak,X,X,,\nElm,X,X,,\nFir,,,X,\nYew,,,,X\n"
GROUPS = "Name,Home\nOak,North\nElm,north \nFir,\nYew,\n"
HOMES = ["North", "North", None, None]


@pytest.fixture
def written(tmp_path):
    numbers = itertools.count()

    def write(text):
        path = tmp_path / f"{next(numbers)}.csv"
        path.write_text(text, encoding="utf-8")
        return path

    return write


@pytest.mark.parametrize(
    "text",
    [
        GROUPS,
        "Gift exchange\n\n" + GROUPS + "\nSpend at most 20\n",
        "Name,Home\nOak,0\nElm,0\nFir,1\nYew,\n",
        "Name,Household\nOak,Oak\nElm,Oak\nFir,Fir\nYew,\n",
        "Name,Home\nOak,North.\nElm,\uff2eorth\nFir,\nYew,\n",
        "Name,Partners\nOak,A\nElm,A\nFir,\nYew,\n",
        "Time,What is your name?,Home\n1/2,Oak,N\n1/3,Elm,N\n1/4,Fir,\n1/5,Yew,\n",
        "Oak,1\nElm,1\nFir,2\nYew,3\n",
        "Mail;Name;Home\na@example.org;Oak;N\nb@example.org;Elm;N\n;Fir;-\n;Yew;-\n",
        ",Name,Home\n0,Oak,North\n1,Elm,North\n2,Fir,\n3,Yew,\n",
        "Name,Family\nOak,Oak Hill\nElm,Oak Hill\nFir,Yew\nYew,Dale\n",
        'Wichtel,Partner\nOak,"elm, Oak"\nElm,Oak\nFir,\nYew,none\n',
        "Name,Cannot draw\nOak,Oak,Elm\nElm,Oak\nFir\nYew\n",
        "Oak: Oak and Elm\nElm: Oak\nFir:\nYew:\n",
        "| Name | Home |\n|---|---|\n| Oak | N1 |\n| Elm | N1 |\n| Fir | |\n| Yew | |\n",
        '{"Oak": ["Elm"], "Elm": ["Oak"], "Fir": [], "Yew": []}',
        '[{"name": "Oak", "home": 1}, {"name": "Elm", "home": 1},{"name": "Fir"},{"name": "Yew"}]',
        GRID.replace("X", "\u2717"),
        GRID + ",,,,\nThanks,,,,\n",
        GRID + "Spend at most 20\n",
        ",Oak,Elm,Fir,Yew\nOak,-,X,,\nElm,X,-,,\nFir,,,-,\nYew,,,,-\n",
        "Name,Mail,Oak,Elm,Fir,Yew\nOak,a@b.org,X,X,,\nElm,,X,X,,\nFir,c@b.org,,,X,\nYew,,,,,X\n",
    ],
)
def test_ways_to_write_one_couple_and_two_singles(written, text):
    board = Board.read(written(text))
    assert (board.matrix(), board.labels, board.row_labels) == (COUPLE, NAMES, NAMES)


@pytest.mark.parametrize(
    "text",
    [
        "Mary Ann\nElm #2\nBox\n",
        "Names\nMary Ann\nElm #2\nBox",
        "Secret Santa\nMary Ann\nElm #2\nBox",
        "Friends:\nMary Ann\nElm #2\nBox",
        "Mary Ann, Elm #2, Box",
        "Mary Ann,\nElm #2,\nBox,",
    ],
)
def test_names_alone_are_deranged(written, text):
    board = Board.read(written(text))
    assert (board.labels, board.count()) == (("Mary Ann", "Elm #2", "Box"), 2)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Name,Cannot draw\nOak,Elme\nElm,\n", "line 2: 'Elme'"),
        ("Name,Partner\nOak,Elme\nElm,Oak\n", "line 2: 'Elme'"),
        ("Name,Attending\nOak,X\nElm,\nFir,X\n", "neither groups nor exclusions"),
        ("Name,Attending\nOak,yes\nElm,no\nFir,yes\n", "neither groups nor exclusions"),
        ("Name,Partner\nOak,Elme\nElm,\n", "line 2: 'Elme'"),
        ("Name,Spouse\nOak Hill,Elm\nElm Hill,Oak\n", "line 2: 'Elm'"),
        ("Name,Must draw\nOak,Elm\nElm,\n", "neither groups nor exclusions"),
        ("Name,Home\n", "no people"),
        ("Oak\nElm\noak\n", "lines 1 and 3"),
        ("Name,Home\nOak,N\n,N\nElm,S\n", "line 3 .* no name"),
        ("Oak,Elm\nFir,Yew\nAsh,Box\n", "headings or a person"),
        ("Ash,\nOak,Elm\nFir,Yew\n", "no heading"),
        ("Gift exchange\n\nOak\nElm\n", "line 1 may be a remark"),
        ("Oak\nElm\nSpend at most 20\n", "line 3 may be a remark"),
        ("Name Home\nOak North\nElm South\n", "commas"),
        ("Name,Can draw\nOak,Elm\nElm,Oak\n", "neither groups nor exclusions"),
        ("Name,Oak,Elm\nOak,X,?\nElm,,X\n", "not a square"),
        (",Oak,Elm\nOak,1,0\nElm # old,0,1\n", "line 3, # starts a comment"),
    ],
)
def test_doubtful_lists_are_refused(written, text, words):
    with pytest.raises(InputError, match=words):
        Board.read(written(text))


def test_addresses_may_stand_for_names(written):
    assert Board.read(written("Email\na@b.org\nc@b.org\n")).labels == ("a@b.org", "c@b.org")


def test_a_person_with_nothing_crossed_out_is_no_note(written):
    assert Board.read(written(",Mop,Dust\nOak,X,\n,,\nElm,,\n")).row_labels == ("Oak", "Elm")


@pytest.mark.parametrize("build", [Board.from_roster, Board.from_groups])
@pytest.mark.parametrize(
    "table",
    [
        dict(zip(NAMES, HOMES)),
        pd.Series(HOMES, index=NAMES),
        pd.Series([1, 1, None, None], index=NAMES, dtype="Int64"),
        pd.DataFrame({"Tree": NAMES, "Home": [1.0, 1.0, np.nan, np.nan]}),
        pd.DataFrame({"Home": HOMES}, index=NAMES),
    ],
)
def test_tables_of_groups(build, table):
    board = build(table)
    assert (board.matrix(), board.labels) == (COUPLE, NAMES)


@pytest.mark.parametrize(
    "table",
    [
        list(zip(NAMES, HOMES)),
        [("Name", "Home"), *zip(NAMES, HOMES)],
        {"Name": NAMES, "Home": HOMES},
        {"Oak": {"Elm"}, "Elm": "Oak", "Fir": [], "Yew": None},
    ],
)
def test_rosters_in_python(table):
    board = Board.from_roster(table)
    assert (board.matrix(), board.labels) == (COUPLE, NAMES)


def test_people_without_a_group_are_alone():
    assert Board.from_groups([None, None, None, "a", "a"]).count() == 24


def test_boards_are_joined_by_name():
    board = Board.from_roster(NAMES) | Board.from_forbidden({"elm": ["Oak"], "Oak": ["elm"]})
    assert (board.matrix(), board.labels) == (COUPLE, NAMES)
    assert (Board([[1, 0], [0, 0]]) | Board([[0, 1], [0, 0]])).matrix() == [[1, 1], [0, 0]]
    with pytest.raises(InputError, match="'Ash'"):
        board | Board.from_roster(["Oak", "Ash"])
    with pytest.raises(InputError, match="same shape"):
        board | Board([[1]])


def test_the_command_says_how_it_read_a_list(menages, written):
    status, out, err = menages("board", written(GROUPS), "--count")
    assert (status, out) == (0, "board: 4 rows, 4 columns\ncount: 4\n")
    assert "list of 4 people" in err
    assert "'Home' holds groups" in err


def test_a_blank_diagonal_keeps_its_meaning(menages, written):
    file = written(",Oak,Elm,Fir\nOak,,X,\nElm,,,\nFir,,,\n")
    assert "count: 4" in menages("board", file)[1]
    assert "--no-self" in menages("draw", file)[2]
    assert menages("draw", file, "--no-self") == (0, "Oak -> Fir\nElm -> Oak\nFir -> Elm\n", "")


def test_a_missing_row_is_named(menages, written):
    assert (
        "no row for 1 column (Fir)" in menages("draw", written(GRID.replace("Fir,,,X,\n", "")))[2]
    )


@pytest.mark.parametrize("style", ["csv", "text"])
def test_last_years_draw_is_avoided(menages, written, style):
    people = written('Name\n=1+1\n"Oak, Jr"\nElm #2\n')
    first = menages("draw", people, "--format", style, "--seed", 1)[1]
    status, second, _ = menages("draw", people, "--format", style, "--also", written(first))
    assert status == 0
    assert set(first.splitlines()) & set(second.splitlines()) <= {"Giver,Receiver"}


def test_a_second_file_may_name_people_whom_it_does_not_list(menages, written):
    also = written("Name,Last year\nOak,Fir\n")
    assert "count: 2" in menages("board", written(GROUPS), "--also", also)[1]


def test_a_formula_stays_text_in_csv(menages, written):
    out = menages("draw", written("Name\n=1+1\n@Oak\n"), "--format", "csv")[1]
    rows = [["Giver", "Receiver"], ["'=1+1", "'@Oak"], ["'@Oak", "'=1+1"]]
    assert list(csv.reader(out.splitlines())) == rows


@pytest.mark.parametrize("text", [",1,2\n3,4,5\n", ",2,3\n4,5,6\n5,8,9\n"])
def test_a_missing_first_entry_makes_no_header(menages, written, text):
    status, _, err = menages("permanent", written(text))
    assert status != 0
    assert "line 1: a number is missing" in err


def test_numbers_read_as_labels_are_reported(menages, written):
    status, out, err = menages("permanent", written(",0,1\n0,1,2\n1,3,4\n"))
    assert (status, out) == (0, "10\n")
    assert "read as labels" in err


@pytest.mark.parametrize("closed", [False, True])
def test_the_order_of_a_sweep_ignores_the_choice_of_eigenvectors(monkeypatch, closed):
    rows = tuple((i, (i + 1) % 12 if closed else i + 1) for i in range(12))
    before, eigh = _spectral(rows, 13), np.linalg.eigh

    def other_basis(matrix):
        values, vectors = eigh(matrix)
        if closed:  # a loop's second eigenvalue is double
            vectors[:, [1, 2]] = vectors[:, [2, 1]]
        return values, -vectors

    monkeypatch.setattr(np.linalg, "eigh", other_basis)
    assert _spectral(rows, 13) == before


def test_unseeded_draws_share_their_set_up(monkeypatch):
    from menages_sym.boards.drawing import _samplers

    starts, connected = [], _samplers._connected
    monkeypatch.setattr(_samplers, "_connected", lambda *a: starts.append(1) or connected(*a))
    board = Board.from_groups("AABCD")
    seeded = board.random_permutation(seed=3)
    draws = Counter(board.random_permutation() for _ in range(1000))
    assert len(starts) <= 2
    assert set(draws) == set(board.permutations())  # one of 24 is missed with odds below 1e-16
    assert pickle.loads(pickle.dumps(board)).random_permutation(seed=3) == seeded
