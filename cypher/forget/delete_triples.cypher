// Deletes triples, and the facts inferred at their entities. Returns each one's fields, phrases, entities and load.
UNWIND $ids AS id
MATCH (s:OkbPhrase)-[t:TRIPLE {id: id}]->(o)
USING INDEX SEEK t:TRIPLE(id)
WITH t, [s.name, t.relation, o.name, t.source, t.sentence, t.context, t.extractor, t.subject_type, t.object_type,
         t.confidence, t.subject_key, t.object_key] AS fields,
     [s.id, o.id] AS phrases, t.okb_load AS load,
     [(s)-[:MEMBER_OF]->(e:OkbEntity) | e] + [(o)-[:MEMBER_OF]->(e:OkbEntity) | e] AS entities
DELETE t
WITH collect([fields, phrases, [e IN entities | e.id], load]) AS deleted, collect(entities) AS touched
CALL (touched) {
  UNWIND touched AS pair
  UNWIND pair AS e
  WITH DISTINCT e
  MATCH (e)-[inferred:INFERRED_FACT]-(:OkbEntity|OkbCategory) WHERE inferred.predicate_id IS NOT NULL
  DELETE inferred
}
RETURN deleted
