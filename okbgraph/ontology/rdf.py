"""Parses an RDF file without fetching anything that it names."""

import bz2
import gzip
import json
import re
from pathlib import Path
from typing import TYPE_CHECKING
from urllib.parse import unquote

from okbgraph.core.errors import InputError

if TYPE_CHECKING:
    from rdflib import Graph

_SYNTAX_OF_ENDING = {".nt": "nt", ".ttl": "turtle", ".n3": "turtle", ".jsonld": "json-ld"}
_ENDINGS_OF_ANY_SYNTAX = {".owl", ".rdf", ".rdfs", ".xml"}
_DECOMPRESS = {".gz": gzip.decompress, ".bz2": bz2.decompress}
_XML_START = re.compile(rb"(?:\xef\xbb\xbf)?\s*<(?:[?!]|[\w:]+\s)|\xff\xfe|\xfe\xff")


def is_rdf(path: Path) -> bool:
    return _ending(path) in _SYNTAX_OF_ENDING.keys() | _ENDINGS_OF_ANY_SYNTAX


def local_name(iri: str) -> str:
    """The last part of an IRI: `Film` for `http://dbpedia.org/ontology/Film`."""
    return unquote(re.split(r"[#/]", iri.rstrip("#/"))[-1])


def parse_rdf(path: Path) -> "Graph":
    """rdflib is given bytes, never an address. Its XML parser leaves external entities unresolved."""
    from rdflib import Graph

    try:
        data = _DECOMPRESS.get(path.suffix.lower(), bytes)(path.read_bytes())
    except (OSError, EOFError) as error:
        raise InputError(f"Cannot read {path}: {getattr(error, 'strerror', None) or error}.") from None
    syntax = _SYNTAX_OF_ENDING.get(_ending(path)) or ("xml" if _XML_START.match(data) else "turtle")
    try:
        if syntax == "json-ld":
            json.loads(data, object_pairs_hook=_refuse_remote_context)
        return Graph().parse(data=data, format=syntax, publicID=path.resolve().as_uri())
    except Exception as error:  # rdflib's parsers share no error class
        raise InputError(f"Cannot read {path} as RDF ({syntax}): {str(error)[:300]}") from None


def _ending(path: Path) -> str:
    return (path.with_suffix("") if path.suffix.lower() in _DECOMPRESS else path).suffix.lower()


def _refuse_remote_context(pairs: list[tuple[str, object]]) -> None:
    for key, value in pairs:
        if key in ("@context", "@import") and _holds_address(value):
            raise ValueError("it names a context in another document, and okbgraph fetches none. Put it in the file.")


def _holds_address(value: object) -> bool:
    return isinstance(value, str) or (isinstance(value, list) and any(map(_holds_address, value)))
