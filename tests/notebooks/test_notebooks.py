"""The notebooks run from top to bottom, draw their figures, and leave nothing behind."""

import runpy
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

import okbgraph

FOLDER = Path(__file__).parents[2] / "notebooks"
every_notebook = pytest.mark.parametrize("path", sorted(FOLDER.glob("*.ipynb")), ids=lambda path: path.stem)


@pytest.fixture
def scratch_class():
    return runpy.run_path(str(FOLDER / "scratch.py"))["Scratch"]


@pytest.fixture
def named_server(endpoint, graph, monkeypatch):
    monkeypatch.setenv("NEO4J_URI", endpoint.uri)
    monkeypatch.setenv("NEO4J_USERNAME", endpoint.username)
    monkeypatch.setenv("NEO4J_PASSWORD", endpoint.password)


@pytest.fixture
def offered_server(named_server, monkeypatch):
    monkeypatch.setenv("OKBGRAPH_NOTEBOOK_SERVER", "NEO4J_URI")


@every_notebook
def test_it_runs_draws_and_cleans_up(path, kb, offered_server, monkeypatch):
    monkeypatch.delenv("MPLBACKEND", raising=False)
    notebook = nbformat.read(path, as_version=4)
    NotebookClient(notebook, resources={"metadata": {"path": FOLDER}}).execute()

    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert any("image/png" in output.get("data", {}) for output in outputs)
    assert not [output.text for output in outputs if output.get("name") == "stderr"]
    status = kb.status()
    assert status.format_version is not None, "the notebook wrote somewhere else"
    assert (status.triples, status.decisions) == (0, 0)


@every_notebook
def test_it_is_kept_without_outputs(path):
    notebook = nbformat.read(path, as_version=4)
    nbformat.validate(notebook)
    assert not any(cell.get("outputs") or cell.get("execution_count") for cell in notebook.cells)


def test_a_server_that_is_only_named_is_not_used(scratch_class, named_server):
    scratch = scratch_class()
    assert scratch.kb.db.status().folder.parent == scratch.folder.resolve()
    scratch.close()
    assert not scratch.folder.exists()


def test_an_offered_server_with_triples_is_refused_and_keeps_them(scratch_class, kb, offered_server):
    kb.ingest([("Ada Velquist", "lives in", "Corwick")], resolve=False)
    with pytest.raises(okbgraph.InputError, match="holds triples"):
        scratch_class()
    assert kb.status().triples == 1
