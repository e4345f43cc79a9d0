import pytest

from okbgraph.core.errors import InputError
from okbgraph.evaluation import evaluate
from okbgraph.evaluation.gold import GoldRow


def exported(row, subject_id, object_id, predicate_id="p", inverse=False):
    ids = {"subject_id": subject_id, "object_id": object_id, "predicate_id": predicate_id, "inverse": inverse}
    return dict(zip(GoldRow._fields[:5], row, strict=False)) | ids


GOLD = [
    GoldRow("Homer", "wrote", "Iliad", subject_gold="poet", object_gold="iliad"),
    GoldRow("Homer", "wrote", "Odyssey", subject_gold="poet"),
    GoldRow("Iliad", "is by", "Homerus", subject_gold="iliad", object_gold="poet"),
]
BY_SPELLING = [exported(row, row.subject, row.object) for row in GOLD]


def test_each_view_counts_its_own_items():
    views = evaluate(GOLD, BY_SPELLING).views
    recalls = {name: scores.micro.recall for name, scores in views.items()}
    assert recalls == pytest.approx({"subjects": 1, "all": 4 / 5, "phrases": 2 / 3})


def test_a_phrase_read_backwards_is_another_relation():
    gold = [row._replace(relation_gold=row.relation) for row in GOLD]
    rows = [exported(row, "s", "o", inverse=row.relation == "is by") for row in gold]
    assert evaluate(gold, rows).views["relation triples"].mean_f1 == 1
    views = evaluate(gold, BY_SPELLING).views
    assert views["relation triples"].micro.precision == pytest.approx(2 / 3)
    assert views["relation phrases"].micro.precision == pytest.approx(1 / 2)


def test_absent_and_unresolved_rows_are_counted_and_left_out():
    result = evaluate(GOLD, [BY_SPELLING[0], exported(GOLD[1], None, None)])
    assert (result.rows, result.missing) == (1, 2)


def test_gold_that_misses_the_store_is_an_error():
    with pytest.raises(InputError, match="Ingest"):
        evaluate(GOLD, [])
    with pytest.raises(InputError, match="not resolved"):
        evaluate(GOLD, [exported(row, None, None) for row in GOLD])


def test_merges_count_names_and_exact_match_has_none():
    assert evaluate(GOLD, BY_SPELLING).merges.recall == 0
    gold = [*GOLD, GoldRow("HOMER.", "sang", "Ilias", subject_gold="poet", object_gold="iliad")]
    entity = {"Homer": "h", "HOMER.": "h", "Homerus": "h", "Ilias": "h", "Iliad": "i", "Odyssey": "i"}
    merges = evaluate(gold, [exported(row, entity[row.subject], entity[row.object]) for row in gold]).merges
    assert (merges.precision, merges.recall) == (1 / 2, 1 / 2)
    only_relations = [row._replace(subject_gold=None, object_gold=None, relation_gold="r") for row in GOLD]
    assert evaluate(only_relations, BY_SPELLING).merges is None
