"""Sending each mention of an ambiguous short name to the longer name that it stands for."""

import numpy as np

from okbgraph.core.arrays import Floats, Ints, best_of_group, number_rows
from okbgraph.nouns.default.evidence import PairEvidence
from okbgraph.nouns.default.layout import Layout
from okbgraph.nouns.default.uses import Uses
from okbgraph.nouns.method import Edges

# A mention of a frequent name leaves the others only on strong evidence.
_FREQUENT = 12
_STRONG = 0.8


def assign_mentions(uses: Uses, layout: Layout, scored: Edges) -> tuple[Ints, Edges]:
    """The final meaning of each mention, and the scores between those meanings.

    A whole meaning keeps its number. The mentions that leave it for one longer name take the number of their first.
    """
    whole, threshold = layout.whole, uses.task.threshold
    is_piece = whole[scored.a] != scored.a
    pieces, rest = scored.where(is_piece), scored.where(~is_piece)
    main = _main_hosts(pieces, whole)
    best = pieces.where(best_of_group(pieces.a, pieces.score, (pieces.b == main[whole[pieces.a]]) * 1))
    frequent = np.bincount(whole)[whole[best.a]] > _FREQUENT
    leaving = best.where(
        (best.b != main[whole[best.a]]) & (best.score >= np.where(frequent, max(_STRONG, threshold), threshold))
    )
    hosts = PairEvidence(uses, layout.meanings, leaving.b, main[whole[leaving.a]])
    leaving = leaving.where(hosts.names.clash | ~hosts.names.related | hosts.vetoed())

    final = whole.copy()
    group, first = number_rows(whole[leaving.a], leaving.b)
    final[leaving.a] = leaving.a[first][group]
    of_mention = layout.of_mention.copy()
    members = layout.meanings.members
    of_mention[members.indices[members.indptr[leaving.a]]] = final[leaving.a]

    # The parts of a divided name are scored by their own mentions, where those were compared.
    pieces = pieces.where(np.isin(whole[pieces.a], whole[leaving.a]))
    rest = rest.where(~np.isin(rest.a * len(whole) + rest.b, whole[pieces.a] * len(whole) + pieces.b))
    parts = _pooled(Edges(final[pieces.a], pieces.b, pieces.score))
    edges = Edges.of(rest, parts)
    exists = np.bincount(of_mention, minlength=len(whole)) > 0
    return of_mention, edges.where(exists[edges.a] & exists[edges.b])


def _main_hosts(pieces: Edges, whole: Ints) -> Ints:
    """Per whole meaning: the longer name that suits its mentions best."""
    pooled = _pooled(Edges(whole[pieces.a], pieces.b, pieces.score))
    best = pooled.where(best_of_group(pooled.a, pooled.score))
    main = np.full(len(whole), -1)
    main[best.a] = best.b
    return main


def _pooled(edges: Edges) -> Edges:
    """Each pair once, with the mean of its scores."""
    pair, first = number_rows(edges.a, edges.b)
    mean: Floats = np.bincount(pair, edges.score) / np.bincount(pair)
    return Edges(edges.a[first], edges.b[first], mean.round(4))
