import json
import pickle
from math import gcd
from xml.etree import ElementTree

import pytest

from menages_sym import Board, InputError, TooLargeError, permanent, plot
from menages_sym.cli import main
from menages_sym.files import Grid

TREES = {"oak": {"oak", "elm"}, "elm": {"elm"}, "fir": set()}
MATRIX = [[1, 1, 0], [0, 1, 0], [0, 0, 0]]


def test_constructors():
    assert Board.from_cells([(1, 1), (2, 3), (3, 2)], 3).count() == 2
    assert Board.from_cells([(1, 3), (1, 3)], (2, 3)).matrix() == [[0, 0, 1], [0, 0, 0]]
    assert Board.from_groups("BANANAS").count() == 360
    # A005326
    coprime = [Board.from_predicate(n, lambda i, j: gcd(i, j) > 1).count() for n in range(1, 8)]
    assert coprime == [1, 1, 3, 4, 28, 16, 256]
    assert Board.from_forbidden(TREES) == Board(MATRIX)


def test_names_carry_through():
    board = pickle.loads(pickle.dumps(Board.from_forbidden(TREES)))
    assert board.labels == board.complement().row_labels == ("oak", "elm", "fir")
    assert list(board.permutations()) == [(3, 1, 2)]
    assert dict(board.pairs((3, 1, 2))) == {"oak": "fir", "elm": "oak", "fir": "elm"}
    assert Board([[0], [0]]).pairs((0, 1)) == [("2", "1")]


def test_a_board_saved_without_names_loads():
    saved = Board(MATRIX)
    del vars(saved)["_row_names"], vars(saved)["_column_names"]
    board = pickle.loads(pickle.dumps(saved))
    assert (board.labels, str(board)) == (None, "X X .\n. X .\n. . .")


def test_columns_in_another_order_are_aligned():
    board = Board(Grid([[0, 1, 1], [0, 0, 1], [0, 0, 0]], tuple(TREES), ("fir", "oak", "elm")))
    assert (board.matrix(), board.labels) == (MATRIX, tuple(TREES))


@pytest.mark.parametrize(
    "board",
    [
        Board(MATRIX),
        Board([]),
        Board.from_forbidden(TREES),
        Board.from_groups("BANANAS"),
        Board.from_groups([0, 1, 1, "(1, 2)", "", 'a"b', "X"]),
        Board.from_groups(["Old Oak", "elm", "fir"]),
    ],
)
def test_the_printed_form_reads_back(board):
    assert Board(str(board)) == Board(repr(board)) == board
    assert Board(str(board)).labels == board.labels


def test_data_frames():
    pandas = pytest.importorskip("pandas")
    assert Board(pandas.DataFrame(MATRIX)).labels is None
    frame = pandas.DataFrame(MATRIX, index=list(TREES), columns=list(TREES))
    for form in (frame, frame == 1, frame[["fir", "oak", "elm"]], frame.map(".X".__getitem__)):
        assert (Board(form).matrix(), Board(form).labels) == (MATRIX, tuple(TREES))
    assert permanent(pandas.DataFrame([[1, 2, 3], [4, 5, 6]])) == 58
    with pytest.raises(InputError, match="row 1, column 1"):
        Board(pandas.DataFrame([[None, 1]], dtype="Int64"))


def test_sparse_matrices():
    sparse = pytest.importorskip("scipy.sparse")
    for form in (sparse.csr_matrix, sparse.coo_array, sparse.dok_array, sparse.lil_matrix):
        assert Board(form(sparse.coo_array(MATRIX))).matrix() == MATRIX
    with pytest.raises(TooLargeError):
        Board(sparse.eye(10**5))


def test_names_stay_text_in_pictures():
    names = ["<b>&", r"$\oak$"]
    board = Board.from_groups(names)
    assert set(names) < set(ElementTree.fromstring(board._repr_svg_()).itertext())
    axes = pytest.importorskip("matplotlib.figure").Figure().subplots()
    plot.board(board, ax=axes).figure.draw_without_rendering()
    assert [label.get_text() for label in axes.get_xticklabels()] == names


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: Board.from_cells([(0, 1)], 2), "count from 1"),
        (lambda: Board.from_cells([{1, 2}], 2), "pair"),
        (lambda: Board.from_cells([], (1, 2, 3)), "size"),
        (lambda: Board.from_groups([[1], 2]), "mix lists of members"),
        (lambda: Board.from_predicate(2, 3), "function"),
        (lambda: Board.from_forbidden({"oak": {"ash"}}), "'ash', which is not a key"),
        (lambda: Board(MATRIX).pairs((1, 1, 2)), "not a permutation"),
        (lambda: Board([[0, 0]]).random_permutation(no_swaps=True), "same people"),
    ],
)
def test_bad_input(call, words):
    with pytest.raises(InputError, match=words):
        call()


def test_the_commands(tmp_path, capsys):
    def run(text, command, *options):
        (tmp_path / "in.csv").write_text(text)
        with pytest.raises(SystemExit):
            main([command, str(tmp_path / "in.csv"), *options])
        return capsys.readouterr().out

    assert run("1,2,3\n4,5,6", "permanent") == "58\n"
    assert run("1/2,1\n1,1/3", "permanent") == "7/6\n"
    assert run("1,0\n0,1", "draw") == "1 -> 2\n2 -> 1\n"
    named = ",oak,e_m\noak,1,0\ne_m,0,1"
    assert run(named, "draw", "--seed", "1") == "oak -> e_m\ne_m -> oak\n"
    assert run(named, "draw", "--no-swaps") == ""
    assert json.loads(run(named, "draw", "--format", "json"))["pairs"][0] == ["oak", "e_m"]
    assert r"oak $\to$ e\_m" in run(named, "board", "--list", "1", "--format", "latex")


@pytest.mark.parametrize("free", [[], [1], [300], [1, 2, 3], [7, 8, 150, 299, 300]])
def test_the_complement_of_a_nearly_full_row(free):
    board = Board([[int(j not in free) for j in range(1, 301)]])
    assert board.complement() == Board([[int(j in free) for j in range(1, 301)]])
