// Deletes the first $nodes nodes of $label, and says how many.
MATCH (n:$($label))
WITH n LIMIT $nodes
DETACH DELETE n
RETURN count(*)
