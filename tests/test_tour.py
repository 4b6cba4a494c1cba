"""The manual's example notebook, run in a real Jupyter kernel."""

import json
from pathlib import Path

import pytest

TOUR = Path(__file__).parent.parent / "docs" / "tour.ipynb"


def test_it_is_saved_without_outputs():
    cells = json.loads(TOUR.read_text(encoding="utf-8"))["cells"]
    assert not any(cell.get("outputs") or cell.get("execution_count") for cell in cells)


def test_it_runs_and_shows_its_results():
    for needed in ("nbclient", "ipykernel", "matplotlib"):
        pytest.importorskip(needed)
    import nbclient
    import nbformat

    notebook = nbclient.execute(nbformat.read(TOUR, as_version=4), timeout=120)
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]

    def shown(code, form):
        outputs = next(cell.outputs for cell in cells if code in cell.source)
        return "".join(output.get("data", {}).get(form, "") for output in outputs)

    assert "13, 80, 579, 4738, 43387, 439792]" in shown("P.terms(10)", "text/plain")  # A000179
    assert "<svg" in shown("P.board(5)", "image/svg+xml")
    assert shown("plot.table", "image/png")
    assert "(proved)" in shown("P.recurrence()", "text/latex")
    assert "(not proved)" in shown("guess_recurrence(", "text/latex")
    assert "(proved)" in shown("P.prove(guess)", "text/latex")
    assert shown("P.certificate()", "text/plain").startswith("Verified for ")
    assert "1, 2, 6, 14, 37, 92, 236, 596, 1517]" in shown("Strip(4", "text/plain")  # A006864
    assert shown("gifts.count()", "text/plain").startswith("(80,")  # A000316
