"""Which uses of one normal form mean the same: voices, and the 2014 paper's type enhancement."""

from collections import Counter, defaultdict
from collections.abc import Iterable

import numpy as np

from okbgraph.core.clusters.forest import Forest
from okbgraph.core.rules import Groups, Use
from okbgraph.relations import grammar
from okbgraph.relations.forms import Reading, Voice, read, read_before_agent
from okbgraph.relations.method import RelationTask
from okbgraph.relations.wording import is_vague

Signature = tuple[str, str]
"""The types of subject and object, in the direction of the normal form."""

_UNTYPED = ("", "")
_LEAST_TRIPLES = 3
"""With fewer, a pair of types is more likely an extractor's error than a meaning."""
_BEFORE_AGENT = "by ..."


def reading_of(use: Use) -> Reading:
    return (use.before_agent and read_before_agent(use.phrase)) or read(use.phrase)


def is_before_agent(signature: str | None) -> bool:
    return signature is not None and signature.endswith(_BEFORE_AGENT)


def reads_against_name(phrase: str, signature: str | None) -> bool:
    """Whether a relation is the passive of what its phrase says alone, as `caused` is before `by rain`."""
    return is_before_agent(signature) and read(phrase).key == read(f"{phrase} by").key


def signature_of(use: Use) -> Signature:
    types = use.subject_type.casefold(), use.object_type.casefold()
    return (types[1], types[0]) if reading_of(use).backwards else types


def signature_text(subject_type: str, object_type: str) -> str:
    return f"{subject_type or '?'} -> {object_type or '?'}"


def group_uses(task: RelationTask) -> Groups:
    """One group per normal form, voice and meaning. Each form is judged by its own uses alone."""
    readings = [reading_of(use) for use in task.uses]
    triples = task.triples.tolist()
    by_key = defaultdict(list)
    for number, reading in enumerate(readings):
        by_key[reading.key].append(number)

    signatures: list[str | None] = [None] * len(readings)
    group = np.zeros(len(readings), dtype=np.int64)
    numbers: dict[tuple[str, Voice, Signature], int] = {}
    for key in sorted(by_key):
        for voice, members in _by_voice(by_key[key], readings).items():
            typed = [signature_of(task.uses[member]) for member in members]
            meaning = _meanings(zip(typed, (triples[member] for member in members), strict=True), readings[members[0]])
            several = len(set(meaning.values())) > 1
            for member, signature in zip(members, typed, strict=True):
                group[member] = numbers.setdefault((key, voice, meaning[signature]), len(numbers))
                if several:
                    signatures[member] = signature_text(*meaning[signature][:: -1 if readings[member].backwards else 1])
    for member, use in enumerate(task.uses):
        if use.before_agent and read_before_agent(use.phrase):
            signatures[member] = ", ".join(filter(None, [signatures[member], _BEFORE_AGENT]))
    return Groups(signatures, group, np.array([reading.backwards for reading in readings], dtype=bool))


def _by_voice(members: list[int], readings: list[Reading]) -> dict[Voice, list[int]]:
    """`sells to` is not `is sold to`, nor `is a form of` `is formed of`. A bare word sides with a fuller phrase."""
    seen = {readings[member].voice for member in members}
    voiceless = not grammar.VOICELESS_VERBS.isdisjoint(readings[members[0]].lemmas[:1])
    passive = Voice.PASSIVE if Voice.PASSIVE in seen and not voiceless else Voice.ACTIVE
    settled = {
        Voice.PASSIVE: passive,
        Voice.ACTIVE_OR_PASSIVE: passive,
        Voice.ACTIVE_OR_NOUN: Voice.NOUN if Voice.NOUN in seen and Voice.ACTIVE not in seen else Voice.ACTIVE,
    }
    if readings[members[0]].lemmas[-1:] == ("of",) and Voice.NOUN in seen:
        settled[Voice.ACTIVE_OR_NOUN] = Voice.NOUN
    found = defaultdict(list)
    for member in members:
        found[settled.get(readings[member].voice, readings[member].voice)].append(member)
    return found


def _meanings(uses: Iterable[tuple[Signature, int]], reading: Reading) -> dict[Signature, Signature]:
    """Map each signature of a form to the commonest one with the same meaning.

    A vague form has a meaning per signature. Any other has one per family of signatures that share a type, and a time
    as object is always a meaning of its own.
    """
    counts: Counter[Signature] = Counter()
    for signature, triples in uses:
        counts[signature] += triples
    ranked = sorted((signature for signature in counts if all(signature)), key=lambda found: (-counts[found], found))
    if len(ranked) < 2:
        return dict.fromkeys(counts, _UNTYPED)
    if is_vague(reading):
        return {signature: signature if all(signature) else _UNTYPED for signature in counts}

    related: Forest[tuple[str, bool]] = Forest()
    for subject, object_ in ranked:
        related.join((subject, object_ in grammar.TIMES), (object_, object_ in grammar.TIMES))
    families = defaultdict(list)
    for signature in ranked:
        families[related.find((signature[0], signature[1] in grammar.TIMES))[0]].append(signature)
    meaning = dict.fromkeys(counts, ranked[0])
    for family in families.values():
        if sum(counts[signature] for signature in family) >= _LEAST_TRIPLES:
            meaning |= dict.fromkeys(family, family[0])
    return meaning
