"""Warns, once for each input, of optional fields that were unusable and of phrases that do not look like phrases."""

import re
from collections.abc import Callable, Iterator, Sequence

from okbgraph.core.report import counted
from okbgraph.core.triple import Triple
from okbgraph.formats.readers.ids import is_global, looks_like_id
from okbgraph.formats.readers.model import Row
from okbgraph.formats.readers.request import Request
from okbgraph.formats.readers.rows import PHRASES, Mended

_JUDGED = 200
_SERIALIZED = re.compile(r"""(\{\s*["'\w].*:.*\}|\[\s*["'{:].*\]|\(\w*:\S.*\)|[A-Z]\w+\(\w+=.*\))""", re.DOTALL)


def with_caveats(rows: Iterator[Row], request: Request) -> Iterator[Row]:
    first: list[Triple] = []
    flaws: dict[str, tuple[int, int, str]] = {}
    for row in rows:
        if isinstance(row, Mended):
            for field, text in row.flaws.items():
                count, line, text = flaws.get(field, (0, row.line, text))
                flaws[field] = count + 1, line, text
            row = Triple(*row)
        if len(first) < _JUDGED and isinstance(row, Triple):
            first.append(row)
        yield row
    for field, (count, line, text) in flaws.items():
        if request.wanted.get(field) != "":
            request.warn(_flaw(field, count, line, text))
    if doubt := _doubt(first, request):
        request.warn(doubt)


def _flaw(field: str, count: int, line: int, text: str) -> str:
    triples = counted(count, "triple")
    if field == "confidence":
        return f"the confidence is no number (line {line}: {text[:40]!r}), so {triples} loaded without one."
    return (
        f"the {field} of {triples} is not valid Unicode (first on line {line}), and has � for the bad bytes. "
        "If the file has another encoding, give --encoding."
    )


def _doubt(triples: Sequence[Triple], request: Request) -> str | None:
    for index, role in enumerate(PHRASES):
        phrases = [] if role in request.wanted else [str(triple[index]).strip() for triple in triples]
        if example := _example(phrases, lambda text: bool(_SERIALIZED.fullmatch(text[:2000]))):
            return (
                f"most {role}s look like serialized cells, such as {example!r}. "
                f"--columns {role}=COLUMN.KEY takes the name out of them."
            )
        # Objects are often numbers in their own right.
        if example := _example(phrases, _is_opaque if role == "object" else looks_like_id):
            flags = f"--columns {role}=COLUMN"
            if role != "relation" and any(getattr(triple, f"{role}_key") for triple in triples):
                if request.node_name:
                    continue
                flags = f"--columns name=ATTRIBUTE for a graph's nodes, {flags} for a table, or the table of nodes too"
            return f"most {role}s look like ids, such as {example!r}. If the names are elsewhere, give {flags}."
    return None


def _is_opaque(text: str) -> bool:
    return is_global(text) and "://" not in text


def _example(phrases: Sequence[str], is_odd: Callable[[str], bool]) -> str | None:
    odd = list(filter(is_odd, phrases))
    return odd[0][:60] if 2 * len(odd) > len(phrases) else None
