"""Answer the review queue from gold labels, and score the merges: python -m benchmarks.review DATA [CORPUS]...

Each corpus is resolved by models that never saw it. A question that the gold cannot answer is passed over, and is
not counted as an answer. No server is needed: the queue's own code runs on the clusters in memory.
"""

import sys
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from okbgraph.core.arrays import Ints, best_of_group, number_rows
from okbgraph.core.clusters.decisions import Decision, Side, contradiction
from okbgraph.core.clusters.questions import Member, Question, open_questions
from okbgraph.core.triple import Triple
from okbgraph.evaluation.gold import read_gold
from okbgraph.formats.readers import ReadOptions, open_inputs
from okbgraph.language.embeddings import Embedder
from okbgraph.nouns.method import Edges, Evidence, NounMethod, NounTask
from okbgraph.nouns.pipeline import Judged, NounClusters, cluster_nouns, judge, mentions_of
from okbgraph.operations.naming import side_in
from okbgraph.operations.train import gold_of_mentions
from training.offline import noun_task

CORPORA = ("knowledgenet", "somesci")
CHECKPOINTS = (0, 25, 50, 100)


class Merges(NamedTuple):
    """A cluster of n names is n - 1 merges. Names that differ only in case or punctuation are one."""

    right: int
    wrong: int
    wanted: int
    misplaced: int
    """Labelled ends of triples in an entity that mostly means something else, plus those outside their main entity."""

    def __str__(self) -> str:
        precision, recall = self.right / max(1, self.right + self.wrong), self.right / max(1, self.wanted)
        return f"{precision:.2f} / {recall:.2f} ({self.wrong}, {self.misplaced})"


class Judgement(NounMethod):
    """What a method found, so that it is not run again for each answer."""

    def __init__(self, task: NounTask, judged: Judged) -> None:
        super().__init__(task)
        self.judged = judged

    def split(self) -> Ints:
        return self.judged.sense

    def score(self, sense: Ints) -> Edges:
        return self.judged.scored

    def link(self, sense: Ints, scored: Edges) -> Edges:
        return self.judged.linked

    def explain(self, sense: Ints, a: int, b: int) -> Evidence:
        raise NotImplementedError


Order = Callable[[Judgement, NounClusters, list[Decision]], list[Question]]


def by_harm(method: Judgement, clusters: NounClusters, decisions: list[Decision]) -> list[Question]:
    doubts = zip(*(column.tolist() for column in clusters.doubts[:4]), strict=True)
    questions = [Question(*_members(method.task, clusters, a, b), score, facts) for a, b, score, facts in doubts]
    return open_questions(questions, decisions, {})


def by_score(method: Judgement, clusters: NounClusters, decisions: list[Decision]) -> list[Question]:
    """The order of version 0.1: the pairs of phrases nearest to the threshold, one for each pair of entities."""
    task, (sense, scored, _) = method.task, method.judged
    pairs = scored.renumbered(np.unique(sense, return_index=True)[1])
    pairs = pairs.where((pairs.score > task.threshold / 10) & (clusters.phrase[pairs.a] != clusters.phrase[pairs.b]))
    pairs = pairs.where(np.argsort(np.abs(pairs.score - task.threshold), kind="stable")[:500])
    settled = {frozenset((decision.a.name, decision.b.name)) for decision in decisions}
    questions: dict[frozenset[str], Question] = {}
    for first, second, score in zip(*(column.tolist() for column in pairs), strict=True):
        a, b = _members(task, clusters, first, second)
        if frozenset((a.side.name, b.side.name)) not in settled:
            asked = frozenset((a.id, b.id) if a.cluster == b.cluster else (a.cluster, b.cluster))
            questions.setdefault(asked, Question(a, b, score, 1))
    return list(questions.values())


def answer_from_gold(method: Judgement, gold: Ints, order: Order) -> Iterator[tuple[Merges, int]]:
    """At each checkpoint: the merges, and how many questions have been passed over."""
    decisions: list[Decision] = []
    passed: set[str] = set()
    for answered in range(max(CHECKPOINTS) + 1):
        clusters = cluster_nouns(method, "default", sorted(decisions, key=lambda decision: decision.id), None)
        if answered in CHECKPOINTS:
            yield _merges(method.task, clusters, gold), len(passed)
        for question in order(method, clusters, decisions):
            a, b = (_label(gold[mentions_of(method.task, member.side)]) for member in (question.a, question.b))
            if min(a, b) >= 0 and not contradiction([*decisions, question.answer(a == b)]):
                decisions.append(question.answer(a == b))
                break
            passed.add(question.key)


def judgement_of(method: type[NounMethod], path: Path) -> tuple[Judgement, Ints]:
    """And each mention's gold entity."""
    triples = [row for row in next(open_inputs(path, ReadOptions())).rows() if isinstance(row, Triple)]
    task = noun_task(method, triples, embedder=Embedder(1) if method.uses_embeddings else None)
    return Judgement(task, judge(method(task))), gold_of_mentions(task, read_gold(path))


def _members(task: NounTask, clusters: NounClusters, a: int, b: int) -> tuple[Member, Member]:
    def member(mention: int) -> Member:
        phrase, spelling = clusters.phrase[mention], task.mentions.spelling[mention]
        name, row = task.corpus.spellings[spelling], task.mentions.triple[mention]
        first, end = np.searchsorted(clusters.spelling, [spelling, spelling + 1])
        side = Side(name)
        if end - first > 1 or clusters.phrase[a] == clusters.phrase[b]:
            side = side_in(name, task.corpus.ids[row], Triple(name, "", "", task.corpus.source.at(row)))
        return Member(side, str(phrase), str(clusters.cluster[phrase]))

    return member(a), member(b)


def _label(labels: Ints) -> int:
    known = labels[labels >= 0]
    return int(np.bincount(known).argmax()) if len(known) else -1


def _merges(task: NounTask, clusters: NounClusters, gold: Ints) -> Merges:
    """Each labelled name counts once, with its commonest entity and label."""
    ends = np.append(task.mentions.of_subject, task.mentions.of_object)
    ends = ends[gold[ends] >= 0]
    votes: dict[str, Counter[tuple[int, int]]] = defaultdict(Counter)
    columns = task.mentions.spelling[ends], clusters.cluster[clusters.phrase[ends]], gold[ends]
    for spelling, entity, label in zip(*(column.tolist() for column in columns), strict=True):
        votes["".join(filter(str.isalnum, task.corpus.spellings[spelling].casefold()))][entity, label] += 1
    names = [counts.most_common(1)[0][0] for counts in votes.values()]
    made, wanted = (len(names) - len({name[side] for name in names}) for side in (0, 1))
    right = len(names) - len(set(names))
    return Merges(right, made - right, wanted, _outside_largest(*columns[1:]) + _outside_largest(*columns[:0:-1]))


def _outside_largest(group: Ints, part: Ints) -> int:
    cell, first = number_rows(group, part)
    sizes = np.bincount(cell)
    return int(len(group) - sizes[best_of_group(group[first], sizes)].sum())


def main(data: str, *corpora: str) -> None:
    from training.nouns import held_out_method

    print("Merge precision / recall (wrong merges, misplaced ends of triples), after so many answers.\n")
    print(f"| corpus | order | {' | '.join(map(str, CHECKPOINTS))} | passed over |")
    print("| --- " * (len(CHECKPOINTS) + 3) + "|")
    for corpus in corpora or CORPORA:
        method, gold = judgement_of(held_out_method(corpus), Path(data, "corpora", f"{corpus}.tsv"))
        for name, order in (("expected harm", by_harm), ("nearest the threshold", by_score)):
            merges, passed = zip(*answer_from_gold(method, gold, order), strict=True)
            print(f"| {corpus} | {name} | {' | '.join(map(str, merges))} | {passed[-1]} |", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
