"""A score as a sum of weights, each with its evidence in a user's words.

The model first scores the names alone. Each kind of evidence is then given back to it in turn, and weighs what it adds
to the log-odds.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from okbgraph.core.logistic import probability
from okbgraph.core.trees import BoostedTrees, Feature, Table, feature_table
from okbgraph.nouns import wording
from okbgraph.nouns.canopies import LARGEST_SIZE
from okbgraph.nouns.contest import NOT_EMBEDDED, NOT_IN_DOUBT
from okbgraph.nouns.features import abbreviations, documents, facts, homonyms, lexicon, meaning, rivals, values
from okbgraph.nouns.mention_groups import GroupPairs
from okbgraph.nouns.method import Evidence
from okbgraph.nouns.model import HOMONYM_FEATURES, PAIR_FEATURES
from okbgraph.nouns.pairs import Pairs

_LEAST_WEIGHT = 0.05


class _Kind(NamedTuple):
    absent: dict[Feature[Any], float]
    """The features' values where there is no such evidence."""
    words: Callable[[Any], str]


def _zeros(*features: Feature[Any]) -> dict[Feature[Any], float]:
    return dict.fromkeys(features, 0.0)


_WORD_RELATIONS = (lexicon.nicknames, lexicon.name_variants, lexicon.synonymous_words, lexicon.opposite_words)
_ENTRIES = [f for f in PAIR_FEATURES if f.__module__ == lexicon.__name__ and f not in _WORD_RELATIONS]
_FACTS = _zeros(facts.shared_facts, facts.share_of_facts, facts.relations_of_shared_facts, facts.shared_neighbours)
_FACTS |= _zeros(facts.shared_identifying_facts, facts.shared_vague_facts) | {
    facts.names_at_shared_neighbour: LARGEST_SIZE
}
_TYPES = _zeros(homonyms.typed_as_two_known_things) | _zeros(
    values.narrow_types_differ, values.typed_as_person, values.typed_as_place, values.typed_as_organization
)
_SOURCES = _zeros(documents.shared_documents, documents.documents_with_longer, documents.shared_sentences)
_USES = [
    _Kind(_SOURCES | {documents.size_of_shared_document: LARGEST_SIZE}, wording.sources),
    _Kind(_FACTS, wording.shared_facts),
    _Kind(
        _zeros(facts.relation_likeness, facts.context_likeness, values.relations_without_agreement), wording.contexts
    ),
    _Kind(_zeros(facts.related_to_each_other, facts.equated), wording.triple_between),
    _Kind(_zeros(values.conflicting_years, values.conflicting_values, values.conflicting_numbers), wording.conflicts),
    _Kind(_TYPES | {values.same_type: -1, values.typed_as_one_kind: -1}, wording.types),
]
_OF_A_PAIR = [
    _Kind(_zeros(abbreviations.abbreviation), wording.abbreviation),
    _Kind(_zeros(*_ENTRIES), wording.entries),
    _Kind(_zeros(*_WORD_RELATIONS), wording.related_words),
    _Kind(
        _zeros(documents.defined_in_brackets, documents.stated_as_alias, documents.same_description), wording.statement
    ),
    *_USES,
    _Kind({meaning.embedding_cosine: NOT_EMBEDDED}, lambda _: "how close the names are in meaning (embeddings)"),
    _Kind(_zeros(rivals.common_partner, rivals.common_short_form), lambda _: "both match a third name"),
]
_RIVALS = _zeros(
    rivals.rival_for_shorter, rivals.rival_for_longer, rivals.rivals_share_of_shorter, rivals.rivals_share_of_longer
)
_LONG_FORMS = _zeros(homonyms.stronger_shortening, homonyms.weaker_shortening, homonyms.facts_with_long_forms)
_LONG_FORMS |= _zeros(homonyms.same_long_form) | {homonyms.long_forms_differ: -1, homonyms.long_forms_likeness: -1}
_OF_HOMONYMS = [
    _Kind(_zeros(homonyms.different_keys), lambda _: "the input has them as two nodes"),
    _Kind(_zeros(homonyms.different_capitals), lambda _: "their capitals differ"),
    _Kind(_LONG_FORMS, wording.long_forms),
    _Kind(_zeros(homonyms.person_and_place) | {values.related_as_one_kind: 1}, wording.kinds),
    *_USES,
]


def of_pair(trees: BoostedTrees, pair: Pairs, row: Table, log_odds: float, rival: str | None) -> Evidence:
    """`log_odds` includes what the user's training adds. `rival` is the shorter name's best other partner."""
    rivalry = f"it might mean “{rival}” instead" if rival else "other names might be meant"
    terms = _weights(trees, pair, row, wording.names(pair), [*_OF_A_PAIR, _Kind(_RIVALS, lambda _: rivalry)])
    if abs(trained := log_odds - sum(terms.values())) > 1e-6:
        terms["what this store was trained on"] = trained
    return Evidence(float(probability(np.array(log_odds))), terms)


def of_homonyms(trees: BoostedTrees, pair: GroupPairs) -> Evidence:
    terms = _weights(trees, pair, feature_table(HOMONYM_FEATURES, pair), "they are spelled the same", _OF_HOMONYMS)
    return Evidence(float(probability(np.array(sum(terms.values())))), terms)


def _weights(trees: BoostedTrees, pair: Pairs, row: Table, names: str, kinds: list[_Kind]) -> dict[str, float]:
    rows = np.repeat(row, len(kinds) + 1, axis=0)
    for step, kind in enumerate(kinds):
        for feature, value in kind.absent.items():
            if (
                feature.__name__ in trees.features
                and row[0, at := trees.features.index(feature.__name__)] != NOT_IN_DOUBT
            ):
                rows[: step + 1, at] = value
    log_odds = trees.log_odds(rows)
    terms = {names: float(log_odds[0])}
    for kind, weight in zip(kinds, np.diff(log_odds).tolist(), strict=True):
        label = kind.words(pair) if abs(weight) >= _LEAST_WEIGHT else names
        terms[label] = terms.get(label, 0) + weight
    return terms
