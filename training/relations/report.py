"""Held-out figures of the model for relation phrases. Each comes from models that never saw the fold it scores."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence
from functools import partial
from pathlib import Path

import numpy as np

from okbgraph.core.arrays import Bools, Floats
from okbgraph.language.embeddings import Embedder
from okbgraph.relations.default import DefaultRelations, threshold
from okbgraph.relations.features import Counts, Embeddings
from okbgraph.relations.model import Models, Scorer
from okbgraph.relations.vetoes import veto
from training.relations.examples import DIFFERENT, JUDGED, LEVY_HOLT, ONE_WAY, SAME, Example, fold_of, read_table
from training.relations.fitting import is_for_model
from training.relations.offline import resolve_offline


def held_out_scores(examples: list[Example], folds: list[Models], embeddings: Embeddings | None) -> Floats:
    """Each pair on its own counts, or else stated once of one pair of entities. Vetoes give 0, and one form gives 1."""
    scores = np.array(
        [float(not is_for_model(e) and not e.comparison.inverse and not veto(e.comparison)) for e in examples]
    )
    for fold, models in enumerate(folds):
        rows = [at for at, example in enumerate(examples) if example.fold == fold and is_for_model(example)]
        asked = [examples[at] for at in rows]
        counts = Counts(
            *map(np.array, zip(*((e.support, e.confidence, *(e.pairs or (1, 1)), 0) for e in asked), strict=True))
        )
        scores[rows] = Scorer(models, embeddings).scores([example.comparison for example in asked], counts)
    return scores


def _merges(label: np.ndarray, merged: Bools) -> str:
    right, wrong = ((merged & (label == kind)).sum() for kind in (SAME, DIFFERENT))
    precision, recall = right / max(1, right + wrong), right / (label == SAME).sum()
    return f"precision {precision:.2f}, recall {recall:.2f}, one-way pairs merged {merged[label == ONE_WAY].mean():.2f}"


def print_pairs(labelled: list[Example], folds: list[Models], embeddings: Embeddings | None) -> None:
    examples = [example for example in labelled if example.source in (LEVY_HOLT, JUDGED)]
    scores = held_out_scores(examples, folds, embeddings)
    label, source, support = (np.array([getattr(e, name) for e in examples]) for name in ("label", "source", "support"))
    merged = scores >= [threshold(example.support, min(example.pairs or (1, 1))) for example in examples]
    for name, rows in [
        ("Levy and Holt, each pair alone", source == LEVY_HOLT),
        ("model-labelled, shared pairs", (source == JUDGED) & (support > 0)),
        ("model-labelled, no shared pair", (source == JUDGED) & (support == 0)),
    ]:
        print(f"  {name}: {_merges(label[rows], merged[rows])}")
    bands = [(low, (scores >= low) & (scores < low + 0.2) & (label != ONE_WAY)) for low in (0.2, 0.4, 0.6, 0.8)]
    print(
        "  right at a score of",
        ", ".join(f"{low + 0.1:.1f}: {(label[rows] == SAME).mean():.2f}" for low, rows in bands),
    )


def print_vetoes(labelled: list[Example]) -> None:
    fired: dict[str, Counter[bool]] = defaultdict(Counter)
    for example in labelled:
        if example.source in (LEVY_HOLT, JUDGED) and (reason := veto(example.comparison)):
            fired[reason][example.label == SAME] += 1
    for reason, counts in sorted(fired.items()):
        print(f"  {reason}: {counts.total()} pairs, {counts[True]} of them labelled the same")


def print_stores(data: Path, labelled: list[Example], folds: list[Models], embedder: Embedder | None) -> None:
    """The whole method on one store, so with its candidates and its linkage."""
    pairs = [example for example in labelled if example.source == LEVY_HOLT]
    stated = [(f"x{at}", phrase, f"y{at}") for at, example in enumerate(pairs) for phrase in example[:2]]
    table = read_table(data / "relations/resolver-triples.tsv")
    triples = [(row["subject"], row["relation"], row["object"]) for row in table]
    gold = {row["relation"]: row["relation_gold"] for row in table}
    merged, sums = np.zeros(len(pairs), dtype=bool), np.zeros(4)
    for fold, models in enumerate(folds):
        method = partial(DefaultRelations, models=models)
        found = resolve_offline(method, stated, embedder).predicates()
        merged |= [example.fold == fold and found[example.a] == found[example.b] for example in pairs]
        found = resolve_offline(method, triples, embedder).predicates()
        phrases = [(found.get(phrase, phrase), cluster) for phrase, cluster in gold.items()]
        sums += _elements(phrases, [fold_of(cluster) == fold for _, cluster in phrases])
    print(f"  Levy and Holt, all in one store: {_merges(np.array([example.label for example in pairs]), merged)}")
    print(f"  RESOLVER's clusters, their triples: precision {sums[0] / sums[1]:.2f}, recall {sums[2] / sums[3]:.2f}")


def _elements(phrases: Sequence[tuple[Hashable, str]], counted: Sequence[bool]) -> list[float]:
    """RESOLVER's measure over the counted phrases: the right and all of those clustered, the found and all to find."""
    cells, sums = Counter(phrases), []
    for side in (0, 1):
        size = Counter(phrase[side] for phrase in phrases)
        best: Counter[Hashable] = Counter()
        for cell, count in cells.items():
            best[cell[side]] = max(best[cell[side]], count if count > side else 0)
        shares = [
            best[p[side]] / size[p[side]]
            for p, is_in in zip(phrases, counted, strict=True)
            if is_in and size[p[side]] > 1
        ]
        sums += [sum(shares), len(shares)]
    return sums
