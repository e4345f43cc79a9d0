"""Which language a document is in, for the stemmer."""

from collections import Counter
from collections.abc import Iterable
from itertools import islice

from okbgraph.language.lexicon import LANGUAGES, lexicon
from okbgraph.language.stems import ENGLISH
from okbgraph.language.tokens import tokens

_MOST_WORDS = 400
_SNOWBALL_NAMES = list(LANGUAGES.values())


def detect(texts: Iterable[str]) -> str:
    """Snowball's name for the language of the texts' first words: English, unless another clearly leads.

    The stemmer needs no help with the scripts that only one of its languages uses.
    """
    written = islice((word for text in texts for word in text.split()), _MOST_WORDS)
    # A capitalized word may be a foreign name, which says nothing of the text around it.
    words = list(set(tokens(" ".join({word for word in written if word.islower()}))))
    votes = Counter(_SNOWBALL_NAMES[index] for index in lexicon().word_language(words).tolist() if index >= 0)
    count, language = max(((count, language) for language, count in votes.items()), default=(0, ENGLISH))
    return language if count > 1 + 2 * votes[ENGLISH] else ENGLISH
