// Spellings that share an object, or a subject, up to its loose spelling, whose hash is the first 8 characters of its id.
// With $by_relation they must share the relation phrase too.
MATCH (shared:OkbPhrase) WHERE shared.id STARTS WITH $prefix AND shared.okb_keys IS NOT NULL
MATCH (shared)-[t:TRIPLE]-(p:OkbPhrase) WHERE p.okb_keys IS NOT NULL
UNWIND CASE WHEN p = shared THEN [true, false] ELSE [endNode(t) = shared] END AS is_object
WITH left(shared.id, 8) AS folded, is_object, CASE WHEN $by_relation THEN t.relation END AS relation,
     collect(DISTINCT left(p.id, $length)) AS members
WHERE 2 <= size(members) <= $cap
RETURN collect(members)
