"""ConceptResolver: Krishnamurthy and Mitchell, "Which Noun Phrases Denote Which Concepts?" (ACL 2011)."""
