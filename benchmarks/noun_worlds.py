"""The mix of labelled, generated and unlabelled dumps that the default noun method learns from."""

import math
import random
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from benchmarks import noun_data as data
from benchmarks.noun_cases import CaseMaker
from benchmarks.noun_data import Row
from okbgraph.nouns.words import stem, tokens

_LEAST_WORD_COUNT = 4


class World(NamedTuple):
    """A dump that is resolved on its own."""

    name: str
    rows: list[Row]
    weight: float
    """Of a pair that its labels decide."""
    weak_weight: float = 0.0
    """Of any other pair, which is labelled by rule."""
    hidden_matches: float = 1.0
    """How much more a match weighs, where the gold gives a spelling one meaning and so hides some matches."""


def real_dumps(folder: Path) -> dict[str, list[Row]]:
    paths = {
        "science": "scale/tupleinf.tsv.gz",
        "wikipedia": "scale/openie4-wikipedia.txt.gz",
        "llm": "formats/hipporag.json",
    }
    return {name: data.unlabelled(folder / path) for name, path in paths.items()}


def count_lexicon(dumps: dict[str, list[Row]]) -> dict[str, dict[int, str]]:
    """How often each word is written in lower case, and capitalized where no sentence begins."""
    counts: dict[str, Counter[str]] = {"common": Counter(), "proper": Counter()}
    for name, rows in dumps.items():
        # The one large dump is about science, so the others count for more.
        weight = 1 if name == "science" else 3
        for phrase in {row.triple.object for row in rows} | {row.triple.subject.partition(" ")[2] for row in rows}:
            for word in phrase.split():
                if word.isalpha() and word.isascii() and len(word) > 1 and not word.isupper():
                    counts["common" if word.islower() else "proper"][stem(tokens(word)[0])] += weight
    levels: dict[str, dict[int, list[str]]] = {use: {} for use in counts}
    for use, counted in counts.items():
        for word, count in sorted(counted.items()):
            if count >= 2 * _LEAST_WORD_COUNT and word.isalpha():
                levels[use].setdefault(int(math.log2(count)), []).append(word)
    return {use: {level: " ".join(words) for level, words in sorted(found.items())} for use, found in levels.items()}


def like_reverb_test(rows: list[Row], seed: int) -> list[Row]:
    """Nearly every entity has several names, and some spellings have several meanings."""
    chance = random.Random(seed)
    return data.with_homonyms(data.with_several_names(rows, chance, 0.15), chance, 0.6)


def like_base(reverb: list[Row], science: list[Row], seed: int) -> list[Row]:
    """150 entities with several cased names each."""
    chance = random.Random(seed)
    names = data.capitalized(data.subjects_only(data.sampled_entities(reverb, chance, 100)), objects=False)
    return names + data.clipped_compounds(science, chance, 50)


def worlds(folder: Path, dumps: dict[str, list[Row]]) -> Iterator[World]:
    chance = random.Random(0)
    reverb, ambiguous = data.labelled(folder / "nouns/reverb45k.tsv"), data.labelled(folder / "nouns/ambiguous.tsv")
    yield World("reverb", reverb, 0.3, hidden_matches=1.8)
    yield World("reverb with homonyms", like_reverb_test(reverb, 1), 0.6, hidden_matches=1.8)
    yield World("reverb with other homonyms", like_reverb_test(reverb, 2), 0.6, hidden_matches=1.8)
    yield World("cased reverb", data.capitalized(like_reverb_test(reverb, 3), objects=True), 0.25, hidden_matches=1.8)
    sparse = data.with_one_name(data.with_homonyms(reverb, chance, 0.4), chance, 0.85)
    yield World("cased reverb with few variants", data.capitalized(sparse, objects=True), 0.15)
    yield World("ambiguous", ambiguous, 2.0)
    yield World("base", data.with_several_names(ambiguous, chance), 4.0)
    for seed in range(5):
        yield World(f"generated base {seed}", like_base(reverb, dumps["science"], seed), 2.0)
    yield World("nell", data.labelled(folder / "nouns/nell.tsv"), 1.5, hidden_matches=1.3)
    yield World("combo", data.labelled(folder / "relations/combo.tsv"), 1.0)

    cases = CaseMaker(chance)
    for number, count in enumerate((*[20] * 12, *[40] * 8, 80, 80)):
        yield World(f"cases {number}", cases.rows(count), 1.0)
    for number in range(6):
        yield World(f"lower-case cases {number}", data.lower_case(cases.rows(20)), 2.0)
    # Only the cases count here: the rest has been seen.
    among = [Row(row.triple) for row in reverb]
    yield World("cases among reverb", among + cases.rows(600), 1.0)
    yield World("llm", dumps["llm"], 0.0, 3.0)
    yield World("wikipedia", dumps["wikipedia"] + cases.rows(600), 2.0, 2.0)
    yield World("science", dumps["science"][: len(dumps["science"]) // 3] + cases.rows(800), 2.5, 1.0)
