// Rows: id, name, canopy keys.
UNWIND $rows AS row
MERGE (p:OkbPhrase {id: row[0]})
ON CREATE SET p:Phrase, p.name = row[1], p.okb_keys = row[2]
