"""Divides each form into its meanings."""

from typing import NamedTuple

import numpy as np

from okbgraph.core.arrays import Ints, best_of_group, components
from okbgraph.core.logistic import probability
from okbgraph.core.trees import BoostedTrees, feature_table
from okbgraph.nouns.linkage import average_linkage
from okbgraph.nouns.mention_groups import MentionGroups
from okbgraph.nouns.method import Edges
from okbgraph.nouns.model import HOMONYM_FEATURES
from okbgraph.nouns.pairs import pair_codes
from okbgraph.nouns.profiles import Profiles

_ONE_MEANING = 0.5
"""Fixed, so that a user's threshold moves merges and leaves each name's meanings as they are."""


class Meanings(NamedTuple):
    profiles: Profiles
    of_group: Ints
    joined: Edges
    """The pairs of groups that hold each meaning together."""
    homonyms: Edges
    """Pairs of meanings of one form."""


def find_meanings(groups: MentionGroups, trees: BoostedTrees) -> Meanings:
    pairs = groups.pairs()
    log_odds = trees.log_odds(feature_table(HOMONYM_FEATURES, pairs)) if len(pairs) else np.empty(0)
    return meanings_of(groups, Edges(pairs.a, pairs.b, probability(log_odds)))


def meanings_of(groups: MentionGroups, scored: Edges) -> Meanings:
    joined = scored.where(average_linkage(scored, np.sqrt(groups.profiles.mentions), _ONE_MEANING))
    meaning = components(groups.profiles.size, joined.a, joined.b)
    apart = scored.renumbered(meaning)
    apart = apart.where(apart.a != apart.b)
    apart = apart.where(best_of_group(pair_codes(apart.a, apart.b), -apart.score))
    profiles = Profiles(groups.uses, np.append(meaning, -1)[groups.profiles.of_mention])
    return Meanings(profiles, meaning, joined, apart)
