"""The one pipeline for noun phrases: a method's stages, then the rules that hold whatever the method."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np

from okbgraph.core.arrays import Ints, best_of_group, components, number_rows
from okbgraph.core.clusters.decisions import Decision, Side
from okbgraph.core.clusters.forest import BY_USER, Forest, Link, spanning
from okbgraph.core.vocabulary import Listed
from okbgraph.language.names import parse
from okbgraph.nouns.doubts import Doubts, find_doubts
from okbgraph.nouns.method import Edges, NounMethod, NounTask
from okbgraph.nouns.node_keys import apart_by_key, key_links
from okbgraph.nouns.vocabulary import SenseEntries

BY_REFERENCE = "link"
_TRIPLES_OF_A_NEIGHBOURHOOD = 10_000


@dataclass(frozen=True)
class NounClusters:
    """Phrases are numbered in the order of their spellings."""

    phrase: Ints
    """Per mention."""
    spelling: Ints
    """Per phrase."""
    cluster: Ints
    """Per phrase."""
    links: list[Link]
    """Between phrases: a spanning forest of the clusters."""
    doubts: Doubts
    names: dict[int, str]
    """By cluster, for those that the user's vocabulary names."""


class Judged(NamedTuple):
    """What a method's three stages return."""

    sense: Ints
    scored: Edges
    linked: Edges


class Clustering(NamedTuple):
    """All that a worker needs to cluster a scope."""

    method: type[NounMethod]
    name: str
    task: NounTask
    decisions: list[Decision]
    linked: Edges | None
    listed: Listed | None

    def run(self) -> NounClusters:
        clusters = cluster_nouns(self.method(self.task), self.name, self.decisions, self.linked, self.listed)
        # The next partition has other names. A neighbourhood's come again.
        if len(self.task.corpus) > _TRIPLES_OF_A_NEIGHBOURHOOD:
            parse.cache_clear()
        return clusters


def judge(method: NounMethod) -> Judged:
    sense = method.split()
    scored = method.score(sense)
    return Judged(sense, scored, method.link(sense, scored))


def cluster_nouns(
    method: NounMethod, name: str, decisions: Sequence[Decision], linked: Edges | None, listed: Listed | None = None
) -> NounClusters:
    """`linked` are pairs of mentions that a reference KB takes for one thing."""
    task = method.task
    sense, scored, edges = judge(method)
    links = [Link(a, b, score, name) for a, b, score in zip(*(column.tolist() for column in edges), strict=True)]
    if linked is not None:
        links.extend(_reference_links(method, sense, linked))

    if not method.judges_keys:
        sense = apart_by_key(task.mentions, sense)
    senses = _Senses(task, sense)
    senses.keep_incomplete_spellings_whole()
    senses.separate_nameless()
    entries = SenseEntries(task, listed or Listed(), senses.of_mention, senses.count, scored)
    senses.of_mention, senses.count = entries.of_mention.copy(), entries.count
    firm = [*key_links(task.mentions, senses.of_mention), *entries.links()]
    decided, apart = senses.apply(decisions)
    links = entries.spanning([*decided, *firm], links, apart)
    doubts = find_doubts(task, scored, sense, senses.of_mention, links, [*apart, *entries.kept_apart(scored)])
    return _as_phrases(task, senses, links, doubts, entries)


def mentions_of(task: NounTask, side: Side) -> Ints:
    corpus, mentions = task.corpus, task.mentions
    spelling = position(corpus.spellings, side.name)
    found = np.arange(*np.searchsorted(mentions.spelling, [spelling, spelling + 1]))
    if side.triple is not None:
        row = position(corpus.ids, side.triple)
        return np.intersect1d(found, [mentions.of_subject[row], mentions.of_object[row]]) if row >= 0 else found[:0]
    if side.source is not None:
        source = position(corpus.source.values, side.source)
        return found[corpus.source.codes[mentions.triple[found]] == source] if source >= 0 else found[:0]
    return found


def position(ordered: Sequence[str], text: str) -> int:
    """Where a sorted list holds the text, or -1."""
    at = bisect_left(ordered, text)
    return at if at < len(ordered) and ordered[at] == text else -1


def _reference_links(method: NounMethod, sense: Ints, linked: Edges) -> Iterator[Link]:
    for a, b, score in zip(sense[linked.a].tolist(), sense[linked.b].tolist(), linked.score.tolist(), strict=True):
        if a != b and score >= method.task.threshold and method.explain(sense, a, b).veto is None:
            yield Link(a, b, score, BY_REFERENCE)


class _Senses:
    """A method's senses, corrected. One that loses all its mentions still carries its edges."""

    def __init__(self, task: NounTask, sense: Ints) -> None:
        self._task = task
        self.of_mention = sense.copy()
        self.count = int(sense.max(initial=-1)) + 1

    def keep_incomplete_spellings_whole(self) -> None:
        spelling = self._task.mentions.spelling
        largest = self.of_mention[best_of_group(spelling, np.bincount(self.of_mention)[self.of_mention])]
        self.of_mention = np.where(self._task.complete[spelling], self.of_mention, largest[spelling])

    def separate_nameless(self) -> None:
        nameless = np.flatnonzero(self._task.mentions.nameless[self._task.mentions.spelling])
        self.of_mention[nameless] = self.count + np.arange(len(nameless))
        self.count += len(nameless)

    def apply(self, decisions: Sequence[Decision]) -> tuple[list[Link], list[tuple[int, int]]]:
        """The links that decisions make, and the pairs of senses that they keep apart."""
        found = {side: mentions_of(self._task, side) for decision in decisions for side in (decision.a, decision.b)}
        decisions = [decision for decision in decisions if len(found[decision.a]) and len(found[decision.b])]
        came_from, ways_back = self._single_out(decisions, found)

        def senses_of(side: Side) -> list[int]:
            # A decision on one use outranks one on the whole spelling.
            senses = self.of_mention[found[side]].tolist()
            return sorted({sense if side.is_one_use else came_from.get(sense, sense) for sense in senses})

        links: list[Link] = []
        apart: list[tuple[int, int]] = []
        for decision in decisions:
            first, second = senses_of(decision.a), senses_of(decision.b)
            if decision.same:
                links.extend(Link(a, b, 1.0, decision.method) for a, b in pairwise([*first, *second]))
            else:
                apart.extend((a, b) for a, b in product(first, second) if a != b)
        return links + ways_back, apart

    def _single_out(self, decisions: Sequence[Decision], found: dict[Side, Ints]) -> tuple[dict[int, int], list[Link]]:
        """Give each use that a decision names a sense of its own, mapped to the sense that it came from."""
        uses = [(side, d.same) for d in decisions for side in (d.b, d.a) if side.is_one_use]
        moved_away = {int(mention) for side, same in uses if same and side.alone for mention in found[side]}
        came_from: dict[int, int] = {}
        ways_back = []
        for side, _ in sorted(uses, key=lambda use: use[0].alone):
            for mention in found[side].tolist():
                if (old := int(self.of_mention[mention])) not in came_from:
                    came_from[self.count] = old
                    self.of_mention[mention] = self.count
                    if mention not in moved_away:
                        ways_back.append(Link(old, self.count, 1.0, BY_USER))
                    self.count += 1
        return came_from, ways_back


def _as_phrases(
    task: NounTask, senses: _Senses, links: list[Link], doubts: Doubts, entries: SenseEntries
) -> NounClusters:
    """Senses of one spelling in one cluster become one phrase."""
    ends = np.array([link[:2] for link in links], dtype=np.int64).reshape(-1, 2)
    component = components(senses.count, ends[:, 0], ends[:, 1])
    spelling, sense = task.mentions.spelling, senses.of_mention
    phrase, first = number_rows(spelling, component[sense], np.where(task.mentions.nameless[spelling], sense, -1))

    of_sense = np.full(senses.count, -1, dtype=np.int64)
    of_sense[sense] = phrase
    # A sense without mentions hands its edges to the phrase across its strongest one, which is assigned last.
    while len(half_known := ends[(of_sense[ends] < 0).sum(axis=1) == 1][::-1]):
        of_sense[half_known[of_sense[half_known] < 0]] = of_sense[half_known].max(axis=1)
    between_phrases = (
        link._replace(a=min(pair), b=max(pair)) for link, pair in zip(links, of_sense[ends].tolist(), strict=True)
    )
    of_cluster, cluster = np.unique(component[sense[first]], return_inverse=True)
    preferred = entries.preferred_names(component)
    names = {at: preferred[of_cluster[at]] for at in np.flatnonzero(np.isin(of_cluster, list(preferred))).tolist()}
    return NounClusters(phrase, spelling[first], cluster, spanning(between_phrases, Forest()), doubts, names)
