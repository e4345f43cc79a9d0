// Categories that nothing points to any more.
MATCH (c:OkbCategory) WHERE NOT EXISTS { (c)--() }
DELETE c
