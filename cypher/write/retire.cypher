// Rows: the id of a phrase, relation, entity or predicate that is no more, its successor's id or null, and its label,
// since a phrase and a relation of one text have one id. The journals of format version 1 name no label.
// Users' edges and properties pass to the successor. Without one, a node that has users' edges stays, bare.
UNWIND $rows AS row
CALL (row) {
  CALL (row) {
    MATCH (n:OkbPhrase {id: row[0]}) WHERE coalesce(row[2] IN labels(n), true)
    OPTIONAL MATCH (heir:OkbPhrase {id: row[1]}) RETURN n, heir
    UNION ALL
    MATCH (n:OkbEntity {id: row[0]}) OPTIONAL MATCH (heir:OkbEntity {id: row[1]}) RETURN n, heir
    UNION ALL
    MATCH (n:OkbRelation {id: row[0]}) WHERE coalesce(row[2] IN labels(n), true)
    OPTIONAL MATCH (heir:OkbRelation {id: row[1]}) RETURN n, heir
    UNION ALL
    MATCH (n:OkbPredicate {id: row[0]}) OPTIONAL MATCH (heir:OkbPredicate {id: row[1]}) RETURN n, heir
  }
  CALL (n) {
    MATCH (n)-[ours]-(other:OkbPhrase|OkbEntity|OkbRelation|OkbPredicate|OkbReference|OkbCategory)
    WHERE ours:MEMBER_OF
       OR ours:LINKS_TO AND other:OkbReference
       OR ours:SAME_AS|EQUIV_REL AND ours.method IS NOT NULL
       OR ours:FACT|INFERRED_FACT AND ours.predicate_id IS NOT NULL
    DELETE ours
  }
  CALL (n, heir) {
    WITH n, heir WHERE heir IS NOT NULL
    MATCH (n)-[theirs]-()
    WITH DISTINCT theirs,
         CASE WHEN startNode(theirs) = n THEN heir ELSE startNode(theirs) END AS start,
         CASE WHEN endNode(theirs) = n THEN heir ELSE endNode(theirs) END AS end
    CREATE (start)-[copy:$(type(theirs))]->(end)
    SET copy = properties(theirs)
    DELETE theirs
  }
  REMOVE n:Phrase:OkbPhrase:Entity:OkbEntity:Relation:OkbRelation:Predicate:OkbPredicate,
         n.name, n.aliases, n.former_ids, n.signature, n.okb_keys, n.okb_form, n.okb_uses,
         n.reference_relation, n.reference_inverse, n.reference_confidence
  SET n:OkbRetired
  WITH n, heir
  CALL (n, heir) {
    WITH n, heir, properties(heir) AS own WHERE heir IS NOT NULL AND size(keys(n)) > 1
    SET heir += n {.*, id: heir.id}
    SET heir += own
  }
  WITH n WHERE NOT EXISTS { (n)--() }
  DELETE n
}
