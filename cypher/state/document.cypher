// One named JSON document.
MATCH (document:OkbDocument {id: $name})
RETURN document.data
