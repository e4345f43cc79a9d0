"""What a store made of its triples."""

import okbgraph


def entity_of_ends(kb: okbgraph.KnowledgeBase) -> dict[tuple[str, str], str]:
    """The entity's id for each triple's id and `subject` or `object`. None where it is not resolved."""
    return {(row["id"], end): row[f"{end}_id"] for row in kb.rows("triples") for end in ("subject", "object")}
