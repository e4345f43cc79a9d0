from okbgraph.core.local_keys import local_key, own_id


def test_a_local_key_gives_back_its_id():
    keys = [local_key("a@b", "one", "Bo"), local_key("a@b", "one", "Cy"), local_key("a@b", "two", "Bo")]
    assert len(set(keys)) == 3
    assert set(map(own_id, keys)) == {"a@b"}


def test_any_other_key_is_its_own_id():
    assert own_id("mailto:bo@x.example") == "mailto:bo@x.example"
