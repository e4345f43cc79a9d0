// Rows: id, name, canopy keys. Writers take turns, so the locks that MERGE would take are not needed.
UNWIND $rows AS row
OPTIONAL MATCH (known:OkbPhrase {id: row[0]})
WITH row WHERE known IS NULL
CREATE (:Phrase:OkbPhrase {id: row[0], name: row[1], okb_keys: row[2]})
