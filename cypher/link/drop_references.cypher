// Rows: a reference's id. One that a user's edge holds stays.
UNWIND $rows AS id
MATCH (reference:OkbReference {id: id}) WHERE NOT EXISTS { (reference)--() }
DELETE reference
