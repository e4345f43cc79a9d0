"""Clusters the noun phrases of a scope: a neighbourhood, or a partition of the store."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from okbgraph.core.arrays import Bools, Ints
from okbgraph.core.corpus import Corpus
from okbgraph.core.folding import fold
from okbgraph.core.joins import find
from okbgraph.core.method_names import EXACT
from okbgraph.core.vocabulary import Listed
from okbgraph.core.workers import Workers
from okbgraph.nouns.canopies import Candidates
from okbgraph.nouns.exact import ExactNouns
from okbgraph.nouns.keys import name_keys
from okbgraph.nouns.mentions import Mentions, find_mentions
from okbgraph.nouns.method import Edges, LabelledPairs, NounTask
from okbgraph.nouns.pipeline import Clustering, NounClusters, position
from okbgraph.operations.run import Run
from okbgraph.store import vocabulary
from okbgraph.store.graph import Graph
from okbgraph.store.phrases import PhraseChange
from okbgraph.store.snapshot import Snapshot

_GIANT_CLUSTER = 50
"""No real thing has more names than this, case and spacing aside."""


@dataclass(frozen=True)
class NounScope:
    snapshot: Snapshot
    task: NounTask
    seeds: Bools
    """Per phrase asked for: its cluster is to be written."""


def noun_task(
    run: Run, corpus: Corpus, pairs: Candidates, complete: Bools, predicate: Ints, backwards: Bools
) -> NounTask:
    return NounTask(
        corpus=corpus,
        mentions=find_mentions(corpus, pronouns_apart=run.method.name != EXACT),
        candidates=pairs,
        complete=complete,
        predicate=predicate,
        backwards=backwards,
        labelled=_labelled_pairs(run, corpus.spellings),
        hints=run.hints,
        threshold=run.threshold,
        model=run.settings.models.get(run.method.name),
        embedder=run.embedder,
        lexicon=run.settings.lexicon,
    )


def find_phrases(run: Run, scopes: Iterable[NounScope], added: list[str], workers: Workers) -> Iterator[PhraseChange]:
    """For each scope in turn. Workers cluster the next few meanwhile."""
    added_ids, has_warned = np.sort(np.array(added, dtype="S")), False
    for scope, clusters in workers.beside(Clustering.run, ((scope, _clustering(run, scope)) for scope in scopes)):
        task = scope.task
        has_warned = has_warned or _warn_of_giant_cluster(run, task, clusters)
        is_new = find(added_ids, task.corpus.ids.packed) >= 0
        yield PhraseChange(scope.snapshot, task.mentions, clusters, scope.seeds, is_new, name_keys)


def _clustering(run: Run, scope: NounScope) -> Clustering:
    snapshot, task = scope.snapshot, scope.task
    linked = _linked_mentions(run.graph, snapshot, task.mentions) if run.settings.use_links else None
    # No method is asked to handle a store without triples.
    method = run.method.nouns if len(task.corpus) else ExactNouns
    return Clustering(method, run.method.name, task, run.noun_decisions, linked, _listed(run, snapshot))


def _warn_of_giant_cluster(run: Run, task: NounTask, clusters: NounClusters) -> bool:
    sizes = np.bincount(clusters.cluster, minlength=1)
    members = np.flatnonzero(clusters.cluster == sizes.argmax())
    by_use = members[np.argsort(-np.bincount(clusters.phrase)[members], kind="stable")]
    names = {fold(name): name for name in (task.corpus.spellings[at] for at in clusters.spelling[by_use].tolist())}
    if len(names) > _GIANT_CLUSTER:
        first, *others = list(names.values())[:4]
        run.report.warn(
            f"A giant cluster: {first!r} is merged with {len(members) - 1:,} other spellings, such as "
            f"{', '.join(map(repr, others))}. `okbgraph show` lists them. Resolve again with a higher --threshold."
        )
    return len(names) > _GIANT_CLUSTER


def _listed(run: Run, snapshot: Snapshot) -> Listed | None:
    held = run.settings.vocabulary
    return vocabulary.listed(run.graph, held.version, snapshot.corpus.spellings, snapshot.phrase_ids) if held else None


def _labelled_pairs(run: Run, spellings: Sequence[str]) -> LabelledPairs:
    decided = [(d.a.name, d.b.name, d.same) for d in run.noun_decisions if d.model is None]
    found = {(position(spellings, a), position(spellings, b)): same for a, b, same in [*run.settings.seeds, *decided]}
    rows = sorted((*pair, same) for pair, same in found.items() if min(pair) >= 0 and pair[0] != pair[1])
    a, b, same = np.array(rows, dtype=np.int64).reshape(-1, 3).T
    return LabelledPairs(a, b, same == 1)


def _linked_mentions(graph: Graph, snapshot: Snapshot, mentions: Mentions) -> Edges:
    """Pairs of mentions whose phrases link to one reference, each with the lower of the two scores."""
    mention = np.full(len(snapshot.phrase_ids), -1, dtype=np.int64)
    mention[snapshot.subject_phrase], mention[snapshot.object_phrase] = mentions.of_subject, mentions.of_object
    number = dict(zip(snapshot.phrase_ids[: len(snapshot.degree)], mention.tolist(), strict=False))
    linking = defaultdict(list)
    for phrase, reference, score in graph.collected_for("read/references", "ids", number):
        if number[phrase] >= 0:
            linking[reference].append((score, number[phrase]))
    rows = sorted((max(found)[1], other, score) for found in linking.values() for score, other in found)
    a, b, score = np.array(rows, dtype=float).reshape(-1, 3).T
    return Edges(a.astype(np.int64), b.astype(np.int64), score)
