import tomllib
from itertools import chain
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).parents[2]


def test_the_lock_pins_every_dependency_within_its_bounds_and_names_no_index():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    wanted = map(Requirement, chain(project["dependencies"], *project["optional-dependencies"].values()))
    lines = (ROOT / "requirements.lock").read_text(encoding="utf-8").splitlines()
    pins = [line.partition(" ;")[0].split("==") for line in lines if not line.startswith("#")]
    assert [line for line in lines if "://" in line] == []
    unlocked = [
        str(each)
        for each in wanted
        if not any(name == canonicalize_name(each.name) and version in each.specifier for name, version in pins)
    ]
    assert [each for each in unlocked if not each.startswith("okbgraph")] == [], "run scripts/lock"
