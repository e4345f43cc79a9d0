// The entities whose ids begin with a prefix.
MATCH (e:OkbEntity) WHERE e.id STARTS WITH $prefix
RETURN collect([e.id, e.name, e.aliases,
                COUNT { MATCH (e)<-[:MEMBER_OF]-(:OkbPhrase)-[t:TRIPLE]-(:OkbPhrase) RETURN DISTINCT t },
                e.former_ids])
