"""Set corrections for pairs that look like two members of a group, or like a thing and a phrase that mentions it.

The training data has few teammates, towns of one state or books of one author, so the trees take any shared fact as
a sign of identity.
"""

import numpy as np

from okbgraph.core.arrays import Bools, Floats, Ints
from okbgraph.nouns.default.adjustments import FEW_SHORT_FORMS, ORDINARY
from okbgraph.nouns.default.comparison import Comparison, Features
from okbgraph.nouns.default.cues import Link
from okbgraph.nouns.default.evidence import PairEvidence
from okbgraph.nouns.default.names import Trait

_COMMONPLACE_FACTS = -2.0
"""Log-odds. About what the trees give for shared facts."""
_UNFOUNDED = -1.5
"""The most log-odds of a pair that nothing singles out."""
_WEAK_RIVAL = 0.1
_LOOK_ALIKE = 0.15
_MISTYPED = 0.85
_LONGEST_LIST = 4
"""Words. Longer phrases with `and` are mostly titles and the names of firms."""


def doubted(log_odds: Floats, features: Features, evidence: PairEvidence, rows: Ints) -> Floats:
    """`log_odds` and `features` are those of the `rows` of the evidence."""
    names, profiles, pairs = evidence.names, evidence.profiles, (evidence.short[rows], evidence.long[rows])
    unnamed = features["joined by a triple"] < Link.CALLED
    on_facts = (features["shared facts"] > 0) & (features["shared facts that identify"] == 0)
    on_facts &= features["joined by a triple"] < Link.EQUATED
    mistyped = (features["spelling likeness"] >= _MISTYPED) & features["same initial"]
    variant = _is_variant(names)[rows] | mistyped
    grouped = ~variant & _is_in_a_group(*pairs, on_facts & ~variant & (features["own evidence"] >= _LOOK_ALIKE))
    telling, relations = (profiles.telling_facts(*pairs) > 0) & ~grouped, profiles.agreeing_relations(*pairs)
    singled_out = (telling & (relations >= 2)) | ((relations >= 3) & _is_unrivalled(features))
    commonplace = on_facts & ~telling & ~singled_out & (~variant | _is_broader(features))
    log_odds = log_odds + _COMMONPLACE_FACTS * commonplace

    strangers = ~variant & ~names.related[rows] & (features["shared words"] == 0)
    lettered = telling & (names.hints[rows] > 0)
    listed = _is_listed(names)[rows] & (~telling | (features["long name's best rival"] >= _WEAK_RIVAL))
    unfounded = on_facts & (grouped | (strangers & ~singled_out & ~lettered))
    unfounded |= unnamed & (listed | _is_owner(names)[rows])
    return np.where(unfounded, np.minimum(log_odds, _UNFOUNDED), log_odds)


def _is_in_a_group(a: Ints, b: Ints, alike: Bools) -> Bools:
    """Both sides of a pair are `alike` to several names."""
    partners = np.bincount(np.concatenate([a, b]), np.tile(alike, 2))
    return np.minimum(partners[a], partners[b]) >= 2


def _is_variant(names: Comparison) -> Bools:
    """One name is a part, an acronym, a clipping or a nickname of the other."""
    clipped = ((names.extra_likeness == 1) | names.contracted) & (names.short.extras == 1) & (names.long.extras == 1)
    return names.contained | names.same_stems | (names.acronym > 1) | names.misspelled_part | clipped


def _is_broader(features: Features) -> Bools:
    """Ordinary words beside a phrase that narrows them, in a store where few things have several names."""
    narrowed = (features["short name's other words"] == 0) & (features["long name's other words"] > 0)
    ordinary = features["short name is ordinary"] > ORDINARY
    return narrowed & ordinary & (features["rate of short forms"] < FEW_SHORT_FORMS)


def _is_unrivalled(features: Features) -> Bools:
    lead = np.minimum(features["short name's lead"], features["long name's lead"])
    return np.less(features["own evidence"] - lead, _WEAK_RIVAL)


def _is_owner(names: Comparison) -> Bools:
    """The longer name is something that the shorter one owns."""
    short, long = names.short, names.long
    added = long.has(Trait.POSSESSIVE) & ~short.has(Trait.POSSESSIVE) & (long.names.size > short.names.size)
    return added & (names.shared_words > 0) & ~long.last_shared


def _is_listed(names: Comparison) -> Bools:
    """The longer name is a list that holds the shorter."""
    added = names.long.has(Trait.CONJUNCTION) & ~names.short.has(Trait.CONJUNCTION)
    return added & names.contained & (names.long.extras > 1) & (names.long.names.size <= _LONGEST_LIST)
