"""Which words two names share, and what kind of word one has beyond the other."""

import numpy as np

from okbgraph.core.arrays import Bools, Floats, Ints
from okbgraph.language.alignment import Match
from okbgraph.language.names import Case, Part
from okbgraph.language.wordlists import word_heads
from okbgraph.nouns.name_pairs import Words
from okbgraph.nouns.pairs import Pairs

_NAMING = (Part.CORE, Part.AFTER_COMMA)
_NONE = -1


def shared_words(pairs: Pairs) -> Ints:
    """How many naming words of the shorter name the longer has too."""
    short = pairs.names.sides[0]
    return short.number_of(short.matched & short.naming)


def rarest_shared_word(pairs: Pairs) -> Floats:
    """The frequency of the rarest word that they share."""
    short = pairs.names.sides[0]
    return short.lowest(pairs.names.vocabulary.frequency[short.word], short.matched & short.naming, 9)


def names_with_shared_word(pairs: Pairs) -> Ints:
    """How few names in the store have the rarest word, or pair of words, that they share."""
    return np.where(shared_words(pairs) > 0, pairs.smallest_canopy(pairs.task.candidates.key_size), _NONE)


def shares_given_name(pairs: Pairs) -> Ints:
    """How many of the shared words are given names."""
    short = pairs.names.sides[0]
    return short.number_of(short.matched & short.naming & (pairs.names.vocabulary.given_name[short.word] > 0))


def shares_family_name(pairs: Pairs) -> Ints:
    """How many of the shared words are family names."""
    short = pairs.names.sides[0]
    return short.number_of(short.matched & short.naming & pairs.names.vocabulary.family_name[short.word])


def inflected_words(pairs: Pairs) -> Ints:
    """Words that match up to number or case endings."""
    return _matched_as(pairs, Match.INFLECTED)


def derived_words(pairs: Pairs) -> Ints:
    """English words that only share a stem."""
    return _matched_as(pairs, Match.DERIVED)


def respaced_words(pairs: Pairs) -> Ints:
    """Words that one name writes together and the other apart."""
    return _matched_as(pairs, Match.SPACED)


def shortened_words(pairs: Pairs) -> Ints:
    """Words that match a known short form of theirs."""
    return _matched_as(pairs, Match.LISTED)


def acronym_words(pairs: Pairs) -> Ints:
    """Words of the longer name that the shorter gives by an acronym."""
    long = pairs.names.sides[1]
    return long.number_of(long.match == Match.ACRONYM)


def initial_words(pairs: Pairs) -> Ints:
    """Words that match an initial."""
    return _matched_as(pairs, Match.INITIAL)


def words_in_order(pairs: Pairs) -> Bools:
    """The shared words come in one order."""
    return np.array([alignment.in_order for alignment in pairs.names.alignments], dtype=bool)


def commas(pairs: Pairs) -> Ints:
    """How many of the two have a comma, which may turn a name around."""
    return np.add(*pairs.names.of_names(lambda name: int("," in name.text)))


def first_words_match(pairs: Pairs) -> Ints:
    """Whether the longer name's first naming word is matched (2), and the shorter's (1)."""
    return _edges_matched(pairs, -1)


def last_words_match(pairs: Pairs) -> Ints:
    """Whether the longer name's last naming word is matched (2), and the shorter's (1)."""
    return _edges_matched(pairs, 1)


def unmatched_words_of_shorter(pairs: Pairs) -> Ints:
    """Naming words of the shorter name that the longer lacks."""
    short = pairs.names.sides[0]
    return short.number_of(short.naming & ~short.matched)


def unmatched_words_of_longer(pairs: Pairs) -> Ints:
    """Naming words of the longer name that the shorter lacks."""
    long = pairs.names.sides[1]
    return long.number_of(long.naming & ~long.matched)


def extra_words_of_shorter(pairs: Pairs) -> Ints:
    """Those of the shorter name that are left when its closest word is set aside too."""
    short = pairs.names.sides[0]
    return short.number_of(short.extra(*_NAMING))


def extra_words_before(pairs: Pairs) -> Ints:
    """Further naming words that the longer name has before the shared ones."""
    return pairs.names.sides[1].number_of(_extra_at(pairs)[0])


def extra_words_between(pairs: Pairs) -> Ints:
    """Further naming words that the longer name has among the shared ones."""
    return pairs.names.sides[1].number_of(_extra_at(pairs)[1])


def extra_words_after(pairs: Pairs) -> Ints:
    """Further naming words that the longer name has after the shared ones."""
    return pairs.names.sides[1].number_of(_extra_at(pairs)[2])


def commonest_extra_word(pairs: Pairs) -> Floats:
    """The frequency of the commonest further word."""
    long = pairs.names.sides[1]
    return long.highest(pairs.names.vocabulary.frequency[long.word], long.extra(*_NAMING), _NONE)


def rarest_extra_word(pairs: Pairs) -> Floats:
    """The frequency of the rarest further word."""
    long = pairs.names.sides[1]
    return long.lowest(pairs.names.vocabulary.frequency[long.word], long.extra(*_NAMING), _NONE)


def least_omissible_word(pairs: Pairs) -> Floats:
    """Of the further words: the lowest log-odds that a name means the same without it."""
    long, vocabulary = pairs.names.sides[1], pairs.names.vocabulary
    before, after = vocabulary.omission("before")[long.word], vocabulary.omission("after")[long.word]
    return long.lowest(np.where(_extra_at(pairs)[2], after, before), long.extra(*_NAMING), 0)


def extra_given_names(pairs: Pairs) -> Ints:
    """Further words that are given names."""
    long = pairs.names.sides[1]
    return long.number_of(long.extra(*_NAMING) & (pairs.names.vocabulary.given_name[long.word] > 0))


def extra_ordinary_words(pairs: Pairs) -> Ints:
    """Further words, in either name, that the language uses but not as a person's name."""
    vocabulary = pairs.names.vocabulary
    ordinary = (vocabulary.frequency > 3) & (vocabulary.given_name == 0) & ~vocabulary.family_name
    short, long = (side.number_of(side.extra(*_NAMING) & ordinary[side.word]) for side in pairs.names.sides)
    return short + long


def extra_organization_words(pairs: Pairs) -> Ints:
    """Further words that are usual in the names of organizations."""
    long = pairs.names.sides[1]
    return long.number_of(long.extra(*_NAMING) & pairs.names.vocabulary.organization[long.word])


def extra_titles(pairs: Pairs) -> Ints:
    """Whether one name (1) or each (2) has a title that the other lacks."""
    return _sides_with_extra(pairs, Part.TITLE)


def extra_offices(pairs: Pairs) -> Ints:
    """The same for an office before the name."""
    return _sides_with_extra(pairs, Part.OFFICE)


def extra_legal_forms(pairs: Pairs) -> Ints:
    """The same for a legal form."""
    return _sides_with_extra(pairs, Part.LEGAL_FORM)


def extra_suffixes(pairs: Pairs) -> Ints:
    """The same for a suffix such as `Jr.`"""
    return _sides_with_extra(pairs, Part.SUFFIX)


def extra_letters(pairs: Pairs) -> Ints:
    """The same for a single letter."""
    return _sides_with_extra(pairs, Part.LETTER)


def extra_numbers(pairs: Pairs) -> Ints:
    """The same for a number."""
    return _sides_with_extra(pairs, Part.NUMBER)


def extra_brackets(pairs: Pairs) -> Ints:
    """The same for words in brackets."""
    return _sides_with_extra(pairs, Part.BRACKETED)


def extra_nicknames(pairs: Pairs) -> Ints:
    """The same for a word in quotation marks."""
    return _sides_with_extra(pairs, Part.NICKNAME)


def extra_after_comma(pairs: Pairs) -> Ints:
    """The same for words after a comma."""
    return _sides_with_extra(pairs, Part.AFTER_COMMA)


def extra_connectives(pairs: Pairs) -> Ints:
    """The same for a preposition, article or conjunction."""
    return _sides_with_extra(pairs, Part.CONNECTIVE)


def extra_final_letter(pairs: Pairs) -> Bools:
    """A letter that the other lacks comes after every naming word, where it numbers and is no initial."""
    short, long = (_edge_of(s, s.extra(Part.LETTER), 1, -1) > _edge_of(s, s.naming, 1, -1) for s in pairs.names.sides)
    return short | long


def shared_numbers(pairs: Pairs) -> Ints:
    """Numbers that both have."""
    short = pairs.names.sides[0]
    return short.number_of(short.matched & (short.part == Part.NUMBER))


def titles_of_two_sexes(pairs: Pairs) -> Bools:
    """One has a man's title and the other a woman's."""
    titles = word_heads("titles")
    sexes = {"mr": 1, "ms": -1}
    return (
        np.multiply(*pairs.names.of_names(lambda name: sum(sexes.get(titles[w], 0) for w in name.having(Part.TITLE))))
        < 0
    )


def possessives(pairs: Pairs) -> Bools:
    """Only one of them says whose something is."""
    return np.not_equal(*pairs.names.of_names(lambda name: name.is_possessive))


def lists(pairs: Pairs) -> Bools:
    """Only one of them has a conjunction."""
    return np.not_equal(*pairs.names.of_names(lambda name: name.is_list))


def lower_case_ending(pairs: Pairs) -> Bools:
    """The longer name begins with a capital and ends in a word without one, which then says what it is."""
    return pairs.names.of_names(lambda name: name.case > Case.LOWER and name.text.rpartition(" ")[2].islower())[1]


def _matched_as(pairs: Pairs, match: Match) -> Ints:
    short = pairs.names.sides[0]
    return short.number_of(short.match == match)


def _sides_with_extra(pairs: Pairs, part: Part) -> Ints:
    short, long = (np.sign(side.number_of(side.extra(part))) for side in pairs.names.sides)
    return short + long


def _edges_matched(pairs: Pairs, direction: int) -> Ints:
    short, long = (
        _edge_of(side, side.naming, direction) == _edge_of(side, side.naming & side.matched, direction, 99)
        for side in pairs.names.sides
    )
    return (short + 2 * long).astype(np.int64)


def _edge_of(side: Words, where: Bools, direction: int, otherwise: float = -2) -> Floats:
    """The position of the first (-1) or last (1) such word."""
    return (side.highest if direction > 0 else side.lowest)(side.at, where, otherwise)


def _extra_at(pairs: Pairs) -> tuple[Bools, Bools, Bools]:
    """The longer name's further words before, between and after the matched ones."""
    long = pairs.names.sides[1]
    anchored, extra = (long.match != Match.NONE) & (long.part != Part.CONNECTIVE), long.extra(*_NAMING)
    before, after = (
        long.at < _edge_of(long, anchored, -1, 99)[long.pair],
        long.at > _edge_of(long, anchored, 1, 99)[long.pair],
    )
    return extra & before, extra & ~before & ~after, extra & after
