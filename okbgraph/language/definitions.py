"""Where a sentence gives a second name for something: in brackets, or after `also known as`."""

import re
from collections.abc import Iterator
from typing import NamedTuple

_ALSO = (
    r"(?:(?:also|formerly|better|commonly|now|later|hereafter) (?:known as|called|named)"
    r"|a\.?k\.?a\.?|formerly|abbreviated(?: as)?)"
)
_ASIDE = re.compile(
    rf"""\s*[(（]\s*(?:({_ALSO}) )?["“]?([^()（）;,"”]{{1,120}})|,? ({_ALSO}) ["“]?([^(),;."”]{{1,120}})"""
)
_MOST_WORDS = 10
_MOST_LETTERS = 30


class Definition(NamedTuple):
    """Each side is the texts that the name may be, the longest first."""

    before: list[str]
    after: list[str]
    worded: bool
    """The sentence says that it gives a name. Brackets alone may hold anything."""


def definitions_in(sentence: str) -> Iterator[Definition]:
    for found in _ASIDE.finditer(sentence):
        before, after = sentence[: found.start()].rstrip('"” '), (found[2] or found[4]).strip()
        words = before.split(" ")[-_MOST_WORDS:]
        endings = [" ".join(words[at:]) for at in range(len(words))]
        if not before[-1:].isascii():
            endings += [words[-1][-size:] for size in range(min(_MOST_LETTERS, len(words[-1]) - 1), 1, -1)]
        following = after.split(" ")[:_MOST_WORDS]
        beginnings = [" ".join(following[:end]) for end in range(len(following), 0, -1)] if found[4] else [after]
        yield Definition(endings, beginnings, bool(found[1] or found[3]))
