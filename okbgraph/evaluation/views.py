"""The ways of counting: per triple, per argument or per phrase."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from typing import Any

from okbgraph.core.errors import InputError
from okbgraph.evaluation.gold import GoldRow, align
from okbgraph.evaluation.metrics import Item, score_clusters, score_merges
from okbgraph.evaluation.result import Evaluation

Exported = Mapping[str, Any]
Matched = list[tuple[GoldRow, Exported]]


def evaluate(gold: list[GoldRow], triples: Iterable[Exported]) -> Evaluation:
    """Score the rows of the `triples` table against the gold."""
    labelled = {row[:3] for row in gold}
    stored = [row for row in triples if (row["subject"], row["relation"], row["object"]) in labelled]
    texts = ((row["subject"], row["relation"], row["object"], row["source"], row["sentence"]) for row in stored)
    found = [(row, stored[at]) for row, at in zip(gold, align(gold, texts), strict=True) if at >= 0]
    if not found:
        raise InputError("No triple of the gold is in the store. Ingest the gold file, or the triples that it labels.")
    matched = [(row, triple) for row, triple in found if triple["subject_id"] and triple["object_id"]]
    if not matched:
        raise InputError("The triples of the gold are not resolved yet. Run `okbgraph resolve` first.")
    ends = _labelled_ends(matched)
    views = _noun_views(matched, ends) | _relation_views(matched)
    scores = {name: score_clusters(items) for name, items in views.items() if items}
    return Evaluation(scores, len(matched), len(gold) - len(matched), score_merges(ends) if ends else None)


def _labelled_ends(matched: Matched) -> list[tuple[str, Item]]:
    return [
        (spelling, (entity, label))
        for row, triple in matched
        for spelling, entity, label in (
            (row.subject, triple["subject_id"], row.subject_gold),
            (row.object, triple["object_id"], row.object_gold),
        )
        if label
    ]


def _noun_views(matched: Matched, ends: list[tuple[str, Item]]) -> dict[str, list[Item]]:
    return {
        "subjects": [(triple["subject_id"], row.subject_gold) for row, triple in matched if row.subject_gold],
        "all": [item for _, item in ends],
        # Each meaning of a spelling counts once, by its last occurrence.
        "phrases": list({(spelling, item[1]): item for spelling, item in ends}.values()),
    }


def _relation_views(matched: Matched) -> dict[str, list[Item]]:
    uses: dict[str, Counter[Item]] = defaultdict(Counter)
    for row, triple in matched:
        if row.relation_gold:
            uses[row.relation][(triple["predicate_id"], bool(triple["inverse"])), row.relation_gold] += 1
    return {
        "relation triples": [item for counts in uses.values() for item in counts.elements()],
        "relation phrases": [counts.most_common(1)[0][0] for counts in uses.values()],
    }
