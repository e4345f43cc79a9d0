// The aliases with these keys: name, entry.
UNWIND $keys AS key
MATCH (alias:OkbAlias {key: key}) USING INDEX SEEK alias:OkbAlias(key)
RETURN collect([alias.name, alias.entry])
