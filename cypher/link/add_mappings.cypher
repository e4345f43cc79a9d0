// Rows in the layout of okbgraph.ontology.linking.rosa.Mapping.
UNWIND $rows AS row
MATCH (p:OkbPredicate {id: row[0]})
SET p.reference_relation = row[1], p.reference_inverse = row[2], p.reference_confidence = row[3]
