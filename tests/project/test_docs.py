"""The README and the manual say what the product does."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import typer

import okbgraph
from okbgraph.cli.app import app
from okbgraph.core.method_names import NAMES
from okbgraph.server import LocalServer

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
MANUAL = "\n".join(page.read_text(encoding="utf-8") for page in PAGES)
# What CI itself runs to get here.
SET_UP = re.compile(r"^(scripts/test|pip install).*", re.MULTILINE)


def blocks(page):
    return re.findall(r"^```(sh|cypher|python)\n(.*?)^```", page.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE)


def commands(group, prefix=""):
    for name, command in group.commands.items():
        yield from commands(command, f"{name} ") if hasattr(command, "commands") else [(prefix + name, command)]


@pytest.fixture(scope="module")
def store(tmp_path_factory):
    folder = tmp_path_factory.mktemp("docs") / "store"
    with okbgraph.open(folder) as kb:
        kb.db.start(heap="512m")
        yield folder, kb
        kb.db.stop()


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page)], ids=lambda page: page.name)
def test_every_example_runs(page, store, tmp_path):
    folder, kb = store
    kb.query("MATCH (n) DETACH DELETE n", write=True)
    kb.ingest(ROOT / "examples/triples.tsv")
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    shutil.copytree(ROOT / "scripts", tmp_path / "scripts")
    (tmp_path / "scripts/setup").write_text("#!/bin/sh\n")
    (tmp_path / ".venv").symlink_to(sys.prefix)
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    options = {"cwd": tmp_path, "env": os.environ | {"PATH": path, "OKBGRAPH_STORE": str(folder)}, "text": True}
    for language, text in blocks(page):
        if language == "cypher":
            assert kb.query(text), text
        else:
            shell = ["bash", "-euo", "pipefail", "-c", SET_UP.sub("", text)]
            done = subprocess.run(
                shell if language == "sh" else [sys.executable, "-c", text], capture_output=True, **options
            )
            assert done.returncode == 0, text + done.stderr


def test_every_command_and_option_is_documented_and_has_an_example():
    for name, command in commands(typer.main.get_command(app)):
        assert re.search(f"(okbgraph |`){name}\\b", MANUAL), name
        assert "okbgraph " + name in command.help
        for parameter in command.params:
            assert all(flag in MANUAL for flag in parameter.opts if flag.startswith("--")), (name, parameter.name)


def test_the_public_api_and_every_method_are_documented():
    page = (ROOT / "docs/python.md").read_text(encoding="utf-8")
    members = [*vars(okbgraph.KnowledgeBase), *vars(LocalServer)]
    public = [*okbgraph.__all__, *(name for name in members if not name.startswith("_"))]
    assert [name for name in public if not re.search(f"[`.]{name}\\b", page)] == []
    assert [name for name in NAMES if f"`{name}`" not in MANUAL] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    assert page.name == "README.md" or page.relative_to(ROOT).as_posix() in PAGES[0].read_text(encoding="utf-8")
    for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


def test_every_query_is_a_commented_file_in_use():
    source = "\n".join(file.read_text(encoding="utf-8") for file in (ROOT / "okbgraph").rglob("*.py"))
    assert not re.search(r"\b(MATCH|MERGE|CREATE) \(", source.replace((ROOT / "okbgraph/cli/look.py").read_text(), ""))
    # Names may be put together from a stem and a kind.
    stems = re.findall(r'f"(\w+/\w*)\{', source)
    for file in (ROOT / "cypher").rglob("*.cypher"):
        name = f"{file.parent.name}/{file.stem}"
        assert file.read_text(encoding="utf-8").startswith("//"), name
        assert f'"{name}"' in source or name.startswith(("explore/", *stems)), name
