// Rows: a phrase's id.
UNWIND $rows AS id
MATCH (:OkbPhrase {id: id})-[link:LINKS_TO]->(:OkbReference)
DELETE link
