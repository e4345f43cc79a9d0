"""What one source says of one thing, and tests of names that several sources need."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

from okbgraph.language.lexicon import Kind, Role, Source, name_words
from okbgraph.language.tokens import joined, tokens
from okbgraph.language.wordlists import word_heads, word_set
from training.wordnet import HYPONYM, INSTANCE_OF, NOUN, PARTS_OF_SPEECH, wordnet

PLACES = frozenset({Kind.COUNTRY, Kind.REGION, Kind.CITY, Kind.OTHER_PLACE})
NAMED = frozenset(Kind) - {Kind.COMMON_NOUN}
COMMON = frozenset({Kind.COMMON_NOUN, Kind.SUBSTANCE})


class Name(NamedTuple):
    text: str
    role: Role
    rarity: float = 0.0
    """How much less prominent the thing is under this name."""


@dataclass(eq=False)
class Concept:
    source: Source
    kind: Kind
    prominence: float
    """Orders the senses of a name. The scale is the logarithm of a city's population."""
    names: list[Name] = field(default_factory=list)
    may_be: frozenset[Kind] = frozenset()
    """Other kinds that another source may give the same thing."""
    code: str = ""
    """An id that sources share, such as a country's ISO code."""
    parent: str = ""
    """The code of its country or hypernym."""

    def add(self, role: Role, *texts: str | None, rarity: float = 0.0) -> "Concept":
        for text in (" ".join(text.split()) for text in texts if text):
            if key_of(text):
                short = role in (Role.SYNONYM, Role.TRANSLATION) and is_acronym(text)
                self.names.append(Name(text, Role.ABBREVIATION if short else role, rarity))
                if self.kind is Kind.ORGANIZATION and (bare := _without_legal_form(text)):
                    self.add(max(role, Role.SYNONYM), bare, rarity=rarity)
        return self


@cache
def key_of(name: str) -> str:
    return joined(name_words(name))


def is_acronym(text: str) -> bool:
    letters = re.sub(r"[.&\-/ ]" if "." in text else r"[&\-/]", "", text)
    return 2 <= len(letters) <= 8 and letters.isalnum() and sum(map(str.isupper, letters)) >= max(2, 0.6 * len(letters))


def spells_initials(acronym: str, name: str) -> bool:
    """Whether the acronym is the first letters of the name's words, with or without each connective."""
    words = tokens(name)
    pattern = "".join(re.escape(w[0]) + "?" * (w in word_set("connectives") or len(w) == 1) for w in words)
    return len(words) > 1 and re.fullmatch(pattern, key_of(acronym)) is not None


def is_english_word(text: str) -> bool:
    """Whether a foreign or rare name is spelled like a plain English word."""
    words = " ".join(tokens(text))
    return words in _english_words() and words not in _english_names()


def kind_by_words(name: str) -> Kind:
    """For a name whose source gives no kind."""
    if name[0].islower():
        return Kind.COMMON_NOUN
    return Kind.ORGANIZATION if _organization_nouns().intersection(tokens(name)) else Kind.OTHER_NAMED


def acronym_concept(source: Source, prominence: float, name: str, acronyms: Iterable[str]) -> Concept:
    kind = kind_by_words(name)
    concept = Concept(source, kind, prominence, may_be=frozenset(Kind) - {Kind.PERSON})
    return concept.add(Role.PREFERRED, name).add(Role.ABBREVIATION, *acronyms)


def _without_legal_form(name: str) -> str:
    words = name.split()
    for cut in range(max(1, len(words) - 4), len(words)):
        if " ".join(tokens(" ".join(words[cut:]))) in word_heads("legal_forms"):
            return " ".join(words[:cut]).removesuffix(" and").rstrip(" ,&")
    return ""


@cache
def _english_words() -> frozenset[str]:
    lemmas = (lemma for part in PARTS_OF_SPEECH for s in wordnet().synsets(part).values() for lemma in s.lemmas)
    return frozenset(lemma for lemma in lemmas if lemma.islower()) | word_set("function_words")


@cache
def _english_names() -> frozenset[str]:
    """The words whose first sense is a name, such as `mecca`."""
    senses = wordnet().senses(NOUN)
    return frozenset(word for word, synsets in senses.items() if wordnet().related(synsets[0], INSTANCE_OF))


@cache
def _organization_nouns() -> frozenset[str]:
    senses = wordnet().senses(NOUN)
    under = set(wordnet().closure(senses["organization"][0], HYPONYM))
    return frozenset(
        word for word, synsets in senses.items() if any(s in under and word in s.lemmas for s in synsets[:2])
    )
