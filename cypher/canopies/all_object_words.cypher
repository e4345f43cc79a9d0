// The paper's object expansion: subjects whose objects share a name key that begins with $prefix.
MATCH (o:OkbPhrase) WHERE o.okb_keys IS NOT NULL
WITH left(o.id, $length) AS spelling, o.okb_keys AS keys WHERE keys <> ''
MATCH (meaning:OkbPhrase) WHERE meaning.id STARTS WITH spelling
MATCH (meaning)<-[:TRIPLE]-(s:OkbPhrase) WHERE s.okb_keys IS NOT NULL
UNWIND [key IN split(keys, ' ') WHERE key STARTS WITH $prefix] AS key
WITH key, collect(DISTINCT left(s.id, $length)) AS members
WHERE 2 <= size(members) <= $cap
RETURN collect(members)
