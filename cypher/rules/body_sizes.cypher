// What support and PCA body sizes are made of, over the entities whose ids end with one of $endings.
// An entity has a role (see overlaps.cypher) as the subject of its group, and that role plus 1 as the object.
// For each role, and each that $partners lists for it: the entities with both, their pairs in either, and in both.
UNWIND $relations AS id
MATCH (s:OkbPhrase)-[t:TRIPLE {relation_id: id}]->(o)
USING INDEX SEEK t:TRIPLE(relation_id)
WITH s, o,
     $roles[t.relation + $gap + coalesce(t.subject_type, '') + $gap + coalesce(t.object_type, '') + $gap +
              toString(o.name STARTS WITH 'by ' AND o.name =~ '(?s)by [^0-9].*')] AS role
WHERE role IS NOT NULL
CALL (s, o) {
  MATCH (s)-[:MEMBER_OF]->(x:OkbEntity)
  MATCH (o)-[:MEMBER_OF]->(y:OkbEntity)
  RETURN x, y
}
UNWIND [[x, role, y], [y, role + 1 - 2 * (role % 2), x]] AS side
WITH side[0] AS entity, side[1] AS role, side[2] AS other
WHERE $endings IS NULL OR right(entity.id, 1) IN $endings
WITH entity, role, collect(DISTINCT other) AS others
WITH entity, collect(role) AS roles, collect(others) AS others
UNWIND range(0, size(roles) - 1) AS i
WITH roles, others, i, $partners[toString(roles[i])] AS partners
UNWIND [j IN range(0, size(roles) - 1) WHERE j = i OR roles[j] IN partners] AS j
WITH roles[i] AS first, roles[j] AS second, size(others[i]) AS first_pairs, size(others[j]) AS second_pairs,
     CASE WHEN i = j THEN size(others[i])
          ELSE COUNT { UNWIND others[i] + others[j] AS other RETURN DISTINCT other } END AS either
WITH first, second, count(*) AS entities, sum(first_pairs) AS first_pairs, sum(second_pairs) AS second_pairs,
     sum(either) AS either
RETURN collect([first, second, entities, first_pairs, second_pairs, first_pairs + second_pairs - either])
