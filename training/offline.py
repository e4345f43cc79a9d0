"""Noun tasks built without a server: for training, for tests of the pure stages, and to check Cypher against."""

from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from okbgraph.core.arrays import Bools, distinct
from okbgraph.core.canopies import CANOPY_CAP, DOCUMENT_CAP, Canopy
from okbgraph.core.corpus import Corpus, column_of
from okbgraph.core.folding import fold
from okbgraph.core.hints import Hints
from okbgraph.core.joins import members_of
from okbgraph.core.triple import Triple
from okbgraph.core.workers import Workers
from okbgraph.language.embeddings import Embedder
from okbgraph.nouns.canopies import Candidates, candidate_pairs
from okbgraph.nouns.keys import name_keys
from okbgraph.nouns.mentions import find_mentions
from okbgraph.nouns.method import LabelledPairs, Model, NounMethod, NounTask
from okbgraph.relations.forms import normal_form


def brute_force_canopies(corpus: Corpus, nameless: Bools, kind: Canopy, keys: list[list[str]]) -> list[list[int]]:
    """Of any kind but DOCUMENT. `keys` are those of each spelling."""
    found: dict[object, set[int]] = defaultdict(set)
    if kind is Canopy.NAME:
        for spelling in np.flatnonzero(~nameless).tolist():
            for key in keys[spelling]:
                found[key].add(spelling)
    else:
        for s, o in zip(corpus.subject.tolist(), corpus.object.tolist(), strict=True):
            if nameless[s] or nameless[o]:
                continue
            if kind is Canopy.OBJECT_WORD:
                for key in keys[o]:
                    found[key].add(s)
            else:
                found["object", fold(corpus.spellings[o])].add(s)
                found["subject", fold(corpus.spellings[s])].add(o)
    return [sorted(members) for members in found.values() if 2 <= len(members) <= CANOPY_CAP]


def document_canopies(corpus: Corpus, nameless: Bools, keys: list[list[str]]) -> list[tuple[int, tuple[int, ...]]]:
    canopies = []
    for rows in members_of(corpus.source.codes + 1, len(corpus.source.values) + 1)[1:]:
        found = defaultdict(list)
        for spelling in distinct(np.append(corpus.subject[rows], corpus.object[rows])).tolist():
            if 2 <= len(rows) <= DOCUMENT_CAP and not nameless[spelling]:
                for key in (*keys[spelling], (corpus.spellings[spelling].lower().removeprefix("the ")[:1],)):
                    found[key].append(spelling)
        groups = {tuple(members) for members in found.values() if 2 <= len(members) <= CANOPY_CAP}
        canopies += [(len(rows), members) for members in sorted(groups)]
    return canopies


def unscreened_candidates(method: type[NounMethod], corpus: Corpus, nameless: Bools) -> Candidates:
    keys = name_keys(corpus.spellings)

    def canopies(*kinds: Canopy) -> list[list[int]]:
        wanted = (kind for kind in kinds if kind in method.canopies)
        return [members for kind in wanted for members in brute_force_canopies(corpus, nameless, kind, keys)]

    by_document = document_canopies(corpus, nameless, keys) if Canopy.DOCUMENT in method.canopies else []
    stated = [pair for pair in method.stated_pairs(corpus) if not nameless[list(pair)].any()]
    return candidate_pairs(canopies(Canopy.NAME), canopies(Canopy.NEIGHBOUR, Canopy.OBJECT_WORD), by_document, stated)


def noun_task(
    method: type[NounMethod],
    triples: Iterable[Triple],
    *,
    embedder: Embedder | None = None,
    lexicon: bool = True,
    model: Model | None = None,
    threshold: float | None = None,
    hints: Hints | None = None,
) -> NounTask:
    corpus = Corpus.of(triples)
    mentions = find_mentions(corpus)
    everything = np.ones(len(corpus.spellings), dtype=bool)
    pairs = unscreened_candidates(method, corpus, mentions.nameless)
    forms = [normal_form(phrase) for phrase in corpus.relation.values]
    nothing = np.empty(0, dtype=np.int64)
    return NounTask(
        corpus=corpus,
        mentions=mentions,
        candidates=method.screen(corpus.spellings, [pairs], Workers(1)).pairs.where(slice(None)),
        complete=everything,
        predicate=column_of(form.key for form in forms).codes,
        backwards=np.array([form.backwards for form in forms], dtype=bool),
        labelled=LabelledPairs(nothing, nothing, nothing.astype(bool)),
        hints=hints or Hints(),
        threshold=method.threshold if threshold is None else threshold,
        model=model,
        embedder=embedder,
        lexicon=lexicon,
    )
