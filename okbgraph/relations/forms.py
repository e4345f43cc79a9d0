"""Normal forms of relation phrases. The store keeps their keys, so a change to them takes `resolve --full`."""

import re
import unicodedata
from enum import Enum, auto
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from okbgraph.relations import grammar
from okbgraph.relations.inflection import (
    is_gerund,
    is_only_participle,
    is_participle,
    is_past,
    is_plural,
    noun_stem,
    verb_stem,
)
from okbgraph.relations.lexicon import usual_stem


class Form(NamedTuple):
    key: str
    backwards: bool
    """The phrase reads the form from object to subject, as a passive does."""


class Voice(Enum):
    """How a phrase uses its first content word. Phrases with one key and different voices may differ in meaning."""

    ACTIVE = auto()
    PASSIVE = auto()
    NOUN = auto()
    ACTIVE_OR_PASSIVE = auto()
    ACTIVE_OR_NOUN = auto()


class Reading(NamedTuple):
    marks: tuple[str, ...]
    """What comes before the head and changes the claim: negation, modal verbs and adverbs."""
    stems: tuple[str, ...]
    """The head and all that follows it."""
    voice: Voice
    backwards: bool = False

    @property
    def key(self) -> str:
        return " ".join(self.marks + self.stems)


_CAMEL_CASE = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})")
_LATIN_ACCENTS = re.compile(r"(?<=[a-z])[\u0300-\u036f]+")
_GAPS = re.compile(r'[\s_,;"\[\]()]+|(?<=[^\W\d])[-‐–](?=[^\W\d])|(?<=\w)[.:](?!\S)')
_REWRITES = [
    (re.compile(pattern), replacement)
    for pattern, replacement in [
        (r"\b(?:cannot|can ?'?t|ca n't)(?!\w)", "can not"),
        (r"\bwo ?n't", "will not"),
        (r"\b(is|are|was|were|do|does|did|has|have|had|could|would|should)nt\b", r"\1 not"),
        (r"(?<=\w)(n't|'(?:s|re|ve|ll|d|m))\b", r" \1"),
        (r"\bnot (?:only|just|simply|merely)\b", ""),
        (r"\b(co|re|non|pre|un|sub) (?=\w{3})", r"\1"),
        (r"\bcontinue[sd]? to (?=\w)", ""),
        (r"^isa$", "is a"),
    ]
]
_MAY_NEED_REWRITING = re.compile(r"'|nt\b|not|\b(?:co|re|non|pre|un|sub) |continue|^isa$")
_FULL_VERBS = {"be": grammar.BE, "have": grammar.HAVE, "do": grammar.DO}
_AUXILIARIES = grammar.BE | grammar.HAVE | grammar.DO
_AFTER_PLAIN_VERB = grammar.stems("about against as at between during from in into near on that to with within")
_DETERMINERS = grammar.ARTICLES | grammar.POSSESSIVES


def normal_form(phrase: str) -> Form:
    """What spelling, tense and voice variants of a phrase have in common. It depends on the phrase alone."""
    reading = read(phrase)
    return Form(reading.key, reading.backwards)


def words_of(phrase: str) -> list[str]:
    """The lower-case words of a phrase in any naming convention, with contractions spelled out."""
    text = _CAMEL_CASE.sub(" ", phrase).casefold()
    if not text.isascii():
        text = unicodedata.normalize("NFC", _LATIN_ACCENTS.sub("", unicodedata.normalize("NFKD", text)))
        text = text.replace("’", "'")
    text = _GAPS.sub(" ", text).strip()
    if _MAY_NEED_REWRITING.search(text):
        for pattern, replacement in _REWRITES:
            text = pattern.sub(replacement, text)
    return [grammar.SPELLINGS.get(word, word) for word in text.split()]


@lru_cache(maxsize=1 << 17)
def read(phrase: str) -> Reading:
    words = words_of(phrase)
    # `not always` is weaker than `not`.
    after = pairwise(["", *words])
    words = [word for before, word in after if word not in grammar.EMPTY_ADVERBS or before == "not"] or words
    if len(words) > 1 and words[0] in grammar.OPENERS:
        del words[0]
    marks, auxiliary, from_head = _split_at_head(words)
    reading = _read_head(auxiliary, from_head)
    if not marks and not reading.stems:
        return Reading((), tuple(words) or (phrase,), Voice.ACTIVE)
    return Reading(marks, _with_usual_verb(reading), reading.voice, reading.backwards)


def _with_usual_verb(reading: Reading) -> tuple[str, ...]:
    """Synonyms of a verb are not synonyms as nouns, nor with a particle: `a change of`, `live up to`."""
    stems = reading.stems
    at = int(stems[:1] == ("be",))
    if reading.voice is Voice.NOUN or len(stems) <= at or not _AFTER_PLAIN_VERB.issuperset(stems[at + 1 :]):
        return stems
    return (*stems[:at], usual_stem(stems[at]), *stems[at + 1 :])


def _split_at_head(words: list[str]) -> tuple[tuple[str, ...], str, list[str]]:
    """The marks, the last auxiliary verb, and the words after them."""
    marks: list[str] = []
    auxiliary = ""
    for at, word in enumerate(words):
        following = words[at + 1] if at + 1 < len(words) else ""
        if word in grammar.GET or word == "'s":
            if not is_participle(following) and not (word == "'s" and following in grammar.ARTICLES):
                break
            auxiliary = "is"
        elif word in _AUXILIARIES:
            auxiliary = word
        elif _is_mark(word, following, auxiliary):
            marks.append(word)
            auxiliary = word if word in grammar.MODALS or word == "to" else auxiliary
        elif word not in grammar.FUTURE or not following:
            break
    else:
        at = len(words)
    return tuple(marks), auxiliary, words[at:]


def _is_mark(word: str, following: str, auxiliary: str) -> bool:
    if word in grammar.MODALS or word == "not":
        return True
    if word == "to":
        return bool(following) and not auxiliary and following not in _DETERMINERS
    if not following or following in grammar.PREPOSITIONS:
        return False
    return word in grammar.ADVERBS or (word.endswith("ly") and word not in grammar.NOT_ADVERBS)


def _read_head(auxiliary: str, words: list[str]) -> Reading:
    determined = bool(words) and words[0] in _DETERMINERS
    words = _without_determiners(words)
    if not words:
        return Reading((), tuple(verb for verb, forms in _FULL_VERBS.items() if auxiliary in forms), Voice.ACTIVE)
    head, rest = words[0], tuple(map(noun_stem, words[1:]))
    participle = not determined and is_participle(head)
    if auxiliary in grammar.HAVE and not participle:
        return _read_possession(words)
    if auxiliary in grammar.DO and (determined or head in grammar.PREPOSITIONS):
        return Reading((), ("do", noun_stem(head), *rest), Voice.ACTIVE)
    # Lemmatized dumps write a passive as `be own by`.
    if (participle or (auxiliary == "be" and not determined)) and _names_agent(auxiliary, words):
        return Reading((), (verb_stem(head), *rest[:-1]), Voice.ACTIVE, backwards=True)

    voice = Voice.NOUN if determined else _voice(auxiliary, words)
    stems = (noun_stem(head) if voice is Voice.NOUN else verb_stem(head), *rest)
    if voice in (Voice.NOUN, Voice.ACTIVE_OR_NOUN) and rest == ("of",) and stems[0] in grammar.AGENT_NOUNS:
        return Reading((), (grammar.AGENT_NOUNS[stems[0]],), Voice.ACTIVE)
    if voice in (Voice.PASSIVE, Voice.NOUN) and words[-1] not in grammar.PREPOSITIONS:
        stems = ("be", *stems)
    return Reading((), stems, voice)


def _without_determiners(words: list[str]) -> list[str]:
    kept = [word for word in words if word not in _DETERMINERS]
    # A last `a` after a noun is a letter, as in `has vitamin A`; a last `an` is a preposition in German.
    if kept and words[-1] in ("a", "an") and kept[-1] not in grammar.PREPOSITIONS:
        kept.append(words[-1])
    return kept


def _read_possession(words: list[str]) -> Reading:
    """`has part` is `is part of`, read backwards."""
    stems = tuple(map(noun_stem, words))
    if stems[1:] == ("of",) and stems[0] in grammar.ATTRIBUTE_NOUNS:
        stems = stems[:1]
    if len(words) > 2 or {*words} & (grammar.PREPOSITIONS | {"no"}) or stems[-1] in grammar.ATTRIBUTE_NOUNS:
        return Reading((), ("have", *stems), Voice.ACTIVE)
    if len(stems) == 1 and stems[0] in grammar.AGENT_NOUNS:
        return Reading((), (grammar.AGENT_NOUNS[stems[0]],), Voice.ACTIVE, backwards=True)
    return Reading((), (*stems, "of"), Voice.NOUN, backwards=True)


def _names_agent(auxiliary: str, words: list[str]) -> bool:
    """Whether a participle and the words after it are a passive whose object is its agent."""
    between = words[1:-1]
    if words[-1] != "by" or len(words) < 2 or not (set(between) <= grammar.PARTICLES or between[0] == "and"):
        return False
    return auxiliary in grammar.BE or (not auxiliary and verb_stem(words[0]) not in grammar.AGENTLESS_VERBS)


def _voice(auxiliary: str, words: list[str]) -> Voice:
    head = words[0]
    if auxiliary in grammar.BE:
        return Voice.PASSIVE if is_participle(head) else Voice.ACTIVE if is_gerund(head) else Voice.NOUN
    if auxiliary or is_past(head) or is_gerund(head):
        return Voice.ACTIVE
    if not is_participle(head):
        may_be_noun = words[-1] == "of" or (words[-1] in grammar.PREPOSITIONS and not is_plural(head))
        return Voice.ACTIVE_OR_NOUN if may_be_noun else Voice.ACTIVE
    if is_only_participle(head):
        return Voice.PASSIVE
    if words[-1] in grammar.PREPOSITIONS:
        return Voice.ACTIVE if verb_stem(head) in grammar.ACTIVITY_VERBS else Voice.ACTIVE_OR_PASSIVE
    return Voice.PASSIVE if len(words) == 1 and verb_stem(head) in grammar.NAMING_VERBS else Voice.ACTIVE
