// Removes entries of a named list, and says how many there were.
UNWIND $numbers AS number
MATCH (entry:OkbEntry {list: $list, number: number})
DELETE entry
RETURN count(*)
