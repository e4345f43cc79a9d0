"""The one gate through which values become storable triples."""

import json
import math
import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date, datetime, time
from typing import Any

from okbgraph.core.triple import Triple
from okbgraph.formats.readers import limits
from okbgraph.formats.readers.model import Rejected, Row

PHRASES = Triple._fields[:3]
_SHOWN = 160
_SURROGATE = re.compile("[\ud800-\udfff]")
_NO_NUMBER = {"", "na", "n/a", "#n/a", "nan", "null", "none", "-", "\\n"}


class WrittenDecimal(str):
    """A JSON number with a fraction, kept as it was written."""


class Mended(Triple):
    """A triple whose optional fields were unusable. `flaws` has what they held."""

    line: int
    flaws: dict[str, str]


def reject(file: str, line: int, reason: str, shown: object) -> Rejected:
    """A rejection that shows the start of the row."""
    if isinstance(shown, list | tuple):
        shown = " | ".join("" if cell is None else str(cell)[:_SHOWN] for cell in shown[:20])
        shown = re.sub(r"( \| )+", " | ", shown).strip(" |")
    text = str(shown).strip().replace("\r", "\\r").replace("\n", "\\n")
    text = text if len(text) <= _SHOWN else text[: _SHOWN - 1] + "…"
    return Rejected(file, line, reason, text.encode("utf-8", "backslashreplace").decode())


def number(text: str) -> float | None:
    """A finite number written with a decimal point, a decimal comma or a percent sign. Raises ValueError."""
    try:
        value = float(text)
    except ValueError:
        text = unicodedata.normalize("NFKC", text).strip().lstrip("'").replace(",", ".").replace("−", "-")
        if text.lower() in _NO_NUMBER:
            return None
        value = float(text[:-1].strip() + "e-2") if text.endswith("%") else float(text)
    if math.isinf(value):
        raise ValueError(text)
    return None if math.isnan(value) else value


def is_number(text: str) -> bool:
    try:
        return number(text) is not None
    except ValueError:
        return False


def checked(file: str, line: int, texts: Sequence[str]) -> Row:
    """The triple whose fields are `texts`, with "" for a missing one, or the reason why there is none."""
    subject, relation, obj, source, sentence, context, extractor, subject_type, object_type, score, *keys = texts
    if not (subject.strip() and relation.strip() and obj.strip()):
        missing = [name for name, text in zip(PHRASES, texts, strict=False) if not text.strip()]
        shown = f"({subject}; {relation}; {obj})" if len(missing) < 3 else texts
        return reject(file, line, "no " + " or ".join(missing), shown)
    joined = "".join(texts)
    if len(joined) > limits.PHRASE and max(map(len, texts[:3])) > limits.PHRASE:
        return reject(file, line, f"a phrase is longer than the limit of {limits.PHRASE:,} characters", texts)
    try:
        joined.encode()
        confidence = number(score) if score else None
    except ValueError:
        return _mended(file, line, texts)
    return Triple(
        subject,
        relation,
        obj,
        source or None,
        sentence or None,
        context or None,
        extractor or None,
        subject_type or None,
        object_type or None,
        confidence,
        *(key or None for key in keys),
    )


def _mended(file: str, line: int, texts: Sequence[str]) -> Row:
    """A bad optional field never costs a triple."""
    if _SURROGATE.search("".join(texts[:3])):
        return reject(file, line, "not valid Unicode; if the file has another encoding, give --encoding", texts)
    given = dict(zip(Triple._fields, texts, strict=True))
    fields = {name: _SURROGATE.sub("\ufffd", text) for name, text in given.items()}
    flaws = {name: text for name, text in fields.items() if text != given[name]}
    try:
        number(fields["confidence"])
    except ValueError:
        flaws["confidence"], fields["confidence"] = fields["confidence"], ""
    triple = Mended._make(checked(file, line, list(fields.values())))
    triple.line, triple.flaws = line, flaws
    return triple


def triples(file: str, line: int, fields: Mapping[str, str], sources: Iterable[str] = ()) -> Iterator[Row]:
    """One triple for each source, or a single rejection."""
    texts = [fields.get(name, "") for name in Triple._fields]
    for source in list(dict.fromkeys(filter(None, sources))) or [texts[3]]:
        texts[3] = source
        row = checked(file, line, texts)
        yield row
        if isinstance(row, Rejected):
            return


def tuple_fields(parts: Sequence[str], conditions: Iterable[str] = ()) -> dict[str, str]:
    """Subject, relation and first object. Attributions, conditions and further objects make the context."""
    objects = [part for part in parts[2:] if part.strip()]
    fields = dict.fromkeys(PHRASES, "") | dict(zip(PHRASES, [*parts[:2], *objects[:1]], strict=False))
    fields["context"] = "; ".join(filter(None, [*conditions, *objects[1:]]))
    return fields


def as_text(value: Any) -> str:
    """A typed cell as the text that a person would see, and "" for the many kinds of missing value."""
    if isinstance(value, str):
        return str.__str__(value)
    if value is None or type(value).__name__ in ("NAType", "NaTType"):
        return ""
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, float):
        return "" if math.isnan(value) else repr(float(value)).removesuffix(".0")
    if isinstance(value, bytes):
        return value.decode("utf-8", "surrogateescape")
    if isinstance(value, datetime) and value.time() == time():
        return value.date().isoformat()
    if isinstance(value, date | time):
        return value.isoformat()
    if isinstance(value, list | tuple | dict):
        return json.dumps(value, ensure_ascii=False, default=str)
    return as_text(value.tolist()) if hasattr(value, "tolist") else str(value)


def as_texts(value: Any) -> list[str]:
    """The items of a list, or a single value as a list, without the missing ones."""
    value = value.tolist() if hasattr(value, "tolist") else value
    return [text for text in map(as_text, value if isinstance(value, list | tuple) else [value]) if text]


def unquoted(text: str) -> str:
    """Text without the pair of quotes that a language model put around it."""
    return text[1:-1] if len(text) > 1 and text[0] == text[-1] == '"' else text
