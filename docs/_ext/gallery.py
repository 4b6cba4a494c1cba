"""Write the paper's four webbooks into the HTML manual.

This file runs as a second process, on one core, while Sphinx works on the other pages.
"""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory

from menages_sym._collections import APPENDIX, appendix_families, book

BOOKS = ("discordant-4", "discordant-6", "circular", "straight")


def write_books(folder):
    folder.mkdir(parents=True, exist_ok=True)
    # The books have theorems in common, which the cache computes once.
    with TemporaryDirectory() as cache, ThreadPoolExecutor(1) as one_core:
        for name in BOOKS:
            families = appendix_families(name)
            written = book(families, title=APPENDIX[name], cache=cache, executor=one_core)
            written.save(folder / f"{name}.html")


def start(app):
    if app.builder.name == "html":
        command = [sys.executable, __file__, Path(app.outdir, "webbooks")]
        writing = ThreadPoolExecutor(1).submit(subprocess.run, command, check=True)
        app.connect("build-finished", lambda *_: writing.result())


def setup(app):
    app.connect("builder-inited", start)
    return {"parallel_read_safe": True}


if __name__ == "__main__":
    write_books(Path(sys.argv[1]))
