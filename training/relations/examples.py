"""Labelled pairs of relation phrases, with what their arguments say or could say of them."""

import csv
from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations
from pathlib import Path
from typing import NamedTuple
from zlib import crc32

import numpy as np

from okbgraph.language.wordlists import word_rows
from okbgraph.relations.candidates import alike_in_wording
from okbgraph.relations.comparison import Comparison, compare, expected_direction
from okbgraph.relations.forms import read
from okbgraph.relations.wording import wording_of

SAME, ONE_WAY, DIFFERENT = "same", "one-way", "different"
LEVY_HOLT, JUDGED, RESOLVER, ALIASES, CONVERSES = "Levy and Holt", "model-labelled", "RESOLVER", "Wikidata", "converses"
JUDGED_AGAIN = "model-labelled, on a shared pair"
UNREADABLE, PARAPHRASES = "unreadable", "ParaRel"
FOLDS = 4

_CHANCE_TO_SHARE = 0.25
"""That of two different relations, against that of synonyms."""
_TRUST_IN_PARTED = 0.25
_UNREADABLE_PAIRS = 600
_DRAWS = {SAME: 5, ONE_WAY: 5, DIFFERENT: 3}
_NARROWER_IN_OTHER_WORDS = 0.15
_MOST_FACTS = 150
_SIMULATED_WEIGHT = 2.0
_MOST_WORDS_IN_ALIAS = 3
_MOST_PAIRS_OF_A_CLUSTER = 12


class Example(NamedTuple):
    a: str
    b: str
    inverse: bool
    """Of the phrases as they are written."""
    label: str
    source: str
    fold: int
    support: int = 1
    confidence: float = 0.0
    pairs: tuple[int, int] | None = None
    """None where the source has no triples."""
    weight: float = 1.0

    @property
    def comparison(self) -> Comparison:
        a, b = read(self.a), read(self.b)
        return compare(wording_of(self.a), wording_of(self.b), self.inverse ^ a.backwards ^ b.backwards)


def read_table(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def fold_of(text: str) -> int:
    return crc32(text.encode()) % FOLDS


def _fold_of_pair(a: str, b: str) -> int:
    """Pairs with the same words are in one fold, whatever their grammar."""
    return fold_of(" ".join(sorted({term.root for phrase in (a, b) for term in wording_of(phrase).terms})))


def labelled_pairs(data: Path) -> list[Example]:
    return [
        *_levy_holt(data),
        *_judged(),
        *_of_clusters(RESOLVER, _clusters(data / "relations/resolver-phrases.tsv", "relation", "relation_gold")),
        *_of_clusters(ALIASES, _property_aliases(data)),
        *_of_clusters(PARAPHRASES, _clusters(data / "names/rel-pararel.tsv", "name", "gold")),
        *_converses(),
        *_unreadable(),
    ]


def _levy_holt(data: Path) -> Iterator[Example]:
    """Each pair was found on a pair of entities that it shares."""
    for row in read_table(data / "names/rel-levyholt.tsv"):
        yield Example(row["a"], row["b"], False, row["label"], LEVY_HOLT, _fold_of_pair(row["a"], row["b"]))


def _judged() -> Iterator[Example]:
    """Candidates of five public dumps, with their counts there, labelled by a language model."""
    for row in read_table(Path(__file__).with_name("judged_pairs.tsv")):
        a, b, pairs = row["a"], row["b"], (int(row["pairs_a"]), int(row["pairs_b"]))
        counts = int(row["support"]), float(row["confidence"]), pairs
        example = Example(a, b, row["inverse"] == "true", row["label"], JUDGED, _fold_of_pair(a, b), *counts)
        yield example
        if not example.support:
            yield _on_a_shared_pair(example._replace(source=JUDGED_AGAIN))


def _on_a_shared_pair(example: Example) -> Example:
    """Of the pairs that wording proposes, those that share a pair of entities are the same more often."""
    return example._replace(support=1, pairs=None, weight=1.0 if example.label == SAME else _CHANCE_TO_SHARE)


def _clusters(path: Path, phrase: str, gold: str) -> dict[str, set[str]]:
    """Each phrase's clusters."""
    found = defaultdict(set)
    for row in read_table(path):
        found[row[phrase]].add(row[gold])
    return found


def _property_aliases(data: Path) -> dict[str, set[str]]:
    """Those that read as an extractor's phrases do: a few plain words that end in a preposition, or a verb."""
    found = _clusters(data / "names/rel-wikidata.tsv", "name", "gold")

    def is_phrase(text: str) -> bool:
        wording = wording_of(text)
        is_plain = text.islower() and text.replace(" ", "").isalpha() and len(wording.terms) <= _MOST_WORDS_IN_ALIAS
        return is_plain and (
            read(text).backwards
            or text.split()[-1] in wording.prepositions
            or (text.endswith("s") and not wording.is_noun)
        )

    return {phrase: properties for phrase, properties in found.items() if is_phrase(phrase)}


def _of_clusters(source: str, clusters: dict[str, set[str]]) -> Iterator[Example]:
    """The pairs that wording proposes, as they are, and on a shared pair those and the rest of each cluster."""
    by_form, members = defaultdict(list), defaultdict(list)
    for phrase in sorted(clusters):
        by_form[read(phrase)._replace(backwards=False)].append(phrase)
    forms = list(by_form)
    phrases = [by_form[form][0] for form in forms]
    gold = [set().union(*map(clusters.__getitem__, by_form[form])) for form in forms]
    for number, of in enumerate(gold):
        for cluster in sorted(of):
            members[cluster].append(number)

    def example(a: int, b: int) -> Example:
        label = SAME if gold[a] & gold[b] else DIFFERENT
        return Example(phrases[a], phrases[b], False, label, source, fold_of(min(gold[a] & gold[b] or gold[a])), 0)

    alike = {
        (a, b)
        for a, b, inverse in alike_in_wording([*map(wording_of, phrases)], [True] * len(forms))
        if inverse == (read(phrases[a]).backwards ^ read(phrases[b]).backwards)
    }
    # These clusters part many synonyms, by tense or by chance, so their `different` is worth little.
    unshared = (example(a, b) for a, b in sorted(alike))
    yield from (found if found.label == SAME else found._replace(weight=_TRUST_IN_PARTED) for found in unshared)
    within = {pair for found in members.values() for pair in list(combinations(found, 2))[:_MOST_PAIRS_OF_A_CLUSTER]}
    yield from (_on_a_shared_pair(example(a, b)) for a, b in sorted(alike | within))


def _converses() -> Iterator[Example]:
    """The listed converses teach the model what the list is worth."""
    for kind, a, b in word_rows("relation_converses"):
        if kind != "always":
            yield Example(a, b, True, SAME, CONVERSES, _fold_of_pair(a, b))
        if kind == "often":
            yield Example(a, b, True, SAME, CONVERSES, _fold_of_pair(a, b), support=0)


def _unreadable() -> Iterator[Example]:
    """Phrases of which nothing is known, as in another language. On one shared pair, few are the same."""
    for number in range(_UNREADABLE_PAIRS):
        label, inverse = SAME if number % 5 == 0 else DIFFERENT, number % 3 == 0
        a = "vrelk" + " sbu" * (number % 2)
        b = ("zontu", "zontu qim", "zontu sbu", f"{a} qim")[number % 7 % 4]
        yield Example(a, b, inverse, label, UNREADABLE, number % FOLDS, weight=0.6 if label == SAME else 1.0)


def turned_round(examples: list[Example]) -> Iterator[Example]:
    """Synonyms that share a pair in opposite directions are no converses."""
    for example in examples:
        pair = example.comparison
        if (
            example.label == SAME
            and example.support == 1
            and example.source != UNREADABLE
            and expected_direction(pair.a, pair.b) == pair.inverse
        ):
            yield example._replace(inverse=not example.inverse, label=DIFFERENT, weight=example.weight / 4)


def with_more_pairs(examples: list[Example], chance: np.random.Generator) -> Iterator[Example]:
    """No labelled phrases come with many shared pairs, so each pair is also stated of a simulated set of facts.

    Synonyms state the same facts, each with some chance. A narrower phrase states a part of them, and a different one
    mostly few. Only draws with two shared pairs or more are kept, so a label weighs as often as it has them.
    """
    for example in examples:
        if example.support == 1 and example.pairs is None and example.source != ALIASES:
            draws = _DRAWS[example.label]
            for support, against, *pairs in (_drawn_counts(example.label, chance) for _ in range(draws)):
                if support >= 2:
                    confidence, weight = support / (support + against), example.weight * _SIMULATED_WEIGHT / draws
                    yield example._replace(
                        support=support, confidence=confidence, pairs=(pairs[0], pairs[1]), weight=weight
                    )


def _drawn_counts(label: str, chance: np.random.Generator) -> tuple[int, int, int, int]:
    """The shared pairs, those that speak against a rule, and each phrase's pairs."""
    facts = int(np.exp(chance.uniform(np.log(2), np.log(_MOST_FACTS))))
    # A narrower relation often has words that tell nothing of it.
    is_narrower = label == ONE_WAY or (label == DIFFERENT and chance.uniform() < _NARROWER_IN_OTHER_WORDS)
    common = facts if label == SAME else chance.binomial(facts, chance.beta(2 if is_narrower else 1, 3))
    a, b = (chance.uniform(0.1, 1.4) + chance.normal(0, 0.2, 2)).clip(0.1, 1) ** 2
    both, only_a, only_b, _ = chance.multinomial(common, np.outer([a, 1 - a], [b, 1 - b]).ravel())
    only_a += 0 if is_narrower else chance.binomial(facts - common, a)
    only_b += chance.binomial(facts - common, b)
    # A pair speaks against a rule where its subject has the other phrase too, but with another object.
    rival = chance.uniform() * (chance.uniform() < (0.4 if label == SAME else 0.6))
    against = max(chance.binomial(only_a, rival * b), chance.binomial(only_b, rival * a))
    return both, against, both + only_a, both + only_b
