"""Checks the bounds in pyproject.toml, with the uv of the `dev` extra: .venv/bin/python scripts/check_versions.py

okbgraph must resolve together with each framework that its users have, and pass its tests at the lowest version of
each dependency. With --quick, only a few of the tests run, some of them on a server.
"""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).parent.parent
# With a version each, or the resolver could escape a conflict by going back to an old release.
FRAMEWORKS = [
    "sentence-transformers>=6",
    "graphrag>=3.3",
    "kg-gen>=0.4",
    "llama-index-graph-stores-neo4j>=0.8",
    "langchain-neo4j>=0.11",
    "neo4j-graphrag>=1.22",
    "lightrag-hku>=1.5",
    "graphiti-core>=0.31",
]
QUICK_TESTS = [
    "tests/formats/test_parquet.py",
    "tests/language/test_embeddings.py",
    "tests/server/test_java.py",
    "tests/store/test_failures.py",
    "tests/project/test_docs.py::test_every_example_runs[commands.md]",
]
QUICK_TOOLS = ["pytest", "pytest-timeout", "pyarrow"]
UV = [sys.executable, "-m", "uv", "--quiet"]


def resolves_with(framework: str) -> bool:
    command = [*UV, "pip", "compile", "pyproject.toml", "-"]
    done = subprocess.run(command, input=framework, cwd=ROOT, capture_output=True, text=True, check=False)
    print(f"{framework}: {'resolves' if done.returncode == 0 else done.stderr}", flush=True)
    return done.returncode == 0


def passes_at_lowest(tools: list[str], pytest_arguments: list[str]) -> bool:
    with tempfile.TemporaryDirectory() as folder:
        python, pins = Path(folder, "venv/bin/python"), Path(folder, "lowest.txt")
        lowest = ["pyproject.toml", "--extra", "dask", "--resolution", "lowest-direct", "--only-binary", ":all:"]
        for arguments in (
            ["venv", "--python", sys.executable, python.parents[1]],
            ["pip", "compile", *lowest, "--output-file", pins],
            ["pip", "install", "--python", python, "--constraint", pins, "--editable", ".", *tools],
        ):
            subprocess.run([*UV, *map(str, arguments)], cwd=ROOT, check=True, stdout=subprocess.DEVNULL)
        subprocess.run(
            [python, "-c", "import neo4j; print('Lowest versions, with driver', neo4j.__version__)"], check=True
        )
        tests = [python, "-m", "pytest", "-q", "-p", "no:cacheprovider", *pytest_arguments]
        return subprocess.run(tests, cwd=ROOT, check=False).returncode == 0


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true")
    parser.add_argument("--only", choices=["frameworks", "lowest"])
    options, for_pytest = parser.parse_known_args()
    passed = [] if options.only == "lowest" else [resolves_with(framework) for framework in FRAMEWORKS]
    if options.only != "frameworks":
        tools, tests = (QUICK_TOOLS, QUICK_TESTS) if options.quick else (["--editable", ".[dev]"], [])
        passed.append(passes_at_lowest(tools, [*tests, *for_pytest]))
    sys.exit(not all(passed))


if __name__ == "__main__":
    main()
