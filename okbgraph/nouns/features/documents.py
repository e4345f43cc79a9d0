"""What it tells that two meanings occur in one document, and what the documents say about their names."""

import numpy as np

from okbgraph.core.arrays import Bools, Floats, Ints
from okbgraph.core.matrices import ratio
from okbgraph.nouns.pairs import Pairs
from okbgraph.nouns.statements import How


def shared_documents(pairs: Pairs) -> Floats:
    """In how many sources both occur, or -1 if one has no source."""
    held = np.diff(pairs.profiles.documents.indptr)
    return np.where(np.minimum(held[pairs.a], held[pairs.b]) > 0, pairs.shared(pairs.profiles.documents), -1)


def documents_with_longer(pairs: Pairs) -> Floats:
    """The share of the shorter name's sources that have the longer one too."""
    return ratio(pairs.shared(pairs.profiles.documents), np.diff(pairs.profiles.documents.indptr)[pairs.a])


def size_of_shared_document(pairs: Pairs) -> Ints:
    """The triples in the smallest source that has both."""
    return pairs.smallest_canopy(pairs.task.candidates.document_size)


def defined_in_brackets(pairs: Pairs) -> Bools:
    """A sentence has one in brackets after the other."""
    return pairs.statement(How.BRACKETED) >= 0


def stated_as_alias(pairs: Pairs) -> Ints:
    """A triple says that one is called the other (1), or a triple or sentence gives it as another name (2)."""
    is_alias = (pairs.statement(How.ALIAS) >= 0) | (pairs.statement(How.WORDED) >= 0)
    return np.where(is_alias, 2, pairs.statement(How.CALLED) >= 0)


def same_description(pairs: Pairs) -> Bools:
    """One sentence, which holds neither name, comes with both as subjects."""
    return pairs.statement(How.DESCRIBED) >= 0


def shared_sentences(pairs: Pairs) -> Floats:
    """In how many sentences both occur."""
    return pairs.shared(pairs.profiles.sentences)
