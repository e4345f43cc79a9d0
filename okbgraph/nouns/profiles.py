"""All that is said about each of some groups of mentions, as sets that pairs of groups can be compared by."""

from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from okbgraph.core.arrays import Bools, Floats, Ints, best_of_group, number_rows, sum_by
from okbgraph.core.joins import rank_in_group
from okbgraph.core.matrices import count_matrix, incidence, overlap, ratio, set_matrix
from okbgraph.language.detection import detect
from okbgraph.language.lexicon import lexicon
from okbgraph.language.relation_cues import Naming
from okbgraph.language.tokens import tokens
from okbgraph.nouns.kinds import Kind
from okbgraph.nouns.uses import Uses

_USES_OF_A_CONTEXT = 8
_COMMON_WORD = 5.3


class Values(NamedTuple):
    """Which questions each group has an answer to, and its answers."""

    questions: csr_array
    answers: csr_array
    question_of_answer: csr_array

    def conflicts(self, a: Ints, b: Ints) -> Floats:
        """How many questions both have answers to, with none in common."""
        agreed = ((self.answers[a] * self.answers[b]) @ self.question_of_answer).sign().sum(axis=1)
        return overlap(self.questions, self.questions, a, b) - agreed


class Profiles:
    def __init__(self, uses: Uses, group_of_mention: Ints) -> None:
        """Groups are numbered from 0. Their mentions have one form, and -1 stands for a mention in none."""
        self.uses, self.of_mention = uses, group_of_mention
        self.size = int(group_of_mention.max(initial=-1)) + 1
        self.of_use: Ints = group_of_mention[uses.mention]
        self.mentions: Ints = np.bincount(group_of_mention[group_of_mention >= 0], minlength=self.size)
        self.triples: Ints = np.bincount(self.of_use[self.of_use >= 0], minlength=self.size)
        rows = np.flatnonzero(self.of_use >= 0)
        variant, first = number_rows(self.of_use[rows], uses.spelling[rows])
        self.spelling: Ints = uses.spelling[rows[first]][best_of_group(self.of_use[rows[first]], np.bincount(variant))]
        """The most used one of each group."""
        self._languages: dict[int, str] = {}

    def name(self, group: int) -> str:
        return self.uses.task.corpus.spellings[self.spelling[group]]

    def language(self, group: int) -> str:
        """Of the text around a group's mentions."""
        if group not in self._languages:
            self._languages[group] = self._language(group)
        return self._languages[group]

    def sets(self, item: Ints, where: Bools | bool = True) -> csr_array:
        """Per group: the items of its uses. -1 is no item."""
        kept = (self.of_use >= 0) & (item >= 0) & where
        return set_matrix(self.of_use[kept], item[kept], self.size)

    @cached_property
    def length(self) -> Ints:
        """Of the name."""
        spellings = self.uses.task.corpus.spellings
        return np.array([len(spellings[at]) for at in self.spelling.tolist()], dtype=np.int64)

    @cached_property
    def has_homonyms(self) -> Bools:
        form = self.uses.form[self.spelling]
        return np.bincount(form)[form] > 1

    @cached_property
    def documents(self) -> csr_array:
        return self.sets(self.uses.source)

    @cached_property
    def sentences(self) -> csr_array:
        return self.sets(self.uses.task.corpus.sentence.codes[self.uses.triple])

    @cached_property
    def facts(self) -> csr_array:
        return self.sets(self.uses.fact, ~self.uses.vague)

    @cached_property
    def vague_facts(self) -> csr_array:
        return self.sets(self.uses.fact, self.uses.vague)

    @cached_property
    def identifying_facts(self) -> csr_array:
        return self.sets(self.uses.fact, self.uses.identifying)

    @cached_property
    def neighbours(self) -> csr_array:
        return self.sets(self.uses.neighbour, ~self.uses.vague)

    @cached_property
    def slots(self) -> csr_array:
        return self.sets(self.uses.slot, ~self.uses.vague)

    @cached_property
    def slot_of_fact(self) -> csr_array:
        kept = (self.uses.fact >= 0) & (self.uses.fact < self.facts.shape[1])
        return set_matrix(self.uses.fact[kept], self.uses.slot[kept], self.facts.shape[1])

    @cached_property
    def types(self) -> csr_array:
        return self.sets(self.uses.type)

    @cached_property
    def has_narrow_type(self) -> Bools:
        return np.diff(self.sets(self.uses.type, self.uses.has_narrow_type).indptr) > 0

    @cached_property
    def typed_kinds(self) -> Floats:
        """The share of each kind among a group's types, or zeros."""
        kept = (self.of_use >= 0) & (self.uses.typed_kind >= 0)
        counts = np.zeros((self.size, len(Kind)))
        np.add.at(counts, (self.of_use[kept], self.uses.typed_kind[kept]), 1)
        return ratio(counts, counts.sum(axis=1, keepdims=True))

    @cached_property
    def related_kinds(self) -> Floats:
        """The probability of each kind, going by the relations alone. Repeated evidence counts less and less."""
        kept = self.of_use >= 0
        total = np.column_stack(
            [sum_by(self.of_use[kept], kind, self.size) for kind in self.uses.relation_kinds[kept].T]
        )
        # By hand, since importing scipy's softmax slows every command.
        evidence = total / np.sqrt(self.triples)[:, None]
        odds = np.exp(evidence - evidence.max(axis=1, keepdims=True))
        return odds / odds.sum(axis=1, keepdims=True)

    @cached_property
    def related(self) -> csr_array:
        """How many triples relate two groups as different things."""
        return self._adjacency(self.uses.naming == Naming.NONE)

    @cached_property
    def equated(self) -> csr_array:
        return self._adjacency(self.uses.naming == Naming.EQUATED)

    @cached_property
    def years(self) -> Values:
        return self._values(self.uses.year > 0, self.uses.single, self.uses.year)

    @cached_property
    def single_values(self) -> Values:
        uses = self.uses
        return self._values((uses.single > 0) & (uses.year == 0), uses.slot, uses.neighbour)

    @cached_property
    def numbers(self) -> Values:
        return self._values(self.uses.has_number & ~self.uses.vague, self.uses.slot, self.uses.neighbour)

    @cached_property
    def objects(self) -> Values:
        return self._values(~self.uses.vague & (self.uses.neighbour >= 0), self.uses.slot, self.uses.neighbour)

    @cached_property
    def function_values(self) -> Values:
        return self._values(self.uses.declared_function, self.uses.slot, self.uses.neighbour)

    def context_words(self, groups: Ints) -> csr_array:
        """Unit vectors of the less common words in these groups' sentences and neighbours, other than their own."""
        wanted = np.zeros(self.size + 1, dtype=bool)
        wanted[groups] = True
        words: dict[str, int] = {}
        rows, columns = [], []
        for group, texts in self._texts(np.flatnonzero(wanted[self.of_use])).items():
            found = set(tokens(" ".join(texts))).difference(tokens(self.name(group)))
            rows += [group] * len(found)
            columns += [words.setdefault(word, len(words)) for word in sorted(found)]
        rarity = (_COMMON_WORD - lexicon().word_frequency(list(words))).clip(0, 2.5)
        matrix = csr_array((rarity[columns], (rows, columns)), shape=(self.size, max(1, len(words))))
        return csr_array(matrix / np.sqrt((matrix * matrix).sum(axis=1)).clip(1e-9)[:, None])

    def _texts(self, rows: Ints) -> dict[int, list[str]]:
        corpus = self.uses.task.corpus
        texts: dict[int, list[str]] = {}
        rows = rows[rank_in_group(self.of_use[rows], -self.uses.triple[rows].astype(float)) < _USES_OF_A_CONTEXT]
        columns = (column[rows].tolist() for column in (self.of_use, self.uses.triple, self.uses.other))
        for group, triple, other in zip(*columns, strict=True):
            texts.setdefault(group, []).extend((corpus.spellings[other], (corpus.sentence.at(triple) or "")[:600]))
        return texts

    @cached_property
    def _uses_of(self) -> csr_array:
        rows = np.flatnonzero(self.of_use >= 0)
        return count_matrix(self.of_use[rows], rows, self.size)

    def _language(self, group: int) -> str:
        corpus = self.uses.task.corpus
        rows = self._uses_of.indices[self._uses_of.indptr[group] : self._uses_of.indptr[group + 1]]
        triples = self.uses.triple[rows[:_USES_OF_A_CONTEXT]].tolist()
        return detect(column.at(triple) or "" for column in (corpus.relation, corpus.sentence) for triple in triples)

    def _adjacency(self, where: Bools) -> csr_array:
        other = self.of_mention[self.uses.other_mention]
        kept = where & (self.of_use >= 0) & (other >= 0)
        return csr_array((np.ones(kept.sum()), (self.of_use[kept], other[kept])), shape=(self.size, self.size))

    def _values(self, where: Bools, question: Ints, answer: Ints) -> Values:
        kept = where & (self.of_use >= 0)
        group, question = self.of_use[kept], question[kept]
        answer, first = number_rows(question, answer[kept])
        answers, questions = set_matrix(group, answer, self.size), set_matrix(group, question, self.size)
        shape = answers.shape[1], questions.shape[1]
        return Values(questions, answers, incidence(np.arange(len(first)), question[first], shape))
