"""The default method for relation phrases: normal forms, then a model of their wording and their arguments."""

from collections.abc import Sequence

import numpy as np

from okbgraph.core.arrays import Bools, Floats, Ints, best_of_group, number_rows
from okbgraph.core.clusters.forest import Forest
from okbgraph.core.rules import Groups, Overlaps, RuleCounts, overlaps_of
from okbgraph.relations.candidates import alike_in_wording
from okbgraph.relations.comparison import Comparison, compare
from okbgraph.relations.features import Counts, Embeddings
from okbgraph.relations.forms import Voice
from okbgraph.relations.linkage import Pair, join_groups
from okbgraph.relations.method import BY_RULE, Equivalence, RelationMethod, RelationTask, Verdict, group_triples
from okbgraph.relations.model import Models, Scorer, shipped_models, worth_embedding
from okbgraph.relations.reasons import reasons
from okbgraph.relations.senses import group_uses, reading_of, signature_of
from okbgraph.relations.vetoes import claim_veto, veto
from okbgraph.relations.wording import wording_of

BY_PARAPHRASE = "paraphrase"
THRESHOLD = 0.5
THRESHOLD_WITHOUT_PAIRS = 0.7
"""Wording proposes many more pairs than the arguments do, so its mistakes would be most of the wrong merges."""
_SHARED_BY_CHANCE = 0.02
_LEAST_DOUBT, _MOST_DOUBT = 0.3, 0.8


def threshold(support: int, fewer_pairs: int) -> float:
    """A pair or two that common phrases share is chance, and counts as none."""
    return THRESHOLD if support > _SHARED_BY_CHANCE * fewer_pairs else THRESHOLD_WITHOUT_PAIRS


class DefaultRelations(RelationMethod):
    least_counted = 2

    def __init__(self, task: RelationTask, models: Models | None = None) -> None:
        super().__init__(task)
        self._scorer = Scorer(models or shipped_models(), Embeddings(task.embedder) if task.embedder else None)

    def group(self) -> Groups:
        """Each group is represented by its commonest use, one of a sure voice if it has any."""
        groups, uses = group_uses(self.task), self.task.uses
        readings = [reading_of(use) for use in uses]
        is_sure = [reading.voice in (Voice.ACTIVE, Voice.PASSIVE, Voice.NOUN) for reading in readings]
        leading = best_of_group(groups.group, np.array(is_sure, dtype=np.int64), self.task.triples).tolist()
        self._wordings = [wording_of(uses[use].phrase, readings[use]) for use in leading]
        self._signatures = [signature_of(uses[use]) for use in leading]
        self._triples = group_triples(self.task, groups)
        return groups

    def propose(self, groups: Groups, wanted: Bools | None = None) -> Overlaps:
        chosen = [True] * len(self._wordings) if wanted is None else wanted.tolist()
        alike = overlaps_of((*pair, 0) for pair in alike_in_wording(self._wordings, chosen))
        return alike.where(self._scores(RuleCounts.uncounted(alike, self._triples), self._scorer) >= THRESHOLD)

    def screen(self, groups: Groups, overlaps: Overlaps) -> Bools:
        """Those with a chance if no pair speaks against them, but for a direction with less support than the other."""
        pair = number_rows(overlaps.a, overlaps.b)[0]
        keep = overlaps.support == overlaps.support[best_of_group(pair, overlaps.support)][pair]
        best = overlaps.where(keep)
        fewest = (np.maximum(self._fewest_pairs(groups)[side], best.support) for side in (best.a, best.b))
        hopeful = RuleCounts(best, best.support, best.support, *fewest)
        keep[keep] = self._scores(hopeful, self._scorer._replace(embeddings=None)) >= worth_embedding(best.support)
        return keep

    def link(self, groups: Groups, rules: RuleCounts, kept: list[Equivalence]) -> list[Equivalence]:
        scores = self._scores(rules, self._scorer)
        rules, scores = rules.where(scores >= _LEAST_DOUBT), scores[scores >= _LEAST_DOUBT]
        rows = list(zip(*(column.tolist() for column in (*rules.overlaps, scores, rules.confidence)), strict=True))
        counted = [(a, b, inverse) for a, b, inverse, support, *_ in rows if support >= self.least_counted]
        by_rule = {
            pair for pair, by_wording in zip(counted, self._fit(counted), strict=True) if by_wording < _LEAST_DOUBT
        }
        scored = [
            Equivalence(
                a,
                b,
                inverse,
                score,
                BY_RULE if (a, b, inverse) in by_rule else BY_PARAPHRASE,
                support,
                confidence or None,
            )
            for a, b, inverse, support, score, confidence in rows
        ]
        known = {edge[:3]: edge.score for edge in scored}
        settled: Forest[int] = Forest()
        for edge in kept:
            settled.join(edge.a, edge.b)

        def fit(pairs: list[Pair]) -> Floats:
            # What stored edges hold together was found to fit when they were made.
            if all(settled.find(a)[0] == settled.find(b)[0] for a, b, _ in pairs):
                return np.array([-np.inf if veto(self._compare(*pair)) else 1.0 for pair in pairs])
            return np.maximum(self._fit(pairs), [known.get(pair, -np.inf) for pair in pairs])

        fewer = np.minimum(rules.pairs_a, rules.pairs_b).tolist()
        sure = (e for e, pairs in zip(scored, fewer, strict=True) if e.score >= threshold(e.support or 0, pairs))
        edges, forest = join_groups([*kept, *sure], fit)
        self.doubts = [edge for edge in edges if edge.score < _MOST_DOUBT]
        self.doubts += (edge for edge in scored if forest.find(edge.a)[0] != forest.find(edge.b)[0])
        return edges

    def explain(self, groups: Groups, rule: RuleCounts) -> Verdict:
        a, b, inverse, support = (column.item() for column in rule.overlaps)
        pair, counts = self._compare(a, b, bool(inverse)), self._counts(rule)
        if vetoed := veto(pair):
            return Verdict(0.0, {}, vetoed)
        score, needed = (
            self._scorer.scores([pair], counts).item(),
            threshold(support, min(*rule.pairs_a, *rule.pairs_b)),
        )
        return Verdict(score, reasons(pair, self._scorer.contributions(pair, counts)), threshold=needed)

    def _compare(self, a: int, b: int, inverse: bool) -> Comparison:
        return compare(self._wordings[a], self._wordings[b], inverse)

    def _fewest_pairs(self, groups: Groups) -> Ints:
        """For the screen alone: a lower bound on each group's pairs, which only a full resolve has at hand."""
        if self.task.statements is None:
            return np.zeros(len(self._triples), dtype=np.int64)
        subject, use, object_ = self.task.statements
        group = groups.group[use]
        return np.bincount(group[number_rows(group, np.minimum(subject, object_), np.maximum(subject, object_))[1]])

    def _fit(self, pairs: Sequence[Pair]) -> Floats:
        """The score that each pair would have on one shared pair of entities."""
        return self._scores(
            RuleCounts.uncounted(overlaps_of((*pair, 1) for pair in pairs), self._triples), self._scorer
        )

    def _scores(self, rules: RuleCounts, scorer: Scorer) -> Floats:
        """-inf for a vetoed pair."""
        allowed, comparisons = np.zeros(len(rules.overlaps.a), dtype=bool), []
        for at, (a, b, inverse) in enumerate(zip(*(column.tolist() for column in rules.overlaps[:3]), strict=True)):
            if not claim_veto(self._wordings[a], self._wordings[b]) and not veto(pair := self._compare(a, b, inverse)):
                allowed[at] = True
                comparisons.append(pair)
        scores = np.full(len(allowed), -np.inf)
        if comparisons:
            scores[allowed] = scorer.scores(comparisons, self._counts(rules.where(allowed)))
        return scores

    def _counts(self, rules: RuleCounts) -> Counts:
        types = []
        for a, b, inverse in zip(*(column.tolist() for column in rules.overlaps[:3]), strict=True):
            ours, theirs = self._signatures[a], self._signatures[b][:: -1 if inverse else 1]
            agreeing = [x == y for x, y in zip(ours, theirs, strict=True) if x and y]
            types.append(0 if not agreeing else 1 if all(agreeing) else -1)
        return Counts(
            rules.overlaps.support, rules.confidence, rules.pairs_a, rules.pairs_b, np.array(types, dtype=np.int64)
        )
