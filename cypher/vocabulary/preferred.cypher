// Each entry with its preferred name.
UNWIND $entries AS entry
CALL (entry) {
  MATCH (alias:OkbAlias {entry: entry}) USING INDEX SEEK alias:OkbAlias(entry)
  RETURN alias.name AS name ORDER BY alias.rank LIMIT 1
}
RETURN collect([entry, name])
