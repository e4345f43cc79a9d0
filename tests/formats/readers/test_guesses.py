"""Headers that are not the usual ones, dotted paths, and what the user is told about a guess."""

import json
from types import SimpleNamespace

import pandas as pd
import pytest

from okbgraph.core.errors import InputError
from okbgraph.core.triple import Triple

ROWS = [("Bo", "founded", "Acme"), ("Cy", "left", "Acme"), ("Di", "owns", "7")]
BODY = "".join(",".join(row) + "\n" for row in ROWS)


@pytest.mark.parametrize(
    "header",
    [
        *("头实体,关系,尾实体", "實體1,關係,實體2", "主语(Subject),谓语(Predicate),宾语(Object)", "实体,属性,值"),
        *("Subjekt,Prädikat,Objekt", "Quelle,Beziehung,Ziel", "Sujet,Predicat,Objet", "source,relation,cible"),
        *("sujeto,relación,objeto", "Sujeito,Predicado,Objeto", "soggetto,predicato,oggetto", "Субъект,Связь,Объект"),
        *(
            "onderwerp,relatie,object",
            "podmiot,relacja,obiekt",
            "Entité source,Relation,Entité cible",
            "0,1,2",
            "疾病,关系,症状",
            "工具,动作,目标",
        ),
    ],
)
def test_headers_in_other_languages(read, header):
    result = read(f"{header}\n{BODY}")
    assert (result.triples, result.rejected) == ([Triple(*row) for row in ROWS], [])


def test_foreign_names_place_every_field_unless_the_usual_ones_suffice(read):
    assert read("Quelle;Objekt;Subjekt;Relation;Konfidenz\nd1;Acme;Bo;has;0,5\n").triples == [
        Triple("Bo", "has", "Acme", "d1", confidence=0.5)
    ]
    assert read('{"主体": "Bo", "客体": "Acme", "关系": "has"}').phrases == [("Bo", "has", "Acme")]
    assert read("subject,relation,object,Quelle\nBo,has,Acme,d1\n").triples == [Triple("Bo", "has", "Acme")]


@pytest.mark.parametrize(
    "content",
    [
        pd.DataFrame(ROWS).to_csv(),
        pd.DataFrame(ROWS).to_csv(sep="\t", header=False),
        pd.DataFrame(ROWS).to_csv(index_label="Unnamed: 0"),
        pd.DataFrame(ROWS, index=[4, 9, 2], columns=["Who", "Did", "What"]).to_csv(),
        pd.DataFrame(ROWS).reset_index(names="Unnamed: 0").to_csv(),
        pd.DataFrame(ROWS).assign(**{"3": 0.5}).to_csv(),
    ],
    ids=range(6),
)
def test_a_pandas_index_is_no_phrase(read, content):
    result = read(content)
    assert (result.phrases, result.rejected) == (ROWS, [])


@pytest.mark.parametrize("save", ["to_csv", "to_json", "to_parquet"])
def test_a_bad_confidence_costs_no_triple_and_is_told_once(read, save):
    frame = pd.DataFrame(ROWS, columns=Triple._fields[:3]).assign(confidence=["high", "0.5", "EXTRACTED"])
    result = read(getattr(frame, save)())
    assert result.triples == [Triple(*ROWS[0]), Triple(*ROWS[1], confidence=0.5), Triple(*ROWS[2])]
    assert {type(triple) for triple in result.triples} == {Triple}
    (warning,) = result.warnings
    assert "'high'), so 2 triples loaded without one" in warning
    assert read(getattr(frame, save)(), columns="confidence=").warnings == []


def test_a_bad_byte_in_a_sentence_costs_no_triple(read):
    result = read("subject,relation,object,sentence\nZoë,met,Zoë,b".encode() + b"\xffd\n")
    assert result.triples == [Triple("Zoë", "met", "Zoë", sentence="b�d")]
    assert "--encoding" in result.warnings[0]


NESTED = [{"a": {"name": s, "id": 1}, "verb": {"forms": [r]}, "b": {"name": o}} for s, r, o in ROWS]


@pytest.mark.parametrize(
    "content",
    [
        json.dumps({"results": NESTED}),
        pd.DataFrame(NESTED).to_csv(),
        pd.DataFrame(NESTED).map(json.dumps).to_csv(sep="\t"),
        pd.DataFrame(NESTED).to_parquet(),
        pd.json_normalize(NESTED).assign(**{"verb.forms.0": [row[1] for row in ROWS]}).to_csv(),
    ],
    ids=["JSON", "Python cells", "JSON cells", "Parquet", "flattened"],
)
def test_dotted_paths(read, content):
    assert read(content, columns="subject=a.name,relation=verb.forms.0,object=b.name").phrases == ROWS
    with pytest.raises(InputError, match=r"no column 'a\.nom'"):
        read(content, columns="subject=a.nom,relation=verb.forms.0,object=b.name")


def test_dotted_paths_into_apoc_skip_no_nodes(read):
    node = {"id": "0", "labels": [], "properties": {"name": "Bo", "code": "B"}}
    rows = [{"type": "node", **node}, {"type": "relationship", "label": "IS", "start": node, "end": node}]
    result = read("\n".join(map(json.dumps, rows)), columns="subject=start.properties.code,object=end.name")
    assert (result.phrases, result.rejected) == ([("B", "IS", "Bo")], [])


@pytest.mark.parametrize(
    ("row", "warning"),
    [
        ("17\tknows\t18", "subjects look like ids, such as '17'"),
        ("Bo\tknows\t0b1c7f5e-9a21-4c3d-8e55-0f6a7b8c9d10", "objects look like ids"),
        ("Bo\tP31\tCy", "--columns relation=COLUMN"),
        ("{'name': 'Bo'}\tknows\tCy", "--columns subject=COLUMN.KEY"),
        ("Node(id='Bo', type='P')\tknows\tCy", "serialized cells"),
        ("Bo\tborn in\t1990", None),
        ("[unclear]\tsaid\t(laughs)", None),
    ],
)
def test_phrases_that_look_like_none_are_pointed_out(read, row, warning):
    result = read(f"head\trelation\ttail\n{row}\n")
    assert result.phrases == [tuple(row.split("\t"))]
    assert [warning in text for text in result.warnings] == ([True] if warning else [])


def test_key_columns_are_verbatim_but_an_exports_ids_are_no_keys(read):
    assert read("subject,relation,object,subject_key,object_key\nBo,has,Cy,1,Cy\n").keys == [("1", "Cy")]
    header = "id,subject,relation,object,subject_id,predicate_id,object_id"
    assert read(f"{header}\nt,Bo,has,Cy,e1,p1,e2\n").keys == [(None, None)]


def test_ids_that_start_again_in_each_document_join_no_strangers(read):
    result = read("doc,head_id,head,relation,tail_id,tail\nd1,T1,Bo,has,T2,Cy\nd2,T1,Di,has,T2,Cy\n")
    assert result.keys[0][0] != result.keys[1][0]


def test_langchain_nodes_whose_ids_are_no_names(load):
    def node(identifier, **properties):
        return SimpleNamespace(id=identifier, type="Person", properties=properties)

    edge = SimpleNamespace(source=node("bo_ek"), target=node("Cy"), type="KNOWS", properties={})
    document = SimpleNamespace(nodes=[node("bo_ek", name="Bo"), node("Cy")], relationships=[edge], source=None)
    result = load([document])
    assert (result.phrases, result.keys) == ([("Bo", "KNOWS", "Cy")], [("bo_ek", None)])


@pytest.mark.parametrize("offsets", ["List(null)", "List([3, 8), null, {9})", "Vector()", "ArrayBuffer([-1, 0))"])
def test_no_offsets_stay_in_an_open_ie_phrase(read, offsets):
    parts = [f"SimpleArgument(Bo,{offsets})", f"Relation([is] owner [of],{offsets})", f"SimpleArgument(Acme,{offsets})"]
    result = read(f"0.8\tContext(Cy said,{offsets})\t" + "\t".join(parts) + f"; TemporalArgument(now,{offsets})\ts\n")
    assert [(*triple[:3], triple.context) for triple in result.triples] == [
        ("Bo", "[is] owner [of]", "Acme", "Cy said; now")
    ]
