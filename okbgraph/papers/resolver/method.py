"""RESOLVER as a method for noun phrases."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache, cached_property

import numpy as np
from scipy.special import expit

from okbgraph.core.arrays import Ints, best_of_group
from okbgraph.core.canopies import Canopy
from okbgraph.core.corpus import column_of
from okbgraph.core.folding import fold
from okbgraph.nouns.canopies import candidate_pairs
from okbgraph.nouns.method import Edges, Evidence, NounMethod, NounTask
from okbgraph.papers.alignment import monge_elkan
from okbgraph.papers.resolver.filters import CoordinationFilter, FunctionFilter, Role
from okbgraph.papers.resolver.merging import RELATION_THRESHOLD, Clustering
from okbgraph.papers.resolver.models import levenshtein

_MOST_NAMES_PER_WORD = 3


class ResolverNouns(NounMethod):
    """A string is all the spellings that `fold` makes equal. Each spelling has one sense, numbered as itself."""

    threshold = 2 / 3
    # Every round of merging changes the properties, so those are indexed round by round, and not as canopies.
    canopies = (Canopy.NEIGHBOUR,)
    incremental = False

    def __init__(self, task: NounTask) -> None:
        super().__init__(task)
        corpus, nameless = task.corpus, task.mentions.nameless
        self._string = column_of(
            f" {name}" if alone else fold(name) for name, alone in zip(corpus.spellings, nameless, strict=True)
        ).codes
        triples = np.bincount(np.concatenate([corpus.subject, corpus.object]), minlength=len(corpus.spellings))
        self._spelling = best_of_group(self._string, triples)
        self._nouns = Clustering(
            [corpus.spellings[at].casefold() for at in self._spelling], monge_elkan, task.threshold
        )

        named = ~nameless[corpus.subject] & ~nameless[corpus.object]
        relation = corpus.relation.codes[named]
        ends = self._string[corpus.subject[named]], self._string[corpus.object[named]]
        self._subject, self._object = np.where(task.backwards[relation], ends[::-1], ends)
        self._predicate = np.unique(task.predicate, return_inverse=True)[1]
        self._relation = self._predicate[relation]
        phrases = best_of_group(self._predicate, (~task.backwards).astype(np.int64), np.bincount(corpus.relation.codes))
        names = [corpus.relation.values[at].casefold() for at in phrases]
        self._relations = Clustering(names, levenshtein, RELATION_THRESHOLD)

    def score(self, sense: Ints) -> Edges:
        """Mutual recursion: merged nouns give relations instances to share, and merged relations give properties."""
        self._propose_sparse_pairs()
        is_vetoed = cache(lambda a, b: self._veto(a, b) is not None)
        holder = np.concatenate([self._subject, self._object])
        is_object = np.repeat([0, 1], len(self._subject))
        merged = True
        while merged:
            subject, object_ = self._nouns.cluster[self._subject], self._nouns.cluster[self._object]
            relation = np.tile(self._relations.cluster[self._relation], 2)
            self._nouns.observe(holder, relation, is_object, np.concatenate([object_, subject]))
            self._relations.observe(self._relation, subject, object_)
            merged = self._nouns.merge_round(is_vetoed) | self._relations.merge_round()

        variants = np.flatnonzero(self._spelling[self._string] != np.arange(len(self._string)))
        a, b, score = Edges.of(self._nouns.merges, self._nouns.refused)
        return Edges.of(
            Edges(self._spelling[self._string[variants]], variants, np.ones(len(variants))),
            Edges(self._spelling[a], self._spelling[b], score),
        )

    def link(self, sense: Ints, scored: Edges) -> Edges:
        return scored.where(scored.score >= self.task.threshold)

    def explain(self, sense: Ints, a: int, b: int) -> Evidence:
        first, second = self._string[[a]], self._string[[b]]
        if first == second:
            return Evidence(1.0, {"same string but for case, accents and spacing": 1.0})
        _, _, by_string, by_properties = (term.item() for term in self._nouns.terms(first, second))
        terms = {"string similarity": by_string, "shared properties": by_properties}
        veto = self._veto(first.item(), second.item())
        return Evidence(0.0 if veto else float(expit(by_string + by_properties)), terms, veto)

    def _propose_sparse_pairs(self) -> None:
        """The paper compares strings of 25 triples or more. Rarer synonyms seldom share a whole property."""
        self._nouns.propose(self._string[self.task.candidates.a], self._string[self.task.candidates.b])
        with_word = defaultdict(list)
        for subject in np.unique(self._string[self.task.corpus.subject]).tolist():
            if not self.task.mentions.nameless[self._spelling[subject]]:
                for word in set(self._nouns.strings[subject].split()):
                    with_word[word].append(subject)
        rare = (names for names in with_word.values() if len(names) <= _MOST_NAMES_PER_WORD)
        self._nouns.propose(*candidate_pairs(rare, [])[:2])

    def _veto(self, a: int, b: int) -> str | None:
        if role := self._functions.conflict(a, b):
            return f"they have different values of the function `{self._relations.strings[role[0]]}`"
        if self._coordination.is_coordinated(self._nouns.strings[a], self._nouns.strings[b]):
            return "sentences join them with `and`"
        return None

    @cached_property
    def _coordination(self) -> CoordinationFilter:
        return CoordinationFilter(self.task.corpus.sentence.values)

    @cached_property
    def _functions(self) -> FunctionFilter:
        hints, phrases = self.task.hints, self.task.corpus.relation.values
        named = {
            fold(name) for name in (*hints.functions, *(r for axiom, r, _ in hints.axioms if axiom == "functional"))
        }
        roles = zip(phrases, self._predicate.tolist(), self.task.backwards.tolist(), strict=True)
        given = {(predicate, backwards) for phrase, predicate, backwards in roles if fold(phrase) in named}
        return FunctionFilter(self._nouns.strings, self._facts(), given)

    def _facts(self) -> Iterator[tuple[int, Role, int]]:
        columns = self._subject, self._relation, self._object
        for subject, relation, object_ in zip(*(column.tolist() for column in columns), strict=True):
            yield subject, (relation, False), object_
            yield object_, (relation, True), subject
