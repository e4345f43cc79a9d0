// The ids of the phrases that bear a name of an entry that has one of these keys. Pronouns have no okb_keys.
UNWIND $keys AS key
MATCH (alias:OkbAlias {key: key}) USING INDEX SEEK alias:OkbAlias(key)
WITH DISTINCT alias.entry AS entry
MATCH (mate:OkbAlias {entry: entry}) USING INDEX SEEK mate:OkbAlias(entry)
WITH DISTINCT right(mate.key, $length) AS prefix
MATCH (p:OkbPhrase) USING INDEX SEEK p:OkbPhrase(id) WHERE p.id STARTS WITH prefix AND p.okb_keys IS NOT NULL
RETURN collect(p.id)
