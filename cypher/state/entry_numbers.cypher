// The numbers in a named list, in order.
MATCH (entry:OkbEntry)
WHERE entry.list = $list AND entry.number >= 0
RETURN entry.number ORDER BY entry.number
