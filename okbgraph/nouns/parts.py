"""Cuts a large task into parts that do not bear on each other, so that workers can score and cluster them."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from okbgraph.core.arrays import Bools, Ints, distinct, number_rows
from okbgraph.core.joins import blocks_of, find
from okbgraph.core.workers import Workers
from okbgraph.language.embeddings import Embedder
from okbgraph.nouns.mentions import Mentions
from okbgraph.nouns.method import Edges, LabelledPairs, NounMethod, NounTask

_ENDS_PER_PART = 40_000
# Below this, cutting a task costs more than it gains.
_FEWEST_PARTS = 4


class Judged(NamedTuple):
    """What a method's three stages return."""

    sense: Ints
    scored: Edges
    linked: Edges


class _Part(NamedTuple):
    method: type[NounMethod]
    task: NounTask
    inside: Bools
    """Per mention. The others are only the far ends of its triples."""
    origin: Ints
    """Per mention: its number in the whole task."""


def judge(method: NounMethod) -> Judged:
    sense = method.split()
    scored = method.score(sense)
    return Judged(sense, scored, method.link(sense, scored))


def judge_in_parts(method: NounMethod) -> Judged:
    """The cut depends on the task alone, and so does the result."""
    task, spelling = method.task, method.task.mentions.spelling
    is_small = 2 * len(task.corpus) <= _FEWEST_PARTS * _ENDS_PER_PART
    group = None if is_small and task.workers.scheduler is None else method.independent_groups()
    if group is None:
        return judge(method)
    part = _pack(task, group)
    # A sense goes by its first mention until all parts are in. A spelling in no part has one sense.
    leader = np.searchsorted(spelling, spelling)
    scored, linked = [], []
    for mentions, judged in task.workers.map(_judge_part, _parts(type(method), task, part)):
        leader[mentions] = judged.sense
        scored.append(judged.scored)
        linked.append(judged.linked)
    sense = number_rows(leader)[0]
    return Judged(sense, Edges.of(*scored).renumbered(sense), Edges.of(*linked).renumbered(sense))


def _pack(task: NounTask, group: Ints) -> Ints:
    """Per spelling: its part, which holds whole groups, or -1."""
    ends = np.append(task.corpus.subject, task.corpus.object)
    ends = ends[group[ends] >= 0]
    part = np.full(len(group), -1)
    part[ends] = blocks_of(group[ends], _ENDS_PER_PART)
    return part


def _parts(method: type[NounMethod], task: NounTask, part: Ints) -> Iterator[_Part]:
    of_subject, of_object = part[task.corpus.subject], part[task.corpus.object]
    for number in range(part.max(initial=-1) + 1):
        rows = np.flatnonzero((of_subject == number) | (of_object == number))
        origin, within = _task_within(task, rows, part == number)
        yield _Part(method, within, part[task.mentions.spelling[origin]] == number, origin)


def _task_within(task: NounTask, rows: Ints, inside: Bools) -> tuple[Ints, NounTask]:
    """The mentions in these triples, and the task of resolving the spellings `inside` by them."""
    whole = task.mentions
    ends = np.append(whole.of_subject[rows], whole.of_object[rows])
    origin, first, mention = np.unique(ends, return_index=True, return_inverse=True)
    spellings, spelling = np.unique(whole.spelling[origin], return_inverse=True)
    # Common nouns chain into one group that cannot be cut, and the other cores are idle long before it is done.
    threads = task.workers.count if len(rows) > 2 * _ENDS_PER_PART else 1
    relations = distinct(task.corpus.relation.codes[rows])
    of_subject, of_object = np.split(mention, 2)
    pairs = task.candidates.where(inside[task.candidates.a])
    a, b = find(spellings, task.labelled.a), find(spellings, task.labelled.b)
    known = (a >= 0) & (b >= 0)
    return origin, replace(
        task,
        corpus=task.corpus.take(rows),
        mentions=Mentions(
            spelling, first % len(rows), of_subject, of_object, whole.nameless[spellings], whole.key[origin]
        ),
        candidates=pairs._replace(a=find(spellings, pairs.a), b=find(spellings, pairs.b)),
        complete=task.complete[spellings] & inside[spellings],
        predicate=task.predicate[relations],
        backwards=task.backwards[relations],
        labelled=LabelledPairs(a[known], b[known], task.labelled.same[known]),
        embedder=task.embedder and Embedder(threads),
        workers=Workers(1),
    )


def _judge_part(part: _Part) -> tuple[Ints, Judged]:
    """The mentions inside, and their senses and edges in terms of the whole task's mentions."""
    sense, scored, linked = judge(part.method(part.task))
    first = np.unique(sense, return_index=True)[1]
    inside, leader = part.inside[first], part.origin[first]
    scored, linked = (edges.where(inside[edges.a] & inside[edges.b]).renumbered(leader) for edges in (scored, linked))
    return part.origin[part.inside], Judged(leader[sense[part.inside]], scored, linked)
