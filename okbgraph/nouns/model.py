"""The features that each stage of the default method weighs, and the trees that it ships with.

`python -m training DATA` builds the files in models/. Each records its list, and is refused if that differs.
"""

from functools import cache
from importlib.resources import files
from importlib.resources.abc import Traversable
from typing import Any, NamedTuple

from okbgraph.core.trees import BoostedTrees, Feature
from okbgraph.nouns.contest import Contest
from okbgraph.nouns.features import (
    abbreviations,
    documents,
    facts,
    homonyms,
    lexicon,
    meaning,
    rivals,
    screening,
    shapes,
    spelling,
    values,
    words,
)
from okbgraph.nouns.features.screening import Spellings
from okbgraph.nouns.mention_groups import GroupPairs
from okbgraph.nouns.pairs import Pairs

_VALUES: list[Feature[Pairs]] = [
    values.conflicting_years,
    values.conflicting_values,
    values.conflicting_numbers,
    values.relations_without_agreement,
    values.same_type,
    values.narrow_types_differ,
    values.typed_as_one_kind,
    values.typed_as_person,
    values.typed_as_place,
    values.typed_as_organization,
    values.related_as_one_kind,
]
PAIR_FEATURES: list[Feature[Pairs]] = [
    words.shared_words,
    words.rarest_shared_word,
    words.names_with_shared_word,
    words.shares_given_name,
    words.shares_family_name,
    words.inflected_words,
    words.derived_words,
    words.respaced_words,
    words.shortened_words,
    words.acronym_words,
    words.initial_words,
    words.words_in_order,
    words.commas,
    words.first_words_match,
    words.last_words_match,
    words.unmatched_words_of_shorter,
    words.unmatched_words_of_longer,
    words.extra_words_of_shorter,
    words.extra_words_before,
    words.extra_words_between,
    words.extra_words_after,
    words.commonest_extra_word,
    words.rarest_extra_word,
    words.least_omissible_word,
    words.extra_given_names,
    words.extra_ordinary_words,
    words.extra_organization_words,
    words.extra_titles,
    words.extra_offices,
    words.extra_legal_forms,
    words.extra_suffixes,
    words.extra_letters,
    words.extra_numbers,
    words.extra_brackets,
    words.extra_nicknames,
    words.extra_after_comma,
    words.extra_connectives,
    words.extra_final_letter,
    words.shared_numbers,
    words.titles_of_two_sexes,
    words.possessives,
    words.lists,
    words.lower_case_ending,
    shapes.words_of_shorter,
    shapes.words_of_longer,
    shapes.letters_of_shorter,
    shapes.case_of_shorter,
    shapes.case_of_longer,
    shapes.frequency_of_shorter,
    shapes.kind_of_shorter,
    shapes.kind_of_longer,
    shapes.exact_strings,
    shapes.code_symbols,
    shapes.han_names,
    shapes.scripts_differ,
    spelling.name_likeness,
    spelling.name_edits,
    spelling.word_edits,
    spelling.word_likeness,
    spelling.word_length,
    spelling.word_length_difference,
    spelling.common_beginning,
    spelling.letters_after_common_beginning,
    spelling.letters_before_common_ending,
    spelling.sound_alike,
    spelling.same_letters,
    spelling.rarer_word,
    spelling.frequency_gap,
    spelling.commoner_word,
    spelling.differing_given_names,
    spelling.differing_family_names,
    spelling.names_of_two_sexes,
    abbreviations.abbreviation,
    abbreviations.named_in_brackets,
    abbreviations.brackets_define,
    lexicon.shared_entry,
    lexicon.source_of_entry,
    lexicon.role_in_entry,
    lexicon.kind_of_entry,
    lexicon.capitals_misfit,
    lexicon.senses_of_shorter,
    lexicon.senses_of_longer,
    lexicon.known_kind_of_shorter,
    lexicon.known_kind_of_longer,
    lexicon.known_as_different,
    lexicon.known_as_narrower,
    lexicon.nicknames,
    lexicon.name_variants,
    lexicon.synonymous_words,
    lexicon.opposite_words,
    documents.shared_documents,
    documents.documents_with_longer,
    documents.size_of_shared_document,
    documents.defined_in_brackets,
    documents.stated_as_alias,
    documents.same_description,
    documents.shared_sentences,
    facts.shared_facts,
    facts.share_of_facts,
    facts.relations_of_shared_facts,
    facts.shared_identifying_facts,
    facts.shared_vague_facts,
    facts.shared_neighbours,
    facts.names_at_shared_neighbour,
    facts.relation_likeness,
    facts.context_likeness,
    facts.related_to_each_other,
    facts.equated,
    facts.uses_of_shorter,
    facts.uses_of_longer,
    *_VALUES,
    values.shorter_related_as_person,
    values.shorter_related_as_place,
]
CONTEST_FEATURES: list[Feature[Contest]] = [
    rivals.rival_for_shorter,
    rivals.rival_for_longer,
    rivals.rivals_share_of_shorter,
    rivals.rivals_share_of_longer,
    rivals.common_partner,
    rivals.common_short_form,
    meaning.embedding_cosine,
]
HOMONYM_FEATURES: list[Feature[GroupPairs]] = [
    homonyms.mentions_of_smaller,
    homonyms.mentions_of_form,
    homonyms.different_keys,
    homonyms.different_capitals,
    homonyms.is_number,
    homonyms.is_given_name,
    homonyms.is_family_name,
    homonyms.stronger_shortening,
    homonyms.weaker_shortening,
    homonyms.facts_with_long_forms,
    homonyms.same_long_form,
    homonyms.long_forms_differ,
    homonyms.long_forms_likeness,
    homonyms.long_forms_of_form,
    homonyms.surest_person,
    homonyms.least_sure_person,
    homonyms.person_and_place,
    homonyms.known_kinds,
    homonyms.known_as_name_and_noun,
    shapes.words_of_shorter,
    shapes.letters_of_shorter,
    shapes.case_of_shorter,
    shapes.frequency_of_shorter,
    shapes.kind_of_shorter,
    shapes.exact_strings,
    shapes.code_symbols,
    lexicon.senses_of_shorter,
    lexicon.known_kind_of_shorter,
    documents.shared_documents,
    documents.shared_sentences,
    facts.shared_facts,
    facts.shared_neighbours,
    facts.relation_likeness,
    facts.context_likeness,
    facts.related_to_each_other,
    *_VALUES,
]
SCREEN_FEATURES: list[Feature[Spellings]] = [
    screening.shared_keys,
    screening.key_size,
    screening.shared_neighbours,
    screening.neighbour_size,
    screening.document_size,
    screening.likeness,
    screening.letters_of_shorter_in_longer,
    screening.shorter_is_initials,
    screening.common_beginning,
    screening.common_ending,
    screening.length_of_shorter,
    screening.unshared_words_of_shorter,
    screening.unshared_words_of_longer,
    screening.capitals_of_shorter,
    screening.longer_ends_in_lower_case,
    screening.numbers_of_their_own,
    screening.shared_entries,
]
FEATURES: dict[str, list[Feature[Any]]] = {
    "screen": SCREEN_FEATURES,
    "homonyms": HOMONYM_FEATURES,
    "first_pass": PAIR_FEATURES,
    "pairs": [*PAIR_FEATURES, *CONTEST_FEATURES],
}


class Models(NamedTuple):
    screen: BoostedTrees
    """Drops hopeless candidates before their triples are read."""
    homonyms: BoostedTrees
    first_pass: BoostedTrees
    """A few trees that only tell each pair who its rivals are."""
    pairs: BoostedTrees
    """Gives the score."""


@cache
def shipped_models() -> Models:
    return read_models(files(__package__).joinpath("models"))


def read_models(folder: Traversable) -> Models:
    return Models(**{name: BoostedTrees.read(folder / f"{name}.json", FEATURES[name]) for name in FEATURES})
