import csv
import json
import os
import shlex
import subprocess
import sys
from pathlib import Path

import pytest
import sympy
from oracles import DATA

from menages_sym import RestrictedPermutations, discordant
from menages_sym.methods._asymptotics import plan_swept_logarithm
from menages_sym.series import corrections

ROOT = Path(__file__).parent.parent


def run(script, *arguments):
    command = [sys.executable, ROOT / "research" / script, *map(str, arguments)]
    environment = os.environ | {"MPLBACKEND": "agg"}
    return subprocess.run(
        command, capture_output=True, encoding="utf-8", check=True, env=environment
    ).stdout


@pytest.mark.slow
def test_compare_methods():
    assert "8 of 8 families agree" in run("compare_methods.py", "--span", 2)


def test_compare_methods_plot(tmp_path):
    pytest.importorskip("matplotlib")
    out = run("compare_methods.py", "--span", 1, "--plot", tmp_path / "plot.png")
    assert "4 of 4 families agree" in out
    assert (tmp_path / "plot.png").read_bytes().startswith(b"\x89PNG")


def test_discordant_table():
    assert "3 | (12, 1) | 15 | (7, 6) | a(n)/n! = e^-3" in run("discordant_table.py", "--up-to", 3)


def test_discordant_corrections():
    out = run("discordant_corrections.py")
    assert out in (ROOT / "docs" / "discordant.md").read_text(encoding="utf-8")
    polynomials = [sympy.sympify(line.partition(" = ")[2]) for line in out.splitlines()]

    def at(r):
        return [1, *(polynomial.subs("r", r) for polynomial in polynomials)]

    for r, permutations in enumerate(discordant(range(1, 10)), 1):
        family = permutations._family
        assert at(r) == corrections(family, 6, plan_swept_logarithm(family, 6).run())
    # Far beyond the values that were interpolated, and beyond 64-bit counts.
    wide = RestrictedPermutations(forbidden=range(600), circular=True)
    assert at(600) == wide.asymptotics(6).coefficients


def test_settle_strips_lets_the_terms_decide_and_resumes(tmp_path):
    name = "Number of n X {} array permutations with each element making a single king move."
    terms = ["1", "9", "33", "185", "913", "4777"]  # A189179
    records = [
        {"source": "A189179", "name": name.format(2), "terms": terms},
        {"source": "A999998", "name": name.format(3), "terms": terms},
        {"source": "A999999", "name": name.format(2), "terms": [*terms, "24578"]},
    ]
    (tmp_path / "list.json").write_text(json.dumps(records))
    arguments = "settle_strips.py", tmp_path / "out", tmp_path / "list.json", "--workers", 1
    right, misnamed, wrong = csv.DictReader((table := run(*arguments)).splitlines())
    assert (right["status"], right["order"], right["note"]) == ("checked", "3", "")
    assert (misnamed["family"], misnamed["note"]) == (right["family"], "the name is wrong")
    assert (wrong["status"], "gives 24577" in wrong["note"]) == ("terms disagree", True)
    (bfile := tmp_path / "out" / "A189179" / "b189179.txt").write_text("edited")
    assert (run(*arguments), bfile.read_text()) == (table, "edited")


def open_entries():
    with (ROOT / "research" / "open_entries.csv").open(encoding="utf-8") as file:
        return {entry["number"]: entry for entry in csv.DictReader(file)}


def test_open_entries_resume_and_match_the_manual(tmp_path):
    table = run("open_entries.py", tmp_path, "A001884", "A059073")
    page = (ROOT / "docs" / "new-results.md").read_text(encoding="utf-8")
    assert all(line in page for line in table.splitlines())
    assert all(f"[{number}]" in page for number in open_entries())
    assert (tmp_path / "A001884" / "b001884.txt").read_text().startswith("1 1\n2 0\n3 1\n")
    assert not (tmp_path / "A059073" / "b059073.txt").exists()  # that entry divides by 6^n
    (tmp_path / "A001884" / "entry.txt").write_text("edited")
    (tmp_path / "A059073" / "result.json").unlink()
    assert run("open_entries.py", tmp_path, "A001884", "A059073") == table
    assert (tmp_path / "A001884" / "entry.txt").read_text() == "edited"
    assert (tmp_path / "A059073" / "result.json").exists()


def test_open_entries_name_the_published_families(menages):
    entries = open_entries()
    for described in json.loads((DATA / "kinds.json").read_text()):
        if described["in_entry"] != "stated":
            flags = shlex.split(entries[described["source"]]["family"])
            every = int(flags[flags.index("--every") + 1]) if "--every" in flags else 1
            size, value = list(described["values"].items())[:12][-1]
            n = int(size) // every
            assert menages("terms", *flags, "--from", n, "--to", n)[1] == f"a({n}) = {value}\n"
