"""Puts generated names into documents and gives them facts.

Names that differ share facts and documents as often as names that agree do, as siblings and rivals do in real text.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from enum import Enum, auto

from okbgraph.core.triple import Triple
from okbgraph.nouns.kinds import Kind
from training.nouns.data import Labelled
from training.nouns.generated.material import Material
from training.nouns.variants import CATCH_ALL_RELATIONS

Fact = tuple[str, str]
_TYPES = {
    Kind.PERSON: ("person", "PERSON", "Person", "researcher"),
    Kind.PLACE: ("location", "GEO", "Place", "city"),
    Kind.ORGANIZATION: ("organization", "ORG", "Company"),
    Kind.OTHER: ("concept", "product", "method", "substance", "entity"),
}


class Tie(Enum):
    """What it takes for a reader to see that two of an entity's names are one."""

    NOTHING = auto()
    DOCUMENT = auto()
    FACT = auto()
    EITHER = auto()
    APART = auto()
    """They share neither."""


@dataclass
class Thing:
    names: list[str]
    kind: Kind = Kind.OTHER
    facts: list[Fact] = field(default_factory=list)
    """That every one of its names has."""
    first_facts: list[Fact] = field(default_factory=list)
    """That only its first name has."""
    sentence: str | None = None
    """Of its first name's triples."""
    description: str | None = None
    keyed: bool = False
    terse: bool = False
    """It has no facts of its own but those given."""
    elsewhere: list[str] = field(default_factory=list)
    """Names that it also has in a document of their own, with other facts."""
    types: list[str] = field(default_factory=list)
    """For each name, in any dump."""


@dataclass
class Scene:
    things: list[Thing]
    tie: Tie = Tie.NOTHING
    common_facts: int | None = None
    """How many facts all the things share, if that is not left to chance."""
    one_document: bool = False


Maker = Callable[[Material], Scene]


def same(*names: str, kind: Kind = Kind.OTHER, tie: Tie = Tie.NOTHING) -> Scene:
    return Scene([Thing(list(dict.fromkeys(names)), kind)], tie)


def repeated(scene: Scene, m: Material) -> Scene:
    """Often, the last name of the first thing turns up once more."""
    scene.things[0].elsewhere = scene.things[0].names[-1:] * m.pick((0, 1, 1, 2))
    return scene


def different(*names: str, kind: Kind = Kind.OTHER, tie: Tie = Tie.NOTHING) -> Scene:
    return Scene([Thing([name], kind) for name in dict.fromkeys(names)], tie)


class Stage:
    """One generated dump, with the habits of one extractor."""

    def __init__(self, material: Material) -> None:
        self._m = m = material
        self.has_sources, self._typed, self._lower = m.chance(0.85), m.chance(0.2), m.chance(0.1)
        self._catch_all = m.pick(CATCH_ALL_RELATIONS) if m.chance(0.12) else None
        self._count = 0

    def can_show(self, scene: Scene) -> bool:
        needs_source = scene.one_document or scene.tie is Tie.DOCUMENT
        needs_facts = scene.tie is Tie.FACT or any(thing.facts for thing in scene.things)
        is_tied = scene.tie is not Tie.EITHER or self.has_sources or not self._catch_all
        return is_tied and (self.has_sources or not needs_source) and not (self._catch_all and needs_facts)

    def rows(self, scene: Scene) -> Iterator[Labelled]:
        m, tie = self._m, scene.tie
        if tie is Tie.EITHER:
            tie = Tie.DOCUMENT if self.has_sources and (self._catch_all or m.chance(0.5)) else Tie.FACT
        names = [name for thing in scene.things for name in thing.names]
        has_homonyms = len(set(names)) < len(names)
        count = m.pick((0, 0, 0, 1, 1, 1, 2)) if scene.common_facts is None else scene.common_facts
        common = (
            [] if tie is Tie.APART or (has_homonyms and m.chance(0.8)) else self._facts(scene.things[0].kind, count)
        )
        together = scene.one_document or (tie is not Tie.APART and not has_homonyms and m.chance(0.25))
        document = self._fresh("doc")
        for thing in scene.things:
            entity = self._fresh("entity")
            document = document if together else self._fresh("doc")
            in_one = together or tie is Tie.DOCUMENT
            shared = self._facts(thing.kind, int(tie is Tie.FACT or (tie is not Tie.APART and m.chance(0.2))))
            type_ = m.pick(_TYPES[thing.kind]) if self._typed else None
            for at, name in enumerate(thing.names):
                facts = [*common, *shared, *thing.facts, *(thing.first_facts if at == 0 else ())]
                facts += (
                    [] if thing.terse else self._facts(thing.kind, m.pick((0, 0, 1, 1) if facts else (1, 1, 1, 2, 3)))
                )
                source = (document if in_one else self._fresh("doc")) if self.has_sources else None
                sentence = thing.description or (thing.sentence if at == 0 else None)
                type_ = thing.types[at] if thing.types else type_
                key = self._fresh("node") if thing.keyed else None
                for relation, object_ in facts:
                    ends = (text.lower() if self._lower and not thing.keyed else text for text in (name, object_))
                    triple = Triple(
                        next(ends), relation, next(ends), source, sentence, subject_type=type_, subject_key=key
                    )
                    yield Labelled(triple, entity, entity if object_ in thing.names else None)
            for name in thing.elsewhere:
                source = self._fresh("doc") if self.has_sources else None
                for fact in self._facts(thing.kind, 1):
                    text = name.lower() if self._lower else name
                    yield Labelled(Triple(text, *fact, source, subject_type=type_), entity, None)
        if common and m.chance(0.2):
            yield from self._crowd(common[0])

    def _facts(self, kind: Kind, count: int) -> list[Fact]:
        m = self._m
        if self._catch_all:
            return [(self._catch_all, f"passage {m.random.randrange(10**4)}") for _ in range(min(count, 1))]
        relations = [
            m.pick(("is a", "is", "type")) if m.chance(0.12) else m.pick(m.relations[kind]) for _ in range(count)
        ]
        return [(relation, m.thing()) for relation in relations]

    def _crowd(self, fact: Fact) -> Iterator[Labelled]:
        """Others with the same fact, which make its object a hub."""
        for _ in range(self._m.pick((1, 2, 3, 6, 12))):
            source = self._fresh("doc") if self.has_sources else None
            yield Labelled(Triple(self._m.invented(3).title(), *fact, source), self._fresh("entity"), None)

    def _fresh(self, prefix: str) -> str:
        self._count += 1
        return f"{prefix} {self._count}"
