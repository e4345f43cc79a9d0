"""How close the two names are in meaning."""

from okbgraph.core.arrays import Floats
from okbgraph.nouns.contest import Contest


def embedding_cosine(contest: Contest) -> Floats:
    """The cosine of the names' sentence embeddings, or -1 or less where they were not computed."""
    return contest.cosine
