"""The canonical graph as GraphML, streamed."""

import re
from collections.abc import Callable, Mapping
from typing import Any

from okbgraph.core.report import UNSAFE_CHARACTERS, printable
from okbgraph.formats.writers.canonical import EDGE_FIELDS, NODE_FIELDS, CanonicalGraph
from okbgraph.formats.writers.tables import as_cell

_TYPES = {int: "long", float: "double"}
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f]")
_ESCAPED = re.compile(f'[&<>"\t\n\r{UNSAFE_CHARACTERS}]')


def _xml(value: Any) -> str:
    """XML 1.0 cannot hold most control characters even as references, so those are spelled out."""
    text = _FORBIDDEN.sub(lambda found: printable(found[0]), as_cell(value))
    text = text.replace("\ufffe", "\\ufffe").replace("\uffff", "\\uffff")
    return _ESCAPED.sub(lambda found: f"&#{ord(found[0])};", text)


def _data(kind: str, values: Mapping[str, Any]) -> str:
    return "".join(f'<data key="{kind}_{name}">{_xml(value)}</data>' for name, value in values.items())


def write(graph: CanonicalGraph, emit: Callable[[str], object]) -> int:
    emit('<?xml version="1.0" encoding="UTF-8"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n')
    # Gephi and Cytoscape show the attribute `label`.
    for kind, fields in (("node", NODE_FIELDS), ("edge", EDGE_FIELDS)):
        for name, held in {"label": str, **fields}.items():
            emit(
                f'<key id="{kind}_{name}" for="{kind}" attr.name="{name}" attr.type="{_TYPES.get(held, "string")}"/>\n'
            )
    emit('<graph edgedefault="directed">\n')
    for node, values in graph.nodes():
        emit(f'<node id="{_xml(node)}">{_data("node", {"label": values["name"], **values})}</node>\n')
    count = 0
    for subject, obj, fact, values in graph.edges():
        data = _data("edge", {"label": values["predicate"], **values})
        emit(f'<edge id="{_xml(fact)}" source="{_xml(subject)}" target="{_xml(obj)}">{data}</edge>\n')
        count += 1
    emit("</graph>\n</graphml>\n")
    return count
