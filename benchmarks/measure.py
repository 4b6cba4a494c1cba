"""Run one job in a new interpreter, so that every cache is cold, and measure it."""

import json
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

import psutil


class Measurement(NamedTuple):
    """What a job took and what it answered. ``problem`` says why there is no answer."""

    seconds: float = 0.0
    megabytes: float = 0.0
    answer: object = None
    problem: str = ""

    def __str__(self):
        return "-" if self.problem else f"{self.seconds:.3g} s, {self.megabytes:.0f} MB"


def measure(script: Path, arguments: list, python: str = sys.executable) -> Measurement:
    """Run a script whose last line of output is JSON with its time and answer.

    Memory is the peak of the resident sizes of the process and its workers, added up.
    """
    with tempfile.TemporaryFile("w+") as out, tempfile.TemporaryFile("w+") as err:
        try:
            process = psutil.Popen([python, script, *map(str, arguments)], stdout=out, stderr=err)
        except OSError as error:
            return Measurement(problem=f"absent ({error.strerror})")
        peak = 0
        while process.poll() is None:
            try:
                family = [process, *process.children(recursive=True)]
                peak = max(peak, sum(member.memory_info().rss for member in family))
                process.wait(0.1)
            except (psutil.Error, subprocess.TimeoutExpired):
                continue
        out.seek(0)
        err.seek(0)
        lines = out.read().splitlines()
        if process.returncode or not lines:
            return Measurement(problem="failed: " + "".join(err.read().splitlines()[-1:]))
    data = json.loads(lines[-1])
    if "absent" in data:
        return Measurement(problem=f"absent ({data['absent']})")
    megabytes = max(peak / 1e6, data["megabytes"])
    return Measurement(data["seconds"], megabytes, data["answer"])


def median(runs: tuple[Measurement, ...]) -> Measurement:
    """Return the run whose time is in the middle, unless some run has a problem."""
    failed = [run for run in runs if run.problem]
    return failed[0] if failed else sorted(runs, key=lambda run: run.seconds)[len(runs) // 2]
