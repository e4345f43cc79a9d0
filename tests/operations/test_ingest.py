import csv

import pytest

from okbgraph import InputError, Triple
from tests.support.dumps import people_dump, write_tsv
from tests.support.invariants import check_invariants, outcome

AWKWARD = [
    Triple('say "hi"\tnow', "'}) DETACH DELETE n //", "line\nbreak", "a\\b", "=1+1", "$x", "x", "t", "u", 0.25),
    Triple("007", "is", "NA"),
    Triple("東京", "は首都", "日本", confidence=1.0),
    Triple("long " * 2500 + "name", "long " * 2500 + "relation", "x" * 12_000, "source " * 2000 + "end"),
    Triple("loop", "refers to", "loop"),
]


def stored(kb):
    return {Triple(*(row[field] for field in Triple._fields)) for row in kb.rows("triples")}


def test_every_triple_comes_back_as_it_went_in(kb):
    summary = kb.ingest(AWKWARD)
    assert (summary.read, summary.added, summary.load) == (5, 5, 1)
    assert stored(kb) == set(AWKWARD)
    assert kb.show(AWKWARD[3].subject)[0].facts[0].object == "x" * 12_000
    check_invariants(kb)


@pytest.mark.parametrize("ending", ["tsv", "csv", "jsonl", "parquet"])
def test_an_export_ingests_again_with_nothing_new(kb, tmp_path, ending):
    kb.ingest(AWKWARD)
    assert kb.export("triples", tmp_path / f"triples.{ending}") == 5
    again = kb.ingest(tmp_path / f"triples.{ending}")
    assert (again.read, again.added, again.load) == (5, 0, None)


def test_loading_a_file_twice_changes_nothing(kb, tmp_path):
    dump = write_tsv(tmp_path / "dump.tsv", people_dump(10))
    kb.ingest(dump)
    before = list(kb.rows("triples")), list(kb.rows("facts")), kb.status()
    kb.ingest(dump)
    assert (list(kb.rows("triples")), list(kb.rows("facts")), kb.status()) == before


def test_the_higher_confidence_stays_and_reaches_the_fact(kb):
    kb.ingest(people_dump(5))
    for confidence in (None, 0.4, 0.8, 0.6, None):
        kb.ingest([Triple("Wren Oake", "keeps", "bees", confidence=confidence)])
    assert [row["confidence"] for row in kb.rows("facts") if row["object"] == "bees"] == [0.8]


def test_an_entity_is_named_by_its_most_sources_then_its_longest_spelling(kb):
    kb.ingest([Triple("fen club", "meets on", day, "diary") for day in ("Monday", "Friday", "Sunday")])
    kb.ingest([Triple("The Fen Club", "meets on", "Monday", "notice")])
    assert kb.show("fen club")[0].name == "The Fen Club"
    kb.ingest([Triple("Fen Club", "meets on", "Monday", source) for source in ("letter", "poster")])
    assert kb.show("fen club")[0].name == "Fen Club"


def test_a_fact_counts_its_triples_and_sources_whichever_way_they_read(kb):
    kb.ingest(
        [
            Triple("Wren Oake", "painted", "Low Tide", "a", confidence=0.5),
            Triple("Wren Oake", "has painted", "Low Tide", "a"),
            Triple("Low Tide", "was painted by", "Wren Oake", "b", confidence=0.7),
        ]
    )
    (fact,) = kb.rows("facts")
    assert (fact["subject"], fact["object"]) == ("Wren Oake", "Low Tide")
    assert (fact["triples"], fact["sources"], fact["confidence"]) == (3, 2, 0.7)


def test_unresolved_triples_are_exported_and_resolved_later(kb):
    kb.ingest([("Wren Oake", "keeps", "bees")], resolve=False)
    assert [row["subject_id"] for row in kb.rows("triples")] == [None]
    assert kb.status().pending
    assert kb.resolve().entities == 2
    assert not kb.status().pending


def test_exact_rejoins_pronouns_and_the_default_parts_them_again(kb):
    kb.ingest([Triple("she", "keeps", "bees", "a"), Triple("she", "sails", "dinghies", "b")])
    before = outcome(kb)
    assert len(kb.show("she")) == 2
    kb.resolve(full=True, method="exact")
    kb.ingest([Triple("she", "rows", "skiffs", "c")])
    assert [meaning.triples for meaning in kb.show("she")] == [3]
    kb.forget(source="c")
    kb.resolve(full=True, method="default")
    assert outcome(kb) == before
    check_invariants(kb)


def test_changing_a_setting_takes_full_and_is_kept(kb):
    kb.ingest(people_dump(3))
    with pytest.raises(InputError, match="--full"):
        kb.resolve(threshold=0.9)
    kb.resolve(full=True, threshold=0.9, embeddings=False)
    kb.ingest([("Wren Oake", "keeps", "bees")])
    assert (kb.status().threshold, kb.status().embeddings) == (0.9, False)


def test_rows_that_are_no_triples_are_listed_or_refuse_the_file(kb, tmp_path):
    dump = tmp_path / "dump.tsv"
    with dump.open("w", newline="") as file:
        csv.writer(file, "excel-tab").writerows([Triple._fields[:3], ("a", "b", "c"), ("d", "e", "")])
    with pytest.raises(InputError, match="line 3"):
        kb.ingest(dump, strict=True)
    assert kb.status().triples == 0
    summary = kb.ingest(dump)
    assert (summary.added, summary.rejected, summary.rejections[0].line) == (1, 1, 3)


def test_a_missing_second_file_stops_the_first(kb, tmp_path):
    with pytest.raises(InputError, match=r"absent\.tsv"):
        kb.ingest(write_tsv(tmp_path / "dump.tsv", people_dump(2)), tmp_path / "absent.tsv")
    assert kb.status().triples == 0


def test_another_tools_data_is_never_changed_counted_or_exported(kb):
    kb.query(
        "CREATE (a:Entity {id: 'x', name: 'Wren Oake', aliases: ['Wren Oake']})-[:FACT {id: 'f', predicate_id: 'p'}]->"
        "(:Entity {name: 'b'}), (p:Phrase {name: 'Wren Oake'})-[:TRIPLE {source: 'a'}]->(:Phrase)-[:MEMBER_OF]->(a), "
        "(p)-[:SAME_AS {method: 'm'}]->(p), (:Relation {name: 'keeps'})-[:MEMBER_OF]->(:Predicate {name: 'keeps'})",
        write=True,
    )
    theirs = "MATCH (n)-[r]->(m) WHERE none(l IN labels(n) WHERE l STARTS WITH 'Okb') RETURN n, r, m ORDER BY type(r)"
    before = kb.query(theirs)
    kb.ingest([Triple("Wren Oake", "keeps", "bees", "a")])
    status = kb.status()
    assert (status.triples, status.phrases, status.entities, status.predicates, status.facts) == (1, 2, 2, 1, 1)
    assert [len(list(kb.rows(table))) for table in ("triples", "entities", "predicates", "facts")] == [1, 2, 1, 1]
    kb.resolve(full=True, method="exact")
    kb.forget(source="a")
    assert kb.query(theirs) == before


def test_query_only_reads_unless_told(kb):
    with pytest.raises(InputError, match="--write"):
        kb.query("CREATE (:Note)")
    assert kb.query("RETURN COUNT { (:Note) } AS notes, $text AS text", {"text": "'"}) == [{"notes": 0, "text": "'"}]
