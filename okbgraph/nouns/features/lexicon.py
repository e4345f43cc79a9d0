"""What the lexicon knows of the two names. Each feature is 0 where it knows nothing, and with `--no-lexicon`."""

from typing import Any

import numpy as np

from okbgraph.core.arrays import Bools, Floats, Ints
from okbgraph.language.lexicon import WordRelation, lexicon
from okbgraph.nouns.pairs import Pairs


def shared_entry(pairs: Pairs) -> Floats:
    """1 if one entry is the likeliest sense of both, and less the further down their senses it is."""
    of_short, of_long = _of_shared(pairs, pairs.entries.rank + 1)
    return np.where(of_short > 0, 1 / np.maximum(1, of_short * of_long), 0)


def source_of_entry(pairs: Pairs) -> Ints:
    """Which source gives the shared entry one of these names."""
    return np.maximum(*_of_shared(pairs, pairs.entries.senses.source + 1))


def role_in_entry(pairs: Pairs) -> Ints:
    """The looser of their roles in the shared entry, from its preferred name to a mere code."""
    return np.maximum(*_of_shared(pairs, pairs.entries.senses.role + 1))


def kind_of_entry(pairs: Pairs) -> Ints:
    """What the shared entry is: a country, a person, a common noun and so on."""
    return _of_shared(pairs, lexicon().kind(pairs.entries.senses.entry) + 1)[0]


def capitals_misfit(pairs: Pairs) -> Ints:
    """How far their capitals are from those that the shared entry has."""
    return np.maximum(*_of_shared(pairs, pairs.entries.misfit))


def senses_of_shorter(pairs: Pairs) -> Ints:
    """How many things the shorter name may mean."""
    return pairs.entries.count[pairs.names.short]


def senses_of_longer(pairs: Pairs) -> Ints:
    """How many things the longer name may mean."""
    return pairs.entries.count[pairs.names.long]


def known_kind_of_shorter(pairs: Pairs) -> Ints:
    """What its likeliest sense is."""
    return _of_first(pairs, lexicon().kind(pairs.entries.senses.entry) + 1)[0]


def known_kind_of_longer(pairs: Pairs) -> Ints:
    """What its likeliest sense is."""
    return _of_first(pairs, lexicon().kind(pairs.entries.senses.entry) + 1)[1]


def known_as_different(pairs: Pairs) -> Ints:
    """Both are known and share no entry: 1, or 2 if their likeliest senses are of one kind."""
    kinds = known_kind_of_shorter(pairs), known_kind_of_longer(pairs)
    return ((np.minimum(*kinds) > 0) & (pairs.shared_entry[0] < 0)) * (1 + np.equal(*kinds))


def known_as_narrower(pairs: Pairs) -> Bools:
    """The likeliest sense of one is a kind of the other's, or a place in it."""
    entry = pairs.entries.senses.entry
    own, parent = _of_first(pairs, entry + 1), _of_first(pairs, lexicon().parents(entry) + 1)
    return (np.minimum(*own) > 0) & ((own[0] == parent[1]) | (own[1] == parent[0]))


def nicknames(pairs: Pairs) -> Bools:
    """The closest differing words are a given name and its short form."""
    return _related(pairs, WordRelation.NICKNAMES)


def name_variants(pairs: Pairs) -> Bools:
    """They are two spellings of one given or family name."""
    return _related(pairs, WordRelation.NAME_VARIANTS)


def synonymous_words(pairs: Pairs) -> Bools:
    """They are synonyms, or one is derived from the other."""
    return _related(pairs, WordRelation.SYNONYMS | WordRelation.DERIVED)


def opposite_words(pairs: Pairs) -> Bools:
    """They are antonyms."""
    return _related(pairs, WordRelation.ANTONYMS)


def _related(pairs: Pairs, relation: WordRelation) -> Bools:
    return pairs.word_relations & relation > 0


def _of_shared(pairs: Pairs, of_sense: Any) -> list[Ints]:
    return [np.append(of_sense, 0)[at] for at in pairs.shared_entry]


def _of_first(pairs: Pairs, of_sense: Any) -> list[Ints]:
    return [np.append(of_sense, 0)[pairs.entries.first[name]] for name in (pairs.names.short, pairs.names.long)]
