"""Dotted paths in --columns, such as `start.properties.name`, into records and into cells that hold records."""

import ast
import json
import warnings
from collections.abc import Iterable, Mapping
from typing import Any

from okbgraph.formats.readers import cypher_values

ABSENT = object()


def parsed_cell(cell: Any) -> Any:
    """The record or list that a cell spells in JSON, Python or Cypher. Any other cell stays as it is."""
    if not isinstance(cell, str) or not (text := cell.strip()).startswith(("{", "[", "(")):
        return cell
    try:
        return json.loads(text, parse_int=str, parse_float=str)
    except RecursionError:
        return cell
    except ValueError:
        pass
    if text.startswith(("{'", "['", "[{'")):
        try:
            with warnings.catch_warnings(action="ignore"):
                return ast.literal_eval(text)
        except (ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
            pass
    return cypher_values.parse(text) or cell


def follow(value: Any, path: str) -> Any:
    """What a path leads to, or ABSENT. A step is a key, which may itself hold dots, or a list's index from 0."""
    value = parsed_cell(value)
    if isinstance(value, Mapping):
        if path in value:
            return value[path]
        key = next((key for key in value if isinstance(key, str) and path.startswith(key + ".")), None)
        if key is not None:
            return follow(value[key], path[len(key) + 1 :])
        return follow(value["properties"], path) if isinstance(value.get("properties"), Mapping) else ABSENT
    step, _, rest = path.partition(".")
    if isinstance(value, list | tuple) and step.isdecimal() and int(step) < len(value):
        return follow(value[int(step)], rest) if rest else value[int(step)]
    return ABSENT


def with_paths(record: Mapping[Any, Any], columns: Iterable[str]) -> Mapping[Any, Any]:
    """The record with a member for each dotted column that leads somewhere."""
    found = {path: follow(record, path) for path in columns if "." in path and path not in record}
    found = {path: value for path, value in found.items() if value is not ABSENT}
    return {**record, **found} if found else record


def below(header: Iterable[str], columns: Iterable[str]) -> list[str]:
    """The dotted columns that are no headers, but begin with one."""
    names = [name.strip() for name in header]
    return [path for path in columns if path not in names and any(path.startswith(name + ".") for name in names)]
