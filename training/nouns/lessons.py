"""One set of labelled triples, with the features of its pairs computed once for all the models that learn from it."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from okbgraph.core.arrays import Bools, Floats, Ints, best_of_group, distinct
from okbgraph.core.corpus import column_of
from okbgraph.core.joins import find
from okbgraph.core.matrices import overlap, set_matrix
from okbgraph.core.trees import BoostedTrees, Table, feature_table
from okbgraph.core.twins import identify
from okbgraph.core.workers import Workers
from okbgraph.language.embeddings import Embedder, Vectors
from okbgraph.language.names import parse
from okbgraph.nouns import scoring
from okbgraph.nouns.canopies import Candidates, Screened
from okbgraph.nouns.default import DefaultNouns
from okbgraph.nouns.features import words
from okbgraph.nouns.gold import share_same
from okbgraph.nouns.homonyms import Meanings, meanings_of
from okbgraph.nouns.kinds import Kind
from okbgraph.nouns.mention_groups import GroupPairs, MentionGroups
from okbgraph.nouns.method import Edges, NounMethod, NounTask
from okbgraph.nouns.model import HOMONYM_FEATURES
from okbgraph.nouns.pairs import Pairs, pair_codes
from okbgraph.nouns.rules import rule_between
from okbgraph.nouns.screen import promise, screen_table
from okbgraph.nouns.sketches import sketch
from okbgraph.nouns.uses import Uses
from training.nouns.data import CORPORA, Labelled
from training.offline import noun_task

_JOIN_NARROWER_TERMS = ("bc5cdr",)
"""Its gold files a term and its kinds under one heading, which a user would not."""


def adds_words(pairs: Pairs) -> Bools:
    """The longer name is the shorter one with further words."""
    is_part = (words.unmatched_words_of_shorter(pairs) == 0) & (words.shared_words(pairs) > 0)
    return is_part & (words.unmatched_words_of_longer(pairs) > 0)


class Examples(NamedTuple):
    table: Table
    same: Bools
    weight: Floats

    def where(self, keep: Bools | Ints) -> "Examples":
        return Examples(self.table[keep], self.same[keep], self.weight[keep])

    @staticmethod
    def of(parts: Sequence["Examples"]) -> "Examples":
        return Examples(*map(np.concatenate, zip(*parts, strict=True)))


class _Unscreened(DefaultNouns):
    @classmethod
    def screen(cls, spellings: Sequence[str], runs: Iterable[Candidates], workers: Workers) -> Screened:
        return NounMethod.screen(spellings, runs, workers)


class RememberedVectors(Embedder):
    """The sets share most of their names, and each name is embedded once."""

    def __init__(self) -> None:
        super().__init__()
        self._known: dict[str, Vectors] = {}

    def embed(self, texts: Sequence[str]) -> Vectors:
        # The model reads no case.
        new = sorted({text.lower() for text in texts} - self._known.keys())
        self._known.update(zip(new, super().embed(new), strict=True))
        return np.array([self._known[text.lower()] for text in texts])


class Lesson:
    def __init__(self, origin: str, rows: list[Labelled], weight: float, embedder: Embedder | None = None) -> None:
        """`origin` names the corpus that the rows come from."""
        self.origin, self.rows, self.weight = origin, rows, weight
        self.unscreened: NounTask = noun_task(_Unscreened, (row.triple for row in rows), embedder=embedder)
        self.task = self.unscreened
        self.ends: Ints = self._ends()
        """Per row: the mention of its subject and of its object."""
        self.labels: Ints = column_of(label for row in rows for label in row[1:]).codes.reshape(-1, 2)
        self.gold: Ints = np.full(len(self.task.mentions), -1)
        """Per mention."""
        self.gold[self.ends[self.labels >= 0]] = self.labels[self.labels >= 0]
        self._compared = scoring.Compared.of()

    def label_pairs(self, a: Ints, b: Ints) -> Floats:
        """Whether each pair of meanings is one entity, or NaN. The shorter name is first."""
        same = share_same(self.meanings.profiles, self.gold, a, b)
        if self.origin in _JOIN_NARROWER_TERMS and len(at := np.flatnonzero(same > 0.5)):
            same[at[adds_words(Pairs(self.meanings.profiles, a[at], b[at]))]] = np.nan
        return same

    def label_groups(self, pairs: GroupPairs) -> Floats:
        same = share_same(pairs.profiles, self.gold, pairs.a, pairs.b)
        # Gold that parts a place from its team or its government would teach that drifting types make homonyms.
        place, organization = pairs.profiles.typed_kinds[:, [Kind.PLACE, Kind.ORGANIZATION]].T
        is_metonym = place[pairs.a] * organization[pairs.b] + place[pairs.b] * organization[pairs.a] > 0
        same[is_metonym & (same < 0.5) & (self.origin in CORPORA)] = np.nan
        return same

    def screen_examples(self) -> Examples:
        pairs, known = self.unscreened.candidates, self.gold >= 0
        spellings = len(self.task.corpus.spellings)
        entities = set_matrix(self.task.mentions.spelling[known], self.gold[known], spellings)
        is_labelled = np.diff(entities.indptr) > 0
        same = overlap(entities, entities, pairs.a, pairs.b) > 0
        # What a hard rule will keep apart need not pass, whatever the gold says.
        names = self.task.corpus.spellings
        same[same] = [
            not rule_between(parse(names[a]), parse(names[b])) for a, b in zip(*pairs.where(same)[:2], strict=True)
        ]
        return self._examples(self._screen_table, np.where(is_labelled[pairs.a] & is_labelled[pairs.b], same, np.nan))

    def apply_screen(self, trees: BoostedTrees) -> None:
        pairs = self.unscreened.candidates
        self.task = replace(self.unscreened, candidates=pairs.where(promise(trees, self._screen_table, pairs) > 0))

    @cached_property
    def homonym_examples(self) -> Examples:
        pairs = self._groups.pairs()
        table = (
            feature_table(HOMONYM_FEATURES, pairs) if len(pairs) else np.empty((0, len(HOMONYM_FEATURES)), np.float32)
        )
        same = self.label_groups(pairs)
        examples = self._examples(table, same)
        # A name with many groups has many pairs, and would outweigh the names with two.
        form = self._groups.form[pairs.a[~np.isnan(same)]]
        return examples._replace(weight=examples.weight / np.sqrt(np.bincount(form)[form]))

    @cached_property
    def meanings(self) -> Meanings:
        """As the gold divides the groups, so that the pair model does not learn from the homonym model's errors."""
        pairs = self._groups.pairs()
        same = np.nan_to_num(share_same(pairs.profiles, self.gold, pairs.a, pairs.b), nan=0.6)
        return meanings_of(self._groups, Edges(pairs.a, pairs.b, same))

    @cached_property
    def candidates(self) -> scoring.Compared:
        form = self._groups.form[best_of_group(self.meanings.of_group)]
        return self._compare(*scoring.meaning_pairs(form, self._groups.form_pairs()))

    @cached_property
    def first_pass_examples(self) -> Examples:
        pairs = self.candidates.where(~self.candidates.ruled_out)
        return self._examples(pairs.table, self.label_pairs(pairs.a, pairs.b))

    def pair_examples(self, first_pass: BoostedTrees) -> Examples:
        profiles = self.meanings.profiles
        contested = scoring.contest(first_pass, profiles, self.candidates, self._compare)
        edges, _, rows, table = contested.with_cosines(profiles)
        return self._examples(table, self.label_pairs(edges.a[rows], edges.b[rows]))

    @cached_property
    def _groups(self) -> MentionGroups:
        return MentionGroups(Uses(self.task))

    @cached_property
    def _screen_table(self) -> Table:
        return screen_table(sketch(self.task.corpus.spellings), self.unscreened.candidates)

    def _compare(self, a: Ints, b: Ints) -> scoring.Compared:
        """Remembers the pairs, since the models of all folds ask for nearly the same ones."""
        wanted = pair_codes(a, b)
        new = distinct(wanted[find(pair_codes(*self._compared[:2]), wanted) < 0])
        known = scoring.Compared.of(self._compared, scoring.compare(self.meanings.profiles, *np.divmod(new, 2**32)))
        self._compared = known.where(np.argsort(pair_codes(known.a, known.b)))
        return self._compared.where(find(pair_codes(*self._compared[:2]), wanted))

    def _examples(self, table: Table, same: Floats) -> Examples:
        known = ~np.isnan(same)
        return Examples(table[known], same[known] > 0.5, np.full(known.sum(), self.weight))

    def _ends(self) -> Ints:
        stored = identify((row.triple for row in self.rows), {})
        ids = {triple: id_ for id_, triple in stored.items()}
        found = [ids.get(row.triple) or row.triple.id for row in self.rows]
        triple = np.searchsorted(self.task.corpus.ids.packed, np.array(found, dtype="S"))
        return np.column_stack([self.task.mentions.of_subject[triple], self.task.mentions.of_object[triple]])
