"""The evidence on one pair, in a user's words."""

import numpy as np

from okbgraph.core.arrays import Ints
from okbgraph.language.abbreviations import Fit
from okbgraph.language.alignment import Match
from okbgraph.language.lexicon import Source, WordRelation, lexicon
from okbgraph.language.names import Part
from okbgraph.nouns.kinds import Kind
from okbgraph.nouns.mention_groups import NO_LONG_FORM, GroupPairs
from okbgraph.nouns.pairs import Pairs
from okbgraph.nouns.statements import How

_REAL_WORD = 2.0
_EXTRA_PARTS = {
    Part.TITLE: "a title",
    Part.OFFICE: "an office",
    Part.LEGAL_FORM: "the legal form",
    Part.BRACKETED: "what is in brackets",
    Part.NICKNAME: "a nickname",
}
_WORD_RELATIONS = {
    WordRelation.NICKNAMES: "are one given name",
    WordRelation.NAME_VARIANTS: "are spellings of one name",
    WordRelation.ANTONYMS: "are opposites",
    WordRelation.SYNONYMS: "are synonyms",
    WordRelation.DERIVED: "are forms of one word",
}


def names(pair: Pairs) -> str:
    alignment, both = pair.names.alignments[0], pair.names.both[0]
    sides = (
        zip(name.words, name.parts, matches, strict=True) for name, matches in zip(both, alignment[:2], strict=True)
    )
    words = [word for side in sides for word in side if word[1] is not Part.CONNECTIVE]
    extra = [_EXTRA_PARTS.get(part, f"“{word}”") for word, part, match in words if match is Match.NONE]
    if {match for _, _, match in words} <= {Match.NONE, Match.CLOSEST, Match.ACRONYM} and len(words) > 2:
        return "the names share no word"
    if alignment.closest:
        are_real = lexicon().word_frequency(alignment.closest).min() >= _REAL_WORD
        extra.insert(
            0, "“{}” against “{}”".format(*alignment.closest) + (", which are both real words" * bool(are_real))
        )
    if extra:
        return f"the names differ in {_listed(list(dict.fromkeys(extra)))}"
    return "the names have the same words" + ("" if alignment.in_order else ", in another order")


def abbreviation(pair: Pairs) -> str:
    verb = "is the initials of" if pair.names.abbreviation[0] == Fit.INITIALS else "can abbreviate"
    return f"{_short(pair)} {verb} {_long(pair)}"


def entries(pair: Pairs) -> str:
    senses, shared = pair.entries.senses, [int(at[0]) for at in pair.shared_entry]
    if shared[0] >= 0:
        return f"both are names of “{lexicon().label(senses.entry[shared[0]])}” in {_sources(senses.source[shared])}"
    first = pair.entries.first[[pair.names.short[0], pair.names.long[0]]]
    if first.min() >= 0:
        return f"they are different things in {_sources(senses.source[first])}"
    known = _short(pair) if first[0] >= 0 else _long(pair)
    return f"only {known} is a known name, in {_sources(senses.source[first[first >= 0]])}"


def related_words(pair: Pairs) -> str:
    relation = next(words for flag, words in _WORD_RELATIONS.items() if pair.word_relations[0] & flag)
    return f"“{pair.names.closest[0][0]}” and “{pair.names.closest[1][0]}” {relation} in the lexicon"


def statement(pair: Pairs) -> str:
    corpus = pair.task.corpus
    how, triple = next((how, found) for how in reversed(How) if (found := int(pair.statement(how)[0])) >= 0)
    where = f" in {source}" if (source := corpus.source.at(triple)) else ""
    if how is How.DESCRIBED:
        return "they have the same description"
    if how >= How.CALLED:
        return f"a triple says {_triple(pair, triple)}{where}"
    return ("defined in brackets" if how is How.BRACKETED else "a sentence gives one as the other's name") + where


def sources(pair: Pairs) -> str:
    uses, (own, other) = pair.profiles.uses, _uses(pair)
    shared = np.intersect1d(uses.source[own], uses.source[other])
    if not len(shared := shared[shared >= 0]):
        return "they have no sources to compare"
    more = f" and {len(shared) - 1} more" if len(shared) > 1 else ""
    return f"both occur in {pair.task.corpus.source.values[shared[0]]}{more}"


def shared_facts(pair: Pairs) -> str:
    uses, corpus, (own, other) = pair.profiles.uses, pair.task.corpus, _uses(pair)
    own = own[uses.neighbour[own] >= 0]
    shared = own[np.isin(uses.fact[own], uses.fact[other])]
    if not len(shared):
        near = own[np.isin(uses.neighbour[own], uses.neighbour[other])]
        return (
            f"both are related to {corpus.spellings[uses.other[near[0]]]}"
            if len(near)
            else "they have a neighbour in common"
        )
    use = shared[np.argmin(uses.vague[shared])]
    relation, far = corpus.relation.values[uses.relation[use]], corpus.spellings[uses.other[use]]
    verb, _, rest = relation.partition(" ")
    fact = f"both are '{rest}' {far}" if rest and verb in ("is", "are") else f"both have the fact '{relation}' {far}"
    more = len(set(uses.fact[shared])) - 1
    return (f"{far} '{relation}' both" if uses.at_object[use] else fact) + (f", and share {more} more" if more else "")


def contexts(pair: Pairs) -> str:
    return "how alike their relations and the words around them are"


def triple_between(pair: Pairs) -> str:
    uses, own = pair.profiles.uses, _uses(pair)[0]
    between = own[pair.profiles.of_mention[uses.other_mention[own]] == pair.b[0]]
    return f"a triple relates them: {_triple(pair, uses.triple[between[0]])}"


def conflicts(pair: Pairs) -> str:
    uses, corpus, (own, other) = pair.profiles.uses, pair.task.corpus, _uses(pair)
    for question in (
        np.where(uses.year > 0, uses.single, -1),
        np.where((uses.single > 0) | uses.has_number, uses.slot, -1),
    ):
        for use in own[question[own] >= 0]:
            rivals = other[question[other] == question[use]]
            if len(rivals) and uses.neighbour[use] not in uses.neighbour[rivals]:
                first, second = (corpus.spellings[uses.other[at]] for at in (use, rivals[0]))
                return f"'{corpus.relation.values[uses.relation[use]]}' {first} against {second}"
    return "they have different values"


def types(pair: Pairs) -> str:
    column = pair.profiles.uses.type_name
    found = [sorted({column.at(use) or "" for use in rows} - {""}) for rows in _uses(pair)]
    if shared := sorted(set(found[0]) & set(found[1])):
        return f"both have the type {shared[0]}"
    return f"their types are {' or '.join(found[0][:2]) or 'missing'} and {' or '.join(found[1][:2]) or 'missing'}"


def long_forms(pair: GroupPairs) -> str:
    found = pair.groups.long_form[[pair.a[0], pair.b[0]]].tolist()
    longer = [f"“{pair.groups.forms.name(form)}”" for form in found if form != NO_LONG_FORM]
    if len(longer) == 1:
        return f"only one of them may be short for {longer[0]}"
    return (
        f"both may be short for {longer[0]}"
        if found[0] == found[1]
        else "they may be short for {} and {}".format(*longer)
    )


def kinds(pair: Pairs) -> str:
    said = {Kind.PERSON: "a person", Kind.PLACE: "a place", Kind.ORGANIZATION: "an organization", Kind.OTHER: "a thing"}
    first, second = (said[Kind(pair.profiles.related_kinds[side[0]].argmax())] for side in (pair.a, pair.b))
    return f"what is said of them suggests {first}" + ("" if first == second else f" and {second}")


def _listed(items: list[str]) -> str:
    return " and ".join(filter(None, (", ".join(items[:-1]), items[-1])))


def _short(pair: Pairs) -> str:
    return f"“{pair.profiles.name(pair.a[0])}”"


def _long(pair: Pairs) -> str:
    return f"“{pair.profiles.name(pair.b[0])}”"


def _uses(pair: Pairs) -> list[Ints]:
    return [np.flatnonzero(pair.profiles.of_use == side[0]) for side in (pair.a, pair.b)]


def _triple(pair: Pairs, row: int) -> str:
    corpus = pair.task.corpus
    return f"“{corpus.spellings[corpus.subject[row]]} {corpus.relation.at(row)} {corpus.spellings[corpus.object[row]]}”"


def _sources(codes: Ints) -> str:
    return " and ".join(dict.fromkeys(Source(code).printed for code in codes.tolist()))
