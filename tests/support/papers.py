"""A noun method's results by name, for the tests of the papers' methods."""

from collections import defaultdict

import numpy as np

from okbgraph.core.arrays import components


def entities(method):
    """The spellings of each cluster, sorted."""
    sense = method.split()
    edges = method.link(sense, method.score(sense))
    names = defaultdict(set)
    for spelling, cluster in zip(
        method.task.mentions.spelling, components(len(sense), edges.a, edges.b)[sense], strict=True
    ):
        names[cluster].add(method.task.corpus.spellings[spelling])
    return sorted(map(sorted, names.values()))


def explained(method, *names):
    """The evidence on the first senses of two spellings."""
    task, sense = method.task, method.split()
    mentions = np.searchsorted(task.mentions.spelling, [task.corpus.spellings.index(name) for name in names])
    return method.explain(sense, *sense[mentions].tolist())
