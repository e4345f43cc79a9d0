// Deletes up to $most edges of the first $nodes nodes of $label, and says how many.
MATCH (n:$($label))
WITH n LIMIT $nodes
MATCH (n)-[edge]-()
WITH DISTINCT edge LIMIT $most
DELETE edge
RETURN count(*)
