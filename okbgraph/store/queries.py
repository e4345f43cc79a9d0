"""The named queries in cypher/."""

from functools import cache
from pathlib import Path

_PACKAGE = Path(__file__).parent.parent
# The wheel carries the folder inside the package; a checkout has it beside.
FOLDER = _PACKAGE / "cypher" if (_PACKAGE / "cypher").is_dir() else _PACKAGE.parent / "cypher"


@cache
def query_text(name: str) -> str:
    """The text of cypher/NAME.cypher, where NAME is like `load/add_triples`."""
    return (FOLDER / f"{name}.cypher").read_text(encoding="utf-8")
