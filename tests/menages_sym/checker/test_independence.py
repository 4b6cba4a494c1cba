"""The checker trusts nothing of the engine, runs without it, and keeps within the limits."""

import ast
import json
import random
import subprocess
import sys
from pathlib import Path

import pytest
from oracles import DATA, listed

from menages_sym import (
    InputError,
    Periodic,
    RestrictedPermutations,
    TooLargeError,
    VerificationError,
    checker,
    limits,
    verify_certificate,
)
from menages_sym.checker import _sweep
from menages_sym.problem import KINDS

ROOT = Path(checker.__file__).parents[2]
ALONE = """
import runpy, sys
sys.modules.update(dict.fromkeys(["menages_sym", "guessing", "asymptotics", "sympy", "gmpy2"]))
del sys.argv[0]
runpy.run_path(sys.argv[0], run_name="__main__")
"""
# Each fault is made in an interpreter of its own, so that no cache outlives it.
BROKEN = """
import sys
from menages_sym import RestrictedPermutations
from menages_sym.problem import KINDS
rules = getattr(KINDS[{kind!r}], {which!r})
object.__setattr__(rules, {field!r}, (lambda old: {new})(getattr(rules, {field!r})))
sys.stdout.write(RestrictedPermutations({family}, kind={kind!r}).certificate())
"""


def python(*arguments, cwd=ROOT):
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, cwd=cwd, timeout=60)


def test_it_imports_only_three_libraries():
    found = set()
    for file in Path(checker.__file__).parent.glob("*.py"):
        for node in ast.walk(ast.parse(file.read_text())):
            if isinstance(node, ast.Import):
                found |= {alias.name for alias in node.names}
            elif isinstance(node, ast.ImportFrom) and node.level != 1:
                found.add(node.module or "..")
    others = {name.split(".")[0] for name in found} - sys.stdlib_module_names
    assert others == {"flint", "numpy", "scipy"}


def test_the_saved_copy_runs_alone(menages, tmp_path):
    folder, false = tmp_path / "my checker-1.0", tmp_path / "false.json"
    assert menages("verify", "--save-checker", folder)[0] == 0
    run = python("-I", "-c", ALONE, folder, DATA / "certificate-v2.json", cwd=tmp_path)
    assert (run.returncode, run.stderr) == (0, "")
    assert '"kind": "involution"' in run.stdout
    false.write_text((DATA / "certificate-v1.json").read_text().replace("true", "false", 1))
    run = python("-I", folder, false, cwd=tmp_path)
    assert (run.returncode, run.stdout) == (1, "")
    assert run.stderr.startswith("Not verified: step 1")
    assert menages("verify")[0] == 2


@pytest.mark.parametrize(
    ("kind", "which", "field", "new", "family"),
    [
        ("succession", "sins", "loop", "1", "forbidden={-2, 1}"),
        ("cycle", "whole", "sins", "lambda rows: old(rows) * 2", "allowed={-2, 1, 3}"),
        (
            "involution",
            "sins",
            "sins",
            "lambda rows: [sin._replace(weight=1) for sin in old(rows)]",
            "forbidden={-1, 1}",
        ),
        ("involution", "whole", "sins", "lambda rows: old(rows) * 2", "allowed={-1, 0, 1}"),
    ],
)
def test_a_broken_engine_is_caught(kind, which, field, new, family):
    run = python("-c", BROKEN.format(kind=kind, which=which, field=field, new=new, family=family))
    assert run.returncode == 0, run.stderr
    with pytest.raises(VerificationError, match="step 1"):
        verify_certificate(run.stdout)


def test_a_broken_checker_is_caught_by_its_listing(monkeypatch):
    text = RestrictedPermutations(forbidden={-1, 1}, kind="succession").certificate()
    monkeypatch.setattr(_sweep, "parts", lambda family: [_sweep.Part("pairs", False)])
    with pytest.raises(VerificationError, match="sweep and listing differ"):
        verify_certificate(text)


def altered(data, generator):
    data = json.loads(json.dumps(data))
    family, claim = data["family"], data["recurrence"]
    match generator.randrange(6):
        case 0 | 1:
            row = generator.choice(family["pattern"])
            row[:] = set(row) ^ {generator.choice([*range(-3, 4), 8, -9])}
        case 2:
            family["circular"] ^= True
        case 3:
            family["kind"] = generator.choice(list(KINDS))
        case 4:
            family["pattern"].reverse()
        case 5:
            claim["initial_terms"].append(str(generator.randrange(3)))
    return data


@pytest.mark.parametrize("rule", ["allowed", "forbidden"])
@pytest.mark.parametrize("kind", KINDS)
def test_an_altered_certificate_passes_only_if_it_is_true(kind, rule):
    family = RestrictedPermutations(**{rule: Periodic([{-1, 0, 1}, {-1, 1}])}, kind=kind)
    original, generator = json.loads(family.certificate()), random.Random(kind + rule)
    rejected = 0
    for data in (altered(original, generator) for _ in range(15)):
        try:
            verify_certificate(json.dumps(data))
        except (VerificationError, InputError):
            rejected += 1
            continue
        named, stated = data["family"], list(map(int, data["recurrence"]["initial_terms"]))
        options = {"circular": named["circular"], "kind": named.get("kind", "permutation")}
        other = RestrictedPermutations(**{rule: Periodic(named["pattern"])}, **options)
        counts = [listed(other, named["pattern"], n) for n in range(8)]
        assert (family.terms(7), stated[:8]) == (counts, counts[: len(stated)])
    assert rejected


def test_a_far_member_is_rejected_at_once():
    family = RestrictedPermutations(allowed={-1, 0, 1}, circular=True, kind="involution")
    data = json.loads(family.certificate())
    data["family"]["S"].append(19)
    with limits(seconds=4, gigabytes=0.1), pytest.raises(VerificationError, match="step 1"):
        verify_certificate(json.dumps(data))


@pytest.mark.parametrize("most", [{"seconds": 0.01}, {"gigabytes": 0.001}])
def test_a_true_certificate_beyond_the_limits_is_refused(most):
    text = RestrictedPermutations(allowed="-4..4", circular=True).certificate()
    with limits(**most), pytest.raises(TooLargeError, match="checking this certificate"):
        verify_certificate(text)


def test_a_difference_beyond_the_denominator_is_found():
    """The first board with a marked square has 13 points, long after this F has settled."""
    data = json.loads(RestrictedPermutations(allowed={0}, kind="involution").certificate())
    data["family"]["S"] += [-12, 12]
    with pytest.raises(VerificationError, match="at n = 13"):
        verify_certificate(json.dumps(data))
