"""What the benchmarks of `refine` and `link` share."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import okbgraph
from okbgraph.core.triple import digest
from okbgraph.knowledge_base import KnowledgeBase


@contextmanager
def loaded(triples: Path, method: str | None = None) -> Iterator[KnowledgeBase]:
    """A new local store with the file resolved."""
    with TemporaryDirectory() as folder, okbgraph.open(Path(folder) / "store") as kb:
        try:
            kb.ingest(triples, resolve=False)
            kb.resolve(full=True, method=method)
            yield kb
        finally:
            kb.db.stop()


def fold_of(phrase: str, folds: int) -> int:
    return int(digest(phrase), 16) % folds
