// The indexes that no constraint owns, each with the node labels that it covers.
SHOW INDEXES YIELD name, entityType, labelsOrTypes, owningConstraint
WHERE owningConstraint IS NULL
RETURN name, CASE entityType WHEN 'NODE' THEN coalesce(labelsOrTypes, []) ELSE [] END
