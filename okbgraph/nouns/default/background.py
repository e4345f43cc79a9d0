"""What is known beyond a pair: the shipped lexicon of English words, and rates over the whole store."""

import json
from collections import Counter
from functools import cache
from importlib.resources import files
from typing import Any, NamedTuple

import numpy as np

from okbgraph.core.arrays import Floats
from okbgraph.nouns.statistics import Statistics

Lexicon = dict[str, dict[str, int]]
"""For `common` (lower case) and `proper` (capitalized) use, the binary logarithm of each word's count."""

_FEW_LONGER_NAMES = 3
_PRIOR_SUBJECTS = 100
# Beyond these bounds the rate tells no more, and bounding it keeps scores steady while a store grows.
_SHORT_FORM_RATES = (0.04, 0.14)


class Rates(NamedTuple):
    short_forms: float
    """The share of subjects that are the first or last word of a few longer subjects.

    It estimates how often things go by several names here, which differs tenfold between dumps.
    """
    cased: bool


def rates_of(statistics: Statistics) -> Rates:
    totals = statistics.get("totals", Counter())
    leading, trailing = statistics.get("leading", Counter()), statistics.get("trailing", Counter())
    short_forms = sum(
        times > 0 and 0 < leading.get(word, 0) + trailing.get(word, 0) <= _FEW_LONGER_NAMES
        for word, times in statistics.get("alone", Counter()).items()
    )
    rate = np.clip(short_forms / (totals.get("subjects", 0) + _PRIOR_SUBJECTS), *_SHORT_FORM_RATES)
    return Rates(float(rate), totals.get("cased", 0) > 0.1 * totals.get("subjects", 0))


def counts(statistics: Statistics, table: str, keys: list[str]) -> Floats:
    found = statistics.get(table, Counter())
    return np.maximum(np.array([found.get(key, 0) for key in keys], dtype=np.float64), 0)


def shipped(name: str) -> Any:
    return json.loads(files(__package__).joinpath(f"{name}.json").read_text(encoding="utf-8"))


@cache
def lexicon() -> Lexicon:
    return {
        use: {word: int(level) for level, words in levels.items() for word in words.split()}
        for use, levels in shipped("lexicon").items()
    }
