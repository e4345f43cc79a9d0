"""Facts about single words: their frequency, the people who bear them, and how two are related."""

import csv
import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import combinations

from wordfreq import get_frequency_dict

from okbgraph.language.lexicon import LANGUAGES, Sex, WordRelation, pair_key
from okbgraph.language.stems import script_of
from okbgraph.language.tokens import tokens
from training.lexicon.faker_people import listed
from training.lexicon.packages import data_file, rigour_names
from training.wordnet import ANTONYM, DERIVED, NOUN, PARTS_OF_SPEECH, PERTAINS_TO, wordnet

_LEAST_ZIPF = {"en": 1.5, "ru": 3.0, "de": 3.2, "fr": 3.3, "es": 3.3, "it": 3.5, "pt": 3.5, "nl": 3.5}
_LEAST_ZIPF_ELSEWHERE = 4.2
_LEAD = 0.6
"""In Zipf units, for a word to be one language's."""


def word_facts() -> dict[str, int]:
    """Packed as `Lexicon` reads them."""
    zipfs: dict[str, dict[int, float]] = defaultdict(dict)
    for number, language in enumerate(LANGUAGES):
        for word, frequency in get_frequency_dict(language).items():
            zipf = math.log10(frequency) + 9
            if zipf < _LEAST_ZIPF.get(language, _LEAST_ZIPF_ELSEWHERE) - (_LEAD if number else 0):
                break
            if (token := _token(word)) and token.isalpha():
                zipfs[token].setdefault(number, zipf)
    least = [_LEAST_ZIPF.get(language, _LEAST_ZIPF_ELSEWHERE) for language in LANGUAGES]
    facts: dict[str, int] = defaultdict(int)
    for word, by_language in zipfs.items():
        (number, zipf), *others = sorted(by_language.items(), key=lambda item: -item[1])
        if any(value >= least[language] for language, value in by_language.items()):
            leads = not others or zipf - others[0][1] >= _LEAD
            facts[word] = round(10 * zipf) | (number + 1 if leads else 0) << 7
    for word, sex in _given_names().items():
        facts[word] |= sex << 12
    for word in _family_names():
        facts[word] |= 1 << 14
    return facts


def word_pairs() -> dict[str, int]:
    net = wordnet()
    antonyms = [pair for part in PARTS_OF_SPEECH for pair in net.lemma_pairs(part, ANTONYM)]
    antonyms += [(plurals(a)[0], plurals(b)[0]) for a, b in net.lemma_pairs(NOUN, ANTONYM)]
    usual_senses = (
        [lemma for lemma in synset.lemmas if synset in net.senses(part)[lemma.lower()][:2]]
        for part in PARTS_OF_SPEECH
        for synset in net.synsets(part).values()
    )
    related: dict[WordRelation, Iterable[tuple[str, str]]] = {
        WordRelation.NICKNAMES: _nicknames(),
        WordRelation.NAME_VARIANTS: _name_variants(),
        WordRelation.ANTONYMS: antonyms,
        WordRelation.SYNONYMS: (pair for lemmas in usual_senses for pair in combinations(lemmas, 2)),
        WordRelation.DERIVED: (
            pair for part in PARTS_OF_SPEECH for pair in net.lemma_pairs(part, DERIVED, PERTAINS_TO)
        ),
    }
    flags: dict[str, int] = defaultdict(int)
    for relation, pairs in related.items():
        for a, b in ((_token(a), _token(b)) for a, b in pairs):
            if a and b and a != b:
                flags[pair_key(a, b)] |= relation
    return flags


def plurals(noun: str) -> list[str]:
    """Of an English noun phrase whose last word is its head."""
    before, space, word = noun.rpartition(" ")
    if irregular := _irregular_plurals().get(word):
        return [before + space + form for form in irregular]
    if word.endswith("man"):
        return [noun[:-3] + "men", noun + "s"]
    if word.endswith("y") and word[-2:-1] not in "aeiou":
        return [noun[:-1] + "ies"]
    return [noun + ("es" if word.endswith(("s", "x", "z", "ch", "sh")) else "s")]


@cache
def _irregular_plurals() -> dict[str, list[str]]:
    forms = defaultdict(list)
    for form, bases in wordnet().exceptions(NOUN).items():
        for base in bases:
            forms[base].append(form)
    # Latin and Greek plurals have regular ones beside them.
    return {
        base: [*irregular, base + ("es" if base.endswith(("s", "x")) else "s")] for base, irregular in forms.items()
    }


def _token(word: str) -> str:
    words = tokens(word)
    return words[0] if len(words) == 1 else ""


@cache
def _given_names() -> dict[str, Sex]:
    sexes: dict[str, Sex] = defaultdict(lambda: Sex(0))
    for sex in Sex:
        for _, name in listed(f"first_names_{str(sex.name).lower()}"):
            sexes[_token(name)] |= sex
    for name, nickname in _nicknames():
        sexes.setdefault(_token(nickname), sexes.get(_token(name), Sex.MALE | Sex.FEMALE))
    return {name: sex for name, sex in sexes.items() if len(name) > 1}


@cache
def _family_names() -> set[str]:
    lists = ("last_names", "last_names_male", "last_names_female")
    return {token for attribute in lists for _, name in listed(attribute) if len(token := _token(name)) > 1}


def _nicknames() -> Iterator[tuple[str, str]]:
    """A name and one of its short forms."""
    with data_file("nicknames", "nicknames/names.csv").open(encoding="utf-8") as file:
        yield from ((row["name1"], row["name2"]) for row in csv.DictReader(file))
    for short, names in rigour_names("PERSON_NICK").items():
        yield from ((name, short) for name in names)


def _name_variants() -> Iterator[tuple[str, str]]:
    """From each widespread name to the other spellings of its Wikidata item."""
    widespread = _given_names().keys() | _family_names()
    for line in data_file("rigour", "rigour/data/names/persons.txt").read_text("utf-8").splitlines():
        spellings = [s for s in line.partition(" => ")[0].split(", ") if s and script_of(s[0]) in ("LATIN", "CYRILLIC")]
        if len(spellings) <= 40:
            yield from ((a, b) for a, b in combinations(spellings, 2) if a in widespread or b in widespread)
