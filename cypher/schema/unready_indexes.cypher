// Our indexes that cannot be used yet.
SHOW INDEXES YIELD name, state
WHERE name STARTS WITH 'okb_' AND state <> 'ONLINE'
RETURN name, state
