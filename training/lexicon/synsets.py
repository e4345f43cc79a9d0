"""WordNet's nouns."""

from collections import defaultdict
from collections.abc import Iterator

from okbgraph.language.lexicon import Kind, Role, Source
from training.lexicon.concepts import Concept, is_acronym, key_of
from training.lexicon.entries import Entries
from training.wordnet import ADJECTIVE, HYPERNYM, INSTANCE_OF, NOUN, PART_OF, PERTAINS_TO, USAGE, Synset, wordnet

_MAY_BE = {
    Kind.COUNTRY: frozenset({Kind.REGION}),
    Kind.REGION: frozenset({Kind.COUNTRY}),
    Kind.CITY: frozenset({Kind.OTHER_PLACE}),
    Kind.OTHER_PLACE: frozenset({Kind.COUNTRY, Kind.REGION}),
}


def nouns(entries: Entries) -> Iterator[Concept]:
    """`entries` must hold the countries already."""
    net = wordnet()
    adjectives = defaultdict(list)
    for adjective in net.synsets(ADJECTIVE).values():
        for pointer in adjective.pointers:
            if pointer.symbol == PERTAINS_TO and adjective.lemmas[pointer.from_lemma - 1][0].isupper():
                adjectives[net.target(pointer)].append(adjective.lemmas[pointer.from_lemma - 1])
    for synset in net.synsets(NOUN).values():
        kind = kind_of(synset)
        hypernyms = [f"wordnet {other.offset}" for other in net.related(synset, INSTANCE_OF, HYPERNYM)]
        concept = Concept(Source.WORDNET, kind, 5.5, code=f"wordnet {synset.offset}", parent="".join(hypernyms[:1]))
        if kind in _MAY_BE:
            concept.parent = _country(synset, entries) or concept.parent
            # A river or a mountain often gives a state its name.
            if synset.lexicographer_file == "noun.location" or _is_under(synset, "island"):
                concept.may_be = _MAY_BE[kind]
        for place, lemma in enumerate(synset.lemmas):
            sense = net.senses(NOUN)[lemma.lower()].index(synset)
            rarity = min(0.5 * sense, 1 + 0.02 * sense) - 0.5 * (sense == 0 and net.tag_count(lemma, synset) > 0)
            concept.add(_role(synset, kind, place), lemma, rarity=rarity)
        concept.names.sort(key=lambda name: name.role)
        yield concept.add(Role.DEMONYM, *adjectives[synset]) if kind in _MAY_BE else concept


def kind_of(synset: Synset) -> Kind:
    field, named = synset.lexicographer_file, synset.lemmas[0][0].isupper()
    if wordnet().related(synset, INSTANCE_OF):
        if field == "noun.person":
            return Kind.PERSON
        if field in ("noun.location", "noun.object") and not _is_under(synset, "celestial body", "constellation"):
            if _is_under(synset, "municipality", "national capital", "state capital", "port"):
                return Kind.CITY
            if _is_under(synset, "country"):
                return Kind.COUNTRY
            return Kind.REGION if _is_under(synset, "administrative district") else Kind.OTHER_PLACE
    if field == "noun.substance" or _is_under(synset, "drug"):
        return Kind.SUBSTANCE
    if named and _is_under(synset, "natural language"):
        return Kind.LANGUAGE
    if named and field in ("noun.group", "noun.artifact") and _is_under(synset, "organization", "university"):
        return Kind.ORGANIZATION
    return Kind.OTHER_NAMED if named and not is_acronym(synset.lemmas[0]) else Kind.COMMON_NOUN


def _role(synset: Synset, kind: Kind, place: int) -> Role:
    lemma = synset.lemmas[place]
    usages = (p for p in synset.pointers if p.symbol == USAGE and p.from_lemma == place + 1)
    if any("trade name" in wordnet().target(usage).lemmas for usage in usages):
        return Role.BRAND
    if kind is Kind.PERSON:
        parts = [any(word in other.split() for other in synset.lemmas if other != word) for word in synset.lemmas]
        return Role.PART if parts[place] else Role.PREFERRED if all(parts[:place]) else Role.SYNONYM
    if lemma.endswith(".") and " " not in lemma:
        return Role.ABBREVIATION
    return Role.SYNONYM if place else Role.PREFERRED


def _is_under(synset: Synset, *lemmas: str) -> bool:
    above = wordnet().closure(synset, INSTANCE_OF, HYPERNYM)[1:]
    return any(other.lemmas[0] in lemmas for other in above)


def _country(synset: Synset, entries: Entries) -> str:
    for larger in wordnet().closure(synset, PART_OF)[1:]:
        for entry in entries.senses(key_of(larger.lemmas[0])):
            if entry.kind is Kind.COUNTRY and kind_of(larger) is Kind.COUNTRY:
                return next(code for code, known in entries.by_code.items() if known is entry)
    return ""
