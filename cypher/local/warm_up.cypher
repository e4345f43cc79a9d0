// Planned, not run: loads the planner's classes, so that the class-data archive holds them.
EXPLAIN
UNWIND $rows AS row
MERGE (a:OkbWarmUp {id: row[0]})
SET a.names = [name IN row[1] WHERE name STARTS WITH 'a' | toLower(name)]
WITH a
MATCH (a)-[edge]->(b:OkbWarmUp)
WHERE edge.score > 0 AND NOT EXISTS { (b)-->(a) }
OPTIONAL MATCH (b)<--(c)
CALL (c) { MATCH (c)--(d) RETURN collect(DISTINCT d {.id}) AS near }
RETURN a.id AS id, count(*) AS edges, max(CASE WHEN size(near) > 1 THEN coalesce(b.id, 0) END) AS last
ORDER BY edges DESC
LIMIT 1
