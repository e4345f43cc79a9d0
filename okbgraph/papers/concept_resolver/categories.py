"""The category of a phrase at each end of each triple."""

from collections import defaultdict

import numpy as np

from okbgraph.core.arrays import Ints, best_of_group, number_rows
from okbgraph.core.corpus import Column, column_of
from okbgraph.core.joins import ragged
from okbgraph.core.matrices import count_matrix
from okbgraph.nouns.ends import Ends, category_triples
from okbgraph.nouns.method import NounTask
from okbgraph.papers.concept_resolver.schema import Schema, term


def categorize(task: NounTask, ends: Ends, schema: Schema) -> Column:
    """By type column, else category triple, else domain or range, else by the company that the end keeps."""
    types = [*map(term, ends.type.values), None]
    given = [types[code] for code in ends.type.codes.tolist()]
    for triple, category in _stated(task, schema.categories | set(types[:-1])).items():
        given[triple] = given[triple] or category
    stated = column_of(_with_argument_categories(task, ends, schema, given))
    return Column(stated.values, _spread(ends, stated.codes))


def commonest(group: Ints, value: Ints, groups: int) -> Ints:
    """Each group's most frequent value that is not -1, or else -1."""
    group, value = group[value >= 0], value[value >= 0]
    number, first = number_rows(group, value)
    best = first[best_of_group(group[first], np.bincount(number))]
    found = np.full(groups, -1)
    found[group[best]] = value[best]
    return found


def _stated(task: NounTask, known: set[str | None]) -> dict[int, str]:
    """The category that each category triple states.

    In open text "is a" mostly describes, and a description is no sense of its own. So it names a category only where
    that is known from elsewhere, or where the store's category triples keep to a small vocabulary.
    """
    corpus, triples = task.corpus, category_triples(task)
    stated = {triple: term(corpus.spellings[corpus.object[triple]]) for triple in triples.tolist()}
    memberships = {(corpus.subject[triple], category) for triple, category in stated.items()}
    members = len({member for member, _ in memberships})
    closed = len(memberships) <= 2 * members and 1.5 * len(set(stated.values())) <= len(memberships)
    return {triple: category for triple, category in stated.items() if closed or category in known}


def _with_argument_categories(task: NounTask, ends: Ends, schema: Schema, given: list[str | None]) -> list[str | None]:
    """A domain or range picks the phrase's own category that lies within it, or else is a category of the phrase."""
    if not schema.categories:
        return given
    own: dict[int, set[str]] = defaultdict(set)
    for spelling, category in zip(ends.spelling.tolist(), given, strict=True):
        if category:
            own[spelling].add(category)
    required = [
        [schema.argument_category(name, side) for name in task.corpus.relation.values] for side in (False, True)
    ]
    found = list(given)
    for end, (spelling, relation) in enumerate(zip(ends.spelling.tolist(), ends.relation.tolist(), strict=True)):
        if not given[end] and (wide := required[end >= len(task.corpus)][relation]):
            found[end] = min((category for category in own[spelling] if wide in schema.above(category)), default=wide)
    return found


def _spread(ends: Ends, category: Ints) -> Ints:
    """An end with no category takes that of its phrase's categories which is commonest in its slot."""
    known, unknown = np.flatnonzero(category >= 0), np.flatnonzero(category < 0)
    of_spelling = count_matrix(ends.spelling[known], category[known], int(ends.spelling.max(initial=0)) + 1)
    of_slot = count_matrix(ends.slot[known], category[known], int(ends.slot.max(initial=0)) + 1)
    owner, rank = ragged(np.diff(of_spelling.indptr)[ends.spelling[unknown]])
    if not len(owner):
        return category
    end = unknown[owner]
    entry = of_spelling.indptr[ends.spelling[end]] + rank
    option = of_spelling.indices[entry]
    best = best_of_group(end, of_slot[ends.slot[end], option], of_spelling.data[entry])
    spread = category.copy()
    spread[end[best]] = option[best]
    return spread
