// Deletes up to $most forgotten nodes that no edge holds any more.
MATCH (e:OkbRetired) WHERE NOT EXISTS { (e)--() }
WITH e LIMIT $most
DELETE e
RETURN count(*)
