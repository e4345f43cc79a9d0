"""The features of the model for relation phrases."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from okbgraph.core.arrays import Floats, Ints
from okbgraph.core.trees import Feature
from okbgraph.language.embeddings import Embedder, Vectors
from okbgraph.relations.comparison import (
    Comparison,
    converse_direction,
    expected_direction,
    is_partitive,
    preposition_distance,
)
from okbgraph.relations.forms import Voice
from okbgraph.relations.lexicon import is_lemma, uses
from okbgraph.relations.wording import Term, Wording, is_vague

_MOST_ONE_BY_ONE = 1000


class Counts(NamedTuple):
    """What the arguments say of each pair of phrases."""

    support: Ints
    confidence: Floats
    pairs_a: Ints
    pairs_b: Ints
    types: Ints
    """1 where the phrases' usual types agree, -1 where they do not, and 0 without types."""

    def take(self, rows: Ints) -> "Counts":
        return Counts(*(column[rows] for column in self))  # type: ignore[arg-type]


class Embeddings:
    """The vectors of the texts met so far."""

    def __init__(self, embedder: Embedder) -> None:
        self._embedder = embedder
        self._vectors: dict[str, Vectors] = {}

    def cosines(self, pairs: Sequence[tuple[str, str]]) -> Floats:
        new = sorted({text for pair in pairs for text in pair} - self._vectors.keys())
        # A batch moves its vectors a little, and an ingest should score as a full resolve does. But it is quicker.
        for batch in [new] if len(new) > _MOST_ONE_BY_ONE else ([text] for text in new):
            self._vectors.update(zip(batch, self._embedder.embed(batch), strict=True))
        return np.array([self._vectors[a] @ self._vectors[b] for a, b in pairs], dtype=np.float64)


class Pairs:
    def __init__(self, comparisons: Sequence[Comparison], counts: Counts, embeddings: Embeddings | None) -> None:
        self.comparisons, self.counts, self.embeddings = comparisons, counts, embeddings

    def each(self, measure: Callable[[Comparison], float]) -> Floats:
        return np.array([measure(pair) for pair in self.comparisons], dtype=np.float64)

    @cached_property
    def kinship(self) -> Floats:
        return np.array([pair.kinship for pair in self.comparisons], dtype=np.float64).reshape(-1, 8).T

    def cosines(self, texts: Callable[[Comparison], tuple[str, str]]) -> Floats:
        """0 where the model cannot read the words: other scripts and words run together all look alike to it."""
        assert self.embeddings is not None
        readable = np.flatnonzero(self.each(lambda pair: _is_english(pair.a) and _is_english(pair.b)))
        found = np.zeros(len(self.comparisons))
        found[readable] = self.embeddings.cosines([texts(self.comparisons[at]) for at in readable.tolist()])
        return found


def _is_english(wording: Wording) -> bool:
    return bool(wording.terms) and all(is_lemma(term.lemmas[0]) for term in wording.terms)


def _uses(term: Term) -> int:
    return uses(term.lemmas[0], term.part)


def shared_pairs(pairs: Pairs) -> Ints:
    """The pairs of entities that both phrases are stated of: the support of their rules."""
    return pairs.counts.support


def pca_confidence(pairs: Pairs) -> Floats:
    """The lower PCA confidence of the two rules, where two pairs or more support them."""
    return pairs.counts.confidence * (pairs.counts.support > 1)


def share_of_rarer(pairs: Pairs) -> Floats:
    """The share of the rarer phrase's pairs that the other has too."""
    return pairs.counts.support / np.minimum(pairs.counts.pairs_a, pairs.counts.pairs_b).clip(1)


def share_of_commoner(pairs: Pairs) -> Floats:
    """The share of the commoner phrase's pairs that the other has too, less one pair that may be chance."""
    return (pairs.counts.support - 1).clip(0) / np.maximum(pairs.counts.pairs_a, pairs.counts.pairs_b).clip(1)


def one_within_other(pairs: Pairs) -> Floats:
    """How surely all the rarer phrase's pairs are among the many of the other, as a narrower relation's are."""
    counts = pairs.counts
    fewer, more = np.sort([counts.pairs_a, counts.pairs_b], axis=0).clip(1)
    return ((counts.support / (fewer + 2)) ** 2 - counts.support / more).clip(0) * (counts.support > 2)


def argument_types(pairs: Pairs) -> Ints:
    """Whether the usual types of the arguments agree."""
    return pairs.counts.types


def direction(pairs: Pairs) -> Floats:
    """1 if the phrases would join in the direction that their grammar suggests, -1 if against it, or else 0."""
    return pairs.each(lambda p: {None: 0, p.inverse: 1}.get(expected_direction(p.a, p.b), -1))


def converses(pairs: Pairs) -> Floats:
    """One phrase is known to read the other backwards, or both to read a third backwards."""
    return pairs.each(lambda pair: converse_direction(pair.a, pair.b) == pair.inverse)


def prepositions(pairs: Pairs) -> Floats:
    """How far apart the prepositions are: from the same, through those of one role, to those of different roles."""
    return pairs.each(lambda pair: preposition_distance(pair.a, pair.b))


def transitive(pairs: Pairs) -> Floats:
    """How many of the two are verbs with a direct object."""
    return pairs.each(lambda pair: pair.a.is_transitive + pair.b.is_transitive)


def nouns(pairs: Pairs) -> Floats:
    """How many of the two rest on a noun or an adjective."""
    return pairs.each(lambda pair: pair.a.is_noun + pair.b.is_noun)


def voices_differ(pairs: Pairs) -> Floats:
    """One is surely active and the other surely passive, though they would join in one direction."""
    return pairs.each(
        lambda p: not p.inverse and {p.a.reading.voice, p.b.reading.voice} == {Voice.ACTIVE, Voice.PASSIVE}
    )


def adverbs_differ(pairs: Pairs) -> Floats:
    """One has an adverb that the other lacks."""
    return pairs.each(lambda pair: pair.a.reading.marks != pair.b.reading.marks)


def vague(pairs: Pairs) -> Floats:
    """How many of the two leave their meaning to their arguments."""
    return pairs.each(lambda pair: is_vague(pair.a.reading) + is_vague(pair.b.reading))


def same_words(pairs: Pairs) -> Floats:
    """Their words have the same roots, once light verbs and nominalizations are undone."""
    return pairs.each(lambda pair: bool(pair.shared) and not pair.matched and not pair.extra)


def differing_words(pairs: Pairs) -> Floats:
    """Each phrase has a word that the other lacks."""
    return pairs.each(lambda pair: pair.matched is not None)


def shared_words(pairs: Pairs) -> Floats:
    """The number of roots in common."""
    return pairs.each(lambda pair: len(pair.shared))


def extra_words(pairs: Pairs) -> Floats:
    """The number of words with no counterpart in the other phrase."""
    return pairs.each(lambda pair: len(pair.extra))


def extra_words_are_partitive(pairs: Pairs) -> Floats:
    """Those words only say which part of the object is meant, as in `holds amounts of`."""
    return pairs.each(lambda pair: bool(pair.extra) and all(is_partitive(term, pair) for term in pair.extra))


def extra_word_is_common(pairs: Pairs) -> Floats:
    """How common the rarest of those words is. A rare one narrows a phrase more."""
    return pairs.each(lambda pair: min(map(_uses, pair.extra), default=1000))


def unknown_words(pairs: Pairs) -> Floats:
    """They differ in a word that WordNet lacks, which may be another language's negation or preposition."""
    return pairs.each(lambda pair: any(_uses(term) < 0 for term in (*(pair.matched or ()), *pair.extra)))


def commoner_word(pairs: Pairs) -> Floats:
    """How common the commoner of the two differing words is. A common word has many senses."""
    return pairs.each(lambda pair: max(map(_uses, pair.matched or pair.shared), default=0))


def rarer_word(pairs: Pairs) -> Floats:
    """How common the rarer of the two differing words is."""
    return pairs.each(lambda pair: min(map(_uses, pair.matched or pair.shared), default=0))


def mutual_synonyms(pairs: Pairs) -> Floats:
    """How often both differing words have a sense that they share in WordNet."""
    return pairs.kinship[0]


def one_way_synonyms(pairs: Pairs) -> Floats:
    """How often one of them has such a sense."""
    return pairs.kinship[1]


def related_senses(pairs: Pairs) -> Floats:
    """WordNet derives a sense of one from a sense of the other, or groups them as similar."""
    return pairs.kinship[2]


def broader_sense(pairs: Pairs) -> Floats:
    """A sense of one is a kind of a sense of the other."""
    return pairs.kinship[3]


def sister_senses(pairs: Pairs) -> Floats:
    """They are different kinds of one thing."""
    return pairs.kinship[4]


def defined_by(pairs: Pairs) -> Floats:
    """WordNet defines one with the other."""
    return pairs.kinship[5]


def defined_alike(pairs: Pairs) -> Floats:
    """WordNet defines them with the same words."""
    return pairs.kinship[6]


def same_class(pairs: Pairs) -> Floats:
    """They are in one broad class, such as motion or possession."""
    return pairs.kinship[7]


def phrase_embedding(pairs: Pairs) -> Floats:
    """The cosine of the two phrases."""
    return pairs.cosines(lambda pair: (pair.a.text, pair.b.text))


def word_embedding(pairs: Pairs) -> Floats:
    """The cosine of the two differing words alone, since shared words draw two phrases together."""

    def words(pair: Comparison) -> tuple[str, str]:
        if pair.matched:
            return pair.matched[0].lemmas[0], pair.matched[1].lemmas[0]
        return " ".join(term.lemmas[0] for term in pair.a.terms), " ".join(term.lemmas[0] for term in pair.b.terms)

    return pairs.cosines(words)


OF_ARGUMENTS: list[Feature[Pairs]] = [shared_pairs, pca_confidence, share_of_rarer, share_of_commoner, argument_types]
OF_WORDNET: list[Feature[Pairs]] = [
    *(mutual_synonyms, one_way_synonyms, related_senses, broader_sense, sister_senses),
    *(defined_by, defined_alike, same_class),
]
_OF_GRAMMAR = [direction, converses, prepositions, transitive, nouns, voices_differ, adverbs_differ, vague]
_OF_WORDS = [same_words, differing_words, shared_words, unknown_words, commoner_word, rarer_word]
_OF_EXTRA_WORDS = [extra_words, extra_words_are_partitive, extra_word_is_common]
PLAIN: list[Feature[Pairs]] = [*OF_ARGUMENTS, one_within_other, *_OF_GRAMMAR, *_OF_WORDS, *_OF_EXTRA_WORDS, *OF_WORDNET]
EMBEDDED: list[Feature[Pairs]] = [*PLAIN, phrase_embedding, word_embedding]
