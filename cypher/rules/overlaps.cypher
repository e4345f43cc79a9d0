// The support of r(x,y) => r'(x,y) and r(x,y) => r'(y,x), over the entities x whose ids begin with $prefix.
// $roles maps a use of a relation phrase to a role: twice its group, plus 1 if it reads the group backwards.
// Most pairs of entities have one triple, so no property is read before those are left out. Nor do pairs with more
// than $most roles count, if it is given.
MATCH (x:OkbEntity) WHERE x.id STARTS WITH $prefix
CALL (x) {
  MATCH (x)<-[:MEMBER_OF]-(p)-[t:TRIPLE]-(q)
  WITH collect([p, t, q]) AS ties
  WHERE size(ties) > 1 OR ties[0][0] = ties[0][2]
  UNWIND ties AS tie
  WITH tie, tie[2] AS q
  MATCH (q)-[:MEMBER_OF]->(y)
  WITH y, collect(tie) AS ties
  WHERE size(ties) > 1 OR ties[0][0] = ties[0][2]
  UNWIND ties AS tie
  WITH y, tie[0] AS p, tie[1] AS t, tie[2] AS q
  WITH y, p, t, q,
       $roles[t.relation + $gap + coalesce(t.subject_type, '') + $gap + coalesce(t.object_type, '') + $gap +
              toString(endNode(t).name STARTS WITH 'by ' AND endNode(t).name =~ '(?s)by [^0-9].*')] AS role
  WHERE role IS NOT NULL
  WITH y, role, role + 1 - 2 * (role % 2) AS turned, p, q, t
  UNWIND CASE WHEN p = q THEN [role, turned] WHEN startNode(t) = p THEN [role] ELSE [turned] END AS seen_from_x
  WITH y, collect(DISTINCT seen_from_x) AS roles
  WHERE size(roles) > 1 AND ($most IS NULL OR size(roles) <= $most)
  UNWIND [role IN roles WHERE role % 2 = 0] AS body
  UNWIND [role IN roles WHERE role > body] AS head
  RETURN body, head
}
WITH body, head, count(*) AS support
RETURN collect([body, head, support])
