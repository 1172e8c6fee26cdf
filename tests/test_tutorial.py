"""Runs the tutorial in a Jupyter kernel."""

import re
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient


@pytest.fixture
def notebook():
    path = Path(__file__).parent.parent / "docs/start/tutorial.ipynb"
    return nbformat.read(path, as_version=4)


def test_it_is_stored_without_outputs(notebook):
    nbformat.validate(notebook)
    assert not any(cell.get("outputs") or cell.get("execution_count") for cell in notebook.cells)


@pytest.mark.long
def test_it_runs(notebook, tmp_path, monkeypatch):
    # Keep the user's own kernels, profiles and matplotlib backend out of it.
    monkeypatch.setenv("JUPYTER_DATA_DIR", str(tmp_path))
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    monkeypatch.delenv("MPLBACKEND", raising=False)
    unasked_bar = 'resdom.solve(hard, "dominating-set", time_limit=2);'
    notebook.cells.append(nbformat.v4.new_code_cell(unasked_bar))
    NotebookClient(notebook, timeout=120).execute(cwd=str(tmp_path))

    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    shown = [output.data for output in outputs if "data" in output]
    printed = "".join(output.get("text", "") for output in outputs)
    assert "Warning" not in printed
    assert sum("image/png" in data for data in shown) == 7
    tables = [data["text/html"] for data in shown if "<table>" in data.get("text/html", "")]
    assert ["optimal" in table for table in tables] == [True] * 4 + [False]
    assert "feasible" in tables[-1]
    assert not any(output.get("name") == "stderr" for output in outputs)
    assert sum("%|" in data.get("text/plain", "") for data in shown) == 1  # progress=True stays
    assert [output.data for output in notebook.cells[-1].outputs] == [{}]  # it came and went
    approximate, exact = re.search(r"networkx (\d+)\nresdom (\d+)", printed).groups()
    assert int(exact) < int(approximate)
    assert "52 smallest sets, of 16 nodes" in printed
