"""What a resolve leaves for `review`."""

from collections.abc import Iterator

import numpy as np

from okbgraph.core.arrays import Floats, Ints
from okbgraph.core.clusters.questions import expected_harm
from okbgraph.nouns.doubts import Doubts
from okbgraph.operations.run import Run
from okbgraph.store.doubts import SCORE_BINS, StoredDoubt, put_doubts, put_dropped_scores, read_doubts
from okbgraph.store.graph import Step
from okbgraph.store.phrases import PhraseChange

DOUBTS_KEPT = 2000


class KeptDoubts:
    """The most harmful doubts of a full resolve, gathered partition by partition."""

    def __init__(self) -> None:
        self._kept: list[StoredDoubt] = []
        self._apart = np.zeros(SCORE_BINS, dtype=np.int64)

    def add(self, phrases: PhraseChange) -> None:
        doubts = _most_harmful_first(phrases)
        self._apart += _histogram(doubts.score[~doubts.together].round(4))
        self._kept = sorted(self._kept + _as_stored(phrases, doubts), key=lambda doubt: -_harm(doubt))[:DOUBTS_KEPT]

    def plan(self) -> Iterator[Step]:
        dropped = self._apart - _histogram(np.array([doubt.score for doubt in self._kept if not doubt.together]))
        yield put_dropped_scores(dropped.tolist())
        yield put_doubts(self._kept)


def doubts_after(run: Run, phrases: PhraseChange) -> Step:
    """The most harmful of a neighbourhood's doubts, and of the stored ones that were not scored again."""
    kept = _as_stored(phrases, _most_harmful_first(phrases)) + _not_scored_again(run, phrases)
    return put_doubts(sorted(kept, key=lambda doubt: (-_harm(doubt), doubt[:2]))[:DOUBTS_KEPT])


def _harm(doubt: StoredDoubt) -> float:
    return expected_harm(doubt.score, doubt.facts, doubt.together)


def _histogram(scores: Floats) -> Ints:
    return np.histogram(scores, SCORE_BINS, (0, 1))[0]


def _most_harmful_first(phrases: PhraseChange) -> Doubts:
    doubts, phrase = phrases.clusters.doubts, phrases.clusters.phrase
    is_written = np.zeros(len(phrases.ids), dtype=bool)
    is_written[phrases.phrases] = True
    doubts = doubts.where(is_written[phrase[doubts.a]] | is_written[phrase[doubts.b]])
    return doubts.where(np.argsort(-expected_harm(doubts.score, doubts.facts, doubts.together), kind="stable"))


def _as_stored(phrases: PhraseChange, doubts: Doubts) -> list[StoredDoubt]:
    """As many of the first as are kept."""
    phrase, triple_ids, triple = phrases.clusters.phrase, phrases.snapshot.corpus.ids, phrases.mentions.triple
    columns = (column[:DOUBTS_KEPT].tolist() for column in doubts._replace(score=doubts.score.round(4)))
    return [
        StoredDoubt(
            phrases.id_now(phrase[a]),
            phrases.id_now(phrase[b]),
            score,
            facts,
            together,
            triple_ids[triple[a]],
            triple_ids[triple[b]],
        )
        for a, b, score, facts, together in zip(*columns, strict=True)
    ]


def _not_scored_again(run: Run, phrases: PhraseChange) -> list[StoredDoubt]:
    ids = phrases.snapshot.phrase_ids
    read = set(ids[: len(phrases.snapshot.degree)])
    rewritten = {ids[old] for old in np.flatnonzero(phrases.rewritten).tolist()}
    return [d for d in read_doubts(run.graph) if not ({d.a, d.b} <= read and {d.a, d.b} & rewritten)]
