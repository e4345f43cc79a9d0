"""Edges to triples, with their ends looked up among the nodes."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from okbgraph.core.report import counted
from okbgraph.formats.readers.graphs.nodes import End, Nodes, by_english_name, first_text
from okbgraph.formats.readers.model import Row
from okbgraph.formats.readers.records import UNNAMED_RELATION, from_values, record_values
from okbgraph.formats.readers.request import Request
from okbgraph.formats.readers.rows import as_text

Values = dict[str, Any]
ENDS = ("subject", "object")
_OTHER_RELATIONS = (
    "relation",
    "attribute",
    "label",
    "type",
    "labele",
    "interaction",
    "edgekind",
    "linktype",
    "name",
    "title",
    "kind",
    "action",
)
_STRUCTURE = re.compile(
    r"MENTION(S|ED_IN)|HAS_(ENTITY|CHUNK)|(FROM|NEXT|FIRST)_(CHUNK|DOCUMENT)|PART_OF|SIMILAR|SOURCE|NEXT|PREVIOUS|PARENT|CHILD"
)
_NO_RELATION = ("Directed", "Undirected", "Mixed")  # Gephi's column Type


def _spellings(identifier: str) -> Iterator[str]:
    """pandas and spreadsheets may save the id 1200 as 1200.0 or 1,200, in one table and not the other."""
    yield identifier
    if re.fullmatch(r"\d+(\.0)?|\d{1,3}([,.\s]\d{3})+", identifier):
        digits = re.sub(r"\.0$|\D", "", identifier)
        yield from (digits, f"{digits}.0")


class Graph:
    """The edges of one graph. An edge that comes before its nodes waits for `finish`."""

    def __init__(self, file: str, request: Request, beginning: str = "") -> None:
        self.file, self.request = file, request
        self.nodes = Nodes(request.node_name, beginning)
        self.types_by_name: dict[str, str] = {}
        """Of nodes whose edges may give their name, though they have an id."""
        self.is_llamaindex = False
        self._early: list[tuple[int, str, str, Values]] = []
        self._structural = self._unnamed = 0
        self._unlisted: dict[str, None] = {}

    def values(self, attributes: Mapping[str, Any]) -> Values:
        """An edge's attributes by role."""
        values = record_values({"subject": "", "object": "", **attributes}, self.request.wanted)
        return self.with_relation(values, attributes)

    def with_relation(self, values: Values, attributes: Mapping[str, Any]) -> Values:
        relation = values.get("relation")
        if not as_text(relation).strip() or as_text(relation) in _NO_RELATION:
            texts = {name: text for name, text in attributes.items() if isinstance(text, str)}
            known = by_english_name({name: text for name, text in texts.items() if text not in _NO_RELATION})
            # A multigraph's keys are numbers, unless they were given the relations' names.
            key = first_text(known, ("key", "networkxkey"))
            values["relation"] = first_text(known, _OTHER_RELATIONS) or ("" if key.isdecimal() else key)
        return values

    def knows(self, identifier: str) -> bool:
        return identifier in self.nodes or identifier in self.types_by_name or bool(self._in_tables(identifier))

    def edge(self, line: int, start: str, end: str, values: Values) -> Iterator[Row]:
        if self.knows(start) and self.knows(end):
            return self.rows(line, start, end, values)
        self._early.append((line, start, end, values))
        return iter(())

    def rows(
        self, line: int, start: str, end: str, values: Values, spaces: tuple[str, str] = ("", "")
    ) -> Iterator[Row]:
        """The triples of an edge, at once. `spaces` are the id spaces of Neo4j's importer."""
        if self.is_structure(start, end, values):
            return iter(())
        kinds = [as_text(values.get(f"{role}_type")) for role in ENDS]
        return self.joined(line, self.end(start, spaces[0], kinds[0]), self.end(end, spaces[1], kinds[1]), values)

    def joined(self, line: int, subject: End, obj: End, values: Values) -> Iterator[Row]:
        values = dict(values)
        for role, end in zip(ENDS, (subject, obj), strict=True):
            values[role] = end.name
            # "Node" is LangChain's default, which says nothing.
            values[f"{role}_type"] = as_text(values.get(f"{role}_type")) or ("" if end.type == "Node" else end.type)
            values[f"{role}_key"] = values.get(f"{role}_key") or end.key
        if as_text(values.get("description", "-")) == "":
            del values["description"]
        if not any(as_text(values.get(role)).strip() for role in ("relation", "description", "keywords")):
            values["relation"] = UNNAMED_RELATION
            self._unnamed += 1
        return from_values(self.file, line, values)

    def is_structure(self, start: str, end: str, values: Values) -> bool:
        return (self._is_passage(start) or self._is_passage(end)) and self.leaves_out(values)

    def leaves_out(self, values: Values) -> bool:
        """Whether an edge of a chunk or document only says where entities were found. Such edges are counted."""
        is_structure = bool(_STRUCTURE.fullmatch(as_text(values.get("relation"))))
        self._structural += is_structure
        return is_structure

    def end(self, identifier: str, space: str = "", kind: str = "") -> End:
        if identifier in self.nodes:
            return self.nodes.end(identifier)
        if identifier in self.types_by_name:
            return End(identifier, self.types_by_name[identifier])
        if found := self._in_tables(identifier, space):
            found = [end for end in found if kind and end.type == kind] or found
            if len({end.name for end in found}) > 1:
                self.request.warn(
                    "several node tables give one id to different nodes, and the first was believed. Ingest each "
                    "edge table with its own nodes, or name id spaces, as in :ID(Person) and :START_ID(Person)."
                )
            return found[0]
        if identifier and self.request.node_tables:
            self._unlisted[identifier] = None
        return self.nodes.end(identifier)

    def _is_passage(self, identifier: str) -> bool:
        if not self.request.node_tables:
            return identifier in self.nodes.passages
        listed = (nodes for table in self.request.node_tables for nodes in table.spaces.values())
        nodes = self.nodes if identifier in self.nodes else next((n for n in listed if identifier in n), self.nodes)
        return identifier in nodes.passages

    def _in_tables(self, identifier: str, space: str = "") -> list[End]:
        found = []
        for table in self.request.node_tables:
            for name, nodes in table.spaces.items():
                listed = next((spelled for spelled in _spellings(identifier) if spelled in nodes), None)
                if listed is not None and (space in ("", name) or not name):
                    table.used = True
                    found.append(nodes.end(listed))
            if found and self.request.first_table_matches:
                break
        for table in () if found else self.request.node_tables:
            if identifier in table.types_by_name:
                table.used = True
                return [End(identifier, table.types_by_name[identifier])]
        return found

    def finish(self) -> Iterator[Row]:
        early, self._early = self._early, []
        for edge in early:
            yield from self.rows(*edge)
        warn = self.request.warn
        if self._structural:
            warn(f"left out {counted(self._structural, 'edge')} to chunks and documents, which are no entities.")
        if self._unnamed:
            warn(
                f"edges that name no relation became {UNNAMED_RELATION!r}. "
                "If they have one under another name, give --columns relation=NAME."
            )
        if self._unlisted:
            count, first = counted(len(self._unlisted), "id"), next(iter(self._unlisted))[:60]
            warn(f"no node table has {count}, such as {first!r}. Those ends are loaded as they are written.")
        listed = [self.nodes, *(nodes for table in self.request.node_tables for nodes in table.spaces.values())]
        if any(listed) and all(nodes.lacks_chosen for nodes in listed):
            warn(f"no node has the attribute {self.request.node_name!r}, which --columns name= gives.")
