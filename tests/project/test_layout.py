"""What the import contracts cannot state, since they see only the package."""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


def folders(name):
    return {path.parent.relative_to(ROOT / name) for path in (ROOT / name).rglob("*.py")}


def test_the_package_root_holds_only_the_public_api():
    assert {path.name for path in (ROOT / "okbgraph").glob("*.py")} == {"__init__.py", "knowledge_base.py"}


def test_tests_mirror_the_package():
    others = {Path("project"), Path("notebooks"), Path("support"), Path("store/format_1")}
    assert folders("tests") - others <= folders("okbgraph")
    assert {folder.parts[:1] for folder in folders("okbgraph")} <= {folder.parts[:1] for folder in folders("tests")}


@pytest.mark.parametrize(
    ("folder", "barred"),
    [("okbgraph", "training|benchmarks|tests"), ("training", "benchmarks|tests"), ("tests", "benchmarks")],
)
def test_folders_import_one_way(folder, barred):
    statement = re.compile(rf"^\s*(from|import) ({barred})\b", re.MULTILINE)
    assert not [path for path in (ROOT / folder).rglob("*.py") if statement.search(path.read_text(encoding="utf-8"))]
