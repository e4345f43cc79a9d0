from types import SimpleNamespace as Record

import pandas as pd
import pyarrow as pa

from okbgraph import Triple


def test_data_comes_back_in_its_own_shape_with_canonical_names(kb):
    kb.resolve(full=True, method="exact")
    known = [
        Triple("Ode Marsh", "directs", "Tide Lab", "a", subject_key="q1"),
        *(Triple("Ode Marsh", "directs", "choir", source, subject_key="q1") for source in "bcdefg"),
        Triple("Ode", "runs", "Tide Lab", "a", subject_key="q1"),
        Triple("choir", "is led by", "Marsh", "a", object_key="q1"),
    ]
    assert kb.ingest(known).merges == [["Ode Marsh", "Marsh", "Ode"]]
    kb.merge("runs", "directs", relation=True)
    kb.merge("is led by", "directs", relation=True, inverse=True)
    assert [triple[:4] for triple in kb.canonicalize(known[-2:])] == [
        ("Ode Marsh", "directs", "Tide Lab", "a"),
        ("choir", "is led by", "Ode Marsh", "a"),
    ]

    rows = [("Marsh", "runs", 1911, "q1", 1), (None, "runs", 2, None, 2), ("Marsh", "runs", 1911, "bog", 3)]
    frame = pd.DataFrame(rows, index=list("xyz"), columns=["head", "relation", "tail", "subject_key", "page"])
    wanted = frame.assign(head=["Ode Marsh", None, "Marsh"], relation=["directs", "runs", "directs"])
    pd.testing.assert_frame_equal(kb.canonicalize(frame), wanted)
    assert frame["head"]["x"] == "Marsh"
    assert kb.canonicalize(pa.Table.from_pandas(frame)).to_pydict() == pa.Table.from_pandas(wanted).to_pydict()

    ode, marsh, lab = (Record(id=name, type="Thing", properties={name: 1}) for name in ("Ode", "Ode Marsh", "Tide Lab"))
    edges = [Record(source=node, target=lab, type="runs", properties={}) for node in (ode, marsh)]
    source = Record(metadata={"source": "c"}, page_content="")
    documents = [Record(nodes=[ode, marsh, lab], relationships=edges, source=source)]
    first, second = kb.canonicalize([*documents, Record(nodes=[ode], relationships=[], source=source)])
    assert [(node.id, len(node.properties)) for node in first.nodes] == [("Ode Marsh", 2), ("Tide Lab", 1)]
    assert {(e.source.id, e.type, e.target.id) for e in first.relationships} == {("Ode Marsh", "directs", "Tide Lab")}
    assert (second.nodes[0].id, second.source, ode.id) == ("Ode Marsh", source, "Ode")
