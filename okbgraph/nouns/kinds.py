"""What kind of thing a name stands for, going by its type, by its relations or by its own words."""

import json
from collections.abc import Sequence
from enum import IntEnum
from functools import cache
from importlib.resources import files

import numpy as np

from okbgraph.core.arrays import Floats, Ints
from okbgraph.language.alignment import singular
from okbgraph.language.lexicon import Kind as EntryKind
from okbgraph.language.lexicon import lexicon
from okbgraph.language.names import Case, Name, Part
from okbgraph.language.stems import stem
from okbgraph.language.tokens import label_tokens
from okbgraph.language.wordlists import word_heads

UNKNOWN = -1
RELATION_KINDS = "relation_kinds.json"
_MOST_NAME_WORDS = 4
_COMMON_WORD = 4.6


class Kind(IntEnum):
    PERSON = 0
    PLACE = 1
    ORGANIZATION = 2
    OTHER = 3


def kind_of_type(label: str) -> int:
    words = label_tokens(label)
    listed = word_heads("type_kinds")
    for word in ("".join(words), *reversed(words)):
        if kind := listed.get(word) or listed.get(singular(word)):
            return Kind[kind.upper()]
    return UNKNOWN


def kinds_of_entries(entries: Ints) -> Ints:
    kinds = np.full(len(EntryKind), Kind.OTHER)
    kinds[: EntryKind.OTHER_PLACE + 1] = Kind.PLACE
    kinds[EntryKind.PERSON], kinds[EntryKind.ORGANIZATION] = Kind.PERSON, Kind.ORGANIZATION
    return kinds[lexicon().kind(entries)]


def kinds_of_names(names: Sequence[Name]) -> Ints:
    """A title or a given name makes a person, and a legal form or a word such as `institute` an organization."""
    cores = [name.core for name in names]
    is_given = lexicon().given_name([core[0] for core in cores]) > 0
    last = [core[-1] for core in cores]
    is_surname = (lexicon().word_frequency(last) < _COMMON_WORD) | lexicon().family_name(last)
    organization_words = word_heads("organization_words")

    def kind(name: Name, core: list[str], given: bool, surname: bool) -> int:
        if Part.LEGAL_FORM in name.parts or (len(core) > 1 and any(word in organization_words for word in core)):
            return Kind.ORGANIZATION
        if Part.TITLE in name.parts or Part.SUFFIX in name.parts:
            return Kind.PERSON
        is_named = given and 1 < len(core) <= _MOST_NAME_WORDS and name.case is not Case.SENTENCE
        return Kind.PERSON if surname and (is_named or Part.OFFICE in name.parts) else UNKNOWN

    return np.array(list(map(kind, names, cores, is_given.tolist(), is_surname.tolist())), dtype=np.int64)


def relation_terms(phrase: str) -> list[str]:
    """Each stem, and each stem with the phrase's last word, which tells `born in` from `born to`."""
    stems = [stem(word) for word in label_tokens(phrase)][-6:]
    return [*stems, *(f"{word} {stems[-1]}" for word in stems[:-1]), *(f"{last} $" for last in stems[-1:])]


def kinds_of_relations(phrases: Sequence[str]) -> Floats:
    """Per phrase, for its subject and its object: how much it adds to the log-odds of each kind."""
    weights = _relation_weights()
    found = np.zeros((len(phrases), 2 * len(Kind)))
    for row, phrase in enumerate(phrases):
        for term in relation_terms(phrase):
            if term in weights:
                found[row] += weights[term]
    return found.reshape(-1, 2, len(Kind))


@cache
def _relation_weights() -> dict[str, Floats]:
    table = json.loads(files(__package__).joinpath("models", RELATION_KINDS).read_text(encoding="utf-8"))
    return dict(zip(table, np.array(list(table.values())), strict=True))
