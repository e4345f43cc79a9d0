// Takes the label $plain from up to $most nodes of $label, and says how many.
MATCH (n:$($label)) WHERE $plain IN labels(n)
WITH n LIMIT $most
REMOVE n:$($plain)
RETURN count(*)
