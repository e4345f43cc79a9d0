"""OBO flat files: each term that is not obsolete, with its name and its exact synonyms."""

import re
from collections.abc import Iterator
from itertools import chain

from okbgraph.core.errors import InputError
from okbgraph.formats.readers.decoding import Text
from okbgraph.formats.readers.vocabularies.alias import Alias, Standing

_START = re.compile(r"^(?:format-version:|\[(?:Term|Instance|Typedef)\]\s*$)", re.MULTILINE)
_TAG = re.compile(r"([\w-]+):\s*(.*)")
_SYNONYM = re.compile(r'"((?:[^"\\]++|\\.)*+)"\s*(\w*)')
_COMMENT = re.compile(r"(?:\s+\{[^{}]*=[^{}]*\})?(?:\s+!.*)?$")
_ESCAPED = re.compile(r"\\(.)")


def is_obo(text: Text) -> bool:
    return bool(_START.search(text.head))


def obo_aliases(text: Text) -> Iterator[Alias]:
    start, tags = 0, list[tuple[int, str, str]]()
    for number, line in enumerate(chain(map(str.strip, text.lines()), ["[End]"]), 1):
        if line.startswith("[") and line.endswith("]"):
            if start:
                yield from _term(text.name, start, tags)
            start, tags = number if line in ("[Term]", "[Instance]") else 0, []
        elif tag := _TAG.match(line):
            if tag[1] in ("id", "name", "synonym", "exact_synonym", "is_obsolete"):
                tags.append((number, tag[1], tag[2]))
        elif line and line[0] != "!":
            raise InputError(f"{text.name}, line {number}: not an OBO line of the form `tag: value`.")


def _term(file: str, start: int, tags: list[tuple[int, str, str]]) -> Iterator[Alias]:
    plain = {tag: _COMMENT.sub("", value) for _, tag, value in tags if "synonym" not in tag}
    if not plain.get("id"):
        raise InputError(f"{file}, line {start}: a term without an id.")
    if plain.get("is_obsolete") == "true":
        return
    if "name" in plain:
        yield Alias(start, plain["id"], _unescaped(plain["name"]), Standing.PREFERRED)
    for line, tag, value in (row for row in tags if "synonym" in row[1]):
        if not (synonym := _SYNONYM.match(value)):
            raise InputError(f"{file}, line {line}: a synonym must stand between quotes.")
        # Broad, narrow and related synonyms name other things.
        if tag == "exact_synonym" or synonym[2] == "EXACT":
            yield Alias(line, plain["id"], _unescaped(synonym[1]))


def _unescaped(value: str) -> str:
    return _ESCAPED.sub(lambda found: " " if found[1] in "nWt" else found[1], value)
