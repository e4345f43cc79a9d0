"""Set corrections to the trees' log-odds, for evidence on which the training data has little to say."""

import numpy as np

from okbgraph.core.arrays import Bools, Floats, Ints
from okbgraph.nouns.default.comparison import Features
from okbgraph.nouns.default.cues import Link

_AGREEING_TYPES = 0.5
"""Log-odds. The training data has no types, so this is set and not learned."""
_UNBACKED_OVERLAP = -0.7
"""Log-odds. Training leaves these pairs without a label, and the trees then trust them too much."""
_BACKED_VARIANT = 0.8
"""The least log-odds of such a pair. The trees doubt any word that is common in the store, even with this evidence."""
FEW_SHORT_FORMS = 0.08
"""Below this rate, few things in a store have several names."""
ORDINARY = 20
"""Above this level, a name's words are more often lower case than capitalized in English."""


def adjusted(log_odds: Floats, features: Features, types: Ints) -> Floats:
    log_odds = log_odds + _UNBACKED_OVERLAP * _is_unbacked_overlap(features)
    log_odds = np.where(is_backed_variant(features), np.maximum(log_odds, _BACKED_VARIANT), log_odds)
    return log_odds + _AGREEING_TYPES * types


def is_backed_variant(features: Features) -> Bools:
    """A surname beside its full name, or a name with and without its legal form, where the triples agree."""
    same_words = (features["short name's other words"] == 0) & (features["long name's other words"] == 0)
    company = same_words & (features["legal form"] == 1) & (features["short name's case"] % 4 >= 2)
    backed = (features["rare shared neighbours"] > 0.2) & (features["kinds conflict"] < 0.3)
    return (company & backed & (features["short name is ordinary"] <= ORDINARY)) | _is_backed_surname(features)


def _is_unbacked_overlap(features: Features) -> Bools:
    """Overlapping proper names without a neighbour in common, in a store where few things have several names."""
    overlapping = (features["shared words"] > 0) & (features["long name's other words"] > 0)
    unbacked = (features["rare shared neighbours"] == 0) & (features["joined by a triple"] < Link.CALLED)
    return (
        overlapping
        & unbacked
        & (features["long name's case"] >= 2)
        & (features["rate of short forms"] < FEW_SHORT_FORMS)
    )


def _is_backed_surname(features: Features) -> Bools:
    """One capitalized word of a person's full name, which states the same fact or has a title in the same source."""
    capitalized = (features["short name's case"] % 4 == 2) & (features["long name's case"] % 4 == 2)
    part = (features["short name's other words"] == 0) & (features["short name's words"] == 1)
    unknown = (features["added word is common English"] == 0) & (features["added word is a known name"] == 0)
    may_be_person = (features["short name is no person"] == 0) & (features["long name is no person"] == 0)
    personal = features["long name has a given name"] | (unknown & may_be_person & features["last word shared"])
    personal &= features["long name's words"] == 2
    plain = ~(features["added preposition"] | features["added conjunction"] | features["added possessive"])
    titled = (features["title"] == 1) & features["same source"] & features["last word shared"]
    backed = (features["rare shared facts"] > 0.2) | titled
    surname = features["last word shared"] | (features["last word is ordinary"] <= 0)
    return capitalized & part & personal & plain & surname & backed & (features["kinds conflict"] < 0.3)
