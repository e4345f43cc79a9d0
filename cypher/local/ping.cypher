// Succeeds once the login works and the database is open.
RETURN 1 AS answer
