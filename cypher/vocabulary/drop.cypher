// Removes some of the aliases whose keys lie in a range, and says how many.
MATCH (alias:OkbAlias) USING INDEX SEEK alias:OkbAlias(key)
WHERE $low <= alias.key < $high
WITH alias LIMIT $most
DELETE alias
RETURN count(*)
