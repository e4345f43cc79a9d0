"""Extractors' own output, labelled by rule where a pair is clear from its names.

No labelled set has the near misses of such text, in which a name stands beside many longer phrases that hold it.
"""

from collections.abc import Iterator
from itertools import islice
from pathlib import Path

import numpy as np

from okbgraph.core.arrays import Bools, Floats, Ints
from okbgraph.core.triple import Triple
from okbgraph.formats.readers import ReadOptions, open_inputs
from okbgraph.language.abbreviations import Fit
from okbgraph.language.alignment import Match
from okbgraph.language.names import Case
from okbgraph.nouns.features import abbreviations, documents, lexicon, shapes, spelling, words
from okbgraph.nouns.kinds import Kind
from okbgraph.nouns.mention_groups import GroupPairs
from okbgraph.nouns.pairs import Pairs
from training.nouns.data import Labelled
from training.nouns.lessons import Lesson, adds_words

# The rows of each dump that are used.
DUMPS = {
    "scale/tupleinf.tsv.gz": (60_000, 66_000),
    "formats/hipporag.json": (0, 5_000),
    "formats/kg-gen.json": (0, None),
    "formats/graphrag": (0, None),
    "formats/lightrag.graphml": (0, None),
}
_OMISSIBLE = 0.4


def extracted(data: Path) -> Iterator[list[Labelled]]:
    for file, rows in DUMPS.items():
        read = (row for source in open_inputs(data / file, ReadOptions()) for row in source.rows())
        yield [Labelled(row, None, None) for row in islice(read, *rows) if isinstance(row, Triple)]


class RuleLesson(Lesson):
    def label_pairs(self, a: Ints, b: Ints) -> Floats:
        if not len(a):
            return np.empty(0)
        pairs = Pairs(self.meanings.profiles, a, b)
        is_vouched_for = documents.defined_in_brackets(pairs) | (documents.stated_as_alias(pairs) > 0)
        is_vouched_for |= (lexicon.shared_entry(pairs) > 0) | (pairs.word_relations > 0)
        is_vouched_for |= (pairs.names.abbreviation >= Fit.MOST_INITIALS) | abbreviations.named_in_brackets(pairs)
        is_narrower = adds_words(pairs) & (words.least_omissible_word(pairs) < _OMISSIBLE)
        is_narrower &= (shapes.kind_of_longer(pairs) != Kind.PERSON) & (
            shapes.kind_of_longer(pairs) != Kind.ORGANIZATION
        )
        is_narrower &= (words.extra_ordinary_words(pairs) > 0) | words.lower_case_ending(pairs) | _is_lower_case(pairs)
        is_narrower &= words.extra_after_comma(pairs) == 0
        is_other = (
            (spelling.word_edits(pairs) > 2)
            | (spelling.rarer_word(pairs) > 3)
            | (words.extra_words_of_shorter(pairs) > 0)
        )
        is_other &= pairs.names.abbreviation < Fit.CONTRACTED
        is_plural = np.array([_differ_in_number(*found[:2]) for found in pairs.names.alignments], dtype=bool)
        return np.select(
            [is_plural & _is_lower_case(pairs), (is_narrower | is_other) & ~is_vouched_for], [1, 0], np.nan
        )

    def label_groups(self, pairs: GroupPairs) -> Floats:
        """A name has one meaning, unless it may be short for a person or stand for something."""
        shortening = pairs.groups.shortening
        return np.where(np.maximum(shortening[pairs.a], shortening[pairs.b]) < 2, 1, np.nan)


def _is_lower_case(pairs: Pairs) -> Bools:
    return shapes.case_of_longer(pairs) <= Case.SENTENCE


def _differ_in_number(short: list[Match], long: list[Match]) -> bool:
    return {*short, *long} <= {Match.SAME, Match.INFLECTED}
