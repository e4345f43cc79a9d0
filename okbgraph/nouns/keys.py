"""The keys that put a name into canopies."""

import re

from okbgraph.text import fold

CANOPY_CAP = 50
"""A canopy with more spellings than this is dropped, so that no common word makes the work quadratic."""


def name_keys(spelling: str) -> list[str]:
    """Distinct keys; two spellings that share one are in a canopy. They are stored, so they depend on nothing else."""
    return sorted({"=" + fold(spelling), *re.findall(r"\w+", spelling.casefold())})
