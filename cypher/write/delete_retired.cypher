// Rows as in retire.cypher, which is dear to plan. It gets the rows that this returns: nodes with something of a user's.
UNWIND $rows AS row
MATCH (n:OkbPhrase|OkbEntity|OkbRelation|OkbPredicate {id: row[0]}) WHERE row[2] IN labels(n)
WITH row, n,
     any(key IN keys(n) WHERE NOT key IN ['id', 'name', 'aliases', 'former_ids', 'signature'] AND NOT key STARTS WITH 'okb_')
     OR any(edge IN [(n)-[edge]-() | edge] WHERE
            NOT (type(edge) = 'MEMBER_OF' OR type(edge) IN ['SAME_AS', 'EQUIV_REL'] AND edge.method IS NOT NULL
                 OR type(edge) = 'FACT' AND edge.predicate_id IS NOT NULL)
            OR any(end IN [startNode(edge), endNode(edge)] WHERE
                   none(label IN labels(end) WHERE label IN ['OkbPhrase', 'OkbEntity', 'OkbRelation', 'OkbPredicate'])))
     AS has_more
FOREACH (_ IN CASE WHEN has_more THEN [] ELSE [1] END | DETACH DELETE n)
RETURN collect(CASE WHEN has_more THEN row END)
