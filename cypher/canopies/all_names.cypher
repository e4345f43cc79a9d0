// Spellings that share a name key, for a store small enough to group at once.
// Only a spelling's first phrase bears keys, and its id is the spelling's key.
MATCH (p:OkbPhrase) WHERE p.okb_keys <> ''
WITH p.id AS spelling, split(p.okb_keys, ' ') AS keys
UNWIND keys AS key
WITH key, collect(spelling) AS members
WHERE 2 <= size(members) <= $cap
RETURN collect(members)
