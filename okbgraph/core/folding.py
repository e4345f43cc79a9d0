"""The loose spelling under which a name is filed and looked up."""

import re
import unicodedata

_ARTICLE = re.compile(r"^\W*(?:the|an?)\s+(?=\w)")
_ACCENTS_AND_GAPS = re.compile(r"[\u0300-\u036f\s_.,'’\"-]+")


def fold(name: str) -> str:
    """A name without case, accents, spacing or leading article. Phrase ids begin with its hash, so it is frozen."""
    lower = unicodedata.normalize("NFKD", name).casefold()
    return _ACCENTS_AND_GAPS.sub("", _ARTICLE.sub("", lower)) or lower
