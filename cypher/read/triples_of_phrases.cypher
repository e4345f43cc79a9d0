// At most $most triples of each phrase, as triples_by_id.cypher gives them.
UNWIND $ids AS id
MATCH (p:OkbPhrase {id: id})
CALL (p) {
  MATCH (p)-[t:TRIPLE]-(:OkbPhrase)
  RETURN t LIMIT $most
}
WITH DISTINCT t, startNode(t) AS s, endNode(t) AS o
RETURN collect([s.name, o.name, t.id, s.id, o.id, t.relation_id, t.relation, t.source, t.sentence, t.context,
                t.extractor, t.subject_type, t.object_type, t.confidence, t.subject_key, t.object_key])
