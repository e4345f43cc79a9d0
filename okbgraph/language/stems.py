"""The one stemmer: Snowball's, for the language of each word."""

import threading
import unicodedata
from functools import cache, lru_cache
from typing import Any

import Stemmer

ENGLISH = "english"

_BY_SCRIPT = {
    "CYRILLIC": "russian",
    "GREEK": "greek",
    "ARABIC": "arabic",
    "DEVANAGARI": "hindi",
    "TAMIL": "tamil",
    "ARMENIAN": "armenian",
}


@lru_cache(maxsize=2**18)
def stem(word: str, language: str = ENGLISH) -> str:
    """The stem of a token. `language` is Snowball's name for it, and counts where the word's script does not tell."""
    if not word.isalpha():
        return word
    return _stemmer(_BY_SCRIPT.get(script_of(word[0]), language), threading.get_ident()).stemWord(word)


@cache
def script_of(letter: str) -> str:
    """Such as LATIN, CYRILLIC or CJK."""
    return unicodedata.name(letter, "UNKNOWN").partition(" ")[0]


@cache
def _stemmer(language: str, thread: int) -> Any:
    """A stemmer keeps state, so each thread has its own."""
    return Stemmer.Stemmer(language, 0)
