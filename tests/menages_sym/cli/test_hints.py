"""What a newcomer types is read, or answered with the next step."""

import io
import os
import subprocess
import sys
from contextlib import redirect_stdout
from pathlib import Path

import pytest

import menages_sym
from menages_sym.files import parse_terms


@pytest.mark.parametrize(
    ("line", "hint"),
    [
        ("terms --forbid 0,1 10", "write --to 10"),
        ("terms --forbid 0, 1", "write --forbid 0,1 "),
        ("terms --forbid 0,1 --round", "--circular"),
        ("help", "menages --help"),
        ("count", "menages terms"),
        ("guess A000179", "save the entry"),
        ("info --forbid 0..9 --circular --part-seconds 0.01", "--part-seconds"),
    ],
)
def test_hints(menages, line, hint):
    assert hint in menages(*line.split())[2]


@pytest.mark.parametrize(
    "text",
    [
        "n=0: 1\nn=1: 1\nn = 2: 2\nn=3: 5\nn=4: 14\nn=5: 42",
        r"$1, 1, 2, 5, 14, 42, \ldots$",
        r"\(1, 1, 2, 5, 14, 42, \dots\).",
        "1, 1,\n2, 5,\n14, 42",
        "1, 1,\n2, 5,\n14, 42,",
        "1, 1,\n2, 5,\n14, 42, ...",
    ],
)
def test_terms_as_people_write_them(text):
    assert parse_terms(text).terms == [1, 1, 2, 5, 14, 42]


def test_typed_latex(menages):
    assert "Read 9 terms" in menages("guess", r"$1, 2, 4, 8, 16, 32, 64, 128, 256, \ldots$")[1]


@pytest.mark.parametrize(
    "rows", ["0,1,\n1,1,1\n2,2,2\n3,6,3\n4,24,4", "0,1,1\n1,1,2\n2,2,3\n3,6,4\n4,24,"]
)
def test_a_column_of_ratios(rows):
    text = "n,a(n),ratio\n" + rows
    with pytest.raises(menages_sym.InputError, match="--column"):
        parse_terms(text)
    assert parse_terms(text, 2).terms == [1, 1, 2, 6, 24]


def test_output_to_a_string(menages):
    with redirect_stdout(io.StringIO()) as out:
        assert menages("terms", "--forbid", 0, "--to", 4)[0] == 0
    assert out.getvalue().endswith("a(4) = 9\n")


def test_a_users_own_guessing_file_is_named_and_not_run(tmp_path):
    (tmp_path / "guessing.py").write_text("print('Guess my number')")
    done = subprocess.run(
        [sys.executable, "-c", "import menages_sym"],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(Path(menages_sym.__file__).parents[1])},
        capture_output=True,
        text=True,
        check=False,
    )
    assert "guessing.py. That file has the same name" in done.stderr
    assert not done.stdout
