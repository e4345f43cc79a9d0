// Names that match a full-text query, best first.
CALL db.index.fulltext.queryNodes('okb_names', $search, {limit: $most}) YIELD node
RETURN collect(DISTINCT node.name)
