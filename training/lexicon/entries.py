"""Unifies the sources' concepts, so that one thing is one entry."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from okbgraph.language.lexicon import Kind, Role, Source
from training.lexicon.concepts import PLACES, Concept, key_of

# How surely a name in each role identifies its thing. Two concepts are one if the products add up to _ENOUGH.
_IDENTIFIES = {
    Role.PREFERRED: 1.0, Role.SYNONYM: 0.8, Role.TRANSLATION: 0.5, Role.FORMER: 0.4, Role.BRAND: 0.3,
    Role.ABBREVIATION: 0.3, Role.PART: 0.1, Role.DEMONYM: 0.0, Role.CODE: 0.0,
}  # fmt: skip
_ENOUGH = 0.5
_RARITY = {Role.FORMER: 1.0, Role.BRAND: 0.5, Role.TRANSLATION: 1.5, Role.DEMONYM: 1.5, Role.CODE: 4.0}


class Listing(NamedTuple):
    """One name of an entry, in the best role that any source gives it."""

    text: str
    role: Role
    source: Source
    prominence: float


@dataclass(eq=False)
class Entry:
    kind: Kind
    label: str
    parent: str
    sources: set[Source] = field(default_factory=set)
    names: dict[str, Listing] = field(default_factory=dict)
    """By key."""

    def prominence(self, key: str) -> float:
        """A thing that several sources list is better known."""
        return self.names[key].prominence + 0.3 * len(self.sources)


class Entries:
    def __init__(self) -> None:
        self.all: list[Entry] = []
        self.by_code: dict[str, Entry] = {}
        self.by_key: dict[str, list[Entry]] = defaultdict(list)

    def add_coded(self, concepts: Iterable[Concept]) -> None:
        """For a source whose things are new unless their code is known."""
        for concept in concepts:
            self._put(concept, self.by_code.get(concept.code))

    def add_distinct(self, concepts: Iterable[Concept]) -> None:
        """For a source that lists each thing once: an entry takes only the concept that fits it best."""
        listed = list(concepts)
        fits = [(fit, concept, entry) for concept in listed for fit, entry in self._fits(concept)]
        chosen: dict[Concept, Entry] = {}
        taken = set()
        for _, concept, entry in sorted(fits, key=lambda fit: fit[0], reverse=True):
            if concept not in chosen and entry not in taken:
                chosen[concept] = entry
                taken.add(entry)
        for concept in listed:
            self._put(concept, chosen.get(concept))

    def add(self, concepts: Iterable[Concept]) -> None:
        for concept in concepts:
            self._put(concept, self._best(concept))

    def extend(self, concepts: Iterable[Concept]) -> None:
        """Only gives known things more names: alone, an exonym would pass for another thing."""
        for concept in concepts:
            if entry := self._best(concept):
                concept.names = [n._replace(role=n.role or Role.TRANSLATION) for n in concept.names]
                self._put(concept, entry)

    def senses(self, key: str) -> list[Entry]:
        """The most prominent first."""
        return sorted(self.by_key.get(key, ()), key=lambda entry: -entry.prominence(key))

    def put_names(self, concept: Concept, entry: Entry) -> None:
        entry.sources.add(concept.source)
        for text, role, rarity in concept.names:
            key = key_of(text)
            listing = Listing(text, role, concept.source, concept.prominence - rarity - _RARITY.get(role, 0.0))
            if known := entry.names.get(key):
                best = min(known, listing, key=lambda listing: listing.role)
                listing = best._replace(prominence=max(known.prominence, listing.prominence))
            else:
                self.by_key[key].append(entry)
            entry.names[key] = listing

    def _put(self, concept: Concept, entry: Entry | None) -> None:
        if not concept.names:
            return
        if entry is None:
            entry = Entry(concept.kind, concept.names[0].text, concept.parent)
            self.all.append(entry)
        entry.parent = entry.parent or concept.parent
        if concept.code:
            self.by_code.setdefault(concept.code, entry)
        self.put_names(concept, entry)

    def _best(self, concept: Concept) -> Entry | None:
        return max(self._fits(concept), key=lambda fit: fit[0], default=(0.0, None))[1]

    def _fits(self, concept: Concept) -> list[tuple[float, Entry]]:
        overlap: dict[Entry, float] = defaultdict(float)
        prominence: dict[Entry, float] = defaultdict(float)
        for key, name in {key_of(name.text): name for name in sorted(concept.names, key=lambda n: -n.role)}.items():
            for entry in self.by_key.get(key, ()):
                if self._may_be(concept, entry):
                    overlap[entry] += _IDENTIFIES[name.role] * _IDENTIFIES[entry.names[key].role]
                    prominence[entry] = max(prominence[entry], entry.prominence(key) - name.rarity)
        return [
            (shared + 0.5 * (entry.kind is concept.kind) + 0.3 * prominence[entry], entry)
            for entry, shared in overlap.items()
            if shared >= _ENOUGH
        ]

    def _may_be(self, concept: Concept, entry: Entry) -> bool:
        countries = {self.by_code.get(code) for code in (concept.parent, entry.parent)}
        apart = len(countries) == 2 and all(c and c.kind is Kind.COUNTRY for c in countries) and entry.kind in PLACES
        return not apart and (entry.kind is concept.kind or entry.kind in concept.may_be)
