"""The notebooks run in a real kernel, and show formulas, tables and pictures."""

from pathlib import Path

import nbformat
import pytest
from jupyter_client import KernelManager
from nbclient import NotebookClient


@pytest.mark.parametrize(
    ("name", "formulas", "tables"), [("tour.ipynb", 6, 0), ("models.ipynb", 3, 4)]
)
def test_a_notebook(name, formulas, tables, tmp_path):
    notebook = nbformat.read(Path(__file__).parents[1] / "examples" / name, as_version=4)
    # Local sockets, so that the test opens no port.
    manager = KernelManager(transport="ipc", ip=str(tmp_path / "kernel"))
    NotebookClient(notebook, km=manager, timeout=300).execute(cwd=tmp_path, cleanup_kc=True)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    kinds = [kind for output in outputs for kind in output.get("data", {})]
    assert kinds.count("image/png") == 3
    assert kinds.count("text/latex") == formulas
    assert kinds.count("text/html") >= tables
