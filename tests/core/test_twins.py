from okbgraph.core.local_keys import local_key
from okbgraph.core.triple import Triple
from okbgraph.core.twins import identify, node_keys

BARE = Triple("setup", "reads", "gauge", "pumps.py")


def keyed(*keys):
    return [BARE._replace(subject_key=key) for key in keys]


def stored(triples):
    return {id_: node_keys(triple) for id_, triple in identify(triples, {}).items()}


def test_one_twin_keeps_the_plain_id_in_whatever_order_they_come():
    found = identify(keyed("a", "b", None), {})
    assert found == identify(keyed(None, "b", "a"), {})
    assert (len(found), found[BARE.id].subject_key) == (2, "a")


def test_a_stored_triple_without_keys_becomes_one_of_the_twins():
    assert identify(keyed("a", "b"), stored([BARE])) == identify(keyed("a", "b"), {})


def test_an_edited_file_brings_no_new_triples():
    before, after = (keyed(*(local_key(id_, version, "setup") for id_ in "01")) for version in ("old", "new"))
    assert identify(after, stored(before)) == identify(before, {})
