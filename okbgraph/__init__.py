"""Canonicalize open knowledge bases in Neo4j.

with okbgraph.open() as kb:
    kb.ingest("triples.tsv")
    print(kb.show("Marie Curie"))
"""

from okbgraph.core.errors import InputError, OkbError, StoreError
from okbgraph.core.triple import Triple
from okbgraph.knowledge_base import KnowledgeBase, open

__all__ = ["InputError", "KnowledgeBase", "OkbError", "StoreError", "Triple", "open"]
