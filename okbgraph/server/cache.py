"""The folder that all of a user's stores share: Neo4j's jars, a Java, and class archives."""

import os
from pathlib import Path

import platformdirs


def cache_folder() -> Path:
    named = os.environ.get("OKBGRAPH_CACHE") or platformdirs.user_cache_dir("okbgraph", appauthor=False)
    return Path(named).expanduser().resolve()
