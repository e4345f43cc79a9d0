"""The keys that put a name into canopies."""

import re

from okbgraph.nouns.parsing import Name, initials, is_capitalized, parse
from okbgraph.nouns.words import joined

CANOPY_CAP = 50
"""A canopy with more spellings than this is dropped, so that no common word makes the work quadratic."""

_LONGEST_KEY = 200
_MOST_KEY_WORDS = 4
_SOUNDS = str.maketrans("cqzwjfgdb", "kksvyvktp", "aeiouyh")
_REPEATS = re.compile(r"(.)\1+")


def name_keys(spelling: str) -> list[str]:
    """Distinct keys; two spellings that share one are in a canopy. They are stored, so they depend on nothing else."""
    name = parse(spelling)
    core = name.core
    keys = {"=" + text[:_LONGEST_KEY] for text in (name.stemmed, joined(name.tokens), joined(core)) if text}
    # Capitalized names have canopies of their own, which stay under the cap where a common noun's do not.
    capitalized = is_capitalized(spelling)
    if core and len(core) <= _MOST_KEY_WORDS:
        keys.update(word for word in core if len(word) > 1)
        if len(core) > 1:
            keys.update(" ".join(sorted(pair)) for pair in (core[:2], core[-2:], (core[0], core[-1])))
        if capitalized and len(core) < _MOST_KEY_WORDS:
            keys.add("^" + core[-1])
        keys.update(_misspelling_keys(core, capitalized))
    for acronym in _acronyms(name):
        keys.add("#" + acronym[:3])
        if capitalized:
            keys.add("^#" + acronym[:3])
    return sorted(keys)


def skeleton(text: str) -> str:
    """The consonants of a word, with those that transliterations swap made equal."""
    return text[:1].translate(_SOUNDS) + _REPEATS.sub(r"\1", text[1:].replace("ph", "f").translate(_SOUNDS))


def _misspelling_keys(core: list[str], capitalized: bool) -> list[str]:
    """One slip in a word leaves its beginning or its end as it was. Longer names still share their other words."""
    text = "".join(core)
    if len(core) > 2 or len(text) < 4 or not text.isalpha():
        return []
    if len(core) == 2:
        return ["~" + skeleton(text)]
    mark = "^" if capitalized else ""
    return ["~" + skeleton(text), f"{mark}{text[:4]}~", *([f"{mark}{text[0]}~{text[-3:]}"] if len(text) > 5 else [])]


def _acronyms(name: Name) -> set[str]:
    """The acronym that the name is, or those that it may have."""
    letters = "".join(name.tokens)
    if not (letters.isascii() and letters.isalpha()):
        return set()
    if len(name.tokens) in (1, len(letters)):
        return {letters} if 2 <= len(letters) <= 6 else set()
    return initials(name)
