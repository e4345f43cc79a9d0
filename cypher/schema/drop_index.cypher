// Removes the index that an interrupted CREATE CONSTRAINT left without its constraint.
DROP INDEX $name IF EXISTS
