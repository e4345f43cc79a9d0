"""The named queries in cypher/."""

import re
from collections.abc import Mapping
from functools import cache
from typing import Any

from okbgraph.core.cypher_folder import FOLDER

PLAIN_LABELS = ("Phrase", "Entity", "Relation", "Predicate", "Reference", "Category")

_PLAIN_BEFORE_ITS_TWIN = re.compile(r":(\w+)(?=:Okb\1\b)")
_DYNAMIC_LABEL = re.compile(r":\$\(\$(\w+)\)")


@cache
def query_text(name: str, plain_labels: bool = True) -> str:
    """The text of cypher/NAME.cypher, where NAME is like `load/add_triples`.

    A query writes a plain label only as in `:Entity:OkbEntity`, so that a store without them can leave it out.
    """
    text = (FOLDER / f"{name}.cypher").read_text(encoding="utf-8")
    return text if plain_labels else _PLAIN_BEFORE_ITS_TWIN.sub("", text)


def with_labels_spelled_out(text: str, parameters: Mapping[str, Any]) -> str:
    """Neo4j 5.26 scans every node to match `:$($label)`. A label that is not a plain word stays a parameter."""

    def spelled(found: re.Match[str]) -> str:
        label = parameters.get(found[1])
        return f":`{label}`" if isinstance(label, str) and re.fullmatch(r"\w+", label, re.ASCII) else found[0]

    return _DYNAMIC_LABEL.sub(spelled, text)
