import zlib

import pytest

from okbgraph import InputError, Triple
from tests.support.dumps import people_dump
from tests.support.invariants import check_invariants, outcome

DUMP = people_dump(10)


def test_forgetting_a_load_undoes_it(kb):
    kb.ingest([*DUMP, Triple("Wren Oake", "keeps", "bees")])
    before = outcome(kb)
    raised = [DUMP[0]._replace(confidence=2.0), Triple("Wren Oake", "keeps", "bees", confidence=0.3)]
    mistake = kb.ingest([*raised, DUMP[1]._replace(source="new"), Triple("WREN OAKE", "hates", "wasps")])
    assert outcome(kb) != before
    assert kb.forget(load=mistake.load) == 2
    assert outcome(kb) == before
    assert [load.number for load in kb.status().loads] == [1]


def test_nothing_of_a_forgotten_source_is_left(kb):
    kb.ingest(DUMP)
    kb.ingest([Triple("Quillfeather Zorn", "embezzled from", DUMP[0].object, "rumour")])
    kb.merge("Quillfeather Zorn", DUMP[0].subject)
    kb.withdraw(*(row["id"] for row in kb.rows("decisions")))
    assert kb.forget(source="rumour") == 1
    check_invariants(kb)
    everything = str(kb.query("MATCH (n) OPTIONAL MATCH (n)-[r]->() RETURN properties(n), properties(r)")).lower()
    everything += "".join(
        zlib.decompress(bytes.fromhex(row["data"])).decode().lower()
        for row in kb.query("MATCH (n:OkbEntry) RETURN n.data AS data")
    )
    assert not [word for word in ("quillfeather", "embezzl", "rumour") if word in everything]


def test_forgetting_everything_leaves_a_usable_store(kb):
    kb.forget(load=kb.ingest(DUMP).load)
    status = kb.status()
    assert (status.phrases, status.entities, status.relations, status.predicates, status.facts) == (0, 0, 0, 0, 0)
    assert kb.ingest(DUMP).load == 2
    check_invariants(kb)


@pytest.mark.parametrize("what", [{"source": "nowhere"}, {"load": 7}, {}])
def test_what_is_not_there_cannot_be_forgotten(kb, what):
    kb.ingest(DUMP[:3])
    with pytest.raises(InputError, match=r"nowhere|load 7|either"):
        kb.forget(**what)


@pytest.mark.parametrize("source", ["as a relation", "as a name"])
def test_a_text_that_is_both_a_name_and_a_relation_phrase_is_forgotten_only_as_one(kb, source):
    kb.ingest(
        [*DUMP, Triple("Wren Oake", "owner", "Mill", "as a relation"), Triple("owner", "pays", "rent", "as a name")]
    )
    before = kb.status().triples
    kb.forget(source=source)
    assert kb.status().triples == before - 1
    check_invariants(kb)
