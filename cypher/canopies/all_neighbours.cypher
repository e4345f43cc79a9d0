// Spellings that share an object, or a subject, up to its loose spelling, whose hash is the first 8 characters of its id.
MATCH (shared:OkbPhrase) WHERE shared.id STARTS WITH $prefix AND shared.okb_keys IS NOT NULL
MATCH (shared)-[t:TRIPLE]-(p:OkbPhrase) WHERE p.okb_keys IS NOT NULL
UNWIND CASE WHEN p = shared THEN [true, false] ELSE [endNode(t) = shared] END AS is_object
WITH left(shared.id, 8) AS folded, is_object, collect(DISTINCT left(p.id, $length)) AS members
WHERE 2 <= size(members) <= $cap
RETURN collect(members)
