"""Fits the four models of the default noun method."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from okbgraph.core.trees import BoostedTrees, names_of
from okbgraph.nouns.contest import NOT_EMBEDDED
from okbgraph.nouns.features import homonyms, lexicon, meaning
from okbgraph.nouns.model import FEATURES, Models
from training.boosting import TreeData, fit_trees, write_trees
from training.nouns.lessons import Examples, Lesson

_OPTIONS: dict[str, dict[str, Any]] = {
    "screen": {"max_iter": 24, "learning_rate": 0.3, "max_depth": 6, "max_leaf_nodes": 32, "l2_regularization": 10},
    "homonyms": {"max_iter": 150, "learning_rate": 0.08, "max_depth": 6, "max_leaf_nodes": 16, "l2_regularization": 3},
    "first_pass": {
        "max_iter": 40,
        "learning_rate": 0.25,
        "max_leaf_nodes": 32,
        "l2_regularization": 20,
        "min_samples_leaf": 60,
    },
    "pairs": {
        "max_iter": 300,
        "learning_rate": 0.1,
        "max_leaf_nodes": 28,
        "l2_regularization": 20,
        "min_samples_leaf": 30,
        "max_features": 0.3,
    },
}
_RAISES = """
    shared_entry nicknames name_variants synonymous_words shared_documents documents_with_longer defined_in_brackets
    stated_as_alias same_description shared_facts share_of_facts relations_of_shared_facts shared_identifying_facts
    shared_neighbours relation_likeness context_likeness same_type typed_as_one_kind related_as_one_kind
    least_omissible_word named_in_brackets brackets_define common_partner same_long_form abbreviation name_likeness
""".split()  # noqa: SIM905
_LOWERS = """
    typed_as_two_known_things
    known_as_different opposite_words names_of_two_sexes titles_of_two_sexes conflicting_years conflicting_values
    conflicting_numbers related_to_each_other names_at_shared_neighbour rival_for_shorter rival_for_longer
    rivals_share_of_shorter rivals_share_of_longer capitals_misfit different_keys person_and_place possessives
    rarer_word extra_words_of_shorter unmatched_words_of_shorter unmatched_words_of_longer known_as_narrower
    narrow_types_differ lists relations_without_agreement extra_ordinary_words extra_final_letter extra_numbers
    extra_suffixes code_symbols
""".split()  # noqa: SIM905
_MONOTONIC = dict.fromkeys(_RAISES, 1) | dict.fromkeys(_LOWERS, -1)
"""What is so in any field, and keeps the trees from learning the quirks of one corpus."""
_LEXICAL = (lexicon.__name__, homonyms.known_kinds, homonyms.typed_as_two_known_things, homonyms.known_as_name_and_noun)
_SHARE_WITHOUT = 0.25
_MOST_UNLIKELY_ROWS = 150_000


class Fitted(NamedTuple):
    screen: TreeData
    homonyms: TreeData
    first_pass: TreeData
    pairs: TreeData

    @property
    def models(self) -> Models:
        return Models(*map(BoostedTrees.of, self))

    def write(self, folder: Path) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        for name, trees in self._asdict().items():
            write_trees(trees, folder / f"{name}.json")


def fit_screen(lessons: Sequence[Lesson]) -> TreeData:
    return _fit("screen", _thinned(Examples.of([lesson.screen_examples() for lesson in lessons])))


def fit_models(screen: TreeData, lessons: Sequence[Lesson]) -> Fitted:
    """The lessons have been through the screen."""
    homonym_trees = _fit("homonyms", _partly_without("homonyms", [lesson.homonym_examples for lesson in lessons]))
    own = _partly_without("first_pass", [lesson.first_pass_examples for lesson in lessons])
    first_pass = _fit("first_pass", _thinned(own))
    trees = BoostedTrees.of(first_pass)
    pairs = _fit("pairs", _partly_without("pairs", [lesson.pair_examples(trees) for lesson in lessons]))
    return Fitted(screen, homonym_trees, first_pass, pairs)


def _fit(model: str, examples: Examples) -> TreeData:
    features = names_of(FEATURES[model])
    monotonic = {name: direction for name, direction in _MONOTONIC.items() if name in features}
    return fit_trees(features, *examples, monotonic if model != "screen" else {}, **_OPTIONS[model])


def _thinned(examples: Examples) -> Examples:
    """A sample of the pairs that differ, weighed up to stand for all."""
    share = min(1.0, _MOST_UNLIKELY_ROWS / np.count_nonzero(~examples.same))
    kept = examples.where(examples.same | (np.random.default_rng(0).random(len(examples.same)) < share))
    return kept._replace(weight=np.where(kept.same, kept.weight, kept.weight / share))


def _partly_without(model: str, parts: list[Examples]) -> Examples:
    """Some rows lose the lexicon, and some their embeddings, so that one model serves with and without them."""
    examples, random, features = Examples.of(parts), np.random.default_rng(0), FEATURES[model]

    def columns(*wanted: object) -> list[int]:
        return [at for at, feature in enumerate(features) if feature in wanted or feature.__module__ in wanted]

    def hide(hidden: list[int], missing: float, among: Any) -> None:
        rows = np.flatnonzero(among & (random.random(len(among)) < _SHARE_WITHOUT))
        examples.table[np.ix_(rows, np.array(hidden, dtype=int))] = missing

    # A pair that the lexicon joins is here because of it, and without it would teach that unlike names match.
    joining = columns(lexicon.shared_entry, lexicon.nicknames, lexicon.name_variants, lexicon.synonymous_words)
    # Likewise, a name that it knows as several things would teach that drifting types make homonyms.
    is_ambiguous = (examples.table[:, columns(homonyms.known_kinds)] > 1).any(axis=1)
    hide(columns(*_LEXICAL), 0, ~examples.table[:, joining].any(axis=1) & ~is_ambiguous)
    cosine = columns(meaning.embedding_cosine)
    hide(cosine, NOT_EMBEDDED, (examples.table[:, cosine] > NOT_EMBEDDED).any(axis=1))
    return examples
