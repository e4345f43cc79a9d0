"""How alike two groups of relation phrases are in their wording."""

import re
from functools import cached_property

import numpy as np

from okbgraph.core.arrays import best_of_group
from okbgraph.language.embeddings import Vectors
from okbgraph.relations import grammar
from okbgraph.relations.forms import Reading, read, words_of
from okbgraph.relations.lexicon import are_kindred
from okbgraph.relations.method import Groups, RelationTask
from okbgraph.relations.senses import is_vague
from okbgraph.relations.vetoes import parts_of

KINDRED = 0.9
"""The likeness of words that the lexicon calls near-synonyms."""
SAME_WORDS = 0.6
"""The likeness of phrases that differ only in prepositions or voice."""
RELATED = 0.4
"""The likeness of phrases that share some words, and of a vague phrase to its near-synonyms."""
_MOST_BY_EMBEDDING = 0.8
"""Embeddings put opposites as close together as synonyms, so they never count as much as the lexicon."""
_WORD = re.compile(r"[a-z]{1,13}")
_UNSPOKEN = grammar.BE | grammar.ARTICLES | grammar.FUTURE | grammar.MODALS | grammar.EMPTY_ADVERBS | {"by", "not"}


class Wordings:
    """Each group is represented by its shortest phrase, a forward one if it has any."""

    def __init__(self, task: RelationTask, groups: Groups) -> None:
        self._task = task
        self._groups = groups
        self._vectors: dict[int, Vectors] = {}

    @cached_property
    def _uses(self) -> list[int]:
        lengths = np.array([len(use.phrase) for use in self._task.uses], dtype=np.int64)
        return best_of_group(self._groups.group, (~self._groups.backwards).astype(np.int64), -lengths).tolist()

    def reading(self, group: int) -> Reading:
        return read(self._task.uses[self._uses[group]].phrase)

    def _is_vague(self, group: int) -> bool:
        """Types give a vague phrase a meaning."""
        return is_vague(self.reading(group)) and self._groups.signatures[self._uses[group]] is None

    def are_parallel(self, a: int, b: int) -> bool:
        """Whether the phrases differ in one content word and nothing else."""
        first, second = self.reading(a), self.reading(b)
        if first.marks != second.marks or len(first.stems) != len(second.stems):
            return False
        ours, theirs = parts_of(first), parts_of(second)
        one_word_each = len(ours.content) == len(theirs.content) == 1
        return one_word_each and ours.prepositions == theirs.prepositions and ours.content != theirs.content

    def likeness(self, a: int, b: int) -> float:
        """From 0 to 1."""
        by_words = self._by_words(a, b)
        if by_words is not None:
            return by_words
        return min(max(0.0, round(float(self._vector(a) @ self._vector(b)), 3)), _MOST_BY_EMBEDDING)

    def are_alike(self, a: int, b: int, least: float) -> bool:
        """Embeds nothing unless that could change the answer."""
        if least > _MOST_BY_EMBEDDING:
            return (self._by_words(a, b) or 0.0) >= least
        return least <= 0 or self.likeness(a, b) >= least

    def _by_words(self, a: int, b: int) -> float | None:
        """None where embeddings are to tell."""
        first, second = parts_of(self.reading(a)).content, parts_of(self.reading(b)).content
        if self._is_vague(a) or self._is_vague(b):
            return RELATED if first and second and are_kindred(first | second) else 0.0
        if first == second:
            return SAME_WORDS
        if are_kindred(first | second):
            return KINDRED
        # A shared word draws two vectors together, though it is the other words that decide.
        if first & second:
            return RELATED
        return None if self._task.embedder and _suit_embedding(first, second) else 0.0

    def _vector(self, group: int) -> Vectors:
        assert self._task.embedder is not None
        if group not in self._vectors:
            words = words_of(self._task.uses[self._uses[group]].phrase)
            text = " ".join(word for word in words if word not in _UNSPOKEN)
            self._vectors[group] = self._task.embedder.embed([text])[0]
        return self._vectors[group]


def _suit_embedding(first: frozenset[str], second: frozenset[str]) -> bool:
    """The model reads English words. Other scripts, and words run together (`teamplaysin`), all look alike to it."""
    beginnings = [{stem[:6] for stem in stems} for stems in (first, second)]
    return all(map(_WORD.fullmatch, first | second)) and beginnings[0].isdisjoint(beginnings[1])
