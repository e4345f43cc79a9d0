// Rows: key, entry, name, rank. A key is the vocabulary's version, then the hash with which the name's phrase ids begin.
UNWIND $rows AS row
CREATE (:OkbAlias {key: $version + row[0], entry: $version + row[1], name: row[2], rank: row[3]})
