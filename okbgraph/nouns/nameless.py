"""Pronouns and other phrases that name nothing."""

_PRONOUNS = frozenset({"he", "she", "it", "they", "we", "i", "you", "this", "that"})


def names_nothing(spelling: str) -> bool:
    """Whether only its own sentence can say what the phrase refers to. Called once per spelling, so it is quick."""
    return spelling.lower() in _PRONOUNS
