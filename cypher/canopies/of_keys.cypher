// The canopy of each name key, as [spelling's key, name], unless it is over the cap.
// Only a spelling's first phrase bears keys, so one hit more than the cap tells.
UNWIND $keys AS key
CALL (key) {
  CALL db.index.fulltext.queryNodes('okb_keys', key, {limit: $cap + 1}) YIELD node
  RETURN collect(node) AS found
}
WITH found WHERE 2 <= size(found) <= $cap
RETURN collect([p IN found | [left(p.id, $length), p.name]])
