"""What a resolve leaves for `review`."""

from collections.abc import Iterator

import numpy as np

from okbgraph.core.clusters.questions import expected_harm
from okbgraph.operations.run import Run
from okbgraph.store.doubts import SCORE_BINS, StoredDoubt, put_doubts, put_dropped_scores, read_doubts
from okbgraph.store.graph import Step
from okbgraph.store.phrases import PhraseChange

DOUBTS_KEPT = 2000


def doubt_plan(run: Run, phrases: PhraseChange) -> Iterator[Step]:
    """The most harmful of the stored pairs that were not scored again, and of the new ones."""
    doubts, phrase = phrases.clusters.doubts, phrases.clusters.phrase
    is_written = np.zeros(len(phrases.ids), dtype=bool)
    is_written[phrases.phrases] = True
    doubts = doubts.where(is_written[phrase[doubts.a]] | is_written[phrase[doubts.b]])
    order = np.argsort(-expected_harm(doubts.score, doubts.facts, doubts.together), kind="stable")
    triple_ids, triple = phrases.snapshot.corpus.ids, phrases.mentions.triple
    kept = [
        StoredDoubt(
            phrases.id_now(phrase[a]),
            phrases.id_now(phrase[b]),
            round(score, 4),
            facts,
            together,
            triple_ids[triple[a]],
            triple_ids[triple[b]],
        )
        for a, b, score, facts, together in zip(*(c.tolist() for c in doubts.where(order[:DOUBTS_KEPT])), strict=True)
    ]
    if run.full:
        dropped = doubts.where(order[DOUBTS_KEPT:])
        yield put_dropped_scores(np.histogram(dropped.score[~dropped.together], SCORE_BINS, (0, 1))[0].tolist())
    else:
        kept += _not_scored_again(run, phrases)
        kept.sort(key=lambda doubt: (-expected_harm(doubt.score, doubt.facts, doubt.together), doubt[:2]))
    yield put_doubts(kept[:DOUBTS_KEPT])


def _not_scored_again(run: Run, phrases: PhraseChange) -> list[StoredDoubt]:
    ids = phrases.snapshot.phrase_ids
    read = set(ids[: len(phrases.snapshot.degree)])
    rewritten = {ids[old] for old in np.flatnonzero(phrases.rewritten)}
    return [d for d in read_doubts(run.graph) if not ({d.a, d.b} <= read and {d.a, d.b} & rewritten)]
