// The support of r(x,y) => r'(x,y) and r(x,y) => r'(y,x), over the entities x whose ids begin with $prefix.
// $roles maps a relation phrase with its types to a role: twice its group, plus 1 if it reads the group backwards.
MATCH (x:OkbEntity) WHERE x.id STARTS WITH $prefix
CALL (x) {
  MATCH (x)<-[:MEMBER_OF]-(p:OkbPhrase)
  RETURN collect(p) AS members, sum(COUNT { (p)-[:TRIPLE]-() }) AS degree
}
WITH x, members WHERE degree > 1 OR any(p IN members WHERE EXISTS { (p)-[:TRIPLE]->(p) })
CALL (members) {
  UNWIND members AS p
  MATCH (p)-[t:TRIPLE]-(q)
  MATCH (q)-[:MEMBER_OF]->(y:OkbEntity)
  WITH p, q, t, y,
       $roles[t.relation + $gap + coalesce(t.subject_type, '') + $gap + coalesce(t.object_type, '')] AS role
  WHERE role IS NOT NULL
  WITH y, role, role + 1 - 2 * (role % 2) AS turned, p, q, t
  UNWIND CASE WHEN p = q THEN [role, turned] WHEN startNode(t) = p THEN [role] ELSE [turned] END AS seen_from_x
  WITH y, collect(DISTINCT seen_from_x) AS roles
  WHERE size(roles) > 1
  UNWIND [role IN roles WHERE role % 2 = 0] AS body
  UNWIND [role IN roles WHERE role > body] AS head
  RETURN body, head
}
WITH body, head, count(*) AS support
RETURN collect([body, head, support])
