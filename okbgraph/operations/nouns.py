"""Resolves noun phrases and writes the entities."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from okbgraph.core.arrays import Bools
from okbgraph.core.canopies import Canopy
from okbgraph.core.corpus import Corpus
from okbgraph.core.folding import fold
from okbgraph.core.method_names import EXACT
from okbgraph.core.vocabulary import Listed
from okbgraph.language.nameless import names_nothing
from okbgraph.nouns.canopies import Candidates, candidate_pairs
from okbgraph.nouns.exact import ExactNouns
from okbgraph.nouns.keys import name_keys
from okbgraph.nouns.mentions import Mentions, find_mentions
from okbgraph.nouns.method import Edges, LabelledPairs, NounTask
from okbgraph.nouns.pipeline import NounClusters, cluster_nouns, position
from okbgraph.operations.doubts import doubt_plan
from okbgraph.operations.feedback import predicates_for_nouns
from okbgraph.operations.run import Run
from okbgraph.store import schema, vocabulary
from okbgraph.store.background import in_background
from okbgraph.store.canopies import all_canopies, canopies_of_sources
from okbgraph.store.entities import EntityChange
from okbgraph.store.graph import Graph, Step
from okbgraph.store.ids import key_of
from okbgraph.store.phrases import PhraseChange
from okbgraph.store.snapshot import Snapshot, read_snapshot

_GIANT_CLUSTER = 50
"""No real thing has more names than this, case and spacing aside."""


@dataclass(frozen=True)
class NounScope:
    snapshot: Snapshot
    task: NounTask
    seeds: Bools
    """Per phrase asked for: its cluster is to be written."""


def full_scope(run: Run) -> NounScope:
    """All of the store. An ingest has a `Neighbourhood` instead."""
    with run.loading_models():
        snapshot = read_snapshot(run.graph, run.report)
    corpus = snapshot.corpus
    everything = np.ones(len(corpus.spellings), dtype=bool)
    with run.report.step("finding candidates"), in_background(_all_pairs, run, snapshot) as pairs:
        # The rest of the task is made while the server is still finding canopies.
        task = noun_task(run, snapshot, candidate_pairs((), ()), everything)
        task = replace(task, candidates=screened(run, corpus.spellings, pairs()))
    return NounScope(snapshot, task, np.ones(len(snapshot.degree), dtype=bool))


def stated_pairs(run: Run, corpus: Corpus) -> list[Sequence[int]]:
    pairs = run.method.nouns.stated_pairs(corpus)
    return [pair for pair in pairs if not any(names_nothing(corpus.spellings[at]) for at in pair)]


def screened(run: Run, spellings: list[str], pairs: Candidates) -> Candidates:
    return pairs.where(run.method.nouns.screen(spellings, pairs, run.workers))


def noun_task(run: Run, snapshot: Snapshot, pairs: Candidates, complete: Bools) -> NounTask:
    corpus = snapshot.corpus
    mentions = find_mentions(corpus, pronouns_apart=run.method.name != EXACT)
    predicate, backwards = predicates_for_nouns(run, snapshot)
    return NounTask(
        corpus=corpus,
        mentions=mentions,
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
        workers=run.workers,
    )


def find_phrases(run: Run, scope: NounScope, added: list[str]) -> PhraseChange:
    snapshot, task = scope.snapshot, scope.task
    with run.report.step("resolving noun phrases"):
        linked = _linked_mentions(run.graph, snapshot, task.mentions) if run.settings.use_links else None
        # No method is asked to handle a store without triples.
        method = run.method.nouns(task) if len(task.corpus) else ExactNouns(task)
        clusters = cluster_nouns(method, run.method.name, run.noun_decisions, linked, _listed(run, snapshot))
        _warn_of_giant_cluster(run, task, clusters)
        is_new = np.isin(task.corpus.ids.packed, np.array(added, dtype="S"))
        return PhraseChange(snapshot, task.mentions, clusters, scope.seeds, is_new, name_keys)


def noun_plan(run: Run, phrases: PhraseChange, entities: EntityChange) -> Iterator[Step]:
    yield from entities.plan()
    yield from doubt_plan(run, phrases)


def _warn_of_giant_cluster(run: Run, task: NounTask, clusters: NounClusters) -> None:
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


def _listed(run: Run, snapshot: Snapshot) -> Listed | None:
    held = run.settings.vocabulary
    return vocabulary.listed(run.graph, held.version, snapshot.corpus.spellings, snapshot.phrase_ids) if held else None


def _all_pairs(run: Run, snapshot: Snapshot) -> Candidates:
    corpus = snapshot.corpus
    spelling = np.full(len(snapshot.phrase_ids), -1, dtype=np.int64)
    spelling[snapshot.subject_phrase], spelling[snapshot.object_phrase] = corpus.subject, corpus.object
    ids = zip(snapshot.phrase_ids, spelling.tolist(), strict=True)
    number = {key_of(id_): at for id_, at in ids if at >= 0}

    def canopies(*kinds: Canopy) -> Iterator[list[int]]:
        for kind in kinds:
            if kind in run.method.nouns.canopies:
                # A phrase whose triples have been forgotten has no number.
                yield from ([number[key] for key in keys if key in number] for keys in all_canopies(run.graph, kind))

    def by_document() -> Iterator[tuple[int, list[int]]]:
        triples = np.bincount(corpus.source.codes + 1, minlength=len(corpus.source.values) + 1)[1:]
        if Canopy.DOCUMENT in run.method.nouns.canopies and (sources := np.flatnonzero(triples > 1).tolist()):
            schema.await_indexes(run.graph)
            for size, keys in canopies_of_sources(run.graph, (corpus.source.values[at] for at in sources), named=False):
                yield size, [number[key] for key in keys if key in number]

    by_neighbour = canopies(Canopy.NEIGHBOUR, Canopy.OBJECT_WORD)
    return candidate_pairs(canopies(Canopy.NAME), by_neighbour, by_document(), stated_pairs(run, corpus))


def _labelled_pairs(run: Run, spellings: list[str]) -> LabelledPairs:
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
