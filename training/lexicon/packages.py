"""The files that fetch.sh installs. Those of Python packages are read without running the packages' code."""

import ast
import os
from functools import cache
from importlib.metadata import PackageNotFoundError, distribution
from pathlib import Path
from typing import Any


def data_file(package: str, path: str) -> Path:
    try:
        return Path(str(distribution(package).locate_file(path)))
    except PackageNotFoundError:
        raise FileNotFoundError(f"{package} is missing: run training/lexicon/fetch.sh") from None


def fetched(path: str) -> Path:
    """A file of a Debian or npm package."""
    file = Path(os.environ.get("LEXICON_SOURCES", Path.home() / ".cache" / "okbgraph-lexicon")) / path
    if not file.exists():
        raise FileNotFoundError(f"{file} is missing: run training/lexicon/fetch.sh")
    return file


def credit(package: str, licence: str) -> str:
    return f"{package} {distribution(package).version} ({licence})"


@cache
def constants(package: str, path: str) -> dict[str, Any]:
    """The upper-case names of a module that holds only literal data."""
    found = {}
    for statement in ast.parse(data_file(package, path).read_text("utf-8")).body:
        match statement:
            case ast.Assign([ast.Name(name)], value) | ast.AnnAssign(ast.Name(name), _, ast.expr() as value):
                if name.isupper():
                    found[name] = ast.literal_eval(value)
    return found


def rigour_names(name: str) -> Any:
    return constants("rigour", "rigour/data/names/data.py")[name]
