"""What WordNet says of the words of relation phrases, from the tables that training/relations/words.py derives."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import NamedTuple

from okbgraph.language.stems import stem
from okbgraph.language.wordlists import word_rows

VERB, NOUN, ADJECTIVE = "v", "n", "a"

Shares = dict[str, float]
"""Senses, or roots, each with the share of a word's uses that leads to it."""


class Meaning(NamedTuple):
    senses: Shares
    broader: Shares
    related: Shares
    """By derivation, or as WordNet's groups of similar verbs and adjectives."""
    defining: Shares
    """The roots of the words that define its senses."""
    classes: Shares
    """WordNet's broad classes, such as motion or possession."""
    ancestors: Shares
    """The broader senses, and those broader still."""


@cache
def _lemmas() -> dict[str, dict[str, list[str]]]:
    found: dict[str, dict[str, list[str]]] = {VERB: {}, NOUN: {}, ADJECTIVE: {}}
    for row in word_rows("relation_lemmas"):
        found[row[1]][row[0]] = row
    return found


@cache
def _table(name: str) -> dict[str, list[str]]:
    return {row[0]: row[1:] for row in word_rows(f"relation_{name}")}


def is_lemma(word: str, parts: str = VERB + NOUN + ADJECTIVE) -> bool:
    lemmas = _lemmas()
    return any(word in lemmas[part] for part in parts)


def uses(lemma: str, part: str) -> int:
    """In WordNet's tagged texts. -1 for a word that it lacks."""
    row = _lemmas()[part].get(lemma)
    return int(row[2]) if row else -1


@lru_cache(maxsize=1 << 16)
def root(lemma: str) -> str:
    """The verb that a word derives from, or else the word."""
    return next((rows[lemma][3] for rows in _lemmas().values() if lemma in rows), "") or lemma


def irregular(form: str) -> tuple[str, list[str]]:
    """The lemma, and whether the form is its `past`, `participle` or `plural`. No kinds for a regular word."""
    lemma, kinds = _table("inflections").get(form, (form, ""))
    return lemma, kinds.split()


def agent_verb(noun: str) -> tuple[str, bool] | None:
    """The verb of `trainer` or `trainee`, and whether the noun names its object."""
    prefix = "" if noun in _table("agents") or not noun.startswith("co") else "co"
    found = _table("agents").get(noun.removeprefix(prefix))
    if not found:
        return None
    verb = prefix + found[0]
    return verb if is_lemma(verb) else stem(verb), found[1] == "object"


def near_roots(word: str) -> list[str]:
    return _table("synonyms").get(word, [])


def defining_passives(verb: str) -> list[str]:
    """The verbs as whose passive WordNet defines it."""
    return _table("passives").get(verb, [])


def are_antonyms(a: str, b: str) -> bool:
    return b in _table("antonyms").get(a, ())


@lru_cache(maxsize=1 << 15)
def meaning(lemmas: tuple[str, ...], part: str) -> Meaning:
    """Of a word that may be any of these lemmas."""
    found = Meaning({}, {}, {}, {}, {}, {})
    for row in filter(None, map(_lemmas()[part].get, lemmas)):
        for sense, _, percent in (cell.partition(":") for cell in row[4].split()):
            found.senses[sense] = max(found.senses.get(sense, 0.0), int(percent) / 100)
    rows = word_rows("relation_senses")
    for sense, share in found.senses.items():
        for shares, cell in zip(found[1:5], rows[int(sense)], strict=True):
            for item in cell.split():
                shares[item] = min(1.0, shares.get(item, 0.0) + share)
    for sense, share in found.broader.items():
        for above in (sense, *rows[int(sense)][0].split()):
            found.ancestors[above] = max(found.ancestors.get(above, 0.0), share)
    return found


@lru_cache(maxsize=1 << 15)
def kinds_of(sense: str) -> frozenset[str]:
    """All the senses that a noun's sense is a kind of."""
    broader = word_rows("relation_senses")[int(sense)][0].split()
    return frozenset(broader).union(*map(kinds_of, broader))


@cache
def _contrasts() -> dict[str, set[tuple[int, int]]]:
    """Each word's rows, and its cells in them."""
    places = defaultdict(set)
    for number, row in enumerate(word_rows("relation_contrasts")):
        for side, words in enumerate(row):
            for word in words.split():
                places[word.replace("_", " ")].add((number, side))
    return dict(places)


def are_contrasted(first: Iterable[str], second: Iterable[str]) -> bool:
    """Whether some row of contrasts has words of both, and no cell of it has."""
    a, b = ({place for word in words for place in _contrasts().get(word, ())} for words in (first, second))
    return bool(({row for row, _ in a} & {row for row, _ in b}) - {row for row, _ in a & b})
