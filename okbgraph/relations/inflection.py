"""The lemma and the grammatical form of an English word.

The stemmer alone would not do: it also strips derivations, which joins `importer` to `importance`, and it does not
tell a participle from a past tense, which decides a phrase's voice. It serves for the words that WordNet lacks.
"""

import re
from collections.abc import Iterator
from functools import lru_cache

from okbgraph.language.stems import stem
from okbgraph.relations import grammar
from okbgraph.relations.lexicon import NOUN, VERB, agent_verb, irregular, is_lemma, uses

_ED = re.compile(r"[a-z]*[aeiouy][a-z]*ed")
_ING = re.compile(r"[a-z]*[aeiouy][a-z]*ing")
_PLURAL = re.compile(r"[a-z]{2,}[^s]s")
_SHORT = re.compile(r"(?:qu|[^aeiou])+[aeiou][^aeiouwxy]")
_PREFIXED = re.compile(r"(re|co|pre|un)(\w{3,})")
_BRITISH = [
    (re.compile(ending), us)
    for ending, us in [(r"(?<=\w{3}[iy])s(?=e$|ation$)", "z"), (r"(?<=\w{3})our$", "or"), (r"(?<=\w{3})tre$", "ter")]
]
_OWN_LEMMAS = ("born",)
"""WordNet files `born` under `bear`, whose other senses are far from it."""


def _irregular(word: str) -> tuple[str, list[str]]:
    """Also of `cowrote`."""
    prefixed = None if is_lemma(word) else _PREFIXED.fullmatch(word)
    if prefixed and not irregular(word)[1]:
        lemma, kinds = irregular(prefixed[2])
        return prefixed[1] + lemma, kinds
    return irregular(word)


def _has_ending(word: str, ending: re.Pattern[str]) -> bool:
    """`need` and `sibling` only look inflected."""
    return ending.fullmatch(word) is not None and not is_lemma(word, VERB) and verb_lemma(word) != word


def is_participle(word: str) -> bool:
    """Whether the word can follow `was` in a passive."""
    is_base = word.endswith(("come", "run")) and is_lemma(word, VERB)
    return is_base or word in grammar.UNCHANGING_VERBS or "participle" in _irregular(word)[1] or _has_ending(word, _ED)


def is_only_participle(word: str) -> bool:
    return _irregular(word)[1] == ["participle"]


def is_past(word: str) -> bool:
    """Whether the word is a past tense that cannot be a participle."""
    return _irregular(word)[1] == ["past"]


def is_gerund(word: str) -> bool:
    return _has_ending(word, _ING)


def is_plural(word: str) -> bool:
    """Or a verb in the third person."""
    return _PLURAL.fullmatch(word) is not None and noun_lemma(word) != word


@lru_cache(maxsize=1 << 16)
def noun_lemma(word: str) -> str:
    """A token without its plural or third-person ending."""
    lemma, kinds = irregular(word)
    if kinds == ["plural"] or not (word.isascii() and word.isalpha()) or word in grammar.PREPOSITIONS:
        return lemma if kinds == ["plural"] else word
    singulars = [word[:-1], word[:-2], word[:-3] + "y"][: 1 + word.endswith("es") + word.endswith("ies")]
    for singular in singulars if _PLURAL.fullmatch(word) else ():
        if is_lemma(singular, VERB + NOUN):
            return _american(singular)
    is_known = (
        is_lemma(word) or agent_verb(word) or kinds or len(word) < 4 or word.endswith("ly") or any(_verbs_of(word))
    )
    return _american(word) if is_known else stem(word)


@lru_cache(maxsize=1 << 16)
def verb_lemma(word: str) -> str:
    """A token without any ending of tense or person."""
    lemma, kinds = _irregular(word)
    if word in _OWN_LEMMAS:
        return word
    if kinds and kinds != ["plural"]:
        return lemma if is_lemma(lemma) else stem(lemma)
    if not is_lemma(word, VERB):
        for verb in _verbs_of(word):
            return _american(verb)
    return noun_lemma(word)


def _verbs_of(word: str) -> Iterator[str]:
    """The verbs of which the word could be a regular participle, the likeliest first."""
    if not (_ED.fullmatch(word) or _ING.fullmatch(word)):
        return
    bare = word.removesuffix("ed") if word.endswith("ed") else word.removesuffix("ing")
    guesses = [bare, bare + "e", *([bare[:-1]] if bare[-2:] in (bare[-1] * 2, "ck") else [])]
    if word.endswith(("ied", "ying")):
        guesses += [bare[:-1] + "y", bare[:-1] + "ie"]
    # `hoped` has lost an e, or it would be `hopped`.
    if _SHORT.fullmatch(bare):
        guesses.remove(bare)
    yield from sorted((guess for guess in guesses if is_lemma(guess, VERB)), key=lambda verb: -uses(verb, VERB))


def _american(lemma: str) -> str:
    spellings = (ending.sub(american, lemma) for ending, american in _BRITISH)
    return next((spelling for spelling in spellings if spelling != lemma and is_lemma(spelling)), lemma)
