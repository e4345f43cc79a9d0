"""Labels by rule for pairs of an unlabelled dump, where all but a few patterns of look-alikes are different things."""

import numpy as np

from okbgraph.core.arrays import Floats
from okbgraph.nouns.default.comparison import Features
from okbgraph.nouns.default.cues import Link


def weak_labels(features: Features) -> Floats:
    """1 for the same, 0 for different, and NaN where a rule cannot tell. Features of names alone will do."""
    f = {name: values.astype(float) for name, values in features.items()}
    nothing = np.zeros(len(f["edits"]))
    neighbours = f.get("shared neighbours", f.get("rare shared neighbours", nothing))
    # Before triples are read, any pair may turn out to have a source in common.
    backed = (neighbours > 0) | (f.get("same source", nothing + 1) > 0)
    link = f.get("joined by a triple", nothing)
    proper = (f["short name's case"] >= 2) & (f["long name's case"] >= 2)
    added = [f[f"added {part}"] for part in ("preposition", "conjunction", "possessive", "place noun", "class noun")]
    plain = (np.max(added, axis=0) == 0) & (f["number on one side"] == 0)
    contained = (f["short name's other words"] == 0) & plain
    same_core = contained & (f["long name's other words"] == 0)
    ordinary = f["short name is ordinary"] > 21

    personal = (
        proper & plain & (f["last word shared"] > 0) & (f["added institution noun"] == 0) & (f["added qualifier"] == 0)
    )
    personal &= (
        (f["long name's words"] <= 4)
        & (f["plural"] % 3 == 0)
        & (f["kinds conflict"] < 0.3 if "kinds conflict" in f else True)
    )
    given = f["long name has a given name"] > 0
    fuller = personal & given & (f["short name's words"] > 1) & (f["short name has a given name"] > 0)
    fuller &= (contained & (f["first word shared"] > 0)) | (
        (f["likeness of other words"] == 1) & (f["short name's other words"] == 1)
    )
    surname = personal & contained & (f["added word is common English"] < 4) & (f["last word is ordinary"] < 5)
    acronym = (f["acronym"] == 3) & (f["short name's case"] == 3) & (f["long name's case"] >= 2)
    slip = (
        (f["edits"] == 1)
        & (f["short name's length"] >= 8)
        & (f["same but for plural"] == 0)
        & (f["long name's other words"] > 0)
    )
    slip &= (f["replaced word is known"] == 0) | (
        (f["added word is common English"] == 0) & (f["added word is a known name"] == 0)
    )

    rules = [
        (
            (f["same but for plural"] > 0)
            & (f["last word is ordinary"] > 0)
            & ~(proper & (f["long name's words"] > 1)),
            1.0,
        ),
        ((f["same but for plural"] > 0) & (f["plural"] % 3 == 0), 1.0),
        ((f["same but for plural"] > 0) & (~proper | backed), np.nan),
        (same_core & (f["same number"] > 0) & (f["long name's words"] == 3), 1.0),
        ((link >= Link.CALLED) & ordinary & (f["short name's words"] == 1) & (f["short name's case"] == 2), 0.2),
        ((link == Link.ALIAS) & proper, 1.0),
        ((link >= Link.CALLED) & acronym, 1.0),
        ((link == Link.ALIAS) | ((link == Link.CALLED) & proper), np.nan),
        (surname & (f["plural"] == 1), 0.0),
        (fuller | (surname & given & backed & ~ordinary & (f["plural"] == 0)), 0.95),
        (surname & backed & (f["short name's words"] == 1) & ~ordinary, np.nan),
        (surname & backed & (f["title"] % 2 == 1), np.nan),
        (same_core & proper & (backed | (f["shared words"] > 1)), np.nan),
        (acronym & (f.get("meaning of names", nothing) > 0.5), 1.0),
        (acronym & backed, np.nan),
        (acronym, 0.1),
        (slip & (~proper | backed), np.nan),
    ]
    return np.select([found for found, _ in rules], [label for _, label in rules], 0.0)
