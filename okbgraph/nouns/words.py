"""From a spelling to its words."""

import re
import unicodedata
from functools import lru_cache

from okbgraph.nouns.wordlists import ARTICLES, AUXILIARIES, FUNCTION_WORDS, SHORT_FORMS, first_of_group

_PLAIN_LETTERS = str.maketrans({"ø": "o", "ł": "l", "đ": "d", "ı": "i", "æ": "ae", "œ": "oe", "’": "'", "−": "-"})
# In other scripts a combining mark makes another letter, so only Latin and Greek lose theirs.
_ACCENTS = re.compile(r"(?<=[A-Za-z\u0370-\u03ff])[\u0300-\u036f]+")
_LETTERS = r"[^\s\-_/,.:;!?()\[\]\"`“”‘«»–—‐|·、。]+"
# Signs, decimal points and the punctuation between digits belong to their word, as does the minus of a grade.
_TOKEN = re.compile(rf"(?:(?<![^\s(])[-.](?=\d))?{_LETTERS}(?:(?<=\d)[-.,:/](?=\d){_LETTERS})*(?:(?<!\w\w\w)-$)?")
_THOUSANDS = re.compile(r"(?<=\d),(?=\d{3}(?!\d))")
_CAMEL_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z])")
_NO_CONTENT = FUNCTION_WORDS | AUXILIARIES


def tokens(text: str) -> list[str]:
    """The words of a text without case, accents or punctuation. Symbols, as in `C++` or `$5`, stay."""
    if not text.isascii():
        bare = _ACCENTS.sub("", unicodedata.normalize("NFKD", text))
        text = unicodedata.normalize("NFC", bare).casefold().translate(_PLAIN_LETTERS)
    text = text.lower().replace("'", "").replace("&", " and ")
    if text.replace(" ", "").isalnum():
        return text.split()
    return _TOKEN.findall(_THOUSANDS.sub("", text).replace("–", "-"))


def name_tokens(spelling: str) -> list[str]:
    """The tokens of a name without its leading article."""
    found = tokens(spelling)
    if len(found) > 1 and found[0] in ARTICLES:
        is_initial = found[0] == "a" and (spelling[1:2] != " " or found[1] == "and" or len(found[1]) == 1)
        return found if is_initial else found[1:]
    return found or [spelling]


def joined(words: list[str]) -> str:
    """The words without spacing, except between two numbers."""
    text = "".join(words)
    if text.isalpha():
        return text
    return "".join(
        [
            f" {w}" if w[:1].isdigit() and before[-1:].isdigit() else w
            for before, w in zip(["", *words], words, strict=False)
        ]
    )


def form_of(spelling: str) -> str:
    """What spellings have in common that differ only in case, accents, spacing, punctuation or article."""
    return joined(name_tokens(spelling))


@lru_cache(maxsize=2**17)
def stem(word: str) -> str:
    """A word without its plural ending, and in the usual one of its short and long forms."""
    if word[-1:] == "s" and len(word) > 3 and word[-2] not in "su" and not word[-2].isdigit():
        if word.endswith("ies") and len(word) > 4:
            word = word[:-3] + "y"
        else:
            word = word[: -2 if word.endswith(("sses", "xes", "ches", "shes")) else -1]
    elif word.endswith("ie") and len(word) > 4:
        word = word[:-2] + "y"
    return SHORT_FORMS.get(word, word)


def group_of_stem(text: str) -> dict[str, str]:
    """Like `first_of_group`, for looking up stems."""
    return {stem(word): group for word, group in first_of_group(text).items()}


def content_words(text: str) -> list[str]:
    return [stem(word) for word in tokens(text) if word not in FUNCTION_WORDS]


def relation_tokens(phrase: str) -> list[str]:
    """The tokens of a relation phrase, also of `bornIn`."""
    return tokens(_CAMEL_HUMP.sub(" ", phrase))


def relation_words(phrase: str) -> list[str]:
    """Its words without articles and auxiliaries, cut to a rough stem."""
    return [verb_stem(word) for word in relation_tokens(phrase) if word not in ARTICLES and word not in AUXILIARIES]


def verb_stem(word: str) -> str:
    if word in _NO_CONTENT:
        return word
    word = stem(word)
    for ending in ("ing", "ed", "e"):
        if word.endswith(ending) and len(word) > len(ending) + 2:
            word = word[: -len(ending)]
            break
    if word[-1] == "y" and len(word) > 3:
        return word[:-1] + "i"
    return word[:-1] if len(word) > 3 and word[-1] == word[-2] else word
