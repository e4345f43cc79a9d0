"""What the default noun method learns from, and how much each part weighs."""

from collections.abc import Iterator
from pathlib import Path
from random import Random

from okbgraph.language.embeddings import Embedder
from training.nouns import variants as v
from training.nouns.by_rule import RuleLesson, extracted
from training.nouns.data import CORPORA, OLDER_SETS, read_corpus
from training.nouns.generated import generated_sets
from training.nouns.lessons import Lesson

GENERATED, BY_RULE = "generated", "by rule"

# The corpus with the most pairs weighs less, and so do the older sets whose gold is noisy.
_WEIGHTS = {"nerel-ru": 0.4, "reverb45k": 1.0, "ambiguous": 1.5, "nell": 0.3, "combo": 0.2}
_VARIANT_WEIGHT = 0.35
_GENERATED_WEIGHT = 0.7
_BY_RULE_WEIGHT = 0.7
_VARIANT_ROWS = 3000
_VARIANTS: dict[str, list[list[v.Variant]]] = {
    "dwie": [[v.bare], [v.drifting_types, v.long_documents], [v.untyped, v.keyed], [v.upper_case, v.catch_all]],
    "knowledgenet": [[v.bare, v.lower_case], [v.untyped, v.keyed, v.long_documents]],
    "somesci": [[v.untyped, v.one_document], [v.keyed]],
    "bc5cdr": [[v.untyped, v.lower_case, v.catch_all], [v.bare]],
    "nerel-ru": [[v.untyped]],
    "fewrel-wiki": [[v.lower_case]],
}


def curriculum(data: Path, embedder: Embedder) -> Iterator[Lesson]:
    """Each corpus as it is comes before its variants."""
    random = Random(0)
    for name in (*CORPORA, *OLDER_SETS):
        rows, weight = read_corpus(data, name), _WEIGHTS.get(name, 1.0)
        yield Lesson(name, rows, weight, embedder)
        for variants in _VARIANTS.get(name, ()):
            yield Lesson(
                name, v.varied(rows, random, *variants, most=_VARIANT_ROWS), weight * _VARIANT_WEIGHT, embedder
            )
    for rows in extracted(data):
        yield RuleLesson(BY_RULE, rows, _BY_RULE_WEIGHT, embedder)
        plain = v.varied(rows, random, v.untyped, v.lower_case, v.catch_all, most=_VARIANT_ROWS // 2)
        yield RuleLesson(BY_RULE, plain, _BY_RULE_WEIGHT, embedder)
    for rows in generated_sets(data, Random(0)):
        yield Lesson(GENERATED, rows, _GENERATED_WEIGHT, embedder)
