import json

import pytest

from okbgraph.core.errors import InputError
from okbgraph.evaluation.gold import GoldRow, align, read_gold
from okbgraph.formats.readers import ReadOptions, open_inputs

TABLE = (
    "subject\tpredicate\tobject\turl\tsubject_gold\tobject_gold\n"
    'Homer\twrote\t"the ""Iliad"""\tgreek.example\tpoet\tiliad\n'
    "Homer \tlives in\tSpringfield\t\tcartoon\t\n"
)
CESI = json.dumps(
    {
        "triple": ["Homer", "wrote", "the Odyssey"],
        "triple_norm": ["homer", "write", "odyssey"],
        "true_link": {"subject": "/m/poet", "object": None},
        "entity_linking": {"subject": "Homer_Simpson", "object": None},
        "src_sentences": ["Homer wrote the Odyssey.", "Some doubt that Homer wrote the Odyssey."],
    }
)


def written(tmp_path, text):
    path = tmp_path / "gold"
    path.write_text(text, encoding="utf-8")
    return path


def test_gold_columns_leave_out_unlabelled_rows(tmp_path):
    assert read_gold(written(tmp_path, TABLE + "Bart\tlives in\tSpringfield\t\t\t\n")) == [
        GoldRow("Homer", "wrote", 'the "Iliad"', "greek.example", subject_gold="poet", object_gold="iliad"),
        GoldRow("Homer ", "lives in", "Springfield", subject_gold="cartoon"),
    ]


def test_a_cesi_record_is_one_row_labelled_by_its_true_link(tmp_path):
    [row] = read_gold(written(tmp_path, CESI))
    assert (row.object, row.subject_gold, row.object_gold) == ("the Odyssey", "/m/poet", None)


@pytest.mark.parametrize("text", [TABLE, CESI])
def test_gold_has_the_text_that_ingest_reads(tmp_path, text):
    path = written(tmp_path, text)
    triples = next(open_inputs(path, ReadOptions())).rows()
    assert {row[:5] for row in read_gold(path)} <= {triple[:5] for triple in triples}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("subject\trelation\tobject\na\tb\tc\n", "no gold column.*subject_gold"),
        ("subject\trelation\tobject\tsubject_gold\na\tb\tc\t\n", "holds no labels"),
        ("subject\trelation\tobject\tsubject_gold\na\tb\t\tx\n", "line 2 has labels but no triple: no object"),
        ("name\tsubject_gold\na\tx\n", "line 2.*no triple"),
        ('{"triple": ["a", "b", "c"], "true_link": "x"}', "line 1: true_link"),
        ('{"triple": ["a", "b", "c"], "true_link": ["x"]}', "line 1: true_link"),
    ],
)
def test_bad_gold_names_the_cause(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read_gold(written(tmp_path, text))


def test_align_goes_by_source_and_sentence_where_the_gold_has_them():
    stored = [("a", "r", "b", None, None), ("a", "r", "b", "one", "First."), ("a", "r", "b", "two", "Second.")]
    stored.append(("c", "r", "d", "one", "Third."))
    gold = [
        GoldRow("a", "r", "b"),
        GoldRow("a", "r", "b", source="one"),
        GoldRow("a", "r", "b", sentence="Second."),
        GoldRow("c", "r", "d"),
        GoldRow("a", "r", "b", "one", "Second."),
        GoldRow("A", "r", "b"),
    ]
    assert align(gold, stored) == [0, 1, 2, 3, -1, -1]


def test_gold_from_rows_or_a_data_frame():
    import pandas as pd

    columns = ["Subject", "relation", "object", "subject_gold", "object_gold"]
    rows = [("Homer", "wrote", "Iliad", 1, 2), ("Homer", "died in", 701, 1, None)]
    expected = [
        GoldRow("Homer", "wrote", "Iliad", subject_gold="1", object_gold="2"),
        GoldRow("Homer", "died in", "701", subject_gold="1"),
    ]
    frame = pd.DataFrame(rows, columns=columns)
    for source in (rows, frame, frame.itertuples(index=False), frame.to_dict("records"), expected):
        assert read_gold(source) == expected
    with pytest.raises(InputError, match="Gold row 2 is no mapping"):
        read_gold([rows[0], ("Homer", "wrote", "Odyssey")])
    with pytest.raises(InputError, match="Cannot read gold from int"):
        read_gold(7)
