"""Takes a user's vocabulary into the store. Every file is read to its end before anything is written."""

import hashlib
import marshal
import os
import tempfile
import weakref
from array import array
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from okbgraph.core.triple import digest
from okbgraph.core.vocabulary import Vocabulary
from okbgraph.formats.readers.vocabularies import read_aliases
from okbgraph.store import vocabulary
from okbgraph.store.graph import Graph, batches
from okbgraph.store.ids import fold_key
from okbgraph.store.vocabulary import AliasRow

_RANKS_PER_STANDING = 2**40


class CheckedAliases:
    """The aliases of some files, held on disk."""

    def __init__(self, paths: Sequence[str | os.PathLike[str]]) -> None:
        self._spool = tempfile.TemporaryFile()  # noqa: SIM115
        weakref.finalize(self, self._spool.close)
        self._batches = 0
        content, entries = hashlib.blake2b(digest_size=4), array("Q")
        for batch in batches(_rows(paths)):
            marshal.dump(batch, self._spool)
            self._batches += 1
            content.update(repr(batch).encode())
            entries.extend(int(entry, 16) for _, entry, _, _ in batch)
        files = [Path(path).name for path in paths]
        self.vocabulary = Vocabulary(files, len(np.unique(entries)), len(entries), content.hexdigest())

    def write(self, graph: Graph, held: Vocabulary | None) -> None:
        """Beside the vocabulary that the store holds."""
        if held and held.version == self.vocabulary.version:
            return
        vocabulary.create_indexes(graph)
        vocabulary.keep_only(graph, held.version if held else None)
        self._spool.seek(0)
        for _ in range(self._batches):
            vocabulary.add_aliases(graph, self.vocabulary.version, marshal.load(self._spool))


def _rows(paths: Sequence[str | os.PathLike[str]]) -> Iterator[AliasRow]:
    count, last, entry = 0, ("", ""), ""
    for number, path in enumerate(paths):
        for alias in read_aliases(path):
            # Two files that number their entries do not mean the same by 1.
            id_ = (str(number) if alias.entry.isdigit() else "", alias.entry)
            if id_ != last:
                last, entry = id_, digest(*id_, size=8)
            count += 1
            yield fold_key(alias.name), entry, alias.name, int(alias.standing) * _RANKS_PER_STANDING + count
