// The nodes of $label, and their edges to nodes that are not okbgraph's.
MATCH (n:$($label))
OPTIONAL MATCH (n)-[edge]-(other) WHERE none(label IN labels(other) WHERE label IN $ours)
RETURN count(DISTINCT n), count(edge)
