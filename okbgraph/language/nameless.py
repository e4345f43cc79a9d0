"""Pronouns and other phrases that name nothing."""

from okbgraph.nouns.wordlists import words_of

_PRONOUNS = words_of("""
    i me my mine myself we us our ours ourselves you your yours yourself yourselves he him his himself she her hers
    herself it its itself they them their theirs themselves this that these those who whom whose which what where when
    there here one ones someone somebody something anyone anybody anything everyone everybody everything nobody nothing
    none all both each either neither another other others some any many much most more few several such the a an
    former latter same unknown n/a null
""")
_POINTERS = words_of("my our your his her its their whose this that these those such another said")
# With `the`, these refer back to something that the document has named.
_STAND_INS = words_of("""
    former latter same other others rest one ones two three first second third last following above man woman boy girl
    person people couple pair family child children author writer artist singer actor actress player director owner
    founder leader president king queen company firm business corporation organization organisation group band team
    club party government agency committee council board school university college institute hospital church museum
    city town village county district region area state country nation island river lake park building house site
    station airport road street bridge ship film movie book novel album song single show series episode game story play
    paper article report study journal magazine newspaper project program programme system product device model method
    process event war battle case name term word result species character
""")
_LONGEST = 60


def names_nothing(spelling: str) -> bool:
    """Whether only its own sentence can say what the phrase refers to. Called once per spelling, so it is quick."""
    first, _, rest = spelling[:_LONGEST].strip(" .,;:!?\"'").partition(" ")
    opening = first.lower()
    if not rest:
        # In capitals, the short ones are acronyms: US, IT, WHO.
        is_acronym = first.isupper() and opening in ("us", "it", "who", "all", "its", "me", "a")
        return not is_acronym and (opening in _PRONOUNS or not opening)
    if opening == "the":
        return rest in _STAND_INS
    if opening in _POINTERS:
        return rest.islower() and len(spelling) <= _LONGEST
    is_quantifier = opening in _PRONOUNS or opening == "no"
    return is_quantifier and _PRONOUNS.issuperset(rest.removeprefix("of ").split())
