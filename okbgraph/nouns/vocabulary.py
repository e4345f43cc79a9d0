"""What the user's vocabulary settles, whatever the method: one entry is one thing, and two entries are two."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from okbgraph.core.arrays import Ints
from okbgraph.core.clusters.forest import Forest, Link, spanning
from okbgraph.core.folding import fold
from okbgraph.core.vocabulary import BY_VOCABULARY, Listed
from okbgraph.nouns.method import Edges, NounTask

Context = set[tuple[str, int | str]]
"""The sources, neighbours and types of some mentions."""

# A split may bar a name from its entry's first, so each is also linked to the next few.
_LEADERS = 4


class SenseEntries:
    """The entries that each sense may mean. Evidence, where there is any, settles an alias of several entries."""

    def __init__(self, task: NounTask, listed: Listed, sense: Ints, count: int, scored: Edges) -> None:
        """`count` senses exist so far."""
        self._task, self._preferred = task, listed.preferred
        self.of_mention, self.count = sense.copy(), count
        """The senses, after those whose mentions mean several entries are divided."""
        self._entries: dict[int, frozenset[str]] = {}
        self._mentions: dict[int, list[int]] = defaultdict(list)
        spelling = task.mentions.spelling
        is_listed = np.isin(spelling, list(listed.entries)) & ~task.mentions.nameless[spelling]
        for mention in np.flatnonzero(is_listed).tolist():
            self._entries[int(sense[mention])] = listed.entries[int(spelling[mention])]
            self._mentions[int(sense[mention])].append(mention)
        if any(len(entries) > 1 for entries in self._entries.values()):
            certain = self._senses_by_entry()
            self._settle_by_context(certain, np.flatnonzero(is_listed))
            self._settle_by_scores(scored, {sense: entry for entry, senses in certain.items() for sense in senses})
        self._members = self._senses_by_entry()

    def links(self) -> list[Link]:
        return [
            Link(leader, other, 1.0, BY_VOCABULARY)
            for senses in self._members.values()
            for at, leader in enumerate(senses[:_LEADERS])
            for other in senses[at + 1 :]
        ]

    def spanning(self, firm: list[Link], proposed: list[Link], apart: Sequence[tuple[int, int]]) -> list[Link]:
        """A spanning forest of the `firm` links, then of the `proposed` ones that join no two entries."""
        forest: Forest[int] = Forest(apart)
        kept = spanning(firm, forest)
        if not self._entries:
            return kept + spanning(proposed, forest)
        may_be: dict[int, frozenset[str]] = {}
        for sense, entries in sorted(self._entries.items(), key=lambda item: len(item[1])):
            held = may_be.get(root := forest.find(sense)[0], entries)
            may_be[root] = held & entries if held & entries and len(entries) > 1 else held | entries
        for link in sorted(proposed, key=lambda link: -link.score):
            ends = [may_be[root] for root in (forest.find(link.a)[0], forest.find(link.b)[0]) if root in may_be]
            shared = frozenset.intersection(*ends) if ends else None
            if (shared or not ends) and forest.join(link.a, link.b):
                kept.append(link)
                if shared:
                    may_be[forest.find(link.a)[0]] = shared
        return kept

    def kept_apart(self, scored: Edges) -> list[tuple[int, int]]:
        """The scored pairs that are of different entries."""
        listed = list(self._entries)
        both = scored.where(np.isin(scored.a, listed) & np.isin(scored.b, listed))
        pairs = zip(both.a.tolist(), both.b.tolist(), strict=True)
        return [(a, b) for a, b in pairs if self._entries[a].isdisjoint(self._entries[b])]

    def preferred_names(self, component: Ints) -> dict[int, str]:
        """By component of senses. Where a decision has joined entries, the one with the most mentions names them."""

        def size(entry: str) -> tuple[int, str]:
            return sum(len(self._mentions[sense]) for sense in self._members[entry]), self._preferred[entry]

        return {int(component[self._members[e][0]]): self._preferred[e] for e in sorted(self._members, key=size)}

    def _senses_by_entry(self) -> dict[str, list[int]]:
        """Of the senses that have one entry: the preferred name first, then the most mentioned."""
        by_entry = defaultdict(list)
        for sense, (entry, *others) in self._entries.items():
            if not others:
                by_entry[entry].append(sense)
        spellings, spelling = self._task.corpus.spellings, self._task.mentions.spelling
        for entry, senses in by_entry.items():
            if len(senses) > 1:
                name, size = fold(self._preferred[entry]), {s: len(self._mentions[s]) for s in senses}
                senses.sort(key=lambda s: (fold(spellings[spelling[self._mentions[s][0]]]) != name, -size[s]))
        return by_entry

    def _settle_by_context(self, certain: dict[str, list[int]], listed: Ints) -> None:
        """Each mention goes to the entry whose own names have the most in common with it."""
        contexts = _contexts(self._task, listed)
        of_entry: dict[str, Context] = {
            entry: set().union(*(contexts[m] for sense in senses for m in self._mentions[sense]))
            for entry, senses in certain.items()
        }
        for sense, entries in list(self._entries.items()):
            rivals = {entry: of_entry[entry] for entry in sorted(entries) if entry in of_entry}
            if len(entries) > 1 and rivals:
                self._divide(sense, {m: _best_entry(contexts[m], rivals) for m in self._mentions[sense]})

    def _divide(self, sense: int, meant: dict[int, str | None]) -> None:
        counts = Counter(entry for entry in meant.values() if entry)
        complete = self._task.complete[self._task.mentions.spelling[next(iter(meant))]]
        if len(counts) == 1 or (counts and not complete):
            self._entries[sense] = frozenset([counts.most_common(1)[0][0]])
        elif counts:
            # The mentions without evidence keep the sense, with the method's links.
            self._mentions[sense] = [mention for mention, entry in meant.items() if not entry]
            for entry in sorted(counts):
                self._mentions[self.count] = [mention for mention in meant if meant[mention] == entry]
                self._entries[self.count] = frozenset([entry])
                self.of_mention[self._mentions[self.count]] = self.count
                self.count += 1
            if not self._mentions[sense]:
                del self._entries[sense]

    def _settle_by_scores(self, scored: Edges, entry_of: dict[int, str]) -> None:
        """Being listed is evidence too, so half the threshold is enough where no other entry comes close."""
        undecided = [sense for sense, entries in self._entries.items() if len(entries) > 1]
        best: dict[int, dict[str, float]] = defaultdict(dict)
        for own, other in ((scored.a, scored.b), (scored.b, scored.a)):
            for at in np.flatnonzero(np.isin(own, undecided)).tolist():
                sense, entry = int(own[at]), entry_of.get(int(other[at]), "")
                if entry in self._entries[sense]:
                    best[sense][entry] = max(best[sense].get(entry, 0.0), float(scored.score[at]))
        for sense, scores in best.items():
            (first, entry), (second, _), *_ = sorted([*((s, e) for e, s in scores.items()), (0.0, "")], reverse=True)
            if first >= self._task.threshold / 2 and first >= 2 * second:
                self._entries[sense] = frozenset([entry])


def _contexts(task: NounTask, wanted: Ints) -> dict[int, Context]:
    contexts: dict[int, Context] = defaultdict(set)
    for mention, clue in _clues(task, wanted):
        contexts[mention].add(clue)
    return contexts


def _clues(task: NounTask, wanted: Ints) -> Iterator[tuple[int, tuple[str, int | str]]]:
    corpus, mentions = task.corpus, task.mentions
    ends = (
        (mentions.of_subject, corpus.object, corpus.subject_type),
        (mentions.of_object, corpus.subject, corpus.object_type),
    )
    for own, far, types in ends:
        for row in np.flatnonzero(np.isin(own, wanted)).tolist():
            mention = int(own[row])
            yield mention, ("neighbour", fold(corpus.spellings[far[row]]))
            if (source := int(corpus.source.codes[row])) >= 0:
                yield mention, ("source", source)
            if type_ := types.at(row):
                yield mention, ("type", fold(type_))


def _best_entry(context: Context, rivals: dict[str, Context]) -> str | None:
    """The entry that alone shares the most with a mention. A shared type only chooses between entries that occur."""

    def support(other: Context) -> int:
        shared = Counter(kind for kind, _ in context & other)
        conflict = not shared["type"] and all(any(kind == "type" for kind, _ in side) for side in (context, other))
        return shared["source"] + 2 * min(shared["neighbour"], 2) + (len(rivals) > 1) * bool(shared["type"]) - conflict

    (first, entry), (second, _), *_ = sorted([*((support(c), e) for e, c in rivals.items()), (0, "")], reverse=True)
    return entry if first > second and entry else None
