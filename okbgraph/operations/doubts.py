"""What a resolve leaves for `review`."""

from collections.abc import Iterator

import numpy as np

from okbgraph.nouns.doubts import DOUBTS_KEPT
from okbgraph.operations.run import Run
from okbgraph.store import state
from okbgraph.store.graph import Step
from okbgraph.store.phrases import PhraseChange


def doubt_plan(run: Run, phrases: PhraseChange) -> Iterator[Step]:
    yield state.put_document("doubts", _doubts(run, phrases))


def _doubts(run: Run, phrases: PhraseChange) -> list[tuple[str, str, float]]:
    """The queue for `review`: the stored pairs that were not scored again, and the new ones."""
    rescored = {phrases.snapshot.phrase_ids[old] for old in np.flatnonzero(phrases.rewritten)}
    doubts = [(a, b, score) for a, b, score in state.document(run.graph, "doubts", []) if not {a, b} & rescored]
    for a, b, score in zip(*phrases.clusters.doubts, strict=True):
        if phrases.ids[a] or phrases.ids[b]:
            doubts.append((phrases.id_now(a), phrases.id_now(b), round(float(score), 4)))
    return sorted(doubts, key=lambda doubt: (abs(doubt[2] - run.threshold), doubt))[:DOUBTS_KEPT]
