"""What an English relation phrase says about the two things that it relates."""

import re
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from okbgraph.language.categories import is_category_relation
from okbgraph.language.tokens import label_tokens

_NEGATED = re.compile(r"\b(?:not|never|no|nor|cannot|(?:is|are|was|were|do|does|did|has|have|had|ca|wo)nt)\b")
_ALIAS = re.compile(
    r"""\b(?:
        (?:also|formerly|better|otherwise|now|originally|previously|commonly|sometimes|once|often)\s(?:\w+\s)?
            (?:(?:known?|referred\sto|refer\sto|written)\sas|call(?:ed)?|named?|spell?(?:ed|t)?)
      | (?:abbreviat|acronym|initialism|synonym|renam|rebrand|misspell|pseudonym|nicknam)\w*
            (?:(?:\s\w+)?\s(?:of|for|as|to|with))?
      | alias(?:es|\sof|\sfor)? | shortened\sto | known\s\w+ly\sas | aka | a\sk\sa | same\sas
      | short\s(?:form?\s|name\s)?(?:for|of) | (?:stands?|stood)\sfor
      | chang\w+\s(?:(?:his|her|its|their)\s)?name\s(?:to|from)
      | (?:another|other|alternat\w+|former|old|new|full|real|official|birth|stage|pen|common|original|current
            |previous|brand|trade|generic|short|abbreviated|scientific|modern|ancient)
            \s(?:name|word|term|spelling|form)(?:\sof|\sfor|\sis|\swas)?
    )$""",
    re.VERBOSE,
)
_CALLED = re.compile(
    r"\b(?:(?:known?|referred to|refer to|marketed|sold|listed|trades?|traded) as|called|be call|christened"
    r"|(?:name|term|word) for|name of|(?:symbol|code|ticker|callsign)(?: of| for| is)?"
    r"|(?:identical|equivalent) (?:to|with))$"
)
_EQUATED = re.compile(r"(?:is|are|was|were|be|becomes?|became|means?|denotes?|refers? to|equals?)")
_VAGUE = re.compile(
    r"\b(?:mention|relat(?:ed|es?|ion)|associat(?:ed|es?)\b|appears? in|link|connect|co ?occur|refer|cite|discuss"
    r"|tag|keyword|extracted|from chunk|has entity)"
)
_BEGINNING = re.compile(r"\b(?:born|birth\w*|dob|founded|founding|established|formed|incorporated|inception)\b")
_ENDING = re.compile(r"\b(?:died?|death|dissolved)\b")
_ONE_VALUE = re.compile(r"\b(?:capital|isbn|atomic)\b")
_ONE_HOLDER = re.compile(
    r"\bcapital\b|^(?:is|was|be) the (?:\w+ ){1,3}(?:of|in)$|\b(?:wrote|authored|composed|painted|invented)$"
)


class Naming(IntEnum):
    """How surely a triple gives one end as a name of the other."""

    NONE = 0
    EQUATED = 1
    """A bare `is`, which as often gives a class as a name."""
    CALLED = 2
    ALIAS = 3


class Single(IntEnum):
    """What a subject has only one of."""

    NONE = 0
    VALUE = 1
    BEGINNING = 2
    ENDING = 3


class Cue(NamedTuple):
    naming: Naming
    vague: bool
    """It would be true of almost any two things in one text, or only gives a class."""
    single: Single
    one_holder: bool
    """The wording allows one subject for each object."""


@lru_cache(2**16)
def read_cue(phrase: str) -> Cue:
    text = " ".join(label_tokens(phrase))
    if _NEGATED.search(text):
        return Cue(Naming.NONE, True, Single.NONE, False)
    namings = ((_ALIAS.search, Naming.ALIAS), (_CALLED.search, Naming.CALLED), (_EQUATED.fullmatch, Naming.EQUATED))
    naming = next((naming for finds, naming in namings if finds(text)), Naming.NONE)
    singles = ((_BEGINNING, Single.BEGINNING), (_ENDING, Single.ENDING), (_ONE_VALUE, Single.VALUE))
    single = next((single for pattern, single in singles if pattern.search(text)), Single.NONE)
    vague = naming is Naming.EQUATED or is_category_relation(phrase) or (not naming and bool(_VAGUE.search(text)))
    return Cue(naming, vague, single, bool(_ONE_HOLDER.search(text)))
