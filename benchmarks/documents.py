"""Merges in real documents, by okbgraph and its peers: python -m benchmarks.documents DATA

okbgraph runs with the models that `python -m training DATA` fitted without each corpus. A peer gets one node for each
spelling and type, and its defaults. Its clusters are kept in the work folder.
"""

import argparse
import hashlib
import json
import sys
from collections.abc import Callable, Hashable, Sequence
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks.peers.environment import GOLDENMATCH, GRAPHRAG, PeerError, install, run_driver
from okbgraph.core.arrays import components, slices
from okbgraph.evaluation.metrics import score_merges
from okbgraph.language.embeddings import Embedder
from okbgraph.nouns.pipeline import cluster_nouns
from training import nouns
from training.nouns.data import CORPORA, Labelled, read_corpus
from training.offline import noun_task

COSINE = 0.9
_ROWS_AT_ONCE = 1000

Node = tuple[str, str]
"""A spelling and its type, which may be empty."""
Clusters = Sequence[Hashable]
Resolver = Callable[[str, list[Labelled]], Clusters]
"""From a corpus's name and rows to the cluster of each row's subject and object, in turn."""


def ends_of(rows: list[Labelled]) -> list[Node]:
    return [
        (name, type_ or "")
        for triple, _, _ in rows
        for name, type_ in ((triple.subject, triple.subject_type), (triple.object, triple.object_type))
    ]


def exact_match(corpus: str, rows: list[Labelled]) -> Clusters:
    return [name for name, _ in ends_of(rows)]


def held_out_okbgraph(corpus: str, rows: list[Labelled]) -> Clusters:
    method = nouns.held_out_method(corpus)
    task = noun_task(method, (row.triple for row in rows), embedder=Embedder())
    clusters = cluster_nouns(method(task), "default", [], None)
    triple = np.searchsorted(task.corpus.ids.packed, np.array([row.triple.id for row in rows], dtype="S"))
    mentions = np.column_stack([task.mentions.of_subject[triple], task.mentions.of_object[triple]])
    return clusters.cluster[clusters.phrase][mentions].ravel().tolist()


def embedding_threshold(nodes: list[Node]) -> Clusters:
    """The connected components of the nodes of one type whose names reach the cosine."""
    vectors = Embedder().embed([name for name, _ in nodes])
    types = np.unique([type_ for _, type_ in nodes], return_inverse=True)[1]
    pairs = [
        np.argwhere((vectors[part] @ vectors.T >= COSINE) & (types[part, None] == types)) + np.array([part.start, 0])
        for part in slices(len(nodes), _ROWS_AT_ONCE)
    ]
    return components(len(nodes), *np.concatenate(pairs).T).tolist()


def run_peer(requirements: Sequence[str], driver: str, work: Path, nodes: list[Node]) -> Clusters:
    numbered = [(str(number), *node) for number, node in enumerate(nodes)]
    entity = run_driver(install(requirements, work), driver, numbered, {}).entity
    return [entity[number] for number, _, _ in numbered]


def remembered(work: Path, settings: object, resolve: Callable[[list[Node]], Clusters]) -> Resolver:
    """Runs a resolver of nodes only once for the same nodes and settings."""

    def resolver(corpus: str, rows: list[Labelled]) -> Clusters:
        ends = ends_of(rows)
        nodes = list(dict.fromkeys(ends))
        file = work / f"{corpus}-{hashlib.sha256(json.dumps([settings, nodes]).encode()).hexdigest()[:12]}.json"
        if not file.exists():
            file.write_text(json.dumps(resolve(nodes)), encoding="utf-8")
        cluster = dict(zip(nodes, json.loads(file.read_bytes()), strict=True))
        return [cluster[end] for end in ends]

    return resolver


def resolvers(work: Path) -> dict[str, Resolver]:
    return {
        "okbgraph": held_out_okbgraph,
        "exact": exact_match,
        "neo4j-graphrag": remembered(work, GRAPHRAG, partial(run_peer, GRAPHRAG, "fuzzy_match_in_memory", work)),
        "embeddings": remembered(work, COSINE, embedding_threshold),
        "goldenmatch": remembered(work, GOLDENMATCH, partial(run_peer, GOLDENMATCH, "goldenmatch_resolver", work)),
    }


def measure(resolver: Resolver, corpus: str, rows: list[Labelled]) -> tuple[float, float, float]:
    """Precision, recall and F1 over the labelled names. NaN if a peer fails."""
    try:
        clusters = resolver(corpus, rows)
    except PeerError as error:
        print(f"  did not run: {error}", file=sys.stderr)
        return np.nan, np.nan, np.nan
    labels = (label for row in rows for label in (row.subject, row.object))
    ends = zip(ends_of(rows), clusters, labels, strict=True)
    merges = score_merges((name, (cluster, label)) for (name, _), cluster, label in ends if label)
    return merges.precision, merges.recall, merges.f1


def print_table(corpora: list[str], columns: dict[str, list[tuple[float, float, float]]]) -> None:
    def cell(figures: Sequence[float]) -> str:
        return "not run" if np.isnan(figures[0]) else "/".join(f"{100 * figure:.0f}" for figure in figures)

    cells = [[*map(cell, column), cell(np.mean(column, axis=0))] for column in columns.values()]
    print("Merge precision/recall/F1, in percent\n")
    for row in (["corpus", *columns], ["---"] * (len(columns) + 1), *zip([*corpora, "mean"], *cells, strict=True)):
        print("|", " | ".join(row), "|")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds corpora/")
    parser.add_argument("--work", type=Path, default=Path("build/peers"), help="keeps the peers and their clusters")
    parser.add_argument("--corpora", nargs="+", choices=CORPORA, default=list(CORPORA))
    parser.add_argument("--resolvers", nargs="+", choices=resolvers(Path()))
    options = parser.parse_args()
    options.work.mkdir(parents=True, exist_ok=True)
    chosen = resolvers(options.work.resolve())
    columns: dict[str, list[tuple[float, float, float]]] = {name: [] for name in options.resolvers or chosen}
    for corpus in options.corpora:
        rows = read_corpus(options.data, corpus)
        for name, column in columns.items():
            print(f"{corpus}: {name}", file=sys.stderr)
            column.append(measure(chosen[name], corpus, rows))
    print_table(options.corpora, columns)


if __name__ == "__main__":
    main()
