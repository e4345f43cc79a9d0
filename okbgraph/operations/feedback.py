"""The relation phrases that count as one when noun phrases are compared by what is said of them."""

from collections.abc import Iterable, Iterator

import numpy as np

from okbgraph.core.arrays import Bools, Ints
from okbgraph.core.clusters.forest import Forest
from okbgraph.core.corpus import column_of
from okbgraph.operations.relations import cluster_by_wording
from okbgraph.operations.run import Run, is_incremental
from okbgraph.relations.forms import normal_form
from okbgraph.relations.senses import is_before_agent
from okbgraph.store.relations import relations_by_id
from okbgraph.store.snapshot import Snapshot

Member = tuple[str, object, bool]
"""A relation phrase, its cluster, and whether it reads the cluster backwards."""


def predicates_for_nouns(run: Run, snapshot: Snapshot) -> tuple[Ints, Bools]:
    """Per relation phrase: one number for all that mean the same, and whether it reads them backwards.

    A full resolve must not depend on what was stored, so it first merges relation phrases by their wording.
    """
    members: Iterable[Member] = ()
    # The other methods compare no triples, or resolve relation phrases along with the nouns.
    if run.method.nouns.canopies and is_incremental(run.method) and len(snapshot.corpus):
        members = _by_wording(run, snapshot) if run.full else _as_stored(run, snapshot)
    forest: Forest[str] = Forest()
    first: dict[object, tuple[str, bool]] = {}
    for phrase, cluster, backwards in members:
        form = normal_form(phrase)
        key, turned = first.setdefault(cluster, (form.key, form.backwards ^ backwards))
        forest.join(key, form.key, turned ^ form.backwards ^ backwards)
    forms = [normal_form(phrase) for phrase in snapshot.corpus.relation.values]
    roots = [forest.find(form.key) for form in forms]
    against = [form.backwards ^ turned for form, (_, turned) in zip(forms, roots, strict=True)]
    return column_of(root for root, _ in roots).codes, np.array(against, dtype=bool)


def _by_wording(run: Run, snapshot: Snapshot) -> Iterator[Member]:
    found = cluster_by_wording(run, snapshot.corpus)
    members = zip(found.names, found.signatures, found.cluster.tolist(), found.backwards.tolist(), strict=True)
    return (
        (name, cluster, backwards) for name, signature, cluster, backwards in members if not is_before_agent(signature)
    )


def _as_stored(run: Run, snapshot: Snapshot) -> Iterator[Member]:
    stored = relations_by_id(run.graph, snapshot.relation_id.values)
    return (
        (relation.name, relation.predicate, bool(relation.inverse))
        for relation in stored
        if relation.predicate and not is_before_agent(relation.signature)
    )
