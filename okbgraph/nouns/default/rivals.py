"""How a pair stands among the other pairs of its two meanings."""

import numpy as np
from scipy.sparse import csr_array

from okbgraph.core.arrays import Floats, Ints
from okbgraph.core.matrices import cells, entries
from okbgraph.nouns.default.comparison import Features
from okbgraph.nouns.method import Edges

_STRONGEST = 6


def rival_features(scored: Edges, whole: Ints) -> Features:
    """`whole` maps a meaning that is one mention of another to that one. Only whole meanings are rivals."""
    a, b = np.concatenate([scored.a, scored.b]), np.concatenate([scored.b, scored.a])
    score = np.tile(scored.score, 2)
    is_rival = whole[b] == b
    graph = csr_array((score[is_rival], (a[is_rival], b[is_rival])), shape=(len(whole), len(whole)))
    partner, strength = _strongest_partners(graph)
    features: Features = {"own evidence": scored.score}
    support = np.zeros(len(scored.a))
    for side, own, other in (("short", scored.a, scored.b), ("long", scored.b, scored.a)):
        rivals = partner[own]
        with_own = np.where(rivals == whole[other][:, None], 0, strength[own])
        with_other = cells(graph, np.repeat(other, _STRONGEST), rivals.ravel()).reshape(rivals.shape)
        # A partner of both backs the pair; a partner of one alone competes with it.
        support = np.maximum(support, np.minimum(with_own, with_other).max(axis=1))
        threats = with_own * (1 - with_other)
        features[f"{side} name's best rival"] = threats.max(axis=1)
        features[f"{side} name's lead"] = scored.score - with_own.max(axis=1)
        features[f"{side} name's share"] = scored.score / (scored.score + threats.sum(axis=1))
    return features | {"common partner": support}


def _strongest_partners(graph: csr_array) -> tuple[Ints, Floats]:
    row, column = entries(graph)
    order = np.lexsort((column, -graph.data, row))
    rank = np.arange(len(row)) - graph.indptr[row]
    kept = rank < _STRONGEST
    partner, strength = np.zeros((graph.shape[0], _STRONGEST), dtype=np.int64), np.zeros((graph.shape[0], _STRONGEST))
    partner[row[kept], rank[kept]], strength[row[kept], rank[kept]] = column[order][kept], graph.data[order][kept]
    return partner, strength
