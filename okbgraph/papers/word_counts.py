"""The words of names and sentences, as the papers' methods count them."""

from collections.abc import Sequence

from okbgraph.core.matrices import Bag, bag_of
from okbgraph.language.tokens import tokens
from okbgraph.language.wordlists import stop_words


def _words(text: str) -> list[str]:
    words = tokens(text)
    return [word for word in words if word not in stop_words()] or words or [text]


def count_words(texts: Sequence[str]) -> Bag:
    """The words of each text without its stop words, unless that leaves none."""
    return bag_of(texts, _words)
