// The constraints, each with the node labels that it covers.
SHOW CONSTRAINTS YIELD name, entityType, labelsOrTypes
RETURN name, CASE entityType WHEN 'NODE' THEN labelsOrTypes ELSE [] END
