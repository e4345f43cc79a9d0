// For an index that no constraint owns.
DROP INDEX $name IF EXISTS
