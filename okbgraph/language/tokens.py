"""The one tokenizer: from a text to its words."""

import re
import unicodedata

_PLAIN_LETTERS = str.maketrans(
    {"ø": "o", "ł": "l", "đ": "d", "ı": "i", "æ": "ae", "œ": "oe", "ё": "е", "’": "'", "−": "-"}
)
# In other scripts a combining mark makes another letter, so only Latin and Greek lose theirs.
_ACCENTS = re.compile(r"(?<=[A-Za-z\u0370-\u03ff])[\u0300-\u036f]+")
_LETTERS = r"[^\s\-_/,.:;!?()\[\]\"`“”„‘«»「」『』《》–—‐|·・、。]+"
# Signs, decimal points and the punctuation between digits belong to their word, as does the minus of a grade.
_TOKEN = re.compile(rf"(?:(?<![^\s(])[-.](?=\d))?{_LETTERS}(?:(?<=\d)[-.,:/](?=\d){_LETTERS})*(?:(?<!\w\w\w)-$)?")
_THOUSANDS = re.compile(r"(?<=\d),(?=\d{3}(?!\d))")
_CAMEL_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z])")
HAN = "\u3007\u3400-\u4dbf\u4e00-\u9fff\U00020000-\U0002fa1f"
"""For a character class."""
_UNSPACED = re.compile(f"[{HAN}]|[\u3041-\u309f]+|[\u30a1-\u30fa\u30fc-\u30ff]+")


def tokens(text: str) -> list[str]:
    """The words of a text without case, accents or punctuation. Symbols, as in `C++` or `$5`, stay.

    Chinese and Japanese have no spaces, so each Han character is a word, and so is each run of kana.
    """
    if not text.isascii():
        bare = _ACCENTS.sub("", unicodedata.normalize("NFKD", text))
        text = _UNSPACED.sub(r" \g<0> ", unicodedata.normalize("NFC", bare).casefold().translate(_PLAIN_LETTERS))
    text = text.lower().replace("'", "").replace("&", " and ")
    if text.replace(" ", "").isalnum():
        return text.split()
    return _TOKEN.findall(_THOUSANDS.sub("", text).replace("–", "-"))


def label_tokens(label: str) -> list[str]:
    """The tokens of a relation phrase or a type, also of `bornIn`."""
    return tokens(_CAMEL_HUMP.sub(" ", label))


def joined(words: list[str]) -> str:
    """The words without spacing, except between two numbers."""
    text = "".join(words)
    if text.isalpha():
        return text
    befores = ["", *words]
    return "".join(
        [f" {w}" if w[:1].isdigit() and b[-1:].isdigit() else w for b, w in zip(befores, words, strict=False)]
    )
