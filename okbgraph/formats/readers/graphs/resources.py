"""RDF statements to triples. A resource goes by its label or name, or else by the last part of its IRI."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from hashlib import blake2b
from typing import NamedTuple
from urllib.parse import unquote

from okbgraph.core.local_keys import local_key
from okbgraph.formats.readers.ids import looks_like_id
from okbgraph.formats.readers.model import Rejected, Row
from okbgraph.formats.readers.request import Request
from okbgraph.formats.readers.rows import checked

_LABELS = ("<http://www.w3.org/2004/02/skos/core#prefLabel>", "<http://www.w3.org/2000/01/rdf-schema#label>")
_NAME = re.compile(r"(?i)(has|full|display|pref)? ?(name|label)|fn")
_TITLE = re.compile(r"(?i)(has)? ?title|headline")
_SCHEME = re.compile(r"<[A-Za-z][A-Za-z0-9+.-]*:")


class Statement(NamedTuple):
    """Terms are written <iri> or _:label. `object` is empty where the object is the literal `text`."""

    line: int
    subject: str
    relation: str
    object: str
    text: str
    language: str
    graph: str


@lru_cache(maxsize=4096)
def local_name(term: str) -> str:
    if not term.startswith("<"):
        return term
    iri = term[1:-1]
    if "://" not in iri:
        local = iri.rpartition(":")[2]
    else:
        path = iri.partition("://")[2].partition("/")[2]
        # Names such as AC/DC keep their slash after the path that DBpedia and Wikipedia use.
        wiki = re.fullmatch(r"(?:resource|wiki)/([^#]+)", path)
        local = wiki[1] if wiki else re.split("[/#]", path)[-1]
    return unquote(local).replace("_", " ").strip() or iri


class Resources:
    """The names and keys of one file's resources. With `prefers_iris`, a word in the IRI beats all but a label."""

    def __init__(self, file: str, request: Request, prefers_iris: bool = False) -> None:
        self._file, self._request, self._prefers_iris = file, request, prefers_iris
        self._names: dict[str, tuple[tuple[int, bool], str]] = {}
        self._local_keys: dict[str, str] = {}
        self._rank = lru_cache(maxsize=4096)(self._naming_rank)
        self.content = blake2b()
        """Of the file, or of as much of a pipe as has come. Blank nodes are local to it."""

    def _naming_rank(self, relation: str) -> int | None:
        """How good a name the property gives; lower is better."""
        name = local_name(relation)
        if self._request.node_name in (relation[1:-1], name) or local_name(f"<{self._request.node_name}>") == name:
            return 0
        if relation in _LABELS:
            return 1
        if _NAME.fullmatch(name):
            return 2
        # Outside Dublin Core a title may be a person's.
        return None if not _TITLE.fullmatch(name) or "foaf" in relation else 3 if "purl.org/dc" in relation else 4

    def learn(self, statements: Iterable[Statement]) -> None:
        """Take each resource's first English or untagged name, or else its first."""
        for statement in statements:
            if statement.text.strip() and (rank := self._rank(statement.relation)) is not None:
                if rank > (1 if self._prefers_iris else 3) and not _is_nameless(statement.subject):
                    continue
                order = rank, not (statement.language or "en").lower().startswith("en")
                if statement.subject not in self._names or order < self._names[statement.subject][0]:
                    self._names[statement.subject] = order, statement.text

    def rows(self, statements: Iterable[Statement | Rejected]) -> Iterator[Row]:
        naming = 0
        for statement in statements:
            if isinstance(statement, Rejected):
                yield statement
                continue
            line, subject, relation, obj, text, _, graph = statement
            names = self._name(subject), self._name(relation), self._name(obj) if obj else text
            given = self._names.get(subject)
            if given and given[1] == names[2] and given[0][0] == self._rank(relation):
                naming += 1
            else:
                keys = self._key(subject, names[0]), self._key(obj, names[2])
                yield checked(self._file, line, (*names, graph.strip("<>"), "", "", "", "", "", "", *keys))
        if naming:
            self._request.warn(f"{naming:,} label statements became the names of their resources.")

    def _name(self, term: str) -> str:
        return self._names[term][1] if term in self._names else local_name(term)

    def _key(self, term: str, name: str) -> str:
        if _SCHEME.match(term):
            return term[1:-1]
        if not term or (term == f"<{name}>" and not looks_like_id(name)):
            return ""
        if term not in self._local_keys:
            self._local_keys[term] = local_key(term.strip("<>"), self.content.hexdigest())
        return self._local_keys[term]


def _is_nameless(term: str) -> bool:
    name = local_name(term)
    return looks_like_id(name.replace(" ", "_"))
