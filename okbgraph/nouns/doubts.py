"""The pairs of phrases that a person should look at."""

import numpy as np

from okbgraph.core.arrays import Ints
from okbgraph.nouns.method import Edges, NounTask

DOUBTS_KEPT = 500

Doubts = Edges


def find_doubts(task: NounTask, scored: Edges, sense: Ints, phrase_of_sense: Ints, cluster: Ints) -> Doubts:
    """`scored` holds pairs of senses; `sense` is per mention, and `cluster` per phrase."""
    scored = scored.renumbered(phrase_of_sense)
    keep = (scored.a != scored.b) & (scored.a >= 0) & (scored.b >= 0) & (scored.score > task.threshold / 10)
    scored = scored.where(keep)
    return scored.where(np.lexsort((scored.b, scored.a, np.abs(scored.score - task.threshold)))[:DOUBTS_KEPT])
