"""The tour runs in a real kernel, and shows formulas and pictures."""

from pathlib import Path

import nbformat
from jupyter_client import KernelManager
from nbclient import NotebookClient


def test_the_tour(tmp_path):
    notebook = nbformat.read(Path(__file__).parents[1] / "examples/tour.ipynb", as_version=4)
    # Local sockets, so that the test opens no port.
    manager = KernelManager(transport="ipc", ip=str(tmp_path / "kernel"))
    NotebookClient(notebook, km=manager, timeout=300).execute(cwd=tmp_path, cleanup_kc=True)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    kinds = [kind for output in outputs for kind in output.get("data", {})]
    assert kinds.count("image/png") == 3
    assert kinds.count("text/latex") == 6
