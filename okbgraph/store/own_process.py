"""A quicker start and end, for a process that is okbgraph's own."""

import atexit
import gc
import sys
from importlib import import_module

from okbgraph.core.workers import BULK_GC_THRESHOLDS

_OPTIONAL = ("pandas", "pyarrow")


def tune_own_process() -> None:
    # The garbage collector would walk every module several times while they are imported, and again at the exit.
    gc.set_threshold(*BULK_GC_THRESHOLDS)
    atexit.register(gc.freeze)
    _import_driver_without_data_frames()


def _import_driver_without_data_frames() -> None:
    """The driver imports these if it can, in case a parameter is a data frame. That is half the time of `show`."""
    hidden = [name for name in _OPTIONAL if name not in sys.modules]
    sys.modules.update(dict.fromkeys(hidden))  # type: ignore[arg-type]
    try:
        import_module("neo4j")
    finally:
        for name in hidden:
            del sys.modules[name]
