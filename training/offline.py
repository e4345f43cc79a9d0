"""Noun tasks built without a server: for training, for tests of the pure stages, and to check Cypher against."""

from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from okbgraph.core.arrays import Bools
from okbgraph.core.corpus import Corpus, column_of
from okbgraph.core.folding import fold
from okbgraph.core.hints import Hints
from okbgraph.core.triple import Triple
from okbgraph.core.workers import Workers
from okbgraph.language.embeddings import Embedder
from okbgraph.nouns.canopies import candidate_pairs
from okbgraph.nouns.keys import CANOPY_CAP, name_keys
from okbgraph.nouns.mentions import find_mentions
from okbgraph.nouns.method import Canopy, LabelledPairs, Model, NounMethod, NounTask
from okbgraph.nouns.statistics import count_statistics
from okbgraph.relations.forms import normal_form


def brute_force_canopies(corpus: Corpus, nameless: Bools, kind: Canopy) -> list[list[int]]:
    names = corpus.spellings
    found: dict[object, set[int]] = defaultdict(set)
    if kind is Canopy.NAME:
        for spelling in np.flatnonzero(~nameless).tolist():
            for key in name_keys(names[spelling]):
                found[key].add(spelling)
    else:
        for s, o in zip(corpus.subject.tolist(), corpus.object.tolist(), strict=True):
            if nameless[s] or nameless[o]:
                continue
            if kind is Canopy.OBJECT_WORD:
                for key in name_keys(names[o]):
                    found[key].add(s)
            else:
                found["object", fold(names[o])].add(s)
                found["subject", fold(names[s])].add(o)
    return [sorted(members) for members in found.values() if 2 <= len(members) <= CANOPY_CAP]


def noun_task(
    method: type[NounMethod],
    triples: Iterable[Triple],
    *,
    embedder: Embedder | None = None,
    model: Model | None = None,
    threshold: float | None = None,
    hints: Hints | None = None,
    workers: Workers | None = None,
) -> NounTask:
    workers = workers or Workers(1)
    corpus = Corpus.of(triples)
    mentions = find_mentions(corpus)
    everything = np.ones(len(corpus.spellings), dtype=bool)
    statistics = count_statistics(corpus, everything)
    canopies = {kind: brute_force_canopies(corpus, mentions.nameless, kind) for kind in method.canopies}
    by_name = canopies.pop(Canopy.NAME, [])
    pairs = candidate_pairs(by_name, [members for found in canopies.values() for members in found])
    forms = [normal_form(phrase) for phrase in corpus.relation.values]
    nothing = np.empty(0, dtype=np.int64)
    return NounTask(
        corpus=corpus,
        mentions=mentions,
        candidates=pairs.where(method.screen(corpus.spellings, pairs, statistics, workers)),
        complete=everything,
        statistics=statistics,
        predicate=column_of(form.key for form in forms).codes,
        backwards=np.array([form.backwards for form in forms], dtype=bool),
        labelled=LabelledPairs(nothing, nothing, nothing.astype(bool)),
        hints=hints or Hints(),
        threshold=method.threshold if threshold is None else threshold,
        model=model,
        embedder=embedder,
        workers=workers,
    )
