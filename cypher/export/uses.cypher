// Each use of a relation phrase (okbgraph.core.rules.Use), the relation that its triples name, and their number.
MATCH (:OkbPhrase)-[t:TRIPLE]->(o:OkbPhrase)
WITH t.relation AS phrase, coalesce(t.subject_type, '') AS subject_type, coalesce(t.object_type, '') AS object_type,
     o.name STARTS WITH 'by ' AND o.name =~ '(?s)by [^0-9].*' AS before_agent, t.relation_id AS id, count(*) AS triples
RETURN collect([phrase, subject_type, object_type, before_agent, id, triples])
