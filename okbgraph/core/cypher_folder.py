"""Where the Cypher files are: the wheel carries the folder inside the package, and a checkout has it beside."""

from pathlib import Path

_PACKAGE = Path(__file__).parent.parent
FOLDER = _PACKAGE / "cypher" if (_PACKAGE / "cypher").is_dir() else _PACKAGE.parent / "cypher"
