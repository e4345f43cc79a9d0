"""Pronouns and other phrases that name nothing."""

from okbgraph.language.wordlists import word_set

_LONGEST = 60


def names_nothing(spelling: str) -> bool:
    """Whether only its own sentence can say what the phrase refers to. Called once per spelling, so it is quick."""
    first, _, rest = spelling[:_LONGEST].strip(" .,;:!?\"'").partition(" ")
    opening = first.lower()
    if not rest:
        # In capitals, the short ones are acronyms: US, IT, WHO.
        is_acronym = first.isupper() and opening in ("us", "it", "who", "all", "its", "me", "a")
        return not is_acronym and (opening in word_set("pronouns") or not opening)
    if opening == "the":
        return rest in word_set("stand_ins")
    if opening in word_set("pointers"):
        return rest.islower() and len(spelling) <= _LONGEST
    is_quantifier = opening in word_set("pronouns") or opening == "no"
    return is_quantifier and word_set("pronouns").issuperset(rest.removeprefix("of ").split())
