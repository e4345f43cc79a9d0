import subprocess
import sys
import zipfile
from pathlib import Path

from tests.support import command

ROOT = Path(__file__).parents[2]


def test_the_wheel_runs_the_main_job_outside_the_checkout(kb, endpoint, tmp_path):
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True)
    (wheel,) = tmp_path.glob("*.whl")
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(tmp_path / "site")
        assert "okbgraph/cypher/explore/style.grass" in archive.namelist()
    installed = command.run(
        "ingest",
        ROOT / "examples/triples.tsv",
        env=command.login(endpoint) | {"PYTHONPATH": str(tmp_path / "site")},
        before="import okbgraph; print(okbgraph.__file__)",
        cwd=tmp_path,
    )
    assert (installed.returncode, installed.stdout.strip()) == (0, str(tmp_path / "site/okbgraph/__init__.py"))
    assert kb.show("Madame Curie")[0].name == "Marie Curie"
