"""NELL's dumps of beliefs and candidates, whose phrases are written concept:type:name."""

import re
from collections.abc import Iterator
from typing import Any
from urllib.parse import unquote_plus

from okbgraph.formats.readers.columns import key
from okbgraph.formats.readers.grids import Grid
from okbgraph.formats.readers.model import Reading, Row
from okbgraph.formats.readers.records import converted_rows
from okbgraph.formats.readers.rows import as_text, is_number, number, triples

_HEADER = (
    *("entity", "relation", "value", "iteration", "probability", "source", "entityliteralstrings"),
    *("valueliteralstrings", "bestentityliteralstring", "bestvalueliteralstring", "categoriesforentity"),
    *("categoriesforvalue", "candidatesource"),
)
_CONCEPT = re.compile(r"concept:(?:([^:]*):)?(.+)", re.DOTALL)
_RELATION = re.compile(r"(candidate:)?(concept:\w+|generalizations)")
_COMPONENT = re.compile(r"(?:^\[?|, ?)([A-Za-z]\w*)-Iter:")


def is_dump(grid: Grid) -> bool:
    if grid.header:
        if not {"entity", "relation", "value"} <= set(map(key, grid.header)):
            return False
        return any("literalString" in name for name in grid.header) or any(
            as_text(cell).startswith("concept:") for _, cells in grid.sample for cell in cells
        )
    rows = [cells for _, cells in grid.sample if len(cells) >= 3]
    return 2 * sum(bool(_CONCEPT.match(row[0]) and _RELATION.fullmatch(row[1])) for row in rows) > len(rows)


def _phrase(concept: str, literal: str) -> tuple[str, str]:
    """The name and type of a concept. NELL's best literal restores case and punctuation, if it is the same name."""
    found = _CONCEPT.fullmatch(concept)
    if not found:
        return concept, ""
    name = " ".join(found[2].replace("_", " ").split()) or found[2]
    same = key(re.sub(r"[^\x00-\x7f]", "", literal)) == key(name) and "_" not in literal
    return literal.strip() if same and literal.strip() else name, found[1] or ""


def _highest(probabilities: str) -> str:
    listed = probabilities.strip("[] ").split(",") if probabilities.startswith("[") else [probabilities]
    return max(listed, key=lambda text: (number(text) or 0) if is_number(text) else 0)


def read_dump(grid: Grid) -> Reading:
    names = [key(name).replace("candidateprobability", "probability") for name in grid.header]
    if not names:
        names = list(_HEADER if len(grid.sample[0][1]) > 4 else (*_HEADER[:3], "probability"))

    def convert(line: int, cells: list[Any]) -> Iterator[Row]:
        belief = dict.fromkeys(_HEADER, "") | dict(zip(names, map(as_text, cells), strict=False))
        fields = {
            "relation": belief["relation"].removeprefix("candidate:").removeprefix("concept:"),
            "confidence": _highest(belief["probability"]),
            "extractor": "+".join(sorted(set(_COMPONENT.findall(unquote_plus(belief["candidatesource"]))))),
        }
        fields["subject"], fields["subject_type"] = _phrase(belief["entity"], belief["bestentityliteralstring"])
        fields["object"], fields["object_type"] = _phrase(belief["value"], belief["bestvalueliteralstring"])
        return triples(grid.name, line, fields)

    understood = "NELL's concepts as names and types, the highest probability as confidence, components as extractor"
    return Reading("nell", f"{grid.described}\n{understood}", converted_rows(grid, convert))
