// Gives up to $most nodes of $label the label $plain, and says how many.
MATCH (n:$($label)) WHERE NOT $plain IN labels(n)
WITH n LIMIT $most
SET n:$($plain)
RETURN count(*)
