"""What English relation phrases and nouns say about the things that they speak of."""

import re
from enum import IntEnum
from typing import NamedTuple

from okbgraph.nouns.wordlists import ARTICLES, AUXILIARIES, PREPOSITIONS
from okbgraph.nouns.words import relation_tokens, relation_words, stem, verb_stem

KINDS = "PLOWTBSCE"
"""Person, location, organization, work, technology, being, substance, celestial body and event: the bits of a mask."""
ANY_KIND = 2 ** len(KINDS) - 1


def kinds(letters: str) -> int:
    return ANY_KIND if letters == "*" else sum(1 << KINDS.index(letter) for letter in letters)


_NOUNS = {
    "P": """person people per human man woman actor actress singer songwriter musician composer writer author poet
        novelist playwright painter sculptor artist politician senator president king queen emperor athlete player
        footballer cricketer boxer golfer pitcher quarterback striker swimmer coach scientist physicist chemist
        biologist mathematician philosopher historian economist professor teacher lawyer physician surgeon engineer
        architect journalist businessman entrepreneur inventor explorer ceo chairman founder son daughter wife husband
        widow brother nephew niece graduate native comedian drummer guitarist pianist priest bishop mayor governor
        celebrity""",
    "L": """location loc gpe geo place country nation city town village hamlet municipality borough suburb county
        province state region district territory capital island peninsula continent river lake sea ocean bay gulf
        mountain mount valley desert volcano tributary port seaport township kingdom republic neighborhood""",
    "O": """organization org company corporation firm business manufacturer retailer airline bank publisher subsidiary
        agency ministry department committee council commission authority association society federation foundation
        institute party union league team club band orchestra charity startup conglomerate group fc holding""",
    "LO": """university college school academy hospital museum library airport stadium arena station church cathedral
        hotel park center theater bridge""",
    "W": "film movie book novel poem album song opera sitcom painting",
    "WO": "magazine newspaper journal",
    "WT": "game product",
    "T": "software language program device car vehicle ship spacecraft technology tool",
    "TO": "brand website",
    "B": "animal mammal bird fish reptile snake insect cat plant tree flower fruit vegetable species genus virus",
    "BS": "food",
    "S": "element metal mineral chemical compound substance protein drug",
    "C": "planet moon constellation galaxy asteroid comet",
    "E": "event war battle festival election tournament hurricane",
}
NOUN_KINDS = {stem(noun): kinds(letters) for letters, nouns in _NOUNS.items() for noun in nouns.split()}

# The kinds of subject and object, then the words that ask for them. `word_prep` needs that preposition at the end.
_RELATIONS = {
    ("P", "L"): "born_in raised_in grew_in died_in buried_in emigrated_to retired_to native_of mayor_of governor_of",
    (
        "P",
        "P",
    ): "married marry divorced dated son_of daughter_of wife_of husband_of brother_of sister_of spouse",
    ("P", "*"): """born died graduated studied_at studied_under attended taught_at teaches_at starred_in acted_in
        coached coaches sang sings wrote writes authored composed painted resigned retired_from elected appointed
        played_for worked_at works_at works_for worked_for drafted_by traded_to chairs chaired father_of mother_of""",
    ("PO", "*"): "scored signed recorded cofounded directed invented hired performed_at",
    ("L", "L"): "borders bordered_by flows_through flows_into empties_into capital north_of south_of east_of west_of",
    ("L", "*"): "population inhabitants coastline lies_on lies_in lies_along situated annexed_by twinned currency",
    ("LO", "*"): "located exports home_to founded_in",
    ("O", "L"): "headquartered_in headquartered_at",
    ("O", "*"): "subsidiary_of manufactures listed_on employs merged_with",
    ("PO", "O"): "ceo_of chairman_of",
    ("PB", "L"): "lives_in resides_in",
    ("B", "*"): "grown_in grows_on feeds_on preys_on ripens",
    ("S", "*"): "boils_at melts_at atomic",
    ("CT", "*"): "orbits",
}
_RELATION_KINDS = {
    (verb_stem(cue.partition("_")[0]), cue.partition("_")[2]): (kinds(subject), kinds(object_))
    for (subject, object_), cues in _RELATIONS.items()
    for cue in cues.split()
}
_ONE_VALUE = re.compile(r"\b(?:capital|born|birth\w*|di|died|death|found in|establish in|headquarter|atomic)\b")
_ONE_HOLDER = re.compile(
    r"\bcapital\b|^(?:is|was|be) the (?:\w+ ){1,3}(?:of|in)$|^(?:wrote|authored|composed|painted|invented|owns|makes)$"
)
_NEGATED = re.compile(r"\b(?:not|never|no|nor|cannot|(?:is|are|was|were|do|does|did|has|have|had|ca|wo)nt)\b")
_ALIAS = re.compile(
    r"""\b(?:
        (?:also|formerly|better|otherwise|now|originally|previously|commonly|sometimes|once|often)\s(?:\w+\s)?
            (?:(?:known?|referred\sto|refer\sto|written)\sas|call(?:ed)?|named?|spell?(?:ed|t)?)
      | (?:abbreviat|acronym|initialism|synonym|renam|rebrand|misspell|pseudonym)\w*
            (?:(?:\s\w+)?\s(?:of|for|as|to|with))?
      | alias(?:\sof|\sfor)? | shortened\sto | known\s\w+ly\sas | aka | a\sk\sa | same\sas
      | short\s(?:form?\s|name\s)?(?:for|of)
      | chang\w+\s(?:(?:his|her|its|their)\s)?name\s(?:to|from)
      | (?:another|other|alternat\w+|former|old|new|full|real|official|birth|stage|pen|common|original|current
            |previous|brand|trade|generic|short|abbreviated|scientific|modern|ancient)
            \s(?:name|word|term|spelling)(?:\sof|\sfor|\sis|\swas)?
    )$""",
    re.VERBOSE,
)
_CALLED = re.compile(
    r"\b(?:(?:stands?|stood) for|(?:known?|referred to|refer to) as|called|be call|(?:name|term|word) for|name of"
    r"|christened|nicknamed?(?: of| for)?|beg[aiu]n (?:\w+ )?life as|identical (?:to|with))$"
)
_EQUATED = re.compile(r"^(?:|becomes?|became|means?|denotes?|refers? to|named|equals?)$")


class Link(IntEnum):
    """What a triple says of its two ends."""

    NONE = 0
    DISTINCT = 1
    EQUATED = 2
    """A bare `is`, which as often gives a class as a name."""
    CALLED = 3
    ALIAS = 4


class Cue(NamedTuple):
    subject_kinds: int
    object_kinds: int
    link: Link
    one_value: bool
    """The wording allows one object per subject."""
    one_holder: bool
    """The wording allows one subject per object."""


def read_relation(phrase: str) -> Cue:
    words = relation_tokens(phrase)
    text = " ".join(words)
    if _NEGATED.search(text):
        return Cue(ANY_KIND, ANY_KIND, Link.DISTINCT, False, False)
    stems = relation_words(phrase)
    subject, object_ = _argument_kinds(stems)
    one_value, one_holder = _ONE_VALUE.search(" ".join(stems)), _ONE_HOLDER.search(text)
    return Cue(subject & _stated_kind(words) or subject, object_, _link(words), bool(one_value), bool(one_holder))


def noun_kind(words: list[str]) -> int:
    """The kind of a phrase such as `large city in Chile`, by its head noun."""
    end = next((at for at, word in enumerate(words) if word in PREPOSITIONS), len(words))
    return NOUN_KINDS.get(stem(words[end - 1]), ANY_KIND) if end else ANY_KIND


def _link(words: list[str]) -> Link:
    text = " ".join(words)
    if _ALIAS.search(text):
        return Link.ALIAS
    if _CALLED.search(text):
        return Link.CALLED
    rest = " ".join([word for word in words if word not in AUXILIARIES | ARTICLES and not word.endswith("ly")])
    return Link.EQUATED if _EQUATED.match(rest) and words[-1:] not in (["has"], ["have"], ["had"]) else Link.DISTINCT


def _argument_kinds(stems: list[str]) -> tuple[int, int]:
    ending = stems[-1] if stems and stems[-1] in PREPOSITIONS | {"through", "along"} else ""
    # A cue counts only in a short phrase: in a long one it may belong to another clause.
    for word in stems if len(stems) <= 3 else ():
        if found := _RELATION_KINDS.get((word, ending)):
            return found if ending else (found[0], found[1] if word == stems[-1] else ANY_KIND)
        if found := _RELATION_KINDS.get((word, "")):
            return (found[1], found[0]) if ending == "by" else (found[0], ANY_KIND)
    return ANY_KIND, ANY_KIND


def _stated_kind(words: list[str]) -> int:
    """The subject's kind in `is a small town in`."""
    is_copula = len(words) > 3 and words[0] in ("is", "was", "be", "are", "were") and words[1] in ARTICLES
    return noun_kind(words[2:]) if is_copula else ANY_KIND
