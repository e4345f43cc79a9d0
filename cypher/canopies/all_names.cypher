// Spellings that share a name key, for a store small enough to group at once.
// A phrase's id begins with its spelling's key, of $length characters.
MATCH (p:OkbPhrase) WHERE p.okb_keys <> ''
WITH left(p.id, $length) AS spelling, split(p.okb_keys, ' ') AS keys
UNWIND keys AS key
WITH key, collect(DISTINCT spelling) AS members
WHERE 2 <= size(members) <= $cap
RETURN collect(members)
