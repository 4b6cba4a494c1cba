"""Saving never destroys a user's file, and a file holds what its name promises."""

import json
import os
import sys
from pathlib import Path

import pytest

BOARD = "1,0,0\n0,1,0\n0,0,1\n"


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("b.txt").write_text(BOARD)


def contents(folder):
    return {path.name: path.read_text() for path in Path(folder).iterdir()}


@pytest.mark.parametrize("command", ["board", "draw", "permanent", "guess", "verify"])
@pytest.mark.parametrize("source", ["b.txt", "./link", "-"])
def test_the_input_is_not_overwritten(menages, monkeypatch, command, source):
    os.link("b.txt", "link")
    with open("b.txt") as file:
        monkeypatch.setattr(sys, "stdin", file)
        status, _, err = menages(command, source, "-o", "b.txt")
    assert status == 2
    assert "overwrite the input" in err
    assert Path("b.txt").read_text() == BOARD


@pytest.mark.parametrize(
    "line",
    [
        "draw b.txt -o out.xlsx",
        "terms --forbid 0 -o out.PDF",
        "book --forbid 0 -o out.docx",
        "recurrence --forbid 0 --certificate out.zip",
    ],
)
def test_no_text_under_the_name_of_another_format(menages, line):
    assert menages(*line.split())[0] == 2
    assert list(contents(".")) == ["b.txt"]


@pytest.mark.parametrize("name", ["out.json", "out.html", "out.tex", "out.csv"])
def test_a_suffix_only_brings_a_warning(menages, name):
    status, _, err = menages("board", "b.txt", "-o", name)
    assert (status, "gets plain text" in err) == (0, True)
    assert "count: 2" in Path(name).read_text()


def test_a_chosen_format_brings_no_warning(menages):
    assert menages("board", "b.txt", "-o", "out.json", "--format", "json")[2] == ""
    assert json.loads(Path("out.json").read_text())["count"] == "2"


def test_a_file_given_to_also_is_not_overwritten(menages):
    Path("c.txt").write_text(BOARD)
    assert "overwrite the input" in menages("draw", "b.txt", "--also", "c.txt", "-o", "c.txt")[2]
    assert Path("c.txt").read_text() == BOARD


def test_old_files_of_an_entry_are_kept(menages):
    Path("entry.txt").write_text("mine")
    Path("entry.old1.txt").write_text("older")
    request = "oeis", "--allow", "0,1,-1", "--to", 20, "-o", "."
    assert "kept as entry.old2.txt" in menages(*request)[2]
    after = contents(".")
    assert (after["entry.old1.txt"], after["entry.old2.txt"]) == ("older", "mine")
    assert "kept as" not in menages(*request)[2]
    assert contents(".") == after


@pytest.mark.parametrize("step", range(1, 10))  # three files: drafted, moved aside, moved in
def test_an_interrupted_entry_leaves_the_old_set(menages, monkeypatch, step):
    menages("oeis", "--allow", "0,1,-1", "--to", 20, "-o", "entry")
    before, replace, steps = contents("entry"), Path.replace, []

    def interrupted(source, target):
        replace(source, target)
        now = contents("entry")
        steps.append({now[name] == text for name, text in before.items() if name in now})
        if len(steps) == step:
            raise KeyboardInterrupt

    monkeypatch.setattr(Path, "replace", interrupted)
    assert menages("oeis", "--allow", "-1,0,2", "--to", 20, "-o", "entry")[0] == 130
    assert contents("entry") == before
    assert {True, False} not in steps  # at no moment were old and new files side by side
