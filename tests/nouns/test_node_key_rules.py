import numpy as np

from okbgraph.core.corpus import Corpus
from okbgraph.core.triple import Triple
from okbgraph.nouns.mentions import find_mentions
from okbgraph.nouns.node_keys import apart_by_key, key_links


def mentions_of(*subjects):
    triples = (Triple(name, "is", "x", f"doc {at}", subject_key=key) for at, (name, key) in enumerate(subjects))
    return find_mentions(Corpus.of(triples))


def test_a_sense_is_divided_only_where_it_holds_several_keys():
    mentions = mentions_of(("a", None), ("a", "1"), ("a", "1"), ("a", "2"), ("b", None), ("b", "3"))
    assert apart_by_key(mentions, mentions.spelling)[:6].tolist() == [0, 3, 3, 4, 1, 1]


def test_one_key_joins_its_senses_unless_it_is_merely_the_name():
    mentions = mentions_of(("a", "1"), ("b", "1"), ("c", "c"), ("c", "c"))
    assert [link[:2] for link in key_links(mentions, np.arange(len(mentions)))] == [(0, 1)]
