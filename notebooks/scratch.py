"""An empty store for a notebook, which leaves nothing behind."""

import atexit
import os
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory

import okbgraph


class Scratch:
    """A store (`kb`) and a folder for files (`folder`). Both go at `close`, or when the kernel shuts down.

    NEO4J_URI is ignored, unless OKBGRAPH_NOTEBOOK_SERVER=NEO4J_URI says that its server is a throwaway, as tests do.
    """

    def __init__(self) -> None:
        self._cleanup = ExitStack()
        atexit.register(self.close)
        self.folder = Path(self._cleanup.enter_context(TemporaryDirectory(prefix="okbgraph-")))
        if os.environ.get("OKBGRAPH_NOTEBOOK_SERVER") == "NEO4J_URI":
            self.kb = self._cleanup.enter_context(okbgraph.open(uri=os.environ["NEO4J_URI"]))
            if self.kb.status().triples:
                raise okbgraph.InputError("The server at NEO4J_URI holds triples, and a notebook needs an empty one.")
            self._cleanup.callback(self._forget_all)
        else:
            self.kb = self._cleanup.enter_context(okbgraph.open(self.folder / "store"))
            self._cleanup.callback(self.kb.db.stop)

    def close(self) -> None:
        self._cleanup.close()

    def _forget_all(self) -> None:
        if decisions := [decision["id"] for decision in self.kb.rows("decisions")]:
            self.kb.withdraw(*decisions)
        for load in self.kb.status().loads:
            self.kb.forget(load=load.number)
