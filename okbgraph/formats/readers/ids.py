"""Tells ids from names, and makes keys of the ids that stand in a row beside their names."""

import re
from typing import Any

from okbgraph.core.local_keys import local_key
from okbgraph.formats.readers.rows import as_text

_GLOBAL = re.compile(
    r"[A-Za-z][\w+.-]*://\S+|(?:urn|mailto|tag|did|doi):\S+"
    r"|\S{0,40}?[0-9A-Fa-f]{8}(?:-[0-9A-Fa-f]{4}){3}-[0-9A-Fa-f]{12}\S*"  # UUIDs, and so Neo4j's element ids
    r"|(?:\w{1,20}[-:])?(?!\d+$)[0-9a-f]{16,}"  # hashes
    r"|Q\d+|/[mg]/\w+|[A-Z]{2,}:[A-Z]{0,3}\d{4,}"  # Wikidata, Freebase, and the likes of CHEBI:15377
)
_COUNTER = re.compile(r"(?:_:\S+|-?\d+(?:\.0)?|[A-Za-z]{1,20}(?:[_:#/-]{0,2}\d+)(?:(?:[_:-]+[A-Za-z]{0,9})\d+){0,3})")
_ENDS = ("subject", "object")


def is_global(identifier: str) -> bool:
    """Whether an id means the same in every file."""
    return len(identifier) < 4000 and bool(_GLOBAL.fullmatch(identifier))


def looks_like_id(text: str) -> bool:
    return bool(_COUNTER.fullmatch(text)) or is_global(text)


def looks_like_name(identifier: str) -> bool:
    """Whether an id is written as people write names."""
    written = " " in identifier or not identifier.isascii() or (identifier[:1].isupper() and "_" not in identifier)
    return written and not looks_like_id(identifier)


class RowIds:
    """Turns the roles `subject_id` and `subject_name`, and their like, into names and keys. One serves one file."""

    def __init__(self) -> None:
        self._graph = ""
        self._named_beside: bool | None = None
        self._first_names: dict[str, str] = {}

    def keyed(self, values: dict[str, Any]) -> dict[str, Any]:
        if "subject_name" in values:
            self._take_names(values)
        ids = {end: as_text(values.pop(f"{end}_id", None)).strip() for end in _ENDS}
        self._graph = self._graph or repr([as_text(values.get(end)) for end in _ENDS])
        for end, identifier in ids.items():
            name = values.get(end)
            name = as_text(name.get("name") if isinstance(name, dict) else name)
            if identifier and identifier != name and not values.get(f"{end}_key"):
                values[f"{end}_key"] = self._key(identifier, name, values)
        return values

    def _take_names(self, values: dict[str, Any]) -> None:
        """Where `subject` holds ids and `subject_name` names, as the first row shows, the names are the phrases."""
        if self._named_beside is None:
            first = as_text(values.get("subject"))
            self._named_beside = first.isdecimal() or is_global(first) or (first.islower() and looks_like_id(first))
        for role in (*_ENDS, "relation"):
            name = as_text(values.pop(f"{role}_name", None))
            if self._named_beside and name.strip() and (role in _ENDS or looks_like_id(as_text(values.get(role)))):
                values |= {role: name} | ({f"{role}_id": values.get(role)} if role in _ENDS else {})

    def _key(self, identifier: str, name: str, values: dict[str, Any]) -> str:
        if is_global(identifier) or not (looks_like_id(identifier) or len(identifier) < 4):
            return identifier
        # Small numbers may start again in each document, and then only the name tells their nodes apart.
        restarts = (values.get("source") or values.get("sentence")) and not re.search(r"\d{4}", identifier)
        return local_key(identifier, self._graph, name if restarts else self._first_names.setdefault(identifier, name))
