"""The data that the default noun method is trained and measured on, and the variants made from it."""

import random
from collections import defaultdict
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import NamedTuple

from okbgraph.core.triple import Triple
from okbgraph.evaluation.gold import read_gold
from okbgraph.formats.readers import ReadOptions, open_inputs
from okbgraph.language.nameless import names_nothing
from okbgraph.nouns.wordlists import CONTRASTS, FUNCTION_WORDS, NEGATIONS, SHORT_FORMS

_MODIFIERS = CONTRASTS | NEGATIONS | SHORT_FORMS.keys()


class Row(NamedTuple):
    """A triple, and the entities of its two ends where they are known."""

    triple: Triple
    subject: str | None = None
    object: str | None = None


def labelled(path: Path) -> list[Row]:
    return [
        Row(Triple(row.subject, row.relation, row.object, row.source, row.sentence), row.subject_gold, row.object_gold)
        for row in read_gold(path)
    ]


def unlabelled(path: Path) -> list[Row]:
    rows = (row for found in open_inputs(path, ReadOptions()) for row in found.rows())
    return [Row(row) for row in rows if isinstance(row, Triple)]


def _renamed(rows: Iterable[Row], rename: Callable[[str, str | None], str]) -> list[Row]:
    """`rename` is given a spelling and its entity."""
    return [
        row._replace(
            triple=row.triple._replace(
                subject=rename(row.triple.subject, row.subject), object=rename(row.triple.object, row.object)
            )
        )
        for row in rows
    ]


def _subject_names(rows: Iterable[Row]) -> dict[str | None, list[str]]:
    names = defaultdict(set)
    for row in rows:
        names[row.subject].add(row.triple.subject)
    return {entity: sorted(found) for entity, found in names.items()}


def with_several_names(rows: list[Row], chance: random.Random, others: float = 0.0) -> list[Row]:
    """The subjects with more than one name, as the ReVerb sets were sampled, and a share of the `others`."""
    kept = {entity for entity, names in _subject_names(rows).items() if len(names) > 1 or chance.random() < others}
    return [row for row in rows if row.subject in kept]


def with_one_name(rows: list[Row], chance: random.Random, share: float) -> list[Row]:
    """A `share` of the entities keep one of their names, as most do in a real dump."""
    only = {entity: chance.choice(names) for entity, names in _subject_names(rows).items() if chance.random() < share}
    return _renamed(rows, lambda name, entity: only.get(entity, name))


def with_homonyms(rows: list[Row], chance: random.Random, share: float) -> list[Row]:
    """A `share` of the entities that go by the last word of their name take that word from another."""
    sizes: dict[str | None, int] = defaultdict(int)
    for row in rows:
        sizes[row.subject] += 1
    surnames = {}
    for entity, names in _subject_names(rows).items():
        short = [name.split()[-1] for name in names if " " in name and name.split()[-1] in names]
        if short and sizes[entity] < 40 and chance.random() < share:
            surnames[entity] = short[0]
    waiting = list(surnames)
    chance.shuffle(waiting)
    taken: dict[str | None, str] = {}
    while waiting:
        size = chance.choice((2, 2, 2, 2, 2, 2, 3, 3, 4, 7))
        family, waiting = waiting[:size], waiting[size:]
        taken |= dict.fromkeys(family, surnames[family[0]])

    def rename(name: str, entity: str | None) -> str:
        return " ".join([taken[entity] if word == surnames.get(entity) else word for word in name.split()])

    return _renamed(rows, rename)


def capitalized(rows: list[Row], objects: bool) -> list[Row]:
    """Lower-case names as a dump that keeps case would have them."""

    def capitalize(name: str) -> str:
        if len(name) <= 3:
            return name.upper()
        return " ".join([word if word in FUNCTION_WORDS else word.capitalize() for word in name.split()])

    return [
        row._replace(
            triple=row.triple._replace(
                subject=capitalize(row.triple.subject),
                object=capitalize(row.triple.object) if objects else row.triple.object,
            )
        )
        for row in rows
    ]


def lower_case(rows: list[Row]) -> list[Row]:
    return _renamed(rows, lambda name, _: name.lower())


def subjects_only(rows: list[Row]) -> list[Row]:
    return [row._replace(object=None) for row in rows]


def sampled_entities(rows: list[Row], chance: random.Random, count: int) -> list[Row]:
    """A few of the subjects whose names share a word."""
    overlapping = [
        entity
        for entity, names in _subject_names(rows).items()
        if any(
            set(name.lower().split()) & set(other.lower().split()) for name in names for other in names if name < other
        )
    ]
    kept = set(chance.sample(overlapping, min(count, len(overlapping))))
    return [row for row in rows if row.subject in kept]


def clipped_compounds(rows: list[Row], chance: random.Random, count: int) -> list[Row]:
    """Frequent compound subjects of an unlabelled dump, at times cut to one word, as ReVerb's subjects are."""
    by_subject = defaultdict(list)
    for row in rows:
        words = tuple(row.triple.subject.lower().split())
        if (
            len(words) == 2
            and words[0] not in _MODIFIERS
            and all(word.isalpha() and word not in FUNCTION_WORDS and not names_nothing(word) for word in words)
        ):
            by_subject[words].append(row.triple)
    frequent = [words for words, triples in by_subject.items() if len(triples) >= 8]
    chance.shuffle(frequent)
    made: list[Row] = []
    used: set[str] = set()
    for words in frequent:
        if len(used) < 2 * count and used.isdisjoint(stems := {word.removesuffix("s") for word in words}):
            used |= stems
            full = " ".join(words)
            names = [full, *chance.sample([*words, words[1], full.removesuffix("s")], chance.choice((1, 1, 2)))]
            weights = [chance.uniform(1, 6), *[chance.uniform(0.5, 2) for _ in names[1:]]]
            for triple in by_subject[words][:150]:
                name = chance.choices(names, weights)[0].capitalize()
                made.append(Row(Triple(name, triple.relation, triple.object.lower()), full))
    return made
