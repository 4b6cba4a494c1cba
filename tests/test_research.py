import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent


def run(script, *arguments):
    command = [sys.executable, ROOT / "research" / script, *map(str, arguments)]
    environment = os.environ | {"MPLBACKEND": "agg"}
    return subprocess.run(
        command, capture_output=True, text=True, check=True, env=environment
    ).stdout


def test_compare_methods():
    assert "8 of 8 families agree" in run("compare_methods.py", "--span", 2)


def test_compare_methods_plot(tmp_path):
    pytest.importorskip("matplotlib")
    run("compare_methods.py", "--span", 1, "--plot", tmp_path / "plot.png")
    assert (tmp_path / "plot.png").read_bytes().startswith(b"\x89PNG")


def test_discordant_table():
    assert "3 | (12, 1) | 15 | (7, 6) | a(n)/n! = e^-3" in run("discordant_table.py", "--up-to", 3)


def test_prove_hardin(tmp_path, menages):
    out = run("prove_hardin.py", tmp_path / "proof.json")
    assert out.startswith("a(n) = a(n-1) + 2*a(n-3) + 3*a(n-4)")
    assert "order 15" in menages("verify", tmp_path / "proof.json")[1]
