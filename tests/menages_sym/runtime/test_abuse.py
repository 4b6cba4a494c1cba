"""Whole processes, under caps on memory and processor time, and interrupted."""

import json
import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import loky
import pytest

from guessing.exact._jobs import ordered_results
from menages_sym import MenagesError, RestrictedPermutations
from menages_sym.files import _saving as saving
from menages_sym.runtime import _workers

resource = pytest.importorskip("resource")
COMMAND = [sys.executable, "-m", "menages_sym"]
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's limits and /proc")
needs_two_cores = pytest.mark.skipif(loky.cpu_count() < 2, reason="needs two cores")


def cap():
    resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))
    resource.setrlimit(resource.RLIMIT_CPU, (20, 20))


def certificate(**changes):
    data = json.loads(RestrictedPermutations(forbidden={0}).certificate())
    data["recurrence"] |= changes
    return json.dumps(data)


@on_linux
@pytest.mark.parametrize(
    ("arguments", "content", "words"),
    [
        ("terms --forbid 0..10000000000 --to 5", "", "too large"),
        ("terms --forbid -4000..4000 --from 9000 --to 9000", "", "too large"),
        ("terms --forbid 0,1 --from 20000000 --to 20000000", "", "too large"),
        ("gf --forbid 100000000000", "", "distance"),
        ("guess FILE", None, "too large"),
        ("guess FILE", "1\n" * 20_000_000, "too large"),
        pytest.param("guess FILE", "1\t" * 20_000_000, "too large", marks=pytest.mark.slow),
        ("guess FILE", "[" * 100_000 + "]" * 100_000, "no terms"),
        pytest.param(
            "guess FILE", "(" * 100_000 + ")" * 100_000, "no terms", marks=pytest.mark.slow
        ),
        ("guess FILE", '{"terms":' + "[" * 100_000, "nested"),
        ("board FILE", None, "too large"),
        ("board FILE", "[" * 100_000, "bracket is not closed"),
        ("verify FILE", None, "too large"),
        ("verify FILE", "[" * 100_000, "nested"),
        ("verify FILE", "[" + "[]," * 20_000_000 + "[]]", "too large"),
        ("verify FILE", certificate(degree=10**12), "too large"),
        ("verify FILE", certificate(coefficients=[["1"] * 100_000] * 2), "too large"),
    ],
    ids=lambda value: str(value)[:16],
)
def test_a_clear_refusal_under_caps(tmp_path, arguments, content, words):
    file = tmp_path / "input"
    file.write_text(content or "1\n")
    if content is None:
        os.truncate(file, 2**30)
    run = subprocess.run(
        [*COMMAND, *arguments.replace("FILE", str(file)).split()],
        capture_output=True,
        text=True,
        preexec_fn=cap,
        env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
    )
    file.unlink()
    assert (run.returncode, run.stdout, run.stderr.count("\n")) == (2, "", 1), run.stderr[-500:]
    assert words in run.stderr


def members(group):
    """The living processes of a process group."""
    found = []
    for path in Path("/proc").glob("[0-9]*/stat"):
        try:
            state, _, own, *_ = path.read_text().rpartition(")")[2].split()
        except OSError:
            continue
        if int(own) == group and state != "Z":
            found.append(path)
    return found


def wait_until(condition):
    for _ in range(3000):
        if condition():
            return True
        time.sleep(0.02)
    return False


@on_linux
@needs_two_cores
@pytest.mark.parametrize(("stop", "delay"), [("ctrl-c", 0), ("ctrl-c", 2), ("kill", 2)])
def test_stopping_leaves_no_worker_and_no_partial_file(tmp_path, stop, delay):
    output = tmp_path / "book.html"
    output.write_text("the old book")
    request = (
        f"book --forbid 0..9 --forbid 0,1,9 --part-seconds 3000 --cache {tmp_path} -o {output}"
    )
    with subprocess.Popen(
        [*COMMAND, *request.split()],
        stderr=subprocess.PIPE,
        process_group=0,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    ) as process:
        assert wait_until(lambda: len(members(process.pid)) >= 4)
        time.sleep(delay)
        if stop == "kill":
            process.kill()
        else:
            os.killpg(process.pid, signal.SIGINT)
            assert (process.stderr.read(), process.wait()) == (b"menages: interrupted\n", 130)
        assert wait_until(lambda: not members(process.pid))
    assert list(tmp_path.iterdir()) == [output]
    assert output.read_text() == "the old book"


def test_an_interrupted_save_keeps_the_old_file(tmp_path, monkeypatch):
    def interrupt(_):
        raise KeyboardInterrupt

    file = tmp_path / "proof.json"
    file.write_text("old")
    monkeypatch.setattr(os, "fsync", interrupt)
    with pytest.raises(KeyboardInterrupt):
        saving.save(file, "new")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_saving_over_a_private_file_keeps_it_private(tmp_path):
    file = tmp_path / "proof.json"
    file.touch(0o600)
    saving.save(file, "new")
    assert (file.read_text(), file.stat().st_mode & 0o777) == ("new", 0o600)


def test_a_script_needs_no_main_guard(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        "from menages_sym import book, discordant\n"
        "from menages_sym.runtime import _workers\n"
        "_workers._WORTH_A_POOL = 0\n"
        "print([theorem.terms[5] for theorem in book(discordant([1, 2])).theorems])\n"
    )
    run = subprocess.run([sys.executable, script], capture_output=True, text=True)
    assert (run.stdout, run.stderr) == ("[44, 13]\n", "")


def test_abandoned_jobs_stop_quietly(capfd):
    with _workers.workers(seconds=100) as executor:
        results = ordered_results(
            time.sleep, [(0,), *[(60 * (executor is not None),)] * 50], executor
        )
        next(results)
        results.close()
    assert not multiprocessing.active_children()
    assert capfd.readouterr().err == ""


class SlowToSend:
    def __reduce__(self):
        time.sleep(0.5)
        return float, (60,)


@needs_two_cores
@pytest.mark.parametrize("argument", [SlowToSend(), bytes(10**7)], ids=["slow", "fills the pipe"])
def test_a_job_on_its_way_leaves_no_thread(argument, capfd):
    # A thread that outlives the pool would hold up the exit.
    before = set(threading.enumerate())
    with _workers.workers(seconds=100) as executor:
        for _ in range(executor.size - 1):
            executor.submit(time.sleep, 60)
        job = executor.submit(repr, argument)
        assert wait_until(job.running)
    assert set(threading.enumerate()) <= before
    assert capfd.readouterr().err == ""


@needs_two_cores
def test_a_dead_worker_is_a_clear_error():
    with (
        pytest.raises(MenagesError, match="worker process died"),
        _workers.workers(100) as executor,
    ):
        list(ordered_results(os._exit, [(1,)], executor))


@needs_two_cores
def test_a_jobs_own_error_arrives_and_the_worker_lives_on():
    with _workers.workers(100) as executor:
        with pytest.raises(ZeroDivisionError):
            list(ordered_results(divmod, [(1, 0)], executor))
        assert list(ordered_results(pow, [(2, k) for k in range(5)], executor)) == [1, 2, 4, 8, 16]
