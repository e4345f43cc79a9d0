// Some entries of a named list.
UNWIND $numbers AS number
MATCH (entry:OkbEntry {list: $list, number: number})
RETURN number, entry.data
