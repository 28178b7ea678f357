"""What the manual shows must run."""

import doctest
import re
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbconvert import LatexExporter

import qmc_lab

DOCS = Path(__file__).parents[2] / "docs"


def test_the_example_notebook_runs_and_shows_charts(tmp_path):
    notebook = nbformat.read(DOCS / "example.ipynb", as_version=4)
    NotebookClient(notebook, timeout=600, resources={"metadata": {"path": tmp_path}}).execute()
    shown = [
        output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", [])
    ]
    assert any("<img" in data.get("text/html", "") for data in shown)
    assert any("image/svg+xml" in data for data in shown)


def test_a_notebook_exported_for_pdf_keeps_its_charts_and_warnings():
    lines = [
        "import warnings, qmc_lab\nwarnings.simplefilter('ignore')",
        "result = qmc_lab.run(walkers=1, warmup=10, steps=30)\nresult",
        "result.charts['radial']",
    ]
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(it) for it in lines])
    NotebookClient(notebook, timeout=600).execute()
    latex, resources = LatexExporter().from_notebook_node(notebook)
    assert "Warning: The run is too short" in latex
    pictures = [name for name in resources["outputs"] if name in latex]
    assert len(pictures) == 3
    assert all(resources["outputs"][name].startswith(b"%PDF") for name in pictures)


def test_the_manuals_lines_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"```python\n(.*?)```", (DOCS / "python.md").read_text(), re.DOTALL)
    names = {}
    exec("\n".join(blocks), names)
    assert names["result"].reliable


def test_the_packages_own_example_is_right():
    assert doctest.testmod(qmc_lab) == (0, 3)
