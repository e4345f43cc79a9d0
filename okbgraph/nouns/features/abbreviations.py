"""Whether one name abbreviates the other."""

import numpy as np

from okbgraph.core.arrays import Bools, Ints
from okbgraph.language.abbreviations import abbreviation_fit
from okbgraph.language.names import Name, Part, bracketed, parse
from okbgraph.nouns.pairs import Pairs


def abbreviation(pairs: Pairs) -> Ints:
    """How well the shorter name abbreviates the longer, up to being its initials."""
    return pairs.names.abbreviation


def named_in_brackets(pairs: Pairs) -> Bools:
    """The longer name ends with the shorter one in brackets."""
    return np.array(
        [
            long.having(Part.BRACKETED) == short.having(Part.CORE, Part.LETTER, Part.CONNECTIVE) != []
            for short, long in pairs.names.both
        ],
        dtype=bool,
    )


def brackets_define(pairs: Pairs) -> Ints:
    """How well a name's brackets abbreviate the rest of it, or spell it out."""
    return np.maximum(*pairs.names.of_names(_own_definition))


def _own_definition(name: Name) -> int:
    if not (sides := bracketed(name.text)):
        return 0
    short, long = map(parse, sorted(sides, key=len))
    return abbreviation_fit("".join(short.words), long)
