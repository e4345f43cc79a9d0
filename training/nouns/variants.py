"""The same labelled triples as other pipelines would have written them."""

from collections.abc import Callable
from random import Random

from okbgraph.core.triple import Triple
from training.nouns.data import Labelled

CATCH_ALL_RELATIONS = ("related to", "RELATED_TO", "appears in", "is associated with", "linked to", "MENTIONS")
_DRIFTING_TYPES = ("location", "organization", "product", "concept", "event", "entity", "technology")
_DRIFT = 0.15
_DOCUMENTS_JOINED = 12

Variant = Callable[[list[Labelled], Random], list[Labelled]]


def bare(rows: list[Labelled], random: Random) -> list[Labelled]:
    """Three columns and no more."""
    return _changed(rows, lambda triple: Triple(*triple[:3]))


def untyped(rows: list[Labelled], random: Random) -> list[Labelled]:
    return _changed(rows, lambda triple: triple._replace(subject_type=None, object_type=None, sentence=None))


def lower_case(rows: list[Labelled], random: Random) -> list[Labelled]:
    return _changed(rows, lambda triple: triple._replace(subject=triple.subject.lower(), object=triple.object.lower()))


def upper_case(rows: list[Labelled], random: Random) -> list[Labelled]:
    return _changed(rows, lambda triple: triple._replace(subject=triple.subject.upper(), object=triple.object.upper()))


def catch_all(rows: list[Labelled], random: Random) -> list[Labelled]:
    """One relation that says nothing."""
    relation = random.choice(CATCH_ALL_RELATIONS)
    return _changed(rows, lambda triple: triple._replace(relation=relation))


def drifting_types(rows: list[Labelled], random: Random) -> list[Labelled]:
    """As an LLM types them, a chunk at a time. It seldom takes a person for anything else."""
    drifted: dict[tuple[str, str | None], str | None] = {}

    def type_of(name: str, source: str | None, given: str | None) -> str | None:
        drifts = given and random.random() < (_DRIFT / 10 if given == "person" else _DRIFT)
        return drifted.setdefault((name, source), random.choice(_DRIFTING_TYPES) if drifts else given)

    return _changed(
        rows,
        lambda t: t._replace(
            subject_type=type_of(t.subject, t.source, t.subject_type),
            object_type=type_of(t.object, t.source, t.object_type),
        ),
    )


def long_documents(rows: list[Labelled], random: Random) -> list[Labelled]:
    sources = {source: at for at, source in enumerate(dict.fromkeys(row.triple.source for row in rows))}
    return _changed(rows, lambda triple: triple._replace(source=f"book {sources[triple.source] // _DOCUMENTS_JOINED}"))


def one_document(rows: list[Labelled], random: Random) -> list[Labelled]:
    """The source is only the name of the file."""
    return _changed(rows, lambda triple: triple._replace(source="dump"))


def keyed(rows: list[Labelled], random: Random) -> list[Labelled]:
    """A node for each name in each document, as a graph builder that resolves nothing makes them."""
    return _changed(
        rows, lambda t: t._replace(subject_key=f"{t.source}:{t.subject}", object_key=f"{t.source}:{t.object}")
    )


def varied(rows: list[Labelled], random: Random, *variants: Variant, most: int) -> list[Labelled]:
    """A run of at most so many rows, with each variant applied."""
    start = random.randrange(max(1, len(rows) - most))
    rows = rows[start : start + most]
    for variant in variants:
        rows = variant(rows, random)
    return rows


def _changed(rows: list[Labelled], change: Callable[[Triple], Triple]) -> list[Labelled]:
    return [row._replace(triple=change(row.triple)) for row in rows]
