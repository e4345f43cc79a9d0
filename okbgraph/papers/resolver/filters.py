"""RESOLVER's two filters, which tell similar things from identical ones."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import product

from rapidfuzz.fuzz import partial_ratio

Role = tuple[int, bool]
"""A predicate, and whether it is read from object to subject."""

_MATCHING_VALUES = 90
_LEAST_REPEATS = 5
_LEAST_AGREEMENT = 0.9
_MOST_COORDINATION = 0.001


class FunctionFilter:
    """Two strings differ if a function gives them values of which none match."""

    def __init__(self, strings: Sequence[str], facts: Iterable[tuple[int, Role, int]], given: set[Role]) -> None:
        self._strings = strings
        values: dict[tuple[int, Role], list[int]] = defaultdict(list)
        for holder, role, value in facts:
            values[holder, role].append(value)
        functions = given | self._find_functions(values)
        self._values: dict[int, dict[Role, set[int]]] = defaultdict(dict)
        for (holder, role), found in values.items():
            if role in functions:
                self._values[holder][role] = set(found)

    def conflict(self, a: int, b: int) -> Role | None:
        ours, theirs = self._values.get(a, {}), self._values.get(b, {})
        for role in sorted(ours.keys() & theirs.keys()):
            if not any(self._match(*pair) for pair in product(ours[role], theirs[role])):
                return role
        return None

    def _match(self, a: int, b: int) -> bool:
        return a == b or partial_ratio(self._strings[a], self._strings[b]) >= _MATCHING_VALUES

    def _find_functions(self, values: dict[tuple[int, Role], list[int]]) -> set[Role]:
        """Where a role is stated more than once of a string, a function gives the same value again.

        A single statement tells nothing: in sparse data every relation would look like a function.
        """
        repeated: Counter[Role] = Counter()
        agreed: Counter[Role] = Counter()
        for (_, role), found in values.items():
            if len(found) > 1:
                repeated[role] += 1
                agreed[role] += all(self._match(found[0], value) for value in found[1:])
        return {role for role, n in repeated.items() if n >= _LEAST_REPEATS and agreed[role] >= _LEAST_AGREEMENT * n}


class CoordinationFilter:
    """Two names differ if sentences often join them with `and`. The store's sentences stand in for the Web."""

    def __init__(self, sentences: Sequence[str]) -> None:
        self._sentences = [_spaced(sentence) for sentence in sentences]

    def is_coordinated(self, first: str, second: str) -> bool:
        both = len(self._hits(f"{first} and {second}") | self._hits(f"{second} and {first}"))
        return both > 0 and both**2 > _MOST_COORDINATION * len(self._hits(first)) * len(self._hits(second))

    @cached_property
    def _with_word(self) -> dict[str, list[int]]:
        found = defaultdict(list)
        for number, sentence in enumerate(self._sentences):
            for word in set(sentence.split()):
                found[word].append(number)
        return found

    def _hits(self, phrase: str) -> set[int]:
        text = _spaced(phrase)
        rarest = min((self._with_word.get(word, []) for word in text.split()), key=len, default=[])
        return {number for number in rarest if text in self._sentences[number]}


def _spaced(text: str) -> str:
    return " " + " ".join(re.findall(r"\w+", text.casefold())) + " "
