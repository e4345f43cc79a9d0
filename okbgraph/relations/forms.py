"""Normal forms of relation phrases. The store keeps their keys, so a change to them takes `resolve --full`."""

import re
from enum import Enum, auto
from functools import cache, lru_cache
from itertools import pairwise
from typing import NamedTuple

from okbgraph.language.tokens import label_tokens
from okbgraph.language.wordlists import word_rows
from okbgraph.relations import grammar
from okbgraph.relations.inflection import (
    is_gerund,
    is_only_participle,
    is_participle,
    is_past,
    is_plural,
    noun_lemma,
    verb_lemma,
)
from okbgraph.relations.lexicon import NOUN, VERB, agent_verb, is_lemma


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
    lemmas: tuple[str, ...]
    """The head and all that follows it."""
    voice: Voice
    backwards: bool = False

    @property
    def key(self) -> str:
        return " ".join(self.marks + self.lemmas)


_APOSTROPHE = re.compile(r"['’](re|ve|ll|d|m)\b|!(?=[\w=])")
_CONTRACTED = {"re": "are", "ve": "have", "ll": "will", "d": "would", "m": "am", None: "not"}
_REWRITES = [
    (re.compile(pattern), replacement)
    for pattern, replacement in [
        (r"\b(?:cannot|can ?n?t|ca nt)\b", "can not"),
        (r"\bwo ?nt\b", "will not"),
        (r"\b(is|are|was|were|do|does|did|has|have|had|could|would|should|must) ?nt\b", r"\1 not"),
        (r"\bnot (?:only|just|simply|merely)\b", ""),
        (r"\b(co|re|non|pre|un|sub) (?=\w{3})", r"\1"),
        (r"\bcontinue[sd]? to (?=\w)", ""),
        (r"^(?:is|are|was|were) and (?=\w{3})", ""),
        (r"^isa$", "is a"),
    ]
]
_MAY_NEED_REWRITING = re.compile(r"nt\b|not|\b(?:co|re|non|pre|un|sub) |continue| and |^isa$|can t")
_SPELLINGS = {"never": "not", "upon": "on", "amongst": "among", "towards": "toward", "till": "until", "vs": "versus"}
_FULL_VERBS = {"be": grammar.BE, "have": grammar.HAVE, "do": grammar.DO}
_AUXILIARIES = grammar.BE | grammar.HAVE | grammar.DO
_BEFORE_AGENT = grammar.PARTICLES | {"about", "for", "in", "on", "to", "with"}


def normal_form(phrase: str) -> Form:
    """What spelling, tense and voice variants of a phrase have in common. It depends on the phrase alone."""
    reading = read(phrase)
    return Form(reading.key, reading.backwards)


def words_of(phrase: str) -> list[str]:
    """The lower-case words of a phrase in any naming convention, with contractions spelled out."""
    text = " ".join(label_tokens(_APOSTROPHE.sub(lambda found: f" {_CONTRACTED[found[1]]} ", phrase)))
    if _MAY_NEED_REWRITING.search(text):
        for pattern, replacement in _REWRITES:
            text = pattern.sub(replacement, text)
    return [_SPELLINGS.get(word, word) for word in text.split()]


def read_before_agent(phrase: str) -> Reading | None:
    """The passive that a phrase makes with an object such as `by rain`, if it makes one."""
    passive = read(f"{phrase} by")
    has_object = read(phrase).backwards or not (grammar.PREPOSITIONS - grammar.PARTICLES).isdisjoint(
        passive.lemmas[-1:]
    )
    return passive if passive.backwards and not has_object else None


@lru_cache(maxsize=1 << 17)
def read(phrase: str) -> Reading:
    if not any(map(str.isalnum, phrase)):
        return Reading((), (phrase.strip() or phrase,), Voice.ACTIVE)
    words = words_of(phrase)
    # `not always` is weaker than `not`.
    after = pairwise(["", *words])
    words = [word for before, word in after if word not in grammar.EMPTY_ADVERBS or before == "not"] or words
    if len(words) > 1 and words[0] in grammar.OPENERS:
        del words[0]
    # A bare `sponsor` more often labels the object than it says `sponsors`.
    if len(words) == 1 and agent_verb(words[0]) == (words[0], False):
        words.append("is")
    marks, auxiliary, from_head = _split_at_head(words)
    reading = _read_head(auxiliary, from_head)
    if not marks and not reading.lemmas:
        return Reading((), tuple(words) or (phrase,), Voice.ACTIVE)
    return reading._replace(marks=marks)


@cache
def _converses() -> dict[tuple[str, ...], tuple[str, ...]]:
    """The role nouns that always read another backwards, as `child of` reads `parent of`."""
    rows = (row[1:] for row in word_rows("relation_converses") if row[0] == "always")
    pairs = ([tuple(map(noun_lemma, _without_determiners(words_of(phrase)[1:]))) for phrase in row] for row in rows)
    return {backward: forward for forward, backward in pairs}


def _read_role(lemmas: tuple[str, ...], voice: Voice, backwards: bool = False) -> Reading:
    """A noun with a preposition: `is the trainer of` says `trains`, and `is a trainee at` says `is trained at`."""
    if lemmas in _converses():
        return Reading((), _converses()[lemmas], Voice.NOUN, not backwards)
    agent = agent_verb(lemmas[0]) if len(lemmas) == 2 else None
    # The `player of` a team does not play it.
    if agent and agent[0] in grammar.VAGUE_VERBS and lemmas[1] == "of":
        agent = None
    if agent and lemmas[1] == "of":
        return Reading((), (agent[0],), Voice.ACTIVE, backwards ^ agent[1])
    if agent:
        return Reading((), (agent[0], lemmas[1]), Voice.PASSIVE if agent[1] else Voice.ACTIVE, backwards)
    return Reading((), lemmas, voice, backwards)


def _split_at_head(words: list[str]) -> tuple[tuple[str, ...], str, list[str]]:
    """The marks, the last auxiliary verb, and the words after them."""
    marks: list[str] = []
    auxiliary = ""
    for at, word in enumerate(words):
        following = words[at + 1] if at + 1 < len(words) else ""
        if word in grammar.GET or word == "s":
            if not is_participle(following) and not (word == "s" and following in grammar.ARTICLES):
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
        return bool(following) and not auxiliary and following not in grammar.DETERMINERS
    if not following or following in grammar.PREPOSITIONS:
        return False
    return word in grammar.ADVERBS or (word.endswith("ly") and not is_lemma(word, VERB + NOUN))


def _read_head(auxiliary: str, words: list[str]) -> Reading:
    determined = bool(words) and words[0] in grammar.DETERMINERS
    words = _without_determiners(words)
    if not words:
        return Reading((), tuple(verb for verb, forms in _FULL_VERBS.items() if auxiliary in forms), Voice.ACTIVE)
    head, rest = words[0], tuple(map(noun_lemma, words[1:]))
    participle = not determined and is_participle(head)
    if auxiliary in grammar.HAVE and not participle:
        return _read_possession(words)
    if auxiliary in grammar.DO and (determined or head in grammar.PREPOSITIONS):
        return Reading((), ("do", noun_lemma(head), *rest), Voice.ACTIVE)
    # Lemmatized dumps write a passive as `be own by`.
    if (participle or (auxiliary == "be" and not determined)) and _names_agent(auxiliary, words):
        return Reading((), (verb_lemma(head), *rest[:-1]), Voice.ACTIVE, backwards=True)

    voice = Voice.NOUN if determined else _voice(auxiliary, words)
    lemmas = (noun_lemma(head) if voice is Voice.NOUN else verb_lemma(head), *rest)
    if voice in (Voice.NOUN, Voice.ACTIVE_OR_NOUN) and words[-1] in grammar.PREPOSITIONS:
        return _read_role(lemmas, voice)
    if voice in (Voice.PASSIVE, Voice.NOUN) and words[-1] not in grammar.PREPOSITIONS:
        lemmas = ("be", *lemmas)
    return Reading((), lemmas, voice)


def _without_determiners(words: list[str]) -> list[str]:
    kept = [word for word in words if word not in grammar.DETERMINERS]
    # A last `a` after a noun is a letter, as in `has vitamin A`; a last `an` is a preposition in German.
    if kept and words[-1] in ("a", "an") and kept[-1] not in grammar.PREPOSITIONS:
        kept.append(words[-1])
    return kept


def _read_possession(words: list[str]) -> Reading:
    """`has part` is `is part of`, read backwards."""
    lemmas = tuple(map(noun_lemma, words))
    if lemmas[1:] == ("of",) and lemmas[0] in grammar.ATTRIBUTE_NOUNS:
        lemmas = lemmas[:1]
    if len(words) > 2 or {*words} & (grammar.PREPOSITIONS | {"no"}) or lemmas[-1] in grammar.ATTRIBUTE_NOUNS:
        return Reading((), ("have", *lemmas), Voice.ACTIVE)
    return _read_role((*lemmas, "of"), Voice.NOUN, backwards=True)


def _names_agent(auxiliary: str, words: list[str]) -> bool:
    """Whether a participle and the words after it are a passive whose object is its agent."""
    between = words[1:-1]
    if words[-1] != "by" or len(words) < 2 or not (set(between) <= _BEFORE_AGENT or between[0] == "and"):
        return False
    return auxiliary in grammar.BE or (not auxiliary and verb_lemma(words[0]) not in grammar.AGENTLESS_VERBS)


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
        return Voice.ACTIVE if verb_lemma(head) in grammar.ACTIVITY_VERBS else Voice.ACTIVE_OR_PASSIVE
    return Voice.PASSIVE if len(words) == 1 and verb_lemma(head) in grammar.NAMING_VERBS else Voice.ACTIVE
