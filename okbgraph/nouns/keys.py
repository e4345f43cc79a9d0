"""The keys that put a name into canopies. Two spellings that share one are candidates."""

import re
from collections.abc import Sequence

from anyascii import anyascii

from okbgraph.language.abbreviations import initials
from okbgraph.language.alignment import singular
from okbgraph.language.lexicon import lexicon
from okbgraph.language.names import Case, Name, Part, parse
from okbgraph.language.stems import stem
from okbgraph.language.tokens import joined, tokens

MOST_WORDS = 9
"""A longer phrase is a description. It is a candidate only with its own variants."""

_LONGEST_KEY = 200
_MOST_KEY_WORDS = 4
_MOST_SENSES = 4
_SOUNDS = str.maketrans("cqzwjfgdb", "kksvyvktp", "aeiouyh")
_REPEATS = re.compile(r"(.)\1+")


def name_keys(spellings: Sequence[str]) -> list[list[str]]:
    """The distinct keys of each spelling. The store keeps them, so a change to them needs a migration."""
    keys: list[set[str]] = []
    looked_up: dict[tuple[int, str], None] = {}
    for row, spelling in enumerate(spellings):
        if spelling.count(" ") >= MOST_WORDS:
            keys.append({_whole([singular(word) for word in tokens(spelling) if word not in ("the", "a", "an")])})
        else:
            name = parse(spelling)
            keys.append(_keys_of(name))
            looked_up.update({(row, text): None for text in lexicon_forms(name)})
    rows = [row for row, _ in looked_up]
    senses = lexicon().senses([text for _, text in looked_up])
    usual = senses.rank < _MOST_SENSES
    for at, entry in zip(senses.row[usual].tolist(), senses.entry[usual].tolist(), strict=True):
        keys[rows[at]].add(f"@{entry}")
    return [sorted(found) for found in keys]


def lexicon_forms(name: Name) -> list[str]:
    """What to look up: the name as written, then without its title, legal form or brackets."""
    if name.exact:
        return []
    bare = name.having(Part.CORE, Part.NUMBER, Part.LETTER, Part.CONNECTIVE, Part.AFTER_COMMA)
    return [name.text, " ".join(bare)] if 0 < len(bare) < len(name.words) else [name.text]


def skeleton(text: str) -> str:
    """The consonants of a word, with those that transliterations swap made equal."""
    return text[:1].translate(_SOUNDS) + _REPEATS.sub(r"\1", text[1:].replace("ph", "f").translate(_SOUNDS))


def _whole(words: list[str]) -> str:
    return "=" + joined(words)[:_LONGEST_KEY]


def _keys_of(name: Name) -> set[str]:
    if name.exact:
        return {_whole(name.words), _whole(name.words[-2:-1] if "." in name.text else name.words[-1:])}
    core = name.core
    stems = [stem(word) for word in core]
    keys = {_whole(name.words), _whole([singular(word) for word in core]), _whole(sorted(stems))}
    if aside := name.having(Part.BRACKETED):
        keys.add(_whole(aside))
    if name.is_han:
        return keys | {"".join(core[:2]), "".join(core[-2:]), "".join(core[:4])}
    # Capitalized names have canopies of their own, which stay under the cap where a common noun's do not.
    mark = "^" if name.case > Case.SENTENCE else ""
    if len(core) <= _MOST_KEY_WORDS or mark:
        keys.update(word for word in stems if len(word) > 1)
        if len(core) > 1:
            keys.update(" ".join(sorted(pair)) for pair in (stems[:2], stems[-2:], (stems[0], stems[-1])))
        if mark:
            keys.update(("^" + stems[-1], "^" + stems[0], "^" + "".join(core)[:6]))
        keys.update(_misspelling_keys(core, mark))
    for acronym in _acronyms(name):
        keys.update(("#" + acronym[:3], f"{mark}#{acronym}" if mark or len(acronym) > 3 else "#" + acronym))
    return keys


def _misspelling_keys(core: list[str], mark: str) -> list[str]:
    """One error in a word leaves its beginning or its end as it was. Longer names still share their other words."""
    text = "".join(core)
    if not text.isascii():
        text = anyascii(text).lower().replace("'", "")
    if len(core) > 3 or len(text) < 4 or not text.isalpha():
        return []
    if len(core) > 1:
        return ["~" + skeleton(text)]
    return ["~" + skeleton(text), f"{mark}{text[:4]}~", *([f"{mark}{text[0]}~{text[-3:]}"] if len(text) > 5 else [])]


def _acronyms(name: Name) -> set[str]:
    """The acronym that the name is, or those that it may have."""
    found = initials(name)
    if len(core := name.core) == 1 and 2 <= len(core[0]) <= 7:
        found.add(core[0])
    return {acronym for acronym in found if acronym.isalpha()}
