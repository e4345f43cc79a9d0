"""Precision and recall of one clustering against another."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable

from okbgraph.evaluation.result import Measure, Scores

Item = tuple[Hashable, Hashable]
"""The cluster that an item was put in, and its gold cluster."""


def score_clusters(items: Iterable[Item]) -> Scores:
    """Recall is precision with the two clusterings swapped. A measure with nothing to count is 0."""
    cells = Counter(items)
    found, gold = _overlaps(cells, 0), _overlaps(cells, 1)
    # A cluster of one item recalls nothing, even where it is the largest part of its gold cluster.
    recalled = sum(max(parts) for parts in gold if max(parts) > 1)
    right = sum(max(parts) for parts in found if sum(parts) > 1)
    return Scores(
        macro=Measure(_macro(found), _macro(gold)),
        micro=Measure(_micro(found), _micro(gold)),
        pairwise=Measure(_pairwise(found), _pairwise(gold)),
        resolver=Measure(right / _clustered(found), recalled / _clustered(gold)),
    )


def score_merges(mentions: Iterable[tuple[str, Item]]) -> Measure:
    """The share of merges that are right, and of duplicates that are gone, given each mention's spelling.

    A cluster of n names is n - 1 merges. Spellings that differ only in case or punctuation are one name, which counts
    once, by its commonest item. So exact match has recall 0.
    """
    votes: dict[str, Counter[Item]] = defaultdict(Counter)
    for spelling, item in mentions:
        votes["".join(filter(str.isalnum, spelling.casefold()))][item] += 1
    names = [counts.most_common(1)[0][0] for counts in votes.values()]
    right = len(names) - len(set(names))
    made, wanted = (len(names) - len({name[side] for name in names}) for side in (0, 1))
    return Measure(right / max(1, made), right / max(1, wanted))


def agreement(first: Iterable[Hashable], second: Iterable[Hashable]) -> float:
    """The mean F1 between two clusterings, each given as the cluster of every item. 1 if they are the same."""
    scores = score_clusters(zip(first, second, strict=True))
    # Equal clusterings may hold no pair to count.
    return 1.0 if scores.macro.f1 == 1 else scores.mean_f1


def _overlaps(cells: Counter[Item], side: int) -> list[list[int]]:
    """For each cluster of one side, the sizes of the parts that the other side cuts it into."""
    parts: dict[Hashable, list[int]] = {}
    for cell, size in cells.items():
        parts.setdefault(cell[side], []).append(size)
    return list(parts.values())


def _macro(clusters: list[list[int]]) -> float:
    return sum(len(parts) == 1 for parts in clusters) / max(1, len(clusters))


def _micro(clusters: list[list[int]]) -> float:
    return sum(map(max, clusters)) / max(1, sum(map(sum, clusters)))


def _pairwise(clusters: list[list[int]]) -> float:
    hits = sum(size * (size - 1) for parts in clusters for size in parts)
    return hits / max(1, sum(size * (size - 1) for size in map(sum, clusters)))


def _clustered(clusters: list[list[int]]) -> int:
    return max(1, sum(size for size in map(sum, clusters) if size > 1))
