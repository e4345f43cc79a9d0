// Replaces a named JSON document.
MERGE (document:OkbDocument {id: $name})
SET document.data = $data
