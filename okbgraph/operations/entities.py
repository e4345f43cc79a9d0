"""Resolves and writes the entities of a whole store, one partition at a time."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, islice

import numpy as np

from okbgraph.core.joins import find
from okbgraph.core.texts import Hashes, ids_packed
from okbgraph.operations.doubts import KeptDoubts
from okbgraph.operations.nouns import find_phrases
from okbgraph.operations.partitions import Partitions
from okbgraph.operations.run import Run
from okbgraph.store import backlog, journal
from okbgraph.store.entities import EntityChange
from okbgraph.store.graph import Step
from okbgraph.store.phrases import PhraseChange


class AllEntities:
    """Making one resolves every partition, and writes all but the last. That is left for `finish`."""

    def __init__(self, run: Run, progress: backlog.Progress, added: list[str]) -> None:
        self._run, self._epoch = run, progress.epoch
        partitions = Partitions(run, progress.epoch)
        run.graph.define("schema/key_index")
        run.graph.define("schema/name_index")
        self.snapshot = partitions.snapshot
        self.ends = np.zeros((2, len(self.snapshot.corpus)), dtype=np.int64)
        """The entity of each triple's subject, and of its object, as a position in `ids`."""
        self._ids = [np.empty(0, dtype="S")]
        self._doubts = KeptDoubts()
        numbered = backlog.put_progress(replace(progress, epoch=progress.epoch + 1))
        journal.commit(run.graph, chain([numbered], partitions.preparation()), run.report, "writing entities")
        with run.report.step("resolving noun phrases", len(partitions)) as advance:
            workers = run.workers if run.method.nouns.partitioned else run.workers.here()
            found = find_phrases(run, partitions, added, workers)
            for phrases in islice(found, len(partitions) - 1):
                self._write(phrases, self._plan(phrases))
                advance(1)
            (self._last,) = found
            self._last_plan = self._plan(self._last)
        self.ids, self._ids = Hashes(np.concatenate(self._ids)), []

    def finish(self, *more: Step) -> None:
        self._write(self._last, chain(self._last_plan, self._doubts.plan(), more))

    def _plan(self, phrases: PhraseChange) -> Iterator[Step]:
        entities, part = EntityChange(self._run.graph, phrases, self._epoch), phrases.snapshot.corpus
        clusters, entity = np.unique(phrases.clusters.cluster[phrases.new], return_inverse=True)
        row = find(self.snapshot.corpus.ids.packed, part.ids.packed)[phrases.triple]
        self.ends[(phrases.end >= len(part)).astype(int), row] = sum(map(len, self._ids)) + entity
        self._ids.append(ids_packed(entities.ids)[clusters])
        self._doubts.add(phrases)
        return entities.plan()

    def _write(self, phrases: PhraseChange, plan: Iterable[Step]) -> None:
        if phrases.snapshot.entity.values:
            journal.commit(self._run.graph, plan, self._run.report, "writing entities")
            return
        # The first entities are only added, and so need no journal.
        with self._run.report.step("writing entities"):
            journal.write_through(self._run.graph, plan)
