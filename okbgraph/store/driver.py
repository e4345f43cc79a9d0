"""A quicker import of the Neo4j driver, for a process that is okbgraph's own."""

import sys
from importlib import import_module

_OPTIONAL = ("pandas", "pyarrow")


def import_without_data_frames() -> None:
    """The driver imports these if it can, in case a parameter is a data frame. That is half the time of `show`."""
    hidden = [name for name in _OPTIONAL if name not in sys.modules]
    sys.modules.update(dict.fromkeys(hidden))  # type: ignore[arg-type]
    try:
        import_module("neo4j")
    finally:
        for name in hidden:
            del sys.modules[name]
