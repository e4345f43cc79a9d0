// The triples between these pairs of entities, either way round.
UNWIND $pairs AS pair
MATCH (x:OkbEntity {id: pair[0]})
MATCH (y:OkbEntity {id: pair[1]})
WITH x, y, [(x)<-[:MEMBER_OF]-(p:OkbPhrase) | p] AS ours, [(y)<-[:MEMBER_OF]-(q:OkbPhrase) | q] AS theirs
UNWIND ours AS p
UNWIND theirs AS q
MATCH (p)-[t:TRIPLE]-(q)
WITH DISTINCT t, CASE WHEN startNode(t) = p THEN [x.id, y.id] ELSE [y.id, x.id] END AS ends
RETURN collect([ends[0], ends[1], t.relation, coalesce(t.subject_type, ''), coalesce(t.object_type, ''),
                endNode(t).name STARTS WITH 'by ' AND endNode(t).name =~ '(?s)by [^0-9].*',
                t.relation_id, t.source, t.confidence])
