// Where the name of a hidden phrase may be left: in an entity's aliases, which gives that entity too, or on a relation.
MATCH (r:OkbRelation)
RETURN r.name AS name, null AS entity
UNION ALL
MATCH (e:OkbEntity)
UNWIND e.aliases AS name
WITH e, name WHERE NOT EXISTS { (e)<-[:MEMBER_OF]-(:OkbPhrase {name: name}) }
RETURN name, e.id AS entity
