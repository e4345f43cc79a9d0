"""A normal form taken apart: the words that carry its meaning, its prepositions, and what it claims."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from okbgraph.relations import grammar
from okbgraph.relations.forms import Reading, Voice, read, words_of
from okbgraph.relations.inflection import is_gerund, noun_lemma, verb_lemma
from okbgraph.relations.lexicon import ADJECTIVE, NOUN, VERB, agent_verb, is_lemma, meaning, root, uses

_NUMBER_OR_SIGN = re.compile(r"[\d<>=+≤≥≠!¬]")
_NO_CONTENT = (
    grammar.PREPOSITIONS - {"like"} | grammar.BE | grammar.HAVE | grammar.OPENERS | grammar.MODALS | {"s", "or"}
)
_UNSPOKEN = grammar.EMPTY_ADVERBS | grammar.BE | grammar.HAVE | grammar.ARTICLES | grammar.MODALS | grammar.FUTURE
_FUNCTION_WORDS = _NO_CONTENT | grammar.DO | grammar.FUTURE | grammar.DETERMINERS
_POSSESSIONS = ("artifact", "communication", "person", "location", "object")
_LONGEST_COMPOUND = 3


class Term(NamedTuple):
    """A word that carries meaning, or a compound such as `take over`."""

    lemmas: tuple[str, ...]
    """Its own, and with its preposition where WordNet lists that too."""
    part: str
    root: str


class Wording(NamedTuple):
    reading: Reading
    """Read forwards."""
    text: str
    """The words for an embedding, inflected as they were written."""
    terms: tuple[Term, ...]
    prepositions: frozenset[str]
    is_transitive: bool
    """A verb whose object follows with no preposition."""
    is_label: bool
    """A noun with no verb or preposition to say which argument it names."""
    negated: bool
    former: bool
    modality: frozenset[str]
    qualifiers: frozenset[str]

    @property
    def is_noun(self) -> bool:
        return bool(self.terms) and self.terms[0].part != VERB and not _lead_in(self.reading.lemmas)

    @property
    def is_possession(self) -> bool:
        return self.is_noun and self.reading.lemmas[:1] == ("have",)


def is_vague(reading: Reading) -> bool:
    """Whether the phrase leaves its meaning to its arguments, as `is in`, `has` and `is related to` do."""
    content = [lemma for lemma in reading.lemmas if lemma not in grammar.PREPOSITIONS - {"like"}]
    return not content or (reading.voice is not Voice.NOUN and grammar.VAGUE_VERBS.issuperset(content))


def family_of(reading: Reading) -> tuple[str, ...]:
    """What `relies on`, `is reliant upon` and `has a reliance on` share. The store finds relations by it."""
    roots = tuple(root(lemma) for _, lemma in _content(reading.lemmas))
    return reading.marks + (roots or reading.lemmas)


@lru_cache(maxsize=1 << 16)
def wording_of(phrase: str, reading: Reading | None = None) -> Wording:
    """`reading` is given where the phrase's object changes it."""
    reading = (reading or read(phrase))._replace(backwards=False)
    lemmas, content = reading.lemmas, _content(reading.lemmas)
    is_label = _is_label(words_of(phrase))
    terms = tuple(
        _term(reading._replace(voice=Voice.NOUN) if is_label else reading, at, lemma) for at, lemma in content
    )
    in_compound = {word for _, lemma in content for word in lemma.split()[1:] if word in grammar.PARTICLES}
    start = _lead_in(lemmas)
    # After a light verb, `of` only marks the object.
    own = lemmas[start : -1 if start and lemmas[-1] == "of" else None]
    prepositions = (grammar.PREPOSITIONS - {"like"}).intersection(own) - in_compound
    is_active = reading.voice in (Voice.ACTIVE, Voice.ACTIVE_OR_PASSIVE) and lemmas[:1] != ("be",)
    is_verb = bool(start or (is_active and terms and terms[0].part == VERB))
    used_to = lemmas[:2] == ("use", "to") and len(lemmas) > 2 and reading.voice is not Voice.PASSIVE
    every = {*reading.marks, *lemmas}
    infinitive_after = {verb for verb, to in pairwise(lemmas[:-1]) if to == "to"}
    return Wording(
        reading=reading,
        text=" ".join(word for word in words_of(phrase) if word not in _UNSPOKEN),
        terms=terms,
        prepositions=prepositions,
        is_transitive=is_verb and prepositions.isdisjoint(lemmas[-1:]),
        is_label=is_label,
        negated=not every.isdisjoint(grammar.NEGATIONS),
        former=not every.isdisjoint(grammar.FORMER)
        or (len(terms) > 1 and terms[0].root in grammar.ENDING_VERBS)
        or used_to,
        modality=frozenset(
            every & grammar.MODALS | {"to"} & {*reading.marks} | infinitive_after & grammar.INTENDING_VERBS
        ),
        qualifiers=frozenset(word for word in every if word in grammar.QUALIFIERS or _NUMBER_OR_SIGN.search(word)),
    )


def _is_label(words: list[str]) -> bool:
    if not words or words[0] in _FUNCTION_WORDS:
        return False
    if not _FUNCTION_WORDS.isdisjoint(words):
        return words[-1] in grammar.BE
    lemma = noun_lemma(words[0])
    # `supports` is a verb, however common the noun.
    is_verb = verb_lemma(words[0]) != lemma or (is_lemma(lemma, VERB) and lemma != words[0] and not agent_verb(lemma))
    return not is_verb and uses(lemma, NOUN) > uses(lemma, VERB)


def _has_light_verb(lemmas: tuple[str, ...]) -> bool:
    """As in `pays` for `makes a payment to`."""
    is_shaped = len(lemmas) == 3 and lemmas[0] in grammar.LIGHT_VERBS and lemmas[2] in grammar.PREPOSITIONS
    if is_shaped and lemmas[0] == "have":
        # Who `has the support of` someone does not support, and who `has paintings in` a place need not paint.
        classes = meaning(lemmas[1:2], NOUN).classes
        is_shaped = lemmas[2] != "of" and sum(classes.get(name, 0) for name in _POSSESSIONS) < 0.3
    return is_shaped and is_lemma(lemmas[1], NOUN) and is_lemma(root(lemmas[1]), VERB) and not _is_idiom(lemmas)


def _lead_in(lemmas: tuple[str, ...]) -> int:
    """How many of the first words leave the meaning to a later one."""
    at = int(lemmas[:1] == ("be",))
    rest = lemmas[at + 2 :]
    if rest and lemmas[at] in grammar.REPORTING_VERBS and lemmas[at + 1] in ("to", "for", "in"):
        is_verb = is_lemma(rest[0], VERB) if lemmas[at + 1] == "to" else is_gerund(rest[0])
        is_action = rest[1:] == ("of",) and is_lemma(root(rest[0]), VERB)
        if (is_verb and at) or (is_action and lemmas[at] == "use"):
            return at + 2
    return int(_has_light_verb(lemmas))


def _is_idiom(lemmas: tuple[str, ...]) -> bool:
    return is_lemma(" ".join(lemmas[:2]), VERB)


@lru_cache(maxsize=1 << 16)
def _content(lemmas: tuple[str, ...]) -> tuple[tuple[int, str], ...]:
    """Each content word or compound, after its position."""

    def found() -> Iterator[tuple[int, str]]:
        at = _lead_in(lemmas)
        while at < len(lemmas):
            lemma = lemmas[at] if is_lemma(lemmas[at], VERB + NOUN) else verb_lemma(lemmas[at])
            compounds = (
                [lemma, *lemmas[at + 1 : end]] for end in range(min(at + _LONGEST_COMPOUND, len(lemmas)), at + 1, -1)
            )
            words = next(filter(_is_compound, compounds), [lemma])
            if lemmas[at] not in _NO_CONTENT:
                yield at, " ".join(words)
                at += len(words) - 1
            at += 1

    return tuple(found())


def _is_compound(words: list[str]) -> bool:
    return (words[-1] not in grammar.PREPOSITIONS or words[-1] in grammar.PARTICLES) and is_lemma(" ".join(words))


def _term(reading: Reading, at: int, lemma: str) -> Term:
    lemmas = reading.lemmas
    if at and at == _lead_in(lemmas) and is_lemma(root(lemma), VERB):
        return Term((root(lemma),), VERB, root(lemma))
    is_head = at == (lemmas[0] == "be")
    is_verb = is_head and reading.voice not in (Voice.NOUN, Voice.ACTIVE_OR_NOUN)
    if is_verb or (not is_head and (lemmas[at - 1] == "to" or lemmas[at] not in lemma)):
        parts = [VERB]
    elif lemmas[at + 1 : at + 2] == ("of",):
        parts = [NOUN]
    else:
        parts = [NOUN, ADJECTIVE, *([] if is_head and reading.voice is Voice.NOUN else [VERB])]
    if not is_lemma(lemma, "".join(parts)):
        parts += [VERB, NOUN, ADJECTIVE]
    part = max(parts, key=lambda part: uses(lemma, part))
    with_next = " ".join([lemma, *lemmas[at + 1 : at + 2]])
    own = (lemma, with_next) if part == VERB and with_next != lemma and is_lemma(with_next, VERB) else (lemma,)
    return Term(own if lemma != "born" else ("be born",), VERB if lemma == "born" else part, root(lemma))
