"""JSON and JSON Lines as values with line numbers, without holding a long list in memory."""

import json
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from okbgraph.core.errors import InputError
from okbgraph.formats.readers import limits
from okbgraph.formats.readers.decoding import Text
from okbgraph.formats.readers.rows import WrittenDecimal

# Numbers stay as they were written: a phrase such as 1e5 or 1.10 is text.
_DECODER = json.JSONDecoder(parse_int=str, parse_float=WrittenDecimal, parse_constant=lambda _: None, strict=False)
# Language models wrap their JSON in a Markdown fence, and people put comments in it.
_ASIDE = r"(?:```|//)[^\n]*+"
_SPACE = re.compile(rf"(?:[\s\ufeff]++|{_ASIDE}\n|```\Z)*+")
_START = re.compile(_SPACE.pattern + r'(\{\s*("|\}|$)|\[\s*([\[\]{"]|$))')
_NO_VALUE = re.compile(rf"\s*+(?:{_ASIDE}\s*)?")
_STREAMED = {"openie", "tokens", "extracted_triples"}
_NODES = ("nodes", "vertices")
EDGES = ("links", "edges", "rels", "relationships", "relations")
_PART = 4_000_000


class Broken(NamedTuple):
    """A line of JSON Lines that cannot be parsed."""

    reason: str
    text: str


class Located(list[Any]):
    """A list that knows the line of each item."""

    def __init__(self) -> None:
        self.lines: list[int] = []


class Part(dict[str, Any]):
    """Some of the members of a graph that is too long to hold at once. The last part has all the others."""

    is_last = False


def is_json(text: Text) -> bool:
    return bool(_START.match(text.head))


def _parsed(line: str) -> Any:
    try:
        return _DECODER.decode(line.lstrip("\ufeff"))
    except json.JSONDecodeError as error:
        return Broken(f"not valid JSON ({error.msg}: character {error.pos + 1})", line)
    except RecursionError:
        return Broken(limits.TOO_DEEP, line)


def is_json_lines(text: Text) -> bool:
    while all(map(_NO_VALUE.fullmatch, text.sample())) and text.extend():
        pass
    lines = [line for line in text.sample() if not _NO_VALUE.fullmatch(line)][:3]
    is_value = [isinstance(_parsed(line), dict | list) for line in lines]
    if len(lines) == 1 and is_value[0] and text.ended:
        return lines[0].lstrip().startswith("{")
    return bool(lines) and (is_value[0] or (len(lines[0].strip()) > 1 and is_value[1:] in ([True, True], [True])))


def line_values(text: Text) -> Iterator[tuple[int, Any]]:
    return ((number, _parsed(line)) for number, line in enumerate(text.lines(), 1) if not _NO_VALUE.fullmatch(line))


class Document:
    """Yields the items of a top-level array, or a top-level object.

    CoreNLP's sentences and HippoRAG's passages come one at a time, each with the texts that precede their list.
    A long graph comes in `Part`s.
    """

    def __init__(self, text: Text) -> None:
        self._name, self._chunks = text.name, text.chunks()
        self._buffer, self._at, self._line, self._held = "", 0, 1, 0

    def __iter__(self) -> Iterator[tuple[int, Any]]:
        while mark := self._peek():
            self._held = 0
            if mark == "{":
                yield from self._object()
            elif mark == "[":
                yield from self._array()
            else:
                raise self._error("not valid JSON (expected an object or array)")

    def _array(self) -> Iterator[tuple[int, Any]]:
        first_line, nested = self._line, False
        phrases: list[Any] = []
        for line, item in self._items():
            nested = nested or isinstance(item, dict | list)
            if nested:
                self._held = 0
                yield from ((first_line, phrase) for phrase in phrases)
                phrases.clear()
                yield line, item
            else:
                phrases.append(item)
        if phrases:
            yield first_line, phrases

    def _object(self) -> Iterator[tuple[int, Any]]:
        first_line = self._line
        members: dict[str, Any] = {}
        in_parts = False
        for key in self._keys():
            is_graph = key in _NODES or (key in EDGES and not members.keys().isdisjoint(_NODES))
            if self._peek() != "[" and not (is_graph and self._peek() == "{"):
                members[key] = self._value()
                continue
            texts = {name: value for name, value in members.items() if isinstance(value, str)}
            is_list, held = self._peek() == "[", self._held
            items: Any = Located() if is_list else {}
            for place, item in self._items() if is_list else ((name, self._value()) for name in self._keys()):
                if is_list and isinstance(item, dict) and item.keys() & _STREAMED:
                    self._held = held
                    yield int(place), texts | {key: [item]}
                elif is_list:
                    items.append(item)
                    items.lines.append(place)
                else:
                    items[place] = item
                if is_graph and isinstance(item, dict) and self._held - held > _PART:
                    nodes = {name: members[name] for name in _NODES if members.get(name)}
                    yield self._line, Part(texts | nodes | {key: items})
                    members |= {name: type(listed)() for name, listed in nodes.items()}
                    self._held, items, in_parts = held, type(items)(), True
            members[key] = items
        if in_parts:
            members = last = Part(members)
            last.is_last = True
        yield first_line, members

    def _keys(self) -> Iterator[str]:
        """Stop at the value of each member of the object that begins here."""
        for _ in self._elements("}"):
            key = self._value()
            if not isinstance(key, str) or self._peek() != ":":
                raise self._error("not valid JSON (expected a name and a colon)")
            self._advance(self._at + 1)
            self._peek()
            yield key

    def _items(self) -> Iterator[tuple[int, Any]]:
        return ((self._line, self._value()) for _ in self._elements("]"))

    def _elements(self, closing: str) -> Iterator[None]:
        """Stop at the start of each element of the array or object that begins here."""
        self._advance(self._at + 1)
        while self._peek() != closing:
            yield
            if self._peek() == ",":
                self._advance(self._at + 1)
            elif self._peek() != closing:
                raise self._error(f"not valid JSON, or cut short (expected a comma or {closing})")
        self._advance(self._at + 1)

    def _value(self) -> Any:
        while True:
            try:
                value, end = _DECODER.raw_decode(self._buffer, self._at)
            except RecursionError:
                raise self._error(limits.TOO_DEEP) from None
            except json.JSONDecodeError as error:
                cut_short = error.msg.startswith("Unterminated") or error.pos > len(self._buffer) - 16
                if not (cut_short and self._fill()):
                    self._advance(error.pos)
                    raise self._error(f"not valid JSON, or cut short ({error.msg})") from None
            else:
                # A number at the end of the buffer may go on in the next chunk.
                if self._buffer[self._at] in '"[{' or end < len(self._buffer) - 2 or not self._fill():
                    self._advance(end)
                    return value

    def _peek(self) -> str:
        while True:
            space = _SPACE.match(self._buffer, self._at)
            assert space
            self._advance(space.end())
            if self._at < len(self._buffer) or not self._fill():
                return self._buffer[self._at : self._at + 1]

    def _advance(self, to: int) -> None:
        self._line += self._buffer.count("\n", self._at, to)
        self._held += to - self._at
        self._at = to

    def _fill(self) -> bool:
        """Double what is left of the buffer, so that parsing a long value again and again stays linear."""
        texts, added = [self._buffer[self._at :]], 0
        for chunk in self._chunks:
            texts.append(chunk)
            added += len(chunk)
            if self._held + len(texts[0]) + added > limits.JSON_VALUE:
                limit = f"{limits.JSON_VALUE:,} characters"
                raise self._error(f"a JSON value is longer than the limit of {limit}; write it as JSON Lines")
            if added > len(texts[0]):
                break
        if added:
            self._buffer, self._at = "".join(texts), 0
        return added > 0

    def _error(self, cause: str) -> InputError:
        return InputError(f"{self._name}, line {self._line}: {cause}.")


def is_too_deep(value: Any) -> bool:
    level = [value]
    for _ in range(limits.NESTING):
        inner = (item.values() if isinstance(item, dict) else item for item in level)
        level = [child for children in inner for child in children if isinstance(child, dict | list)]
        if not level:
            return False
    return True
