"""Nodes, relationships, paths and maps as Neo4j Browser and cypher-shell print them, in the shape of Neo4j's JSON."""

import json
import re
from typing import Any

_STRING = r'"(?:[^"\\]++|\\.)*+"'
_NAME = r"(?:`[^`]*+`|[^\s:{}()\[\],`\"]++)"
_NODE = re.compile(rf"\((?:\w*+(?=:))?(?P<labels>(?::{_NAME}(?: (?![{{)])[^\s:{{}}()]++)*+)*+)\s*(?P<end>[{{)])")
_RELATIONSHIP = re.compile(r"(?P<back><?)-?\[\w*+:(?P<labels>`[^`]*+`|[^{\]]++)\s*(?P<end>[{\]])")
# Browser leaves the quotes off strings, so a map ends only where the next element or the cell's end follows.
_MAP_END = {
    ")": re.compile(rf"(?<=: ){_STRING}(?=[,}}])|(?P<end>\}}\))(?=$|<?-\[|, ?[(\[]|\]$)", re.DOTALL),
    "]": re.compile(rf"(?<=: ){_STRING}(?=[,}}])|(?P<end>\}}\])(?=$|->?\(|, ?[(\[]|\]$)", re.DOTALL),
}
_KEY = re.compile(rf"\s*({_STRING}|{_NAME}): ?", re.DOTALL)
_NEXT_KEY = re.compile(rf", ?(?={_NAME}: )|,(?=\w+:(?!//))")
_QUOTED = re.compile(rf"({_STRING})\s*(?:,|$)", re.DOTALL)
_BETWEEN = re.compile(r"->?(?=\()|\s*,\s*|")


def parse(text: str) -> Any:
    """An element, a list of several, or a map's properties. None if the text is none of these."""
    if text.startswith("{"):
        return _properties(text[1:-1]) if text.endswith("}") else None
    if text.startswith(("[(", "[[")) and text.endswith("]"):
        text = text[1:-1]
    elements: list[dict[str, Any]] = []
    at = 0
    while at < len(text):
        found = _NODE.match(text, at) or _RELATIONSHIP.match(text, at)
        if not found:
            return None
        is_node, at, properties = found.re is _NODE, found.end(), {}
        if found["end"] == "{":
            end = next((end for end in _MAP_END[")" if is_node else "]"].finditer(text, at) if end["end"]), None)
            if not end:
                return None
            properties, at = _properties(text[at : end.start()]), end.end()
        labels = [label.strip().strip("`") for label in re.findall("`[^`]*`|[^:]+", found["labels"])]
        if is_node:
            elements.append({"labels": labels, "properties": properties})
        else:
            elements.append({"type": ":".join(labels), "properties": properties, "backward": bool(found["back"])})
        between = _BETWEEN.match(text, at)
        at = between.end() if between else at
    return elements[0] if len(elements) == 1 else elements


def _properties(text: str) -> dict[str, Any]:
    properties, at = {}, 0
    while key := _KEY.match(text, at):
        if quoted := _QUOTED.match(text, key.end()):
            value, at = _unquoted(quoted[1]), quoted.end()
        else:
            following = _NEXT_KEY.search(text, key.end())
            end, at = following.span() if following else (len(text), len(text))
            value = text[key.end() : end]
        properties[key[1].strip('`"')] = value
    return properties


def _unquoted(string: str) -> str:
    try:
        return json.loads(string, strict=False)
    except ValueError:
        return string[1:-1]
