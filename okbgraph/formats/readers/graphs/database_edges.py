"""The triples in another tool's relationships, with their documents and sentences."""

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

from okbgraph.core.foreign_graph import Chunk, Node, Properties, Relationship
from okbgraph.formats.readers.graphs.database_nodes import EntityNode, first_text
from okbgraph.formats.readers.model import Row
from okbgraph.formats.readers.records import UNNAMED_RELATION
from okbgraph.formats.readers.rows import as_texts, is_number, triples, unquoted

_RELATIONS = ("name", "relation", "predicate", "type", "label", "keywords")
_SENTENCES = ("fact", "sentence", "evidence", "description")
_FILES = ("file_path", "source", "document", "url")
_CHUNK_IDS = ("episodes", "triplet_source_id", "source_id", "chunk_id")
RELATIONSHIP_PROPERTIES = [*_RELATIONS, *_SENTENCES, *_FILES, *_CHUNK_IDS, "confidence"]

_DOCUMENT_NAMES = ("source", "url", "path", "file_path", "filename", "file_name", "title", "name", "ref_doc_id", "id")
CHUNK_PROPERTIES = [*_DOCUMENT_NAMES, "uuid", "createdat", "text", "content"]

_UNSPECIFIC_TYPES = frozenset(
    {"RELATES_TO", "DIRECTED", "RELATED", "RELATED_TO", "RELATION", "RELATIONSHIP", "REL", "EDGE"}
)
_SENTENCE_END = re.compile(r"(?<=[.!?])(?<!\b[A-Z]\.)(?<!\b[A-Z][a-z]\.)\s+(?![a-z])|(?<=[。！？])|\n\s*\n")
_LONGEST_PASSAGE = 1000


class Statement(NamedTuple):
    """A relationship between two entities."""

    subject: EntityNode
    relationship: Relationship
    object: EntityNode
    chunks: list[str]
    """The element ids of the chunks that it may come from."""

    @staticmethod
    def of(relationship: Relationship, nodes: Mapping[str, Node], ends: Mapping[str, EntityNode]) -> "Statement":
        start, end = relationship.start, relationship.end
        first, second = nodes[start].chunks, nodes[end].chunks
        shared = sorted(first & second)
        if _listed(relationship.properties, _CHUNK_IDS):
            shared += sorted(min(first, second, key=len).difference(shared))
        return Statement(ends[start], relationship, ends[end], shared)

    @property
    def relation(self) -> str:
        type_, properties = self.relationship.type, self.relationship.properties
        if type_.upper() not in _UNSPECIFIC_TYPES:
            return type_
        return ", ".join(_listed(properties, _RELATIONS)) or (UNNAMED_RELATION if type_ == "DIRECTED" else type_)

    @property
    def names_its_source(self) -> bool:
        """Otherwise its source is inferred from the chunks that mention both ends, and more of those may come."""
        return bool(_listed(self.relationship.properties, (*_FILES, *_CHUNK_IDS)))

    @property
    def has_sentence(self) -> bool:
        return bool(_listed(self.relationship.properties, _SENTENCES))

    def rows(self, file: str, chunks: Mapping[str, Chunk]) -> Iterator[Row]:
        """A triple for each source that the relationship names, or else one."""
        properties = self.relationship.properties
        fields = {"relation": self.relation}
        for role, end in (("subject", self.subject), ("object", self.object)):
            fields |= {role: end.name, f"{role}_type": end.type or "", f"{role}_key": end.key}
        if is_number(confidence := first_text(properties, "confidence")):
            fields["confidence"] = confidence
        stated = " ".join(_listed(properties, _SENTENCES))
        for source, sentence in self._origins([chunks[id_] for id_ in self.chunks if id_ in chunks]).items():
            yield from triples(file, 0, fields | {"source": source, "sentence": stated or sentence})

    def _origins(self, chunks: list[Chunk]) -> dict[str, str]:
        """Each source, with its sentence."""
        properties, names = self.relationship.properties, (self.subject.name, self.object.name)
        by_id = {first_text(chunk.properties, "uuid", "id"): chunk for chunk in chunks}
        cited = _listed(properties, _CHUNK_IDS)
        if found := [by_id[id_] for id_ in cited if id_ in by_id]:
            return {_document(chunk): _passage(chunk, *names)[1] for chunk in reversed(found)}
        # LightRAG has placeholders for no file, and for the end of a long list.
        files = [name for name in _listed(properties, _FILES) if not re.match(r"unknown_source$|\.\.\.", name)]
        inferred = [] if cited else [(_passage(chunk, *names), _document(chunk)) for chunk in chunks]
        (_, sentence), document = min(
            (found for found in inferred if not files or found[1] in files), default=((0, ""), "")
        )
        return {source: sentence if source == document else "" for source in files or cited or [document]}


def _listed(properties: Properties, names: tuple[str, ...]) -> list[str]:
    """The distinct values of the first of these properties that has any. LightRAG joins them by <SEP>."""
    for name in names:
        parts = (part.strip() for text in as_texts(properties.get(name)) for part in text.split("<SEP>"))
        if values := list(dict.fromkeys(filter(None, map(unquoted, parts)))):
            return values
    return []


def _document(chunk: Chunk) -> str:
    if "uuid" in chunk.properties and "content" in chunk.properties:
        # Graphiti's `source` is the kind of episode.
        return first_text(chunk.properties, "name", "uuid")
    if chunk.document.get("path") == "document.txt":
        # neo4j-graphrag gives this path to every text that came without a file.
        return first_text(chunk.document, "title", "name") or first_text(chunk.document, "createdat", "path")
    known = {name: value for name, value in chunk.properties.items() if value != "None"}
    return first_text(chunk.document, *_DOCUMENT_NAMES) or first_text(known, *_DOCUMENT_NAMES)


def _passage(chunk: Chunk, *names: str) -> tuple[int, str]:
    """The fewest sentences in a row that name both ends, or else one of them, after a rank that is lower if better."""
    text = first_text(chunk.properties, "text", "content")
    spans, folded = _sentences(text)
    first, second = (_naming(name.casefold(), folded) for name in names)
    if first and second:
        distance, at = min((abs(a - b), min(a, b)) for a in first for b in second)
        passage = text[spans[at][0] : spans[at + distance][1]].strip()
        if not distance or len(passage) <= _LONGEST_PASSAGE:
            return distance, passage
    if named := second or first:
        return _LONGEST_PASSAGE, text[slice(*spans[named[0]])].strip()
    return _LONGEST_PASSAGE + 1, text.strip() if len(text) <= _LONGEST_PASSAGE else ""


@lru_cache(256)
def _sentences(text: str) -> tuple[list[tuple[int, int]], list[str]]:
    """Their spans, and their texts without case."""
    cuts = list(_SENTENCE_END.finditer(text))
    spans = list(zip([0, *(cut.end() for cut in cuts)], [*(cut.start() for cut in cuts), len(text)], strict=True))
    return spans, [text[start:end].casefold() for start, end in spans]


def _naming(name: str, sentences: list[str]) -> list[int]:
    """Those that have the name as words of their own, or else within a word, as in Chinese or with an ending."""
    found = [at for at, sentence in enumerate(sentences) if name in sentence]
    if len(found) < 2:
        return found
    alone = re.compile(rf"(?<!\w){re.escape(name)}(?!\w)")
    return [at for at in found if alone.search(sentences[at])] or found
