"""Names that follow from listed ones: British and American spellings, and people without their middle names."""

import re
from functools import cache

from okbgraph.language.lexicon import Kind, Role
from okbgraph.language.wordlists import word_set
from training.lexicon.concepts import Concept, key_of
from training.lexicon.entries import Entries, Entry, Listing
from training.wordnet import PARTS_OF_SPEECH, wordnet

_AMERICAN_BRITISH = [
    ("iz", "is"),
    ("or$", "our"),
    ("er$", "re"),
    ("nse$", "nce"),
    ("am$", "amme"),
    ("(?<=[hnp])e", "ae"),
]


def add_usual_variants(entries: Entries) -> None:
    for entry in entries.all:
        for listing in list(entry.names.values()):
            if listing.role <= Role.SYNONYM and " " in listing.text:
                variants = [_respelled(listing.text), _first_and_last(entry, listing)]
                new = [text for text in variants if text and not entries.senses(key_of(text))]
                entries.put_names(
                    Concept(listing.source, entry.kind, listing.prominence).add(Role.SYNONYM, *new), entry
                )


def _respelled(name: str) -> str:
    def other(word: str) -> str:
        spelled = _other_spellings().get(word.lower(), word)
        return spelled.capitalize() if word.istitle() else spelled

    return " ".join(map(other, name.split()))


def _first_and_last(entry: Entry, listing: Listing) -> str:
    words = listing.text.split()
    plain = all(word.istitle() and word.isalpha() for word in words)
    titled = not {word.lower() for word in words}.isdisjoint(word_set("titles") | word_set("offices"))
    surname = entry.names.get(key_of(words[-1]))
    known = entry.kind is Kind.PERSON and surname and surname.role is Role.PART
    return f"{words[0]} {words[-1]}" if known and plain and not titled else ""


@cache
def _other_spellings() -> dict[str, str]:
    """Both ways, for the words of one synset that differ as the two spellings do."""
    spellings: dict[str, str] = {}
    for part in PARTS_OF_SPEECH:
        for synset in wordnet().synsets(part).values():
            for word in synset.lemmas if len(synset.lemmas) > 1 else ():
                for american, british in _AMERICAN_BRITISH:
                    if (other := re.sub(american, british, word, count=1)) != word and other in synset.lemmas:
                        spellings |= {word: other, other: word}
    return spellings
