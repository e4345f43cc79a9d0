from okbgraph.core.local_keys import graph_of, local_key, own_id


def test_a_local_key_gives_back_its_id_and_its_graph():
    keys = [local_key("a@b", "one", "Bo"), local_key("a@b", "one", "Cy"), local_key("a@b", "two", "Bo")]
    assert len(set(keys)) == 3
    assert set(map(own_id, keys)) == {"a@b"}
    assert graph_of(keys[0]) == graph_of(keys[1]) != graph_of(keys[2])


def test_any_other_key_is_its_own_id():
    assert (own_id("mailto:bo@x.example"), graph_of("mailto:bo@x.example")) == ("mailto:bo@x.example", "")
