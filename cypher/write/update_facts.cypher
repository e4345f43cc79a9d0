// Rows in the layout of okbgraph.core.clusters.facts.Fact. A belief does not outlast the evidence it was computed from.
UNWIND $rows AS row
MATCH (:OkbEntity)-[f:FACT {id: row[0]}]->()
USING INDEX SEEK f:FACT(id)
SET f.predicate = row[4], f.triples = row[5], f.sources = row[6], f.confidence = row[7]
REMOVE f.belief, f.accepted, f.lowered_by, f.okb_weaker_triples
