// Spellings that share a name key, for the keys that begin with $prefix: one bounded part of a large store.
CALL db.index.fulltext.queryNodes('okb_keys', $prefix + '*') YIELD node AS p
WITH p.id AS spelling, [key IN split(p.okb_keys, ' ') WHERE key STARTS WITH $prefix] AS keys
UNWIND keys AS key
WITH key, collect(spelling) AS members
WHERE 2 <= size(members) <= $cap
RETURN collect(members)
