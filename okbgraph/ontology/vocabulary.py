"""An ontology's classes and relations as numbers, and the phrases that name them."""

import re
from collections.abc import Iterable, Sequence

import numpy as np

from okbgraph.core.arrays import Bools, Ints, best_of_group
from okbgraph.core.folding import fold
from okbgraph.language.categories import is_category_relation
from okbgraph.ontology.axioms import Axiom
from okbgraph.ontology.extractions import Extractions
from okbgraph.ontology.rdf import local_name

LABEL = 0
"""The relation between a thing and its class. The ontology's own relations are numbered from 1."""

_CAMEL_GAP = re.compile(r"(?<=[a-z])(?=[A-Z])|_")
_PREFIX = re.compile(r"^[a-z]+:(?=\w)")
_FILLER = re.compile(r"^(?:is|are|was|were)\s+(?:(?:an?|the)\s+)?(?=\w)", re.IGNORECASE)


def term_key(name: str) -> str:
    """One key for `located in`, `locatedIn`, `dbo:locatedIn` and an IRI that ends so."""
    return fold(local_name(name.strip("<>")) if "://" in name else _PREFIX.sub("", name))


def _loose_key(name: str) -> str:
    return term_key(_FILLER.sub("", _CAMEL_GAP.sub(" ", name)))


class Terms:
    """Names, numbered in the order in which they are added."""

    def __init__(self, names: Iterable[str] = ()) -> None:
        self.names: list[str] = []
        self._by_key: dict[str, int] = {}
        self._by_name: dict[str, int] = {}
        for name in names:
            self.add(name)

    def __len__(self) -> int:
        return len(self.names)

    def add(self, name: str) -> int:
        if name not in self._by_name:
            self._by_name[name] = self._by_key.setdefault(term_key(name), len(self.names))
            if self._by_name[name] == len(self.names):
                self.names.append(name)
        return self._by_name[name]

    def numbers(self, names: Iterable[str]) -> Ints:
        """-1 for a name that is not here."""
        return np.array([self._by_key.get(term_key(name), -1) for name in names], dtype=np.int64)


class Vocabulary:
    def __init__(self, axioms: Sequence[Axiom]) -> None:
        self.classes = Terms()
        self.relations = Terms(["is a"])
        self._sides = {
            "subclass": (self.classes, self.classes),
            "disjoint": (self.classes, self.classes),
            "domain": (self.relations, self.classes),
            "range": (self.relations, self.classes),
        }
        rows: dict[str, set[tuple[int, int]]] = {}
        for kind, left, right in axioms:
            lefts, rights = self._terms_of(kind)
            pair = lefts.add(left), rights.add(right or left)
            # What an ontology says about `type` itself would take classes for things.
            if not any(
                terms is self.relations and is_category_relation(terms.names[number])
                for terms, number in zip((lefts, rights), pair, strict=True)
            ):
                rows.setdefault(kind, set()).add(pair)
        self._pairs = {kind: np.array(sorted(pairs), dtype=np.int64) for kind, pairs in rows.items()}

    def pairs(self, kind: str, both_ways: bool = False) -> tuple[Ints, Ints]:
        """The left and right terms of the axioms of one kind."""
        pairs = self._pairs.get(kind, np.empty((0, 2), dtype=np.int64))
        if both_ways:
            pairs = np.unique(np.concatenate([pairs, pairs[:, ::-1]]), axis=0)
        return pairs[:, 0], pairs[:, 1]

    def describe(self, kind: str, left: int, right: int) -> str:
        lefts, rights = self._terms_of(kind)
        names = [lefts.names[left]] if kind.endswith("functional") else [lefts.names[left], rights.names[right]]
        return f"{kind}({', '.join(sorted(names) if kind.startswith('disjoint') else names)})"

    def match_relations(self, extractions: Extractions) -> tuple[Ints, Bools]:
        """The relation that each relation phrase names (or -1), and whether the phrase reads it backwards.

        A phrase's own spelling comes first, so a wrongly merged predicate cannot confuse two of the ontology's
        relations. Any other phrase follows the most used phrase of its predicate that names one.
        """
        phrases = extractions.relations
        loose = {_loose_key(name): number for number, name in enumerate(self.relations.names) if number != LABEL}
        own = self.relations.numbers(phrases.names)
        for number, name in enumerate(phrases.names):
            if is_category_relation(name):
                own[number] = LABEL
            elif own[number] < 0:
                own[number] = loose.get(_loose_key(name), -1)
        uses = np.bincount(extractions.relation, minlength=len(own))
        leader = leaders(own, phrases.cluster.codes, uses)
        return own[leader], phrases.backwards != phrases.backwards[leader]

    def _terms_of(self, kind: str) -> tuple[Terms, Terms]:
        return self._sides.get(kind, (self.relations, self.relations))


def leaders(term: Ints, cluster: Ints, uses: Ints) -> Ints:
    """Each item itself if it names a term, and else the most used item of its cluster that does, if any."""
    best = best_of_group(cluster, (term >= 0).astype(np.int64), uses)[cluster]
    return np.where((term < 0) & (term[best] >= 0), best, np.arange(len(term)))
