// One named JSON document, or null. Setting a property first makes others who change it wait for this transaction.
MERGE (document:OkbDocument {id: $name})
SET document.id = $name
RETURN document.data
