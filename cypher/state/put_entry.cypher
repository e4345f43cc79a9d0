// Adds or replaces one entry of a named list.
MERGE (entry:OkbEntry {list: $list, number: $number})
SET entry.data = $data
