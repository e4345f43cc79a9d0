import io
import shutil

import pandas as pd
import pytest

from okbgraph.core.errors import InputError
from okbgraph.core.triple import Triple

NODES = "0,Person,Bo\n1,Firm,Acme\n2,Person,Bo\n"
EDGES = "0,FOUNDED,1\n1,EMPLOYS,2\n"
PHRASES = [("Bo", "FOUNDED", "Acme"), ("Acme", "EMPLOYS", "Bo")]
HEADERS = [
    ("uid,type,name", "from_uid,relation,to_uid"),
    ("id:ID,:LABEL,name:string", ":START_ID,:TYPE,:END_ID"),
    (":ID(Thing),:LABEL,title", "a:START_ID(Thing),:TYPE,b:END_ID(Thing)"),
    ("Id,Category,Label", "Source,Label,Target"),
    ("id,label,name", "source_id,type,target_id"),
    ("nodeId,labels,name", "startNode,type,endNode"),
    ("~id,~label,name:String", "~from,~label,~to"),
    ("~id,~labels,name", "~start_node_id,~relationship_type,~end_node_id"),
    ("entity_id,entity_type,entity_name", "head,relation,tail"),
    ("编号,类型,名称", "头实体,关系,尾实体"),
]


def write(folder, **tables):
    folder.mkdir(exist_ok=True)
    for name, content in tables.items():
        (folder / f"{name}.csv").write_text(content, encoding="utf-8")
    return [folder / f"{name}.csv" for name in tables]


def frames():
    return [pd.read_csv(io.StringIO(text)) for text in ("id,type,name\n" + NODES, "source,type,target\n" + EDGES)]


def assert_graph(result):
    assert (result.phrases, result.rejected, result.warnings) == (PHRASES, [], [])
    assert [triple[7:9] for triple in result.triples] == [("Person", "Firm"), ("Firm", "Person")]
    assert result.ids == [("0", "1"), ("1", "2")]


@pytest.mark.parametrize(("node_header", "edge_header"), HEADERS)
def test_a_folder_an_archive_or_two_files_in_either_order(load, tmp_path, node_header, edge_header):
    files = write(tmp_path / "graph", a=f"{node_header}\n{NODES}", b=f"{edge_header}\n{EDGES}")
    zipped = shutil.make_archive(tmp_path / "zipped", "zip", tmp_path / "graph")
    results = [load(*sources) for sources in ([tmp_path / "graph"], [zipped], files, files[::-1])]
    for result in results:
        assert_graph(result)
        assert result.keys == results[0].keys


@pytest.mark.parametrize(
    "save",
    [
        lambda frame, path: frame,
        lambda frame, path: frame.to_dict("records"),
        lambda frame, path: io.BytesIO(frame.to_csv().encode()) if "source" in frame else frame,
        lambda frame, path: frame.to_parquet(path) or path,
        lambda frame, path: frame.to_csv(path, sep="\t") or path,
        lambda frame, path: frame.to_json(path, orient="records") or path,
        lambda frame, path: frame.to_json(path, orient="records", lines=True) or path,
    ],
    ids=["frames", "dicts", "edges from a pipe", "Parquet", "with an index", "JSON", "JSON Lines"],
)
def test_tables_of_every_kind(load, tmp_path, save):
    assert_graph(load(*[save(frame, tmp_path / str(number)) for number, frame in enumerate(frames()[::-1])]))


def test_headers_in_files_of_their_own(load, tmp_path):
    headers = {"nodes-header": ":ID,:LABEL,name", "edges_header": ":START_ID,:TYPE,:END_ID\n"}
    write(tmp_path, **headers, **{"nodes-part0": NODES, "edges": EDGES})
    assert_graph(load(tmp_path))


def test_ids_that_were_saved_as_decimals(load, tmp_path):
    write(tmp_path, nodes="id,name\n1.0,Bo\n1200,Acme\n", edges='from,type,to\n1,has,1200.0\n"1,200",pays,1\n')
    assert load(tmp_path).phrases == [("Bo", "has", "Acme"), ("Acme", "pays", "Bo")]


def test_two_sheets(load, tmp_path):
    with pd.ExcelWriter(path := tmp_path / "graph.xlsx") as book:
        for number, frame in enumerate(frames()):
            frame.to_excel(book, sheet_name=str(number), index=False)
    assert_graph(load(path))


def test_graphs_that_lie_together_keep_their_own_nodes(load, tmp_path):
    nodes, edges = "id,type,name\n" + NODES, "source,type,target\n" + EDGES
    write(tmp_path, a_nodes=nodes, a_edges=edges, b_nodes=nodes.replace("Acme", "Mill"), b_edges=edges)
    write(tmp_path / "more", nodes=nodes.replace("Acme", "Yard"), edges=edges)
    result = load(tmp_path)
    assert ([triple.object for triple in result.triples[::2]], result.warnings) == (["Acme", "Mill", "Yard"], [])
    assert len({pair[0] for pair in result.keys[::2]}) == 3


def test_a_node_table_that_only_late_edges_need(load, tmp_path):
    edges = "source,type,target\n" + EDGES * 200 + "1,IN,9\n"
    files = write(tmp_path, people="id,type,name\n" + NODES, places="id,name\n9,Oslo\n", ties=edges)
    result = load(*files)
    assert (result.phrases[-1], result.rejected) == (("Acme", "IN", "Oslo"), [])


def test_id_spaces_and_clashing_ids(load, tmp_path):
    nodes = write(tmp_path, people=":ID(Person),name\n1,Bo\n", firms=":ID(Firm),name\n1,Acme\n")
    spaced, plain = write(tmp_path, a=":START_ID(Person),:END_ID(Firm),:TYPE\n1,1,OWNS\n", b="from,to,type\n1,1,OWNS\n")
    result = load(spaced, *nodes)
    assert (result.phrases, result.warnings) == ([("Bo", "OWNS", "Acme")], [])
    assert "several node tables" in load(plain, *nodes).warnings[0]


def test_edges_by_name_gain_types_and_no_keys(load, tmp_path):
    write(tmp_path, nodes="name,type,description\nBo,Person,tall\nAcme,Firm,old\n", edges="from,to,type\nBo,Acme,has\n")
    assert load(tmp_path).triples == [Triple("Bo", "has", "Acme", subject_type="Person", object_type="Firm")]


def test_an_edge_whose_node_is_missing_is_kept(load, tmp_path):
    write(tmp_path, nodes="id,type,name\n" + NODES, edges="source,type,target\n" + EDGES + "1,OWNS,7\n")
    result = load(tmp_path)
    assert result.phrases == [*PHRASES, ("Acme", "OWNS", "7")]
    assert "no node table has 1 id, such as '7'" in result.warnings[0]


def test_gephi_directions_are_no_relations(load, tmp_path):
    write(tmp_path, nodes="Id,Label\n0,Bo\n1,Acme\n", edges="Source,Target,Type,Id,Weight\n0,1,Directed,0,2.0\n")
    result = load(tmp_path)
    assert result.phrases == [("Bo", "related to", "Acme")]
    assert "--columns relation=" in result.warnings[0]


def test_the_only_column_of_words_is_the_relation(load, tmp_path):
    write(tmp_path, nodes="id,name,subject\n0,Bo,art\n1,Acme,\n", edges="from,to,since,tie\n0,1,1990-01-02,owns\n")
    result = load(tmp_path)
    assert result.phrases == [("Bo", "owns", "Acme")]
    assert "'tie' is taken for the relation" in result.warnings[0]


def test_a_triple_may_look_like_a_node_header(read):
    assert read("users,has,name\nname,type,text\n").phrases == [("users", "has", "name"), ("name", "type", "text")]


def test_either_table_alone_says_what_is_missing(read):
    with pytest.raises(InputError, match="lists nodes and no triples"):
        read("id,type,name\n" + NODES)
    result = read("source,type,target\n" + EDGES)
    assert "the table of nodes too" in result.warnings[0]
    assert set(result.keys[0]).isdisjoint(read("source,type,target\n0,SOLD,1\n").keys[0])
