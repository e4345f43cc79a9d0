// Deletes up to $most of the RESOLVED_TO edges that okbgraph wrote.
MATCH ()-[tie:RESOLVED_TO]->(:OkbEntity|OkbRetired) WHERE tie.okb_key IS NOT NULL
WITH tie LIMIT $most
DELETE tie
RETURN count(*)
