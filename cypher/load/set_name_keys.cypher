// Rows: a phrase, and its name keys.
UNWIND $rows AS row
MATCH (p:OkbPhrase {id: row[0]})
SET p.okb_keys = row[1]
