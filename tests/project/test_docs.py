"""The README and the manual say what the product does."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import typer

import okbgraph
from okbgraph.cli import main
from okbgraph.cli.app import app
from okbgraph.core.method_names import NAMES
from okbgraph.server import LocalServer

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
MANUAL = "\n".join(page.read_text(encoding="utf-8") for page in PAGES)
# What CI itself runs to get here.
SET_UP = re.compile(r"^(scripts/test|pip install).*", re.MULTILINE)
PLAIN_COMMAND = re.compile(r"""okbgraph (?:'[^']*'|"[^"$`\\]*"|[^'"$`\\|&;<>*~(){}])*""")


def blocks(page):
    return re.findall(r"^```(sh|cypher|python)\n(.*?)^```", page.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE)


def commands(group, prefix=""):
    for name, command in group.commands.items():
        yield from commands(command, f"{name} ") if hasattr(command, "commands") else [(prefix + name, command)]


def run_in_this_process(arguments):
    with pytest.MonkeyPatch.context() as patch, pytest.raises(SystemExit) as done:
        patch.setattr(sys, "argv", arguments)
        main()
    assert not done.value.code, arguments


def run_shell(text):
    """A block of plain okbgraph commands is spared the start of a Python for each."""
    text = SET_UP.sub("", text).replace("\\\n", " ")
    lines = [line for line in text.splitlines() if line.strip()]
    if all(PLAIN_COMMAND.fullmatch(line) for line in lines):
        for line in lines:
            run_in_this_process(shlex.split(line, comments=True))
    else:
        done = subprocess.run(["bash", "-euo", "pipefail", "-c", text], capture_output=True, text=True)
        assert done.returncode == 0, text + done.stderr


@pytest.fixture
def store(page, request, tmp_path):
    """A page that stops its server gets one of its own. The others share the tests', with the example loaded."""
    shared = request.getfixturevalue("store_folder")
    if shared and not any("db stop" in text for _, text in blocks(page)):
        request.getfixturevalue("kb").ingest(ROOT / "examples/triples.tsv")
        yield shared
        return
    with okbgraph.open(tmp_path / "store") as kb:
        try:
            kb.db.start(heap="512m")
            kb.ingest(ROOT / "examples/triples.tsv", resolve=not shared)
            yield tmp_path / "store"
        finally:
            kb.db.stop()


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page)], ids=lambda page: page.name)
def test_every_example_runs(page, store, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    shutil.copytree(ROOT / "scripts", tmp_path / "scripts")
    (tmp_path / "scripts/setup").write_text("#!/bin/sh\n")
    (tmp_path / ".venv").symlink_to(sys.prefix)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    monkeypatch.setenv("OKBGRAPH_STORE", str(store))
    names = {"__name__": "__main__"}
    for language, text in blocks(page):
        if language == "cypher":
            writes = bool(re.search(r"\b(CREATE|MERGE|DELETE)\b", text))
            with okbgraph.open() as kb:
                assert kb.query(text, write=writes) or writes, text
        elif language == "sh":
            run_shell(text)
        else:
            exec(compile(text, page.name, "exec"), names)


def test_the_readme_shows_what_its_example_becomes(kb):
    kb.ingest(ROOT / "examples/llm-triples.jsonl")
    fact_of = {(f["subject_id"], f["predicate_id"], f["object_id"]): f for f in kb.rows("facts")}
    became = {}
    for row in kb.rows("triples"):
        ends = [row["subject_id"], row["predicate_id"], row["object_id"]]
        fact = fact_of[tuple(ends[::-1] if row["inverse"] else ends)]
        became["{subject} `{relation}` {object}".format(**row)] = "{subject} `{predicate}` {object}".format(**fact)
    table = PAGES[0].read_text(encoding="utf-8").split("| extracted | resolved |")[1].split("\n\n")[0]
    *facts, _homonym = re.findall(r"^\| (.*`.*) \| (.*) \|$", table, re.MULTILINE)
    assert facts
    for extracted, resolved in facts:
        assert {became[triple] for triple in extracted.split("<br>")} == {resolved}
    assert len(kb.show("Amazon")) == 2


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
