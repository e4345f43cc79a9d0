"""The word lists under words/, by stem."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from importlib.resources import files

from okbgraph.relations.inflection import verb_stem


def _lines(name: str) -> Iterator[str]:
    text = files("okbgraph.relations").joinpath("words", name).read_text(encoding="utf-8")
    return (line for line in text.splitlines() if line and not line.startswith("#"))


@cache
def _synonyms() -> dict[str, str]:
    sets = [[verb_stem(word) for word in line.split()] for line in _lines("synonyms.txt")]
    return {stem: stems[0] for stems in sets for stem in stems}


def usual_stem(stem: str) -> str:
    """The one stem that stands for all of a verb's strict synonyms."""
    return _synonyms().get(stem, stem)


@cache
def _places(name: str) -> dict[str, set[tuple[int, int]]]:
    """Each stem's lines, and its sides of their bars."""
    places = defaultdict(set)
    for number, line in enumerate(_lines(name)):
        for side, words in enumerate(line.split("|")):
            for word in words.split():
                places[usual_stem(verb_stem(word))].add((number, side))
    return dict(places)


def are_kindred(stems: Iterable[str]) -> bool:
    """Whether all the words are on one line of near-synonyms."""
    places = [_places("kindred.txt").get(stem, set()) for stem in stems]
    return bool(places and set.intersection(*places))


def are_contrasted(first: Iterable[str], second: Iterable[str]) -> bool:
    """Whether some line of contrasts has words of both, and no side of it has."""
    places = _places("contrasts.txt")
    a, b = ({place for stem in stems for place in places.get(stem, ())} for stems in (first, second))
    return bool(({line for line, _ in a} & {line for line, _ in b}) - {line for line, _ in a & b})
