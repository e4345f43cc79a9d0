"""What in two names rules out that they mean the same."""

import re

import numpy as np
from numpy.dtypes import StringDType

from okbgraph.core.arrays import Bools
from okbgraph.nouns.default.comparison import Comparison, Side
from okbgraph.nouns.default.names import Class, Trait

_ORDINAL_ENDING = re.compile(r"(?<=\d)(?:st|nd|rd|th)$")


def name_vetoes(pairs: Comparison) -> dict[str, Bools]:
    """The pairs that their names rule out, by reason."""
    short, long = pairs.short, pairs.long
    a, b = short.names, long.names
    differ = ~pairs.same_stems & (a.text != b.text)
    prefixed = pairs.contained & (long.extras == 1) & ~long.first_shared & long.begins_with(Class.COMPASS)
    opposed = (pairs.shared_words > 0) & short.adds(Class.CONTRAST) & long.adds(Class.CONTRAST)
    opposed &= (pairs.extra_likeness < 1) | (short.extras != long.extras)
    negated = (pairs.shared_words > 0) & (short.adds(Class.NEGATION) != long.adds(Class.NEGATION))
    renumbered = (a.numbers >= 0) & (b.numbers >= 0) & (a.numbers != b.numbers)
    numbered = pairs.contained & (long.extras == 1) & long.adds(Class.NUMBER)
    return {
        "different numbers": (renumbered | numbered) & ~pairs.same_stems,
        "different letters on one number": _other_code(pairs) & differ,
        "different units": _other_unit(pairs) & differ,
        "different symbols": (a.symbols != b.symbols) & differ,
        "contrasting words": (prefixed | opposed | negated) & differ,
        "opposite words": (_opposite(pairs) & differ) | _opposite_preposition(pairs),
        "different first names": _other_person(pairs) & differ,
        "a man and a woman": _of_gender(short, long) | _of_gender(long, short),
    }


def _other_code(pairs: Comparison) -> Bools:
    """`12A` beside `12B` or `12`. Spacing and the ending of an ordinal make no other code."""
    short, long, words = pairs.short, pairs.long, pairs.vocabulary
    found = (short.names.numbers == long.names.numbers) & short.adds(Class.NUMBER) & long.adds(Class.NUMBER)
    rows = np.flatnonzero(found)
    missing = np.zeros(len(rows), dtype=bool)
    for side, other in ((short, long), (long, short)):
        extra = side.extra[rows]
        code = extra[np.arange(len(rows)), (words.classes[extra] & int(Class.NUMBER)).argmax(axis=1)]
        used, index = np.unique(code, return_inverse=True)
        bare = np.array([_ORDINAL_ENDING.sub("", word) for word in words.text[used]], dtype=StringDType())
        # Strings of a fixed width would all be padded to the longest name.
        missing |= np.strings.find(other.names.text[rows].astype(StringDType()), bare[index]) < 0
    found[rows] = missing
    return found


def _other_unit(pairs: Comparison) -> Bools:
    a, b = (pairs.vocabulary.unit[side.first_extra] for side in (pairs.short, pairs.long))
    return (pairs.short.names.numbers >= 0) & (pairs.long.names.numbers >= 0) & (a >= 0) & (b >= 0) & (a != b)


def _opposite(pairs: Comparison) -> Bools:
    a, b = (pairs.vocabulary.families[side.first_extra] for side in (pairs.short, pairs.long))
    return np.logical_or.reduce([(family >= 0) & (family == other) for family in a.T for other in b.T])


def _opposite_preposition(pairs: Comparison) -> Bools:
    without, over, under = (
        pairs.short.has(trait) != pairs.long.has(trait) for trait in (Trait.WITHOUT, Trait.OVER, Trait.UNDER)
    )
    return (without | (over & under)) & (pairs.shared_words > 0)


def _other_person(pairs: Comparison) -> Bools:
    short, long, words = pairs.short, pairs.long, pairs.vocabulary
    personal = Class.GIVEN | Class.LETTER
    same_family = (short.last == long.last) & (short.names.size > 1)
    known = (words.given_name[short.first] >= 0) & (words.given_name[long.first] >= 0)
    unlike = pairs.extra_likeness < np.where(known, 0.93, 0.85)
    named = [side.begins_with(personal) for side in (short, long)]
    # Two capitalized words that are not ordinary English are a person's name as well.
    foreign = (short.names.case == 2) & (long.names.case == 2) & (long.names.size == 2) & (words.common[long.last] == 0)
    uncommon = [named[0] | (words.common[short.first] == 0), named[1] | (words.common[long.first] == 0)]
    first_names = ~short.first_shared & ~long.first_shared & (named[0] | named[1] | foreign) & uncommon[0] & uncommon[1]
    middle_names = short.first_shared & long.first_shared & named[0] & (short.extras > 0) & (long.extras > 0)
    return same_family & (first_names | middle_names) & unlike & (pairs.acronym == 0)


def _of_gender(man: Side, woman: Side) -> Bools:
    """A title on one side contradicts the title or given name on the other."""
    male, female = man.has(Trait.MALE_TITLE), woman.has(Trait.FEMALE_TITLE)
    male_name = man.begins_with(Class.MALE) & ~man.first_shared & (man.names.size > 1)
    female_name = woman.begins_with(Class.FEMALE) & ~woman.first_shared & (woman.names.size > 1)
    return man.last_shared & woman.last_shared & ((male & (female | female_name)) | (female & male_name))
