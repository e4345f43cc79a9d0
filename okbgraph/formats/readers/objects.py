"""Python objects to triples: iterables, data frames and LangChain graph documents."""

from collections.abc import Mapping
from typing import Any

from okbgraph.core.errors import InputError
from okbgraph.core.triple import Triple
from okbgraph.formats.readers import columns as naming
from okbgraph.formats.readers.detect import read_any_table
from okbgraph.formats.readers.grids import Grid
from okbgraph.formats.readers.model import Reading
from okbgraph.formats.readers.nested import Walker, document_name, read_values
from okbgraph.formats.readers.request import Request
from okbgraph.formats.readers.typed_tables import arrow_rows, named_grid


def read_object(source: Any, request: Request) -> tuple[str, Reading]:
    """A name for the object, and its reading."""
    for method in ("itertuples", "iter_rows", "to_batches"):
        if hasattr(source, method):
            return "data frame", read_any_table(_frame(source, method), request)
    if isinstance(source, Mapping | Triple) or hasattr(source, "relationships") or hasattr(source, "relations"):
        source = [source]
    try:
        items = enumerate(map(_plain, source), 1)
    except TypeError:
        raise InputError(
            f"Cannot read triples from {type(source).__name__}. "
            "Give a path, a data frame, graph documents, or an iterable of triples."
        ) from None
    return "iterable", read_values(Walker("iterable", request), items, "python", "Python objects")


def _frame(frame: Any, method: str) -> Grid:
    """A pandas, Polars or Arrow table."""
    if method == "to_batches":
        header, rows = frame.column_names, arrow_rows(frame.to_batches(max_chunksize=4096))
    else:
        header = [str(name) for name in frame.columns]
        rows = frame.iter_rows() if method == "iter_rows" else frame.itertuples(index=False, name=None)
    return named_grid("data frame", "frame", header, rows)


def _plain(item: Any) -> Any:
    """An item as records and tuples."""
    if isinstance(item, Triple | Mapping | str | bytes | list):
        return item
    if hasattr(item, "relationships"):
        document = getattr(item, "source", None)
        parts = (getattr(document, name, None) for name in ("metadata", "id", "page_content"))
        edges = [_edge(edge) for edge in item.relationships]
        return {
            "source": document_name(*parts),
            "nodes": list(map(_node, getattr(item, "nodes", None) or ())),
            "relationships": edges,
        }
    if isinstance(getattr(item, "relations", None), set):  # kg-gen's Graph, whose relations are a set
        return {"relations": sorted(item.relations)}
    if isinstance(item, tuple):
        names = getattr(item, "_fields", ())
        return dict(zip(names, item, strict=True)) if naming.is_complete(naming.by_header(names, {})) else item
    if hasattr(item, "tolist"):
        return item.tolist()
    names = getattr(item, "__dict__", None) or getattr(item, "__slots__", ())
    return {name: getattr(item, name, None) for name in names} or item


def _node(node: Any) -> dict[str, Any]:
    return {name: getattr(node, name, None) for name in ("id", "type", "properties")}


def _edge(edge: Any) -> dict[str, Any]:
    ends = {"subject": _node(edge.source), "object": _node(edge.target)}
    return {**(getattr(edge, "properties", None) or {}), **ends, "relation": edge.type}
