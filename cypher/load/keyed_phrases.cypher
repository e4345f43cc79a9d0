// The phrases that bear name keys, for ids with a prefix.
MATCH (p:OkbPhrase) WHERE p.id STARTS WITH $prefix AND p.okb_keys <> ''
RETURN collect([p.id, p.name])
