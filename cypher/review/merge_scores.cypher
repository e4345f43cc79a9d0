// A histogram of the scores of the SAME_AS edges that no decision made: each bin, with its count.
MATCH (:OkbPhrase)-[edge:SAME_AS]->()
WHERE edge.method IS NOT NULL AND NOT edge.method IN $decided
RETURN toInteger(floor(edge.score * $bins + 1e-9)) AS bin, count(*)
