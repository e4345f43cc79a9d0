"""How the names of a task are used: one row for each end of a triple, with what that triple says about it."""

from functools import cached_property

import numpy as np

from okbgraph.core.arrays import Bools, Floats, Ints, number_rows
from okbgraph.core.corpus import column_of
from okbgraph.core.folding import fold
from okbgraph.language.numerals import year_in
from okbgraph.language.relation_cues import Single, read_cue
from okbgraph.language.tokens import label_tokens
from okbgraph.language.wordlists import word_set
from okbgraph.nouns.ends import ends_of
from okbgraph.nouns.kinds import UNKNOWN, kind_of_type, kinds_of_relations
from okbgraph.nouns.method import NounTask
from okbgraph.nouns.rules import written_form
from okbgraph.nouns.statements import Statements, find_statements


class Uses:
    """Covers the spellings that are being resolved, and not those that are only at the far end of their triples."""

    def __init__(self, task: NounTask) -> None:
        self.task = task
        corpus, nameless = task.corpus, task.mentions.nameless
        self.resolved: Bools = task.complete.copy()
        """Per spelling."""
        self.resolved[task.candidates.a] = self.resolved[task.candidates.b] = True
        self.resolved &= ~nameless
        self.folded: Ints = column_of(map(fold, corpus.spellings)).codes
        """Per spelling."""

        ends = ends_of(task)
        rows = np.flatnonzero(self.resolved[ends.spelling])
        self.triple: Ints = rows % max(1, len(corpus))
        self.at_object: Bools = rows >= len(corpus)
        self.mention, self.spelling, self.other = ends.mention[rows], ends.spelling[rows], ends.other[rows]
        self.other_mention: Ints = np.roll(ends.mention, len(corpus))[rows]
        self.relation, self.slot = ends.relation[rows], ends.slot[rows]
        self.source: Ints = corpus.source.codes[self.triple]
        self.neighbour: Ints = np.where(nameless[self.other], -1, self.folded[self.other])
        self.fact: Ints = np.where(self.neighbour < 0, -1, number_rows(self.slot, self.neighbour)[0])

        labels = column_of(" ".join(label_tokens(label)) for label in ends.type.values).codes
        self.type: Ints = np.append(labels, -1)[ends.type.codes[rows]]
        broad = [label.casefold() in word_set("broad_types") for label in ends.type.values]
        self.has_narrow_type: Bools = ~np.array([*broad, True])[ends.type.codes[rows]]
        self.type_name = ends.type.take(rows)
        self.typed_kind: Ints = np.array([*map(kind_of_type, ends.type.values), UNKNOWN])[ends.type.codes[rows]]

        cues = np.array([read_cue(phrase) for phrase in corpus.relation.values], dtype=np.int64).reshape(-1, 4)
        self.naming, vague, single, one_holder = cues[self.relation].T
        self.vague: Bools = vague > 0
        self.single: Ints = np.where(self.at_object | (self.neighbour < 0), Single.NONE, single)
        self.identifying: Bools = np.where(self.at_object, single == Single.VALUE, one_holder > 0)

    @cached_property
    def form(self) -> Ints:
        """Per spelling: a number shared by those that differ only in case, accents, spacing, punctuation or article."""
        twins = np.flatnonzero(self.resolved & (np.bincount(self.folded, self.resolved)[self.folded] > 1))
        written = np.full(len(self.folded), -1)
        written[twins] = column_of(written_form(self.task.corpus.spellings[at]) for at in twins.tolist()).codes
        return number_rows(self.folded, written)[0]

    @cached_property
    def statements(self) -> Statements:
        return find_statements(self.task.corpus)

    @cached_property
    def relation_kinds(self) -> Floats:
        """What the relation adds to the log-odds of each kind of thing."""
        return kinds_of_relations(self.task.corpus.relation.values)[self.relation, self.at_object.astype(int)]

    @cached_property
    def year(self) -> Ints:
        """In which the thing began or ended, or 0."""
        years, rows = np.zeros(len(self.single), dtype=np.int64), np.flatnonzero(self.single >= Single.BEGINNING)
        years[rows] = [year_in(self.task.corpus.spellings[other]) for other in self.other[rows].tolist()]
        return years

    @cached_property
    def has_number(self) -> Bools:
        """The object begins with a digit."""
        return ~self.at_object & np.array([text[:1].isdigit() for text in self.task.corpus.spellings])[self.other]

    @cached_property
    def declared_function(self) -> Bools:
        functions = set(self.task.hints.functions)
        declared = np.array([phrase in functions for phrase in self.task.corpus.relation.values], dtype=bool)
        return declared[self.relation] & ~self.at_object & (self.neighbour >= 0)
