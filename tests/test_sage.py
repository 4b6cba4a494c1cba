import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import pytest

DRIVER = """
import runpy, sys
from pathlib import Path
from sage.repl.preparse import preparse_file

parts = ("modules", "flint", "symbolics")
prelude = "".join(f"from passagemath_{part} import *\\n" for part in parts)
Path(sys.argv[2]).write_text(prelude + preparse_file(Path(sys.argv[1]).read_text()))
runpy.run_path(sys.argv[2])
"""


@pytest.mark.skipif(not find_spec("passagemath_symbolics"), reason="needs the extra: sage")
def test_under_the_preparser(tmp_path):
    script = Path(__file__).with_name("in_sage.sage")
    command = [sys.executable, "-c", DRIVER, script, tmp_path / "script.py"]
    run = subprocess.run(command, capture_output=True, text=True)
    assert run.stdout.endswith("all passed\n"), run.stderr[-3000:]
