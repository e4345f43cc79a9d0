"""What the ontology says about categories and relations."""

import re
from collections import defaultdict

from okbgraph.core.folding import fold
from okbgraph.core.hints import Hints

_NAMESPACE = re.compile(r".*[#/:](?=.)")
_OTHER_WAY = {"domain": "range", "range": "domain", "functional": "inverse_functional"}
_OTHER_WAY["inverse_functional"] = "functional"


def term(name: str) -> str:
    """One form for `concept:sportsTeam` and `Sports team`."""
    return fold(_NAMESPACE.sub("", name))


class Schema:
    """The axioms, between terms."""

    def __init__(self, hints: Hints) -> None:
        self._stated: dict[str, dict[str, set[str]]] = defaultdict(lambda: defaultdict(set))
        for axiom, left, right in [*hints.axioms, *(("functional", name, "") for name in hints.functions)]:
            self._stated[axiom][term(left)].add(term(right or ""))
            if axiom in ("disjoint", "inverse"):
                self._stated[axiom][term(right)].add(term(left))
        self.knows_functions = bool(self._stated["functional"] or self._stated["inverse_functional"])
        self._knows_disjointness = bool(self._stated["disjoint"])
        self.categories = {*self._stated["subclass"], *self._stated["disjoint"]}.union(
            *(names for axiom in ("subclass", "domain", "range") for names in self._stated[axiom].values())
        )

    def above(self, name: str, axiom: str = "subclass") -> set[str]:
        """A category or relation, and all that it is a kind of."""
        found, new = {name}, {name}
        while new := {parent for child in new for parent in self._stated[axiom].get(child, ())} - found:
            found |= new
        return found

    def argument_category(self, relation: str, at_object: bool) -> str | None:
        """The narrowest domain or range."""
        stated = sorted(self._about(relation, "range" if at_object else "domain"))
        return max(stated, key=lambda category: len(self.above(category)), default=None)

    def has_one_value(self, relation: str, at_object: bool) -> bool:
        return bool(self._about(relation, "inverse_functional" if at_object else "functional"))

    def compatible(self, first: str, second: str) -> bool | None:
        """Whether one concept can be in both categories. None if the ontology does not say."""
        above_first, above_second = self.above(first), self.above(second)
        if any(above_second & self._stated["disjoint"].get(category, set()) for category in above_first):
            return False
        if first in above_second or second in above_first:
            return True
        return True if self._knows_disjointness and {first, second} <= self.categories else None

    def _about(self, relation: str, axiom: str) -> set[str]:
        """What an axiom says of a relation, also through its inverses and the relations above it."""
        relations = self.above(term(relation), "subproperty")
        inverses = {inverse for name in relations for inverse in self._stated["inverse"].get(name, ())}
        return set().union(
            *(self._stated[axiom].get(name, ()) for name in relations),
            *(self._stated[_OTHER_WAY[axiom]].get(name, ()) for name in inverses),
        )
