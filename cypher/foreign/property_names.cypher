// The names of all properties that the database has known.
CALL db.propertyKeys() YIELD propertyKey
RETURN collect(propertyKey)
